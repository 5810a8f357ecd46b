// SPDX-License-Identifier: GPL-2.0-only
#include <math.h>

#include "panel/chart.h"
#include "panel/grade.h"
#include "panel/plot.h"

#define BAR_WIDTH	16
#define CURVE_POINTS	128

#define BLUE		"#1f5fa8"
#define ORANGE		"#c8500a"
#define GREY		"#666"

#define TARGET_LINE	"fill='none' stroke='" GREY "' stroke-width='2' stroke-dasharray='5 4'"
#define ACHIEVED_LINE	"fill='none' stroke='" ORANGE "' stroke-width='2'"
#define BEFORE_LINE	"fill='none' stroke='#999' stroke-width='2'"
#define SWEPT_LINE	"fill='none' stroke='" BLUE "'"
#define TAP_DOT		"r='5' fill='" ORANGE "'"
#define BEFORE_DOT	"r='7' fill='none' stroke='" GREY "' stroke-width='1.5'"
#define READING_DOT	"r='2.5' fill='" BLUE "'"

/* Without voltages, the ranges are drawn one above the other between their references. */
static struct axis draw_pin_axis(FILE *out, struct refs *scale)
{
	static const char * const pins[] = { "VHH", "VHM", "VLM", "VLL" };
	static const double heights[] = { 1, 0.54, 0.46, 0 };
	struct axis axis = { 0, 1 };

	*scale = refs_from_pins(heights[0], heights[1], heights[2], heights[3]);
	for (int i = 0; i < 4; i++)
		draw_rule(out, y_of(&axis, heights[i]), pins[i]);
	return axis;
}

static double channel_x(int channel)
{
	return x_of((channel + 0.5) / CHANNELS);
}

static void draw_channel_labels(FILE *out, int channel, int code, const struct range *range)
{
	draw_text(out, channel_x(channel), BOTTOM + 18, "middle", "GM%d", channel + 1);
	draw_text(out, channel_x(channel), BOTTOM + 33, "middle", "%d", code);
	if (range->known)
		draw_text(out, channel_x(channel), TOP - 4, "middle", "%.2f",
			  code_to_volts(range, code));
}

static void draw_channels(FILE *out, const struct curve *curve, const struct refs *refs,
			  const struct fit *fit)
{
	struct refs scale = *refs;
	double highest = fmax(range_max(&refs->half[0]), range_max(&refs->half[1]));
	double y[CHANNELS];
	struct axis axis;

	begin_chart(out, 0, 0, "Outputs within their ranges", "channel and code",
		    refs_known(refs) ? "volts" : "reference");
	if (refs_known(refs))
		axis = draw_axis(out, (struct axis){ 0, highest });
	else
		axis = draw_pin_axis(out, &scale);

	for (int i = 0; i < CHANNELS; i++) {
		const struct range *range = channel_range(&scale, i);
		double top = y_of(&axis, range_max(range));

		fprintf(out, "<rect x='%.1f' y='%.1f' width='%d' height='%.1f' fill='#cfe0f3'/>\n",
			channel_x(i) - BAR_WIDTH / 2.0, top, BAR_WIDTH,
			y_of(&axis, range_min(range)) - top);
		draw_channel_labels(out, i, curve->code[i], channel_range(refs, i));
		y[i] = y_of(&axis, code_to_volts(range, curve->code[i]));
	}
	if (fit) {
		double centre = y_of(&axis, fit->tap[0].centre);

		fprintf(out, "<path d='M%d %.1fH%d' stroke='" GREY "' stroke-dasharray='5 4'/>\n",
			LEFT, centre, RIGHT);
		draw_text(out, RIGHT, centre - 5, "end", "centre %.4g V", fit->tap[0].centre);
	}

	fputs("<polyline fill='none' stroke='" BLUE "' points='", out);
	for (int i = 0; i < CHANNELS; i++)
		fprintf(out, "%s%.1f,%.1f", i ? " " : "", channel_x(i), y[i]);
	fputs("'/>\n", out);
	for (int i = 0; i < CHANNELS; i++)
		fprintf(out, "<circle id='GM%d' cx='%.1f' cy='%.1f' r='5' fill='" BLUE "'/>\n",
			i + 1, channel_x(i), y[i]);
	end_chart(out);
}

struct chart {
	FILE *out;
	double x_max;
	struct axis axis;
};

typedef double (*fit_function)(const struct fit *fit, double x);

static double x_on_curve(int point, double from, double to)
{
	return from + (to - from) * point / CURVE_POINTS;
}

static void draw_curve(const struct chart *chart, const char *attributes, const struct fit *fit,
		       fit_function value, double from, double to)
{
	fprintf(chart->out, "<polyline %s points='", attributes);
	for (int i = 0; i <= CURVE_POINTS; i++) {
		double x = x_on_curve(i, from, to);

		fprintf(chart->out, "%.1f,%.1f%c", x_of(x / chart->x_max),
			y_of(&chart->axis, value(fit, x)), i % 8 == 7 ? '\n' : ' ');
	}
	fputs("'/>\n", chart->out);
}

static void draw_point(const struct chart *chart, double x, double y, const char *style)
{
	draw_dot(chart->out, x_of(x / chart->x_max), y_of(&chart->axis, y), style);
}

static struct chart draw_level_axes(FILE *out, const struct goal *goal, struct axis range)
{
	for (int quarter = 0; quarter <= 4; quarter++) {
		double level = fmin(quarter * (goal->white_level + 1) / 4.0, goal->white_level);

		draw_text(out, x_of(level / goal->white_level), BOTTOM + 18, "middle", "%g", level);
	}
	return (struct chart){ out, goal->white_level, draw_axis(out, range) };
}

/* These two do nothing without a @fit. */
static void widen_to_levels(struct axis *range, const struct fit *fit, fit_function value)
{
	if (!fit)
		return;
	for (int level = fit->goal.level[0]; level <= fit->goal.level[TAPS - 1]; level++)
		widen(range, value(fit, level));
}

static void draw_levels(const struct chart *chart, const char *line, const char *dot,
			const struct fit *fit, fit_function value)
{
	if (!fit)
		return;
	draw_curve(chart, line, fit, value, fit->goal.level[0], fit->goal.level[TAPS - 1]);
	for (int i = 0; i < TAPS; i++)
		draw_point(chart, fit->goal.level[i], value(fit, fit->goal.level[i]), dot);
}

static void draw_response_legend(FILE *out, const struct findings *findings)
{
	const struct fit *fit = findings->fit;

	draw_key(out, 0, TARGET_LINE, NULL, "target, gamma %g", fit->goal.gamma);
	draw_key(out, 1, ACHIEVED_LINE, TAP_DOT, fit->ramp ? "after, with its taps" :
		 fit->goal.ladder ? "predicted, with the given ladder" :
				    "predicted, with a linear ladder");
	if (findings->measured)
		draw_key(out, 2, NULL, READING_DOT, "measured %s",
			 fit->ramp ? "after" : "at the old codes");
	if (findings->before)
		draw_key(out, 3, BEFORE_LINE, BEFORE_DOT, "before, with its taps");
}

static void draw_response(FILE *out, const struct findings *findings)
{
	const struct fit *fit = findings->fit, *measured = findings->measured;
	size_t count = measured ? measured->ramp->count : 0;
	struct axis range = { fmin(0, fit->black), fit->white };
	struct chart chart;

	for (size_t i = 0; i < count; i++)
		widen(&range, measured->ramp->point[i].y);
	widen_to_levels(&range, findings->before, fit_achieved);
	begin_chart(out, 1, 0, "Light of each grey", "grey level", "luminance");
	chart = draw_level_axes(out, &fit->goal, range);
	draw_response_legend(out, findings);
	draw_curve(&chart, "id='target' " TARGET_LINE, fit, fit_target, 0, fit->goal.white_level);
	draw_levels(&chart, BEFORE_LINE, BEFORE_DOT, findings->before, fit_achieved);
	draw_levels(&chart, "id='achieved' " ACHIEVED_LINE, TAP_DOT, fit, fit_achieved);
	for (size_t i = 0; i < count; i++)
		draw_point(&chart, measured->ramp->point[i].x, measured->ramp->point[i].y,
			   READING_DOT);
	end_chart(out);
}

static double reading_error(const struct fit *measured, size_t index)
{
	const struct point *reading = &measured->ramp->point[index];

	return lightness_error(measured, reading->x, reading->y);
}

static void draw_error(FILE *out, int column, int row, const struct findings *findings)
{
	const struct fit *fit = findings->fit, *measured = findings->measured;
	size_t count = measured ? measured->ramp->count : 0;
	struct axis range = { -1, 1 };
	struct chart chart;

	widen_to_levels(&range, fit, level_error);
	widen_to_levels(&range, findings->before, level_error);
	for (size_t i = 0; i < count; i++)
		widen(&range, reading_error(measured, i));
	begin_chart(out, column, row, fit->ramp ? "Measured error in lightness" :
		    "Predicted error in lightness", "grey level", "ΔL*");
	chart = draw_level_axes(out, &fit->goal, range);
	if (findings->before)
		draw_key(out, 0, BEFORE_LINE, NULL, "before (pass 1): rms ΔL* %.2f",
			 rms_error(findings->before));
	draw_key(out, !!findings->before, ACHIEVED_LINE, NULL, "%s: rms ΔL* %.2f",
		 fit->ramp ? "after" : "predicted", rms_error(fit));
	fprintf(out, "<path d='M%d %.1fH%d' " TARGET_LINE "/>\n", LEFT, y_of(&chart.axis, 0),
		RIGHT);
	draw_levels(&chart, "id='error-before' " BEFORE_LINE, BEFORE_DOT, findings->before,
		    level_error);
	draw_levels(&chart, "id='error' " ACHIEVED_LINE, TAP_DOT, fit, level_error);
	for (size_t i = 0; i < count; i++)
		draw_point(&chart, measured->ramp->point[i].x, reading_error(measured, i),
			   READING_DOT);
	end_chart(out);
}

static double light_at_volts(const struct fit *fit, double volts)
{
	return response_luminance(fit->panel, volts);
}

/* A tap that lies on a flat end wastes levels there, which is why tuning moves it. */
static void draw_sweep(FILE *out, const struct findings *findings)
{
	const struct response *swept = findings->swept;
	const struct series *readings = &swept->measured;
	struct chart chart = { out, fmax(ceil(response_max_volts(swept)), 1), { 0, 0 } };
	struct fit on_sweep = { .panel = swept };

	for (size_t i = 0; i < readings->count; i++)
		widen(&chart.axis, readings->point[i].y);
	begin_chart(out, 1, 1, "Response that the sweep found", "volts across the pixel",
		    "luminance");
	for (int volts = 0; volts <= chart.x_max; volts++)
		draw_text(out, x_of(volts / chart.x_max), BOTTOM + 18, "middle", "%d", volts);
	chart.axis = draw_axis(out, chart.axis);
	draw_key(out, 0, NULL, BEFORE_DOT, "taps before");
	draw_key(out, 1, NULL, TAP_DOT, "taps after");
	draw_key(out, 2, SWEPT_LINE, READING_DOT, "measured");
	draw_curve(&chart, "id='sweep' " SWEPT_LINE, &on_sweep, light_at_volts,
		   response_min_volts(swept), response_max_volts(swept));
	for (int i = 0; i < TAPS; i++) {
		int level = findings->fit->goal.level[i];
		double before = fit_volts(findings->before, level);
		double after = fit_volts(findings->fit, level);

		draw_point(&chart, before, response_luminance(swept, before), BEFORE_DOT);
		draw_point(&chart, after, response_luminance(swept, after), TAP_DOT);
	}
	for (size_t i = 0; i < readings->count; i++)
		draw_point(&chart, readings->point[i].x, readings->point[i].y, READING_DOT);
	end_chart(out);
}

void plot_curve(FILE *out, const char *title, const struct curve *curve, const struct refs *refs)
{
	begin_picture(out, title, 1, 1);
	draw_channels(out, curve, refs, NULL);
	end_picture(out);
}

void plot_fit(FILE *out, const char *title, const struct findings *findings)
{
	const struct fit *fit = findings->fit;

	begin_picture(out, title, findings->swept ? 2 : 3, findings->swept ? 2 : 1);
	draw_channels(out, &fit->curve, &fit->refs, fit);
	draw_response(out, findings);
	if (findings->swept) {
		draw_error(out, 0, 1, findings);
		draw_sweep(out, findings);
	} else {
		draw_error(out, 2, 0, findings);
	}
	end_picture(out);
}
