/* SPDX-License-Identifier: GPL-2.0-only */
/* From a user's file to the one EDID in it that may be written. */
#ifndef LOAD_H
#define LOAD_H

#include "file.h"
#include "input/check.h"

/* These say what they changed, and why when they return -1. */
int parse_edid(const struct input *input, const struct load_options *options, struct edid *edid);
int load_edid(const char *path, const struct load_options *options, struct edid *edid);

/* For --identity-from. The caller frees @lender's data, after a failure too. */
int load_identity(const char *path, struct edid *lender);

#endif
