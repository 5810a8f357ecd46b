/* SPDX-License-Identifier: GPL-2.0-only */
/* Whether the bytes that a file gave may be written. */
#ifndef CHECK_H
#define CHECK_H

#include "input/find.h"
#include "input/load.h"

/*
 * Judges the blocks that @options keep, and mends the header and checksums if asked to.
 * Otherwise it names the first cause and the way past it, and returns -1.
 */
int check_candidate(const char *name, struct candidate *found, const struct load_options *options);

/* What is wrong or strange in an EDID that is taken all the same */
void warn_of_oddities(const char *name, const struct edid *edid);

#endif
