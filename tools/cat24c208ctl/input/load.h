/* SPDX-License-Identifier: GPL-2.0-only */
/* From a user's file to the one EDID in it that may be written. */
#ifndef LOAD_H
#define LOAD_H

#include <stdbool.h>

#include "edid/edit.h"
#include "file.h"

struct load_options {
	size_t index;	/* from 1; 0 if the file must have only one */
	bool fix_header;
	bool fix_checksum;
	bool force;
	struct edid_edits edits;
	const char *identity_from;	/* a path or NULL; load_edid() reads it into @edits */
};

struct edid {
	uint8_t *data;	/* the caller frees it, after success */
	size_t size;	/* at least 1, and more than a bank only by force */
};

/* These say what they changed, and why when they return -1. */
int parse_edid(const struct input *input, const struct load_options *options, struct edid *edid);
int load_edid(const char *path, const struct load_options *options, struct edid *edid);

#endif
