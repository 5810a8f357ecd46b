// SPDX-License-Identifier: GPL-2.0-only
#include <ctype.h>
#include <string.h>

#include "input/number.h"

/* The scanner's value is whole up to this many digits. */
#define SCANNED_DIGITS	16
/* More digits than these leave no trace in a value. */
#define MAX_DIGITS	64

struct number number_at(const struct token *token, unsigned int radix)
{
	bool negative = radix == 10 && *token->text == '-' && token[1].text == token->text + 1;
	struct number number;
	const char *digit;
	size_t left;

	token += negative && token->kind == TOKEN_SIGN;
	if (token->kind != TOKEN_NUMBER || token->top >= (token->radix ?: radix))
		return (struct number){ };
	number = (struct number){
		token + 1, token->text + token->mark, token->value, token->count,
		token->radix ?: radix, .marked = token->radix,
	};
	if (number.radix == 16 && number.count <= SCANNED_DIGITS && !negative)
		return number;

	/* Among bare hex, 0b11, 'd1' and b"0011" are hex too. */
	if (radix == 16 && number.radix != 16) {
		digit = token->text + (token->text[0] == '\'' ? 1 : token->text[1] == '"' ? 2 : 0);
		left = strspn(digit, HEX_DIGITS);
		if (digit + left != number.digits + number.count || is_word_char(digit[left]))
			return (struct number){ };
		number = (struct number){ token + 1, digit, .count = left, .radix = 16 };
	}

	number.value = 0;
	number.huge = number.count > MAX_DIGITS;
	left = number.huge ? MAX_DIGITS : number.count;
	for (digit = number.digits + number.count - left; left; digit++) {
		if (*digit == '_')
			continue;
		number.huge |= __builtin_mul_overflow(number.value, number.radix, &number.value);
		number.huge |= __builtin_add_overflow(number.value, digit_value(*digit),
						      &number.value);
		left--;
	}
	if (negative)
		number.value = -number.value;

	return number;
}

static const char *escaped_number(const char *text, unsigned int radix, int most, uint8_t *byte)
{
	unsigned int value = 0;
	int count = 0;

	while (count < most && digit_value(text[count]) < radix)
		value = value * radix + digit_value(text[count++]);
	*byte = value;

	return count && value <= UINT8_MAX ? text + count : NULL;
}

const char *string_byte(const char *text, uint8_t *byte)
{
	static const char names[] = "abefnrtv\\\"'?$", meanings[] = "\a\b\033\f\n\r\t\v\\\"'?$";

	if (*text != '\\') {
		*byte = *text;
		return isascii(*text) && isprint(*byte) ? text + 1 : NULL;
	}

	text++;
	if (is_one_of(*text, names)) {
		*byte = meanings[strchr(names, *text) - names];
		return text + 1;
	}
	if (is_one_of(*text, "xXu"))
		return escaped_number(text + 1, 16, *text == 'u' ? 4 : 2, byte);

	return escaped_number(text, 8, 3, byte);
}
