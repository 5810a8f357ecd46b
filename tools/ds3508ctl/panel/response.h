/* SPDX-License-Identifier: GPL-2.0-only */
/* A panel's luminance as a smooth function of the voltage across a pixel. */
#ifndef RESPONSE_H
#define RESPONSE_H

#include <stdbool.h>

#include "panel/series.h"

#define ACROSS_HINT	"that the voltages are across the pixel, not from ground"

/* What the panel shows with no voltage */
enum kind { KIND_UNKNOWN, NORMALLY_WHITE, NORMALLY_BLACK };

struct response {
	struct series measured;
	bool confirmed;		/* by reading again: if they turn back, so does the cell */
	struct series smooth;	/* at the same voltages */
	enum kind kind;
	struct series levels;	/* for messages, if they are of a ramp: grey level by volts */
};

static inline const char *kind_name(enum kind kind)
{
	return kind == NORMALLY_WHITE ? "white" : "black";
}

/*
 * Turn ->measured, which may be noisy, repeated and in any order, into a curve. Unless it is
 * ->confirmed, the curve is made monotonic. If it does not describe a panel, says what is wrong
 * with @name, advises to check @suspect, and returns -1.
 */
int response_prepare(struct response *response, const char *name, const char *suspect);
void response_free(struct response *response);

double response_min_volts(const struct response *response);
double response_max_volts(const struct response *response);
double response_luminance(const struct response *response, double volts);

/* Whether the measurements, before smoothing, run the wrong way at @volts. */
bool response_turns_back(const struct response *response, double volts);

/* The first voltage from @from to @to at which a monotonic panel reaches @luminance */
double response_volts(const struct response *response, double luminance, double from, double to);

#endif
