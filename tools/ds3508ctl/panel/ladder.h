/* SPDX-License-Identifier: GPL-2.0-only */
/* The source driver's ladder, read off ramps through a panel's known response. */
#ifndef LADDER_H
#define LADDER_H

#include "panel/tune.h"

/*
 * Give each rung of @ladder its resistance. It has a rung at each tap, and at each level of the
 * ramps. The taps are driven, so no ramp shows how the resistance between one pair of them compares
 * with that between another: at the taps, the goal's own ladder is kept.
 */
void ladder_find(struct series *ladder, const struct response *panel, const struct tuning *passes,
		 int count);

#endif
