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

/* In comments, one pass of tuning tells the next what a ramp does not show. */
struct origin {
	enum kind kind;
	uint32_t ramp;		/* its fingerprint */
	struct curve made;	/* from that ramp; all zero if that changed nothing */
};

/* @curve was made from the ramp of @measured. */
void profile_write_origin(FILE *out, const struct curve *curve, const struct fit *measured);
struct origin profile_origin(const char *text);

/* Whether @measured pairs a ramp with the codes that were made from it. */
bool origin_is_stale(const struct origin *origin, const struct fit *measured);

#endif
