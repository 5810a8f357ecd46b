// SPDX-License-Identifier: GPL-2.0-only
/* Declaring two-channel LPCM and all that a source needs to send it, or no audio. */
#include <string.h>
#include <sys/param.h>

#include "edid/target.h"
#include "edid/timing.h"
#include "message.h"

#define BASIC_AUDIO	0x40
#define DISPLAYPORT	5
/* Clocks, in a timing's steps: what any HDMI display is assumed to take, and HDMI 1.4's most */
#define ASSUMED_CLOCK	16500
#define TOP_CLOCK	34000

static const uint8_t stereo[] = {
	0x23, 0x09, 0x07, 0x07,	/* LPCM, two channels; 32, 44.1 and 48 kHz; 16, 20 and 24 bits */
	0x83, 0x01, 0x00, 0x00,	/* speakers: front left and right */
};

static int check_digital(const struct target *edid)
{
	if (!(edid->data[INPUT] & INPUT_DIGITAL)) {
		print_error("%s declares an analog input, which carries no audio", edid->name);
		return hint("start from the EDID of the display's HDMI input, or from 'create'");
	}
	if (edid->data[REVISION] < 3) {
		print_error("%s is EDID 1.%u, and Linux sends audio only from 1.3 on", edid->name,
			    edid->data[REVISION]);
		return hint("make a new EDID from its modes with 'create --audio yes'");
	}

	return 0;
}

/* As block 1, where HDMI looks for it. */
static int add_extension(struct target *edid)
{
	size_t blocks = edid_length(edid->data, edid->size) / EDID_BLOCK;
	uint8_t *first = edid->data + EDID_BLOCK;
	bool has_map = edid->size > EDID_BLOCK && *first == TAG_BLOCK_MAP;

	if (edid->size != blocks * EDID_BLOCK)
		return fail("%s lacks the length that it declares, so no extension can be added",
			    edid->name);
	if (has_map || edid->size >= EDID_ROOM) {
		print_error("%s needs a CTA extension for audio, and %s", edid->name,
			    has_map ? "its block map lists none" : "would then not fit a bank");
		return hint("keep only its first blocks, with --blocks %d", has_map ? 1 : 3);
	}

	/* A blank block says nothing, and may as well be used. */
	if (blocks == 1 || !edid_is_blank(first, EDID_BLOCK)) {
		memmove(first + EDID_BLOCK, first, edid->size - EDID_BLOCK);
		edid->size += EDID_BLOCK;
		put_byte(edid, EXTENSIONS, blocks);
	}
	make_cta_extension(first);
	note("%s: added a CTA extension as block 1, to declare the audio in", edid->name);

	return 0;
}

/* Data blocks came with revision 3. Older ones may have other bytes in their place. */
static void raise_revisions(const struct target *edid)
{
	for (size_t at = 0; (at = find(edid, PART_CTA, at));) {
		const uint8_t *block = edid->data + at;

		if (block[CTA_REVISION] >= 3 || block[CTA_DESCRIPTORS] > CTA_DATA)
			continue;
		if (block[CTA_REVISION] < 2)
			put_byte(edid, at + CTA_FLAGS, 0);
		put_byte(edid, at + CTA_REVISION, 3);
		note("%s: raised the CTA extension in block %zu to revision 3, to hold audio",
		     edid->name, at / EDID_BLOCK);
	}
}

static int add_or_refuse(const struct target *edid, const char *what, const uint8_t *bytes,
			 size_t size)
{
	if (add_data_blocks(edid, bytes, size))
		return 0;
	print_error("%s has no room for %s: %zu bytes in a CTA extension of revision 3", edid->name,
		    what, size);

	return hint("remove a timing from the CTA extension with an EDID editor");
}

static int add_hdmi_block(const struct target *edid)
{
	uint8_t hdmi[] = { 0x65, 0x03, 0x0c, 0x00, 0x10, 0x00, 0x00, TOP_CLOCK / 500 };
	unsigned int clock = 0;

	if (edid->data[REVISION] >= 4 && (edid->data[INPUT] & INPUT_INTERFACE) == DISPLAYPORT) {
		note("%s declares DisplayPort, so no HDMI block is added; HDMI would be silent",
		     edid->name);
		return 0;
	}

	/* State the top clock where that keeps a fast mode, and not where it would bar one. */
	for (size_t at = 0; (at = find(edid, PART_TIMING, at));)
		clock = MAX(clock, decode_timing(edid->data + at).clock);
	if (clock > ASSUMED_CLOCK && clock <= TOP_CLOCK)
		hdmi[0] += 2;

	if (add_or_refuse(edid, "an HDMI block", hdmi, cta_size(hdmi)))
		return -1;
	note("%s: added an HDMI block, without which a source sends no audio", edid->name);

	return 0;
}

int set_audio(struct target *edid, bool wanted)
{
	bool replaced = false;
	size_t at, length;

	if (wanted && (check_digital(edid) || (!find(edid, PART_CTA, 0) && add_extension(edid))))
		return -1;
	if (!find(edid, PART_CTA, 0)) {
		print_error("%s has no CTA extension, where audio is declared", edid->name);
		return hint("leave out --audio no");
	}
	if (check_movable(edid))
		return -1;

	length = edid_length(edid->data, edid->size);
	if (wanted)
		raise_revisions(edid);
	for (; (at = find(edid, PART_AUDIO, 0)); cut_data_block(edid, at))
		replaced |= !memmem(stereo, sizeof(stereo), edid->data + at,
				    cta_size(edid->data + at));
	/* The flags must be the same in every CTA extension. */
	while ((at = find(edid, PART_CTA, at)))
		put_byte(edid, at + CTA_FLAGS,
			 (edid->data[at + CTA_FLAGS] & ~BASIC_AUDIO) | (wanted ? BASIC_AUDIO : 0));

	if (wanted && !find(edid, PART_HDMI, 0) && add_hdmi_block(edid))
		return -1;
	if (wanted && add_or_refuse(edid, "audio", stereo, sizeof(stereo)))
		return -1;
	if (wanted && replaced)
		note("%s: two-channel LPCM replaces the audio that it declared", edid->name);

	return check_length_is(edid, length);
}
