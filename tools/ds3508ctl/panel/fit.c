// SPDX-License-Identifier: GPL-2.0-only
#include <float.h>
#include <math.h>

#include "message.h"
#include "panel/fit.h"
#include "panel/pair.h"

/* Out of the outputs' reach, these parts of the brightness or the contrast are worth a word. */
#define LOST_WHITE	0.02
#define LOST_CONTRAST	0.1
#define BLACK_NOISE	0.0001	/* of the swing */
/* A bound within a step or so of the range is at its end. */
#define BOUND_SLACK	0.03
/* Less than this, in any unit, is no light. */
#define FAINTEST	DBL_EPSILON

static double panel_at(const struct fit *fit, double pixel_volts)
{
	return response_luminance(fit->panel, pixel_volts);
}

static void take_extremes(struct fit *fit, double low, double high)
{
	fit->black = fmin(panel_at(fit, low), panel_at(fit, high));
	fit->white = fmax(panel_at(fit, low), panel_at(fit, high));
}

bool fit_has_light(const struct fit *fit)
{
	return fit->white - fmax(fit->black, 0) >= FAINTEST;
}

/* The pixel voltages that were measured and that both polarities can make, and their light. */
static int find_reach(struct fit *fit, double *low, double *high)
{
	const struct range *upper = &fit->refs.half[0], *lower = &fit->refs.half[1];
	double centre = fit->goal.centre;
	double from = fmax(0, fmax(range_min(upper) - centre, centre - range_max(lower)));
	double to = fmin(range_max(upper) - centre, centre - range_min(lower));

	*low = fmax(from, response_min_volts(fit->panel));
	*high = fmin(to, response_max_volts(fit->panel));
	take_extremes(fit, *low, *high);
	if (from >= to) {
		print_error("no two outputs lie either side of a centre of %.3f V", centre);
		return hint("check --centre, which is usually near %.3f V",
			    (range_min(upper) + range_max(lower)) / 2);
	}
	if (*low >= *high || !fit_has_light(fit)) {
		print_error("the measurements show no change in light from %.3f to %.3f V", from,
			    to);
		return hint("the outputs reach no further; check --centre, and " ACROSS_HINT);
	}
	return 0;
}

static void warn_of_lost_range(const struct fit *fit, double low, double high)
{
	double first = panel_at(fit, response_min_volts(fit->panel));
	double last = panel_at(fit, response_max_volts(fit->panel));
	double black = fmin(first, last), white = fmax(first, last);

	if (white - fit->white > LOST_WHITE * (white - black) ||
	    fit->black - black > fmax(LOST_CONTRAST * fit->black, BLACK_NOISE * (white - black))) {
		warn("the outputs reach only %.3f to %.3f V across a pixel", low, high);
		note("that gives %.4g to %.4g of the measured luminance of %.4g to %.4g",
		     fit->black, fit->white, black, white);
	}
}

static double within(const struct bound *bound, const char *option, double end, double low,
		     double high)
{
	if (!bound->given)
		return end;
	if (bound->volts < low - BOUND_SLACK || bound->volts > high + BOUND_SLACK)
		warn("--%s %g V is outside %.3f to %.3f V, which was measured and can be reached",
		     option, bound->volts, low, high);
	return fmin(fmax(bound->volts, low), high);
}

int fit_bound(const struct fit *fit, double *low, double *high)
{
	bool normally_white = fit->panel->kind == NORMALLY_WHITE;
	double *black = normally_white ? high : low, *white = normally_white ? low : high;
	double from = *low, to = *high;

	*black = within(&fit->goal.black, "black", *black, from, to);
	*white = within(&fit->goal.white, "white", *white, from, to);
	if (*low < *high)
		return 0;
	print_error("black at %.3f V and white at %.3f V leave no range on a normally %s panel",
		    *black, *white, kind_name(fit->panel->kind));
	return hint("check --black and --white, which are volts across the pixel");
}

int tap_channel(enum kind kind, int tap)
{
	return kind == NORMALLY_WHITE ? tap : TAPS - 1 - tap;
}

static struct drive drive_channel(struct fit *fit, int channel, double volts)
{
	const struct range *range = channel_range(&fit->refs, channel);

	fit->curve.code[channel] = nearest_code(range, volts);
	return (struct drive){ channel, volts, code_to_volts(range, fit->curve.code[channel]) };
}

void fit_drive(struct fit *fit, int index, double upper, double lower)
{
	int channel = tap_channel(fit->panel->kind, index);

	fit->tap[index].upper = drive_channel(fit, channel, upper);
	fit->tap[index].lower = drive_channel(fit, CHANNELS - 1 - channel, lower);
}

void fit_move_tap(struct fit *fit, int index, int upper_code)
{
	double upper = code_to_volts(&fit->refs.half[0], upper_code);

	if (fit->trimmed)
		fit->tap[index].centre = midpoint_at(fit->trimmed, &fit->refs, upper_code);
	fit_drive(fit, index, upper, 2 * fit->tap[index].centre - upper);
}

static void place_tap(struct fit *fit, int index, double low, double high)
{
	double target = fit_target(fit, fit->goal.level[index]), centre = fit->goal.centre, volts;
	bool bright = target > (fit->black + fit->white) / 2;

	/* Coming from mid-grey stops at the near end of a plateau, and wastes no levels on it. */
	if (fit->panel->kind == (bright ? NORMALLY_WHITE : NORMALLY_BLACK))
		volts = response_volts(fit->panel, target, high, low);
	else
		volts = response_volts(fit->panel, target, low, high);
	fit->tap[index].centre = centre;
	fit_drive(fit, index, centre + volts, centre - volts);
}

int fit_compute(struct fit *fit, const struct response *panel, const struct goal *goal,
		const struct refs *refs)
{
	double low, high;

	*fit = (struct fit){ .panel = panel, .goal = *goal, .refs = *refs };
	if (find_reach(fit, &low, &high))
		return -1;
	if (!goal->black.given && !goal->white.given)
		warn_of_lost_range(fit, low, high);
	if (fit_bound(fit, &low, &high))
		return -1;
	take_extremes(fit, low, high);
	if (!fit_has_light(fit))
		return fail("the light does not change between --black and --white");

	for (int i = 0; i < TAPS; i++)
		place_tap(fit, i, low, high);
	return 0;
}

double fit_target(const struct fit *fit, double level)
{
	double share = goal_share(&fit->goal, level);

	/* In this form black and white come out exactly. */
	return fit->black * (1 - share) + fit->white * share;
}

/* Of the two polarities, across the pixel */
static void pixel_volts(const struct fit *fit, double level, double *upper, double *lower)
{
	double t;
	const struct tap *from = &fit->tap[goal_locate(&fit->goal, level, &t)], *to = from + 1;
	double centre = from->centre + t * (to->centre - from->centre);

	*upper = fabs((1 - t) * from->upper.actual + t * to->upper.actual - centre);
	*lower = fabs((1 - t) * from->lower.actual + t * to->lower.actual - centre);
}

double fit_volts(const struct fit *fit, double level)
{
	double upper, lower;

	pixel_volts(fit, level, &upper, &lower);
	return (upper + lower) / 2;
}

/* The eye averages the frames of the two polarities. */
double fit_achieved(const struct fit *fit, double level)
{
	double upper, lower;

	pixel_volts(fit, level, &upper, &lower);
	return (panel_at(fit, upper) + panel_at(fit, lower)) / 2;
}
