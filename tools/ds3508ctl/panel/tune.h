/* SPDX-License-Identifier: GPL-2.0-only */
/* From a grey ramp, measured at known codes, to better codes. With -1, these say what is wrong. */
#ifndef TUNE_H
#define TUNE_H

#include "panel/fit.h"
#include "panel/pair.h"

#define NO_ROOM_MESSAGE	"black and white are too close: there is no room for the inner taps"

/* What stays the same from pass to pass */
struct setting {
	struct goal goal;
	struct refs refs;
	enum kind kind;
	struct curve trimmed;	/* the board's own codes, whose midpoints moved taps follow */
	struct curve first;	/* the same, until tune_stretch() */
	bool confirmed;		/* as in struct response, for every ramp */
};

/* Its parts point at each other and at the setting, so it cannot be copied. */
struct tuning {
	struct series ramp;	/* the readings between the outer taps */
	struct response panel;
	struct fit measured;
	struct fit better;
};

/* Give upper @channel this @code, and its mirror the code that follows the board's midpoints. */
void set_pair(struct curve *curve, const struct setting *setting, int channel, int code);

/* The codes of @curve on @panel, of which only the kind need be known yet. It has no target. */
struct fit tune_drive(const struct setting *setting, const struct curve *curve,
		      const struct response *panel);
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
