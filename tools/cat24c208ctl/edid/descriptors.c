// SPDX-License-Identifier: GPL-2.0-only
/* The 18-byte descriptors: the texts in them, and making room for one. */
#include <stdio.h>
#include <string.h>

#include "edid/target.h"
#include "message.h"

#define SLOTS		4
#define SLOT(number)	(BASE_DESCRIPTORS + ((number) - 1) * DESCRIPTOR_SIZE)
#define WORDS_SIZE	48

static const uint8_t dummy[DESCRIPTOR_SIZE] = { [DESCRIPTOR_TAG] = TAG_DUMMY };

static bool is_timing(const uint8_t *descriptor)
{
	return descriptor[0] || descriptor[1];
}

static bool is_free(const uint8_t *descriptor)
{
	enum part part = descriptor_part(descriptor);

	return part == PART_DUMMY || part == PART_EMPTY;
}

static const char *describe(const uint8_t *descriptor, char words[WORDS_SIZE])
{
	uint8_t tag = descriptor[DESCRIPTOR_TAG];
	char text[EDID_TEXT_SIZE + 1];

	descriptor_text(descriptor, text);
	if (is_timing(descriptor))
		snprintf(words, WORDS_SIZE, "a timing of %dx%d",
			 (descriptor[4] >> 4) << 8 | descriptor[2],
			 (descriptor[7] >> 4) << 8 | descriptor[5]);
	else if (tag == TAG_RANGES)
		snprintf(words, WORDS_SIZE, "the range limits");
	else if (tag >= TAG_NAME)
		snprintf(words, WORDS_SIZE, "the %s '%s'",
			 tag == TAG_NAME ? "name" : tag == TAG_SERIAL ? "serial" : "text", text);
	else if (is_free(descriptor))
		snprintf(words, WORDS_SIZE, "nothing");
	else
		snprintf(words, WORDS_SIZE, "data of kind 0x%02x", tag);

	return words;
}

/* How much it would be missed. A name or serial may be just what the edit is to set. */
static int worth(const uint8_t *descriptor)
{
	uint8_t tag = descriptor[DESCRIPTOR_TAG];

	if (is_timing(descriptor))
		return 1;

	return tag == TAG_NAME || tag == TAG_SERIAL ? 3 : tag == TAG_RANGES ? 2 : 0;
}

/* Here and below, a set of the base block's descriptors has bit N for the Nth, from 1. */
static int least_missed(const uint8_t *base, unsigned int dropped)
{
	int best = 0;

	for (int i = 2; i <= SLOTS; i++)
		if (!(dropped & 1 << i) && !is_free(base + SLOT(i)) &&
		    (!best || worth(base + SLOT(i)) <= worth(base + SLOT(best))))
			best = i;

	return best;
}

static int offer_descriptors(const uint8_t *base, unsigned int dropped, bool two)
{
	int first = least_missed(base, dropped);
	char words[WORDS_SIZE];

	for (int i = 1; i <= SLOTS; i++)
		note("descriptor %d holds %s", i, describe(base + SLOT(i), words));
	if (two)
		return hint("the serial needs one too; add, say, --drop-descriptor %d %s %d", first,
			    "--drop-descriptor", least_missed(base, dropped | 1 << first));

	return hint("give up any but the first; add, say, --drop-descriptor %d", first);
}

static void drop_descriptors(const struct target *edid, unsigned int set)
{
	char words[WORDS_SIZE];

	for (int i = SLOTS; i > 1; i--) {
		int hole = i;

		if (!(set & 1 << i))
			continue;
		note("%s: dropped descriptor %d, %s", edid->name, i,
		     describe(edid->data + SLOT(i), words));
		/* Timings must come before all else. */
		for (; hole < SLOTS && is_timing(edid->data + SLOT(hole + 1)); hole++)
			put(edid, SLOT(hole), edid->data + SLOT(hole + 1), DESCRIPTOR_SIZE);
		put(edid, SLOT(hole), dummy, sizeof(dummy));
	}
}

/* The other EDID's text. If it has none, ours goes too, or the identity would be a mixture. */
static const uint8_t *borrow_text(const struct target *edid, enum part part,
				  const struct edid_edits *edits)
{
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

/* Sources differ on which of several descriptors they show, so each gets the text. */
static bool set_text(const struct target *edid, enum part part, const uint8_t *text)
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
	if (!at)
		return false;

	for (; at; at = find(edid, part, at))
		put(edid, at + DESCRIPTOR_TEXT, text, EDID_TEXT_SIZE);

	return true;
}

int set_descriptors(const struct target *edid, const struct edid_edits *edits)
{
	const uint8_t *name, *serial;
	bool nameless, unnumbered;
	uint8_t base[EDID_BLOCK];

	memcpy(base, edid->data, sizeof(base));
	drop_descriptors(edid, edits->dropped);
	/* Both come first, as a descriptor that goes may make room for the other. */
	name = edits->name.size ? edits->name.bytes : borrow_text(edid, PART_NAME, edits);
	serial = edits->serial.size ? edits->serial.bytes : borrow_text(edid, PART_SERIAL, edits);
	if (edits->unit && !edits->serial.size && (serial || find(edid, PART_SERIAL, 0)))
		serial = edits->unit_text.bytes;

	nameless = name && !set_text(edid, PART_NAME, name);
	unnumbered = serial && !set_text(edid, PART_SERIAL, serial);
	if (!nameless && !unnumbered)
		return 0;
	print_error("%s has no %s descriptor, and no dummy descriptor is free for one", edid->name,
		    nameless ? "name" : "serial");

	return offer_descriptors(base, edits->dropped, nameless && unnumbered);
}
