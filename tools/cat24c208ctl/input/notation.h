/* SPDX-License-Identifier: GPL-2.0-only */
/* A row: numbers on one line that are written like those of the EDID's header. */
#ifndef NOTATION_H
#define NOTATION_H

#include "input/number.h"
#include "input/reading.h"

/* The characters that may follow a row's data. This keeps the work for each word bounded. */
#define MAX_TAIL	160

/* Fewer digits than this may be a word, such as "be" or "Ed". */
#define PROSE_DIGITS	8
/* This many digits are a row, and no part of a prefix. */
#define LONG_ROW_DIGITS	32

/* Each of five radixes may give two streams, and words in two orders. */
#define MAX_NOTATIONS	20

struct notation {
	struct number first;
	struct word_format format;
	unsigned int radix;		/* of numbers that name none; 0 if those are not data */
	bool stream;			/* a word has as many bytes as its digits make */
	bool headless;			/* the first bytes may be anything */
	/* What the first row shows */
	bool has_column;		/* of characters or remarks */
	char separators[8];
	size_t width;			/* in hex digits */
	size_t words;
	size_t spacing;			/* the widest step between words */
};

/* A quick test: 0xff in some radix, -1 or a character */
static inline bool may_be_ones(const struct token *token)
{
	return token->kind == TOKEN_NUMBER ? token->value >= 0xff : is_one_of(*token->text, "-'");
}

/* List the notations in which a header may begin at @token, and return their number. */
size_t guess_notations(const struct token *token, struct notation list[MAX_NOTATIONS]);

/* Whether a row of single bytes begins at @token with most of a header, and in what notation. */
bool guess_damaged_notation(const struct token *token, struct notation *notation);

/* Add the row at @token to @reading, and return the token after it; NULL if there is none. */
const struct token *take_row(struct notation *notation, struct reading *reading,
			     const struct token *token);

struct number literal_at(const struct notation *notation, const struct token *token);

/* Whether the line goes on with a word, comments aside. */
bool words_follow(const struct token *token);

#endif
