// SPDX-License-Identifier: GPL-2.0-only
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "commands.h"
#include "file.h"
#include "input/measurements.h"
#include "panel/report.h"
#include "text.h"

/* A ladder from ramps says nothing of how the stretches between its taps compare. */
#define FOUND_FOR	"# found by tune --meter, and good only for --levels "
#define LEVELS_FORMAT	"%d,%d,%d,%d"

int save_ladder(const struct request *request, const struct series *ladder)
{
	const int *level = request->goal.level;
	struct draft draft;

	if (!request->new_ladder)
		return 0;
	fprintf(draft_begin(&draft), FOUND_FOR LEVELS_FORMAT "\nlevel,ohms\n", level[0], level[1],
		level[2], level[3]);
	for (const struct point *rung = ladder->point; rung <= series_last(ladder); rung++)
		fprintf(draft.stream, "%g,%.7g\n", rung->x, rung->y);
	return draft_finish_keeping_old(&draft, request->new_ladder);
}

int save_fit(const struct request *request, const char *title, const struct findings *findings)
{
	const struct fit *fit = findings->fit;
	struct draft draft;

	if (request->plot) {
		plot_fit(draft_begin(&draft), title, findings);
		if (draft_finish_keeping_old(&draft, request->plot))
			return -1;
	}
	profile_write(draft_begin(&draft), &fit->curve, &fit->refs);
	if (findings->measured)
		profile_write_origin(draft.stream, &fit->curve, findings->measured);
	if (draft_finish_keeping_old(&draft, request->output))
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

int read_profile(struct request *request, const char *path, struct curve *curve)
{
	struct source source;

	if (read_source(request, path, &source))
		return -1;
	request->profile_text = source.text;
	return profile_parse(curve, &source, &request->refs, request->use);
}

char *read_old_output(const struct request *request)
{
	struct source source;
	struct stat st;

	if (!strcmp(request->output, "-") || stat(request->output, &st) || !S_ISREG(st.st_mode) ||
	    st.st_size > INPUT_LIMIT || access(request->output, R_OK) ||
	    read_source(request, request->output, &source))
		return NULL;
	return source.text;
}

static int check_found_for(const struct goal *goal, const struct source *source)
{
	const char *comment = strstr(source->text, FOUND_FOR);
	int level[TAPS];

	if (!comment || sscanf(comment, FOUND_FOR LEVELS_FORMAT, &level[0], &level[1], &level[2],
			       &level[3]) != TAPS || !memcmp(level, goal->level, sizeof(level)))
		return 0;
	return fail("%s was found with --levels " LEVELS_FORMAT ", and is wrong for other levels",
		    source->name, level[0], level[1], level[2], level[3]);
}

int read_ladder(struct request *request, bool beside_ramp)
{
	struct source source;
	int ret;

	if (!request->ladder_file || !strcmp(request->ladder_file, "linear"))
		return 0;
	if (read_source(request, request->ladder_file, &source))
		return -1;
	if (beside_ramp)
		*source.picks.heading[LEVEL] = '\0';
	request->goal.ladder = &request->ladder;
	ret = check_found_for(&request->goal, &source) ?:
	      ladder_parse(&request->ladder, &source, request->goal.white_level) ?:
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

static void keep_apart(const char *a, const char *b, const char *both)
{
	if (a && b && same_file(a, b))
		usage_error("%s would go to one place; give each its own", both);
}

void protect_files(const struct request *request)
{
	const char * const inputs[] = { request->file, request->ladder_file, request->from };
	int standard = 0;

	for (size_t i = 0; i < sizeof(inputs) / sizeof(*inputs); i++) {
		protect_input(inputs[i], request->output);
		protect_input(inputs[i], request->plot);
		protect_input(inputs[i], request->new_ladder);
		standard += inputs[i] && !strcmp(inputs[i], "-");
	}
	if (standard > 1)
		usage_error("only one file can come from standard input");
	keep_apart(request->output, request->plot, "the profile and the plot");
	keep_apart(request->output, request->new_ladder, "the profile and the ladder");
	keep_apart(request->plot, request->new_ladder, "the plot and the ladder");
}
