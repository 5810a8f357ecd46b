// SPDX-License-Identifier: GPL-2.0-only
#include <string.h>
#include <sys/param.h>

#include "edid/fields.h"
#include "edid/values.h"
#include "message.h"

struct target {
	const char *name;
	uint8_t *data;
	size_t size;
};

/* The checksum moves by as much as the bytes do, so that an edit hides no damage. */
static void put(const struct target *edid, size_t at, const uint8_t *bytes, size_t count)
{
	for (size_t i = 0; i < count; i++, at++) {
		edid->data[at | (EDID_BLOCK - 1)] += edid->data[at] - bytes[i];
		edid->data[at] = bytes[i];
	}
}

static void put_byte(const struct target *edid, size_t at, uint8_t byte)
{
	put(edid, at, &byte, 1);
}

static size_t find(const struct target *edid, enum part part, size_t after)
{
	return find_part(edid->data, edid->size, part, after);
}

static const char *block_words(const uint8_t *block)
{
	switch (block[0]) {
	case TAG_CTA:
		return "a CTA-861 extension";
	case TAG_DISPLAYID:
		return "a DisplayID extension";
	case TAG_BLOCK_MAP:
		return "a block map";
	case 0x10:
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

/* Sources differ on which of several descriptors they show, so each gets the text. */
static int set_text(const struct target *edid, enum part part, const uint8_t *text)
{
	const uint8_t head[DESCRIPTOR_TEXT] = {
		[DESCRIPTOR_TAG] = part == PART_NAME ? TAG_NAME : TAG_SERIAL,
	};
	size_t at = find(edid, part, 0);

	for (enum part unused = PART_DUMMY; !at && unused <= PART_EMPTY; unused++) {
		at = find(edid, unused, 0);
		if (at && at < EDID_BLOCK)
			put(edid, at, head, sizeof(head));
		else
			at = 0;
	}
	if (!at) {
		print_error("%s has no %s descriptor, and no dummy descriptor is free for one",
			    edid->name, part == PART_NAME ? "name" : "serial");
		return hint("--vendor, --product and --serial-number need no descriptor");
	}

	for (; at; at = find(edid, part, at))
		put(edid, at + DESCRIPTOR_TEXT, text, EDID_TEXT_SIZE);

	return 0;
}

/* The other EDID's text. If it has none, ours goes too, or the identity would be a mixture. */
static const uint8_t *borrow_text(const struct target *edid, enum part part,
				  const struct edid_edits *edits)
{
	static const uint8_t dummy[DESCRIPTOR_SIZE] = { [DESCRIPTOR_TAG] = TAG_DUMMY };
	size_t at;

	if (!edits->identity)
		return NULL;
	at = find_part(edits->identity, edits->identity_size, part, 0);
	if (at)
		return edits->identity + at + DESCRIPTOR_TEXT;

	if (find(edid, part, 0))
		note("%s: removed the %s, as the other EDID has none", edid->name,
		     part == PART_NAME ? "name" : "serial");
	while ((at = find(edid, part, at)))
		put(edid, at, dummy, sizeof(dummy));

	return NULL;
}

static int set_identity(const struct target *edid, const struct edid_edits *edits,
			const struct values *values)
{
	/* Both come first, as a descriptor that goes may make room for the other. */
	const uint8_t *name = edits->name ? values->name : borrow_text(edid, PART_NAME, edits);
	const uint8_t *serial = edits->serial ? values->serial :
						borrow_text(edid, PART_SERIAL, edits);

	if ((name && set_text(edid, PART_NAME, name)) ||
	    (serial && set_text(edid, PART_SERIAL, serial)))
		return -1;

	if (edits->identity)
		put(edid, VENDOR, edits->identity + VENDOR, IDENTITY_END - VENDOR);
	if (edits->vendor)
		put(edid, VENDOR, values->vendor, sizeof(values->vendor));
	if (edits->product)
		put(edid, PRODUCT, values->product, sizeof(values->product));
	if (edits->serial_number)
		put(edid, SERIAL_NUMBER, values->serial_number, sizeof(values->serial_number));

	return 0;
}

static int set_address(const struct target *edid, const struct values *values)
{
	size_t at = find(edid, PART_HDMI, 0);

	if (!at)
		return fail("%s has no HDMI block in a CTA extension to hold a physical address",
			    edid->name);
	for (; at; at = find(edid, PART_HDMI, at))
		put(edid, at + HDMI_ADDRESS, values->physical_address,
		    sizeof(values->physical_address));

	return 0;
}

static void note_other_ids(const struct target *edid, const struct edid_edits *edits)
{
	bool numbers = edits->vendor || edits->product || edits->serial_number;
	const struct {
		const char *words;
		enum part part;
		bool edited;
	} places[] = {
		{ "CTA product block", PART_CTA_PRODUCT, edits->name || edits->vendor },
		{ "DisplayID product block", PART_DISPLAYID_PRODUCT, edits->name || numbers },
		{ "DisplayID serial block", PART_DISPLAYID_SERIAL, edits->serial },
		{ "DisplayID tile block", PART_DISPLAYID_TILES, numbers },
	};

	for (size_t i = 0; i < sizeof(places) / sizeof(*places); i++) {
		size_t at = find(edid, places[i].part, 0);

		if (at && (places[i].edited || edits->identity))
			note("%s: the %s in block %zu also names the display, and is unchanged",
			     edid->name, places[i].words, at / EDID_BLOCK);
	}
}

static bool any_given(const struct edid_edits *edits)
{
	return edits->name || edits->serial || edits->vendor || edits->product ||
	       edits->serial_number || edits->physical_address || edits->blocks || edits->identity;
}

int edid_edit(const char *name, uint8_t *data, size_t *size, const struct edid_edits *edits)
{
	struct target edid = { name, data, *size };
	struct values values;

	if (!any_given(edits))
		return 0;
	if (*size < EDID_BLOCK || !edid_has_header(data, *size))
		return fail("%s has no base block to edit", name);

	if (parse_values(edits, &values) ||
	    (edits->blocks && keep_blocks(&edid, edid_blocks_to_keep(edits))) ||
	    set_identity(&edid, edits, &values) ||
	    (edits->physical_address && set_address(&edid, &values)))
		return -1;
	note_other_ids(&edid, edits);
	*size = edid.size;

	return 0;
}
