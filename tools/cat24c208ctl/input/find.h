/* SPDX-License-Identifier: GPL-2.0-only */
/* The last stage: from images to the EDIDs in them, sound or not. It knows nothing of text. */
#ifndef FIND_H
#define FIND_H

#include "input/place.h"

#define MAX_CANDIDATES	256

struct candidate {
	uint8_t *data;
	size_t size;		/* up to the next EDID or the image's end */
	size_t useful;		/* no more than it declares */
	size_t line;		/* where its dump begins; 0 in a binary file */
	size_t offset;		/* within the image */
	size_t condition;	/* the line of an #if or #else between its rows, or 0 */
	bool one_file;		/* the image is a binary file, or surely lists just one */
	bool closed;		/* a bracket shows that its end was not cut off */
	bool doubtful;		/* numbers beside the dump may stand in for lost bytes */
	bool embedded;		/* among other data, so only its declared length was taken */
	bool half_byte;		/* one hex digit more follows */
	bool before_gap;
	bool disputed;
	bool has_defaults;	/* bytes that its table does not list */
};

struct findings {
	const char *name;	/* the file's */
	struct candidate list[MAX_CANDIDATES];	/* all different, in the file's order */
	size_t count;
	size_t pieces;		/* that were offered, copies too */
	size_t whole;		/* those of them that have all their blocks */
};

/* Whether the image opens with an EDID's header, after any blank blocks. */
bool opens_with_edid(const struct image *image);

/* These say why when they return -1. add_candidate() copies the data. */
int find_edids(void *findings, const struct image *image);
int add_candidate(struct findings *findings, struct candidate candidate);

void free_findings(struct findings *findings);

#endif
