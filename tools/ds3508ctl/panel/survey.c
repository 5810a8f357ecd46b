// SPDX-License-Identifier: GPL-2.0-only
#include <math.h>

#include "message.h"
#include "panel/grade.h"
#include "panel/ladder.h"
#include "panel/lightness.h"
#include "panel/survey.h"
#include "panel/sweep.h"

#define RAMP_STEPS	32
/* In ΔL*: codes that leave so much will not be kept, and every other level is enough there. */
#define FAR_OFF		25
/* In L*, from one level of a ramp to the next */
#define WILD_TREND	5
/* In rms ΔL*, and as a part of that: less is not worth another ramp, and noise could feign it. */
#define LEAST_GAIN	0.03
#define LEAST_SHARE	0.03
/* In L*: more than a sharp knee, between two of the sweep's readings, would hide */
#define TAP_DOUBT	5
/* In rms ΔL*: how far the result may lie from what was expected, and a part of that besides */
#define RESULT_DOUBT	0.5
#define RESULT_SHARE	0.15
/* A backlight drifts by less than this factor in the course of a tune. */
#define MOST_DRIFT	1.3
#define RAMP_NAME	"the meter's ramp"

/* The ramps are read at the levels of these rungs. */
static void assume_ladder(struct series *ladder, const struct goal *goal)
{
	for (int i = 0; i < TAPS; i++)
		series_add(ladder, goal->level[i], goal_ohms(goal, goal->level[i]));
	for (int i = 0; i < RAMP_STEPS; i++) {
		int level = i * (goal->white_level + 1) / RAMP_STEPS;

		if (level > goal->level[0] && level < goal->level[TAPS - 1])
			series_add(ladder, level, goal_ohms(goal, level));
	}
	series_sort(ladder);
	series_average(ladder);
}

/* The codes of @curve, on the panel and the ladder that have been found so far */
static struct fit model_of(const struct survey *survey, const struct curve *curve)
{
	struct fit model = tune_drive(&survey->setting, curve, &survey->panel);

	model.goal.ladder = &survey->ladder;
	aim_at_outer_taps(&model);
	return model;
}

/* In L*, how much lighter than the model a @reading is */
static double surprise(const struct fit *model, const struct point *reading)
{
	return lightness(reading->y / model->white) -
	       lightness(fit_achieved(model, reading->x) / model->white);
}

/* The model may be far off, but by an amount that changes slowly along the @ramp so far. */
static double expect(const struct fit *model, const struct series *ramp, double level)
{
	const struct point *last;
	double off, trend = 0;

	/* Every figure rests on black and white. */
	if (!ramp->count || level == model->goal.level[TAPS - 1])
		return READ_TWICE;
	last = series_last(ramp);
	off = surprise(model, last);
	if (ramp->count > 1)
		trend = (off - surprise(model, last - 1)) * (level - last->x) /
			(last->x - last[-1].x);
	/* At a knee the guess is wild, and a bad reading could meet it. */
	if (fabs(trend) > WILD_TREND)
		return READ_TWICE;
	off += trend;
	return model->white *
	       lightness_to_luminance(lightness(fit_achieved(model, level) / model->white) + off);
}

static bool is_tap(const struct goal *goal, double level)
{
	for (int i = 0; i < TAPS; i++)
		if (level == goal->level[i])
			return true;
	return false;
}

static int read_ramp(struct survey *survey, const struct curve *curve, struct series *ramp)
{
	struct fit model = model_of(survey, curve);
	bool skip = false;

	for (size_t i = 0; i < survey->ladder.count; i++) {
		double level = survey->ladder.point[i].x, light;

		if (skip && !is_tap(&model.goal, level)) {
			skip = false;
			continue;
		}
		if (probe_read(&survey->probe, curve, level, expect(&model, ramp, level), &light))
			return -1;
		series_add(ramp, level, light);
		skip = survey->ladder.count >= RAMP_STEPS &&
		       fabs(lightness_error(&model, level, light)) > FAR_OFF;
	}
	return 0;
}

/* White's tap has not moved. A meter that has died or stuck shows here. */
static int check_white(double before, double now)
{
	if (now < before * MOST_DRIFT && now > before / MOST_DRIFT)
		return 0;
	print_error("white read %.4g at the start, and now reads %.4g", before, now);
	return hint("check the meter, and that the screen neither dims nor blanks when idle");
}

static int grade_ramp(struct survey *survey, struct tuning *pass, const struct curve *curve,
		      const struct series *ramp)
{
	if (check_white(survey->probe.white, series_last(ramp)->y) ||
	    tune_check_ramp(&survey->setting, ramp, RAMP_NAME) ||
	    tune_grade(pass, &survey->setting, curve, ramp, RAMP_NAME))
		return hint(LOADING_HINT);
	return 0;
}

static int measure_pass(struct survey *survey, int index, const struct curve *curve)
{
	struct tuning *pass = &survey->pass[index];
	struct series ramp = { 0 };
	int ret;

	note("pass %d: measuring a ramp at codes %s", index + 1, curve_text(curve).text);
	ret = read_ramp(survey, curve, &ramp) ?: grade_ramp(survey, pass, curve, &ramp);
	if (!ret)
		note("pass %d: rms ΔL* %.2f", index + 1, rms_error(&pass->measured));
	series_free(&ramp);
	return ret;
}

static int run_passes(struct survey *survey)
{
	struct curve curve = survey->setting.first;

	for (int i = 0; i < MAX_PASSES; i++) {
		struct fit model;
		double before;

		if (measure_pass(survey, i, &curve))
			return -1;
		if (!i || rms_error(&survey->pass[i].measured) < rms_error(&survey->best->measured))
			survey->best = &survey->pass[i];
		ladder_find(&survey->ladder, &survey->panel, survey->pass, i + 1);
		model = model_of(survey, &survey->best->measured.curve);
		before = rms_error(&model);
		refine_taps(&model);
		survey->expected = rms_error(&model);
		if (before - survey->expected < LEAST_GAIN + LEAST_SHARE * before ||
		    same_curve(&model.curve, &curve))
			break;
		curve = model.curve;
	}
	return 0;
}

int survey_run(struct survey *survey)
{
	survey->setting.confirmed = true;
	assume_ladder(&survey->ladder, &survey->setting.goal);
	return sweep_panel(&survey->panel, &survey->setting, &survey->probe) ?: run_passes(survey);
}

bool survey_is_sound(const struct survey *survey)
{
	const struct fit *measured = &survey->best->measured;
	struct fit model = model_of(survey, &measured->curve);
	double rms = rms_error(measured);
	bool sound = fabs(rms - survey->expected) < RESULT_DOUBT + RESULT_SHARE * survey->expected;

	if (!sound)
		warn("the rms ΔL* is %.2f, but the panel's response and ladder predict %.2f", rms,
		     survey->expected);
	/* A tap's level owes nothing to the ladder, so the sweep must foretell its light. */
	for (int i = 1; i < TAPS - 1; i++) {
		int level = model.goal.level[i];

		if (fabs(level_error(&model, level) - level_error(measured, level)) > TAP_DOUBT) {
			warn("level %d does not have the light of GM%d's voltage", level,
			     model.tap[i].upper.channel + 1);
			sound = false;
		}
	}
	if (!sound) {
		print_hint("check that --levels names the taps, and that the light is steady");
		print_hint(LOADING_HINT);
	}
	return sound;
}

void survey_free(struct survey *survey)
{
	for (int i = 0; i < MAX_PASSES; i++)
		tuning_free(&survey->pass[i]);
	series_free(&survey->ladder);
	response_free(&survey->panel);
}
