/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * An upper output and its mirror, such as GM2 and GM7, drive the two polarities of one tap. Their
 * midpoint holds the board's trim against flicker. It differs from tap to tap, because the
 * kick-back that it makes up for depends on the voltage across the pixel.
 */
#ifndef PAIR_H
#define PAIR_H

#include "chip/dac.h"

double output_volts(const struct curve *curve, const struct refs *refs, int channel);

/* Across the pixel, from upper @channel and its mirror */
double pair_volts(const struct curve *curve, const struct refs *refs, int channel);
double pair_midpoint(const struct curve *curve, const struct refs *refs, int channel);

/*
 * The midpoint for a pair whose upper output has @code. Between the pairs of @trimmed it lies on a
 * line. Beyond them nothing is known, and it is the nearest pair's.
 */
double midpoint_at(const struct curve *trimmed, const struct refs *refs, int code);

/* The voltage of the upper output that puts @volts across the pixel, about such a midpoint */
double upper_volts(const struct curve *trimmed, const struct refs *refs, double volts);

#endif
