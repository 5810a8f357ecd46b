/* SPDX-License-Identifier: GPL-2.0-only */
/* The offsets and tags in an EDID. For this folder only. */
#ifndef FIELDS_H
#define FIELDS_H

#include <stddef.h>
#include <stdint.h>

#define CHECKSUM		127	/* in any block */

/* In the base block */
#define VENDOR			8
#define PRODUCT			10
#define SERIAL_NUMBER		12
#define IDENTITY_END		18	/* after the week and the year */
#define BASE_DESCRIPTORS	54
#define EXTENSIONS		126

#define TAG_CTA			0x02
#define TAG_DISPLAYID		0x70
#define TAG_BLOCK_MAP		0xf0

#define DESCRIPTOR_SIZE		((size_t)18)
#define DESCRIPTOR_TAG		3
#define DESCRIPTOR_TEXT		5
#define TAG_DUMMY		0x10
#define TAG_NAME		0xfc
#define TAG_RANGES		0xfd
#define TAG_SERIAL		0xff

#define CTA_REVISION		1
#define CTA_DESCRIPTORS		2	/* holds their offset, where the data blocks end */
#define CTA_FLAGS		3
#define CTA_DATA		4

#define DISPLAYID_LENGTH	2	/* of the section, and of a data block in it */
#define DISPLAYID_DATA		5
#define DISPLAYID_HEAD		3	/* of a data block: tag, revision, length */

/* In data blocks, from their heads */
#define HDMI_ADDRESS		4
#define PRODUCT_SERIAL		8
#define TILES_SERIAL		21
#define MICROSOFT_ID		6
#define CONTAINER_ID_SIZE	16

/* These two are of a data block, with its head. */
static inline size_t cta_size(const uint8_t *head)
{
	return 1 + (*head & 0x1f);
}

static inline size_t displayid_size(const uint8_t *head)
{
	return DISPLAYID_HEAD + head[DISPLAYID_LENGTH];
}

/* Where the section's own checksum is, or else the block's. */
static inline size_t displayid_end(const uint8_t *block)
{
	size_t end = DISPLAYID_DATA + block[DISPLAYID_LENGTH];

	return end < CHECKSUM ? end : CHECKSUM;
}

#endif
