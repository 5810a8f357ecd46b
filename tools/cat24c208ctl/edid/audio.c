// SPDX-License-Identifier: GPL-2.0-only
/* Declaring two-channel LPCM, or no audio: the one edit that moves data blocks. */
#include <string.h>

#include "edid/target.h"
#include "message.h"

#define BASIC_AUDIO	0x40

static const uint8_t stereo[] = {
	0x23, 0x09, 0x07, 0x07,	/* LPCM, two channels; 32, 44.1 and 48 kHz; 16, 20 and 24 bits */
	0x83, 0x01, 0x00, 0x00,	/* speakers: front left and right */
};

/* Where the last descriptor of a CTA block ends. What follows is padding. */
static size_t used_end(const uint8_t *block)
{
	size_t end = block[CTA_DESCRIPTORS];

	for (size_t at = end; at + DESCRIPTOR_SIZE <= CHECKSUM; at += DESCRIPTOR_SIZE)
		if (block[at] || !edid_is_blank(block + at, DESCRIPTOR_SIZE))
			end = at + DESCRIPTOR_SIZE;

	return end;
}

/* Take out the data block at @at, and move up what follows it. */
static void cut(const struct target *edid, size_t at)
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

/* At the end of the data blocks, as some of those must come first or side by side. */
static bool add_stereo(const struct target *edid, size_t start)
{
	const uint8_t *block = edid->data + start;
	/* An offset of 0 means neither data blocks nor descriptors. */
	size_t at = block[CTA_DESCRIPTORS] ?: CTA_DATA;
	size_t used = block[CTA_DESCRIPTORS] ? used_end(block) : at;
	uint8_t rest[EDID_BLOCK] = { };

	if (block[CTA_REVISION] < 3 || at < CTA_DATA || used + sizeof(stereo) > CHECKSUM)
		return false;

	memcpy(mempcpy(rest, stereo, sizeof(stereo)), block + at, used - at);
	put(edid, start + at, rest, CHECKSUM - at);
	put_byte(edid, start + CTA_DESCRIPTORS, at + sizeof(stereo));

	return true;
}

int set_audio(const struct target *edid, bool wanted)
{
	bool lacking = wanted, replaced = false;
	size_t at = find(edid, PART_CTA, 0), length = edid_length(edid->data, edid->size);

	if (!at)
		return fail("%s has no CTA extension, where audio is declared", edid->name);
	for (; at; at = find(edid, PART_CTA, at))
		if (edid_cta_overruns(edid->data + at))
			return fail("%s: the data blocks in block %zu overrun, and cannot be moved",
				    edid->name, at / EDID_BLOCK);

	for (; (at = find(edid, PART_AUDIO, 0)); cut(edid, at))
		replaced |= !memmem(stereo, sizeof(stereo), edid->data + at,
				    cta_size(edid->data + at));

	/* The flags must be the same in every CTA extension. */
	while ((at = find(edid, PART_CTA, at))) {
		uint8_t others = edid->data[at + CTA_FLAGS] & ~BASIC_AUDIO;

		put_byte(edid, at + CTA_FLAGS, others | (wanted ? BASIC_AUDIO : 0));
		lacking = lacking && !add_stereo(edid, at);
	}
	if (lacking)
		return fail("%s has no room for audio: 8 bytes in a CTA extension of revision 3",
			    edid->name);
	if (edid_length(edid->data, edid->size) != length)
		return fail("%s has a stray EEODB, which would come first and count", edid->name);
	if (wanted && replaced)
		note("%s: two-channel LPCM replaces the audio that it declared", edid->name);

	return 0;
}
