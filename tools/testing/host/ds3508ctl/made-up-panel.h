/* SPDX-License-Identifier: GPL-2.0-only */
/* A random, awkward panel and its meter. Light and error are worked out here, not by the tool. */
#ifndef MADE_UP_PANEL_H
#define MADE_UP_PANEL_H

#include <stdlib.h>

#include "panel/goal.h"
#include "panel/response.h"

#define COUNT(array)	(sizeof(array) / sizeof(*(array)))
#define ANY_INDEX(array)	(lrand48() % COUNT(array))

/* As a bad_factor: the screen has not changed yet, and the meter reads the last patch. */
#define STALE		(-1)

/* From the voltage @from to @to, the cell turns back by @depth of its swing. */
struct turn {
	double from;
	double to;
	double depth;
};

struct panel {
	double (*cell)(double volts);
	double threshold;	/* volts */
	double steepness;	/* from 0 to 1 */
	double black;		/* cd/m2 */
	struct turn turn[2];	/* at the low and the high voltages */
	double kick_back;	/* in volts, with none across the pixel */
	enum kind kind;
	double ohms[256];
	double output_ohms;	/* of the chip, as a part of the ladder's; 0 with followers */
	struct goal goal;
	struct curve first;

	/* The meter */
	double drift;
	double carry_over;	/* the part of each reading that the next one inherits */
	int bad_reading;	/* counted from 1 */
	double bad_factor;
	int readings;
	double last;
};

extern struct panel panel;

double between(double low, double high);

/* A panel whose light only rises or only falls, and a meter with only noise and drift */
void draw_panel(void);
/* The light turns back at one end or both. */
void draw_turns(void);

/* Gives up, with some figure above it, once the result must exceed @limit. */
double true_rms(const struct curve *curve, double limit);
/* The largest on a tap, in volts */
double true_dc(const struct curve *curve);

/* The first codes, but for GM2, GM3 and their mirrors */
struct curve with_inner_codes(int second, int third);
struct curve best_curve(void);

/* Aborts unless the outer taps have stayed, and the inner follow the board's midpoints. */
void check_outputs(const struct curve *curve);
double read_meter(const struct curve *curve, int level);

#endif
