// SPDX-License-Identifier: GPL-2.0-only
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "input/number.h"
#include "input/ti3.h"
#include "message.h"

#define BLANKS		" \t\r\n"
/* In per cent: under half a step of 16 bits, and of 8 */
#define GREY_WITHIN	0.0007
#define LINEAR_WITHIN	0.19

enum { RED, GREEN, BLUE, VALUE, FIELDS };

struct reader {
	const char *name;
	struct cursor at;
	char token[CELL_SIZE];
	int fields;
	int place[FIELDS];
	long sets;		/* as declared, or -1 */
	double white;		/* in cd/m2, or 100 if that is not known */
	bool normalised;
};

/* A word, or what stands between quotes. False at the end of the file. */
static bool next_token(struct reader *reader)
{
	struct cursor *at = &reader->at;
	size_t length;
	bool quoted;

	for (;;) {
		at->text += strspn(at->text, " \t");
		if (!*at->text)
			return false;
		if (!strchr("#\r\n", *at->text))
			break;
		skip_line(at);
	}
	quoted = *at->text == '"';
	at->text += quoted;
	length = strcspn(at->text, quoted ? "\"\r\n" : BLANKS);
	snprintf(reader->token, sizeof(reader->token), "%.*s", (int)length, at->text);
	at->text += length + (quoted && at->text[length] == '"');
	return true;
}

static bool token_is(const struct reader *reader, const char *word)
{
	return !strcmp(reader->token, word);
}

static bool next_token_is(struct reader *reader, const char *word)
{
	return next_token(reader) && token_is(reader, word);
}

static void read_format(struct reader *reader, const char * const names[FIELDS])
{
	for (; next_token(reader) && !token_is(reader, "END_DATA_FORMAT"); reader->fields++)
		for (int i = 0; i < FIELDS; i++)
			if (token_is(reader, names[i]))
				reader->place[i] = reader->fields;
}

/* The Y of "X Y Z" */
static void read_white(struct reader *reader)
{
	double white = strtod(strchrnul(reader->token, ' '), NULL);

	if (white > 0 && white < LUMINANCE_MAX)
		reader->white = white;
}

/* Everything up to a table's data, which must have the fields of these @names. */
static int read_keywords(struct reader *reader, const char * const names[FIELDS])
{
	memset(reader->place, -1, sizeof(reader->place));
	reader->fields = 0;
	reader->sets = -1;
	while (!token_is(reader, "BEGIN_DATA")) {
		if (token_is(reader, "KEYWORD"))
			next_token(reader);
		else if (token_is(reader, "BEGIN_DATA_FORMAT"))
			read_format(reader, names);
		else if (token_is(reader, "NUMBER_OF_SETS") && next_token(reader))
			reader->sets = strtol(reader->token, NULL, 10);
		else if (token_is(reader, "LUMINANCE_XYZ_CDM2") && next_token(reader))
			read_white(reader);
		else if (token_is(reader, "NORMALIZED_TO_Y_100"))
			reader->normalised = !next_token_is(reader, "NO");
		else if (token_is(reader, "TV_OUTPUT_ENCODING") && next_token_is(reader, "YES"))
			return fail("%s was measured at video levels; measure the full range",
				    reader->name);
		if (!next_token(reader))
			return fail("%s ends before its BEGIN_DATA; is it cut short?",
				    reader->name);
	}
	for (int i = 0; i < FIELDS; i++)
		if (reader->place[i] < 0)
			return fail("%s has no %s field; it must be an RGB display's measurements",
				    reader->name, names[i]);
	return 0;
}

/* 1 for a set of values, 0 at the end of the table. */
static int read_set(struct reader *reader, double value[FIELDS])
{
	struct number number;

	for (int place = 0; place < reader->fields; place++) {
		if (!next_token(reader))
			return fail("%s ends before its END_DATA; is it cut short?", reader->name);
		if (token_is(reader, "END_DATA"))
			return place ? fail("%s, line %u: a value is missing from the table",
					    reader->name, reader->at.line) : 0;
		for (int i = 0; i < FIELDS; i++) {
			if (place != reader->place[i])
				continue;
			if (!number_parse(reader->token, &number) || number.unit != UNIT_NONE ||
			    fabs(number.value) > LUMINANCE_MAX ||
			    (i != VALUE && (number.value < 0 || number.value > 100)))
				return fail("%s, line %u: '%s' is not a %s", reader->name,
					    reader->at.line, reader->token,
					    i == VALUE ? "measurement" : "value from 0 to 100");
			value[i] = number.value;
		}
	}
	return 1;
}

static double spread(const double value[FIELDS], double from)
{
	return fmax(fabs(value[RED] - from), fmax(fabs(value[GREEN] - from),
						  fabs(value[BLUE] - from)));
}

static int read_greys(struct reader *reader, struct series *ramp, int white_level)
{
	static const char * const names[] = { "RGB_R", "RGB_G", "RGB_B", "XYZ_Y" };
	double value[FIELDS] = { 0 };
	long sets = 0;
	int ret;

	if (read_keywords(reader, names))
		return -1;
	for (; (ret = read_set(reader, value)) > 0; sets++)
		if (spread(value, value[GREEN]) < GREY_WITHIN)
			series_add(ramp, round(value[GREEN] * white_level / 100),
				   value[VALUE] * (reader->normalised ? reader->white / 100 : 1));
	if (ret)
		return -1;
	if (reader->sets >= 0 && reader->sets != sets)
		return fail("%s has %ld patches, but its NUMBER_OF_SETS is %ld", reader->name, sets,
			    reader->sets);
	if (!ramp->count)
		return fail("%s has no grey patches; make a chart with targen -g", reader->name);
	note("%s: level from RGB, luminance from XYZ_Y, of the %zu greys among %ld patches",
	     reader->name, ramp->count, sets);
	return 0;
}

/* A calibration that was in force has changed the levels on their way to the panel. */
static int check_calibration(struct reader *reader)
{
	static const char * const names[] = { "RGB_R", "RGB_G", "RGB_B", "RGB_I" };
	double value[FIELDS] = { 0 };
	int ret;

	do {
		if (!next_token(reader))
			return 0;
	} while (!token_is(reader, "CAL"));
	if (read_keywords(reader, names))
		return -1;
	while ((ret = read_set(reader, value)) > 0) {
		if (100 * spread(value, value[VALUE]) > LINEAR_WITHIN) {
			print_error("%s was measured through calibration curves", reader->name);
			return hint("reset the video card's gamma table, and measure without them");
		}
	}
	return ret;
}

bool is_argyll_file(const char *text)
{
	struct reader reader = { .at = { text, 1 } };

	return next_token(&reader) &&
	       (!strncmp(reader.token, "CTI", 3) || token_is(&reader, "CAL")) &&
	       strlen(reader.token) <= 4;
}

int ti3_parse(struct series *ramp, const struct source *source, int white_level)
{
	struct reader reader = { source->name, { source->text, 1 }, .white = 100,
				 .normalised = true };

	if (!next_token_is(&reader, "CTI3"))
		return fail("%s is ArgyllCMS's %s, not measurements; give the .ti3 from dispread",
			    source->name, reader.token);
	if (*source->picks.heading[LEVEL] || *source->picks.heading[LUMINANCE])
		return fail("%s is a .ti3, whose columns are fixed; leave out --columns",
			    source->name);
	return read_greys(&reader, ramp, white_level) ?: check_calibration(&reader);
}
