/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The second stage: from tokens to runs of bytes. Each of these is offered every token. If a dump
 * of its kind begins there, it fills @reading and returns true.
 */
#ifndef GATHER_H
#define GATHER_H

#include "input/reading.h"
#include "input/scan.h"

#define MAX_RUNS	(1 << 17)
/* The bytes that all the "*" lines of a text may stand for */
#define MAX_REPEATED	(1 << 22)

/* What the dumps of one text share. The caller frees the readings and @cells. */
struct workspace {
	struct reading trial;
	struct reading header;
	struct cell *cells;
	size_t spread;		/* cells that ranges have made */
	size_t repeated;	/* bytes that "*" lines have made */
	/* No such dump begins before these places. */
	const char *no_table;
	const char *no_headless;
	const char *no_listing;
	const char *ones;	/* the next token that may be 0xff */
};

/* Intel HEX and S-records. If they end at a damaged one, @damaged is the format's name. */
bool gather_records(struct reading *reading, const struct token *token, const char **damaged);
bool gather_table(struct reading *reading, const struct token *token, struct workspace *work);

/* These begin at the EDID's header. Rows replace what @reading holds only with something better. */
bool gather_literal(struct reading *reading, const struct token *token);
bool gather_rows(struct reading *reading, const struct token *token, struct workspace *work);

/* The rest are offered only numbers. This takes rows that are an EDID but for its header. */
bool gather_headless(struct reading *reading, const struct token *token, struct workspace *work);

/* A listing with a header anywhere in it. Otherwise @reading is left as it was. */
bool gather_listing(struct reading *reading, const struct token *token, struct workspace *work,
		    bool needs_offsets);

#endif
