/* SPDX-License-Identifier: GPL-2.0-only */
/* Changes to an EDID. Each changes its own fields and the checksums, and says what else it did. */
#ifndef EDIT_H
#define EDIT_H

#include "edid/edid.h"

/* The new bytes of a field. A size of 0 leaves it alone. */
struct edid_field {
	size_t size;
	uint8_t bytes[EDID_TEXT_SIZE];
};

/* A member that is 0 asks for no change. */
struct edid_edits {
	bool any;
	struct edid_field name, serial, vendor, product, serial_number, physical_address;
	struct edid_field unit_text;	/* @unit, for a serial descriptor */
	uint32_t unit;
	size_t blocks;
	unsigned int width, height;	/* of the picture, in tenths of a millimetre */
	unsigned int year, week;	/* a week of 0 is none */
	bool rgb_only;
	enum { AUDIO_KEPT, AUDIO_STEREO, AUDIO_NONE } audio;
	unsigned int dropped;	/* bit N gives up the base block's descriptor N, from 2 to 4 */
	/* Another EDID, of a block or more, for the ids not given above and the date */
	const uint8_t *identity;
	size_t identity_size;
};

/*
 * Apply @edits, which may reallocate @data and change @size. A bad checksum stays as far off as it
 * was. When it returns -1 it has said why, calling the EDID @name, and @data is only to be freed.
 */
int edid_edit(const char *name, uint8_t **data, size_t *size, const struct edid_edits *edits);

#endif
