// SPDX-License-Identifier: GPL-2.0-only
/* Withdrawing every claim of YCbCr. */
#include "edid/target.h"
#include "message.h"

/* Bits, at an offset from the head of their part */
static const struct claim {
	enum part part;
	uint8_t offset, bits;
} claims[] = {
	{ PART_CTA, CTA_FLAGS, 0x30 },		/* 4:4:4 and 4:2:2 */
	{ PART_HDMI, 6, 0x08 },			/* deep colour in 4:4:4 */
	{ PART_HDMI_FORUM, 7, 0x07 },		/* deep colour in 4:2:0 */
	{ PART_HDMI_FORUM, 11, 0x40 },		/* compressed 4:2:0 */
	{ PART_VIDEO_CAPABILITY, 2, 0x80 },	/* a choice of YCbCr's range */
	{ PART_COLORIMETRY, 2, 0x6f },		/* all but opRGB and BT.2020 RGB */
	{ PART_COLORIMETRY, 3, 0x40 },		/* ICtCp */
	{ PART_DOLBY_VISION, 5, 0x01 },		/* 4:2:2 with 12 bits */
	{ PART_DISPLAYID_INTERFACE, 6, 0xff },	/* the depths of 4:4:4, */
	{ PART_DISPLAYID_INTERFACE, 7, 0xff },	/* and of 4:2:2 */
	{ PART_DISPLAYID_FEATURES, 4, 0xff },	/* the depths of 4:4:4, */
	{ PART_DISPLAYID_FEATURES, 5, 0xff },	/* of 4:2:2 */
	{ PART_DISPLAYID_FEATURES, 6, 0xff },	/* and of 4:2:0, */
	{ PART_DISPLAYID_FEATURES, 7, 0xff },	/* and the least clock for that */
};

static size_t part_size(enum part part, const uint8_t *head)
{
	if (part == PART_CTA)
		return EDID_BLOCK;

	return part >= PART_DISPLAYID_PRODUCT ? displayid_size(head) : cta_size(head);
}

static void clear_bits(const struct target *edid, size_t at, uint8_t bits)
{
	put_byte(edid, at, edid->data[at] & ~bits);
}

static void cut_420_modes(const struct target *edid)
{
	size_t at;

	while ((at = find(edid, PART_420_MAP, 0)))
		cut_data_block(edid, at);
	while ((at = find(edid, PART_420_MODES, 0))) {
		for (size_t i = 2; i < cta_size(edid->data + at); i++)
			warn("%s: removed the CTA mode VIC %u, which worked in YCbCr 4:2:0 only",
			     edid->name, cta_vic(edid->data[at + i]));
		cut_data_block(edid, at);
	}
}

int set_rgb_only(const struct target *edid)
{
	size_t length = edid_length(edid->data, edid->size);

	if ((find(edid, PART_420_MAP, 0) || find(edid, PART_420_MODES, 0)) && check_movable(edid))
		return -1;
	cut_420_modes(edid);

	/* In older or analog EDIDs, these bits tell colour from monochrome. */
	if (edid->data[REVISION] >= 4 && edid->data[INPUT] & INPUT_DIGITAL)
		clear_bits(edid, FEATURES, FEATURES_1_4_YCBCR);
	for (size_t i = 0; i < sizeof(claims) / sizeof(*claims); i++)
		for (size_t at = 0; (at = find(edid, claims[i].part, at));)
			if (claims[i].offset < part_size(claims[i].part, edid->data + at))
				clear_bits(edid, at + claims[i].offset, claims[i].bits);

	return check_length_is(edid, length);
}
