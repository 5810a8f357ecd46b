/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Tuning with a meter. A ramp mixes two unknowns, the panel's response and the ladder. A sweep of
 * the inner taps gives the response alone, and through that a ramp gives the ladder.
 */
#ifndef SURVEY_H
#define SURVEY_H

#include "panel/tune.h"

#define MAX_PASSES	8

struct survey {
	/* The caller sets these three and clears the rest. The kind may be unknown. */
	struct setting setting;
	/* Set the outputs to @curve, and read the light of @count levels. Says why if it fails. */
	int (*measure)(void *context, const struct curve *curve, struct point *readings,
		       size_t count);
	void *context;

	struct response panel;
	struct series ladder;
	struct tuning pass[MAX_PASSES];	/* only ->ramp and ->measured count */
	const struct tuning *best;
};

/* Says why if it returns -1. Call survey_free() whatever the result. */
int survey_run(struct survey *survey);
void survey_free(struct survey *survey);

#endif
