/* SPDX-License-Identifier: GPL-2.0-only */
/* Where things stand in an EDID. Any @size is safe, 0 included. */
#ifndef LAYOUT_H
#define LAYOUT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define EDID_BLOCK	((size_t)128)

enum part {
	PART_OTHER,
	/* Descriptors, in the base block or a CTA extension */
	PART_TIMING,	/* also in a video timing extension */
	PART_NAME,
	PART_SERIAL,
	PART_DUMMY,
	PART_EMPTY,
	/* Data blocks. DisplayID can hold CTA's too. */
	PART_HDMI,
	PART_HDMI_FORUM,
	PART_VIDEO,	/* modes, by their numbers */
	PART_420_MODES,	/* modes that work in YCbCr 4:2:0 only */
	PART_420_MAP,	/* modes that work in it too */
	PART_VIDEO_CAPABILITY,
	PART_COLORIMETRY,
	PART_DOLBY_VISION,
	PART_NATIVE_SIZE,
	PART_AUDIO,	/* formats or speakers */
	PART_MICROSOFT,	/* with a ContainerID */
	PART_CTA_PRODUCT,
	/* DisplayID's own data blocks */
	PART_DISPLAYID_PRODUCT,
	PART_DISPLAYID_SERIAL,
	PART_DISPLAYID_TILES,
	PART_DISPLAYID_CONTAINER,
	PART_DISPLAYID_PARAMETERS,
	PART_DISPLAYID_INTERFACE,
	PART_DISPLAYID_FEATURES,
	/* A whole extension */
	PART_CTA,
};

/* The length that the EDID declares, which may be more than @size. */
size_t edid_length(const uint8_t *data, size_t size);

/* It is a CTA extension, and a data block runs past the end that it gives them. */
bool edid_cta_overruns(const uint8_t *block);

enum part descriptor_part(const uint8_t *descriptor);

/* The offset of the first such part beyond @after, or 0. Only whole, declared blocks count. */
size_t find_part(const uint8_t *data, size_t size, enum part part, size_t after);

/* The offset of the count that replaces byte 126, or 0. */
size_t find_overriding_count(const uint8_t *data, size_t size);

#endif
