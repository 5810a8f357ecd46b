/* SPDX-License-Identifier: GPL-2.0-only */
/* SVG for plot.c: a picture of charts, their axes and their legends. It knows nothing of panels. */
#ifndef CHART_H
#define CHART_H

#include <stdio.h>

/* The area inside a chart's axes */
#define LEFT		64
#define RIGHT		460
#define TOP		70
#define BOTTOM		370

struct axis {
	double min;
	double max;
};

/* A @title is the user's text. The charts lie in rows of @columns. */
void begin_picture(FILE *out, const char *title, int columns, int rows);
void end_picture(FILE *out);

/* Until end_chart(), positions are within this chart. */
void begin_chart(FILE *out, int column, int row, const char *heading, const char *x_label,
		 const char *y_label);
void end_chart(FILE *out);

double x_of(double share);
double y_of(const struct axis *axis, double value);
void widen(struct axis *range, double value);

void draw_rule(FILE *out, double y, const char *label);
/* An axis that holds @range, ruled at round numbers */
struct axis draw_axis(FILE *out, struct axis range);

/* The text is the program's own, and is not escaped. */
__attribute__((format(printf, 5, 6)))
void draw_text(FILE *out, double x, double y, const char *anchor, const char *format, ...);
void draw_dot(FILE *out, double x, double y, const char *style);
/* Entry @index of the legend below a chart: a line, a dot or both, and what they stand for */
__attribute__((format(printf, 5, 6)))
void draw_key(FILE *out, int index, const char *line, const char *dot, const char *format, ...);

#endif
