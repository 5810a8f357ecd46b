// SPDX-License-Identifier: GPL-2.0-only
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "input/load.h"
#include "input/pipeline.h"
#include "message.h"

static void list_candidates(const struct findings *findings)
{
	for (size_t i = 0; i < findings->count; i++) {
		const struct candidate *found = &findings->list[i];
		char *title = edid_title(found->data, found->size);

		fprintf(stderr, "  %zu: %s, %zu bytes", i + 1, title,
			edid_length(found->data, found->size));
		if (found->line)
			fprintf(stderr, ", line %zu", found->line);
		if (!found->line || found->offset)
			fprintf(stderr, ", offset %zu", found->offset);
		fputs(edid_state(found->data, found->size) == EDID_VALID ? "\n" : ", damaged\n",
		      stderr);
		free(title);
	}
}

/* Dumps of real displays often end in what the buffer held before: another display's EDID. */
static bool has_leftovers(const struct findings *findings)
{
	const struct candidate *first = findings->list;

	for (const struct candidate *next = first + 1; next < first + findings->count; next++)
		if (next->line != first->line || !next->offset || next->offset >= EDID_ROOM)
			return false;

	return first->one_file && !first->offset && edid_has_header(first->data, first->size) &&
	       first->size >= edid_length(first->data, first->size);
}

static int refuse_text(const char *name)
{
	print_error("%s is text, and has no EDID header in a form that this tool reads", name);
	print_hint("the dump must include the header, which is 00 ff ff ff ff ff ff 00");
	print_hint("the tool reads rows and lists of numbers, strings, base64, %s",
		   "Intel HEX, S-records, and MIF, Verilog or VHDL tables");

	return hint("a table must give one value for each address; register writes are not read");
}

static int pick(const struct input *input, const struct findings *findings, size_t index,
		const char *advice)
{
	if (!input->size) {
		print_error("%s is empty", input->name);
		return hint("check where it came from: an unplugged connector gives an empty EDID");
	}
	if (!findings->count)
		return refuse_text(input->name);
	if (index ? index <= findings->count : findings->count == 1)
		return index ? index - 1 : 0;
	if (!index && has_leftovers(findings)) {
		warn("%s: taking the first EDID, as a video source would; %s", input->name,
		     "to take another, use --index N:");
		list_candidates(findings);
		return 0;
	}

	if (index)
		print_error("%s has no EDID number %zu; it has these:", input->name, index);
	else
		print_error("%s has %zu different EDIDs:", input->name, findings->count);
	list_candidates(findings);

	return hint("%s", advice);
}

/* Move the file's one EDID, or the one at @index, to @found; @name is for messages. */
static int choose(const struct input *input, size_t index, bool raw, const char *advice,
		  struct candidate *found, char name[PATH_MAX])
{
	struct findings findings;
	int chosen = read_edids(input, raw, &findings) ?: pick(input, &findings, index, advice);

	if (chosen >= 0) {
		*found = findings.list[chosen];
		findings.list[chosen].data = NULL;
		if (found->line)
			snprintf(name, PATH_MAX, "the dump at line %zu of %s", found->line,
				 input->name);
		else
			snprintf(name, PATH_MAX, "%s", input->name);
	}
	free_findings(&findings);

	return chosen < 0 ? -1 : 0;
}

int parse_edid(const struct input *input, const struct load_options *options, struct edid *edid)
{
	/* What --force alone is given as bytes, it takes as they are. */
	bool raw = options->force && !options->index && !options->fix_header;
	struct candidate found;
	size_t total, length;
	char name[PATH_MAX];

	if (choose(input, options->index, raw, "choose one with --index N", &found, name))
		return -1;
	if (check_candidate(name, &found, options))
		goto fail;

	*edid = (struct edid){ found.data, found.size };
	length = edid_length(found.data, found.size);
	if (edid_has_header(found.data, found.size) && found.size > length &&
	    (!options->force || found.size > EDID_ROOM))
		edid->size = length;

	if (found.offset)
		note("%s: using the EDID at offset %zu", name, found.offset);
	/* What follows a binary EDID counts, such as the copies of a small EEPROM that wraps. */
	total = found.line || found.embedded || options->index ? found.size : input->size;
	if (total > edid->size && !options->edits.blocks)
		note("%s has %zu bytes; cut to the %zu that the EDID declares", name, total,
		     edid->size);

	if (edid_edit(name, &found.data, &edid->size, &options->edits))
		goto fail;
	edid->data = found.data;
	warn_of_oddities(name, edid);

	return 0;
fail:
	free(found.data);
	return -1;
}

/* The other EDID lends only its ids, so it may be truncated, too big or damaged further on. */
int load_identity(const char *path, struct edid *lender)
{
	struct candidate found;
	char name[PATH_MAX];
	struct input input;
	int ret;

	if (read_file(path, &input))
		return -1;
	ret = choose(&input, 0, false, "save one with 'convert --index N', and name that file",
		     &found, name);
	free(input.data);
	if (ret)
		return -1;

	*lender = (struct edid){ found.data, 0 };
	if (edid_has_header(found.data, found.size))
		lender->size = EDID_BLOCK * edid_sound_blocks(found.data, found.size);
	if (lender->size)
		return 0;
	print_error("%s has no sound base block to take an identity from", name);

	return hint("run 'cat24c208ctl convert' on that file to see what is wrong with it");
}

int load_edid(const char *path, const struct load_options *options, struct edid *edid)
{
	struct load_options filled = *options;
	struct edid lender = { };
	struct input input;
	int ret = 0;

	if (options->identity_from) {
		if (!strcmp(path, "-") && !strcmp(options->identity_from, "-"))
			return fail("standard input cannot give both the EDID and the identity");
		ret = load_identity(options->identity_from, &lender);
		filled.edits.identity = lender.data;
		filled.edits.identity_size = lender.size;
	}
	ret = ret ?: read_file(path, &input);
	if (!ret) {
		ret = parse_edid(&input, &filled, edid);
		free(input.data);
	}
	free(lender.data);

	return ret;
}
