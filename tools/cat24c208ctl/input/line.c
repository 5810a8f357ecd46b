// SPDX-License-Identifier: GPL-2.0-only
#include <ctype.h>
#include <string.h>

#include "input/line.h"

/* The characters that may come before a row's data. This keeps the work for each word bounded. */
#define MAX_PREFIX	256
/* More like numbers than these before a header are other data, and no part of a prefix. */
#define MAX_LEADING	6

#define SHORTEST_RULER	4
/* Lines that a header may take, with a blank one or a comment after each byte */
#define HEADER_LINES	32
#define HEADER_STRAYS	4

/* The like number that stands straight before @token in a list, or NULL. */
static const struct token *number_before(const struct token *token)
{
	bool has_comma = token[-1].kind == TOKEN_SIGN && *token[-1].text == ',';
	const struct token *last = token - 1 - has_comma;

	return last->kind == TOKEN_NUMBER && last->length == token->length ? last : NULL;
}

struct prefix prefix_of(const struct token *row)
{
	const struct token *start = row, *first = row;
	size_t count = 0;

	while (!ends_line(start - 1))
		if (row->text - (--start)->text > MAX_PREFIX)
			return (struct prefix){ row, row };
	for (; number_before(first); count++)
		first = number_before(first);

	return (struct prefix){ start, count > MAX_LEADING ? first : row };
}

/* A dump may stand inside a comment. Each sign of one in its prefix passes once on a line. */
static const struct token *next_word(const struct prefix *prefix, const struct notation *notation,
				     const struct token *line, const struct token *token)
{
	const char *model = prefix->start->text;

	for (; token = skip_comments(token), !ends_line(token); token++) {
		const char *text = token->text;
		/* A block comment that is left here has no end. */
		size_t sign = text[0] == '/' && text[1] == '*' ? 2 : line_comment(text);

		if (sign)
			model = memmem(model, prefix->end->text - model, text, sign);
		if (text - line->text >= MAX_PREFIX || !model)
			break;
		model += !!sign;
		/* An "@" opens an address, which is no data. */
		if (is_word(token) || *text == '@' || literal_at(notation, token).next)
			return token;
	}

	return NULL;
}

const struct token *first_word(const struct prefix *prefix, const struct notation *notation,
			       const struct token *line)
{
	return next_word(prefix, notation, skip_comments(line), line);
}

const struct token *after_prefix(const struct prefix *prefix, const struct token *line)
{
	const struct token *model = prefix->start, *token = line;
	bool has_words = false, fits = true;

	for (; (model = skip_comments(model)) < prefix->end; model++) {
		has_words |= is_word(model);
		token = skip_comments(token);
		fits &= is_word(model) ? is_word(token) :
					 token->kind == TOKEN_SIGN && *model->text == *token->text;
		token += fits;
	}

	return !has_words ? line : fits ? token : NULL;
}

static bool is_label(const struct token *end)
{
	const char *text = end[-1].text + end[-1].length;

	return text[is_one_of(*text, ")]")] == ':';
}

const struct token *longest_row(const struct prefix *prefix, struct notation *notation,
				struct reading *reading, const struct token *line)
{
	const struct token *word = first_word(prefix, notation, line), *best = NULL, *end;
	size_t start = reading->digits, most = 0, score;

	for (line = word; word && most < LONG_ROW_DIGITS;
	     word = next_word(prefix, notation, line, end)) {
		end = take_row(notation, reading, word);
		score = reading->digits - start;
		reading->digits = start;
		if (!end)
			end = word + 1 + (*word->text == '@' && is_word(word + 1));
		if (!score || (score < PROSE_DIGITS && is_label(end)))
			continue;
		/* A short row ends its line; a time or a label's number does not. */
		if (!notation->has_column && !words_follow(end))
			score += PROSE_DIGITS;
		if (score >= most) {
			most = score;
			best = word;
		}
	}

	return best;
}

const struct token *next_line(const struct token *token, size_t limit, bool with_comments)
{
	for (; limit; limit--, token++) {
		token = with_comments ? skip_comments(token) : token;
		if (ends_line(token))
			return token->kind == TOKEN_END ? NULL : token + 1;
		with_comments &= !line_comment(token->text) || *token->text == ';';
	}

	return NULL;
}

bool is_star(const struct token *line, const struct token *next)
{
	while (--next > line && *next->text != '*')
		;

	return *next->text == '*' && next->text[1] != '/' && !words_follow(next + 1);
}

/* Where rows are short, each line must have one that carries the header on. */
static bool reads_as_header(struct reading *scratch, struct notation guess,
			    const struct token *token, bool by_prefix)
{
	const struct token *end, *line, *rest, *row;
	unsigned int strays = 0;
	struct prefix prefix;

	scratch->digits = 0;
	end = take_row(&guess, scratch, token);
	if (!end || !may_be_edid(scratch) || scratch->digits >= HEADER_DIGITS)
		return edid_has_header(scratch->data, scratch->digits / 2);
	if ((!guess.has_column && words_follow(end)) ||
	    !memchr(end->text, '\n', strnlen(end->text, MAX_TAIL)))
		return false;

	prefix = prefix_of(token);
	for (int lines = 0; lines < HEADER_LINES && scratch->digits < HEADER_DIGITS; lines++) {
		size_t digits = scratch->digits;

		line = next_line(end, MAX_TAIL, !guess.has_column);
		if (!line)
			return false;
		rest = by_prefix ? after_prefix(&prefix, line) : NULL;
		row = rest ? first_word(&prefix, &guess, rest) :
			     longest_row(&prefix, &guess, scratch, line);
		end = (row ? take_row(&guess, scratch, row) : NULL) ?: line;
		if (end == line && digits > 2 &&
		    is_star(line, next_line(line, MAX_TAIL, true) ?: line + 1))
			return true;
		if (may_be_edid(scratch))
			continue;
		/* Lines of text may stray in, but not a row like the others with another value. */
		if (!by_prefix || (rest && (guess.has_column || !words_follow(end))) ||
		    ++strays > HEADER_STRAYS)
			return false;
		scratch->digits = digits;
	}

	return scratch->digits >= HEADER_DIGITS;
}

/* In the middle of a list, what stands before the header is data, and no prefix. */
bool opens_header(struct reading *scratch, struct notation guess, const struct token *token)
{
	return reads_as_header(scratch, guess, token, true) ||
	       (!token->value && number_before(token) &&
		reads_as_header(scratch, guess, token, false));
}

bool has_header(struct reading *scratch, const struct token *line)
{
	struct notation list[MAX_NOTATIONS];

	for (size_t in_row = 0; !ends_line(line); line++) {
		in_row = line->count && line->length == line[-1].length ? in_row + 1 : 0;
		/* Of the numbers before a new dump's header, only an offset looks like it. */
		for (size_t i = in_row > 1 ? 0 : guess_notations(line, list); i--;)
			if (opens_header(scratch, list[i], line) &&
			    scratch->digits >= HEADER_DIGITS)
				return true;
	}

	return false;
}

bool may_have_row(const struct token *line)
{
	size_t digits = 0;

	for (; !ends_line(line) && digits < HEADER_DIGITS; line++)
		digits = line->kind == TOKEN_WORD ? 0 : digits + line->count;

	return digits >= HEADER_DIGITS;
}

bool is_condition(const struct token *line)
{
	return !strncmp(line->text, "#if", 3) || !strncmp(line->text, "#el", 3);
}

bool closes_list(const struct token *token)
{
	for (int i = 0; i < MAX_TAIL && token->kind != TOKEN_END; i++) {
		const char *end = comment_end(token->text);

		if (end == token->text && !is_one_of(*end, ",\n"))
			return is_one_of(*end, "}]");
		token = token_from(token + 1, end);
	}

	return false;
}

bool is_ruler(const struct token *line, size_t columns)
{
	size_t count = 0, next = 0;

	for (const struct token *t = line; !ends_line(t) && t - line < MAX_PREFIX; t++) {
		struct number hex = number_at(t, 16);

		if (!is_word(t))
			continue;
		if (count && hex.next && (hex.value == next || number_at(t, 10).value == next)) {
			count++;
			next++;
		} else {
			count = hex.next && hex.value <= 1;
			next = hex.value + 1;
		}
		if (count >= columns && count >= SHORTEST_RULER)
			return true;
	}

	return false;
}

unsigned int label_of(const struct token *token, const struct token *end)
{
	unsigned int hash = 0;

	for (const char *p = token->text; p < end->text; p++)
		if (isalpha((unsigned char)*p) && !isxdigit((unsigned char)*p))
			hash = 31 * hash + *p;

	return hash;
}
