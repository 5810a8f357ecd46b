// SPDX-License-Identifier: GPL-2.0-only
#include "alloc.h"
#include "panel/series.h"

void series_add(struct series *series, double x, double y)
{
	if (series->count == series->room) {
		series->room = 2 * series->room + 64;
		series->point = allocated(reallocarray(series->point, series->room,
						       sizeof(*series->point)));
	}
	series->point[series->count++] = (struct point){ x, y };
}

void series_free(struct series *series)
{
	free(series->point);
	*series = (struct series){ 0 };
}

static int by_x_then_y(const void *a, const void *b)
{
	const struct point *left = a, *right = b;

	if (left->x == right->x)
		return (left->y > right->y) - (left->y < right->y);
	return (left->x > right->x) - (left->x < right->x);
}

void series_sort(struct series *series)
{
	if (series->count)
		qsort(series->point, series->count, sizeof(*series->point), by_x_then_y);
}

void series_average(struct series *series)
{
	struct point *point = series->point;
	size_t kept = 0, end;

	for (size_t i = 0; i < series->count; i = end) {
		double x = point[i].x, sum = 0;

		for (end = i; end < series->count && point[end].x == x; end++)
			sum += point[end].y;
		point[kept++] = (struct point){ x, sum / (end - i) };
	}
	series->count = kept;
}

const struct point *series_last(const struct series *series)
{
	return &series->point[series->count - 1];
}

const struct point *series_find(const struct series *series, double x)
{
	size_t low = 0, high = series->count - 1;

	while (high - low > 1) {
		size_t middle = low + (high - low) / 2;

		if (series->point[middle].x <= x)
			low = middle;
		else
			high = middle;
	}
	return &series->point[low];
}

double series_at(const struct series *series, double x)
{
	const struct point *from = series_find(series, x);
	double t = (x - from[0].x) / (from[1].x - from[0].x);

	return (1 - t) * from[0].y + t * from[1].y;
}
