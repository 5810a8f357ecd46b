// SPDX-License-Identifier: GPL-2.0-only
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "input/header.h"
#include "input/number.h"
#include "message.h"

#define HEADER_LINES	1000
#define SAMPLED_ROWS	4
#define LIST_SIZE	(QUANTITIES * (CELL_SIZE + 64))

/* What makes a row like a header: numbers under each column, no column guessed, none missing */
enum { OVER_DATA = 8, NAMED = 32, WHOLE = 64, FITS = WHOLE + OVER_DATA };

/* A row, read as the header */
struct candidate {
	struct cursor start;
	struct header header;
	struct row row;
	bool sideways;
	int missing;	/* a quantity, or -1 */
};

/* A bit for each cell with a number. Without a digit, "CH" is a heading and not 0x0c. */
static uint64_t numbers_in(const struct row *row)
{
	struct number number;
	uint64_t places = 0;

	for (int i = 0; i < row->count; i++)
		if (strpbrk(row->cell[i], "0123456789") && number_parse(row->cell[i], &number))
			places |= 1ULL << i;
	return places;
}

/* The next row that has something in it */
static bool next_row(struct cursor *at, char separator, struct row *row)
{
	for (int tries = 0; *at->text && tries < HEADER_LINES; tries++) {
		if (is_comment(at->text))
			skip_line(at);
		else if (!row_read(at, separator, row))
			return false;
		else if (row->count)
			return true;
	}
	return false;
}

/* Loggers put the units in a row of their own. True if that row has other words too. */
static bool join_units(struct row *row, struct header *header, unsigned int wanted)
{
	struct cursor at = header->end;
	struct row units;

	if (!next_row(&at, header->separator, &units) || units.count > row->count ||
	    numbers_in(&units) || !count_units(&units, wanted))
		return false;
	for (int i = 0; i < units.count; i++) {
		char *cell = row->cell[i];

		if (*units.cell[i])
			snprintf(cell + strlen(cell), CELL_SIZE - strlen(cell),
				 strchr("([", *units.cell[i]) ? " %s" : " (%s)", units.cell[i]);
	}
	header->end = at;
	return count_units(&units, wanted) < units.count;
}

/* The table's shape: how many rows of data follow, and in @numeric which columns have numbers. */
static int sample_data(const struct header *header, uint64_t *numeric)
{
	struct cursor at = header->end;
	struct row row;
	int rows = 0;

	/* Spaces also part the words of any title, so there the cells must match the headings. */
	while (rows < SAMPLED_ROWS && next_row(&at, header->separator, &row) && numbers_in(&row) &&
	       (header->separator != ' ' || row.count == header->count)) {
		*numeric |= numbers_in(&row);
		rows++;
	}
	return rows;
}

/* This takes every row, so it is done for one header only. */
static uint64_t find_flat_columns(const struct header *header)
{
	double least[ROW_CELLS], most[ROW_CELLS] = { 0 };
	struct cursor at = header->end;
	struct number number;
	uint64_t flat = 0;
	struct row row;

	for (int i = 0; i < ROW_CELLS; i++)
		least[i] = INFINITY;
	while (next_row(&at, header->separator, &row)) {
		for (int i = 0; i < row.count; i++) {
			if (!number_parse(row.cell[i], &number))
				continue;
			least[i] = fmin(least[i], fabs(number_volts(&number)));
			most[i] = fmax(most[i], fabs(number_volts(&number)));
		}
	}
	for (int i = 0; i < ROW_CELLS; i++)
		flat |= (uint64_t)(most[i] <= 2 * least[i]) << i;
	return flat;
}

static int find_missing(const struct header *header, const struct source *source,
			const struct layout *layout, int found)
{
	for (int i = 0; i < QUANTITIES; i++)
		if (layout->wanted & 1U << i && !header->column[i].rank &&
		    (!(layout->optional & 1U << i) || *source->picks.heading[i] || found < 2))
			return i;
	return -1;
}

/* Returns how much the row @at is like a header, or 0 if it is none. */
static int read_candidate(struct candidate *each, struct cursor at, char separator, uint64_t flat,
			  const struct source *source, const struct layout *layout)
{
	struct header *header = &each->header;
	struct shape shape = { 0 };
	uint64_t own, numeric = 0, places = 0;
	bool maybe_title, named = true;
	int rows, found;

	each->start = at;
	at.text += separator == ' ' && *at.text == '#';
	if (!row_read(&at, separator, &each->row) || !each->row.count)
		return 0;
	*header = (struct header){ separator, each->row.count, .end = at };
	own = numbers_in(&each->row);
	maybe_title = join_units(&each->row, header, layout->wanted);
	rows = sample_data(header, &numeric);
	/* Guess nothing from a title, or from one row of numbers, which may be a setting. */
	if (!maybe_title && rows >= 2 && !layout->optional)
		shape = (struct shape){ numeric & ~own, flat };
	columns_find(header->column, &each->row, layout->wanted, &source->picks, shape);

	for (int i = 0; i < QUANTITIES; i++) {
		if (header->column[i].rank) {
			places |= 1ULL << header->column[i].place;
			named &= header->column[i].rank >= HINTED;
		}
	}
	found = count_bits(places);
	each->missing = find_missing(header, source, layout, found);
	each->sideways = count_bits(own) >= SAMPLED_ROWS && !(numeric & places);

	/* A column's number would fit a row of data too. */
	if (places & own || (!found && (own || !rows || each->row.count == 1)) ||
	    (!rows && (separator == ' ' || each->row.count == 1)))
		return 0;
	return (each->missing < 0 ? WHOLE + NAMED * (named && places & numeric) : 1) +
	       OVER_DATA * count_bits(places & numeric) + !!rows + found;
}

/* The first whole, named header that stands over data, or else the likeliest row. */
static bool find_best(struct candidate *best, const struct source *source,
		      const struct layout *layout)
{
	struct candidate each;
	bool in_table = false;
	int most = 0;

	for (struct cursor at = { source->text, 1 }; *at.text && at.line <= HEADER_LINES;
	     skip_line(&at)) {
		bool comment = is_comment(at.text);

		if (in_table && comment)
			continue;
		for (const char *separator = SEPARATORS " "; *separator; separator++) {
			int likeness = read_candidate(&each, at, *separator, 0, source, layout);

			/* Spaces come last, as they also stand within cells. */
			if (*separator == ' ' && most > FITS && best->row.line == at.line)
				break;
			/* Of two comments, the one nearer to the data counts. */
			if (likeness > most ||
			    (likeness > FITS && comment && at.line >= best->header.end.line)) {
				*best = each;
				most = likeness;
			}
		}
		in_table = most > FITS && !comment;
		if (in_table && most > WHOLE + NAMED)
			break;
	}
	return most;
}

static int refuse_missing(const struct candidate *candidate, const struct source *source)
{
	const char *name = quantity_name(candidate->missing);
	const char *pick = source->picks.heading[candidate->missing];
	char list[LIST_SIZE] = "";

	if (candidate->sideways)
		return fail("%s, line %u: the table runs sideways; swap its rows and columns",
			    source->name, candidate->row.line);
	for (int i = 0; i < candidate->row.count; i++)
		snprintf(list + strlen(list), sizeof(list) - strlen(list), "%s'%s'", i ? ", " : "",
			 candidate->row.cell[i]);
	if (*pick)
		return fail("%s, line %u: there is no column '%s' for the %s; there are %s",
			    source->name, candidate->row.line, pick, name, list);
	print_error("%s, line %u: the %s column is missing; the headings are %s",
		    source->name, candidate->row.line, name, list);
	return hint("give it the heading '%s', or choose it with --columns %s=NAME", name, name);
}

static int check_column(const struct column *column, const char *name, const struct row *row,
			const char *file)
{
	if (column->rival >= 0) {
		print_error("%s: two headings could be the %s column, '%s' and '%s'", file, name,
			    row->cell[column->place], row->cell[column->rival]);
		return hint("choose with --columns %s=NAME, or by number with --columns %s=%d",
			    name, name, column->place + 1);
	}
	if (column->form & FORM_UNREADABLE) {
		print_error("%s: the unit of '%s' does not suit the %s column", file,
			    row->cell[column->place], name);
		return hint("convert it, or choose another with --columns %s=NAME", name);
	}
	return 0;
}

static const char *describe_form(unsigned int form)
{
	if (form & FORM_HEX)
		return " as hexadecimal";
	if (form & FORM_PERCENT)
		return " as per cent";
	if (form & FORM_LIGHTNESS)
		return " as CIE lightness";
	return form & FORM_MILLI ? " as millivolts" : "";
}

static int accept_columns(const struct candidate *candidate, const char *file)
{
	char list[LIST_SIZE];
	int length = 0;

	for (int i = 0; i < QUANTITIES; i++) {
		const struct column *column = &candidate->header.column[i];

		if (!column->rank)
			continue;
		if (check_column(column, quantity_name(i), &candidate->row, file))
			return -1;
		length += sprintf(list + length, "%s%s from '%s'%s%s", length ? ", " : "",
				  quantity_name(i), candidate->row.cell[column->place],
				  describe_form(column->form),
				  column->rank <= HINTED ? " (by elimination)" : "");
	}
	note("%s: %s", file, list);
	return 0;
}

int header_find(struct header *header, const struct source *source, const struct layout *layout)
{
	struct candidate best;

	if (!source->text[strspn(source->text, " \t\r\n")])
		return fail("%s is empty; it needs a header row such as '%s', then the data",
			    source->name, layout->example);
	/* A binary file's NULs have become U+FFFD. */
	if (!find_best(&best, source, layout) ||
	    (best.missing >= 0 && strstr(source->text, "\ufffd"))) {
		print_error("%s has no header row", source->name);
		return hint("it must be CSV, with a row such as '%s' above the data",
			    layout->example);
	}
	if (layout->wanted & 1U << LUMINANCE && best.header.column[LUMINANCE].rank <= BY_SYMBOL)
		read_candidate(&best, best.start, best.header.separator,
			       find_flat_columns(&best.header), source, layout);
	if (best.missing >= 0)
		return refuse_missing(&best, source);
	*header = best.header;
	return accept_columns(&best, source->name);
}
