// SPDX-License-Identifier: GPL-2.0-only
#include <math.h>

#include "message.h"
#include "panel/grade.h"
#include "panel/tune.h"

#define INNER		(HALF_CHANNELS - 1)
#define MIN_LEVELS	6
#define FEW_LEVELS	16

void set_pair(struct curve *curve, const struct setting *setting, int channel, int code)
{
	const struct refs *refs = &setting->refs;
	double centre = midpoint_at(&setting->trimmed, refs, code);

	curve->code[channel] = code;
	curve->code[CHANNELS - 1 - channel] =
		nearest_code(&refs->half[1], 2 * centre - output_volts(curve, refs, channel));
}

int tune_check_curve(const struct setting *setting, const struct curve *curve)
{
	int rise = curve_first_rise(curve, &setting->refs);

	if (rise >= 0)
		print_error("these codes cannot be tuned: GM%d is at a higher voltage than GM%d",
			    rise + 1, rise);
	else if (curve->code[0] == curve->code[INNER])
		print_error("these codes cannot be tuned: GM1 to GM4 are all at one voltage");
	else
		return 0;
	return hint("load a rough curve first, or use --meter with --black VOLTS --white VOLTS");
}

int tune_check_ramp(const struct setting *setting, const struct series *ramp, const char *name)
{
	int first = setting->goal.level[0], last = setting->goal.level[TAPS - 1], count = 0;

	if (ramp->point->x > first || series_last(ramp)->x < last) {
		print_error("%s runs from level %g to %g, but the taps from %d to %d", name,
			    ramp->point->x, series_last(ramp)->x, first, last);
		return hint("measure from black to white, and check --levels and --bits");
	}
	for (size_t i = 0; i < ramp->count; i++)
		count += ramp->point[i].x >= first && ramp->point[i].x <= last;
	if (count < MIN_LEVELS)
		return fail("%s: %d different levels are too few; measure about 33", name, count);
	if (series_at(ramp, last) <= fmax(series_at(ramp, first), 0)) {
		print_error("%s: level %d is no brighter than level %d", name, last, first);
		return hint("check the meter and the columns; level 0 is black");
	}
	if (count < FEW_LEVELS && count <= last - first)
		warn("%s: %d levels give a rough picture; measure about 33", name, count);
	return 0;
}

int aim_at_outer_taps(struct fit *fit)
{
	int first = fit->goal.level[0], last = fit->goal.level[TAPS - 1];
	double low = goal_share(&fit->goal, first), high = goal_share(&fit->goal, last);
	double swing = (fit_achieved(fit, last) - fit_achieved(fit, first)) / (high - low);

	fit->black = fit_achieved(fit, first) - low * swing;
	fit->white = fit->black + swing;
	return fit_has_light(fit) ? 0 : fail("the light does not change from black to white");
}

static void take_readings(struct tuning *tuning, const struct series *ramp)
{
	const int *level = tuning->measured.goal.level;

	series_add(&tuning->ramp, level[0], series_at(ramp, level[0]));
	for (const struct point *each = ramp->point; each <= series_last(ramp); each++)
		if (each->x > level[0] && each->x < level[TAPS - 1])
			series_add(&tuning->ramp, each->x, each->y);
	series_add(&tuning->ramp, level[TAPS - 1], series_at(ramp, level[TAPS - 1]));

	for (const struct point *each = tuning->ramp.point; each <= series_last(&tuning->ramp);
	     each++) {
		double volts = fit_volts(&tuning->measured, each->x);

		series_add(&tuning->panel.measured, volts, each->y);
		series_add(&tuning->panel.levels, volts, each->x);
	}
}

static void move_outer_tap(struct fit *fit, int index, double volts)
{
	double upper = upper_volts(fit->trimmed, &fit->refs, volts);

	fit_move_tap(fit, index, nearest_code(&fit->refs.half[0], upper));
}

static int improve(struct fit *fit)
{
	double low = response_min_volts(fit->panel), high = response_max_volts(fit->panel);
	bool normally_white = fit->panel->kind == NORMALLY_WHITE;

	fit->ramp = NULL;
	if (fit_bound(fit, &low, &high))
		return -1;
	if (fit->goal.black.given)
		move_outer_tap(fit, 0, normally_white ? high : low);
	if (fit->goal.white.given)
		move_outer_tap(fit, TAPS - 1, normally_white ? low : high);
	if (aim_at_outer_taps(fit))
		return -1;
	if (!refine_taps(fit))
		return fail(NO_ROOM_MESSAGE);
	return 0;
}

struct fit tune_drive(const struct setting *setting, const struct curve *curve,
		      const struct response *panel)
{
	const struct refs *refs = &setting->refs;
	struct fit fit = { panel, .trimmed = &setting->trimmed, setting->goal, *refs };

	for (int i = 0; i < TAPS; i++) {
		int channel = tap_channel(panel->kind, i);
		struct tap *tap = &fit.tap[i];

		fit_drive(&fit, i, output_volts(curve, refs, channel),
			  output_volts(curve, refs, CHANNELS - 1 - channel));
		tap->centre = midpoint_at(&setting->trimmed, refs, curve->code[channel]);
		tap->lower.ideal = 2 * tap->centre - tap->upper.actual;
	}
	return fit;
}

int tune_grade(struct tuning *tuning, const struct setting *setting, const struct curve *curve,
	       const struct series *ramp, const char *name)
{
	struct fit *measured = &tuning->measured;

	*tuning = (struct tuning){ .panel.kind = setting->kind };
	tuning->panel.confirmed = setting->confirmed;
	*measured = tune_drive(setting, curve, &tuning->panel);
	measured->ramp = &tuning->ramp;
	take_readings(tuning, ramp);
	if (response_prepare(&tuning->panel, name, setting->confirmed ? "that the light is steady" :
			     "that the ramp was measured at these codes"))
		return -1;
	if (tuning->panel.kind != setting->kind)
		return fail("%s does not rise from black to white; check the meter", name);
	return aim_at_outer_taps(measured);
}

int tune_compute(struct tuning *tuning, const struct setting *setting, const struct curve *curve,
		 const struct series *ramp, const char *name)
{
	if (tune_grade(tuning, setting, curve, ramp, name))
		return -1;
	tuning->better = tuning->measured;
	return improve(&tuning->better);
}

void tuning_free(struct tuning *tuning)
{
	series_free(&tuning->ramp);
	response_free(&tuning->panel);
}

static int check_reach(const struct refs *refs, int channel, double volts)
{
	const struct range *range = channel_range(refs, channel);

	if (fabs(code_to_volts(range, nearest_code(range, volts)) - volts) <= range_step(range))
		return 0;
	print_error(OUT_OF_RANGE_MESSAGE, volts, channel + 1, range_min(range), range_max(range));
	return hint("check --black and --white, which are volts across the pixel");
}

static bool same_ends(const struct curve *a, const struct curve *b)
{
	return a->code[0] == b->code[0] && a->code[INNER] == b->code[INNER];
}

int tune_stretch(struct setting *setting)
{
	const struct goal *goal = &setting->goal;
	const struct refs *refs = &setting->refs;
	bool normally_white = setting->kind == NORMALLY_WHITE;
	const struct bound *far = normally_white ? &goal->black : &goal->white;
	const struct bound *near = normally_white ? &goal->white : &goal->black;
	double high = far->given ? far->volts : pair_volts(&setting->first, refs, 0);
	double low = near->given ? near->volts : pair_volts(&setting->first, refs, INNER);
	struct curve curve;

	if (low >= high)
		return fail("--black and --white leave no range on a normally %s panel",
			    kind_name(setting->kind));
	for (int i = 0; i < HALF_CHANNELS; i++) {
		double volts = high + (low - high) * i / INNER;
		double upper = upper_volts(&setting->trimmed, refs, volts);

		if (check_reach(refs, i, upper) ||
		    check_reach(refs, CHANNELS - 1 - i, upper - 2 * volts))
			return -1;
		set_pair(&curve, setting, i, nearest_code(&refs->half[0], upper));
	}
	/* Sound codes that have these ends already are the ones to beat. */
	if (!same_ends(&curve, &setting->first) || curve_first_rise(&setting->first, refs) >= 0)
		setting->first = curve;
	setting->goal.black.given = false;
	setting->goal.white.given = false;
	return 0;
}
