/* SPDX-License-Identifier: GPL-2.0-only */
/* Where the data begins on a line, given the line that has the EDID's header. */
#ifndef LINE_H
#define LINE_H

#include "input/notation.h"

/* What stands before a row: a log's prefix, quoting, a label, an offset */
struct prefix {
	const struct token *start;
	const struct token *end;
};

struct prefix prefix_of(const struct token *row);

/* The line's first word, or NULL if it has only punctuation and comments. */
const struct token *first_word(const struct prefix *prefix, const struct notation *notation,
			       const struct token *line);

/* What follows the same punctuation as in @prefix, with any words between; or NULL. */
const struct token *after_prefix(const struct prefix *prefix, const struct token *line);

/* The line's longest row, or NULL. @reading is left as it was. */
const struct token *longest_row(const struct prefix *prefix, struct notation *notation,
				struct reading *reading, const struct token *line);

/* NULL if there is none within @limit tokens. A comment may carry a line over several. */
const struct token *next_line(const struct token *token, size_t limit, bool with_comments);

/* Whether a header seems to begin at @token, or anywhere on @line. It is read into @scratch. */
bool opens_header(struct reading *scratch, struct notation guess, const struct token *token);
bool has_header(struct reading *scratch, const struct token *line);

/* Whether the line has more numbers close together than a log's message has. */
bool may_have_row(const struct token *line);

/* Whether the line before @next ends in the "*" of od and hexdump. */
bool is_star(const struct token *line, const struct token *next);

/* Whether the line is an #if, #else or the like, which lets a compiler choose between rows. */
bool is_condition(const struct token *line);

/* Whether the bracket that ends a list is the next thing from @token on. */
bool closes_list(const struct token *token);

/* Whether the line numbers @columns columns. */
bool is_ruler(const struct token *line, size_t columns);

/* What the letters from @token to @end say, as a number. Counters and times make no difference. */
unsigned int label_of(const struct token *token, const struct token *end);

#endif
