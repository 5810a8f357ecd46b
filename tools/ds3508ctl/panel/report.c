// SPDX-License-Identifier: GPL-2.0-only
#include <math.h>

#include "message.h"
#include "panel/grade.h"
#include "panel/report.h"

/* Levels merge where their steps are under this part of the target's. */
#define MERGED_STEP	0.1
/* Within this part of the swing from black or white, that end can move there at little cost. */
#define NEAR_END	0.05
#define RUNS_NAMED	4

static double error_mv(const struct drive *drive)
{
	return 1000 * (drive->actual - drive->ideal);
}

/* From where the midpoint should be. What DC that leaves on the pixel, nothing here can know. */
static double imbalance_mv(const struct tap *tap)
{
	return 1000 * ((tap->upper.actual + tap->lower.actual) / 2 - tap->centre);
}

/* Rounded to @unit, so that next to nothing prints as +0.0 and not as -0.0. */
static double rounded(double value, double unit)
{
	return round(value / unit) * unit + 0.0;
}

static void report_taps(FILE *out, const struct fit *fit)
{
	double worst_mv = 0, midpoint_mv = 0;

	fprintf(out, "level  upper  volts  error  lower  volts  error    target %9s     ΔL*\n",
		fit->ramp ? "measured" : "predicted");
	for (int i = 0; i < TAPS; i++) {
		const struct tap *tap = &fit->tap[i];
		int level = fit->goal.level[i];

		fprintf(out, "%5d  GM%d %8.3f %+4.0fmV  GM%d %8.3f %+4.0fmV %9.4g %9.4g %+7.2f\n",
			level, tap->upper.channel + 1, tap->upper.actual,
			rounded(error_mv(&tap->upper), 1), tap->lower.channel + 1,
			tap->lower.actual, rounded(error_mv(&tap->lower), 1),
			fit_target(fit, level), fit_achieved(fit, level),
			rounded(level_error(fit, level), 0.01));
		worst_mv = fmax(worst_mv, fabs(error_mv(&tap->upper)));
		worst_mv = fmax(worst_mv, fabs(error_mv(&tap->lower)));
		midpoint_mv = fmax(midpoint_mv, fabs(imbalance_mv(tap)));
	}
	fprintf(out,
		"Rounding to codes moves an output by up to %.1f mV, and a midpoint by %.1f mV.\n",
		worst_mv, midpoint_mv);
}

void report_error(FILE *out, const char *what, const struct fit *fit)
{
	int first = fit->goal.level[0], last = fit->goal.level[TAPS - 1], worst = first;

	for (int level = first; level <= last; level++)
		if (fabs(level_error(fit, level)) > fabs(level_error(fit, worst)))
			worst = level;
	fprintf(out, "%s: rms ΔL* %.2f over levels %d to %d, largest %+.2f at level %d.\n", what,
		rms_error(fit), first, last, rounded(level_error(fit, worst), 0.01), worst);
}

/* As in the target, black's own light is taken away. */
static void report_gamma(FILE *out, const struct fit *fit)
{
	int first = fit->goal.level[0], last = fit->goal.level[TAPS - 1];
	int top = fit->goal.white_level;
	double black = first ? fit->black : fit_achieved(fit, 0);
	double white = last < top ? fit->white : fit_achieved(fit, top);
	struct point least = { 0, INFINITY }, most = { 0, -INFINITY };

	for (int level = first + 1; level < last; level++) {
		double share = (fit_achieved(fit, level) - black) / (white - black);
		struct point gamma = { level, log(share) / log((double)level / top) + 0.0 };

		if (isfinite(gamma.y) && gamma.y < least.y)
			least = gamma;
		if (isfinite(gamma.y) && gamma.y > most.y)
			most = gamma;
	}
	if (least.y <= most.y)
		fprintf(out, "Gamma %.2f at level %g to %.2f at level %g. ", least.y, least.x,
			most.y, most.x);
	if (black > 0 && isfinite(white / black))
		fprintf(out, "Contrast %.*f:1.\n", white < 100 * black, white / black);
	else
		fputs("Contrast unknown: black is too dark for the meter.\n", out);
}

/* Each is about the step from @level to the next. */
static bool merges(const struct fit *fit, int level)
{
	return fit_achieved(fit, level + 1) - fit_achieved(fit, level) <
	       MERGED_STEP * (fit_target(fit, level + 1) - fit_target(fit, level));
}

static bool runs_backwards(const struct fit *fit, int level)
{
	return response_turns_back(fit->panel, fit_volts(fit, level + 0.5));
}

/* The measured voltage nearest to a level's, which a user will know from the file. */
static double measured_volts(const struct fit *fit, int level)
{
	double volts = fit_volts(fit, level);
	const struct point *from = series_find(&fit->panel->measured, volts);

	return volts - from[0].x < from[1].x - volts ? from[0].x : from[1].x;
}

static double share_at(const struct fit *fit, int level)
{
	return (fit_achieved(fit, level) - fit->black) / (fit->white - fit->black);
}

/* The levels that are lost next to black end at @dark, and those next to white begin at @bright. */
struct lost {
	int dark;
	int bright;
};

static void warn_of_runs(const struct fit *fit, bool (*fault)(const struct fit *, int),
			 const char *what, struct lost *lost)
{
	int last = fit->goal.level[TAPS - 1], runs = 0;
	double step = range_step(&fit->refs.half[0]);

	for (int from = fit->goal.level[0], to; from < last; from = to + 1) {
		for (to = from; to < last && fault(fit, to);)
			to++;
		/* No choice of codes would mend less. */
		if (to - from < 2 || fabs(fit_volts(fit, to) - fit_volts(fit, from)) < step / 2)
			continue;
		if (++runs <= RUNS_NAMED)
			warn("levels %d to %d %s", from, to, what);
		if (share_at(fit, to) < NEAR_END && to > lost->dark)
			lost->dark = to;
		if (share_at(fit, from) > 1 - NEAR_END && from < lost->bright)
			lost->bright = from;
	}
	if (runs > RUNS_NAMED)
		warn("%d more runs of levels %s", runs - RUNS_NAMED, what);
}

/* Moving an end helps only where the panel is flat, and not where the taps are too close. */
static void advise_end(const struct fit *fit, int level, int end, const char *name)
{
	double volts = measured_volts(fit, level);

	if (fabs(volts - fit_volts(fit, end)) > range_step(&fit->refs.half[0]))
		print_hint("the panel is nearly %s at %.4g V, but gets %.3f V; try --%s %.4g",
			   name, volts, fit_volts(fit, end), name, volts);
}

static void warn_of_lost_levels(const struct fit *fit)
{
	const int *level = fit->goal.level;
	struct lost lost = { level[0], level[TAPS - 1] };

	for (int i = 1; i < TAPS; i++)
		if (fit_volts(fit, level[i]) == fit_volts(fit, level[i - 1]))
			warn("levels %d and %d come out alike: their taps round to the same code",
			     level[i - 1], level[i]);
	warn_of_runs(fit, merges, "merge", &lost);
	warn_of_runs(fit, runs_backwards, "run backwards: a higher level measured darker", &lost);
	if (lost.dark > level[0])
		advise_end(fit, lost.dark, level[0], "black");
	if (lost.bright < level[TAPS - 1])
		advise_end(fit, lost.bright, level[TAPS - 1], "white");
}

void report_fit(FILE *out, const struct fit *fit)
{
	fprintf(out, "Normally %s panel, luminance %.4g to %.4g, gamma %g, centre %.3f V\n",
		kind_name(fit->panel->kind), fit->black, fit->white, fit->goal.gamma,
		fit->tap[0].centre);
	report_taps(out, fit);
	report_error(out, fit->ramp ? "Measured" : fit->goal.ladder ? "Predicted" :
		     "Predicted, for a linear ladder", fit);
	report_gamma(out, fit);
	fputs("DC on the pixels was not measured. Check the flicker with these codes.\n", out);
	warn_of_lost_levels(fit);
}
