/* SPDX-License-Identifier: GPL-2.0-only */
/* The state directory, which keeps the ways back. These say why when they return -1. */
#ifndef UNDO_H
#define UNDO_H

#include <limits.h>

#include "chip/change.h"

#define STATE_PATH_SIZE	(PATH_MAX + 2 * NAME_MAX)

/* Leave @path naming a new file for @device's old contents. */
int name_backup(const char *device, char path[STATE_PATH_SIZE]);

/* A finished change from @before to @after, made by @command just now. */
void describe_change(struct change *change, const char *command, const struct backup *before,
		     const struct backup *after);

/*
 * Record the first @size bytes of its states. Does nothing where the directory cannot be
 * written: 'undo' then finds the chip changed.
 */
int save_change(const char *device, struct change change, size_t size);

/* If there is none, or it fails, @change is finished and empty. */
int load_change(const char *device, struct change *change);

#endif
