// SPDX-License-Identifier: GPL-2.0-only
/*
 * convergence METHOD SEED CASES
 *
 * Tune random, awkward panels whose light has a closed form, and print one line of figures. A case
 * is a hit if it ends within 10% of the least rms ΔL* of all codes, plus 0.1. Light and error are
 * worked out here, not by the tool. The methods are in the table at the end.
 */
#include <assert.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "panel/grade.h"
#include "panel/guess.h"
#include "panel/survey.h"

#define COUNT(array)	(sizeof(array) / sizeof(*(array)))
#define ANY_INDEX(array)	(lrand48() % COUNT(array))

/* The meter: a part of each reading, and a floor in cd/m2, where white has 350 */
#define NOISE		0.003
#define NOISE_FLOOR	0.01
/* The backlight gains or loses this part as it warms up, most of it within so many readings. */
#define DRIFT		0.01
#define WARM_UP		50
#define MOST_RAMPS	8

static struct {
	double (*cell)(double volts);
	double threshold;	/* volts */
	double steepness;	/* from 0 to 1 */
	enum kind kind;
	double ohms[256];
	struct goal goal;
	struct curve first;
	double drift;
	int readings;
} panel;

static double between(double low, double high)
{
	return low + (high - low) * drand48();
}

static double gaussian(void)
{
	return sqrt(-2 * log(1 - drand48())) * cos(2 * M_PI * drand48());
}

/* How far each kind of cell has turned, from 0 to 1. This one is flat at both ends. */
static double smooth_cell(double volts)
{
	return 1 - 1 / (1 + pow(volts / (panel.threshold + 0.8), 4 + 8 * panel.steepness));
}

/* Nothing below the threshold, then a sharp knee and a long tail */
static double twisted_cell(double volts)
{
	double over = fmax(volts - panel.threshold, 0) * (0.8 + 1.4 * panel.steepness);

	return 1 - exp(-pow(over, 1.5));
}

/* A retarder whose molecules tilt above the threshold */
static double tilting_cell(double volts)
{
	double tilt = 1 - pow(fmin(panel.threshold / volts, 1), 1 + 2 * panel.steepness);

	return pow(sin(M_PI / 2 * tilt), 2);
}

/* The resistor above each of 64 levels */
static double even_step(int level)
{
	(void)level;
	return 1;
}

/* NEC's µPD16640C, in eight runs of equal resistors */
static double stepped_step(int level)
{
	static const double runs[] = { 4450, 6190, 3580, 2150, 2030, 1610, 2030, 3390 };

	return runs[(level + 1) / 8 % 8] / (level < 7 ? 7 : 8);
}

/* As in its µPD16772A, from 1150 to 100 ohms at level 25. The rise at the end is made up. */
static double falling_step(int level)
{
	return 100 * (pow(11.5, fmax(25 - level, 0) / 25) + pow(fmax(level - 54, 0), 2) / 10);
}

static void draw_ladder(void)
{
	static double (* const steps[])(int level) = { even_step, stepped_step, stepped_step,
						       falling_step, falling_step };
	double (*step)(int level) = steps[ANY_INDEX(steps)];
	int white = panel.goal.white_level;
	bool reversed = lrand48() % 2;

	for (int level = 0; level < white; level++) {
		int of_64 = (reversed ? white - 1 - level : level) * 63 / white;

		panel.ohms[level + 1] = panel.ohms[level] + step(of_64);
	}
}

/* Even or bunched. In half of the cases the midpoints differ, as on a board trimmed for flicker. */
static void draw_first_codes(void)
{
	static const double places[][2] = { { 0.33, 0.67 }, { 0.33, 0.67 }, { 0.1, 0.2 },
					    { 0.45, 0.55 }, { 0.8, 0.9 } };
	const double *place = places[ANY_INDEX(places)];
	int outer = between(50, 100), inner = between(230, 250), trim = lrand48() % 2;
	uint8_t *code = panel.first.code;

	code[0] = outer;
	code[1] = outer + place[0] * (inner - outer);
	code[2] = outer + place[1] * (inner - outer);
	code[3] = inner;
	for (int i = 0; i < TAPS; i++)
		code[7 - i] = code[i] + trim * i;
}

static void draw_panel(void)
{
	static double (* const cells[])(double) = { smooth_cell, twisted_cell, tilting_cell };
	static const int taps[][TAPS] = { { 0, 32, 224, 255 }, { 0, 64, 192, 255 },
					  { 0, 7, 55, 63 }, { 0, 16, 48, 63 } };

	memset(&panel, 0, sizeof(panel));
	panel.cell = cells[ANY_INDEX(cells)];
	panel.threshold = between(1.2, 2.2);
	panel.steepness = drand48();
	panel.kind = lrand48() % 2 ? NORMALLY_WHITE : NORMALLY_BLACK;
	panel.drift = lrand48() % 2 ? DRIFT : -DRIFT;
	memcpy(panel.goal.level, taps[ANY_INDEX(taps)], sizeof(panel.goal.level));
	panel.goal.white_level = panel.goal.level[TAPS - 1];
	panel.goal.gamma = 2.2;
	draw_ladder();
	draw_first_codes();
}

/* The references are 14.8, 8, 7 and 0.2 V. */
static double tap_volts(const struct curve *curve, int tap)
{
	int pair = panel.kind == NORMALLY_WHITE ? tap : TAPS - 1 - tap;

	return 7.3 - (curve->code[pair] + curve->code[7 - pair]) * 3.4 / 255;
}

static double light(const struct curve *curve, int at)
{
	const int *level = panel.goal.level;
	const double *ohms = panel.ohms;
	int i = (at > level[1]) + (at > level[2]);
	double t = (ohms[at] - ohms[level[i]]) / (ohms[level[i + 1]] - ohms[level[i]]);
	double turned = panel.cell((1 - t) * tap_volts(curve, i) + t * tap_volts(curve, i + 1));

	return 0.4 + 349.6 * (panel.kind == NORMALLY_WHITE ? 1 - turned : turned);
}

static double lstar(double y)
{
	return y > 0.008856 ? 116 * cbrt(y) - 16 : 903.3 * y;
}

/* Gives up, with some figure above it, once the result must exceed @limit. */
static double true_rms(const struct curve *curve, double limit)
{
	int levels = panel.goal.white_level + 1;
	double black = light(curve, 0), white = light(curve, levels - 1), sum = 0;

	for (int i = 0; i < levels && sum <= levels * limit * limit; i++) {
		int at = (levels / 2 + 37 * i) % levels;
		double target = black + (white - black) * pow(at / (levels - 1.0), 2.2);

		sum += pow(lstar(light(curve, at) / white) - lstar(target / white), 2);
	}
	return sqrt(sum / levels);
}

static struct curve with_inner_codes(int second, int third)
{
	struct curve curve = panel.first;

	curve.code[6] += second - curve.code[1];
	curve.code[5] += third - curve.code[2];
	curve.code[1] = second;
	curve.code[2] = third;
	return curve;
}

/* Of all codes that keep the midpoints, and each output between its neighbours */
static struct curve best_curve(void)
{
	const uint8_t *code = panel.first.code;
	struct curve best = panel.first;
	double least = INFINITY;

	for (int step = 10; step; step /= 10) {
		for (int second = code[0] + 1; second < code[3]; second += step) {
			for (int third = second + 1; third < code[3]; third += step) {
				struct curve curve = with_inner_codes(second, third);
				double rms = true_rms(&curve, least);

				if (rms < least) {
					least = rms;
					best = curve;
				}
			}
		}
	}
	return best;
}

/* Whatever is set, the outer taps and the midpoints stay, and the inner taps between the outer. */
static void check_outputs(const struct curve *curve)
{
	const uint8_t *code = curve->code, *first = panel.first.code;

	assert(code[0] == first[0] && code[3] == first[3]);
	for (int i = 0; i < TAPS; i++) {
		assert(code[7 - i] - code[i] == first[7 - i] - first[i]);
		assert(code[i] >= code[0] && code[i] <= code[3]);
		assert(code[7 - i] >= code[7] && code[7 - i] <= code[4]);
	}
}

static int measure(void *context, const struct curve *curve, struct point *readings, size_t count)
{
	(void)context;
	check_outputs(curve);
	for (size_t i = 0; i < count; i++) {
		double warmth = 1 + panel.drift * (1 - exp(-(double)panel.readings++ / WARM_UP));

		readings[i].y = light(curve, readings[i].x) * warmth * (1 + NOISE * gaussian());
		readings[i].y += NOISE_FLOOR * gaussian();
	}
	return 0;
}

static struct setting setting_at(const struct curve *curve, enum kind kind)
{
	return (struct setting){ panel.goal, refs_from_pins(14.8, 8, 7, 0.2), kind, *curve };
}

struct result {
	struct curve curve;
	double reported;	/* the tool's own figure, where that is a measured one */
	bool guessed_wrong;
};

/* @ladder, unless NULL, gets the one that was found. */
static struct result survey_panel(struct series *ladder)
{
	struct survey survey = { setting_at(&panel.first, KIND_UNKNOWN), .measure = measure };
	struct result result;

	assert(!survey_run(&survey));
	assert(survey.setting.kind == panel.kind);
	result = (struct result){ survey.best->measured.curve,
				  .reported = rms_error(&survey.best->measured) };
	for (size_t i = 0; ladder && i < survey.ladder.count; i++)
		series_add(ladder, survey.ladder.point[i].x, survey.ladder.point[i].y);
	survey_free(&survey);
	return result;
}

static struct result by_meter(void)
{
	return survey_panel(NULL);
}

/* A panel that is at its best already, or a code or two off, is the easiest to make worse. */
static struct result by_meter_again(void)
{
	struct curve best = best_curve();
	int second = best.code[1] + lrand48() % 5 - 2, third = best.code[2] + lrand48() % 5 - 2;

	panel.first = best;
	if (best.code[0] < second && second < third && third < best.code[3])
		panel.first = with_inner_codes(second, third);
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

	for (int i = 0; i <= 32; i++)
		series_add(&ramp, lround(i * white / 32.0), 0);
	measure(NULL, curve, ramp.point, ramp.count);
	setting.goal.ladder = ladder;
	assert(!tune_compute(&tuning, &setting, curve, &ramp, "ramp"));
	result = (struct result){ tuning.better.curve, rms_error(&tuning.measured),
				  guess_kind(&setting, &ramp) != panel.kind };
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
	return (struct result){ result.curve, NAN, first.guessed_wrong };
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
			best = (struct result){ curve, next.reported, best.guessed_wrong };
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
	{ "true-ladder", by_true_ladder },
	{ "saved-ladder", by_saved_ladder },
	{ "three-ramps", by_three_ramps },
	{ "settled-ramps", by_settled_ramps },
	{ "settled-ladder", by_settled_ladder },
};

static void run(const struct method *method, int seed, int cases)
{
	int hits = 0, worse = 0, wrong = 0, readings = 0;
	double most_over = 0, most_worse = 0, most_misreported = 0;

	for (int i = 0; i < cases; i++) {
		double start, end, least;
		struct result result;
		struct curve best;

		/* Each method meets the same panels. */
		srand48(seed * 100003L + i * 7919L);
		draw_panel();
		result = method->tune();
		check_outputs(&result.curve);
		best = best_curve();
		least = true_rms(&best, INFINITY);
		start = true_rms(&panel.first, INFINITY);
		end = true_rms(&result.curve, INFINITY);

		hits += end <= 1.1 * least + 0.1;
		worse += end > start;
		wrong += result.guessed_wrong;
		readings += panel.readings;
		most_over = fmax(most_over, end - least);
		most_worse = fmax(most_worse, end - start);
		most_misreported = fmax(most_misreported, fabs(result.reported - end));
	}
	printf("cases=%d hits=%d readings=%d worse=%d wrong_guesses=%d", cases, hits,
	       (readings + cases - 1) / cases, worse, wrong);
	printf(" most_over=%.2f most_worse=%.2f most_misreported=%.2f\n", most_over, most_worse,
	       most_misreported);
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
