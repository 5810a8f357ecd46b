// SPDX-License-Identifier: GPL-2.0-only
#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "input/line.h"
#include "input/listing.h"

/* A column has a character for each byte, and perhaps a bar at each end. */
#define COLUMN_BARS	2
/* A word in a column may be a number too, but not one of this many digits. */
#define LEAST_JOINED_DIGITS	4
/* How a line that numbers the columns begins */
#define RULER		"00 01 02 03 04 05 06 07"

static const char *skip_blanks(const char *text)
{
	while (*text == ' ' || *text == '\t')
		text++;

	return text;
}

/* 0 if the word at @text has other characters too. */
static size_t count_digits(const char *text, unsigned int radix)
{
	size_t count = 0;

	while (digit_value(text[count]) < radix)
		count++;

	return is_word_char(text[count]) ? 0 : count;
}

/* NULL if the line goes on for more than @reach characters. */
static const char *line_end(const char *text, size_t reach)
{
	size_t length = strnlen(text, reach + 1);

	return memchr(text, '\n', length) ?: length <= reach ? text + length : NULL;
}

static void add_listed_word(const struct listing *listing, struct reading *reading,
			    const char *word, size_t digits)
{
	if (listing->radix == 8) {
		add_word(reading, strtoul(word, NULL, 8) & ((1 << 8 * listing->word_size) - 1),
			 (struct word_format){ listing->word_size, false });
		return;
	}
	for (size_t i = 0; i < digits; i += 2)
		add_byte(reading, digit_value(word[i]) << 4 | digit_value(word[i + 1]));
}

/* Move @text past the row, and return its bytes. A listing's last word may be short. */
static size_t read_row(const struct listing *listing, const char **text, struct reading *reading)
{
	size_t size = 0, digits = listing->digits;

	while (size < listing->width && digits == listing->digits) {
		const char *word = skip_blanks(*text);

		digits = count_digits(word, listing->radix);
		if (!digits || digits > listing->digits ||
		    (digits < listing->digits && (listing->radix != 16 || digits % 2)) ||
		    (size && word - *text + digits > listing->spacing + listing->digits))
			break;
		if (reading)
			add_listed_word(listing, reading, word, digits);
		size += digits == listing->digits ? listing->word_size : digits / 2;
		*text = word + digits;
	}

	return size;
}

/* What follows the offset at @text, or NULL. @at is how far into the listing it points. */
static const char *read_offset(const struct listing *listing, const char *text, uint64_t *at)
{
	char *end;

	if (!isxdigit((unsigned char)*text))
		return NULL;
	*at = strtoull(text, &end, listing->offset_radix) - listing->address;
	if (is_word_char(*end))
		return NULL;
	text = skip_blanks(end);

	return text + is_one_of(*text, ":|");
}

/* On one line, only its value tells the next offset from the column that comes after @text. */
static const char *next_joined_row(const struct listing *listing, const char *text, size_t size,
				   uint64_t *at)
{
	size_t reach = listing->width * (listing->digits + 2) + MAX_TAIL;

	for (const char *p = text, *row; *p && (size_t)(p - text) < reach; p++) {
		bool star = !strncmp(p, " * ", 3);
		const char *word = p + (star ? 3 : 1);

		if (!isspace((unsigned char)*p) || count_digits(word, 16) < LEAST_JOINED_DIGITS)
			continue;
		row = read_offset(listing, word, at);
		if (row && (star ? *at > size : *at == size))
			return row;
	}

	return NULL;
}

/* Past the indent of the next line that is not empty, or NULL. */
static const char *next_indented(const struct listing *listing, const char *text)
{
	text = line_end(text, listing->width * (listing->digits + 2) + MAX_TAIL);
	if (!text || !*text)
		return NULL;
	text += strspn(text, "\n");

	return line_end(text, listing->indent) ? NULL : skip_blanks(text + listing->indent);
}

/* The data of the row after @text, or NULL. It must follow on from @size, or from a "*". */
static const char *next_counted_row(const struct listing *listing, const char *text, size_t size,
				    uint64_t *at)
{
	bool star;

	if (listing->joined)
		return next_joined_row(listing, text, size, at);

	text = next_indented(listing, text);
	star = text && *text == '*';
	if (star)
		text = next_indented(listing, text);
	text = text ? read_offset(listing, text, at) : NULL;

	return text && (star ? *at >= size : *at <= size) ? text : NULL;
}

/* Without offsets, each row must stand to the one before as the second does to the first. */
static const char *next_bare_row(const struct listing *listing, const char *text, size_t *breaks)
{
	size_t prefix = listing->start - listing->line, count;

	text = line_end(text, listing->width + MAX_TAIL);
	count = text ? strspn(text, "\n") : 0;
	*breaks = *breaks ?: count;
	if (!count || count != *breaks || strncmp(text + count, listing->line, prefix))
		return NULL;
	text += count + prefix;

	return strncmp(text, RULER, strlen(RULER)) ? text : NULL;
}

/* False if the rows that a "*" stands for cannot bring the listing to @size. */
static bool repeat_row(const struct listing *listing, struct progress *progress, uint64_t size,
		       struct reading *reading)
{
	uint64_t count = size - progress->size;

	if (count > listing->may_repeat - progress->repeated || count % listing->width)
		return false;
	progress->repeated += count;
	progress->size = size;
	if (reading)
		repeat_bytes(reading, listing->width, count);

	return true;
}

struct progress walk_listing(const struct listing *listing, size_t limit, struct reading *reading)
{
	struct progress progress = { .end = listing->start };
	const char *text = listing->start;
	size_t breaks = 0, size;
	uint64_t at;

	while (text && limit - MIN(progress.size, limit) >= listing->width) {
		size = read_row(listing, &text, reading);
		if (!listing->offset_radix && !listing->has_column &&
		    !line_end(skip_blanks(text), 0))
			break;
		progress.size += size;
		progress.rows += !!size;
		if (size == listing->width)
			progress.end = text;

		at = progress.size;
		text = listing->offset_radix ? next_counted_row(listing, text, progress.size, &at) :
					       next_bare_row(listing, text, &breaks);
		/* od and hexdump fill up the last word, and then give the true size. */
		if (text && at < progress.size && progress.size - at < listing->word_size)
			progress.padding = progress.size - at;
		if (!text || size < listing->width || at < progress.size ||
		    !repeat_row(listing, &progress, at, reading))
			break;
	}

	return progress;
}

static bool measure_first_row(struct listing *listing, const struct token *token)
{
	/* od prints bytes and pairs of bytes in octal. */
	bool is_octal = token->length == 3 || token->length == 6;
	const char *end = token->text, *word;

	*listing = (struct listing){
		.start = token->text, .digits = token->length, .radix = is_octal ? 8 : 16,
		.word_size = token->length / (is_octal ? 3 : 2),
	};
	if (!is_octal && token->length % 2)
		return false;

	for (; count_digits(word = skip_blanks(end), listing->radix) == listing->digits;
	     end = word + listing->digits) {
		size_t gap = word - end;

		/* The column may itself look like numbers. */
		if (listing->spacing && gap > listing->spacing &&
		    line_end(word, listing->width + COLUMN_BARS))
			break;
		listing->spacing = MAX(gap, listing->spacing);
		listing->width += listing->word_size;
	}
	if (listing->width < LEAST_WIDTH)
		return false;
	listing->has_column = !line_end(word, 0);
	listing->joined = !line_end(word, listing->width + MAX_TAIL);

	return true;
}

/* Keep @trial if it is the longer, and has the two rows that it takes to show any counting. */
static void try_offsets(struct listing *best, struct listing trial, const struct token *offset,
			unsigned int radix)
{
	if (!number_at(offset, radix).next || offset->text < trial.line)
		return;
	trial.offset_radix = radix;
	trial.address = number_at(offset, radix).value;
	trial.indent = offset->text - trial.line;
	while (trial.indent && isblank((unsigned char)trial.line[trial.indent - 1]))
		trial.indent--;

	trial.whole = walk_listing(&trial, SIZE_MAX, NULL);
	if (trial.whole.rows > MAX(best->whole.rows, 1))
		*best = trial;
}

/* With its blanks. A line that is too long for a prefix counts as beginning at @token. */
static const char *line_start(const struct token *token)
{
	const struct token *before = prefix_of(token).start - 1;

	return ends_line(before) ? before->text + before->length : token->text;
}

static bool measure_counted(struct listing *listing, const struct token *token, size_t may_repeat)
{
	const struct token *offset = token - 1;

	if (!measure_first_row(listing, token))
		return false;
	offset -= offset->kind == TOKEN_SIGN && is_one_of(*offset->text, ":|");
	/* Only offsets can show that more rows follow on the same line. */
	if (listing->joined && offset->kind != TOKEN_NUMBER && listing->width < EDID_BLOCK)
		return false;

	listing->may_repeat = may_repeat;
	listing->line = line_start(token);
	if (offset->kind == TOKEN_NUMBER) {
		try_offsets(listing, *listing, offset, 16);
		try_offsets(listing, *listing, offset, 8);
		try_offsets(listing, *listing, offset, 10);
	}

	return true;
}

bool measure_listing(struct listing *listing, const struct token *token, size_t may_repeat)
{
	bool follows_word = are_alike(token - 1, token);

	if (follows_word && are_alike(token - 2, token))
		return false;
	/* An offset may have as many digits as the words after it. Short rows count by chance. */
	if (!follows_word && are_alike(token, token + 1) &&
	    measure_counted(listing, token + 1, may_repeat) &&
	    (listing->whole.rows > 2 || listing->whole.size >= EDID_BLOCK))
		return false;
	if (!measure_counted(listing, token, may_repeat))
		return false;
	if (listing->offset_radix)
		return true;
	if (follows_word)
		return false;
	listing->whole = walk_listing(listing, SIZE_MAX, NULL);

	return listing->whole.rows < 2 || !is_ruler(token, LEAST_WIDTH);
}
