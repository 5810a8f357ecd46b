/* SPDX-License-Identifier: GPL-2.0-only */
/* CSV as spreadsheets and instruments save it, row by row. With -1, these say what is wrong. */
#ifndef TABLE_H
#define TABLE_H

#include "input/header.h"
#include "input/number.h"

/* What the numbers so far say of a point or a comma. */
struct mark {
	bool is_decimal;
	unsigned int doubtful_line;
	char doubtful[CELL_SIZE];
};

struct table {
	const char *name;
	struct header header;
	struct cursor next;
	struct row row;
	struct mark point;
	struct mark comma;
};

int table_open(struct table *table, const struct source *source, const struct layout *layout);

/* 1 for the next row of data, 0 at the end. */
int table_next(struct table *table);

/* Empty where the row or the file lacks the column. */
const char *table_cell(const struct table *table, enum quantity column);
bool table_has_form(const struct table *table, enum quantity column, enum form form);

int table_number(struct table *table, enum quantity column, struct number *number);
int table_volts(struct table *table, double *volts);

/* Say what is wrong with the present row, and return -1. */
#define table_fail(...)	(table_error(__VA_ARGS__), -1)
void table_error(const struct table *table, const char *format, ...)
	__attribute__((format(printf, 2, 3)));

#endif
