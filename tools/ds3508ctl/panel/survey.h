/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Tuning with a meter. A ramp mixes two unknowns, the panel's response and the ladder. A sweep of
 * the inner taps gives the response alone, and through that a ramp gives the ladder.
 */
#ifndef SURVEY_H
#define SURVEY_H

#include "panel/probe.h"
#include "panel/tune.h"

#define MAX_PASSES	8

struct survey {
	/* The caller sets these two and clears the rest. The kind may be unknown. */
	struct setting setting;
	struct probe probe;

	struct response panel;
	struct series ladder;
	struct tuning pass[MAX_PASSES];	/* only ->ramp and ->measured count */
	const struct tuning *best;
	double expected;	/* the least rms ΔL* that the panel and the ladder allow */
};

/* Says why if it returns -1. Call survey_free() whatever the result. */
int survey_run(struct survey *survey);
/* Whether the best pass came out as the response and the ladder foretell. Warns if not. */
bool survey_is_sound(const struct survey *survey);
void survey_free(struct survey *survey);

#endif
