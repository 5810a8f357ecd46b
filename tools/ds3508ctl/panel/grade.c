// SPDX-License-Identifier: GPL-2.0-only
#include <stdlib.h>

#include "panel/grade.h"
#include "panel/lightness.h"

/* The search looks at no more levels than this, and begins on a grid so many codes across. */
#define SEARCH_LEVELS	256
#define GRID		16

double lightness_error(const struct fit *fit, double level, double luminance)
{
	return lightness(luminance / fit->white) - lightness(fit_target(fit, level) / fit->white);
}

double level_error(const struct fit *fit, double level)
{
	return lightness_error(fit, level, fit_achieved(fit, level));
}

static double rms_of_every(const struct fit *fit, int stride)
{
	double sum = 0;
	int count = 0;

	for (int level = fit->goal.level[0]; level <= fit->goal.level[TAPS - 1]; level += stride) {
		double error = level_error(fit, level);

		sum += error * error;
		count++;
	}
	return sqrt(sum / count);
}

double rms_error(const struct fit *fit)
{
	return rms_of_every(fit, 1);
}

struct search {
	struct fit best;
	double rms;
};

/* Whether each output lies strictly between its neighbours. */
static bool in_order(const struct curve *curve)
{
	for (int i = 1; i < HALF_CHANNELS; i++)
		if (curve->code[i] <= curve->code[i - 1] ||
		    curve->code[CHANNELS - 1 - i] <= curve->code[CHANNELS - i])
			return false;
	return true;
}

static bool consider(struct search *search, const struct fit *fit)
{
	int stride = (fit->goal.level[TAPS - 1] - fit->goal.level[0]) / SEARCH_LEVELS + 1;
	double rms = in_order(&fit->curve) ? rms_of_every(fit, stride) : INFINITY;

	if (rms >= search->rms)
		return false;
	*search = (struct search){ *fit, rms };
	return true;
}

/* GM2 and GM3 get these codes, and GM7 and GM6 mirror them. True if that is the best so far. */
static bool try_codes(struct search *search, int second, int third)
{
	struct fit fit = search->best;

	for (int i = 1; i < TAPS - 1; i++)
		fit_move_tap(&fit, i, fit.tap[i].upper.channel == 1 ? second : third);
	return consider(search, &fit);
}

static bool try_neighbours(struct search *search, int step)
{
	int second = search->best.curve.code[1], third = search->best.curve.code[2];
	bool better = false;

	for (int i = -step; i <= step; i += step)
		for (int j = -step; j <= step; j += step)
			better |= try_codes(search, second + i, third + j);
	return better;
}

bool refine_taps(struct fit *fit)
{
	int first = fit->curve.code[0], last = fit->curve.code[HALF_CHANNELS - 1];
	int step = abs(last - first) / GRID + 1;
	struct search search = { *fit, INFINITY };

	consider(&search, fit);
	for (int second = first + 1; second < last; second += step)
		for (int third = second + 1; third < last; third += step)
			try_codes(&search, second, third);
	while (step)
		if (!try_neighbours(&search, step))
			step /= 2;
	*fit = search.best;
	return isfinite(search.rms);
}
