// SPDX-License-Identifier: GPL-2.0-only
/*
 * An input is two bytes that pick the edits, and then an EDID. Whatever is edited keeps its
 * checksums as right or wrong as they were, and a second time changes nothing unless it drops
 * a descriptor, or a block that the first time added.
 */
#include <assert.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "edid/edit.h"
#include "message.h"

static uint8_t checksum_error(const uint8_t *block)
{
	return block[EDID_BLOCK - 1] - edid_checksum(block);
}

/* A copy of exactly @size bytes, so that ASan sees any access beyond them. */
static uint8_t *copy(const uint8_t *data, size_t size)
{
	return memcpy(allocated(malloc(size)), data, size);
}

static void check_edit(const uint8_t *old, size_t size, const struct edid_edits *edits)
{
	bool had_cta = find_part(old, edits->blocks ? MIN(edits->blocks * EDID_BLOCK, size) : size,
				 PART_CTA, 0);
	uint8_t *once = copy(old, size), *twice;
	size_t size_twice;

	if (!edid_edit("input", &once, &size, edits)) {
		/* A new extension moves the others. */
		size_t in_place = edits->audio && !had_cta ? EDID_BLOCK : size;

		for (size_t at = 0; at + EDID_BLOCK <= in_place; at += EDID_BLOCK)
			assert(checksum_error(once + at) == checksum_error(old + at));
		assert(!edits->blocks || size == edid_length(once, size));
		free(edid_title(once, size));

		size_twice = size;
		twice = copy(once, size);
		if (!edits->dropped && (had_cta || !edits->blocks) &&
		    !edid_edit("input", &twice, &size_twice, edits))
			assert(size_twice == size && !memcmp(twice, once, size));
		free(twice);
	}
	free(once);
}

static struct edid_field field(bool given, size_t size)
{
	return (struct edid_field){ given ? size : 0, "Thirteen long" };
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	const uint8_t *end = data + size;
	struct edid_edits edits;

	if (size < 3)
		return 0;
	edits = (struct edid_edits){
		.any = true,
		.name = field(data[0] & 0x01, EDID_TEXT_SIZE),
		.serial = field(data[0] & 0x02, EDID_TEXT_SIZE),
		.vendor = field(data[0] & 0x04, 2),
		.product = field(data[0] & 0x08, 2),
		.serial_number = field(data[0] & 0x10, 4),
		.physical_address = field(data[0] & 0x20, 2),
		.unit_text = field(true, EDID_TEXT_SIZE),
		.unit = data[0] & 0x40 ? 4321 : 0,
		.rgb_only = data[0] & 0x80,
		.width = data[0] & 0x08 ? 1542 : 0,
		.height = 859,
		.year = data[0] & 0x04 ? 2026 : 0,
		.audio = (data[1] & 0x03) % 3,
		.dropped = data[1] & 0x1c,
		.blocks = data[1] >> 5,
	};
	data += 2;
	check_edit(data, end - data, &edits);

	/* The last block lends its ids. */
	if ((size_t)(end - data) >= EDID_BLOCK) {
		edits.identity = end - EDID_BLOCK;
		edits.identity_size = EDID_BLOCK;
		check_edit(data, end - data, &edits);
	}

	return 0;
}
