// SPDX-License-Identifier: GPL-2.0-only
#include <ctype.h>
#include <string.h>
#include <sys/param.h>

#include "alloc.h"
#include "input/scan.h"

/* Tokens that a reader may count on, before and after the current one */
#define BEHIND		512
#define AHEAD		(1 << 18)
#define WINDOW		(5 * AHEAD / 2)

#define MAX_COMMENT	2048

/* Those that begin with an apostrophe are Verilog's, and may follow a width. */
static const struct marker {
	const char *before;
	unsigned int radix;
	char after;
} markers[] = {
	{ "0x", 16, 0 }, { "x\"", 16, '"' }, { "x'", 16, '\'' }, { "x", 16, 0 }, { "$", 16, 0 },
	{ "&h", 16, 0 }, { "16#", 16, '#' }, { "'h", 16, 0 }, { "'d", 10, 0 }, { "0o", 8, 0 },
	{ "'o", 8, 0 }, { "0b", 2, 0 }, { "b\"", 2, '"' }, { "'b", 2, 0 },
};

const char *comment_end(const char *text)
{
	if (text[0] != '/' || text[1] != '*')
		return line_comment(text) ? strchrnul(text, '\n') : text;

	for (const char *p = text + 2; *p && p - text < MAX_COMMENT; p++) {
		if (p[0] == '*' && p[1] == '/')
			return p + 2;
		if (p[0] == '/' && p[1] == '*')
			break;
	}

	return text;
}

const struct token *token_from(const struct token *token, const char *text)
{
	while (token->kind != TOKEN_END && token->text < text)
		token++;

	return token;
}

static const char *scan_digits(struct token *token, const char *text, unsigned int radix)
{
	unsigned int digit, count = 0, top = 0;
	uint64_t value = 0;

	token->mark = text - token->text;
	for (; (digit = digit_value(*text)) < radix || (*text == '_' && count); text++) {
		if (*text == '_')
			continue;
		value = value * radix + digit;
		top = MAX(top, digit);
		count++;
	}
	token->value = value;
	token->count = count;
	token->top = top;

	return text;
}

/* The end of a number in @radix, or NULL. C and Rust may add a type, as in 255UL and 0xffu8. */
static const char *end_marked(struct token *token, const char *end, unsigned int radix)
{
	if (tolower((unsigned char)end[0]) == 'u' && end[1] == '8')
		end += 2;
	while ((*end | 0x20) == 'u' || (*end | 0x20) == 'l')
		end++;
	token->radix = radix;

	return token->count && !is_word_char(*end) ? end : NULL;
}

static const char *scan_marked(struct token *token)
{
	const char *text = token->text, *width_end = text, *end;
	unsigned int radix;

	while (isdigit((unsigned char)*width_end) && width_end - text < 4)
		width_end++;

	for (const struct marker *marker = markers; marker < markers + COUNT(markers); marker++) {
		const char *at = *marker->before == '\'' ? width_end : text;

		if ((*at | 0x20) != (*marker->before | 0x20) ||
		    strncasecmp(at, marker->before, strlen(marker->before)))
			continue;
		end = scan_digits(token, at + strlen(marker->before), marker->radix);
		if (marker->after && *end++ != marker->after)
			continue;
		end = end_marked(token, end, marker->radix);
		if (end)
			return end;
	}

	end = scan_digits(token, text, 16);
	if (*end == 'h' || *end == 'H')
		return end_marked(token, end + 1, 16);

	if (!is_word_char(*end))
		return NULL;
	radix = *text == '0' ? 8 : 10;

	return end_marked(token, scan_digits(token, text, radix), radix);
}

/* The end of the number that @token is, or NULL. */
static const char *scan_number(struct token *token)
{
	const char *text = token->text, *end = scan_digits(token, text, 16), *marked;
	bool quoted = *end == '"' || *end == '\'';
	bool bare = token->count && !is_word_char(*end);

	/* Most numbers are bare, and "0b" is the only marker made of hex digits. */
	if (bare && !quoted && *end != '#' && (text[0] != '0' || (text[1] | 0x20) != 'b'))
		return end;
	if (!token->count && (*text | 0x20) != 'x' && *text != '$' && *text != '&' && *text != '\'')
		return NULL;
	marked = scan_marked(token);
	if (marked)
		return marked;
	token->radix = 0;
	scan_digits(token, text, 16);

	/* A word that runs into a quote is a string's prefix, as in b"00ff". */
	return bare && !(quoted && is_word_char(end[1])) ? end : NULL;
}

/* Returns where the next token may begin. */
static const char *scan_token(struct token *token)
{
	const char *text = token->text, *end = scan_number(token);

	if (text[0] == '/' && text[1] == '*' && comment_end(text) > text) {
		token->kind = TOKEN_COMMENT;
		token->length = comment_end(text) - text;
		return text + 1;
	}

	if (end) {
		token->kind = TOKEN_NUMBER;
	} else if (is_word_char(*text)) {
		token->kind = TOKEN_WORD;
		for (end = text; is_word_char(*end);)
			end++;
	} else {
		token->kind = *text == '\n' ? TOKEN_NEWLINE : TOKEN_SIGN;
		/* A line end or a tab that is spelt out is one sign, and so is foreign text. */
		end = text + 1 + (*text == '\\' && is_one_of(text[1], "nrt"));
		while (!isascii(*text) && !isascii(*end))
			end++;
	}
	token->length = end - text;

	return end;
}

static void fill_window(struct scanner *scanner)
{
	const char *text = scanner->text;
	struct token *token;

	for (token = scanner->end;; token++) {
		while (*text == ' ' || *text == '\t')
			text++;
		*token = (struct token){ .text = text, .line = scanner->line };
		if (!*text || token == scanner->window + WINDOW)
			break;
		scanner->line += *text == '\n';
		text = scan_token(token);
	}
	/* Readers may look one token past the last. */
	token[1] = token[0];
	scanner->text = text;
	scanner->end = token;
	scanner->refill = *text ? token - AHEAD : NULL;
}

/* Leave one kind of line end, and none of the blanks and colours that a copy picks up. */
static void simplify(char *text)
{
	static const char * const changes[][2] = {
		{ "\r\r\n", "\n" }, { "\r\n", "\n" }, { "\r", "\n" }, { "\f", "\n" },
		{ "\xc2\x85", "\n" }, { "\u2028", "\n" }, { "\x1a", " " }, { "\u00a0", " " },
		{ "\u2009", " " }, { "\u202f", " " }, { "\u3000", " " }, { "\u200b", "" },
		{ "\ufeff", "" },
	};
	char *out = text;
	size_t i;

	while (*text) {
		if (text[0] == '\033' && text[1] == '[') {
			text += 2 + strspn(text + 2, "0123456789;");
			text += !!isalpha((unsigned char)*text);
			continue;
		}

		for (i = 0; i < COUNT(changes); i++)
			if (*text == *changes[i][0] &&
			    !strncmp(text, changes[i][0], strlen(changes[i][0])))
				break;

		if (i == COUNT(changes)) {
			*out++ = *text++;
			continue;
		}
		text += strlen(changes[i][0]);
		out = mempcpy(out, changes[i][1], strlen(changes[i][1]));
	}
	*out = '\0';
}

const struct token *scan_begin(struct scanner *scanner, char *text)
{
	size_t room = MIN(strlen(text) + 1, WINDOW) + 2;
	struct token *window = allocated(malloc(room * sizeof(*window)));

	simplify(text);
	*window = (struct token){ .text = text };
	*scanner = (struct scanner){ window, window + 1, .text = text, .line = 1 };
	fill_window(scanner);

	return window + 1;
}

const struct token *scan_next(struct scanner *scanner, const struct token *token)
{
	if (++token != scanner->refill)
		return token;

	memmove(scanner->window + 1, token - BEHIND, (BEHIND + AHEAD) * sizeof(*token));
	scanner->end = scanner->window + 1 + BEHIND + AHEAD;
	fill_window(scanner);

	return scanner->window + 1 + BEHIND;
}
