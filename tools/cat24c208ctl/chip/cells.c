// SPDX-License-Identifier: GPL-2.0-only
#include <endian.h>
#include <glob.h>
#include <libgen.h>
#include <stdio.h>
#include <sys/param.h>

#include "chip/cells.h"
#include "edid/edid.h"

/* A cell in a bank's first block is a view of the EDID there, or of the one to come. */
static bool is_view(const struct image *bank, size_t start, size_t end)
{
	return start < EDID_BLOCK &&
	       (edid_has_header(bank->data, bank->size) ||
		is_erased(bank->data + start, end - start));
}

static void add_cell(struct cells *cells, const struct image *memory, const char *name,
		     uint64_t offset, uint64_t size)
{
	for (size_t at = 0; at < memory->size; at += BANK_BYTES) {
		struct image bank = image_part(memory, at, BANK_BYTES);
		uint64_t start = MAX(offset, at), end = MIN(offset + size, at + bank.size);

		if (start >= end || is_view(&bank, start - at, end - at))
			continue;
		for (size_t page = start / PAGE_BYTES; page * PAGE_BYTES < end; page++)
			snprintf(cells->in_page[page], sizeof(*cells->in_page), "%s", name);
	}
}

void find_cells(const struct device *device, const struct image *memory, struct cells *cells)
{
	char pattern[PATH_MAX];
	uint32_t reg[2];
	glob_t found;

	memset(cells, 0, sizeof(*cells));
	/* The older binding has the cells right below the chip. */
	for (int layout = 0; layout < 2; layout++) {
		snprintf(pattern, sizeof(pattern), DRIVER_DIRECTORY "/%s/of_node/%s*/reg",
			 device->name, layout ? "nvmem-layout/" : "");
		glob(pattern, layout ? GLOB_APPEND : 0, NULL, &found);
	}

	for (size_t i = 0; i < found.gl_pathc; i++) {
		FILE *file = fopen(found.gl_pathv[i], "r");

		if (!file)
			continue;
		if (fread(reg, sizeof(reg), 1, file))
			add_cell(cells, memory, basename(dirname(found.gl_pathv[i])),
				 be32toh(reg[0]), be32toh(reg[1]));
		fclose(file);
	}
	globfree(&found);
}

size_t room_before_cells(const struct cells *cells, size_t offset)
{
	size_t room = 0;

	while (room < BANK_BYTES && !*cells->in_page[(offset + room) / PAGE_BYTES])
		room += PAGE_BYTES;

	return room;
}

void keep_cells(const struct cells *cells, const struct image *memory, struct image *image)
{
	for (size_t at = 0; at < image->size; at += PAGE_BYTES)
		if (*cells->in_page[(image->offset + at) / PAGE_BYTES])
			memcpy(image->data + at, memory->data + image->offset + at, PAGE_BYTES);
}
