// SPDX-License-Identifier: GPL-2.0-only
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "input/gather.h"
#include "input/pipeline.h"
#include "message.h"
#include "text.h"

struct pipeline {
	struct findings *findings;
	struct reading reading;
	struct workspace workspace;
	struct space space;
	bool raw;
	const char *resume;	/* the text before here is accounted for */
	const char *damaged;	/* the kind of record that ends the search, at @resume */
};

static int search_reading(struct pipeline *pipeline)
{
	pipeline->resume = pipeline->reading.end;

	return place(&pipeline->space, &pipeline->reading, find_edids, pipeline->findings);
}

static int search_at(struct pipeline *pipeline, const struct token *token)
{
	const struct findings *findings = pipeline->findings;
	size_t pieces = findings->pieces, whole = findings->whole;
	struct workspace *work = &pipeline->workspace;
	struct reading *reading = &pipeline->reading;
	bool found;
	int ret;

	if (gather_records(reading, token, &pipeline->damaged)) {
		ret = search_reading(pipeline);
		if (findings->pieces == pieces && pipeline->resume > token->text)
			pipeline->damaged = NULL;
		return ret;
	}

	if (gather_table(reading, token, work)) {
		ret = search_reading(pipeline);
		if (ret || findings->whole > whole)
			return ret;
		/* Part of a table may be rows, with offsets that count something else. */
		pipeline->resume = token->text;
	}

	if (!gather_literal(reading, token))
		reading->digits = 0;
	found = gather_rows(reading, token, work);
	if (token->kind == TOKEN_NUMBER) {
		found = found || gather_headless(reading, token, work);
		/* Rows that were joined into one line seem to end after the first. */
		if (!found || reading->digits < BLOCK_DIGITS)
			found |= gather_listing(reading, token, work, found || pipeline->raw);
	}

	return found ? search_reading(pipeline) : 0;
}

static int search_text(struct findings *findings, char *text, bool raw)
{
	struct pipeline pipeline = {
		findings, .raw = raw, .resume = text,
		.workspace = {
			.no_table = text, .no_headless = text, .no_listing = text, .ones = text,
		},
	};
	struct scanner scanner;
	const struct token *token = scan_begin(&scanner, text);
	int ret = 0;

	for (; token->kind != TOKEN_END; token = scan_next(&scanner, token)) {
		if (token->kind == TOKEN_NEWLINE || token->text < pipeline.resume)
			continue;
		if (!pipeline.damaged)
			ret = search_at(&pipeline, token);
		if (!ret && pipeline.damaged && token->text >= pipeline.resume) {
			print_error("%s, line %u: this %s has the wrong length or checksum",
				    findings->name, token->line, pipeline.damaged);
			ret = hint("export the file again; to edit an EDID by hand, use plain hex");
		}
		if (ret)
			break;
	}

	free_reading(&pipeline.reading);
	free_reading(&pipeline.workspace.trial);
	free_reading(&pipeline.workspace.header);
	free(pipeline.workspace.cells);
	free(pipeline.space.data);
	free(pipeline.space.kinds);
	free(scanner.window);

	return ret;
}

/* Errs towards text, which is never written as it stands. */
static bool is_text(const char *text)
{
	size_t len = strlen(text), plain = 0, alphanumeric = 0, controls = 0;

	for (size_t i = 0; i < len; i++) {
		unsigned char c = text[i];

		plain += isprint(c) || isspace(c);
		alphanumeric += !!isalnum(c);
		controls += iscntrl(c) && !isspace(c);
	}

	return plain >= len / 2 + len / 4 || (alphanumeric && !controls && !strstr(text, "\ufffd"));
}

/* With no header to show the layout, only pairs of digits and nothing else will do. */
static size_t read_bare_hex(char *text)
{
	char *out = text;

	for (const char *p = text; *(p += strspn(p, " \t\n,")); p += 2) {
		if (!strncasecmp(p, "0x", 2))
			p += 2;
		if (!isxdigit((unsigned char)p[0]) || !isxdigit((unsigned char)p[1]))
			return 0;
		*out++ = digit_value(p[0]) << 4 | digit_value(p[1]);
	}

	return out - text;
}

int read_edids(const struct input *input, bool raw, struct findings *findings)
{
	struct image file = { input->data, .size = input->size };
	char *text;
	int ret;

	*findings = (struct findings){ .name = input->name };
	if (opens_with_edid(&file))
		return find_edids(findings, &file);

	text = decode_text(input->data, input->size);
	ret = search_text(findings, text, raw);
	if (!ret && !raw)
		ret = find_edids(findings, &file);

	if (!ret && !findings->count) {
		struct candidate whole = { input->data, .size = input->size };

		if (is_text(text)) {
			whole = (struct candidate){ (uint8_t *)text, .line = 1 };
			whole.size = read_bare_hex(text);
		}
		if (whole.size)
			ret = add_candidate(findings, whole);
	}
	free(text);

	return ret;
}
