// SPDX-License-Identifier: GPL-2.0-only
#include <math.h>

#include "message.h"
#include "panel/lightness.h"
#include "panel/sweep.h"

#define SWEEP_VOLTAGES	22
/* The sweep should span all of the light from black to white. With less than this, it failed. */
#define LEAST_SWING	0.5

struct sweep {
	struct setting *setting;
	struct probe *probe;
	struct series light;	/* by GM2's code */
};

static struct curve swept_curve(const struct setting *setting, int code)
{
	struct curve curve = setting->first;

	set_pair(&curve, setting, 1, code);
	set_pair(&curve, setting, 2, code);
	return curve;
}

static int sweep_at(struct sweep *sweep, int code, double expected)
{
	const int *level = sweep->setting->goal.level;
	struct curve curve = swept_curve(sweep->setting, code);
	double luminance;

	if (probe_read(sweep->probe, &curve, (level[1] + level[2]) / 2, expected, &luminance))
		return -1;
	series_add(&sweep->light, code, luminance);
	series_sort(&sweep->light);
	return 0;
}

/* The middle of the gap that leaves most unknown, or -1: few readings go to the flat ends. */
static int next_code(const struct sweep *sweep)
{
	const struct series *light = &sweep->light;
	double white = sweep->probe->white, most = 0;
	int code = -1;

	for (const struct point *from = light->point; from < series_last(light); from++) {
		double width = from[1].x - from[0].x;
		double rise = fabs(lightness(from[1].y / white) - lightness(from[0].y / white));

		if (width > 1 && width * (rise + 1) > most) {
			most = width * (rise + 1);
			code = from->x + width / 2;
		}
	}
	return code;
}

/* @fall is how much light the sweep loses from GM4's voltage to GM1's. */
static int take_kind(struct setting *setting, double fall, double black, double white)
{
	enum kind kind = fall > 0 ? NORMALLY_WHITE : NORMALLY_BLACK;

	if (white <= fmax(black, 0) || fabs(fall) < LEAST_SWING * (white - black)) {
		print_error("the screen does not follow the chip");
		note("black reads %.4g and white %.4g, but the sweep changes a grey by %.4g", black,
		     white, fabs(fall));
		print_hint("check the meter, that this chip drives that screen, and --levels");
		return hint(LOADING_HINT);
	}
	if (setting->kind && setting->kind != kind) {
		print_error("the meter shows that the panel is normally %s, not %s",
			    kind_name(kind), kind_name(setting->kind));
		return hint("leave out --normally, and give any --black %s voltage than --white",
			    kind == NORMALLY_WHITE ? "a higher" : "a lower");
	}
	setting->kind = kind;
	return 0;
}

/* The two ends of the sweep must look like the outer taps' own levels. */
static int sweep_ends(struct sweep *sweep)
{
	struct setting *setting = sweep->setting;
	const struct curve *first = &setting->first;
	struct probe *probe = sweep->probe;
	const int *level = setting->goal.level;
	int from = first->code[0], to = first->code[TAPS - 1];
	const struct point *ends;
	double black, white;

	if (tune_check_curve(setting, first))
		return -1;
	if (to - from < TAPS - 1)
		return fail(NO_ROOM_MESSAGE);

	series_free(&sweep->light);
	if (probe_read(probe, first, level[TAPS - 1], READ_TWICE, &white))
		return -1;
	probe->white = white;
	/* Either end may be white, but so is a patch that has not changed yet. */
	if (sweep_at(sweep, to, READ_TWICE) || sweep_at(sweep, from, READ_TWICE))
		return -1;
	ends = sweep->light.point;
	if (probe_read(probe, first, level[0], fmin(ends[0].y, ends[1].y), &black))
		return -1;
	return take_kind(setting, ends[1].y - ends[0].y, black, white);
}

static int run_sweep(struct sweep *sweep)
{
	struct setting *setting = sweep->setting;
	int code;

	if (setting->goal.black.given || setting->goal.white.given) {
		/* Which of the outer taps is to move depends on the kind. */
		if (!setting->kind && sweep_ends(sweep))
			return -1;
		if (tune_stretch(setting))
			return -1;
	}
	if (sweep_ends(sweep))
		return -1;
	note("the screen follows the chip, and so the panel is normally %s",
	     kind_name(setting->kind));
	while (sweep->light.count < SWEEP_VOLTAGES && (code = next_code(sweep)) >= 0) {
		struct response so_far = { .smooth = sweep->light };

		if (sweep_at(sweep, code, response_luminance(&so_far, code)))
			return -1;
	}
	return 0;
}

int sweep_panel(struct response *panel, struct setting *setting, struct probe *probe)
{
	struct sweep sweep = { setting, probe, { 0 } };
	int ret;

	note("sweeping the inner taps, to measure the panel's response");
	ret = run_sweep(&sweep);
	for (size_t i = 0; i < sweep.light.count; i++) {
		const struct point *each = &sweep.light.point[i];
		struct curve curve = swept_curve(setting, each->x);

		series_add(&panel->measured, pair_volts(&curve, &setting->refs, 1), each->y);
	}
	series_free(&sweep.light);
	panel->confirmed = true;
	if (!ret && response_prepare(panel, "the meter's sweep", "that the light is steady"))
		return hint(LOADING_HINT);
	return ret;
}
