/* SPDX-License-Identifier: GPL-2.0-only */
/* The EDID that is being edited, and the larger edits. For this folder only. */
#ifndef TARGET_H
#define TARGET_H

#include <string.h>

#include "alloc.h"
#include "edid/edit.h"
#include "edid/fields.h"

struct target {
	const char *name;
	uint8_t *data;
	size_t size;
};

/* The caller frees ->data. */
static inline struct target copy_target(const struct target *edid)
{
	uint8_t *data = memcpy(allocated(malloc(edid->size)), edid->data, edid->size);

	return (struct target){ edid->name, data, edid->size };
}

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

/* One edit a file. Here and below, a function says why when it returns -1. */
int set_descriptors(const struct target *edid, const struct edid_edits *edits);
void set_size(const struct target *edid, const struct edid_edits *edits);
int set_rgb_only(const struct target *edid);
/* May add a block, for which ->data must have room. */
int set_audio(struct target *edid, bool wanted);

/* room.c. Bit N of a set is the base block's descriptor N. */
extern const uint8_t dummy_descriptor[DESCRIPTOR_SIZE];
bool is_blank_text(const uint8_t text[EDID_TEXT_SIZE]);
void drop_descriptors(const struct target *edid, unsigned int set);
/* Turns one descriptor into a dummy, if that loses nothing. */
bool make_free_room(const struct target *edid);
/* Hints at @count more to drop, and returns -1. */
int offer_descriptors(const struct target *edid, unsigned int dropped, int count);

/* cta.c. Check before a cut, and after it that the EDID still declares its @length. */
int check_movable(const struct target *edid);
void cut_data_block(const struct target *edid, size_t at);
int check_length_is(const struct target *edid, size_t length);

/*
 * These add to the first CTA extension with room, and return its number or 0. Data blocks go
 * last, as some must come first or side by side. A timing goes before the other timings.
 */
size_t add_data_blocks(const struct target *edid, const uint8_t *bytes, size_t size);
size_t add_timing(const struct target *edid, const uint8_t *descriptor);

/* One that offers no mode. Returns where its descriptors begin. */
size_t make_cta_extension(uint8_t *block);

#endif
