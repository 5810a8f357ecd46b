/* SPDX-License-Identifier: GPL-2.0-only */
/* The addresses that a text gives its rows. They catch what checksums cannot: a wrong order. */
#ifndef OFFSETS_H
#define OFFSETS_H

#include "input/line.h"

#define NO_ADDRESS	UINT32_MAX

struct offsets {
	enum { COUNT_UNKNOWN, COUNT_NOTHING, COUNT_ROWS, COUNT_BYTES } count;
	bool only_order;	/* rows are picked from ragged lines, whose numbers may skip */
	size_t column;		/* which of a prefix's numbers it is, from 1 */
	const struct token *first;
	uint64_t last;
	uint32_t origin;	/* the address at which they last started again */
	unsigned int wrong_radixes;
};

/* Number @column among those of @prefix, or NULL. */
const struct token *offset_in(struct prefix prefix, size_t column);

/* The second row shows what is counted. @width is the first row's, in bytes. */
void learn_offsets(struct offsets *offsets, struct prefix first, struct prefix second,
		   size_t width);

/* The address of the row after @prefix, or NO_ADDRESS. In due order it would be @next. */
uint32_t row_address(struct offsets *offsets, struct prefix prefix, uint32_t next);

/* The address of the last block that the tokens from @token to @end name, or NO_ADDRESS. */
uint32_t block_address(const struct token *token, const struct token *end);

#endif
