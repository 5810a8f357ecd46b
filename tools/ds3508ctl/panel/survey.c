// SPDX-License-Identifier: GPL-2.0-only
#include <math.h>

#include "message.h"
#include "panel/grade.h"
#include "panel/ladder.h"
#include "panel/lightness.h"
#include "panel/survey.h"

#define SWEEP_READINGS	24
#define RAMP_STEPS	32
/* The sweep should span all of the light from black to white. With less than this, it failed. */
#define LEAST_SWING	0.5
/* In rms ΔL*: less is not worth another ramp, and a meter's noise could feign it. */
#define LEAST_GAIN	0.03
/* In L*: more than a sharp knee, between two of the sweep's readings, would hide */
#define TAP_DOUBT	5
#define RAMP_NAME	"the meter's ramp"

/* Both inner taps at the voltage that GM2 has with @code, each about its own midpoint */
static struct curve swept_curve(const struct setting *setting, int code)
{
	struct curve curve = setting->first;
	double volts = code_to_volts(&setting->refs.half[0], code) - pair_midpoint(setting, 1);

	set_pair(&curve, setting, 1, volts);
	set_pair(&curve, setting, 2, volts);
	return curve;
}

static bool within_outer_taps(const struct setting *setting, int code)
{
	struct curve curve = swept_curve(setting, code);

	for (int i = 1; i < TAPS - 1; i++)
		if (curve.code[i] < curve.code[0] || curve.code[i] > curve.code[TAPS - 1] ||
		    curve.code[CHANNELS - 1 - i] < curve.code[CHANNELS - 1] ||
		    curve.code[CHANNELS - 1 - i] > curve.code[HALF_CHANNELS])
			return false;
	return true;
}

/* Every level between the inner taps now has their voltage, whatever the ladder. */
static int sweep_at(struct survey *survey, struct series *by_code, int code)
{
	const struct setting *setting = &survey->setting;
	struct curve curve = swept_curve(setting, code);
	int level = (setting->goal.level[1] + setting->goal.level[2]) / 2;
	struct point reading = { level, 0 };

	if (survey->measure(survey->context, &curve, &reading, 1))
		return -1;
	series_add(by_code, code, reading.y);
	series_sort(by_code);
	series_add(&survey->panel.measured, (pair_volts(&curve, &setting->refs, 1) +
					     pair_volts(&curve, &setting->refs, 2)) / 2, reading.y);
	return 0;
}

/* The middle of the gap that leaves most unknown, or -1: few readings go to the flat ends. */
static int next_code(const struct series *by_code, double white)
{
	double most = 0;
	int code = -1;

	for (const struct point *from = by_code->point; from < series_last(by_code); from++) {
		double width = from[1].x - from[0].x;
		double rise = fabs(lightness(from[1].y / white) - lightness(from[0].y / white));

		if (width > 1 && width * (rise + 1) > most) {
			most = width * (rise + 1);
			code = from->x + width / 2;
		}
	}
	return code;
}

/* @fall is how much light the sweep loses from GM4's voltage to GM1's. */
static int take_kind(struct setting *setting, double fall, double black, double white)
{
	enum kind kind = fall > 0 ? NORMALLY_WHITE : NORMALLY_BLACK;

	if (white <= fmax(black, 0) || fabs(fall) < LEAST_SWING * (white - black)) {
		print_error("the screen does not follow the chip");
		note("black reads %.4g and white %.4g, but the sweep changes a grey by %.4g", black,
		     white, fabs(fall));
		return hint("check the meter, that this chip drives that screen, and --levels");
	}
	if (setting->kind && setting->kind != kind) {
		print_error("the meter shows that the panel is normally %s, not %s",
			    kind_name(kind), kind_name(setting->kind));
		return hint("leave out --normally, and give any --black %s voltage than --white",
			    kind == NORMALLY_WHITE ? "a higher" : "a lower");
	}
	setting->kind = kind;
	return 0;
}

/* Begin the response with the outer taps' own levels, and the two ends of the sweep. */
static int sweep_ends(struct survey *survey, struct series *by_code, double *white)
{
	struct setting *setting = &survey->setting;
	const struct curve *first = &setting->first;
	const int *level = setting->goal.level;
	struct point ends[] = { { level[0], 0 }, { level[TAPS - 1], 0 } };
	int from = first->code[0], to = first->code[TAPS - 1];

	if (tune_check_curve(setting, first))
		return -1;
	while (from < to && !within_outer_taps(setting, from))
		from++;
	while (from < to && !within_outer_taps(setting, to))
		to--;
	if (to - from < TAPS - 1)
		return fail("black and white leave no room for two taps between");

	series_free(by_code);
	response_free(&survey->panel);
	if (survey->measure(survey->context, first, ends, 2) || sweep_at(survey, by_code, from) ||
	    sweep_at(survey, by_code, to) ||
	    take_kind(setting, by_code->point[1].y - by_code->point[0].y, ends[0].y, ends[1].y))
		return -1;
	for (int i = 0; i < 2; i++) {
		int channel = tap_channel(setting->kind, i ? TAPS - 1 : 0);

		series_add(&survey->panel.measured, pair_volts(first, &setting->refs, channel),
			   ends[i].y);
	}
	*white = ends[1].y;
	return 0;
}

static int find_response(struct survey *survey, struct series *by_code)
{
	struct setting *setting = &survey->setting;
	double white;
	int code;

	note("sweeping the inner taps, for the panel's response");
	if (setting->goal.black.given || setting->goal.white.given) {
		/* Which of the outer taps is to move depends on the kind. */
		if (!setting->kind && sweep_ends(survey, by_code, &white))
			return -1;
		if (tune_stretch(setting))
			return -1;
	}
	if (sweep_ends(survey, by_code, &white))
		return -1;
	note("the screen follows the chip, and so the panel is normally %s",
	     kind_name(setting->kind));
	while (by_code->count < SWEEP_READINGS && (code = next_code(by_code, white)) >= 0)
		if (sweep_at(survey, by_code, code))
			return -1;
	return response_prepare(&survey->panel, "the meter's sweep", "that the light is steady");
}

static void choose_levels(const struct goal *goal, struct series *ramp)
{
	for (int i = 0; i < TAPS; i++)
		series_add(ramp, goal->level[i], 0);
	for (int i = 0; i < RAMP_STEPS; i++) {
		int level = i * (goal->white_level + 1) / RAMP_STEPS;

		if (level > goal->level[0] && level < goal->level[TAPS - 1])
			series_add(ramp, level, 0);
	}
	series_sort(ramp);
	series_average(ramp);
}

static int measure_pass(struct survey *survey, int index, const struct curve *curve,
			struct series *ramp)
{
	struct tuning *pass = &survey->pass[index];

	note("pass %d: measuring %zu levels at codes %s", index + 1, ramp->count,
	     curve_text(curve).text);
	if (survey->measure(survey->context, curve, ramp->point, ramp->count) ||
	    tune_check_ramp(&survey->setting, ramp, RAMP_NAME) ||
	    tune_grade(pass, &survey->setting, curve, ramp, RAMP_NAME))
		return -1;
	note("pass %d: rms ΔL* %.2f", index + 1, rms_error(&pass->measured));
	return 0;
}

/* The codes of @pass, on the panel and the ladder that were found */
static struct fit model_of(const struct survey *survey, const struct tuning *pass)
{
	struct fit model = pass->measured;

	model.panel = &survey->panel;
	model.goal.ladder = &survey->ladder;
	aim_at_outer_taps(&model);
	return model;
}

static int run_passes(struct survey *survey, struct series *ramp)
{
	struct curve curve = survey->setting.first;

	for (int i = 0; i < MAX_PASSES; i++) {
		struct fit model;
		double before;

		if (measure_pass(survey, i, &curve, ramp))
			return -1;
		if (!i || rms_error(&survey->pass[i].measured) < rms_error(&survey->best->measured))
			survey->best = &survey->pass[i];
		ladder_find(&survey->ladder, &survey->panel, survey->pass, i + 1);
		model = model_of(survey, survey->best);
		before = rms_error(&model);
		if (!refine_taps(&model) || before - rms_error(&model) < LEAST_GAIN ||
		    same_curve(&model.curve, &curve))
			break;
		curve = model.curve;
	}
	return 0;
}

/* A tap's level owes nothing to the ladder, so the sweep must foretell its light. */
static void check_taps(const struct survey *survey)
{
	const struct fit *measured = &survey->best->measured;
	struct fit model = model_of(survey, survey->best);

	for (int i = 1; i < TAPS - 1; i++) {
		int level = model.goal.level[i];

		if (fabs(level_error(&model, level) - level_error(measured, level)) > TAP_DOUBT)
			warn("level %d does not have the light of GM%d's voltage; check --levels",
			     level, model.tap[i].upper.channel + 1);
	}
}

int survey_run(struct survey *survey)
{
	struct series by_code = { 0 }, ramp = { 0 };
	int ret;

	choose_levels(&survey->setting.goal, &ramp);
	ret = find_response(survey, &by_code) ?: run_passes(survey, &ramp);
	if (!ret)
		check_taps(survey);
	series_free(&by_code);
	series_free(&ramp);
	return ret;
}

void survey_free(struct survey *survey)
{
	for (int i = 0; i < MAX_PASSES; i++)
		tuning_free(&survey->pass[i]);
	series_free(&survey->ladder);
	response_free(&survey->panel);
}
