/* SPDX-License-Identifier: GPL-2.0-only */
/* Whole files. "-" is standard input or output. On failure, these say why and return -1. */
#ifndef FILE_H
#define FILE_H

#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

#define INPUT_LIMIT	(16 << 20)

struct input {
	const char *name;	/* for messages: the path, or "standard input" */
	uint8_t *data;		/* the caller frees it, after success */
	size_t size;
};

/* Refuses more than INPUT_LIMIT bytes, unread where the size is known. Empty is no error. */
int read_file(const char *path, struct input *input);

/*
 * After a failure or a power cut, @path holds all of its old contents or all of the new.
 * A file keeps its permissions and a link its target; a pipe or a device is simply written.
 */
int write_file(const char *path, const void *data, size_t size);

/*
 * The same, for what may be the only copy. A regular file with other contents is first kept
 * as @path.~N~, numbered as by "cp --backup=numbered", and a note says so.
 */
int write_file_keeping_old(const char *path, const void *data, size_t size);

/* What follows the last slash. POSIX's basename(), the only one in musl, may write to @path. */
const char *file_name(const char *path);

/* A file is made in memory, so that it can be written whole or not at all. */
struct draft {
	FILE *stream;
	char *data;
	size_t size;
};

FILE *draft_begin(struct draft *draft);
/* These end the draft, write it as write_file() or write_file_keeping_old() does, and free it. */
int draft_finish(struct draft *draft, const char *path);
int draft_finish_keeping_old(struct draft *draft, const char *path);

#endif
