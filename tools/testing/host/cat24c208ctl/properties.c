// SPDX-License-Identifier: GPL-2.0-only
/* properties NAME SEED: one property of the readers, over random EDIDs and layouts. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "chip/backup.h"
#include "chip/geometry.h"
#include "dumps.h"
#include "input/load.h"
#include "input/scan.h"
#include "message.h"
#include "repairs.h"

#define ROUNDS	600

enum fault { NO_FAULT, LOST_ROW, BAD_CHECKSUM };

static bool check_dump(printer *print, enum fault fault)
{
	uint8_t bytes[BANK_BYTES], printed[BANK_BYTES];
	size_t size = random_edid(bytes);
	struct load_options options = { .fix_checksum = fault == BAD_CHECKSUM };
	struct input input = { .name = "dump" };
	FILE *out = allocated(open_memstream((char **)&input.data, &input.size));
	struct edid edid = { };
	bool taken, holds;

	memcpy(printed, bytes, size);
	if (fault == BAD_CHECKSUM)
		printed[below(size) | 127] += 1 + below(255);
	print(out, printed, size, fault == LOST_ROW ? below(size) : SIZE_MAX);
	fclose(out);

	taken = !parse_edid(&input, &options, &edid);
	holds = fault == LOST_ROW ? !taken :
				    taken && edid.size == size && !memcmp(edid.data, bytes, size);
	if (!holds)
		fwrite(input.data, 1, input.size, stdout);
	if (taken)
		free(edid.data);
	free(input.data);

	return holds;
}

static bool layouts_read_back(void)
{
	return check_dump(random_printer(), NO_FAULT);
}

static bool lost_rows_are_noticed(void)
{
	return check_dump(random_printer(), LOST_ROW);
}

/* The choice between readings must not rest on the checksums alone. */
static bool edited_dumps_read_back(void)
{
	return check_dump(random_printer(), BAD_CHECKSUM);
}

static bool same_backup(const struct backup *a, const struct backup *b)
{
	return a->ddc == b->ddc && a->config == b->config && a->memory.size == b->memory.size &&
	       a->memory.offset == b->memory.offset &&
	       !memcmp(a->memory.data, b->memory.data, a->memory.size);
}

static bool backups_read_back_or_fail(void)
{
	struct backup backup = { .ddc = below(2), .config = below(16) }, parsed;
	size_t limit = backup.ddc ? BANK_BYTES : CHIP_BYTES, at;
	char text[BACKUP_TEXT_SIZE];
	struct input input = { "backup", (uint8_t *)text, 0 };

	backup.memory.offset = below(limit / BANK_BYTES) * BANK_BYTES;
	backup.memory.size = (1 + below((limit - backup.memory.offset) / 256)) * 256;
	for (size_t i = 0; i < backup.memory.size; i++)
		backup.memory.data[i] = below(256);
	input.size = format_backup(&backup, text);
	if (parse_backup(&input, &parsed) || !same_backup(&backup, &parsed))
		return false;

	/* A change of case or of blank is harmless; any other must be refused. */
	at = below(input.size);
	text[at] ^= 1 << below(8);

	return parse_backup(&input, &parsed) || same_backup(&backup, &parsed);
}

/* Print a backup's fields, and then its memory. */
static int unpack(const char *path)
{
	struct backup backup;

	if (load_backup(path, &backup))
		return -1;
	note("ddc %d, config %d, offset %zu", backup.ddc, backup.config, backup.memory.offset);

	return write_file("-", backup.memory.data, backup.memory.size);
}

int main(int argc, char **argv)
{
	static const struct {
		const char *name;
		bool (*holds)(void);
	} properties[] = {
		{ "layouts", layouts_read_back },
		{ "lost-rows", lost_rows_are_noticed },
		{ "bad-checksums", edited_dumps_read_back },
		{ "listings", listings_give_what_binaries_give },
		{ "programs", programs_give_no_edid },
		{ "hints", hints_invent_nothing },
		{ "backups", backups_read_back_or_fail },
	};

	if (argc != 3)
		usage_error("give a property and a seed, or 'unpack' and a backup");
	if (!strcmp(argv[1], "unpack"))
		return exit_status(unpack(argv[2]));

	srandom(strtoul(argv[2], NULL, 10));
	for (size_t i = 0; i < COUNT(properties); i++) {
		if (strcmp(argv[1], properties[i].name))
			continue;
		for (int round = 0; round < ROUNDS; round++)
			if (!properties[i].holds())
				return exit_status(fail("round %d fails", round));
		return exit_status(0);
	}
	usage_error("there is no property '%s'", argv[1]);
}
