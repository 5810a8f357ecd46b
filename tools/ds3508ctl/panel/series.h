/* SPDX-License-Identifier: GPL-2.0-only */
/* Points of a measured function. A series of zeros is empty. */
#ifndef SERIES_H
#define SERIES_H

#include <stddef.h>

struct point {
	double x;
	double y;
};

struct series {
	struct point *point;
	size_t count;
	size_t room;
};

void series_add(struct series *series, double x, double y);
void series_free(struct series *series);

/* By x, and by y where that is the same */
void series_sort(struct series *series);

/* Of a sorted series: make one point of those that share an x. */
void series_average(struct series *series);

/* These need two points or more, sorted and averaged. */
const struct point *series_last(const struct series *series);

/* The first of the two neighbours that @x lies between, or is nearest to. */
const struct point *series_find(const struct series *series, double x);

/* Linear between the points */
double series_at(const struct series *series, double x);

#endif
