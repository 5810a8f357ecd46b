// SPDX-License-Identifier: GPL-2.0-only
/*
 * accuracy ladder|none SEED
 *
 * Tune panels whose light has a closed form, from 33 levels with 0.5% of noise. The result must
 * be within 10% of the best rms ΔL* of all codes, plus 0.1: in one pass with the right ladder,
 * and in three with none. Each miss is printed. Light and error are
 * worked out here, not by the tool.
 */
#include <assert.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "panel/tune.h"

#define NOISE		0.005
#define COUNT(array)	(sizeof(array) / sizeof(*(array)))

/* GM1 and GM4, which tune keeps */
#define OUTER		86
#define INNER		236

static const struct panel {
	double middle;
	double power;	/* negative for normally black */
} panels[] = { { 2.3, 6 }, { 2.8, 4 }, { 2.6, -6 }, { 3, -4 } };

/* How far the resistors stray from equal: at both ends, and from one end to the other */
static const struct ladder {
	double ends;
	double tilt;
} ladders[] = { { 0, 0 }, { 0.5, 0 }, { 0.3, 0.4 }, { 0.3, -0.4 } };

static const int taps[][TAPS] = { { 0, 48, 224, 255 }, { 0, 64, 192, 255 } };
static const int starts[][2] = { { 110, 190 }, { 136, 186 }, { 160, 215 } };

static const struct panel *panel;
static const struct ladder *ladder;
static const int *level;

static double ohms(int at)
{
	double x = at / 255.0;

	return x + ladder->ends * sin(2 * M_PI * x) / (2 * M_PI) +
	       ladder->tilt * sin(M_PI * x) / M_PI;
}

/* The references are 14.8, 8, 7 and 0.2 V, so a pair with equal codes lies about 7.5 V. */
static double light(double code)
{
	return 0.4 + 349.6 / (1 + pow((7.3 - code * 6.8 / 255) / panel->middle, panel->power));
}

static double light_at(int at, int second, int third)
{
	int white[] = { OUTER, second, third, INNER }, black[] = { INNER, third, second, OUTER };
	const int *code = panel->power > 0 ? white : black;
	int i = (at > level[1]) + (at > level[2]);
	double t = (ohms(at) - ohms(level[i])) / (ohms(level[i + 1]) - ohms(level[i]));

	return light(code[i] + t * (code[i + 1] - code[i]));
}

static double lstar(double y)
{
	return y > 0.008856 ? 116 * cbrt(y) - 16 : 903.3 * y;
}

/* Gives up, with some figure above it, once the result must exceed @limit. */
static double true_rms(int second, int third, double limit)
{
	double black = light_at(0, second, third), white = light_at(255, second, third), sum = 0;

	for (int i = 0; i < 256 && sum <= 256 * limit * limit; i++) {
		int at = (128 + 37 * i) % 256;
		double target = black + (white - black) * pow(at / 255.0, 2.2);

		sum += pow(lstar(light_at(at, second, third) / white) - lstar(target / white), 2);
	}
	return sqrt(sum / 256);
}

static double best_rms(void)
{
	double best = 100;

	for (int step = 10; step; step /= 10)
		for (int second = OUTER; second <= INNER; second += step)
			for (int third = second; third <= INNER; third += step)
				best = fmin(best, true_rms(second, third, best));
	return best;
}

static double gaussian(void)
{
	return sqrt(-2 * log(1 - drand48())) * cos(2 * M_PI * drand48());
}

static struct curve tune_once(struct setting *setting, struct curve curve)
{
	struct series ramp = { 0 };
	struct tuning tuning;

	for (int i = 0; i <= 32; i++) {
		int at = i < 32 ? 8 * i : 255;

		series_add(&ramp, at,
			   light_at(at, curve.code[1], curve.code[2]) * (1 + NOISE * gaussian()));
	}
	setting->first = curve;
	setting->trimmed = curve;
	assert(!tune_compute(&tuning, setting, &curve, &ramp, "ramp"));
	curve = tuning.better.curve;
	tuning_free(&tuning);
	series_free(&ramp);

	assert(curve.code[0] == OUTER && curve.code[3] == INNER);
	for (int i = 0; i < HALF_CHANNELS; i++)
		assert(curve.code[i] == curve.code[CHANNELS - 1 - i]);
	return curve;
}

static double tuned_rms(const int start[2], bool with_ladder)
{
	struct curve curve = { { OUTER, start[0], start[1], INNER,
				 INNER, start[1], start[0], OUTER } };
	struct setting setting = {
		.goal = { .gamma = 2.2, .white_level = 255 },
		.refs = refs_from_pins(14.8, 8, 7, 0.2),
		.kind = panel->power > 0 ? NORMALLY_WHITE : NORMALLY_BLACK,
	};
	struct series rungs = { 0 };

	memcpy(setting.goal.level, level, sizeof(setting.goal.level));
	for (int at = 0; at < 256; at++)
		series_add(&rungs, at, ohms(at));
	setting.goal.ladder = with_ladder ? &rungs : NULL;
	for (int pass = 0; pass < (with_ladder ? 1 : 3); pass++)
		curve = tune_once(&setting, curve);
	series_free(&rungs);
	return true_rms(curve.code[1], curve.code[2], INFINITY);
}

static int misses(bool with_ladder)
{
	double best = best_rms(), bound = 1.1 * best + 0.1;
	int count = 0;

	for (size_t i = 0; i < COUNT(starts); i++) {
		double rms = tuned_rms(starts[i], with_ladder);

		if (rms <= bound)
			continue;
		printf("panel %td, ladder %td, tap %d, start %zu: %.3f, but the best is %.3f\n",
		       panel - panels, ladder - ladders, level[1], i, rms, best);
		count++;
	}
	return count;
}

int main(int argc, char **argv)
{
	int count = 0;

	assert(argc == 3);
	srand48(strtol(argv[2], NULL, 10));
	for (panel = panels; panel < panels + COUNT(panels); panel++) {
		for (ladder = ladders; ladder < ladders + COUNT(ladders); ladder++) {
			for (size_t i = 0; i < COUNT(taps); i++) {
				level = taps[i];
				count += misses(!strcmp(argv[1], "ladder"));
			}
		}
	}
	return !!count;
}
