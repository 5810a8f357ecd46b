// SPDX-License-Identifier: GPL-2.0-only
#include <string.h>

#include "edid/fields.h"
#include "edid/timing.h"

#define TIMING_FLAGS	17
#define INTERLACED	0x80
#define SEPARATE_SYNC	0x18
#define VSYNC_POSITIVE	0x04
#define HSYNC_POSITIVE	0x02

struct timing decode_timing(const uint8_t *descriptor)
{
	const uint8_t *d = descriptor;

	return (struct timing){
		.clock = d[1] << 8 | d[0],
		.h.active = (d[4] >> 4) << 8 | d[2],
		.h.blanking = (d[4] & 0xf) << 8 | d[3],
		.v.active = (d[7] >> 4) << 8 | d[5],
		.v.blanking = (d[7] & 0xf) << 8 | d[6],
		.h.front_porch = (d[11] >> 6) << 8 | d[8],
		.h.sync = (d[11] >> 4 & 3) << 8 | d[9],
		.v.front_porch = (d[11] >> 2 & 3) << 4 | d[10] >> 4,
		.v.sync = (d[11] & 3) << 4 | (d[10] & 0xf),
		.h.positive = d[TIMING_FLAGS] & HSYNC_POSITIVE,
		.v.positive = d[TIMING_FLAGS] & VSYNC_POSITIVE,
		.interlaced = d[TIMING_FLAGS] & INTERLACED,
	};
}

void encode_timing(const struct timing *timing, uint8_t *descriptor)
{
	const struct axis *h = &timing->h, *v = &timing->v;
	const uint8_t bytes[DESCRIPTOR_SIZE] = {
		timing->clock, timing->clock >> 8,
		h->active, h->blanking, (h->active >> 8) << 4 | h->blanking >> 8,
		v->active, v->blanking, (v->active >> 8) << 4 | v->blanking >> 8,
		h->front_porch, h->sync, v->front_porch << 4 | (v->sync & 0xf),
		(h->front_porch >> 8) << 6 | (h->sync >> 8) << 4 | (v->front_porch >> 4) << 2 |
		v->sync >> 4,
		[TIMING_FLAGS] = SEPARATE_SYNC | (timing->interlaced ? INTERLACED : 0) |
				 (h->positive ? HSYNC_POSITIVE : 0) |
				 (v->positive ? VSYNC_POSITIVE : 0),
	};

	memcpy(descriptor, bytes, sizeof(bytes));
}

static bool same_axis(const struct axis *a, const struct axis *b)
{
	return a->active == b->active && a->front_porch == b->front_porch && a->sync == b->sync &&
	       a->blanking == b->blanking && a->positive == b->positive;
}

bool same_timing(const struct timing *a, const struct timing *b)
{
	return a->clock == b->clock && a->interlaced == b->interlaced && same_axis(&a->h, &b->h) &&
	       same_axis(&a->v, &b->v);
}

double line_rate(const struct timing *timing)
{
	unsigned int pixels = timing->h.active + timing->h.blanking;

	return pixels ? (double)timing->clock * CLOCK_STEP_HZ / pixels : 0;
}

double field_rate(const struct timing *timing)
{
	unsigned int lines = timing->v.active + timing->v.blanking;

	return lines ? line_rate(timing) / (lines + (timing->interlaced ? 0.5 : 0)) : 0;
}

bool is_cta_timing(const struct timing *timing, unsigned int vic)
{
	/* Some have a second number, for a picture of 16:9. */
	static const struct {
		uint8_t vics[2];
		struct timing timing;
	} known[] = {
		{ { 1, 1 }, { 2518, { 640, 16, 96, 160, 0 }, { 480, 10, 2, 45, 0 }, 0 } },
		{ { 2, 3 }, { 2700, { 720, 16, 62, 138, 0 }, { 480, 9, 6, 45, 0 }, 0 } },
		{ { 4, 4 }, { 7425, { 1280, 110, 40, 370, 1 }, { 720, 5, 5, 30, 1 }, 0 } },
		{ { 5, 5 }, { 7425, { 1920, 88, 44, 280, 1 }, { 540, 2, 5, 22, 1 }, 1 } },
		{ { 16, 16 }, { 14850, { 1920, 88, 44, 280, 1 }, { 1080, 4, 5, 45, 1 }, 0 } },
		{ { 17, 18 }, { 2700, { 720, 12, 64, 144, 0 }, { 576, 5, 5, 49, 0 }, 0 } },
		{ { 19, 19 }, { 7425, { 1280, 440, 40, 700, 1 }, { 720, 5, 5, 30, 1 }, 0 } },
		{ { 20, 20 }, { 7425, { 1920, 528, 44, 720, 1 }, { 540, 2, 5, 22, 1 }, 1 } },
		{ { 31, 31 }, { 14850, { 1920, 528, 44, 720, 1 }, { 1080, 4, 5, 45, 1 }, 0 } },
		{ { 95, 95 }, { 29700, { 3840, 176, 88, 560, 1 }, { 2160, 8, 10, 90, 1 }, 0 } },
		{ { 97, 97 }, { 59400, { 3840, 176, 88, 560, 1 }, { 2160, 8, 10, 90, 1 }, 0 } },
	};

	for (size_t i = 0; i < sizeof(known) / sizeof(*known); i++)
		if (vic == known[i].vics[0] || vic == known[i].vics[1])
			return same_timing(timing, &known[i].timing);

	return false;
}
