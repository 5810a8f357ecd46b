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
#define DATE			16	/* the week, and the year from 1990 */
#define IDENTITY_END		18
#define REVISION		19
#define INPUT			20
#define SIZE_IN_CM		21
#define FEATURES		24
#define ESTABLISHED		35
#define BASE_DESCRIPTORS	54
#define BASE_SLOTS		4
#define EXTENSIONS		126

#define INPUT_DIGITAL		0x80
#define INPUT_INTERFACE		0x0f	/* from EDID 1.4 on */
#define FEATURES_1_3_RGB	0x08
#define FEATURES_1_4_YCBCR	0x18
#define ESTABLISHED_640X480	0x20

#define TAG_CTA			0x02
#define TAG_VTB			0x10
#define TAG_DISPLAYID		0x70
#define TAG_BLOCK_MAP		0xf0

#define DESCRIPTOR_SIZE		((size_t)18)
#define DESCRIPTOR_TAG		3
#define DESCRIPTOR_TEXT		5
#define TAG_DUMMY		0x10
#define TAG_NAME		0xfc
#define TAG_RANGES		0xfd
#define TAG_TEXT		0xfe
#define TAG_SERIAL		0xff

#define CTA_REVISION		1
#define CTA_DESCRIPTORS		2	/* holds their offset, where the data blocks end */
#define CTA_FLAGS		3
#define CTA_DATA		4

/* In a video timing extension */
#define VTB_VERSION		1
#define VTB_COUNT		2
#define VTB_DESCRIPTORS		5

#define DISPLAYID_LENGTH	2	/* of the section, and of a data block in it */
#define DISPLAYID_DATA		5
#define DISPLAYID_HEAD		3	/* of a data block: tag, revision, length */

/* In data blocks, from their heads */
#define HDMI_ADDRESS		4
#define PRODUCT_SERIAL		8
#define PRODUCT_DATE		12	/* the week, and the year from 2000 */
#define TILES_SERIAL		21
#define MICROSOFT_ID		6
#define CONTAINER_ID_SIZE	16

/* The number of a mode in a list of them, where the first 64 may be marked as native. */
static inline unsigned int cta_vic(uint8_t code)
{
	return code > 128 && code <= 192 ? code - 128 : code;
}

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
