// SPDX-License-Identifier: GPL-2.0-only
/*
 * Python's and C's strings, and base64. Only the header tells these from quotes in a text and
 * from words, so they are taken from the characters, not from tokens.
 */
#include <string.h>

#include "input/gather.h"
#include "input/number.h"

/* This keeps the work for each string bounded. */
#define MAX_JOINT	256

static const char base64[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

/* From a closing quote to the opening quote of a string that is joined on, or NULL. */
static const char *joined_string(const char *text)
{
	for (const char *p = text + 1, *next; *p && p - text < MAX_JOINT; p = next) {
		if (is_one_of(*p, QUOTES))
			return p;

		next = *p == ';' ? p : comment_end(p);
		if (next > p)
			continue;
		for (next = p + 1; is_word_char(*p) && is_word_char(*next);)
			next++;

		/* The only words are a prefix, as in b'', and the name before "+=". */
		if (is_word_char(*p) && next - p == 1 && is_one_of(*next, QUOTES))
			continue;
		if (is_word_char(*p) ? strncmp(next + strspn(next, " \t"), "+=", 2) :
				       !is_one_of(*p, LINE_BREAK "+=.&,;\\"))
			break;
	}

	return NULL;
}

/* Returns where it stopped: at the closing quote, if all is well. */
static const char *read_string(struct reading *reading, const char *text)
{
	const char quote = *text++;
	uint8_t byte;

	while (*text != quote && may_be_edid(reading)) {
		const char *next = string_byte(text, &byte);

		if (next)
			add_byte(reading, byte);
		else if (text[0] == '\\' && text[1] == '\n')
			next = text + 2;
		else
			break;
		text = next;
	}

	return text;
}

static void read_strings(struct reading *reading, const char *open)
{
	while (open) {
		const char *end = read_string(reading, open);

		reading->end = end;
		open = *end == *open && may_be_edid(reading) ? joined_string(end) : NULL;
		/* After a complete EDID, a comma leads to something else. */
		if (open && is_complete(reading) && memchr(end, ',', open - end))
			break;
	}
}

static const char *next_base64_row(const char *text)
{
	if (is_one_of(*text, QUOTES)) {
		text = joined_string(text);
		return text ? text + 1 : NULL;
	}
	text += strspn(text, " \t");

	return *text == '\n' ? text + strspn(text, LINE_BREAK) : NULL;
}

static void read_base64(struct reading *reading, const char *row)
{
	unsigned int bits = 0, count = 0;
	const char *end, *digit;

	for (size_t width = 0; row && is_one_of(*row, base64); row = next_base64_row(end)) {
		/* 384 bytes end without padding, and a word of the next line is not more data. */
		if (is_complete(reading) && strspn(row, base64) != width)
			return;

		for (end = row; *end && (digit = strchr(base64, *end)); end++) {
			bits = bits << 6 | (digit - base64);
			count += 6;
			if (count >= 8) {
				count -= 8;
				add_byte(reading, bits >> count);
			}
			if (reading->digits <= HEADER_DIGITS && !may_be_edid(reading))
				return;
		}
		width = end - row;
		reading->end = end;
	}
}

bool gather_literal(struct reading *reading, const struct token *token)
{
	const char *text = token->text;
	/* The header's first byte needs an escape in a string, and begins with "A" in base64. */
	bool is_string = *token[-1].text == '\\' && token[-1].kind == TOKEN_SIGN &&
			 token[-2].kind != TOKEN_END && is_one_of(text[-2], QUOTES);

	if (!is_string && *text != 'A')
		return false;
	reading_begin(reading, token->line);
	if (is_string)
		read_strings(reading, text - 2);
	else
		read_base64(reading, text);

	return is_edid(reading, word_formats[0]);
}
