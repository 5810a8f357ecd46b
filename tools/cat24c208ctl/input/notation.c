// SPDX-License-Identifier: GPL-2.0-only
#include <ctype.h>
#include <string.h>
#include <sys/param.h>

#include "input/header.h"
#include "input/notation.h"

#define SEPARATORS	",+&\\" QUOTES
/* These part numbers only if they do so in the header. */
#define RARE_SEPARATORS	":;-|%#"

static size_t digits_in_byte(unsigned int radix)
{
	return radix == 16 ? 2 : radix == 2 ? 8 : 0;
}

/* Bare digits must be as many as in the header, or offsets and prose would pass for data. */
static bool is_like_header(const struct notation *notation, const struct number *number)
{
	size_t full = digits_in_byte(notation->radix) * notation->format.size;

	if (notation->stream)
		return number->radix == notation->radix &&
		       (number->radix == 16 || !(number->count % 4)) &&
		       (!notation->format.swapped || number->count == notation->first.count);
	if (number->marked)
		return !notation->radix || notation->radix == 10;

	return !full || number->count == full ||
	       (number->count < full && notation->first.count < full);
}

static void add_stream(struct reading *reading, const struct number *number, bool swapped)
{
	size_t from = reading->digits / 2, bits = number->radix == 16 ? 4 : 1;
	const char *digit = number->digits;
	unsigned int value = 0;

	for (size_t done = 0; done < number->count; digit++) {
		if (*digit == '_')
			continue;
		value = value << bits | digit_value(*digit);
		if (!(++done * bits % 4))
			add_digit(reading, value & 0xf);
	}

	if (swapped)
		reverse_bytes(reading->data + from, reading->digits / 2 - from);
}

static bool add_number(const struct notation *notation, struct reading *reading,
		       const struct number *number)
{
	if (!number->next || !is_like_header(notation, number))
		return false;
	if (!notation->stream)
		return !number->huge && add_word(reading, number->value, notation->format);
	add_stream(reading, number, notation->format.swapped);

	return true;
}

/* Add the notations in which @first, read in @radix, may be the start of a header. */
static struct notation *guess_words(struct notation *next, const struct number *first,
				    unsigned int radix)
{
	/* The header's first word, in each of the word formats */
	static const uint64_t openings[WORD_FORMATS] = {
		0, 0x00ff, 0xff00, 0x00ffffff, 0xffffff00, 0x00ffffffffffff00, 0x00ffffffffffff00,
	};
	size_t per_byte = digits_in_byte(radix), size = per_byte ? first->count / per_byte : 0;

	if (per_byte && first->count > per_byte && !strncmp(first->digits, "00", 2))
		*next++ = (struct notation){ *first, { size, false }, radix, .stream = true };
	if (size > EDID_HEADER_SIZE && first->value == openings[WORD_FORMATS - 1])
		*next++ = (struct notation){ *first, { size, true }, radix, .stream = true };

	for (size_t i = 0; i < WORD_FORMATS; i++) {
		struct word_format format = word_formats[i];

		/* Whole words of bare digits, the highest first, are a stream. */
		if (first->value != openings[i] ||
		    (i && !format.swapped && first->count == per_byte * format.size))
			continue;
		*next = (struct notation){ *first, format, .radix = radix };
		next += is_like_header(next, first);
	}

	return next;
}

/* The number that follows in the same row, or that is alone on the next line; or NULL. */
static const struct token *neighbour(const struct token *token)
{
	const struct token *next = token + 1;

	/* After a blank, a sign may open a comment. */
	while (next->kind == TOKEN_SIGN && is_one_of(*next->text, ",.:=;[") &&
	       !isblank(next->text[-1]))
		next++;
	/* Straight after a number, a dash is no sign. */
	if (*next->text == '-' && is_one_of(next->text[-1], " \t,") && number_at(next, 10).next)
		return next;
	/* A number that is alone on its line is no offset. */
	if (next->kind == TOKEN_NEWLINE && ends_line(token - 1) && next[1].kind == TOKEN_NUMBER)
		next += ends_line(next + 2);

	return next->kind == TOKEN_NUMBER ? next : NULL;
}

/* Six ones follow the header's zero. */
static bool ends_too_soon(const struct token *zero, const struct token *ones)
{
	const struct token *next = zero->value ? NULL : neighbour(ones + (*ones->text == '-'));

	return next && !may_be_ones(next);
}

size_t guess_notations(const struct token *token, struct notation list[MAX_NOTATIONS])
{
	static const unsigned int radixes[] = { 0, 10, 16, 8, 2 };
	bool is_short = token->kind == TOKEN_NUMBER && token->count <= 2;
	const struct token *ones = is_short ? neighbour(token) : NULL;
	struct notation *next = list;

	/* Most tokens fail at once: a short number must be 0 or 0xff, and ones must follow. */
	if (token->kind != TOKEN_NUMBER && *token->text != '-')
		return 0;
	if (is_short && token->value && token->value != 0xff)
		return 0;
	if (ones && (!may_be_ones(ones) || ends_too_soon(token, ones)))
		return 0;
	/* A number that names no radix may have any in which its digits exist. */
	for (size_t i = 0; i < COUNT(radixes); i++) {
		struct number first;

		if (!token->radix && token->top >= radixes[i])
			continue;
		/* C's lists may be decimal and octal at once. */
		if (ones && *ones->text != '0' &&
		    (uint8_t)number_at(ones, radixes[i]).value != 0xff)
			continue;
		first = number_at(token, radixes[i]);
		if (first.next)
			next = guess_words(next, &first, radixes[i]);
	}

	return next - list;
}

/* The radix in which @token is 0xff: 0 if it names its own, and -1 if there is none. */
static int radix_of_ones(const struct token *token)
{
	if (token->value == 0xff)
		return token->radix ? 0 : 16;
	if (token->radix)
		return -1;

	return token->value == 0x255 ? 10 : token->value == 0x377 ? 8 : -1;
}

bool guess_damaged_notation(const struct token *token, struct notation *notation)
{
	const struct token *word = token, *ones = NULL;
	size_t wrong = 0;

	for (size_t i = 0; i < EDID_HEADER_SIZE; i++) {
		if (word->kind != TOKEN_NUMBER)
			return false;
		if (edid_header[i] && radix_of_ones(word) >= 0)
			ones = word;
		else if ((edid_header[i] || word->value) &&
			 ++wrong > EDID_HEADER_SIZE - NEARLY_A_HEADER)
			return false;
		word += word[1].kind == TOKEN_SIGN && *word[1].text == ',' ? 2 : 1;
	}
	/* No vendor's id begins with ones, but erased memory goes on with them. */
	if (!ones || (word->kind == TOKEN_NUMBER && radix_of_ones(word) >= 0))
		return false;

	*notation = (struct notation){
		.format = word_formats[0], .radix = radix_of_ones(ones), .headless = true,
	};
	notation->first = number_at(token, notation->radix);

	return notation->first.next && is_like_header(notation, &notation->first) &&
	       notation->first.value <= UINT8_MAX;
}

/* A list that is not padded with zeros may be C's, with its octal numbers and characters. */
struct number literal_at(const struct notation *notation, const struct token *token)
{
	const struct number *first = &notation->first;
	const char *text = token->text, *end;
	uint8_t byte;

	if (notation->radix != 10 || (!first->marked && first->count > 1 && *text != '\''))
		return number_at(token, notation->radix);

	end = *text == '\'' && *first->next->text != '\'' ? string_byte(text + 1, &byte) : NULL;
	if (end && *end == '\'' && token->kind != TOKEN_END)
		return (struct number){ token_from(token, end + 1), text, byte, .count = 1 };

	return number_at(token, *text == '0' ? 8 : 10);
}

/* Past one separator, or NULL. @gap is the token after the last number. */
static const struct token *skip_separator(const struct notation *notation, const struct token *gap,
					  const struct token *token, bool in_header)
{
	const char *text = token->text;

	if (token->kind != TOKEN_SIGN)
		return NULL;
	if (is_one_of(*text, SEPARATORS) || (*text == '.' && is_one_of(*gap->text, QUOTES)))
		return token + 1;
	/* A cast, as Java needs for each byte above 127 */
	if (*text == '(' && isalpha((unsigned char)text[1]) && is_word(token + 1))
		return token[2].kind == TOKEN_SIGN && *token[2].text == ')' ? token + 3 : NULL;
	if (line_comment(text) && isblank((unsigned char)text[-1]))
		return NULL;

	return is_one_of(*text, in_header ? RARE_SEPARATORS : notation->separators) ? token + 1 :
										      NULL;
}

/* The number after @gap, and in @step how many characters on it stands. */
static struct number next_number(struct notation *notation, const struct token *gap,
				 bool in_header, size_t *step)
{
	const char *end = gap[-1].text + gap[-1].length;
	struct number number = { };
	const struct token *token;

	for (token = gap; token; token = skip_separator(notation, gap, token, in_header)) {
		token = skip_comments(token);
		/* Straight after a number, a dash is no sign. */
		if (is_word(token) || *token->text == '\'' ||
		    (*token->text == '-' && token->text > end))
			number = literal_at(notation, token);
		if (number.next)
			break;
	}

	/* Strings are joined to strings, and not to a line's number before them. */
	if (!token || (notation->stream && !notation->first.marked &&
		       is_one_of(number.digits[-1], QUOTES) && !is_one_of(*end, QUOTES) &&
		       end[-1] != '"'))
		return (struct number){ };

	for (; in_header && (gap = skip_comments(gap)) < token; gap++)
		if (is_one_of(*gap->text, RARE_SEPARATORS) &&
		    !strchr(notation->separators, *gap->text))
			notation->separators[strlen(notation->separators)] = *gap->text;
	*step = token->text - end;

	return number;
}

bool words_follow(const struct token *token)
{
	for (int i = 0; i < MAX_TAIL; i++, token++) {
		token = skip_comments(token);
		if (ends_line(token) || *token->text == '*' || line_comment(token->text))
			break;
		if (is_word(token))
			return true;
	}

	return false;
}

/* The header's first byte is not printable, so a column opens with a stand-in for it. */
static bool opens_column(const struct token *token)
{
	token = skip_comments(token);
	if (token->kind == TOKEN_SIGN && is_one_of(*token->text, "|>[;*"))
		token = skip_comments(token + 1);

	return is_one_of(*token->text, ".?") || !isascii(*token->text);
}

/* A spreadsheet's row may have a remark in the cell after its value. */
static bool opens_remark(const struct token *token)
{
	token += *token->text == '"';
	if (*token->text != ',' && token->text[-1] != '\t')
		return false;

	return words_follow(token);
}

static bool is_before_column(const struct notation *notation, const struct token *end)
{
	if (notation->headless)
		return notation->stream ? !ends_line(end) : opens_column(end);

	return opens_column(end) || (notation->width < HEADER_DIGITS && opens_remark(end));
}

/* The row began at digit @start, and the next number stands @step characters on. */
static bool may_grow(const struct notation *notation, const struct reading *reading, size_t start,
		     size_t step)
{
	size_t digits = reading->digits - start;

	/* The column of characters may itself look like numbers. */
	if (notation->has_column && (digits >= notation->width || step > notation->spacing))
		return false;
	/* With no header, the column may open with anything; the usual row of 16 bytes shows it. */
	if (notation->headless)
		return start || digits != LONG_ROW_DIGITS || step <= notation->spacing;

	/* A later row that spoils the header is still read on, or its rest would pass for it. */
	return start >= HEADER_DIGITS || (start && digits < LONG_ROW_DIGITS) ||
	       may_be_edid(reading);
}

const struct token *take_row(struct notation *notation, struct reading *reading,
			     const struct token *token)
{
	size_t start = reading->digits, step = 0, complete = is_complete(reading) ? start : 0;
	struct number number = literal_at(notation, token);
	const struct token *end = NULL, *complete_end = NULL;

	while (may_grow(notation, reading, start, step) && add_number(notation, reading, &number)) {
		end = number.next;
		if (!(reading->digits % BLOCK_DIGITS) && is_complete(reading) &&
		    ends_sound(reading)) {
			complete = reading->digits;
			complete_end = end;
		}
		if (!start) {
			notation->words++;
			notation->spacing = MAX(step, notation->spacing);
		}
		number = next_number(notation, end, !start && reading->digits <= HEADER_DIGITS &&
				     notation->format.size < EDID_HEADER_SIZE, &step);
	}
	if (end && !start) {
		notation->width = reading->digits;
		notation->has_column = is_before_column(notation, end);
	}

	/* After a complete EDID, numbers that lead into words belong to those. */
	if (!end || !complete || reading->digits - complete >= BLOCK_DIGITS ||
	    notation->has_column || !words_follow(end))
		return end;
	reading->digits = complete;

	return complete_end;
}
