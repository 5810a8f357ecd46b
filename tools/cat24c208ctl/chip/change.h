/* SPDX-License-Identifier: GPL-2.0-only */
/* A device's last change: what 'undo' takes back, and what a repeat finishes after a power cut. */
#ifndef CHANGE_H
#define CHANGE_H

#include "chip/backup.h"

/* The states here are backups of one size: all that is within reach, or segment 0. */
struct change {
	char what[64];	/* "'update' of 2026-12-20 12:00:00 UTC" */
	bool finished;	/* false while it is made or taken back */
	struct backup before;
	struct backup after;
};

/* @whole, which begins at 0, has the configuration and all the bytes of @part. */
bool includes(const struct backup *whole, const struct backup *part);
bool same_state(const struct backup *a, const struct backup *b);

/* It was cut short, and nothing else can be seen to have changed the chip since. */
bool change_is_under_way(const struct change *change, const struct backup *now);

/*
 * What to restore: @backup; or, if that was begun and cut short, the whole state that it was to
 * end in. Only that knows the contents of a bank which was borrowed.
 */
const struct backup *change_goal(const struct change *change, const struct backup *now,
				 const struct backup *backup);

#endif
