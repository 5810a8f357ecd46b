/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Readings that can be trusted, from a meter that now and then gives a wrong one, and that carries
 * a little of each patch into the next.
 */
#ifndef PROBE_H
#define PROBE_H

#include <math.h>

#include "chip/dac.h"

/* For a reading that much depends on, or that nothing foretells */
#define READ_TWICE	NAN

struct probe {
	/* Set the outputs to @curve, and read the light of @level once. Says why if it fails. */
	int (*measure)(void *context, const struct curve *curve, int level, double *luminance);
	void *context;
	double white;	/* what lightness is relative to; 0 until it is known */
	double last;	/* the light of the patch before */
};

/* A reading near @expected is believed. Any other is taken again, until two agree. */
int probe_read(struct probe *probe, const struct curve *curve, int level, double expected,
	       double *luminance);

#endif
