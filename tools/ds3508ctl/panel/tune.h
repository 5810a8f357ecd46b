/* SPDX-License-Identifier: GPL-2.0-only */
/* From a grey ramp, measured at known codes, to better codes. With -1, these say what is wrong. */
#ifndef TUNE_H
#define TUNE_H

#include "panel/fit.h"

/* What stays the same from pass to pass */
struct setting {
	struct goal goal;
	struct refs refs;
	enum kind kind;
	struct curve first;	/* its pairs' midpoints are kept */
};

/* Its parts point at each other, so it cannot be copied. */
struct tuning {
	struct series ramp;	/* the readings between the outer taps */
	struct response panel;
	struct fit measured;
	struct fit better;
};

/* Across the pixel, from upper @channel and its mirror */
double pair_volts(const struct curve *curve, const struct refs *refs, int channel);
double pair_midpoint(const struct setting *setting, int channel);
/* The nearest codes to @volts across the pixel that keep the pair's midpoint */
void set_pair(struct curve *curve, const struct setting *setting, int channel, double volts);

/* Make the target pass through the outer taps, which need not be at the first and last level. */
int aim_at_outer_taps(struct fit *fit);

/* Whether a ramp at @curve, and then @ramp itself, can show a response. Neither needs the kind. */
int tune_check_curve(const struct setting *setting, const struct curve *curve);
int tune_check_ramp(const struct setting *setting, const struct series *ramp, const char *name);

/*
 * The first fills in all but ->better, and the second all. Call tuning_free() whatever the result.
 * @ramp is sorted and averaged.
 */
int tune_grade(struct tuning *tuning, const struct setting *setting, const struct curve *curve,
	       const struct series *ramp, const char *name);
int tune_compute(struct tuning *tuning, const struct setting *setting, const struct curve *curve,
		 const struct series *ramp, const char *name);
void tuning_free(struct tuning *tuning);

/* Spread ->first from the goal's black to its white, for a meter to find out what lies there. */
int tune_stretch(struct setting *setting);

#endif
