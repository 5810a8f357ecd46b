/* SPDX-License-Identifier: GPL-2.0-only */
/* As much of the EDID's structure as storing one needs. Any @size is safe, 0 included. */
#ifndef EDID_H
#define EDID_H

#include "edid/layout.h"

#define EDID_ROOM		(4 * EDID_BLOCK)	/* the most that can be stored */
#define EDID_HEADER_SIZE	((size_t)8)
#define EDID_TEXT_SIZE		((size_t)13)

enum edid_state {
	EDID_VALID,
	EDID_BLANK,
	EDID_NO_HEADER,
	EDID_TRUNCATED,
	EDID_BAD_CHECKSUM,
};

/* A string is empty if the display has no such field. The name and serial are raw bytes. */
struct edid_identity {
	char name[EDID_TEXT_SIZE + 1];
	char serial[EDID_TEXT_SIZE + 1];
	char vendor[4];
	unsigned int product;
	uint32_t serial_number;
	char physical_address[8];	/* "1.0.0.0" */
};

extern const uint8_t edid_header[EDID_HEADER_SIZE];

bool edid_has_header(const uint8_t *data, size_t size);

/* All 0xff, as from the factory, or all zero. */
bool edid_is_blank(const uint8_t *data, size_t size);

/* What the block's last byte should be. */
uint8_t edid_checksum(const uint8_t *block);
bool edid_block_is_sound(const uint8_t *block);

/* How many whole blocks come before the first bad checksum, declared or not. */
size_t edid_sound_blocks(const uint8_t *data, size_t size);

enum edid_state edid_state(const uint8_t *data, size_t size);

/* Ends the sentence "the bank ...". */
const char *edid_state_words(enum edid_state state);

void descriptor_text(const uint8_t *descriptor, char text[EDID_TEXT_SIZE + 1]);
struct edid_identity edid_identity(const uint8_t *data, size_t size);

/* "NAME (VENDOR PRODUCT)", safe for a terminal. The caller frees it. */
char *edid_title(const uint8_t *data, size_t size);

#endif
