/* SPDX-License-Identifier: GPL-2.0-only */
/* The measurements of ArgyllCMS and DisplayCAL: tables in the CGATS format. */
#ifndef TI3_H
#define TI3_H

#include "input/header.h"
#include "panel/series.h"

/* Also true of its charts and calibrations, which ti3_parse() refuses by name. */
bool is_argyll_file(const char *text);

/* Adds the luminance of each grey patch, by level; or says what is wrong and returns -1. */
int ti3_parse(struct series *ramp, const struct source *source, int white_level);

#endif
