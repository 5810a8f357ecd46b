/* SPDX-License-Identifier: GPL-2.0-only */
/* The first stage: from text to tokens. It knows nothing of EDIDs. */
#ifndef SCAN_H
#define SCAN_H

#include <ctype.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define COUNT(array)	(sizeof(array) / sizeof(*(array)))

#define QUOTES		"\"'"
#define HEX_DIGITS	"0123456789abcdefABCDEF"
/* What may stand between two lines' data, mail's quoting included */
#define LINE_BREAK	" \t\n>|"

enum token_kind {
	TOKEN_END,	/* on both sides of the tokens at hand */
	TOKEN_NEWLINE,
	TOKEN_SIGN,
	TOKEN_COMMENT,	/* all of C's block comment; as it may hold a dump, its tokens follow */
	TOKEN_WORD,
	TOKEN_NUMBER,
};

struct token {
	const char *text;
	uint64_t value;		/* of a number in its radix, or else in hex; the low bits */
	uint32_t length;
	uint32_t line;
	uint32_t count;		/* of a number's digits */
	uint8_t kind;
	uint8_t radix;		/* 0 unless the number names it */
	uint8_t mark;		/* characters before the digits */
	uint8_t top;		/* no digit is higher */
};

/* Tokens take far more room than their text, so only a window of them is at hand. */
struct scanner {
	struct token *window;	/* the caller frees it */
	struct token *end;
	const struct token *refill;
	const char *text;
	uint32_t line;
};

/* The first token. This changes @text, so that its lines end in '\n' and its blanks are ASCII. */
const struct token *scan_begin(struct scanner *scanner, char *text);

/* The token after @token. Other pointers to tokens are void afterwards. */
const struct token *scan_next(struct scanner *scanner, const struct token *token);

/* Past the comment of either kind at @text; @text itself if there is none. */
const char *comment_end(const char *text);

/* The first token, from @token on, that does not begin before @text. */
const struct token *token_from(const struct token *token, const char *text);

/* 16 for what is no hex digit */
static inline unsigned int digit_value(char digit)
{
	if (digit >= '0' && digit <= '9')
		return digit - '0';

	return (digit | 0x20) >= 'a' && (digit | 0x20) <= 'f' ? (digit | 0x20) - 'a' + 10 : 16;
}

static inline bool is_one_of(char c, const char *set)
{
	while (*set && *set != c)
		set++;

	return *set;
}

static inline bool is_word_char(char c)
{
	return isalnum((unsigned char)c) || c == '_';
}

/* The length of the sign that opens a comment to the line's end, or 0. */
static inline size_t line_comment(const char *text)
{
	if (*text == '/' || *text == '-')
		return text[1] == text[0] ? 2 : 0;

	return *text == '#' || *text == ';';
}

static inline const struct token *skip_comments(const struct token *token)
{
	while (token->kind == TOKEN_COMMENT)
		token = token_from(token, token->text + token->length);

	return token;
}

static inline bool is_word(const struct token *token)
{
	return token->kind >= TOKEN_WORD;
}

static inline bool ends_line(const struct token *token)
{
	return token->kind <= TOKEN_NEWLINE;
}

#endif
