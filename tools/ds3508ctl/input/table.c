// SPDX-License-Identifier: GPL-2.0-only
#include <stdarg.h>
#include <stdio.h>

#include "input/table.h"
#include "message.h"

int table_open(struct table *table, const struct source *source, const struct layout *layout)
{
	*table = (struct table){ .name = source->name };
	if (header_find(&table->header, source, layout))
		return -1;
	table->next = table->header.end;
	return 0;
}

void table_error(const struct table *table, const char *format, ...)
{
	char text[512];
	va_list args;

	va_start(args, format);
	vsnprintf(text, sizeof(text), format, args);
	va_end(args);
	print_error("%s, line %u: %s", table->name, table->row.line, text);
}

const char *table_cell(const struct table *table, enum quantity column)
{
	const struct column *found = &table->header.column[column];

	return found->rank && found->place < table->row.count ? table->row.cell[found->place] : "";
}

static bool row_holds_data(const struct table *table)
{
	if (table->row.count && is_comment(table->row.cell[0]))
		return false;
	for (int i = 0; i < QUANTITIES; i++)
		if (*table_cell(table, i))
			return true;
	return false;
}

static int check_mark(const struct table *table, const struct mark *mark, bool presumed)
{
	if (!mark->doubtful_line || mark->is_decimal || presumed)
		return 0;
	print_error("%s, line %u: '%s' may have a thousands separator", table->name,
		    mark->doubtful_line, mark->doubtful);
	return hint("remove the thousands separators; if it is a fraction, add a fourth decimal");
}

static int check_marks(const struct table *table)
{
	/* Where commas part the cells, the point is the decimal mark unless shown otherwise. */
	bool point_presumed = table->header.separator == ',' && !table->comma.is_decimal;

	return check_mark(table, &table->point, point_presumed) ?:
	       check_mark(table, &table->comma, false);
}

int table_next(struct table *table)
{
	do {
		while (is_comment(table->next.text))
			skip_line(&table->next);
		if (!*table->next.text)
			return check_marks(table);
		if (!row_read(&table->next, table->header.separator, &table->row))
			return table_fail(table, "the row does not end; is a quote left open?");
	} while (!row_holds_data(table));

	if (table->header.separator == ',' && table->row.count > table->header.count) {
		table_error(table, "more cells than headings");
		return hint("give each column a heading; with decimal commas, put ; between cells");
	}
	if (table->header.separator == ' ' && table->row.count != table->header.count) {
		table_error(table, "%d cells under %d headings", table->row.count,
			    table->header.count);
		return hint("spaces separate these cells, so quote any cell that contains a space");
	}
	return 1;
}

bool table_has_form(const struct table *table, enum quantity column, enum form form)
{
	return table->header.column[column].form & form;
}

/* Codes and volts are too small to have a thousands separator. */
static bool may_be_large(const struct table *table, enum quantity column, enum unit unit)
{
	return (column != CODE && column != VOLTS) || unit == UNIT_MILLIVOLT ||
	       table_has_form(table, column, FORM_MILLI);
}

int table_number(struct table *table, enum quantity column, struct number *number)
{
	const char *cell = table_cell(table, column), *name = quantity_name(column);
	bool hex = table_has_form(table, column, FORM_HEX);
	struct mark *mark;

	if (!(hex ? number_parse_hex : number_parse)(cell, number)) {
		if (!*cell)
			return table_fail(table, "the %s cell is empty; fill it in", name);
		table_error(table, "'%s' in the %s column is not a %snumber", cell, name,
			    hex ? "hexadecimal " : "");
		if (!hex && number_parse_hex(cell, number))
			return hint("if the column is hexadecimal, put (hex) in its heading");
		return hint("write it plainly, without thousands separators");
	}
	if (!number->mark)
		return 0;

	mark = number->mark == '.' ? &table->point : &table->comma;
	if (!number->maybe_thousands || !may_be_large(table, column, number->unit)) {
		mark->is_decimal = true;
	} else if (!mark->doubtful_line) {
		mark->doubtful_line = table->row.line;
		snprintf(mark->doubtful, sizeof(mark->doubtful), "%s", cell);
	}
	return 0;
}

int table_volts(struct table *table, double *volts)
{
	struct number number;

	if (table_number(table, VOLTS, &number))
		return -1;
	if (number.unit == UNIT_NONE)
		number.unit = table_has_form(table, VOLTS, FORM_MILLI) ? UNIT_MILLIVOLT : UNIT_VOLT;
	*volts = number_volts(&number);
	if (!unit_is_voltage(number.unit))
		return table_fail(table, "'%s' is not a voltage; write one like 11.5",
				  table_cell(table, VOLTS));
	return 0;
}
