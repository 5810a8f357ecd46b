// SPDX-License-Identifier: GPL-2.0-only
#include <stdlib.h>

#include "panel/lightness.h"
#include "panel/probe.h"

/* In L*: how near a reading must be to what was expected, and to another of the same patch */
#define IN_LINE		1.0
#define AGREED		0.5
#define STEEP_FALL	3
#define MOST_READINGS	5

static double apart(const struct probe *probe, double a, double b)
{
	double white = fmax(probe->white, fmax(a, b));

	return white > 0 ? fabs(lightness(a / white) - lightness(b / white)) : 0;
}

/* After a much brighter patch, the meter may still hold some of it, or the screen be blank. */
static bool in_line(const struct probe *probe, double reading, double expected)
{
	return !isnan(expected) && reading > probe->last / STEEP_FALL &&
	       apart(probe, reading, expected) < IN_LINE;
}

static int by_value(const void *a, const void *b)
{
	double left = *(const double *)a, right = *(const double *)b;

	return (left > right) - (left < right);
}

static int settle(const struct probe *probe, const struct curve *curve, int level, double expected,
		  double *luminance)
{
	double taken[MOST_READINGS];

	for (int count = 0; count < MOST_READINGS; count++) {
		if (probe->measure(probe->context, curve, level, luminance))
			return -1;
		if (!count && in_line(probe, *luminance, expected))
			return 0;
		for (int i = count - 1; i >= 0; i--) {
			if (apart(probe, *luminance, taken[i]) < AGREED) {
				*luminance = (*luminance + taken[i]) / 2;
				return 0;
			}
		}
		taken[count] = *luminance;
	}
	/* The meter is noisy. */
	qsort(taken, MOST_READINGS, sizeof(*taken), by_value);
	*luminance = taken[MOST_READINGS / 2];
	return 0;
}

int probe_read(struct probe *probe, const struct curve *curve, int level, double expected,
	       double *luminance)
{
	if (settle(probe, curve, level, expected, luminance))
		return -1;
	probe->last = *luminance;
	return 0;
}
