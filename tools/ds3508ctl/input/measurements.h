/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What is known of a panel. Each of these fills a series, or says what is wrong and returns -1.
 * Either way, the caller frees the series.
 */
#ifndef MEASUREMENTS_H
#define MEASUREMENTS_H

#include "input/header.h"
#include "panel/series.h"

/* Luminance against the voltage across a pixel */
int measurements_parse(struct series *samples, const struct source *source);

/* Luminance against grey level, from CSV or a .ti3 */
int ramp_parse(struct series *ramp, const struct source *source, int white_level);

/* The resistance from level 0, against grey level */
int ladder_parse(struct series *ladder, const struct source *source, int white_level);

#endif
