/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The second stage: from tokens to runs of bytes. Each of these is offered every token. If a dump
 * of its kind begins there, it fills readings and returns true, or their number.
 */
#ifndef GATHER_H
#define GATHER_H

#include "input/reading.h"
#include "input/scan.h"

#define MAX_READINGS	16
#define MAX_RUNS	(1 << 17)

/* What the tables of one text share. All zeros is a new one, and the caller frees @cells. */
struct tables {
	struct cell *cells;
	size_t spread;		/* cells that ranges have made */
	const char *searched;	/* no table begins before here */
};

/* Intel HEX and S-records. If they end at a damaged one, @damaged is the format's name. */
bool gather_records(struct reading *reading, const struct token *token, const char **damaged);
bool gather_table(struct reading *reading, const struct token *token, struct tables *tables);

/* These begin at the EDID's header. Rows may be read in several ways, of which one is right. */
bool gather_literal(struct reading *reading, const struct token *token);
size_t gather_rows(struct reading *readings, const struct token *token, struct reading *scratch);

/* Rows of bare hex without a header. They end after a block, unless that is a damaged EDID's. */
bool gather_headless(struct reading *reading, const struct token *token, struct reading *scratch);

#endif
