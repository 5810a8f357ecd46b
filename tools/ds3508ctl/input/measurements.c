// SPDX-License-Identifier: GPL-2.0-only
#include <math.h>
#include <stdio.h>

#include "chip/dac.h"
#include "input/measurements.h"
#include "input/table.h"
#include "input/ti3.h"
#include "message.h"
#include "panel/lightness.h"

/* How far repeats may lie apart, in lightness; 1 is about the least that shows. */
#define APART_WARNED	1
#define APART_REFUSED	40

static int read_volts(struct table *table, double *volts)
{
	if (table_volts(table, volts))
		return -1;
	/* A pixel answers to either polarity alike. */
	*volts = fabs(*volts) / (table_has_form(table, VOLTS, FORM_PEAK_TO_PEAK) ? 2 : 1);
	if (*volts > VOLTS_MAX) {
		table_error(table, "%g V is more than the chip can make", *volts);
		return hint("if these are millivolts, put mV in the heading");
	}
	return 0;
}

static int read_value(struct table *table, enum quantity column, int white_level, double *value)
{
	struct number number;
	bool sound;

	if (column == VOLTS)
		return read_volts(table, value);
	if (table_number(table, column, &number))
		return -1;
	*value = number_volts(&number);
	if (column == LEVEL &&
	    (number.unit == UNIT_PERCENT || table_has_form(table, LEVEL, FORM_PERCENT)))
		*value = round(*value * white_level / 100);
	if (table_has_form(table, column, FORM_LIGHTNESS))
		*value = 100 * lightness_to_luminance(*value);

	/* Where a photodiode was read, the luminance is itself a voltage, and may be negative. */
	sound = column == LUMINANCE ? number.unit != UNIT_CODE :
				      !unit_is_voltage(number.unit) && *value >= 0;
	if (!sound || fabs(*value) > LUMINANCE_MAX)
		return table_fail(table, "'%s' is not a %s; correct or remove the row",
				  table_cell(table, column),
				  column == OHMS ? "resistance" : quantity_name(column));
	return 0;
}

/* The quantity @y against @x */
static int read_series(struct series *series, const struct source *source, enum quantity x,
		       enum quantity y, int white_level)
{
	char example[32];
	struct layout layout = { 1U << x | 1U << y, 0, example };
	struct point point = { 0 };
	struct table table;
	int ret;

	snprintf(example, sizeof(example), "%s,%s", quantity_name(x), quantity_name(y));
	if (table_open(&table, source, &layout))
		return -1;
	if (table_has_form(&table, VOLTS, FORM_PEAK_TO_PEAK))
		note("%s: halving the peak-to-peak volts, which assumes a square wave",
		     source->name);
	while ((ret = table_next(&table)) > 0) {
		if (read_value(&table, x, white_level, &point.x) ||
		    read_value(&table, y, white_level, &point.y))
			return -1;
		series_add(series, point.x, point.y);
	}
	if (!ret && !series->count)
		return fail("%s has no data below its header", source->name);
	series_sort(series);
	return ret;
}

/* An average hides drift, and rows of several colours. */
static int check_repeats(const struct series *series, const char *name, enum quantity x)
{
	const struct point *end = series->point + series->count;
	struct point low = { 0 }, high = { 0 };
	double white = 0, widest = APART_WARNED;

	for (const struct point *each = series->point; each < end; each++)
		white = fmax(white, each->y);
	for (const struct point *each = series->point, *first = each; each < end; each++) {
		double apart;

		first = each->x == first->x ? first : each;
		apart = lightness(fmax(each->y / white, 0)) - lightness(fmax(first->y / white, 0));
		if (apart > widest) {
			widest = apart;
			low = *first;
			high = *each;
		}
	}
	/* The two polarities of a voltage may differ by any amount, and the eye sees their mean. */
	if (x == LEVEL && widest > APART_REFUSED) {
		print_error("%s: level %g reads both %g and %g, too far apart to average", name,
			    low.x, low.y, high.y);
		return hint("keep the rows of one run only, and remove any of red, green or blue");
	}
	if (widest > APART_WARNED)
		warn("%s: %s %g reads both %g and %g, which are averaged; check for drift",
		     name, quantity_name(x), low.x, low.y, high.y);
	return 0;
}

/* A pattern generator may count in parts of white, or in more bits than the source driver. */
static void scale_levels(struct series *ramp, const char *name, int white_level)
{
	double top = series_last(ramp)->x, step = round((top + 1) / (white_level + 1));

	if (top == 1) {
		note("%s: taking levels from 0 to 1 as parts of white, %d", name, white_level);
		for (size_t i = 0; i < ramp->count; i++)
			ramp->point[i].x = round(ramp->point[i].x * white_level);
	} else if (step > 1 && step == exp2(ilogb(step)) && floor(top / step) == white_level) {
		note("%s: taking levels up to %g as %d-bit ones, and dropping their lowest %d bits",
		     name, top, ilogb(step * (white_level + 1)), ilogb(step));
		for (size_t i = 0; i < ramp->count; i++)
			ramp->point[i].x = floor(ramp->point[i].x / step);
	}
}

static int check_levels(const struct series *series, const char *name, int white_level)
{
	if (series_last(series)->x > white_level) {
		print_error("%s: level %g is above white, which is %d", name,
			    series_last(series)->x, white_level);
		return hint("give the source driver's --bits");
	}
	for (size_t i = 0; i < series->count; i++)
		if (series->point[i].x != floor(series->point[i].x))
			return fail("%s: '%g' is not a grey level; use whole numbers or per cent",
				    name, series->point[i].x);
	return 0;
}

int measurements_parse(struct series *samples, const struct source *source)
{
	*samples = (struct series){ 0 };
	return read_series(samples, source, VOLTS, LUMINANCE, 0) ?:
	       check_repeats(samples, source->name, VOLTS);
}

int ramp_parse(struct series *ramp, const struct source *source, int white_level)
{
	*ramp = (struct series){ 0 };
	if (is_argyll_file(source->text) ? ti3_parse(ramp, source, white_level) :
					   read_series(ramp, source, LEVEL, LUMINANCE, white_level))
		return -1;
	series_sort(ramp);
	scale_levels(ramp, source->name, white_level);
	series_sort(ramp);
	if (check_levels(ramp, source->name, white_level) ||
	    check_repeats(ramp, source->name, LEVEL))
		return -1;
	series_average(ramp);
	return 0;
}

static int check_rungs(const struct series *ladder, const char *name)
{
	for (const struct point *rung = ladder->point + 1; rung < ladder->point + ladder->count;
	     rung++) {
		if (rung->x == rung[-1].x && rung->y != rung[-1].y)
			return fail("%s has two resistances for level %g; remove one", name,
				    rung->x);
		if (rung->y < rung[-1].y) {
			print_error("%s: the resistance falls from level %g to level %g", name,
				    rung[-1].x, rung->x);
			return hint("give the sum from level 0 to each level, not each resistor");
		}
	}
	return 0;
}

int ladder_parse(struct series *ladder, const struct source *source, int white_level)
{
	*ladder = (struct series){ 0 };
	if (read_series(ladder, source, LEVEL, OHMS, white_level) ||
	    check_levels(ladder, source->name, white_level) || check_rungs(ladder, source->name))
		return -1;
	series_average(ladder);
	return 0;
}
