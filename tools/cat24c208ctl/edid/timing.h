/* SPDX-License-Identifier: GPL-2.0-only */
/* A detailed timing: one video mode, as an 18-byte descriptor holds it. */
#ifndef TIMING_H
#define TIMING_H

#include <stdbool.h>
#include <stdint.h>

#define CLOCK_STEP_HZ	10000

/* In pixels or lines. An interlaced timing counts the lines of one field. */
struct axis {
	unsigned int active, front_porch, sync, blanking;
	bool positive;
};

struct timing {
	unsigned int clock;	/* in steps of CLOCK_STEP_HZ */
	struct axis h, v;
	bool interlaced;
};

static inline bool is_timing(const uint8_t *descriptor)
{
	return descriptor[0] || descriptor[1];
}

struct timing decode_timing(const uint8_t *descriptor);

/* Each number must fit its field. The picture's size is left unknown. */
void encode_timing(const struct timing *timing, uint8_t *descriptor);

bool same_timing(const struct timing *a, const struct timing *b);

/* Both in Hz, and 0 for a timing without pixels or lines. */
double line_rate(const struct timing *timing);
double field_rate(const struct timing *timing);

/* It is the mode that CTA-861 numbers @vic. Only the commonest are known. */
bool is_cta_timing(const struct timing *timing, unsigned int vic);

#endif
