/* SPDX-License-Identifier: GPL-2.0-only */
/* A new EDID, for a digital sRGB display. */
#ifndef CREATE_H
#define CREATE_H

#include "edid/edit.h"
#include "edid/timing.h"

#define MAX_MODES	6

struct modes {
	struct timing list[MAX_MODES];	/* the preferred one first */
	size_t count;
};

/* Lays @modes out so that @edits will find room, but makes none of those. Returns the size. */
size_t edid_create(const char *name, const struct modes *modes, const struct edid_edits *edits,
		   uint8_t data[2 * EDID_BLOCK]);

#endif
