/* SPDX-License-Identifier: GPL-2.0-only */
/* Find the header row of a CSV file, among titles and comments. */
#ifndef HEADER_H
#define HEADER_H

#include "input/columns.h"

/* A user's file, as UTF-8 */
struct source {
	const char *name;
	char *text;
	struct picks picks;
};

/* What a reader looks for, with a bit for each quantity. A header has two columns at least. */
struct layout {
	unsigned int wanted;
	unsigned int optional;	/* some of those */
	const char *example;
};

struct header {
	char separator;
	int count;
	struct column column[QUANTITIES];
	struct cursor end;
};

/* Says which columns it found; or says what is missing or in doubt, and returns -1. */
int header_find(struct header *header, const struct source *source, const struct layout *layout);

#endif
