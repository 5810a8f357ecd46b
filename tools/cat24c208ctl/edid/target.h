/* SPDX-License-Identifier: GPL-2.0-only */
/* The EDID that is being edited, and the larger edits. For this folder only. */
#ifndef TARGET_H
#define TARGET_H

#include "edid/edit.h"
#include "edid/fields.h"

struct target {
	const char *name;
	uint8_t *data;
	size_t size;
};

/* A checksum moves by as much as the bytes do, so that an edit hides no damage. */
static inline void put(const struct target *edid, size_t at, const void *bytes, size_t count)
{
	uint8_t *block = edid->data + at - at % EDID_BLOCK;
	/* DisplayID has one of its own, and the block's then stays as it is. */
	size_t sum = block[0] == TAG_DISPLAYID ? displayid_end(block) : CHECKSUM;

	for (const uint8_t *byte = bytes; count--; byte++, at++) {
		block[sum] += edid->data[at] - *byte;
		edid->data[at] = *byte;
	}
}

static inline void put_byte(const struct target *edid, size_t at, uint8_t byte)
{
	put(edid, at, &byte, 1);
}

static inline size_t find(const struct target *edid, enum part part, size_t after)
{
	return find_part(edid->data, edid->size, part, after);
}

/* descriptors.c and audio.c. These say why when they return -1. */
int set_descriptors(const struct target *edid, const struct edid_edits *edits);
int set_audio(const struct target *edid, bool wanted);

#endif
