// SPDX-License-Identifier: GPL-2.0-only
#include <stdio.h>
#include <string.h>
#include <sys/param.h>

#include "edid/create.h"
#include "edid/target.h"
#include "message.h"

#define VIC_640X480	1

/* The date is fixed, so that the same command always gives the same bytes. */
static const uint8_t start[BASE_DESCRIPTORS] = {
	0x00, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0x00,
	0x31, 0xd8, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00,	/* vendor LNX; no product or serial */
	0x00, 0x10, 0x01, 0x04,				/* 2006; EDID 1.4 */
	0x80, 0x00, 0x00, 0x78, 0x06,			/* digital; no size; gamma 2.2; sRGB */
	0xee, 0x91, 0xa3, 0x54, 0x4c, 0x99, 0x26, 0x0f, 0x50, 0x54,	/* sRGB's colours */
	0x00, 0x00, 0x00,				/* no established timing, */
	0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01,	/* and no standard timing */
	0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01,
};

/* Returns false if a rate is beyond the one byte that EDID 1.3 has for it. */
static bool make_ranges(const struct modes *modes, uint8_t *descriptor)
{
	unsigned int min_hz = UINT8_MAX, max_hz = 0, min_khz = UINT8_MAX, max_khz = 0, clock = 0;

	for (const struct timing *mode = modes->list; mode < modes->list + modes->count; mode++) {
		unsigned int hz = field_rate(mode), khz = line_rate(mode) / 1000;

		min_hz = MIN(min_hz, hz);
		max_hz = MAX(max_hz, hz + 1);
		min_khz = MIN(min_khz, khz);
		max_khz = MAX(max_khz, khz + 1);
		clock = MAX(clock, mode->clock);
	}
	/* The clock is in tens of MHz. No formula for other modes follows, only padding. */
	memset(descriptor, ' ', DESCRIPTOR_SIZE);
	descriptor = mempcpy(descriptor, (uint8_t[]){ 0, 0, 0, TAG_RANGES, 0 }, 5);
	descriptor = mempcpy(descriptor, (uint8_t[]){ min_hz, max_hz, min_khz, max_khz }, 4);
	memcpy(descriptor, (uint8_t[]){ (clock + 999) / 1000, 0, '\n' }, 3);

	return min_hz && max_hz <= UINT8_MAX && max_khz <= UINT8_MAX;
}

static void make_name(const struct timing *mode, uint8_t *descriptor)
{
	char text[32];

	snprintf(text, sizeof(text), "%ux%u\n%13s", mode->h.active,
		 mode->v.active << mode->interlaced, "");
	descriptor[DESCRIPTOR_TAG] = TAG_NAME;
	memcpy(descriptor + DESCRIPTOR_TEXT, text, EDID_TEXT_SIZE);
}

static bool wants_serial(const struct edid_edits *edits)
{
	return edits->serial.size ||
	       find_part(edits->identity, edits->identity_size, PART_SERIAL, 0);
}

/*
 * A CTA extension is known to every source, but must come with 640x480, and makes Linux add
 * modes of its own. So it is made only for audio, which needs it.
 */
static void make_extension(const char *name, const struct modes *modes, size_t first, bool hdmi,
			   uint8_t *block)
{
	uint8_t *next = block + VTB_DESCRIPTORS;

	if (hdmi) {
		next = block + make_cta_extension(block);
	} else {
		block[0] = TAG_VTB;
		block[VTB_VERSION] = 1;
		block[VTB_COUNT] = modes->count - first;
		warn("%s: the modes after the first %zu are in a video timing extension, %s", name,
		     first, "which Linux reads and some other sources ignore");
	}
	for (size_t i = first; i < modes->count; i++, next += DESCRIPTOR_SIZE)
		encode_timing(&modes->list[i], next);
	block[CHECKSUM] = edid_checksum(block);
}

static void declare_640x480(const char *name, const struct modes *modes, uint8_t *data)
{
	for (size_t i = 0; i < modes->count; i++) {
		if (is_cta_timing(&modes->list[i], VIC_640X480)) {
			data[ESTABLISHED] |= ESTABLISHED_640X480;
			return;
		}
	}
	warn("%s lacks 640x480, which HDMI asks of every display; edid-decode will say so", name);
	print_hint("if the display can show it, %s --mode '%s'",
		   modes->count < MAX_MODES ? "add" : "replace one mode with",
		   "25.18 640 656 752 800 480 490 492 525 -hsync -vsync");
}

size_t edid_create(const char *name, const struct modes *modes, const struct edid_edits *edits,
		   uint8_t data[2 * EDID_BLOCK])
{
	uint8_t ranges[DESCRIPTOR_SIZE], *next = data + BASE_DESCRIPTORS;
	bool hdmi = edits->audio == AUDIO_STEREO;
	/* HDMI asks for EDID 1.3, and that for range limits. 1.4 spares their place for a mode. */
	bool has_ranges = (hdmi || modes->count == 1) && make_ranges(modes, ranges);
	size_t room = BASE_SLOTS - 1 - has_ranges - wants_serial(edits);
	size_t in_base = MIN(modes->count, room);

	memset(data, 0, 2 * EDID_BLOCK);
	memcpy(data, start, sizeof(start));
	for (size_t i = 0; i < in_base; i++, next += DESCRIPTOR_SIZE)
		encode_timing(&modes->list[i], next);
	if (has_ranges) {
		data[REVISION] = 3;
		data[FEATURES] |= FEATURES_1_3_RGB;
		next = mempcpy(next, ranges, sizeof(ranges));
	}
	make_name(modes->list, next);
	for (next += DESCRIPTOR_SIZE; next < data + EXTENSIONS; next += DESCRIPTOR_SIZE)
		next[DESCRIPTOR_TAG] = TAG_DUMMY;

	if (hdmi)
		declare_640x480(name, modes, data);
	if (hdmi || in_base < modes->count) {
		data[EXTENSIONS] = 1;
		make_extension(name, modes, in_base, hdmi, data + EDID_BLOCK);
	}
	data[CHECKSUM] = edid_checksum(data);

	return (1 + data[EXTENSIONS]) * EDID_BLOCK;
}
