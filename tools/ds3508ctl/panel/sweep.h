/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * With both inner taps at one voltage, every level between them has that voltage, whatever the
 * ladder. Sweeping them from one outer tap to the other gives the panel's response alone.
 */
#ifndef SWEEP_H
#define SWEEP_H

#include "panel/probe.h"
#include "panel/tune.h"

#define LOADING_HINT	"or the ladder is loading the chip's outputs, which then need op-amp followers"

/*
 * Finds the kind and the probe's white too, and moves the first codes to any black and white that
 * the goal has. Says why if it returns -1. Call response_free() whatever the result.
 */
int sweep_panel(struct response *panel, struct setting *setting, struct probe *probe);

#endif
