// SPDX-License-Identifier: GPL-2.0-only
#include <math.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "panel/chart.h"
#include "text.h"

#define CHART_WIDTH	480
#define CHART_HEIGHT	476
#define TITLE_LETTERS	48
#define KEY_WIDTH	216

double x_of(double share)
{
	return LEFT + share * (RIGHT - LEFT);
}

double y_of(const struct axis *axis, double value)
{
	return BOTTOM - (value - axis->min) / (axis->max - axis->min) * (BOTTOM - TOP);
}

/* The end of a long path says more than its start. */
static const char *last_letters(const char *text, int letters)
{
	const char *at = text + strlen(text);

	while (at > text && letters)
		if ((*--at & 0xc0) != 0x80)
			letters--;
	return at;
}

static void write_title(FILE *out, const char *title)
{
	char *safe = printable(title);
	const char *at = last_letters(safe, TITLE_LETTERS);

	if (at != safe)
		fputs("...", out);
	for (; *at; at++) {
		if (strchr("<>&", *at))
			fprintf(out, "&#%d;", *at);
		else
			fputc(*at, out);
	}
	free(safe);
}

void widen(struct axis *range, double value)
{
	*range = (struct axis){ fmin(range->min, value), fmax(range->max, value) };
}

static void write_text(FILE *out, double x, double y, const char *anchor, const char *format,
		       va_list arguments)
{
	fprintf(out, "<text x='%.1f' y='%.1f' text-anchor='%s'>", x, y, anchor);
	vfprintf(out, format, arguments);
	fputs("</text>\n", out);
}

void draw_text(FILE *out, double x, double y, const char *anchor, const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	write_text(out, x, y, anchor, format, arguments);
	va_end(arguments);
}

void draw_dot(FILE *out, double x, double y, const char *style)
{
	fprintf(out, "<circle cx='%.1f' cy='%.1f' %s/>\n", x, y, style);
}

void draw_key(FILE *out, int index, const char *line, const char *dot, const char *format, ...)
{
	int x = LEFT + index / 2 * KEY_WIDTH, y = BOTTOM + 72 + index % 2 * 18;
	va_list arguments;

	if (line)
		fprintf(out, "<path d='M%d %dh24' %s/>\n", x, y, line);
	if (dot)
		draw_dot(out, x + 12, y, dot);
	va_start(arguments, format);
	write_text(out, x + 32, y + 4, "start", format, arguments);
	va_end(arguments);
}

void draw_rule(FILE *out, double y, const char *label)
{
	fprintf(out, "<path d='M%d %.1fH%d' stroke='#ddd'/>\n", LEFT, y, RIGHT);
	draw_text(out, LEFT - 6, y + 4, "end", "%s", label);
}

struct axis draw_axis(FILE *out, struct axis range)
{
	double rough = (range.max - range.min) / 8, step = pow(10, floor(log10(rough)));
	struct axis axis;
	char label[32];

	step *= rough > 5 * step ? 10 : rough > 2 * step ? 5 : 2;
	axis = (struct axis){ floor(range.min / step) * step, ceil(range.max / step) * step };
	for (long i = lround(axis.min / step); i <= lround(axis.max / step); i++) {
		snprintf(label, sizeof(label), "%g", i * step);
		draw_rule(out, y_of(&axis, i * step), label);
	}
	return axis;
}

void begin_chart(FILE *out, int column, int row, const char *heading, const char *x_label,
		 const char *y_label)
{
	fprintf(out, "<g transform='translate(%d %d)'>\n", column * CHART_WIDTH,
		row * CHART_HEIGHT);
	fprintf(out, "<text x='%d' y='%d' font-weight='bold'>%s</text>\n", LEFT, TOP - 24, heading);
	fprintf(out,
		"<text transform='translate(16 %d) rotate(-90)' text-anchor='middle'>%s</text>\n",
		(TOP + BOTTOM) / 2, y_label);
	draw_text(out, x_of(0.5), BOTTOM + 52, "middle", "%s", x_label);
}

void end_chart(FILE *out)
{
	fputs("</g>\n", out);
}

void begin_picture(FILE *out, const char *title, int columns, int rows)
{
	int width = columns * CHART_WIDTH, height = rows * CHART_HEIGHT;

	fprintf(out, "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d'", width,
		height);
	fprintf(out,
		" viewBox='0 0 %d %d'\n font-family='sans-serif' font-size='12' fill='#222'>\n",
		width, height);
	fputs("<rect width='100%' height='100%' fill='white'/>\n", out);
	fprintf(out, "<text id='title' x='%d' y='24' font-size='14'>", LEFT);
	write_title(out, title);
	fputs("</text>\n", out);
}

void end_picture(FILE *out)
{
	fputs("</svg>\n", out);
}
