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
struct number number_at(const struct token *token, unsigned int radix);

/* Past one character of a string, or its escape sequence, or NULL if that gives no byte. */
const char *string_byte(const char *text, uint8_t *byte);

#endif
