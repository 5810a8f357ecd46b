// SPDX-License-Identifier: GPL-2.0-only
/*
 * An input is two bytes that pick the edits, and then an EDID. Whatever is edited keeps its
 * checksums as right or wrong as they were, and a second time changes nothing unless it drops
 * a descriptor.
 */
#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "edid/edit.h"
#include "message.h"

static uint8_t checksum_error(const uint8_t *block)
{
	return block[EDID_BLOCK - 1] - edid_checksum(block);
}

static void check_edit(const uint8_t *old, size_t size, const struct edid_edits *edits)
{
	uint8_t *once = memcpy(allocated(malloc(size)), old, size);
	uint8_t *twice = allocated(malloc(size));
	size_t size_twice;

	if (!edid_edit("input", once, &size, edits)) {
		for (size_t at = 0; at + EDID_BLOCK <= size; at += EDID_BLOCK)
			assert(checksum_error(once + at) == checksum_error(old + at));
		assert(!edits->blocks || size == edid_length(once, size));
		free(edid_title(once, size));

		size_twice = size;
		if (!edits->dropped &&
		    !edid_edit("output", memcpy(twice, once, size), &size_twice, edits))
			assert(size_twice == size && !memcmp(twice, once, size));
	}
	free(once);
	free(twice);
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
