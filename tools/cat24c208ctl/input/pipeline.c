// SPDX-License-Identifier: GPL-2.0-only
#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "input/gather.h"
#include "input/pipeline.h"
#include "message.h"
#include "text.h"

struct pipeline {
	struct findings *findings;
	struct reading readings[1 + MAX_READINGS];
	struct reading scratch;
	struct tables tables;
	struct space space;
	const char *resume;	/* the text before here is accounted for */
	const char *damaged;	/* the kind of record that ends the search, at @resume */
	/* Of the last reading's images */
	bool has_edid;
	bool has_whole_edid;
};

static int weigh_image(void *best, const struct image *image)
{
	*(uint64_t *)best = MAX(*(uint64_t *)best, evidence(image));

	return 0;
}

static int search_image(void *context, const struct image *image)
{
	struct pipeline *pipeline = context;

	pipeline->has_edid |= opens_with_edid(image);
	pipeline->has_whole_edid |= is_whole_edid(image);

	return find_edids(pipeline->findings, image);
}

/* Search the best of @count readings of one dump, and go on after it. */
static int search_dump(struct pipeline *pipeline, size_t count)
{
	const struct reading *best = pipeline->readings;
	uint64_t most = 0;

	for (size_t i = 0; i < count && count > 1; i++) {
		uint64_t weight = 0;

		place(&pipeline->space, pipeline->readings + i, weigh_image, &weight);
		if (weight > most) {
			most = weight;
			best = pipeline->readings + i;
		}
	}
	pipeline->resume = best->end;
	pipeline->has_edid = false;
	pipeline->has_whole_edid = false;

	return place(&pipeline->space, best, search_image, pipeline);
}

static int search_at(struct pipeline *pipeline, const struct token *token)
{
	struct reading *readings = pipeline->readings;
	size_t count = pipeline->findings->count;
	int ret;

	if (gather_records(readings, token, &pipeline->damaged)) {
		ret = search_dump(pipeline, 1);
		if (!pipeline->has_edid && pipeline->findings->count == count &&
		    pipeline->resume > token->text)
			pipeline->damaged = NULL;
		return ret;
	}

	if (gather_table(readings, token, &pipeline->tables)) {
		ret = search_dump(pipeline, 1);
		if (ret || pipeline->has_whole_edid)
			return ret;
		/* Part of a table may be rows, with offsets that count something else. */
		pipeline->resume = token->text;
	}

	count = gather_literal(readings, token);
	count += gather_rows(readings + count, token, &pipeline->scratch);
	count = count ?: gather_headless(readings, token, &pipeline->scratch);

	return count ? search_dump(pipeline, count) : 0;
}

static int search_text(struct findings *findings, char *text)
{
	struct pipeline pipeline = { findings, .tables.searched = text, .resume = text };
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

	for (size_t i = 0; i < COUNT(pipeline.readings); i++) {
		free(pipeline.readings[i].data);
		free(pipeline.readings[i].runs);
	}
	free(pipeline.scratch.data);
	free(pipeline.tables.cells);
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

	findings->name = input->name;
	findings->count = 0;
	if (opens_with_edid(&file))
		return find_edids(findings, &file);

	text = decode_text(input->data, input->size);
	ret = search_text(findings, text);
	drop_constants(findings);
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
