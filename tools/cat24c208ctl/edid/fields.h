/* SPDX-License-Identifier: GPL-2.0-only */
/* The offsets and tags in an EDID. For this folder only. */
#ifndef FIELDS_H
#define FIELDS_H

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
#define TAG_TEXT		0xfe
#define TAG_SERIAL		0xff

#define CTA_REVISION		1
#define CTA_DESCRIPTORS		2	/* holds their offset, where the data blocks end */
#define CTA_FLAGS		3
#define CTA_DATA		4
#define HDMI_ADDRESS		4

#define DISPLAYID_LENGTH	2	/* of the section, and of a data block in it */
#define DISPLAYID_DATA		5
#define DISPLAYID_HEAD		3	/* of a data block: tag, revision, length */

#endif
