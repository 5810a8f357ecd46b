// SPDX-License-Identifier: GPL-2.0-only
/*
 * Each input is tried as a panel's measurements, a ramp and a ladder. Whatever is accepted gives a
 * monotonic curve, and a finite report and plot.
 */
#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "input/measurements.h"
#include "panel/grade.h"
#include "panel/guess.h"
#include "panel/plot.h"
#include "panel/report.h"
#include "text.h"

static const struct setting usual = {
	.goal = { 2.2, 7.5, 15, .level = { 0, 4, 11, 15 } },
	.refs = { { { true, 14.8, 8 }, { true, 0.2, 7 } } },
	.first = { { 150, 155, 170, 180, 180, 170, 155, 150 } },
};

static void check_fit(const struct fit *fit, const struct fit *measured)
{
	size_t size;
	char *text;
	FILE *out = open_memstream(&text, &size);

	assert(out);
	assert(curve_first_rise(&fit->curve, &fit->refs) < 0);
	report_fit(out, fit);
	plot_fit(out, "fuzz", &(struct findings){ .fit = fit, .measured = measured });
	fclose(out);
	/* The word "luminance" has one too. */
	for (const char *nan = text; (nan = strstr(nan, "nan")); nan++)
		assert(nan[3] == 'c');
	assert(!strstr(text, "inf"));
	free(text);
}

static void check_panel(struct response *panel, const struct goal *goal)
{
	struct fit fit;

	if (response_prepare(panel, "fuzz", "nothing") ||
	    fit_compute(&fit, panel, goal, &usual.refs))
		return;
	refine_taps(&fit);
	check_fit(&fit, NULL);
}

static void try_measurements(const struct source *source)
{
	struct response panel = { 0 };

	if (!measurements_parse(&panel.measured, source))
		check_panel(&panel, &usual.goal);
	response_free(&panel);
}

static void try_ramp(const struct source *source)
{
	struct setting setting = usual;
	struct tuning tuning = { 0 };
	struct series ramp;

	setting.trimmed = setting.first;
	if (!ramp_parse(&ramp, source, usual.goal.white_level) &&
	    !tune_check_ramp(&setting, &ramp, "fuzz")) {
		setting.kind = guess_kind(&setting, &ramp);
		if (!tune_compute(&tuning, &setting, &setting.first, &ramp, "fuzz")) {
			assert(rms_error(&tuning.better) <= rms_error(&tuning.measured));
			check_fit(&tuning.better, &tuning.measured);
		}
	}
	tuning_free(&tuning);
	series_free(&ramp);
}

static void try_ladder(const struct source *source)
{
	struct response panel = { 0 };
	struct goal goal = usual.goal;
	struct series ladder;

	goal.ladder = &ladder;
	for (int volts = 1; volts < 5; volts++)
		series_add(&panel.measured, volts, volts * volts);
	if (!ladder_parse(&ladder, source, goal.white_level) && !goal_check_ladder(&goal, "fuzz"))
		check_panel(&panel, &goal);
	response_free(&panel);
	series_free(&ladder);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	struct source source = { "fuzz", .text = decode_text(data, size) };

	if (size % 11 == 1)
		source.picks = (struct picks){ { [VOLTS] = "1", [LUMINANCE] = "Lv" } };
	try_measurements(&source);
	try_ramp(&source);
	try_ladder(&source);
	free(source.text);
	return 0;
}
