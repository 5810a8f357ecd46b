/* SPDX-License-Identifier: GPL-2.0-only */
/* X modelines, as cvt, gtf, xrandr, logs and forums give them. */
#ifndef MODELINE_H
#define MODELINE_H

#include "edid/timing.h"

/* Gives only what a detailed timing can hold. Says what it assumed, and why when it returns -1. */
int parse_modeline(const char *text, struct timing *timing);

#endif
