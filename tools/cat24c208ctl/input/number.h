/* SPDX-License-Identifier: GPL-2.0-only */
/* What a token is worth. A number that names no radix has the one that its reader gives it. */
#ifndef NUMBER_H
#define NUMBER_H

#include "input/scan.h"

struct number {
	const struct token *next;	/* NULL if this is no number */
	const char *digits;
	uint64_t value;			/* two's complement, if negative */
	uint32_t count;			/* of digits */
	uint8_t radix;
	bool marked;			/* it names its radix */
	bool huge;			/* beyond @value */
};

/* With @radix 0, only those that name theirs are numbers. */
struct number convert_number(const struct token *token, unsigned int radix);

/* The same, without the work where the scanner's value stands. */
static inline struct number number_at(const struct token *token, unsigned int radix)
{
	if (token->kind != TOKEN_NUMBER && *token->text != '-')
		return (struct number){ };
	if (token->kind != TOKEN_NUMBER || token->count > 16 || (token->radix ?: radix) != 16)
		return convert_number(token, radix);

	return (struct number){
		token + 1, token->text + token->mark, token->value, token->count, 16,
		.marked = token->radix,
	};
}

/* Past one character of a string, or its escape sequence, or NULL if that gives no byte. */
const char *string_byte(const char *text, uint8_t *byte);

#endif
