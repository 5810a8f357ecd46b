// SPDX-License-Identifier: GPL-2.0-only
/*
 * A ROM's contents, address by address:
 *
 *	9'h005: data = 8'hff;	when 5 => data <= x"ff";	x"ff" when 5,
 *	rom[5] = 0xff;		1 to 6 => x"ff",		others => x"00"
 *	[1..6] : FF;  (MIF)	@5 ff ff 00  ($readmemh)
 */
#include <ctype.h>
#include <string.h>
#include <sys/param.h>

#include "alloc.h"
#include "input/gather.h"
#include "input/header.h"
#include "input/number.h"

/* These keep the work for each entry bounded. */
#define MAX_GAP		64		/* tokens between two entries */
#define MAX_RANGE	1024		/* words */
#define MAX_SPREAD	(1 << 20)	/* words in all of a file's ranges */

/* VHDL's bits stand in quotes, and so do JSON's keys. */
#define LEAST_BITS	5
/* No more words than this look like hex at the start of a sentence. */
#define PROSE_WORDS	3

struct cell {
	uint64_t value;
	struct run run;		/* whose address counts words */
};

struct table {
	struct workspace *work;
	const struct token *at;
	const char *end;	/* of the last entry */
	size_t count;		/* of cells */
	unsigned int address_radix;
	unsigned int data_radix;
	bool is_mif;
	size_t shape;
};

struct entry {
	uint64_t first;
	uint64_t last;
	uint64_t value;
	bool is_default;
	size_t shape;	/* differs between ways to write one */
};

static void move_to(struct table *table, const struct token *token)
{
	token = skip_comments(token);
	if (token->kind == TOKEN_NEWLINE)
		while (token->kind != TOKEN_END && is_one_of(*token->text, LINE_BREAK))
			token = skip_comments(token + 1);
	table->at = token;
}

/* Pass the first of the @signs, parted by blanks, that comes next. Counts from 1. */
static size_t take_sign(struct table *table, const char *signs)
{
	const char *text = table->at->text;

	if (!is_one_of(tolower((unsigned char)*text), signs))
		return 0;
	for (size_t n = 1, len; *signs; n++, signs += len + !!signs[len]) {
		for (len = 1; signs[len] > ' ';)
			len++;
		if (tolower((unsigned char)*text) != *signs || strncasecmp(text, signs, len) ||
		    (is_word_char(*signs) && is_word_char(text[len])))
			continue;
		move_to(table, token_from(table->at, text + len));
		return n;
	}

	return 0;
}

static bool take_number(struct table *table, unsigned int radix, uint64_t *value)
{
	bool quoted = *table->at->text == '"' && table->at->kind == TOKEN_SIGN;
	struct number number = number_at(table->at + quoted, quoted ? 2 : radix);

	if (quoted && number.count < LEAST_BITS)
		number = number_at(table->at + 1, radix);
	if (!number.next || number.huge ||
	    (quoted && (*number.next->text != '"' || number.next->kind != TOKEN_SIGN)))
		return false;
	move_to(table, number.next + quoted);
	*value = number.value;

	return true;
}

static bool take_addresses(struct table *table, struct entry *entry)
{
	const struct token *token = table->at + (*table->at->text == '"');
	uint64_t first, last;

	entry->is_default = token->kind == TOKEN_WORD && take_sign(table, "default others");
	if (entry->is_default)
		return true;
	/* Zeros in front make it a dump's offset, in any radix; those in quotes may be bits. */
	if (!take_number(table, table->address_radix, &first) ||
	    (!table->is_mif && !token->radix && token->count > 1 && *token->text == '0' &&
	     (token->count < LEAST_BITS || token->top > 1 || token->text[token->length] != '"')))
		return false;
	last = first;
	if (take_sign(table, "... .. to downto") &&
	    !take_number(table, table->address_radix, &last))
		return false;
	entry->first = MIN(first, last);
	entry->last = MIN(MAX(first, last), entry->first | (MAX_RANGE - 1));
	take_sign(table, "] )");

	return true;
}

/* "data =", as in an arm of a case */
static bool take_target(struct table *table)
{
	const struct token *start = table->at;

	take_sign(table, "begin");
	if (is_word(table->at)) {
		table->at = skip_comments(table->at + 1);
		if (take_sign(table, "<= := ="))
			return true;
	}
	table->at = start;

	return false;
}

/* A MIF's entry that is cut short runs into the next one's address, and a log's time into words. */
static bool runs_on(struct table table)
{
	uint64_t value;

	while (take_number(&table, table.data_radix, &value))
		;

	return *table.at->text == ':' || (table.at->kind == TOKEN_WORD && !ends_line(table.at - 1));
}

static bool take_entry(struct table *table, struct entry *entry)
{
	const struct token *start = table->at;
	const char *closers;

	entry->shape = 1;
	if (take_number(table, table->data_radix, &entry->value) && take_sign(table, "when")) {
		take_target(table);
		return take_addresses(table, entry);
	}

	table->at = start;
	if (!take_addresses(table, entry))
		return false;
	closers = *table->at->text == '?' ? ":" : ";,)}";
	entry->shape = 2 * take_sign(table, "=> <= := : = ?");
	if (!entry->shape)
		return false;
	entry->shape += take_target(table);
	if (!take_number(table, table->data_radix, &entry->value))
		return false;
	if (table->is_mif)
		return !runs_on(*table);

	return is_one_of(*table->at->text, closers) || line_comment(table->at->text);
}

static void add_cell(struct table *table, uint64_t address, uint64_t value, enum run_kind kind)
{
	if (!table->work->cells)
		table->work->cells = allocated(calloc(MAX_RUNS, sizeof(struct cell)));
	if (table->count < MAX_RUNS)
		table->work->cells[table->count++] =
			(struct cell){ value, { address, 0, table->at[-1].line, kind } };
	table->end = table->at->text;
}

/* In a MIF, further values go to the next addresses, or repeat over the range. */
static void store(struct table *table, const struct entry *entry)
{
	/* No block opens with equal bytes, so such a range is a default for later entries. */
	bool fills = entry->last > entry->first && !(entry->first % EDID_BLOCK);
	enum run_kind kind = entry->is_default ? RUN_DEFAULT : fills ? RUN_FILL : RUN_DATA;
	uint64_t count = 1, value;

	table->shape = entry->shape;
	add_cell(table, entry->first, entry->value, kind);
	while (table->is_mif && take_number(table, table->data_radix, &value))
		add_cell(table, entry->first + count++, value, RUN_DATA);

	for (uint64_t i = count; !entry->is_default && i <= entry->last - entry->first &&
	     table->work->spread < MAX_SPREAD; i++, table->work->spread++)
		add_cell(table, entry->first + i, table->work->cells[table->count - count].value,
			 kind);
}

static bool take_mif_setting(struct table *table)
{
	static const unsigned int radixes[] = { 0, 2, 8, 10, 10, 16 };
	const struct token *start = table->at;
	size_t key = start->length >= strlen("content") ?
			     take_sign(table, "address_radix data_radix content") : 0;

	if (!key || !take_sign(table, key == 3 ? "begin" : "=")) {
		table->at = start;
		return false;
	}
	if (!table->is_mif) {
		table->is_mif = true;
		table->address_radix = 16;
		table->data_radix = 16;
	}
	if (key < 3)
		*(key == 1 ? &table->address_radix : &table->data_radix) =
			radixes[take_sign(table, "bin oct dec uns hex")];

	return true;
}

/* Returns how far it has looked, so that no text is searched twice. */
static const struct token *read_entries(struct table *table)
{
	const struct token *start = table->at, *token;
	struct entry entry = { };
	const char *end;

	for (int gap = 0; (token = table->at)->kind != TOKEN_END && gap < MAX_GAP;) {
		if (take_mif_setting(table)) {
			if (table->shape)
				break;
			continue;
		}
		if (take_entry(table, &entry)) {
			if (table->shape && entry.shape != table->shape)
				break;
			store(table, &entry);
			gap = 0;
			continue;
		}
		table->at = token;
		if (token == start || (table->is_mif && take_sign(table, "end")))
			break;

		end = *token->text == ';' ? token->text : comment_end(token->text);
		if (table->is_mif && *token->text == '%')
			end = (strchr(token->text + 1, '%') ?: token->text) + 1;
		gap += end == token->text && token->kind != TOKEN_NEWLINE;
		table->at = token_from(token + 1, end);
	}

	return token;
}

/* Such as "be careful" */
static bool opens_prose(const struct token *token)
{
	for (int i = 0; i < PROSE_WORDS && number_at(token, 16).next; i++)
		token = skip_comments(token + 1);

	return is_word(token) && !number_at(token, 16).next;
}

static void read_readmem(struct table *table)
{
	uint64_t address = 0;
	size_t digits = 0;

	while (table->at->kind != TOKEN_END) {
		const struct token *token = table->at;
		const char *end = comment_end(token->text);
		struct number number = number_at(token + (*token->text == '@'), 16);

		if (end > token->text || is_one_of(*token->text, LINE_BREAK)) {
			table->at = token_from(token + 1, end);
			continue;
		}
		if (!number.next || number.huge)
			return;
		if (*token->text != '@' &&
		    ((digits && number.count != digits) || opens_prose(token)))
			return;

		table->at = number.next;
		if (*token->text == '@') {
			address = number.value;
		} else {
			digits = number.count;
			add_cell(table, address++, number.value, RUN_DATA);
		}
	}
}

/* The words are bytes, unless the header at the lowest address shows them to be wider. */
static struct word_format find_format(const struct table *table, struct reading *scratch)
{
	const struct cell *cells = table->work->cells, *end = cells + table->count, *cell;
	uint64_t words[VERSION_BYTE / 2 + 1] = { };
	uint32_t lowest = UINT32_MAX;

	for (cell = cells; cell < end; cell++)
		if (cell->run.kind != RUN_DEFAULT)
			lowest = MIN(lowest, cell->run.address);
	for (cell = cells; cell < end; cell++)
		if (cell->run.kind != RUN_DEFAULT && cell->run.address - lowest < COUNT(words))
			words[cell->run.address - lowest] = cell->value;

	for (size_t i = 1; i < WORD_FORMATS && words[0]; i++) {
		scratch->digits = 0;
		for (size_t n = 0; n < COUNT(words) && may_be_edid(scratch); n++)
			add_word(scratch, words[n], word_formats[i]);
		if (is_edid(scratch, word_formats[i]))
			return word_formats[i];
	}

	return word_formats[0];
}

bool gather_table(struct reading *reading, const struct token *token, struct workspace *work)
{
	struct table table = { work, token, .address_radix = 10, .data_radix = 10 };
	const struct token *next = token[1].kind == TOKEN_NEWLINE ? token + 2 : token + 1;
	struct word_format format;

	/* Most numbers are in rows or lists. */
	if (token->text < work->no_table || *next->text == ',' ||
	    (token->kind == TOKEN_NUMBER && next->kind == TOKEN_NUMBER))
		return false;
	if (*token->text == '@' && token[1].text == token->text + 1)
		read_readmem(&table);
	else
		table.at = read_entries(&table);
	work->no_table = table.at->text;
	/* Fewer hold no block, even in the widest words. */
	if (table.count < EDID_BLOCK / sizeof(uint64_t))
		return false;

	format = find_format(&table, reading);
	reading_begin(reading, token->line);
	reading->again = table.is_mif ? AGAIN_OVERRIDES : AGAIN_NEW_IMAGE;
	reading->end = table.end;
	for (const struct cell *cell = work->cells; cell < work->cells + table.count; cell++) {
		struct run run = cell->run;

		run.address *= format.size;
		run.start = reading->digits / 2;
		add_run(reading, run);
		add_word(reading, cell->value, format);
	}

	return true;
}
