// SPDX-License-Identifier: GPL-2.0-only
#include <string.h>
#include <sys/param.h>

#include "edid/fields.h"
#include "edid/layout.h"
#include "edid/timing.h"

#define CTA_AUDIO		1
#define CTA_VIDEO		2
#define CTA_VENDOR		3
#define CTA_SPEAKERS		4
#define CTA_EXTENDED		7
/* Extended tags */
#define CTA_VIDEO_CAPABILITY	0x00
#define CTA_VENDOR_VIDEO	0x01
#define CTA_COLORIMETRY		0x05
#define CTA_NATIVE_RESOLUTION	0x08
#define CTA_420_MODES		0x0e
#define CTA_420_MAP		0x0f
#define CTA_MORE_AUDIO		0x10	/* the first of 16 */
#define CTA_PRODUCT		0x21
#define CTA_EEODB		0x78
#define CTA_HDMI_FORUM		0x79

#define DISPLAYID_CTA		0x81
#define HDMI_OUI		"\x03\x0c\x00"
#define HDMI_FORUM_OUI		"\xd8\x5d\xc4"
#define DOLBY_OUI		"\x46\xd0\x00"
#define MICROSOFT_OUI		"\x5c\x12\xca"

enum part descriptor_part(const uint8_t *descriptor)
{
	static const uint8_t zeros[DESCRIPTOR_SIZE];

	if (is_timing(descriptor))
		return PART_TIMING;
	if (memcmp(descriptor, zeros, DESCRIPTOR_TAG))
		return PART_OTHER;

	switch (descriptor[DESCRIPTOR_TAG]) {
	case TAG_NAME:
		return PART_NAME;
	case TAG_SERIAL:
		return PART_SERIAL;
	case TAG_DUMMY:
		return PART_DUMMY;
	default:
		return memcmp(descriptor, zeros, DESCRIPTOR_SIZE) ? PART_OTHER : PART_EMPTY;
	}
}

/* In these three, a block that is too short for its fields is of no known kind. */
static enum part extended_part(const uint8_t *head, size_t size)
{
	switch (head[1]) {
	case CTA_VIDEO_CAPABILITY:
		return PART_VIDEO_CAPABILITY;
	case CTA_VENDOR_VIDEO:
		return size < 5 || memcmp(head + 2, DOLBY_OUI, 3) ? PART_OTHER : PART_DOLBY_VISION;
	case CTA_COLORIMETRY:
		return PART_COLORIMETRY;
	case CTA_NATIVE_RESOLUTION:
		return size >= 11 ? PART_NATIVE_SIZE : PART_OTHER;
	case CTA_420_MODES:
		return PART_420_MODES;
	case CTA_420_MAP:
		return PART_420_MAP;
	case CTA_PRODUCT:
		return PART_CTA_PRODUCT;
	case CTA_HDMI_FORUM:
		return PART_HDMI_FORUM;
	default:
		return (head[1] & 0xf0) == CTA_MORE_AUDIO ? PART_AUDIO : PART_OTHER;
	}
}

static enum part cta_part(const uint8_t *head)
{
	size_t size = cta_size(head);

	switch (*head >> 5) {
	case CTA_AUDIO:
	case CTA_SPEAKERS:
		return PART_AUDIO;
	case CTA_VIDEO:
		return PART_VIDEO;
	case CTA_VENDOR:
		if (size >= 4 && !memcmp(head + 1, HDMI_FORUM_OUI, 3))
			return PART_HDMI_FORUM;
		if (size >= HDMI_ADDRESS + 2 && !memcmp(head + 1, HDMI_OUI, 3))
			return PART_HDMI;
		if (size >= MICROSOFT_ID + CONTAINER_ID_SIZE && !memcmp(head + 1, MICROSOFT_OUI, 3))
			return PART_MICROSOFT;
		break;
	case CTA_EXTENDED:
		if (size > 1)
			return extended_part(head, size);
	}

	return PART_OTHER;
}

/* Versions 1 and 2 have different tags. Padding is zeros, like a product block of no length. */
static enum part displayid_part(const uint8_t *head)
{
	size_t size = displayid_size(head);

	switch (head[0]) {
	case 0x00:
	case 0x20:
		return size >= PRODUCT_SERIAL + 4 ? PART_DISPLAYID_PRODUCT : PART_OTHER;
	case 0x01:
	case 0x21:
		return size >= DISPLAYID_HEAD + 4 ? PART_DISPLAYID_PARAMETERS : PART_OTHER;
	case 0x0f:
		return PART_DISPLAYID_INTERFACE;
	case 0x26:
		return PART_DISPLAYID_FEATURES;
	case 0x0a:
		return size > DISPLAYID_HEAD ? PART_DISPLAYID_SERIAL : PART_OTHER;
	case 0x12:
	case 0x28:
		return size >= TILES_SERIAL + 4 ? PART_DISPLAYID_TILES : PART_OTHER;
	case 0x29:
		return size >= DISPLAYID_HEAD + CONTAINER_ID_SIZE ? PART_DISPLAYID_CONTAINER :
		       PART_OTHER;
	default:
		return PART_OTHER;
	}
}

static size_t cta_data_end(const uint8_t *block)
{
	return block[0] == TAG_CTA && block[CTA_REVISION] >= 3 &&
	       block[CTA_DESCRIPTORS] <= CHECKSUM ? block[CTA_DESCRIPTORS] : 0;
}

bool edid_cta_overruns(const uint8_t *block)
{
	size_t at = CTA_DATA, end = block[CTA_DESCRIPTORS];

	if (block[0] != TAG_CTA || block[CTA_REVISION] < 3 || end <= CTA_DATA)
		return false;
	while (at < cta_data_end(block))
		at += cta_size(block + at);

	return at != end;
}

static size_t find_descriptor(const uint8_t *block, size_t at, size_t end, enum part part,
			      size_t from)
{
	for (; at + DESCRIPTOR_SIZE <= end; at += DESCRIPTOR_SIZE)
		if (at >= from && descriptor_part(block + at) == part)
			return at;

	return 0;
}

static size_t find_cta_data(const uint8_t *block, size_t at, size_t end, enum part part,
			    size_t from)
{
	for (; at + cta_size(block + at) <= end; at += cta_size(block + at))
		if (at >= from && cta_part(block + at) == part)
			return at;

	return 0;
}

static size_t find_in_cta(const uint8_t *block, enum part part, size_t from)
{
	size_t descriptors = block[CTA_DESCRIPTORS];

	return find_cta_data(block, CTA_DATA, cta_data_end(block), part, from) ?:
	       descriptors < CTA_DATA ? 0 :
	       find_descriptor(block, descriptors, CHECKSUM, part, from);
}

static size_t find_in_vtb(const uint8_t *block, enum part part, size_t from)
{
	size_t end = VTB_DESCRIPTORS + block[VTB_COUNT] * DESCRIPTOR_SIZE;

	if (part != PART_TIMING || block[VTB_VERSION] != 1)
		return 0;

	return find_descriptor(block, VTB_DESCRIPTORS, MIN(end, CHECKSUM), part, from);
}

static size_t find_in_displayid(const uint8_t *block, enum part part, size_t from)
{
	size_t end = displayid_end(block), found = 0, next;

	for (size_t at = DISPLAYID_DATA; !found && at + DISPLAYID_HEAD <= end; at = next) {
		next = at + displayid_size(block + at);
		if (next > end)
			break;
		if (block[at] == DISPLAYID_CTA)
			found = find_cta_data(block, at + DISPLAYID_HEAD, next, part, from);
		else if (at >= from && displayid_part(block + at) == part)
			found = at;
	}

	return found;
}

size_t find_part(const uint8_t *data, size_t size, enum part part, size_t after)
{
	size_t length = edid_length(data, size), from = after % EDID_BLOCK + 1, found = 0;

	for (size_t at = after - after % EDID_BLOCK; at < length && at + EDID_BLOCK <= size;
	     at += EDID_BLOCK, from = 0) {
		if (!at)
			found = find_descriptor(data, BASE_DESCRIPTORS, CHECKSUM, part, from);
		else if (data[at] == TAG_CTA && part == PART_CTA && !from)
			return at;
		else if (data[at] == TAG_CTA)
			found = find_in_cta(data + at, part, from);
		else if (data[at] == TAG_VTB)
			found = find_in_vtb(data + at, part, from);
		else if (data[at] == TAG_DISPLAYID)
			found = find_in_displayid(data + at, part, from);
		if (found)
			return at + found;
	}

	return 0;
}

/* HDMI 2.1 keeps the base block's count at 1, and the true one in the first CTA data block. */
size_t find_overriding_count(const uint8_t *data, size_t size)
{
	const size_t head = EDID_BLOCK + CTA_DATA, count = head + 2;

	if (size <= count || !data[EXTENSIONS] || cta_data_end(data + EDID_BLOCK) <= CTA_DATA ||
	    data[head] >> 5 != CTA_EXTENDED || cta_size(data + head) < 3 ||
	    data[head + 1] != CTA_EEODB || !data[count])
		return 0;

	return count;
}

size_t edid_length(const uint8_t *data, size_t size)
{
	size_t count = find_overriding_count(data, size) ?: EXTENSIONS;

	return EDID_BLOCK * (1 + (size > count ? data[count] : 0));
}
