/* SPDX-License-Identifier: GPL-2.0-only */
/* The commands, and what they share. Those that return int say why when they return -1. */
#ifndef COMMANDS_H
#define COMMANDS_H

#include "chip/chip.h"
#include "cli.h"
#include "input/profile.h"
#include "message.h"
#include "panel/plot.h"
#include "panel/tune.h"

enum {
	OPT_DEVICE	= 1 << 0,
	OPT_URI		= 1 << 1,
	OPT_REFS	= 1 << 2,
	OPT_JSON	= 1 << 3,
	OPT_STORE	= 1 << 4,
	OPT_DRY_RUN	= 1 << 5,
	OPT_USE		= 1 << 6,
	OPT_OUTPUT	= 1 << 7,
	OPT_PLOT	= 1 << 8,
	OPT_GAMMA	= 1 << 9,
	OPT_CENTRE	= 1 << 10,
	OPT_LEVELS	= 1 << 11,
	OPT_BITS	= 1 << 12,
	OPT_LADDER	= 1 << 13,
	OPT_BLACK	= 1 << 14,
	OPT_WHITE	= 1 << 15,
	OPT_COLUMNS	= 1 << 16,
	OPT_FROM	= 1 << 17,
	OPT_METER	= 1 << 18,
	OPT_NORMALLY	= 1 << 19,
	OPT_SAVE_LADDER	= 1 << 20,
};

struct request {
	struct cli_line line;
	const char *file;	/* the first operand, or NULL */
	const char *uri;
	const char *output;
	const char *plot;
	const char *ladder_file;
	const char *new_ladder;
	const char *from;
	const char *meter;
	struct refs given_refs;
	struct picks picks;
	enum kind kind;
	enum use use;
	struct goal goal;
	/* What choose.c and files.c have found */
	struct board board;
	struct chip chip;
	struct refs refs;
	struct series ladder;
	char *profile_text;	/* for its comments */
};

static inline bool given(const struct request *request, unsigned int options)
{
	return request->line.given & options;
}

/* cmd-show.c */
int cmd_list(struct request *request);
int cmd_show(struct request *request);
int cmd_save(struct request *request);
int cmd_verify(struct request *request);
int cmd_plot(struct request *request);
void show_curve(const struct curve *curve, const struct refs *refs, unsigned int channels);

/* cmd-set.c */
int cmd_set(struct request *request);
int cmd_load(struct request *request);
int cmd_store(struct request *request);

/* cmd-fit.c */
int cmd_fit(struct request *request);
int cmd_tune(struct request *request);

/* cmd-meter.c: tune's loop. The kind in @setting may be unknown. */
int tune_by_meter(const struct request *request, const struct setting *setting);

/* choose.c: the chip and its references */
int open_chip(struct request *request);
int read_outputs(struct request *request, struct curve *curve);
/* For work on files, which wants only the references, and of a chip only if there is one. */
int find_refs(struct request *request);

/* files.c */
void protect_files(const struct request *request);
/* After success, the caller frees ->text. */
int read_source(const struct request *request, const char *path, struct source *source);
int read_profile(struct request *request, const char *path, struct curve *curve);
/* With @beside_ramp, it is the ramp's level that --columns names. */
int read_ladder(struct request *request, bool beside_ramp);
/* The text that -o is about to replace, which the caller frees, or NULL */
char *read_old_output(const struct request *request);
/* Does nothing without --save-ladder. */
int save_ladder(const struct request *request, const struct series *ladder);
/* The profile, the plot and the report */
int save_fit(const struct request *request, const char *title, const struct findings *findings);

/* values.c: the options that are numbers or lists. Wrong usage ends the program. */
void take_refs(struct request *request, const char *text);
void take_levels(struct request *request, const char *text);
void take_gamma(struct request *request, const char *text);
void take_centre(struct request *request, const char *text);
void take_black(struct request *request, const char *text);
void take_white(struct request *request, const char *text);
void take_columns(struct request *request, const char *text);
void take_bits(struct request *request, const char *text);
void check_levels(const struct request *request);
/* @quantities are those of the command's own file. */
void check_columns(const struct request *request, unsigned int quantities);

#endif
