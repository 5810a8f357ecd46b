// SPDX-License-Identifier: GPL-2.0-only
#include <math.h>

#include "alloc.h"
#include "panel/ladder.h"

/* How far a reading may be off: a part of itself, and a part of white */
#define READING_DOUBT	0.015
#define FLOOR_DOUBT	0.0003
/* And the response, between the voltages of the sweep */
#define VOLTS_DOUBT	0.002
/* How far the middle between two taps may lie from where the goal's ladder has it, of the way */
#define LADDER_DOUBT	0.15
#define RELAXATIONS	1000

/* A level's place is the part of the way from the tap below it to the next. */
struct rung {
	int tap;
	double assumed;		/* its place by the goal's ladder */
	double shift;		/* from there to the place that was found */
	double weight;		/* of the readings together */
	double pull;		/* the sum of the shifts that they ask for, each by its weight */
};

/* A reading allows a range of voltages. On a flat end that is wide, and it counts for little. */
static void weigh_reading(struct rung *rung, const struct response *panel,
			  const struct fit *measured, const struct point *reading)
{
	const int *level = measured->goal.level;
	double low = response_min_volts(panel), high = response_max_volts(panel);
	double black = response_luminance(panel, fit_volts(measured, level[0]));
	double white = response_luminance(panel, fit_volts(measured, level[TAPS - 1]));
	/* The backlight drifts, so each ramp is scaled by its own white. */
	double scaled = reading->y * white / fit_achieved(measured, level[TAPS - 1]);
	double light = fmin(fmax(scaled, black), white);
	double doubt = READING_DOUBT * fabs(light) + FLOOR_DOUBT * white;
	double spread = fabs(response_volts(panel, light + doubt, low, high) -
			     response_volts(panel, light - doubt, low, high)) / 2 + VOLTS_DOUBT;
	double from = fit_volts(measured, level[rung->tap]);
	double span = fit_volts(measured, level[rung->tap + 1]) - from;
	double place = (response_volts(panel, light, low, high) - from) / span;
	double weight = span * span / (spread * spread);

	rung->weight += weight;
	/* Between taps at one voltage the place is no number, and fmax() makes it 0. */
	rung->pull += weight * (fmin(fmax(place, 0), 1) - rung->assumed);
}

static bool is_tap(const struct rung *rung)
{
	return rung->assumed <= 0 || rung->assumed >= 1;
}

/* Neighbours hold each other like springs, which carries the ladder across the flat ends. */
static double stiffness(const struct rung *below, const struct rung *above)
{
	double gap = above->assumed - (below->tap == above->tap ? below->assumed : 0);

	return 1 / (4 * LADDER_DOUBT * LADDER_DOUBT * fmax(gap, 0.001));
}

static void relax(struct rung *rung)
{
	double below = stiffness(rung - 1, rung), above = stiffness(rung, rung + 1);

	rung->shift = (rung->pull + below * rung[-1].shift + above * rung[1].shift) /
		      (rung->weight + below + above);
}

void ladder_find(struct series *ladder, const struct response *panel, const struct tuning *passes,
		 int count)
{
	const struct goal *goal = &passes->measured.goal;
	const struct series *ramp = &passes->ramp;
	struct rung *rungs = allocated(calloc(ramp->count, sizeof(*rungs)));
	double ohms = 0;

	for (size_t i = 0; i < ramp->count; i++) {
		rungs[i].tap = goal_locate(goal, ramp->point[i].x, &rungs[i].assumed);
		for (const struct tuning *pass = passes; pass < passes + count; pass++)
			weigh_reading(&rungs[i], panel, &pass->measured, &pass->ramp.point[i]);
	}
	for (int round = 0; round < RELAXATIONS; round++)
		for (size_t i = 1; i + 1 < ramp->count; i++)
			if (!is_tap(&rungs[i]))
				relax(&rungs[i]);

	series_free(ladder);
	for (size_t i = 0; i < ramp->count; i++) {
		double from = goal_ohms(goal, goal->level[rungs[i].tap]);
		double to = goal_ohms(goal, goal->level[rungs[i].tap + 1]);

		/* Noise must not make a resistor negative. */
		ohms = fmax(ohms, from + fmin(rungs[i].assumed + rungs[i].shift, 1) * (to - from));
		series_add(ladder, ramp->point[i].x, ohms);
	}
	free(rungs);
}
