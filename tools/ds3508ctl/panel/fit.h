/* SPDX-License-Identifier: GPL-2.0-only */
/* Eight voltages for a panel, and the light that they would give at each grey level. */
#ifndef FIT_H
#define FIT_H

#include "panel/goal.h"
#include "panel/response.h"

/* One polarity of a tap. */
struct drive {
	int channel;
	double ideal;		/* the output voltage, were there no steps */
	double actual;
};

struct tap {
	struct drive upper;
	struct drive lower;
	double centre;		/* where the two should have their midpoint */
};

struct fit {
	const struct response *panel;
	const struct series *ramp;	/* if one was measured at these very codes */
	const struct curve *trimmed;	/* the board's own codes, or NULL for the goal's centre */
	struct goal goal;
	struct refs refs;
	double black;		/* the ends of the target */
	double white;
	struct tap tap[TAPS];
	struct curve curve;
};

/* The upper channel of a tap: GM1 and GM8 lie furthest from the centre. */
int tap_channel(enum kind kind, int tap);

/*
 * Put each tap on the target. Needs all four references. Says why and returns -1 if the panel is
 * out of their reach.
 */
int fit_compute(struct fit *fit, const struct response *panel, const struct goal *goal,
		const struct refs *refs);

/* Narrow a range of pixel voltages to the goal's black and white; fails if nothing is left. */
int fit_bound(const struct fit *fit, double *low, double *high);
bool fit_has_light(const struct fit *fit);

/* Give a tap the codes nearest to two output voltages. */
void fit_drive(struct fit *fit, int index, double upper, double lower);
/* The lower output mirrors the upper, about the midpoint that belongs to the new voltage. */
void fit_move_tap(struct fit *fit, int index, int upper_code);

double fit_target(const struct fit *fit, double level);

/* The voltage across a pixel and its luminance, for a level between the outer taps */
double fit_volts(const struct fit *fit, double level);
double fit_achieved(const struct fit *fit, double level);

#endif
