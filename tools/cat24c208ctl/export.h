/* SPDX-License-Identifier: GPL-2.0-only */
/* Writing bytes out, in forms that can be read back. */
#ifndef EXPORT_H
#define EXPORT_H

#include <stddef.h>
#include <stdint.h>

enum format {
	FORMAT_BIN,
	FORMAT_HEX,
	FORMAT_C,
	FORMAT_DEFAULT,	/* binary, but hex on a terminal */
};

/* @path may be "-". Says why when it returns -1. */
int export_bytes(const char *path, enum format format, const uint8_t *data, size_t size);

#endif
