/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A listing: a file's bytes in rows of one shape, as xxd, hexdump and od print them. It knows
 * nothing of EDIDs. It may be longer than the tokens at hand, so it is read from the characters.
 */
#ifndef LISTING_H
#define LISTING_H

#include "input/reading.h"
#include "input/scan.h"

/* The bytes in the narrowest row */
#define LEAST_WIDTH	8

/* Where a walk through the rows has come to */
struct progress {
	const char *end;	/* of the last full row */
	size_t rows;
	size_t size;		/* in bytes */
	size_t repeated;	/* those of them that a "*" stands for */
	size_t padding;		/* those of them that only fill the last word */
};

struct listing {
	/* The first row */
	const char *line;
	const char *start;
	size_t indent;		/* characters before its offset */
	uint64_t address;
	bool has_column;	/* of characters */
	/* Every row */
	unsigned int offset_radix;	/* 0 if there are no offsets */
	unsigned int radix;
	size_t digits;		/* in a word */
	size_t word_size;
	size_t width;		/* in bytes */
	size_t spacing;		/* the widest gap between words */
	bool joined;		/* all stand on one line */
	size_t may_repeat;	/* bytes */
	struct progress whole;
};

static inline bool are_alike(const struct token *first, const struct token *second)
{
	return first->kind == TOKEN_NUMBER && second->kind == TOKEN_NUMBER &&
	       first->length == second->length;
}

/* A quick test: the shorter the words, the more of them a row must have. */
static inline bool may_open_listing(const struct token *token)
{
	return token->length >= 2 * LEAST_WIDTH ||
	       (are_alike(token, token + 1) &&
		(token->length >= LEAST_WIDTH || are_alike(token, token + 2)));
}

/* False if no row begins at @token. Its "*" lines may stand for @may_repeat bytes. */
bool measure_listing(struct listing *listing, const struct token *token, size_t may_repeat);

/* Pass the rows within the first @limit bytes. Their words go to @reading, unless that is NULL. */
struct progress walk_listing(const struct listing *listing, size_t limit, struct reading *reading);

#endif
