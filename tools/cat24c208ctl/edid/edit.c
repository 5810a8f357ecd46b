// SPDX-License-Identifier: GPL-2.0-only
#include <endian.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "edid/target.h"
#include "message.h"

static const char *block_words(const uint8_t *block)
{
	switch (block[0]) {
	case TAG_CTA:
		return "a CTA-861 extension";
	case TAG_DISPLAYID:
		return "a DisplayID extension";
	case TAG_BLOCK_MAP:
		return "a block map";
	case TAG_VTB:
		return "a video timing extension";
	default:
		return edid_is_blank(block, EDID_BLOCK) ? "which is blank" : "of another kind";
	}
}

static void name_losses(const struct target *edid, size_t blocks, size_t held, size_t declared)
{
	for (size_t i = blocks; i < held; i++)
		note("%s: left out block %zu, %s", edid->name, i,
		     block_words(edid->data + i * EDID_BLOCK));
	if (held + 1 == declared)
		note("%s: left out block %zu, which it declares but lacks", edid->name, held);
	else if (held < declared)
		note("%s: left out blocks %zu to %zu, which it declares but lacks", edid->name,
		     held, declared - 1);
}

static int keep_blocks(struct target *edid, size_t blocks)
{
	size_t declared = edid_length(edid->data, edid->size) / EDID_BLOCK;
	size_t count = find_overriding_count(edid->data, edid->size);
	size_t held = MIN(edid->size / EDID_BLOCK, declared);

	if (blocks > held)
		return fail("%s has only %zu block%s, so --blocks cannot keep %zu", edid->name,
			    held, held == 1 ? "" : "s", blocks);
	name_losses(edid, blocks, held, declared);
	edid->size = blocks * EDID_BLOCK;

	/* Beside an EEODB, byte 126 counts only what older sources are to read. */
	put_byte(edid, EXTENSIONS, MIN(edid->data[EXTENSIONS], blocks - 1));
	if (count && blocks > 1)
		put_byte(edid, count, blocks - 1);

	/* A map's byte N has the tag of the Nth block after it. */
	for (size_t map = 1; map < blocks; map++)
		if (edid->data[map * EDID_BLOCK] == TAG_BLOCK_MAP)
			for (size_t n = blocks - map; n < EDID_BLOCK - 1; n++)
				put_byte(edid, map * EDID_BLOCK + n, 0);

	return 0;
}

/* In decimal, and as long as the block is, since that cannot grow. */
static int set_displayid_serial(const struct target *edid, size_t at, uint32_t unit)
{
	int length = edid->data[at + DISPLAYID_LENGTH];
	char digits[EDID_BLOCK];

	if (snprintf(digits, sizeof(digits), "%0*u", length, unit) > length)
		return fail("%s: the DisplayID serial has only %d digits, too few for unit %u",
			    edid->name, length, unit);
	put(edid, at + DISPLAYID_HEAD, digits, length);

	return 0;
}

/* Every serial but the descriptor, which set_descriptors() writes. */
static int set_unit(const struct target *edid, uint32_t unit)
{
	/* A ContainerID keeps its first twelve bytes, which tell it from other models'. */
	static const struct {
		enum part part;
		size_t offset;
	} numbers[] = {
		{ PART_DISPLAYID_PRODUCT, PRODUCT_SERIAL },
		{ PART_DISPLAYID_TILES, TILES_SERIAL },
		{ PART_DISPLAYID_CONTAINER, DISPLAYID_HEAD + CONTAINER_ID_SIZE - 4 },
		{ PART_MICROSOFT, MICROSOFT_ID + CONTAINER_ID_SIZE - 4 },
	};
	uint32_t number = htole32(unit);

	if (!memcmp(edid->data + SERIAL_NUMBER, &number, sizeof(number)))
		warn("%s has serial number %u already; a clone needs another", edid->name, unit);
	put(edid, SERIAL_NUMBER, &number, sizeof(number));
	for (size_t i = 0; i < sizeof(numbers) / sizeof(*numbers); i++)
		for (size_t at = 0; (at = find(edid, numbers[i].part, at));)
			put(edid, at + numbers[i].offset, &number, sizeof(number));

	for (size_t at = 0; (at = find(edid, PART_DISPLAYID_SERIAL, at));)
		if (set_displayid_serial(edid, at, unit))
			return -1;

	return 0;
}

static int set_date(const struct target *edid, unsigned int year, unsigned int week)
{
	put(edid, DATE, (uint8_t[]){ week, year - 1990 }, 2);
	for (size_t at = 0; (at = find(edid, PART_DISPLAYID_PRODUCT, at));) {
		if (displayid_size(edid->data + at) < PRODUCT_DATE + 2)
			continue;
		if (year < 2000)
			return fail("%s has a DisplayID date, which holds no year before 2000",
				    edid->name);
		put(edid, at + PRODUCT_DATE, (uint8_t[]){ week, year - 2000 }, 2);
	}

	return 0;
}

static int set_ids(const struct target *edid, const struct edid_edits *edits)
{
	if (edits->identity)
		put(edid, VENDOR, edits->identity + VENDOR, IDENTITY_END - VENDOR);
	if (edits->unit && set_unit(edid, edits->unit))
		return -1;
	put(edid, VENDOR, edits->vendor.bytes, edits->vendor.size);
	put(edid, PRODUCT, edits->product.bytes, edits->product.size);
	put(edid, SERIAL_NUMBER, edits->serial_number.bytes, edits->serial_number.size);

	return edits->year ? set_date(edid, edits->year, edits->week) : 0;
}

static int set_address(const struct target *edid, const struct edid_field *address)
{
	size_t at = find(edid, PART_HDMI, 0);

	if (!at) {
		print_error("%s has no HDMI block in a CTA extension to hold a physical address",
			    edid->name);
		return hint("--audio yes adds one, unless the EDID declares analog or DisplayPort");
	}
	for (; at; at = find(edid, PART_HDMI, at))
		put(edid, at + HDMI_ADDRESS, address->bytes, address->size);

	return 0;
}

static void note_other_ids(const struct target *edid, const struct edid_edits *edits)
{
	bool numbers = edits->vendor.size || edits->product.size || edits->serial_number.size;
	const struct {
		const char *words;
		enum part part;
		bool edited;
	} places[] = {
		{ "CTA product block", PART_CTA_PRODUCT, edits->name.size || edits->vendor.size },
		{ "DisplayID product block", PART_DISPLAYID_PRODUCT, edits->name.size || numbers },
		{ "DisplayID serial block", PART_DISPLAYID_SERIAL, edits->serial.size },
		{ "DisplayID tile block", PART_DISPLAYID_TILES, numbers },
	};

	for (size_t i = 0; i < sizeof(places) / sizeof(*places); i++) {
		size_t at = find(edid, places[i].part, 0);

		if (at && (places[i].edited || edits->identity))
			note("%s: the %s in block %zu also names the display, and %s", edid->name,
			     places[i].words, at / EDID_BLOCK,
			     edits->unit ? "keeps all but its serial" : "is unchanged");
	}
}

int edid_edit(const char *name, uint8_t **data, size_t *size, const struct edid_edits *edits)
{
	struct target edid = { name, *data, *size };

	if (!edits->any)
		return 0;
	if (*size < EDID_BLOCK || !edid_has_header(*data, *size))
		return fail("%s has no base block to edit", name);

	/* Audio may need a new block. */
	edid.data = allocated(realloc(*data, *size + EDID_BLOCK));
	*data = edid.data;

	if ((edits->blocks && keep_blocks(&edid, edits->blocks)) ||
	    (edits->rgb_only && set_rgb_only(&edid)) ||
	    (edits->audio && set_audio(&edid, edits->audio == AUDIO_STEREO)) ||
	    (edits->physical_address.size && set_address(&edid, &edits->physical_address)) ||
	    set_descriptors(&edid, edits) || set_ids(&edid, edits))
		return -1;
	if (edits->width)
		set_size(&edid, edits);
	note_other_ids(&edid, edits);
	*size = edid.size;

	return 0;
}
