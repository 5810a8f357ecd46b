// SPDX-License-Identifier: GPL-2.0-only
#include <string.h>
#include <sys/stat.h>

#include "commands.h"
#include "file.h"
#include "input/measurements.h"
#include "panel/plot.h"
#include "panel/report.h"
#include "text.h"

int save_profile(const char *path, const struct curve *curve, const struct refs *refs,
		 enum kind kind)
{
	struct draft draft;

	profile_write(draft_begin(&draft), curve, refs);
	if (kind)
		profile_write_kind(draft.stream, kind);
	return draft_finish(&draft, path);
}

int save_fit(const struct request *request, const char *title, const struct fit *fit,
	     const struct fit *measured)
{
	struct draft draft;

	if (request->plot) {
		plot_fit(draft_begin(&draft), title, fit, measured);
		if (draft_finish(&draft, request->plot))
			return -1;
	}
	if (save_profile(request->output, &fit->curve, &fit->refs,
			 measured ? fit->panel->kind : KIND_UNKNOWN))
		return -1;
	report_fit(stderr, fit);
	warn_unless_monotonic(&fit->curve, &fit->refs);
	return 0;
}

int read_source(const struct request *request, const char *path, struct source *source)
{
	struct input input;

	if (read_file(path, &input))
		return -1;
	*source = (struct source){ input.name, decode_text(input.data, input.size),
				   request->picks };
	free(input.data);
	return 0;
}

int read_profile(const struct request *request, const char *path, struct curve *curve,
		 enum kind *kind)
{
	struct source source;
	int ret;

	if (read_source(request, path, &source))
		return -1;
	ret = profile_parse(curve, &source, &request->refs, request->use);
	if (kind)
		*kind = profile_kind(source.text);
	free(source.text);
	return ret;
}

int read_ladder(struct request *request)
{
	struct source source;
	int ret;

	if (!request->ladder_file || !strcmp(request->ladder_file, "linear"))
		return 0;
	if (read_source(request, request->ladder_file, &source))
		return -1;
	/* Where there is a ramp, it is the ramp's level that --columns names. */
	if (request->file && request->line.command->run == cmd_tune)
		*source.picks.heading[LEVEL] = '\0';
	request->goal.ladder = &request->ladder;
	ret = ladder_parse(&request->ladder, &source, request->goal.white_level) ?:
	      goal_check_ladder(&request->goal, source.name);
	free(source.text);
	return ret;
}

static bool same_inode(const struct stat *a, const struct stat *b)
{
	return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

static int stat_directory(const char *path, struct stat *st)
{
	char *directory = allocated(strndup(path, file_name(path) - path));
	int ret = stat(*directory ? directory : ".", st);

	free(directory);
	return ret;
}

/* Whether or not it exists yet */
static bool same_file(const char *a, const char *b)
{
	struct stat first, second;

	if (!stat(a, &first) && !stat(b, &second))
		return S_ISREG(first.st_mode) && same_inode(&first, &second);
	return !strcmp(file_name(a), file_name(b)) && !stat_directory(a, &first) &&
	       !stat_directory(b, &second) && same_inode(&first, &second);
}

static void protect_input(const char *input, const char *output)
{
	if (input && output && strcmp(output, "-") && same_file(input, output))
		usage_error("%s is the input and would be lost; write to another file", output);
}

void protect_files(const struct request *request)
{
	const char * const inputs[] = { request->file, request->ladder_file, request->from };
	int standard = 0;

	for (size_t i = 0; i < sizeof(inputs) / sizeof(*inputs); i++) {
		protect_input(inputs[i], request->output);
		protect_input(inputs[i], request->plot);
		standard += inputs[i] && !strcmp(inputs[i], "-");
	}
	if (standard > 1)
		usage_error("only one file can come from standard input");
	if (request->plot && same_file(request->plot, request->output))
		usage_error("the profile and the plot would go to one place; give each its own");
}
