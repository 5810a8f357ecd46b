// SPDX-License-Identifier: GPL-2.0-only
/* The descriptors that hold the display's name and serial. */
#include <stdlib.h>

#include "edid/target.h"
#include "message.h"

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
		put(edid, at, dummy_descriptor, DESCRIPTOR_SIZE);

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
	/* An empty text, which another EDID may lend, says as much by its absence. */
	if (!at)
		return is_blank_text(text);

	for (; at; at = find(edid, part, at))
		put(edid, at + DESCRIPTOR_TEXT, text, EDID_TEXT_SIZE);

	return true;
}

int set_descriptors(const struct target *edid, const struct edid_edits *edits)
{
	/* A refusal speaks of the descriptors as the user's file numbers them. */
	struct target old = copy_target(edid);
	const uint8_t *name, *serial;
	bool nameless, unnumbered;
	int ret = 0;

	drop_descriptors(edid, edits->dropped);
	/* Both come first, as a descriptor that goes may make room for the other. */
	name = edits->name.size ? edits->name.bytes : borrow_text(edid, PART_NAME, edits);
	serial = edits->serial.size ? edits->serial.bytes : borrow_text(edid, PART_SERIAL, edits);
	if (edits->unit && !edits->serial.size && (serial || find(edid, PART_SERIAL, 0)))
		serial = edits->unit_text.bytes;

	nameless = name && !set_text(edid, PART_NAME, name);
	unnumbered = serial && !set_text(edid, PART_SERIAL, serial);
	if (nameless && make_free_room(edid))
		nameless = !set_text(edid, PART_NAME, name);
	if (unnumbered && make_free_room(edid))
		unnumbered = !set_text(edid, PART_SERIAL, serial);

	if (nameless || unnumbered) {
		print_error("%s has no %s descriptor, and no room for one without a loss",
			    edid->name, nameless ? "name" : "serial");
		ret = offer_descriptors(&old, edits->dropped, nameless + unnumbered);
	}
	free(old.data);

	return ret;
}
