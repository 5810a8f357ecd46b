/* SPDX-License-Identifier: GPL-2.0-only */
/* The third stage: from runs to images. Order, gaps and repeats are settled here, and only here. */
#ifndef PLACE_H
#define PLACE_H

#include "input/reading.h"

/* Bytes whose addresses follow one another */
struct image {
	const uint8_t *data;
	const uint8_t *kinds;	/* each byte's enum run_kind; NULL if all are plain data */
	size_t size;
	size_t address;
	size_t line;		/* where its dump begins; 0 in a binary file */
	const struct reading *reading;	/* NULL in a binary file */
	bool half_byte;		/* one hex digit more follows */
	bool before_gap;	/* its dump goes on, after bytes that are missing or in dispute */
	bool disputed;		/* the next byte is given in two ways */
};

/* All zeros is a new one, and the caller frees both arrays. */
struct space {
	uint8_t *data;
	uint8_t *kinds;
};

/* Give each image of @reading to @take, until that returns -1. An image lasts for that call. */
int place(struct space *space, const struct reading *reading,
	  int (*take)(void *context, const struct image *image), void *context);

#endif
