/* SPDX-License-Identifier: GPL-2.0-only */
/* How to know a base block when its header alone does not tell. */
#ifndef HEADER_H
#define HEADER_H

#include "edid/edid.h"

#define VERSION_BYTE	18
/* Linux, too, takes a block for an EDID if this many of the header's bytes are right. */
#define NEARLY_A_HEADER	6
/* An image that is larger than this is no copy of an EEPROM, but firmware. */
#define CHIP_SIZE	(2 * EDID_ROOM)

enum likeness {
	UNLIKE_EDID,
	SUMS_LIKE_EDID,	/* the version and the checksum fit, as they may by chance */
	PLAINLY_EDID,
};

/* What the bytes after the header's eight say of a base block. Any @size is safe. */
enum likeness likeness_of(const uint8_t *data, size_t size);

/* A base block, but for wrong bytes in its header, stands @at bytes into a dump of @size. */
bool has_damaged_header(const uint8_t *dump, size_t size, size_t at);

/* The offset of the first header from @at on, or @size. */
size_t next_header(const uint8_t *data, size_t size, size_t at);

#endif
