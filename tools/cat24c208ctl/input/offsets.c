// SPDX-License-Identifier: GPL-2.0-only
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "input/offsets.h"

#define MAX_COLUMNS	8
#define MAX_BLOCKS	16	/* a larger number is a size */

static const unsigned int radixes[] = { 16, 8, 10 };

const struct token *offset_in(struct prefix prefix, size_t column)
{
	for (const struct token *t = prefix.start; (t = skip_comments(t)) < prefix.end; t++) {
		const char *end = t->text + t->length;

		/* The parts of a time are no offsets. */
		if (!number_at(t, 16).next || (t > prefix.start && is_one_of(t->text[-1], ".:")) ||
		    (*end == '.' && isdigit((unsigned char)end[1])))
			continue;
		if (!--column)
			return t;
	}

	return NULL;
}

/* What @offset stands for: @wanted if it may, or else its value in the likeliest radix. */
static uint32_t position(struct offsets *offsets, const struct token *offset, uint32_t wanted)
{
	uint32_t likeliest = NO_ADDRESS, at;
	unsigned int fitting = 0;

	for (size_t i = COUNT(radixes); i--;) {
		struct number number = number_at(offset, radixes[i]);

		if (!number.next || offsets->wrong_radixes & 1 << i)
			continue;
		at = number.value - number_at(offsets->first, radixes[i]).value + offsets->origin;
		fitting |= (at == wanted) << i;
		likeliest = at;
	}
	if (fitting)
		offsets->wrong_radixes = ~fitting;

	return fitting ? wanted : likeliest;
}

/* The second row may really be the third. */
static bool steps_by(struct offsets offsets, const struct token *offset, size_t step)
{
	return position(&offsets, offset, step) == step ||
	       position(&offsets, offset, 2 * step) == 2 * step;
}

void learn_offsets(struct offsets *offsets, struct prefix first, struct prefix second, size_t width)
{
	struct offsets trial = *offsets;
	const struct token *offset;

	offsets->count = COUNT_NOTHING;
	for (trial.column = 1; trial.column <= MAX_COLUMNS; trial.column++) {
		trial.first = offset_in(first, trial.column);
		offset = offset_in(second, trial.column);
		if (!trial.first || !offset)
			break;
		trial.last = number_at(trial.first, 16).value;

		if (steps_by(trial, offset, width))
			trial.count = trial.only_order ? COUNT_ROWS : COUNT_BYTES;
		else if (steps_by(trial, offset, 1) ||
			 (!trial.last && number_at(offset, 16).value && !trial.only_order &&
			  offsets->count == COUNT_NOTHING))
			trial.count = COUNT_ROWS;
		else
			continue;
		if (trial.count >= offsets->count)
			*offsets = trial;
	}
}

uint32_t row_address(struct offsets *offsets, struct prefix prefix, uint32_t next)
{
	const struct token *offset;
	uint64_t value, last = offsets->last;

	offset = offsets->count >= COUNT_ROWS ? offset_in(prefix, offsets->column) : NULL;
	if (!offset)
		return next;
	value = number_at(offset, 16).value;
	offsets->last = value;

	/* Each block or segment may have been dumped by itself. */
	if (offsets->count == COUNT_BYTES) {
		if (value != number_at(offsets->first, 16).value)
			return position(offsets, offset, next);
		offsets->origin = next;
		return next % EDID_BLOCK ? NO_ADDRESS : next;
	}
	if (value == last && next <= 2 * EDID_HEADER_SIZE)
		offsets->count = COUNT_NOTHING;

	return value < last && next % EDID_BLOCK ? NO_ADDRESS : next;
}

/* Where the digits may be in <BLOCK1>, "Block 1", EDID_OVERRIDE,"1" and the kernel's "[01] BAD" */
static const char *block_digits(const struct token *token)
{
	static const char * const names[] = { "block", "edid_override" };
	static const char * const verdicts[] = { "] GOOD", "] BAD", "] ZERO" };
	const char *text = token->text;

	for (size_t i = 0; i < COUNT(verdicts) && token->length == 2; i++)
		if (!strncmp(text + 2, verdicts[i], strlen(verdicts[i])))
			return text;
	/* A closing tag opens no block, and extensions may be counted by themselves. */
	if (token->kind != TOKEN_WORD || (token[-1].text + 1 == text && text[-1] == '/') ||
	    !strncasecmp(token[-1].text, "ext", 3))
		return NULL;
	for (size_t i = 0; i < COUNT(names); i++)
		if (!strncasecmp(text, names[i], strlen(names[i])))
			return text + strlen(names[i]) + strspn(text + strlen(names[i]), " ,\"#[_");

	return NULL;
}

uint32_t block_address(const struct token *token, const struct token *end)
{
	uint32_t address = NO_ADDRESS;

	for (; token < end; token++) {
		const char *digits = block_digits(token);
		unsigned long block;
		char *rest;

		if (!digits || !isdigit((unsigned char)*digits))
			continue;
		block = strtoul(digits, &rest, digits == token->text ? 16 : 10);
		if (block < MAX_BLOCKS && !is_word_char(*rest))
			address = block * EDID_BLOCK;
	}

	return address;
}
