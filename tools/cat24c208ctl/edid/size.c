// SPDX-License-Identifier: GPL-2.0-only
/* The picture's size, wherever an EDID states it. */
#include "edid/target.h"

#define TIMING_SIZE		12
#define NATIVE_SIZE		7
#define NATIVE_FLAGS		6
#define DISPLAYID_REVISION	1
#define IN_MILLIMETRES		0x80	/* in either's flags; or else in tenths */

static void put_tenths(const struct target *edid, size_t at, size_t flags,
		       const struct edid_edits *edits)
{
	const uint8_t bytes[] = {
		edits->width, edits->width >> 8, edits->height, edits->height >> 8,
	};

	put(edid, at, bytes, sizeof(bytes));
	put_byte(edid, flags, edid->data[flags] & ~IN_MILLIMETRES);
}

void set_size(const struct target *edid, const struct edid_edits *edits)
{
	unsigned int width = (edits->width + 5) / 10, height = (edits->height + 5) / 10;
	const uint8_t mm[] = { width, height, (width >> 8) << 4 | height >> 8 };
	const uint8_t cm[] = { (edits->width + 50) / 100, (edits->height + 50) / 100 };
	size_t at = 0;

	put(edid, SIZE_IN_CM, cm, sizeof(cm));
	while ((at = find(edid, PART_TIMING, at)))
		put(edid, at + TIMING_SIZE, mm, sizeof(mm));
	while ((at = find(edid, PART_NATIVE_SIZE, at)))
		put_tenths(edid, at + NATIVE_SIZE, at + NATIVE_FLAGS, edits);
	while ((at = find(edid, PART_DISPLAYID_PARAMETERS, at)))
		put_tenths(edid, at + DISPLAYID_HEAD, at + DISPLAYID_REVISION, edits);
}
