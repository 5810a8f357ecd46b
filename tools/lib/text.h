/* SPDX-License-Identifier: GPL-2.0-only */
/* Users' text: into UTF-8 on the way in, and harmless on the way out. */
#ifndef TEXT_H
#define TEXT_H

#include <stddef.h>
#include <stdio.h>

/*
 * A file's bytes as a string of valid UTF-8, which the caller frees. Reads UTF-8, UTF-16
 * with or without a byte-order mark, and UTF-32 with one; the mark is dropped. A byte that
 * is not UTF-8 is taken as Latin-1. NULs and broken UTF-16 become U+FFFD. Line ends stay.
 */
char *decode_text(const void *data, size_t size);

/*
 * A copy of @text that cannot steer a terminal, which the caller frees. Control characters,
 * newlines, direction overrides and bytes that are not UTF-8 are spelt \xNN.
 */
char *printable(const char *text);

/* @text as a JSON string with its quotes, or null for NULL. Stray bytes count as Latin-1. */
void json_string(FILE *out, const char *text);

#endif
