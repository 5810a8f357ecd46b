/* SPDX-License-Identifier: GPL-2.0-only */
/* The JSON that several commands print, on standard output. */
#ifndef JSON_H
#define JSON_H

#include "chip/chip.h"

/* Opens an object, which the caller closes. The others add members to it. */
void json_device(const struct device *device);

/* NULL and "" become null. */
void json_text(const char *name, const char *value);
void json_flag(const char *name, bool value);
void json_config(const struct chip *chip);

/* The ids and the bytes of the EDID that @bank begins with, or nulls. */
void json_identity(const struct image *bank);
void json_edid(const struct image *bank);

#endif
