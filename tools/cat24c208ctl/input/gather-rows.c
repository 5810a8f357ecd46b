// SPDX-License-Identifier: GPL-2.0-only
/*
 * Rows of numbers, in whatever notation and layout.
 *
 * Every EDID begins with the same eight bytes, so the row that holds them shows how numbers
 * are written. On the other lines the data is either what follows a like prefix, or the longest
 * row, with or without the short ones. A row that does not fit is left out, not repaired. The
 * dump then has the wrong length, and is refused later.
 */
#include <ctype.h>
#include <string.h>
#include <sys/param.h>

#include "input/gather.h"
#include "input/header.h"
#include "input/listing.h"
#include "input/offsets.h"

/* These keep the work for each line bounded, and so the whole linear. */
#define MAX_GAP		16	/* lines between two rows */
#define MAX_HEADERS	3	/* inside a dump without offsets */
#define ALWAYS_REPEATED	2048	/* bytes up to which a "*" is expanded, whatever came before */
#define MAX_REACH	8192	/* characters from the header's first byte to its second */
#define MAX_HEADING	24	/* tokens before the header that may name its block */

/* Short rows that may be left out with no checksum to vouch for the rest */
#define MAX_STRAYS	2

enum method { BY_PREFIX, BY_ROWS, BY_LONG_ROWS, METHODS };

struct reader {
	struct reading *reading;
	struct reading *scratch;
	size_t *repeated;
	struct notation notation;
	struct prefix prefix;
	struct offsets offsets;
	enum method method;
	bool wordy;		/* words follow the first row, and so may follow any */
	bool has_offset;
	bool numbered_blocks;
	bool shuffled;		/* a row did not come in due order */
	bool settled;		/* offsets, or a false start, leave no room for another method */
	bool skipped_text;	/* between two rows */
	const struct token *end;	/* of the last row */
	unsigned int label;		/* of the last row */
	unsigned int usual_gap;
	unsigned int headers;
	unsigned int strays;
	size_t rows;		/* after the first */
	size_t digits;		/* in the finished reading */
	/* Since the last row */
	struct gap {
		unsigned int lines;
		bool has_text;
		bool has_row;	/* perhaps, behind another prefix */
		bool has_comment;
		bool has_star;	/* which stands for rows that equal the one before */
		uint32_t condition;	/* its line */
	} gap;
	/* What follows this place stands apart, and is data only if it grows to @least digits. */
	struct {
		size_t digits;
		size_t least;
		const struct token *end;
	} doubt;
};

/* Bytes that are out of order do not show how many are declared, or how many have come. */
static bool is_done(const struct reader *reader, const struct reading *reading)
{
	return !reader->shuffled && is_complete(reading);
}

static const struct token *skip_line(struct reader *reader, const struct token *line)
{
	size_t digits = reader->reading->digits;
	bool in_header = digits < HEADER_DIGITS;
	const struct token *next = next_line(line, in_header ? MAX_TAIL : SIZE_MAX, true), *word;

	if (!next || ++reader->gap.lines > MAX_GAP || (reader->wordy && digits == HEADER_DIGITS))
		return NULL;

	if (is_star(line, next)) {
		reader->gap.has_star = true;
		return next;
	}

	if (!reader->gap.condition && is_condition(line))
		reader->gap.condition = line->line;
	word = first_word(&reader->prefix, &reader->notation, line);
	if (!word) {
		reader->gap.has_comment |= !!label_of(line, next);
		return next;
	}
	if (in_header ? !reader->has_offset :
			is_done(reader, reader->reading) || has_header(reader->scratch, line))
		return NULL;
	if (reader->notation.headless && digits < BLOCK_DIGITS)
		return NULL;
	reader->gap.has_text = true;
	reader->gap.has_row |= may_have_row(line) ||
			       (reader->offsets.count == COUNT_BYTES && word->kind == TOKEN_NUMBER);

	return next;
}

static const struct token *line_after_row(struct reader *reader)
{
	const struct notation *notation = &reader->notation;
	const struct reading *reading = reader->reading;

	if (notation->headless && reading->digits >= BLOCK_DIGITS &&
	    !has_damaged_header(reading->data, EDID_BLOCK, 0))
		return NULL;
	/* Blocks may share a line, each between its own tags or brackets. */
	if (reader->method != BY_PREFIX && !notation->has_column &&
	    !(reading->digits % BLOCK_DIGITS) && words_follow(reader->end) &&
	    (!is_complete(reading) || reader->numbered_blocks)) {
		reader->gap.has_text = true;
		return reader->end;
	}

	return next_line(reader->end, MAX_TAIL + notation->has_column * notation->width / 2,
			 !notation->has_column);
}

/* It has a character for each byte, and perhaps a bar at each end. */
static bool is_column(const struct token *token, size_t size)
{
	size_t room = size + 2;

	for (const char *p = token->text; *p && *p != '\n'; p++)
		if (isgraph((unsigned char)*p) && !room--)
			return false;

	return true;
}

/* Whether the digits from @start on, which end at @end, are just a number in a text. */
static bool is_prose(struct reader *reader, size_t start, const struct token *end)
{
	const struct notation *notation = &reader->notation;
	size_t digits = reader->reading->digits - start;
	bool is_short = digits < MIN(notation->width, HEADER_DIGITS);

	/* A block's last row is as short as it must be. */
	if (reader->method == BY_LONG_ROWS && is_short && reader->reading->digits % BLOCK_DIGITS) {
		reader->strays++;
		return true;
	}
	if (reader->method != BY_PREFIX && reader->gap.has_text)
		return is_short;

	if (reader->wordy || notation->first.marked || reader->offsets.count == COUNT_BYTES ||
	    (notation->has_column && is_column(end, digits / 2)))
		return false;

	return digits < PROSE_DIGITS && words_follow(end);
}

/* Without offsets, only the layout tells the next row from what follows a dump. False ends it. */
static bool may_go_on(struct reader *reader, const struct reading *before, struct prefix prefix)
{
	bool at_block = !(before->digits % BLOCK_DIGITS), complete = is_done(reader, before);
	bool wider_gap = reader->gap.lines > reader->usual_gap;
	unsigned int label = label_of(prefix.start, prefix.end);
	bool new_label = label != reader->label, apart;
	size_t size = (reader->reading->digits - before->digits) / 2;

	if (complete && new_label) {
		/* Lost bytes would have moved another into the count of extensions. */
		reader->reading->doubtful = !edid_block_is_sound(before->data);
		return false;
	}
	/* The first row again: that was a false start, by any method. */
	if (!at_block && (size > EDID_HEADER_SIZE || before->digits == HEADER_DIGITS) &&
	    size >= EDID_HEADER_SIZE &&
	    !memcmp(before->data, before->data + before->digits / 2, size)) {
		reader->settled = !reader->gap.has_text;
		return false;
	}
	/* Some displays repeat their base block, and a block may hold a header by chance. */
	if (before->digits >= HEADER_DIGITS && prefix.start != reader->end &&
	    has_header(reader->scratch, prefix.start) &&
	    (complete || new_label || reader->gap.has_text || (wider_gap && !at_block) ||
	     ++reader->headers > MAX_HEADERS))
		return false;

	if (at_block)
		apart = wider_gap || new_label || (reader->gap.lines && ends_sound(before));
	else
		apart = wider_gap && !new_label && !reader->gap.has_comment;
	if (apart && before->digits - reader->doubt.digits >= reader->doubt.least) {
		reader->doubt.digits = before->digits;
		reader->doubt.least = complete ? BLOCK_DIGITS : PROSE_DIGITS;
		reader->doubt.end = reader->end;
	}
	if (!at_block)
		reader->usual_gap = reader->gap.lines;
	reader->label = label;

	return true;
}

static void expand_star(struct reader *reader, struct prefix prefix)
{
	struct reading *reading = reader->reading;
	size_t width = reader->notation.width / 2;
	struct offsets offsets = reader->offsets;
	uint32_t until = row_address(&offsets, prefix, NO_ADDRESS);
	uint32_t from = reading_address(reading, reading->digits);

	if (until == NO_ADDRESS || reading->digits % 2 || !width || until <= from)
		return;
	if (until > ALWAYS_REPEATED && until - from <= MAX_REPEATED - *reader->repeated)
		*reader->repeated += until - from;
	else
		until = MIN(until, MAX(from, ALWAYS_REPEATED));
	repeat_bytes(reading, width, until - from);
	reader->gap.has_star = false;
}

/* od and hexdump fill up the last word, and then give the true size on a line of its own. */
static void drop_padding(struct reader *reader, struct prefix prefix)
{
	struct reading *reading = reader->reading;
	struct offsets offsets = reader->offsets;
	uint32_t next = reading_address(reading, reading->digits);
	uint32_t padding = next - row_address(&offsets, prefix, next);

	if (padding < reader->notation.format.size && ends_line(prefix.end))
		reading->digits -= 2 * padding;
}

/* Give the row after @prefix its address. False if that shows it to be no part of this dump. */
static bool locate(struct reader *reader, const struct reading *before, struct prefix prefix)
{
	struct reading *reading = reader->reading;
	uint32_t next = reading_address(reading, before->digits), block = NO_ADDRESS, address;
	bool at_block = !(before->digits % BLOCK_DIGITS);

	if (at_block && reader->numbered_blocks) {
		/* A remark after the last row is about that row. */
		block = block_address(MIN(next_line(reader->end, MAX_TAIL, false) ?: prefix.start,
					  prefix.start), prefix.end);
		if (!block && has_header(reader->scratch, prefix.start))
			return false;
		if (block == NO_ADDRESS && is_complete(before) &&
		    (reader->shuffled || prefix.start == reader->end))
			return false;
	}
	address = block && block != NO_ADDRESS ? block : next;
	address = row_address(&reader->offsets, prefix, address);
	if (reader->offsets.count == COUNT_BYTES && is_done(reader, before) &&
	    (address != next || reader->offsets.origin == next))
		return false;
	if (address == next)
		return true;

	if (reader->offsets.count == COUNT_BYTES && address != NO_ADDRESS && address != block &&
	    ((at_block && address < next) || has_header(reader->scratch, prefix.start)))
		return false;
	/* Offsets that other methods would ignore have the last word, unless labels hid some. */
	if (!reader->shuffled)
		reader->settled = !reader->gap.has_text;
	reader->shuffled = true;
	/* After a number that makes no sense, the next ones cannot be trusted. */
	reading->broken = address == NO_ADDRESS;
	if (reading->broken)
		return false;
	add_run(reading, (struct run){ address, before->digits / 2, prefix.end->line, RUN_DATA });

	return true;
}

/* Returns the next line, or NULL if the dump ends here. */
static const struct token *read_line(struct reader *reader, const struct token *line)
{
	struct notation *notation = &reader->notation;
	struct reading *reading = reader->reading, before;
	const struct token *rest = line, *row, *end;
	struct offsets offsets = reader->offsets;
	struct prefix prefix;

	if (!(reading->digits % BLOCK_DIGITS) && is_ruler(line, notation->words))
		return skip_line(reader, line);

	if (reader->method == BY_PREFIX) {
		rest = after_prefix(&reader->prefix, line);
		if (!rest || (reader->has_offset && !offset_in((struct prefix){ line, rest }, 1)))
			return skip_line(reader, line);
		row = first_word(&reader->prefix, notation, rest);
	} else {
		row = longest_row(&reader->prefix, notation, reading, line);
	}
	prefix = (struct prefix){ line, row ?: rest };
	if (reader->gap.has_star && offsets.count == COUNT_BYTES)
		expand_star(reader, prefix);
	if (!row && offsets.count == COUNT_BYTES && !reader->gap.lines && !reader->shuffled)
		drop_padding(reader, prefix);
	if (!row)
		return skip_line(reader, rest);
	if (!reader->rows)
		learn_offsets(&reader->offsets, reader->prefix, prefix, notation->width / 2);

	before = *reading;
	end = take_row(notation, reading, row);
	before.data = reading->data;
	if (!end || is_prose(reader, before.digits, end)) {
		reading->digits = before.digits;
		reader->offsets = offsets;
		return skip_line(reader, line);
	}
	if (!notation->headless && !may_be_edid(reading))
		return NULL;
	/* The 0 of a heading such as "Block 0" must not stand in for the header's own. */
	if ((before.digits < HEADER_DIGITS && has_header(reader->scratch, line)) ||
	    (reader->offsets.count != COUNT_BYTES && !may_go_on(reader, &before, prefix)) ||
	    !locate(reader, &before, prefix)) {
		reading->digits = before.digits;
		return NULL;
	}
	reader->end = end;
	reader->rows++;
	reader->skipped_text |= reader->gap.has_text;
	reading->condition = reading->condition ?: reader->gap.condition;
	reader->gap = (struct gap){ };

	return line_after_row(reader);
}

static bool names_block_0(const struct token *header)
{
	const struct token *from = header;

	while (header - from < MAX_HEADING && from[-1].kind != TOKEN_END)
		from--;

	return !block_address(from, header);
}

static void read_dump(struct reader *reader, const struct token *first)
{
	struct notation *notation = &reader->notation;
	struct reading *reading = reader->reading;
	const struct token *line;

	reading_begin(reading, first->line);
	reader->end = take_row(notation, reading, first);
	reader->wordy = !notation->has_column && words_follow(reader->end);
	reader->prefix = prefix_of(first);
	reader->has_offset = offset_in(reader->prefix, 1);
	reader->offsets.only_order = reader->method != BY_PREFIX;
	reader->numbered_blocks = notation->width >= HEADER_DIGITS && names_block_0(first);
	reader->label = label_of(reader->prefix.start, reader->prefix.end);
	for (line = line_after_row(reader); line;)
		line = read_line(reader, line);

	if (reading->digits - reader->doubt.digits < reader->doubt.least && !ends_sound(reading)) {
		reading->digits = reader->doubt.digits;
		reader->end = reader->doubt.end;
	}
	reading->end = reader->end->text;
	reading->counted = reader->offsets.count == COUNT_BYTES;
	reading->closed = closes_list(reader->end);
	reader->settled |= reader->offsets.count == COUNT_BYTES && !reader->shuffled &&
			   !reader->gap.has_row;
}

/*
 * Only checksums can vouch for a reading that leaves much out, or that adds a little to the one
 * @by_prefix: a number in a label, or in a text after bare rows, may make up for a lost byte.
 */
static bool is_far_fetched(const struct reader *reader, const struct reader *by_prefix)
{
	const struct reading *reading = reader->reading;
	bool adds = reading->digits > by_prefix->digits &&
		    reading->digits < by_prefix->digits + PROSE_DIGITS &&
		    (reader->rows == by_prefix->rows || !by_prefix->label);

	return (adds || reader->strays > MAX_STRAYS) &&
	       edid_state(reading->data, reading->digits / 2) != EDID_VALID;
}

/* No other reading can be better: this one is sound, or has left out nothing like a row. */
static bool is_final(const struct reader *reader)
{
	const struct reading *reading = reader->reading;
	size_t size = reading->digits / 2;
	bool exact = size == edid_length(reading->data, size);

	if (reading->digits % BLOCK_DIGITS || reader->shuffled)
		return false;
	if (reader->method == BY_PREFIX && !reader->skipped_text &&
	    (exact || (!reader->gap.has_row && !reader->wordy &&
		       reader->notation.width >= LONG_ROW_DIGITS)))
		return true;

	return exact && edid_state(reading->data, size) == EDID_VALID;
}

/* The last columns of a program's listing may spell a header, if the first pass for a prefix. */
static bool is_cut_from_listing(const struct reading *reading, const struct token *token,
				const struct workspace *work)
{
	return token->text < work->no_listing && are_alike(token - 1, token) && !reading->counted &&
	       reading->digits >= BLOCK_DIGITS && reading->data[VERSION_BYTE] != 1 &&
	       likeness_of(reading->data, EDID_BLOCK) == UNLIKE_EDID;
}

/* True if no other notation need be tried. */
static bool read_by_methods(struct reading *best, const struct notation *notation,
			    const struct token *token, struct workspace *work)
{
	struct reader reader, by_prefix;

	for (enum method method = 0; method < METHODS; method++) {
		bool found, final;

		reader = (struct reader){
			&work->trial, &work->header, &work->repeated, *notation, .method = method
		};
		read_dump(&reader, token);
		if (notation->headless) {
			found = has_damaged_header(work->trial.data, work->trial.digits / 2, 0);
			work->no_headless = MAX(work->no_headless, work->trial.end);
		} else {
			found = is_edid(reader.reading, notation->format) &&
				!is_cut_from_listing(reader.reading, token, work);
		}
		final = found && is_final(&reader);
		reader.digits = found ? reader.reading->digits : 0;
		if (method == BY_PREFIX)
			by_prefix = reader;
		if (found && !is_far_fetched(&reader, &by_prefix))
			keep_better(best, reader.reading);
		if (final || reader.settled)
			return final;
	}

	return false;
}

/* A listing of an empty memory has a zero on each line, and none of them opens a header. */
static bool is_among_zeros(const struct token *token, struct workspace *work)
{
	const struct token *next = token;

	if (token->kind != TOKEN_NUMBER || token->value || token->count > EDID_HEADER_SIZE)
		return false;
	if (work->ones <= token->text) {
		while (next->kind != TOKEN_END && !may_be_ones(next))
			next++;
		work->ones = next->text;
	}

	return work->ones - token->text > MAX_REACH;
}

bool gather_rows(struct reading *reading, const struct token *token, struct workspace *work)
{
	struct notation list[MAX_NOTATIONS];
	size_t count = is_among_zeros(token, work) ? 0 : guess_notations(token, list);

	for (size_t i = 0; i < count; i++)
		if (opens_header(&work->header, list[i], token) &&
		    read_by_methods(reading, &list[i], token, work))
			break;

	return reading->digits;
}

/* Only a row of like words is sure to begin with its data, and not with an offset. */
static bool opens_long_row(const struct token *token)
{
	const struct token *word = token;

	for (size_t digits = 0; digits < LONG_ROW_DIGITS; digits += word++->length)
		if (word->length != token->length || word->length % 2 || word->radix == 16 ||
		    word->kind != TOKEN_NUMBER || (word->radix && !number_at(word, 16).next))
			return false;

	return !is_ruler(token, EDID_HEADER_SIZE);
}

bool gather_headless(struct reading *reading, const struct token *token, struct workspace *work)
{
	struct notation notation;
	struct reader reader;

	if (token->text < MAX(work->no_headless, work->no_listing))
		return false;
	if (!opens_long_row(token)) {
		if (guess_damaged_notation(token, &notation))
			read_by_methods(reading, &notation, token, work);
		return reading->digits;
	}

	reader = (struct reader){
		reading, &work->header, &work->repeated,
		.notation = { number_at(token, 16), .radix = 16, .stream = true, .headless = true },
	};
	read_dump(&reader, token);
	work->no_headless = reading->end;

	/* Longer words may be in either byte order, and a checksum is the same in both. */
	return has_damaged_header(reading->data, reading->digits / 2, 0) &&
	       (token->length == 2 || likeness_of(reading->data, EDID_BLOCK) == PLAINLY_EDID);
}
