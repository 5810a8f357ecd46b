/* SPDX-License-Identifier: GPL-2.0-only */
/* A file's way through the four stages: scan, gather, place and find. */
#ifndef PIPELINE_H
#define PIPELINE_H

#include "file.h"
#include "input/find.h"

/*
 * Binary data or bare hex without an EDID gives one candidate, and other text without one gives
 * none. With @raw, so does such data whose EDID is embedded or has a damaged header. Says why
 * when it returns -1. Call free_findings() in either case.
 */
int read_edids(const struct input *input, bool raw, struct findings *findings);

#endif
