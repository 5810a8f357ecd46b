/* SPDX-License-Identifier: GPL-2.0-only */
/* Pictures of a curve and of a fit, as SVG. */
#ifndef PLOT_H
#define PLOT_H

#include <stdio.h>

#include "chip/dac.h"
#include "panel/fit.h"

/* A @title is the user's text. */
void plot_curve(FILE *out, const char *title, const struct curve *curve, const struct refs *refs);

/* What fit or tune has found. Only the first is always there. */
struct findings {
	const struct fit *fit;
	const struct fit *measured;	/* the ramp that it rests on */
	const struct fit *before;	/* with a meter: the first pass */
	const struct response *swept;	/* and what the sweep found */
};

/* Also the response and its error */
void plot_fit(FILE *out, const char *title, const struct findings *findings);

#endif
