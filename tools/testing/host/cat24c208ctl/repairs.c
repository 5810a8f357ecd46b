// SPDX-License-Identifier: GPL-2.0-only
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "chip/geometry.h"
#include "dumps.h"
#include "input/load.h"
#include "message.h"
#include "repairs.h"

#define MAX_PROGRAM	6000
#define MAX_HINTS	6

static const uint8_t header[] = { 0, 255, 255, 255, 255, 255, 255, 0 };

/* Stretches of code, small numbers, text and padding */
static void random_program(uint8_t *program, size_t size)
{
	static const uint8_t small[] = { 0, 0, 0, 1, 1, 2, 0xff, 0x80 };
	static const char text[] = "0123456789abcdef  :|*";

	for (size_t at = 0, end; at < size; at = end) {
		size_t kind = below(6);

		end = at + 1 + below(600);
		for (; at < MIN(end, size); at++)
			program[at] = kind == 0 ? small[below(sizeof(small))] :
				      kind == 1 ? (uint8_t)text[below(sizeof(text))] :
				      kind == 2 ? 0xff * (end % 2) : below(256);
	}
}

/* What a program may have by chance: a version and a checksum that fit the header. */
static void plant_decoy(uint8_t *block)
{
	uint8_t opening[sizeof(header)];

	memcpy(opening, block, sizeof(opening));
	memcpy(block, header, sizeof(header));
	block[18] = 1;
	sum_up(block);
	memcpy(block, opening, sizeof(opening));
	if (below(2))
		memset(block, 0xff, sizeof(header));
}

/* A program that looks for EDIDs holds their header. */
static void plant_constant(uint8_t *block)
{
	memcpy(block, header, sizeof(header));
	block[18] = 1;
	sum_up(block);
	block[127] += 0x40;
}

static size_t random_offset(size_t most)
{
	static const size_t steps[] = { 1, 1, 1, 2, 16, 128, 512, MAX_PROGRAM };
	size_t step = steps[below(sizeof(steps) / sizeof(*steps))];

	return below(most / step + 1) * step;
}

/* At least a bank's worth, with one of the two kinds of bait at @bait. Returns its size. */
static size_t baited_program(uint8_t *program, size_t *bait)
{
	size_t size = BANK_BYTES + random_offset(MAX_PROGRAM - BANK_BYTES);

	random_program(program, size);
	/* What begins with a header, even after blank blocks, is an EDID by any rule. */
	memset(program, 0x02, 3);
	*bait = random_offset(size - 128);
	if (*bait < sizeof(header) || below(2))
		plant_decoy(program + *bait);
	else
		plant_constant(program + *bait);

	return size;
}

static void damage_header(uint8_t *edid)
{
	size_t kind = below(5);

	if (kind < 2)
		memset(edid, 0xff * kind, sizeof(header));
	for (size_t count = kind == 2 ? sizeof(header) : kind == 3 ? 2 : kind == 4; count; count--)
		edid[below(sizeof(header))] ^= 1 + below(255);
}

/* Printed by @command, or else by a random printer. The caller frees the data. */
static struct input dump_of(const char *command, const uint8_t *data, size_t size, size_t lost)
{
	struct input input = { .name = "dump" };
	FILE *out = allocated(open_memstream((char **)&input.data, &input.size));

	if (command)
		print_with(out, command, data, size);
	else
		random_printer()(out, data, size, lost);
	fclose(out);

	return input;
}

/* Its size is 0 if the input is refused. */
struct outcome {
	uint8_t data[BANK_BYTES];
	size_t size;
};

static struct outcome outcome_of(const struct input *input, struct load_options options)
{
	struct outcome outcome = { };
	struct edid edid;

	if (parse_edid(input, &options, &edid))
		return outcome;
	outcome.size = edid.size;
	memcpy(outcome.data, edid.data, edid.size);
	free(edid.data);

	return outcome;
}

static bool same(struct outcome a, struct outcome b)
{
	return a.size == b.size && !memcmp(a.data, b.data, a.size);
}

/* Show the dump if the property does not hold, and free it. */
static bool verdict(bool holds, struct input *dump)
{
	if (!holds)
		fwrite(dump->data, 1, dump->size, stdout);
	free(dump->data);

	return holds;
}

bool listings_give_what_binaries_give(void)
{
	const struct load_options mended = { .fix_header = true, .fix_checksum = true };
	const struct load_options plain = { };
	uint8_t program[MAX_PROGRAM];
	struct input binary = { "binary", program, 0 }, listing;
	const char *command = random_lister();
	struct outcome edid;
	bool is_bare = strstr(command, "-p") || strstr(command, "-A n");
	size_t at, bait, clear, fault = below(6);
	bool holds = true;

	edid.size = lifelike_edid(edid.data);
	/* Bare hex that opens with a header is refused for a second one: it may be two dumps. */
	do {
		binary.size = baited_program(binary.data, &bait);
		at = below(8) ? random_offset(binary.size - edid.size) : binary.size - edid.size;
		clear = at ? at + edid.size : is_bare ? MAX_PROGRAM : BANK_BYTES;
	} while (bait + 128 > at && bait < clear);
	memcpy(binary.data + at, edid.data, edid.size);
	if (fault == 0)
		damage_header(binary.data + at);
	else if (fault == 1)
		binary.data[at + 127]++;
	else if (at)
		holds = same(outcome_of(&binary, plain), edid);

	listing = dump_of(command, binary.data, binary.size, SIZE_MAX);
	holds = holds && same(outcome_of(&binary, plain), outcome_of(&listing, plain)) &&
		same(outcome_of(&binary, mended), outcome_of(&listing, mended));
	if (!holds)
		note("%s, of an EDID at %zu", command, at);

	return verdict(holds, &listing);
}

/* Add one of the options that @messages hint at. False if there is none. */
static bool take_hint(const char *messages, struct load_options *options)
{
	const char *hints = strstr(messages, "hint: "), *option = NULL;
	size_t count = 0;

	for (const char *p = hints; p && (p = strstr(p, " --")); p++)
		if (!below(++count))
			option = p + 1;
	if (!option)
		return false;

	if (!strncmp(option, "--fix-header", 12))
		options->fix_header = true;
	else if (!strncmp(option, "--fix-checksum", 14))
		options->fix_checksum = true;
	else if (!strncmp(option, "--blocks", 8))
		options->edits = (struct edid_edits){ true, .blocks = atoi(option + 8) };
	else if (!strncmp(option, "--index", 7))
		options->index = 1 + below(2);
	else
		exit(exit_status(fail("cannot follow the hint %s", option)));

	return true;
}

static struct outcome follow_hints(const struct input *input, struct load_options *options)
{
	struct outcome outcome = { };
	FILE *terminal = stderr;
	bool goes_on = true;

	for (int i = 0; i < MAX_HINTS && goes_on; i++) {
		char *messages;
		size_t size;

		stderr = allocated(open_memstream(&messages, &size));
		outcome = outcome_of(input, *options);
		fclose(stderr);
		stderr = terminal;
		fputs(messages, stderr);
		goes_on = !outcome.size && take_hint(messages, options);
		free(messages);
	}

	return outcome;
}

bool programs_give_no_edid(void)
{
	uint8_t program[MAX_PROGRAM];
	struct input binary = { "binary", program, 0 }, listing;
	size_t bait;

	binary.size = baited_program(binary.data, &bait);
	listing = dump_of(random_lister(), binary.data, binary.size, SIZE_MAX);

	return verdict(!follow_hints(&binary, &(struct load_options){ }).size &&
		       !follow_hints(&listing, &(struct load_options){ }).size, &listing);
}

/* Only what the options were asked to change may differ, and the byte at @spoilt. */
static bool is_repaired(const struct outcome *got, const struct outcome *edid,
			const struct load_options *options, size_t spoilt)
{
	bool shortened = options->edits.blocks || (options->fix_checksum && spoilt == 126);

	for (size_t i = 0; i < MIN(got->size, edid->size); i++)
		if (got->data[i] != edid->data[i] && !(shortened && (i == 126 || i == 127)) &&
		    !(options->fix_checksum && (i == spoilt || i == (spoilt | 127))))
			return false;

	return got->size == edid->size || (shortened && got->size < edid->size);
}

bool hints_invent_nothing(void)
{
	enum { HEADER, BYTE, HEADER_AND_BYTE, LOST_ROW, LOST_WORD, CUT, DAMAGES };
	size_t damage = below(DAMAGES), spoilt = SIZE_MAX, lost = SIZE_MAX, at;
	const char *lister = below(8) ? random_lister() : "xxd -i listed";
	const char *command = damage != LOST_ROW && below(2) ? lister : NULL;
	/* The printers write whole words, of up to four bytes. */
	size_t unit = command ? 1 : 4;
	struct load_options options = { };
	struct outcome edid, damaged, got;
	struct input dump;

	edid.size = lifelike_edid(edid.data);
	damaged = edid;
	at = sizeof(header) + below(edid.size - sizeof(header));
	if (damage == HEADER || damage == HEADER_AND_BYTE)
		damage_header(damaged.data);
	if (damage == BYTE || damage == HEADER_AND_BYTE) {
		spoilt = at;
		damaged.data[at] ^= 1 + below(255);
	}
	at -= at % unit;
	if (damage == LOST_WORD) {
		damaged.size -= unit;
		memmove(damaged.data + at, damaged.data + at + unit, damaged.size - at);
	}
	if (damage == LOST_ROW)
		lost = at;
	if (damage == CUT)
		damaged.size = at;
	/* No row is lost there, but it keeps away hex that could stand in for the lost bytes. */
	if (damage == LOST_WORD || damage == CUT)
		lost = SIZE_MAX - 1;

	dump = dump_of(command, damaged.data, damaged.size, lost);
	got = follow_hints(&dump, &options);
	/* Refusing all would invent nothing either. */
	if (!got.size)
		return verdict(damage != HEADER || !command || strstr(command, "-i"), &dump);
	/* No reader can tell if what moved into a block has the same sum as what was lost. */
	if ((damage == LOST_ROW || damage == LOST_WORD) && options.edits.blocks &&
	    !options.fix_checksum)
		return verdict(true, &dump);

	return verdict(is_repaired(&got, &edid, &options, spoilt), &dump);
}
