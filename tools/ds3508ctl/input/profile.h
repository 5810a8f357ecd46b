/* SPDX-License-Identifier: GPL-2.0-only */
/* Profiles: a curve as CSV. Documentation/ds3508ctl.md describes the format. */
#ifndef PROFILE_H
#define PROFILE_H

#include <stdio.h>

#include "chip/dac.h"
#include "input/header.h"
#include "panel/fit.h"

#define PROFILE_QUANTITIES	(1U << CHANNEL | 1U << CODE | 1U << VOLTS)

/* Which columns to heed. With both, a row's code and volts must agree. */
enum use {
	USE_BOTH,
	USE_CODES,
	USE_VOLTS,
};

/* Says what is wrong and returns -1, leaving @curve alone, unless all of @source is sound. */
int profile_parse(struct curve *curve, const struct source *source, const struct refs *refs,
		  enum use use);

void profile_write(FILE *out, const struct curve *curve, const struct refs *refs);

/* In comments, one pass of tuning tells the next the panel's kind, and which ramp gave @curve. */
void profile_write_origin(FILE *out, const struct curve *curve, const struct fit *measured);
enum kind profile_kind(const char *text);
/* Whether @text, if any, says that the codes of @measured were made from its very ramp */
bool profile_shows_stale(const char *text, const struct fit *measured);

#endif
