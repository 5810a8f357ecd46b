// SPDX-License-Identifier: GPL-2.0-only
#include <string.h>

#include "edid/fields.h"
#include "edid/layout.h"

#define CTA_VENDOR		3
#define CTA_EXTENDED		7
#define CTA_PRODUCT		0x21
#define CTA_EEODB		0x78

static enum part descriptor_part(const uint8_t *descriptor)
{
	static const uint8_t zeros[DESCRIPTOR_SIZE];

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

static size_t cta_size(const uint8_t *head)
{
	return 1 + (*head & 0x1f);
}

static enum part cta_part(const uint8_t *head)
{
	static const uint8_t hdmi_oui[] = { 0x03, 0x0c, 0x00 };

	if (*head >> 5 == CTA_VENDOR && cta_size(head) >= HDMI_ADDRESS + 2 &&
	    !memcmp(head + 1, hdmi_oui, sizeof(hdmi_oui)))
		return PART_HDMI;
	if (*head >> 5 == CTA_EXTENDED && cta_size(head) > 1 && head[1] == CTA_PRODUCT)
		return PART_CTA_PRODUCT;

	return PART_OTHER;
}

/* Versions 1 and 2 have different tags. Padding is zeros, like a product block of no length. */
static enum part displayid_part(const uint8_t *head)
{
	switch (head[0]) {
	case 0x00:
	case 0x20:
		return head[2] ? PART_DISPLAYID_PRODUCT : PART_OTHER;
	case 0x0a:
		return PART_DISPLAYID_SERIAL;
	case 0x12:
	case 0x28:
		return PART_DISPLAYID_TILES;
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

static size_t find_descriptor(const uint8_t *block, size_t at, enum part part, size_t from)
{
	for (; at + DESCRIPTOR_SIZE <= CHECKSUM; at += DESCRIPTOR_SIZE)
		if (at >= from && descriptor_part(block + at) == part)
			return at;

	return 0;
}

static size_t find_in_cta(const uint8_t *block, enum part part, size_t from)
{
	size_t end = cta_data_end(block), descriptors = block[CTA_DESCRIPTORS];

	for (size_t at = CTA_DATA; at + cta_size(block + at) <= end; at += cta_size(block + at))
		if (at >= from && cta_part(block + at) == part)
			return at;

	return descriptors < CTA_DATA ? 0 : find_descriptor(block, descriptors, part, from);
}

static size_t find_in_displayid(const uint8_t *block, enum part part, size_t from)
{
	size_t end = DISPLAYID_DATA + block[DISPLAYID_LENGTH];

	for (size_t at = DISPLAYID_DATA; at < end && at + DISPLAYID_HEAD < CHECKSUM;
	     at += DISPLAYID_HEAD + block[at + 2])
		if (at >= from && displayid_part(block + at) == part)
			return at;

	return 0;
}

size_t find_part(const uint8_t *data, size_t size, enum part part, size_t after)
{
	size_t length = edid_length(data, size), from = after % EDID_BLOCK + 1, found = 0;

	for (size_t at = after - after % EDID_BLOCK; at < length && at + EDID_BLOCK <= size;
	     at += EDID_BLOCK, from = 0) {
		if (!at)
			found = find_descriptor(data, BASE_DESCRIPTORS, part, from);
		else if (data[at] == TAG_CTA)
			found = find_in_cta(data + at, part, from);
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
