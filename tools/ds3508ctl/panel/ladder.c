// SPDX-License-Identifier: GPL-2.0-only
/*
 * A level's place is the part of the way from the tap below it to the next. Where the response
 * turns back or is flat, a reading fits many places, so no reading is inverted by itself. The
 * places of all levels are chosen together: of all that rise from tap to tap, those that explain
 * the readings best, and stray least from the goal's ladder.
 */
#include <math.h>

#include "alloc.h"
#include "panel/ladder.h"
#include "panel/lightness.h"

#define PLACES		400
/* How far a reading may lie from the response, in L* */
#define READING_DOUBT	0.5
/* How far the middle between two taps may lie from where the goal's ladder has it, of the way */
#define LADDER_DOUBT	0.15

struct rung {
	double assumed;			/* its place by the goal's ladder */
	double cost[PLACES + 1];	/* of each place, with the best for the rungs below */
	int below[PLACES + 1];		/* the place of the rung below, in that case */
};

/* What it costs to put the level of @reading at each place above @tap */
static void weigh_reading(struct rung *rung, const struct response *panel,
			  const struct tuning *pass, int tap, const struct point *reading)
{
	const struct fit *measured = &pass->measured;
	const int *level = measured->goal.level;
	double from = fit_volts(measured, level[tap]), to = fit_volts(measured, level[tap + 1]);
	double white = response_luminance(panel, fit_volts(measured, level[TAPS - 1]));
	/* The backlight drifts, so each ramp is scaled by its own white. */
	double seen = lightness(reading->y / series_last(&pass->ramp)->y);

	for (int place = 0; place <= PLACES; place++) {
		double light = response_luminance(panel, from + (to - from) * place / PLACES);
		double miss = (lightness(light / white) - seen) / READING_DOUBT;

		rung->cost[place] += miss * miss;
	}
}

/* Neighbours hold each other like springs, which carries the ladder across the flat ends. */
static void join_to_below(struct rung *rung)
{
	double gap = rung->assumed - rung[-1].assumed;
	double stiffness = 1 / (4 * LADDER_DOUBT * LADDER_DOUBT * fmax(gap, 0.001));

	for (int place = 0; place <= PLACES; place++) {
		double least = INFINITY;

		for (int below = 0; below <= place; below++) {
			double stretch = (place - below) * (1.0 / PLACES) - gap;
			double cost = rung[-1].cost[below] + stiffness * stretch * stretch;

			if (cost < least) {
				least = cost;
				rung->below[place] = below;
			}
		}
		rung->cost[place] += least;
	}
}

/* Fill in the rungs of @ladder above the one at @first, which is @tap's, up to the next tap's. */
static size_t find_stretch(struct series *ladder, size_t first, int tap,
			   const struct response *panel, const struct tuning *passes, int count)
{
	const struct goal *goal = &passes->measured.goal;
	struct rung *rungs = allocated(calloc(ladder->count, sizeof(*rungs)));
	double from = goal_ohms(goal, goal->level[tap]), to = goal_ohms(goal, goal->level[tap + 1]);
	size_t last = first;

	for (int place = 1; place <= PLACES; place++)
		rungs[first].cost[place] = INFINITY;
	while (ladder->point[last].x < goal->level[tap + 1]) {
		double level = ladder->point[++last].x;

		goal_locate(goal, level, &rungs[last].assumed);
		for (const struct tuning *pass = passes; pass < passes + count; pass++) {
			const struct point *reading = series_find(&pass->ramp, level);

			if (reading->x == level)
				weigh_reading(&rungs[last], panel, pass, tap, reading);
		}
		join_to_below(&rungs[last]);
	}
	for (size_t i = last, place = PLACES; i > first; place = rungs[i--].below[place])
		ladder->point[i].y = from + (to - from) * place / PLACES;
	free(rungs);
	return last;
}

void ladder_find(struct series *ladder, const struct response *panel, const struct tuning *passes,
		 int count)
{
	size_t first = 0;

	for (int tap = 0; tap < TAPS - 1; tap++)
		first = find_stretch(ladder, first, tap, panel, passes, count);
}
