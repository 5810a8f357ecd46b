/* SPDX-License-Identifier: GPL-2.0-only */
/* Which column of a table holds which quantity, by the headings and by where the numbers are. */
#ifndef COLUMNS_H
#define COLUMNS_H

#include <stdint.h>

#include "input/row.h"

#define count_bits	__builtin_popcountll

enum quantity { CHANNEL, CODE, VOLTS, LUMINANCE, LEVEL, OHMS, QUANTITIES };

/* How the numbers under a heading are to be read */
enum form {
	FORM_MILLI		= 1 << 0,
	FORM_PEAK_TO_PEAK	= 1 << 1,
	FORM_HEX		= 1 << 2,
	FORM_PERCENT		= 1 << 3,
	FORM_LIGHTNESS		= 1 << 4,
	FORM_UNREADABLE		= 1 << 5,	/* such as decibels */
};

/* The user's own choice of columns, each by heading or number; empty where there is none. */
struct picks {
	char heading[QUANTITIES][CELL_SIZE];
};

enum rank {
	NO_RANK,
	FLAT, ANY_LETTER, ANY_WORD, HINTED,			/* by the table's shape */
	BY_SYMBOL, BY_LIGHTNESS, LIKELY, PHOTOMETRIC, SURE,	/* by the heading's words */
	BY_NUMBER, BY_STEM, BY_HEADING,				/* by the user's pick */
};

struct column {
	int place;
	int rival;		/* another place that fits as well, or -1 */
	unsigned int form;
	enum rank rank;		/* NO_RANK where the file has no such column */
};

/* A bit for each place */
struct shape {
	uint64_t numeric;
	uint64_t flat;		/* its numbers vary by no more than 2:1 */
};

const char *quantity_name(enum quantity quantity);

/* Fills an empty @column. @wanted has a bit for each quantity. */
void columns_find(struct column column[QUANTITIES], const struct row *row, unsigned int wanted,
		  const struct picks *picks, struct shape shape);

/* The cells that are a unit alone, like "mV" or "-"; or 0 if another names a @wanted quantity. */
int count_units(const struct row *row, unsigned int wanted);

#endif
