/* SPDX-License-Identifier: GPL-2.0-only */
/* How the chip's memory is divided, in bytes. */
#ifndef GEOMETRY_H
#define GEOMETRY_H

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#define PAGE_BYTES	((size_t)16)
#define SEGMENT_BYTES	((size_t)256)
#define BANK_BYTES	((size_t)512)
#define CHIP_BYTES	((size_t)1024)

/* How a message begins that names this limit */
#define ONLY_SEGMENT_0	"this I2C adapter reaches only segment 0 (the first 256 bytes)"

/* A stretch of the memory, as one port numbers it. */
struct image {
	size_t offset;
	size_t size;
	uint8_t data[CHIP_BYTES];
};

/* As much of that stretch as @whole has, which begins at 0. */
static inline struct image image_part(const struct image *whole, size_t offset, size_t size)
{
	size_t left = offset < whole->size ? whole->size - offset : 0;
	struct image part = { .offset = offset, .size = size < left ? size : left };

	memcpy(part.data, whole->data + offset, part.size);

	return part;
}

static inline void image_put(struct image *whole, const struct image *part)
{
	memcpy(whole->data + part->offset, part->data, part->size);
}

static inline bool is_erased(const uint8_t *data, size_t size)
{
	return !size || (*data == 0xff && !memcmp(data, data + 1, size - 1));
}

/* It has several segments, and they are all the same. */
static inline bool segments_are_alike(const struct image *image)
{
	return image->size > SEGMENT_BYTES &&
	       !memcmp(image->data, image->data + SEGMENT_BYTES, image->size - SEGMENT_BYTES);
}

#endif
