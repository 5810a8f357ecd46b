// SPDX-License-Identifier: GPL-2.0-only
/* Adding to a CTA extension and taking from it, which moves what follows. */
#include <string.h>

#include "edid/target.h"
#include "message.h"

/* An offset of 0 means neither data blocks nor descriptors. */
static size_t first_descriptor(const uint8_t *block)
{
	return block[CTA_DESCRIPTORS] ?: CTA_DATA;
}

/* Where the last descriptor ends. What follows is padding. */
static size_t used_end(const uint8_t *block)
{
	size_t end = first_descriptor(block);

	for (size_t at = end; block[CTA_DESCRIPTORS] && at + DESCRIPTOR_SIZE <= CHECKSUM;
	     at += DESCRIPTOR_SIZE)
		if (block[at] || !edid_is_blank(block + at, DESCRIPTOR_SIZE))
			end = at + DESCRIPTOR_SIZE;

	return end;
}

int check_movable(const struct target *edid)
{
	for (size_t at = 0; (at = find(edid, PART_CTA, at));)
		if (edid_cta_overruns(edid->data + at))
			return fail("%s: the data blocks in block %zu overrun their length",
				    edid->name, at / EDID_BLOCK);

	return 0;
}

void cut_data_block(const struct target *edid, size_t at)
{
	size_t start = at - at % EDID_BLOCK, size = cta_size(edid->data + at);
	const uint8_t *block = edid->data + start;
	size_t length = CTA_DESCRIPTORS, used, end = CHECKSUM;
	uint8_t rest[EDID_BLOCK] = { };

	at -= start;
	if (block[0] == TAG_CTA) {
		used = used_end(block);
	} else {
		/* It lies within a block of DisplayID's, whose section keeps its length. */
		size_t head = DISPLAYID_DATA;

		while (head + displayid_size(block + head) <= at)
			head += displayid_size(block + head);
		length = head + DISPLAYID_LENGTH;
		end = displayid_end(block);
		used = end;
	}

	memcpy(rest, block + at + size, used - at - size);
	put(edid, start + at, rest, end - at);
	put_byte(edid, start + length, block[length] - size);
}

int check_length_is(const struct target *edid, size_t length)
{
	if (edid_length(edid->data, edid->size) == length)
		return 0;

	return fail("%s has a stray EEODB, a count of blocks that this edit would bring into force",
		    edid->name);
}

/* Between the data blocks and the descriptors. Returns false if there is no room. */
static bool insert(const struct target *edid, size_t start, const uint8_t *bytes, size_t size,
		   bool is_data)
{
	const uint8_t *block = edid->data + start;
	size_t at = first_descriptor(block), used = used_end(block);
	uint8_t rest[EDID_BLOCK] = { };

	if (at < CTA_DATA || used + size > CHECKSUM || edid_cta_overruns(block) ||
	    (is_data && block[CTA_REVISION] < 3))
		return false;

	memcpy(mempcpy(rest, bytes, size), block + at, used - at);
	put(edid, start + at, rest, CHECKSUM - at);
	put_byte(edid, start + CTA_DESCRIPTORS, is_data ? at + size : at);

	return true;
}

static size_t insert_anywhere(const struct target *edid, const uint8_t *bytes, size_t size,
			      bool is_data)
{
	size_t at = find(edid, PART_CTA, 0);

	while (at && !insert(edid, at, bytes, size, is_data))
		at = find(edid, PART_CTA, at);

	return at / EDID_BLOCK;
}

size_t add_data_blocks(const struct target *edid, const uint8_t *bytes, size_t size)
{
	return insert_anywhere(edid, bytes, size, true);
}

size_t add_timing(const struct target *edid, const uint8_t *descriptor)
{
	return insert_anywhere(edid, descriptor, DESCRIPTOR_SIZE, false);
}

size_t make_cta_extension(uint8_t *block)
{
	static const uint8_t start[] = {
		TAG_CTA, 3, 7, 0x80,	/* no overscan */
		0xe2, 0x00, 0x4a,	/* no overscan again; the source may choose RGB's range */
	};

	memset(block, 0, EDID_BLOCK);
	memcpy(block, start, sizeof(start));
	block[CHECKSUM] = edid_checksum(block);

	return sizeof(start);
}
