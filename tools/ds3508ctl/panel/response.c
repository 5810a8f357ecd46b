// SPDX-License-Identifier: GPL-2.0-only
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "message.h"
#include "panel/response.h"

#define MIN_VOLTAGES	4
/* How far smoothing may move a sample, as a part of the whole swing in luminance */
#define NOISE_WARNED	0.02
#define NOISE_REFUSED	0.1
/* A real bounce or peak would need less. */
#define TURN_REFUSED	0.3
#define BISECTIONS	60
#define MICRO		1e6
#define PLACE_SIZE	32

/* Neighbouring samples that share one luminance once the curve is monotonic. */
struct pool {
	double mean;
	size_t count;
};

/*
 * Isotonic regression, by pooling neighbours that run the wrong way. Returns how far the
 * sample that it moved most has moved, and puts its voltage in @where.
 */
static double make_monotonic(struct response *response, struct pool *pools, double *where)
{
	double direction = response->kind == NORMALLY_WHITE ? -1 : 1, worst = 0;
	struct point *sample = response->smooth.point;
	size_t used = 0;

	for (size_t i = 0; i < response->smooth.count; i++) {
		struct pool pool = { sample[i].y, 1 };

		while (used && direction * (pools[used - 1].mean - pool.mean) > 0) {
			struct pool *before = &pools[--used];

			pool.count += before->count;
			pool.mean += (before->mean - pool.mean) * before->count / pool.count;
		}
		pools[used++] = pool;
	}
	for (size_t i = 0; i < used; i++) {
		for (size_t n = 0; n < pools[i].count; n++, sample++) {
			if (fabs(sample->y - pools[i].mean) > worst) {
				worst = fabs(sample->y - pools[i].mean);
				*where = sample->x;
			}
			sample->y = pools[i].mean;
		}
	}
	return worst;
}

/* A sample as the user's file has it */
static void name_place(const struct response *response, double volts, char place[PLACE_SIZE])
{
	const struct point *nearest = response->levels.point;

	for (size_t i = 1; i < response->levels.count; i++)
		if (fabs(response->levels.point[i].x - volts) < fabs(nearest->x - volts))
			nearest = &response->levels.point[i];
	if (nearest)
		snprintf(place, PLACE_SIZE, "at level %g", nearest->y);
	else
		snprintf(place, PLACE_SIZE, "near %.3f V", volts);
}

int response_prepare(struct response *response, const char *name, const char *suspect)
{
	struct series *measured = &response->measured, *smooth = &response->smooth;
	double swing, moved, where = 0;
	char place[PLACE_SIZE];
	struct pool *pools;

	/* Whole microvolts let repeats be found. */
	for (size_t i = 0; i < measured->count; i++)
		measured->point[i].x = round(measured->point[i].x * MICRO) / MICRO;
	series_sort(measured);
	series_average(measured);
	if (measured->count < MIN_VOLTAGES)
		return fail("%s: %zu different voltages are too few; measure at least %d",
			    name, measured->count, MIN_VOLTAGES);

	response->kind = measured->point->y > series_last(measured)->y ? NORMALLY_WHITE :
									 NORMALLY_BLACK;
	for (size_t i = 0; i < measured->count; i++)
		series_add(smooth, measured->point[i].x, measured->point[i].y);
	pools = allocated(calloc(measured->count, sizeof(*pools)));
	moved = make_monotonic(response, pools, &where);
	free(pools);
	name_place(response, where, place);

	swing = fabs(smooth->point->y - series_last(smooth)->y);
	if (moved > (response->confirmed ? TURN_REFUSED : NOISE_REFUSED) * swing) {
		print_error("%s: the luminance both rises and falls, most %s", name, place);
		return hint("check that reading, and %s", suspect);
	}
	if (!swing)
		return fail("%s: the luminance never changes; check the columns and the meter",
			    name);
	if (response->confirmed)
		memcpy(smooth->point, measured->point, measured->count * sizeof(*smooth->point));
	else if (moved > NOISE_WARNED * swing)
		warn("%s: the luminance turns back %s; smoothed by %.1f%% of its swing", name,
		     place, 100 * moved / swing);
	return 0;
}

void response_free(struct response *response)
{
	series_free(&response->measured);
	series_free(&response->smooth);
	series_free(&response->levels);
}

double response_min_volts(const struct response *response)
{
	return response->smooth.point[0].x;
}

double response_max_volts(const struct response *response)
{
	return series_last(&response->smooth)->x;
}

static double width(const struct point *from)
{
	return from[1].x - from[0].x;
}

static double secant(const struct point *from)
{
	return (from[1].y - from[0].y) / width(from);
}

/* A weighted harmonic mean of the secants on both sides keeps the cubic from overshooting. */
static double slope(const struct response *response, const struct point *sample)
{
	double left, right;

	if (sample == response->smooth.point)
		return secant(sample);
	if (sample == series_last(&response->smooth))
		return secant(sample - 1);
	if (secant(sample - 1) * secant(sample) <= 0)
		return 0;
	left = width(sample - 1) + 2 * width(sample);
	right = 2 * width(sample - 1) + width(sample);
	return (left + right) / (left / secant(sample - 1) + right / secant(sample));
}

double response_luminance(const struct response *response, double volts)
{
	const struct point *from = series_find(&response->smooth, volts);
	double t = fmin(fmax((volts - from->x) / width(from), 0), 1), bend;

	/* A cubic Hermite segment, as the chord plus a bend that is zero at both ends */
	bend = (1 - t) * (slope(response, from) - secant(from)) -
	       t * (slope(response, from + 1) - secant(from));
	return from->y + t * width(from) * (secant(from) + (1 - t) * bend);
}

bool response_turns_back(const struct response *response, double volts)
{
	double rise = secant(series_find(&response->measured, volts));

	return response->kind == NORMALLY_WHITE ? rise > 0 : rise < 0;
}

double response_volts(const struct response *response, double luminance, double from, double to)
{
	bool rising = (to > from) == (response->kind == NORMALLY_BLACK);

	for (int i = 0; i < BISECTIONS; i++) {
		double middle = (from + to) / 2, there = response_luminance(response, middle);

		if (rising ? there >= luminance : there <= luminance)
			to = middle;
		else
			from = middle;
	}
	return to;
}
