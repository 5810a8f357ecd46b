/* SPDX-License-Identifier: GPL-2.0-only */
/* How to know a base block when its header alone does not tell. */
#ifndef HEADER_H
#define HEADER_H

#include "edid/edid.h"

#define VERSION_BYTE	18

/* A base block, but for wrong bytes in its header. Any @size is safe. */
bool has_damaged_header(const uint8_t *data, size_t size);

#endif
