/* SPDX-License-Identifier: GPL-2.0-only */
/* Whether the bytes that a file gave may be written. */
#ifndef CHECK_H
#define CHECK_H

#include "edid/edit.h"

struct candidate;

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

/*
 * Judges the blocks that @options keep, and mends the header and checksums if asked to.
 * Otherwise it names the first cause and the way past it, and returns -1.
 */
int check_candidate(const char *name, struct candidate *found, const struct load_options *options);

/* What is wrong or strange in an EDID that is taken all the same */
void warn_of_oddities(const char *name, const struct edid *edid);

#endif
