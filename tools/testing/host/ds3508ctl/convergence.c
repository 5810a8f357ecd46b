// SPDX-License-Identifier: GPL-2.0-only
/*
 * convergence METHOD SEED CASES
 *
 * Tune made-up panels, and print one line of figures. A case is a hit if it ends within 10% of the
 * least rms ΔL* of all codes, plus 0.1. The methods are in the table at the end.
 */
#include <assert.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "made-up-panel.h"
#include "panel/grade.h"
#include "panel/guess.h"
#include "panel/survey.h"

#define MOST_RAMPS	8
#define CARRY_OVER	0.02
/* Few tunes end before so many readings. */
#define SHORT_TUNE	110

/* What a bad reading is, as a multiple of the right one */
static const double bad_factors[] = { 0, 0.9, 1.1, 3, STALE };

static int measure(void *context, const struct curve *curve, int level, double *luminance)
{
	(void)context;
	check_outputs(curve);
	*luminance = read_meter(curve, level);
	return 0;
}

static struct setting setting_at(const struct curve *curve, enum kind kind)
{
	return (struct setting){ panel.goal, refs_from_pins(14.8, 8, 7, 0.2), kind,
				 .trimmed = *curve, .first = *curve };
}

struct result {
	struct curve curve;
	double reported;	/* the tool's own figure, where that is a measured one */
	bool guessed_wrong;
	bool doubted;		/* by the tool, which then suggests no store, or failed */
};

/* @ladder, unless NULL, gets the one that was found. */
static struct result survey_panel(struct series *ladder)
{
	struct survey survey = { setting_at(&panel.first, KIND_UNKNOWN), .probe.measure = measure };
	struct result result = { panel.first, NAN, .doubted = true };

	if (survey_run(&survey)) {
		assert(panel.output_ohms);
	} else {
		assert(survey.setting.kind == panel.kind);
		result = (struct result){ survey.best->measured.curve,
					  rms_error(&survey.best->measured),
					  .doubted = !survey_is_sound(&survey) };
	}
	for (size_t i = 0; ladder && i < survey.ladder.count; i++)
		series_add(ladder, survey.ladder.point[i].x, survey.ladder.point[i].y);
	survey_free(&survey);
	return result;
}

/* Every tune meets a bad reading, and half of them each of the other troubles. */
static void draw_troubles(void)
{
	if (lrand48() % 2)
		draw_turns();
	panel.carry_over = lrand48() % 2 ? CARRY_OVER : 0;
	panel.bad_reading = 1 + lrand48() % SHORT_TUNE;
	panel.bad_factor = bad_factors[ANY_INDEX(bad_factors)];
}

static struct result by_meter(void)
{
	draw_troubles();
	return survey_panel(NULL);
}

/* A panel that is at its best already, or a code or two off, is the easiest to make worse. */
static struct result by_meter_again(void)
{
	struct curve best;
	int second, third;

	draw_troubles();
	best = best_curve();
	second = best.code[1] + lrand48() % 5 - 2;
	third = best.code[2] + lrand48() % 5 - 2;
	if (best.code[0] < second && second < third && third < best.code[3])
		best = with_inner_codes(second, third);
	panel.first = best;
	return survey_panel(NULL);
}

/* The worst that one bad reading does, wherever it falls, to codes and figure. Half start tuned. */
static struct result by_meter_at_its_worst(void)
{
	struct result worst = { 0 };
	double most = -1;

	draw_troubles();
	if (lrand48() % 2)
		panel.first = best_curve();
	for (panel.bad_reading = 1; panel.bad_reading <= SHORT_TUNE; panel.bad_reading++) {
		struct result result;
		double rms;

		panel.readings = 0;
		panel.bad_factor = bad_factors[ANY_INDEX(bad_factors)];
		result = survey_panel(NULL);
		rms = true_rms(&result.curve, INFINITY);
		if (rms + fabs(result.reported - rms) > most) {
			most = rms + fabs(result.reported - rms);
			worst = result;
		}
	}
	return worst;
}

/* The chip's 20 kΩ drive a ladder of 15 kΩ. */
static struct result by_meter_without_followers(void)
{
	panel.output_ohms = 20.0 / 15;
	return survey_panel(NULL);
}

/* A ramp of 33 levels at @curve. The figure is for those codes, not for the result's. */
static struct result tune_ramp(const struct curve *curve, const struct series *ladder)
{
	struct setting setting = setting_at(curve, panel.kind);
	int white = panel.goal.white_level;
	struct series ramp = { 0 };
	struct tuning tuning;
	struct result result;

	for (int i = 0; i <= 32; i++) {
		int level = lround(i * white / 32.0);

		series_add(&ramp, level, read_meter(curve, level));
	}
	setting.goal.ladder = ladder;
	assert(!tune_compute(&tuning, &setting, curve, &ramp, "ramp"));
	result = (struct result){ tuning.better.curve, rms_error(&tuning.measured),
				  .guessed_wrong = guess_kind(&setting, &ramp) != panel.kind };
	tuning_free(&tuning);
	series_free(&ramp);
	return result;
}

static struct result one_ramp_through(struct series *ladder)
{
	struct result result = tune_ramp(&panel.first, ladder);

	series_free(ladder);
	result.reported = NAN;
	return result;
}

static struct series true_ladder(void)
{
	struct series ladder = { 0 };

	for (int level = 0; level <= panel.goal.white_level; level++)
		series_add(&ladder, level, panel.ohms[level]);
	return ladder;
}

static struct result by_true_ladder(void)
{
	struct series ladder = true_ladder();

	return one_ramp_through(&ladder);
}

/* The next panel of the type has another threshold, and starts from the codes of the first. */
static struct result by_saved_ladder(void)
{
	struct series ladder = { 0 };

	panel.first = survey_panel(&ladder).curve;
	panel.threshold += between(-0.15, 0.15);
	panel.readings = 0;
	return one_ramp_through(&ladder);
}

static struct result by_three_ramps(void)
{
	struct result first = tune_ramp(&panel.first, NULL), result = first;

	for (int i = 1; i < 3; i++)
		result = tune_ramp(&result.curve, NULL);
	return (struct result){ result.curve, NAN, .guessed_wrong = first.guessed_wrong };
}

/* As the manual says: until the measured figure settles, and then the codes that had the least. */
static struct result ramps_until_settled(const struct series *ladder)
{
	struct result best = { .reported = INFINITY };
	struct curve curve = panel.first;
	double last = INFINITY;

	for (int i = 0; i < MOST_RAMPS; i++) {
		struct result next = tune_ramp(&curve, ladder);

		if (!i)
			best.guessed_wrong = next.guessed_wrong;
		if (next.reported < best.reported)
			best = (struct result){ curve, next.reported, best.guessed_wrong, false };
		if (fabs(next.reported - last) < 0.05)
			break;
		last = next.reported;
		curve = next.curve;
	}
	return best;
}

static struct result by_settled_ramps(void)
{
	return ramps_until_settled(NULL);
}

static struct result by_settled_ladder(void)
{
	struct series ladder = true_ladder();
	struct result result = ramps_until_settled(&ladder);

	series_free(&ladder);
	return result;
}

static const struct method {
	const char *name;
	struct result (*tune)(void);
} methods[] = {
	{ "meter", by_meter },
	{ "meter-again", by_meter_again },
	{ "meter-worst", by_meter_at_its_worst },
	{ "meter-loaded", by_meter_without_followers },
	{ "true-ladder", by_true_ladder },
	{ "saved-ladder", by_saved_ladder },
	{ "three-ramps", by_three_ramps },
	{ "settled-ramps", by_settled_ramps },
	{ "settled-ladder", by_settled_ladder },
};

static void run(const struct method *method, int seed, int cases)
{
	int hits = 0, worse = 0, wrong = 0, doubted = 0, readings = 0;
	double most_over = 0, most_worse = 0, most_misreported = 0, most_dc = 0;

	for (int i = 0; i < cases; i++) {
		double start, end, least;
		struct result result;
		struct curve best;

		/* Each method meets the same panels. */
		srand48(seed * 100003L + i * 7919L);
		draw_panel();
		result = method->tune();
		doubted += result.doubted;
		readings += panel.readings;
		/* No codes are right for such a board. */
		if (panel.output_ohms)
			continue;
		best = best_curve();
		least = true_rms(&best, INFINITY);
		start = true_rms(&panel.first, INFINITY);
		end = true_rms(&result.curve, INFINITY);

		hits += end <= 1.1 * least + 0.1;
		worse += end > start;
		wrong += result.guessed_wrong;
		most_over = fmax(most_over, end - least);
		most_worse = fmax(most_worse, end - start);
		most_misreported = fmax(most_misreported, fabs(result.reported - end));
		most_dc = fmax(most_dc, true_dc(&result.curve));
	}
	printf("cases=%d hits=%d readings=%d worse=%d wrong_guesses=%d doubted=%d", cases, hits,
	       (readings + cases - 1) / cases, worse, wrong, doubted);
	printf(" most_over=%.2f most_worse=%.2f most_misreported=%.2f most_dc_mv=%.0f\n", most_over,
	       most_worse, most_misreported, 1000 * most_dc);
}

int main(int argc, char **argv)
{
	assert(argc == 4);
	for (size_t i = 0; i < COUNT(methods); i++) {
		if (!strcmp(argv[1], methods[i].name)) {
			run(&methods[i], strtol(argv[2], NULL, 10), strtol(argv[3], NULL, 10));
			return 0;
		}
	}
	return 2;
}
