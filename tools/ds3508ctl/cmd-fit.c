// SPDX-License-Identifier: GPL-2.0-only
#include "commands.h"
#include "input/measurements.h"
#include "panel/grade.h"
#include "panel/guess.h"
#include "panel/report.h"

static int need_refs(const struct request *request)
{
	if (refs_known(&request->refs))
		return 0;
	return fail("%s needs all four references; " REFS_HINT, request->line.command->name);
}

static int fit_panel(const struct request *request, const struct response *panel, const char *name)
{
	struct fit fit, refined;
	struct findings findings = { .fit = request->ladder_file ? &refined : &fit };

	if (fit_compute(&fit, panel, &request->goal, &request->refs))
		return -1;
	refined = fit;
	refine_taps(&refined);
	if (save_fit(request, name, &findings))
		return -1;
	if (!request->ladder_file)
		note("--ladder linear would fit all levels, not just taps, for an rms ΔL* of %.2f",
		     rms_error(&refined));
	return 0;
}

int cmd_fit(struct request *request)
{
	struct response panel = { 0 };
	struct source source;
	int ret;

	protect_files(request);
	check_columns(request, 1U << VOLTS | 1U << LUMINANCE);
	if (find_refs(request) || need_refs(request) || read_ladder(request, false) ||
	    read_source(request, request->file, &source))
		return -1;
	ret = measurements_parse(&panel.measured, &source) ?:
	      response_prepare(&panel, source.name, ACROSS_HINT) ?:
	      fit_panel(request, &panel, source.name);
	response_free(&panel);
	free(source.text);
	return ret;
}

/* Old readings with new codes would undo the tuning, and predict that all is well. */
static int check_fresh(const struct request *request, const struct fit *measured, const char *name)
{
	char *replaced = read_old_output(request);
	bool by_output = profile_shows_stale(replaced, measured);

	free(replaced);
	if (!by_output && !profile_shows_stale(request->profile_text, measured))
		return 0;
	print_error("these codes were made from %s, as %s says; that ramp is out of date",
		    name, by_output ? request->output : request->from);
	return hint("measure a new ramp, or give --from the profile that it was measured at");
}

static int tune_ramp(const struct request *request, struct setting *setting,
		     const struct series *ramp, const char *name)
{
	struct tuning tuning;
	struct findings findings = { .fit = &tuning.better, .measured = &tuning.measured };
	int ret;

	note("taking %s as measured at codes %s, from %s", name, curve_text(&setting->first).text,
	     request->from ?: "the chip");
	if (tune_check_curve(setting, &setting->first) || tune_check_ramp(setting, ramp, name))
		return -1;
	if (!setting->kind) {
		setting->kind = guess_kind(setting, ramp);
		warn("the panel looks normally %s, with GM%d at black, but a ramp cannot prove it",
		     kind_name(setting->kind), tap_channel(setting->kind, 0) + 1);
		print_hint("say which it is with --normally white or --normally black");
	}
	ret = tune_compute(&tuning, setting, &setting->first, ramp, name) ?:
	      check_fresh(request, &tuning.measured, name);
	if (!ret) {
		report_error(stderr, "Measured at the old codes", &tuning.measured);
		ret = save_fit(request, name, &findings);
	}
	if (!ret)
		note("load this profile, measure and tune again, until the error settles");
	tuning_free(&tuning);
	return ret;
}

static int tune_by_file(const struct request *request, struct setting *setting)
{
	struct source source;
	struct series ramp;
	int ret;

	if (read_source(request, request->file, &source))
		return -1;
	ret = ramp_parse(&ramp, &source, setting->goal.white_level) ?:
	      tune_ramp(request, setting, &ramp, source.name);
	series_free(&ramp);
	free(source.text);
	return ret;
}

/* What the user says, in so many words or not, outweighs a profile's comment; so does a meter. */
static enum kind known_kind(const struct request *request)
{
	const struct goal *goal = &request->goal;
	enum kind tuned_as = request->from ? profile_kind(request->profile_text) : KIND_UNKNOWN;

	if (request->kind)
		return request->kind;
	if (goal->black.given && goal->white.given)
		return goal->black.volts > goal->white.volts ? NORMALLY_WHITE : NORMALLY_BLACK;
	if (request->meter || !tuned_as)
		return KIND_UNKNOWN;
	note("%s was tuned as normally %s; if that is wrong, give --normally", request->from,
	     kind_name(tuned_as));
	return tuned_as;
}

int cmd_tune(struct request *request)
{
	struct setting setting = { 0 };

	if (!request->file == !request->meter)
		usage_error("tune takes either a ramp or --meter");
	if (request->new_ladder && !request->meter)
		usage_error("--save-ladder needs --meter; a ramp alone does not show the ladder");
	protect_files(request);
	check_columns(request, request->file ? 1U << LEVEL | 1U << LUMINANCE : 0);
	if ((request->from && !request->meter ? find_refs(request) : open_chip(request)) ||
	    need_refs(request) || read_ladder(request, !request->meter))
		return -1;
	if (request->from ? read_profile(request, request->from, &setting.first) :
			    chip_read(&request->chip, &setting.first))
		return -1;

	setting.trimmed = setting.first;
	setting.goal = request->goal;
	setting.refs = request->refs;
	setting.kind = known_kind(request);
	return request->meter ? tune_by_meter(request, &setting) : tune_by_file(request, &setting);
}
