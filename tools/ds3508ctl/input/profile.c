// SPDX-License-Identifier: GPL-2.0-only
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "input/profile.h"
#include "input/table.h"
#include "message.h"

#define TITLE		"DS3508 profile version "
#define FORMAT_VERSION	1
#define KIND_COMMENT	"# tuned as normally "
#define RAMP_COMMENT	"# codes %s were %s ramp %08x"
#define MADE		"made from"

static const struct layout layout = {
	PROFILE_QUANTITIES, 1U << CODE | 1U << VOLTS, "channel,code,volts",
};

struct reader {
	struct table table;
	const struct refs *refs;
	enum use use;
	struct curve curve;
	unsigned int line[CHANNELS];	/* 0 until the channel has had its row */
	bool volts_unchecked;
};

static int check_version(const char *name, const char *text)
{
	const char *title = strcasestr(text, TITLE);
	long version = title ? strtol(title + strlen(TITLE), NULL, 10) : FORMAT_VERSION;

	if (version > FORMAT_VERSION)
		return fail("%s is a profile of version %ld; load it with a newer ds3508ctl", name,
			    version);
	return 0;
}

/* Each of these returns its result, or -1 once it has said what is wrong. */
static int read_channel(struct reader *reader)
{
	struct table *table = &reader->table;
	const char *cell = table_cell(table, CHANNEL);
	int channel = channel_from_name(cell);

	if (channel < 0) {
		table_error(table, "'%s' is not a channel", cell);
		return hint("write GM1 to GM8, or begin a comment with #");
	}
	if (reader->line[channel])
		return table_fail(table, "GM%d was already on line %u; remove one of the rows",
				  channel + 1, reader->line[channel]);
	reader->line[channel] = table->row.line;
	return channel;
}

static int read_code(struct table *table)
{
	struct number number;

	if (table_number(table, CODE, &number))
		return -1;
	if (!number_is_code(&number)) {
		table_error(table, "'%s' is not a code", table_cell(table, CODE));
		return hint("write a whole number from 0 to %d, or use a column headed volts",
			    CODE_MAX);
	}
	return number.value;
}

static int read_volts(struct table *table, int channel, const struct range *range)
{
	double volts = 0;

	if (table_volts(table, &volts))
		return -1;
	if (!range->known)
		return table_fail(table, NO_REFS_MESSAGE, channel + 1);
	if (!range_holds(range, volts))
		return table_fail(table, OUT_OF_RANGE_MESSAGE, volts, channel + 1,
				  range_min(range), range_max(range));
	return nearest_code(range, volts);
}

/* They part when someone edits one column, or takes the file to a board with other references. */
static int read_both(struct reader *reader, int channel, const struct range *range)
{
	struct table *table = &reader->table;
	int code = read_code(table);
	double volts = 0;

	if (code < 0 || table_volts(table, &volts))
		return -1;
	if (!range->known) {
		reader->volts_unchecked = true;
		return code;
	}
	if (fabs(volts - code_to_volts(range, code)) > range_step(range) / 2 + VOLTS_ROUNDING) {
		table_error(table, "code %d gives %.3f V on GM%d, not %g V", code,
			    code_to_volts(range, code), channel + 1, volts);
		return hint("choose with --use codes or --use volts");
	}
	return code;
}

static int read_value(struct reader *reader, int channel)
{
	const struct range *range = channel_range(reader->refs, channel);
	struct table *table = &reader->table;
	bool has_code = *table_cell(table, CODE), has_volts = *table_cell(table, VOLTS);

	if (!has_code && !has_volts)
		return table_fail(table, "GM%d has neither a code nor volts; give it one",
				  channel + 1);
	if (!has_code || (has_volts && reader->use == USE_VOLTS))
		return read_volts(table, channel, range);
	if (!has_volts || reader->use == USE_CODES)
		return read_code(table);
	return read_both(reader, channel, range);
}

static int check_complete(const struct reader *reader)
{
	char missing[CHANNELS * sizeof(", GM1")];
	int length = 0;

	for (int i = 0; i < CHANNELS; i++)
		if (!reader->line[i])
			length += sprintf(missing + length, "%sGM%d", length ? ", " : "", i + 1);
	if (length)
		return fail("%s has no row for %s; a profile gives all eight channels",
			    reader->table.name, missing);
	return 0;
}

int profile_parse(struct curve *curve, const struct source *source, const struct refs *refs,
		  enum use use)
{
	struct reader reader = { .refs = refs, .use = use };
	int ret;

	if (check_version(source->name, source->text) ||
	    table_open(&reader.table, source, &layout))
		return -1;
	if (table_has_form(&reader.table, VOLTS, FORM_PEAK_TO_PEAK))
		return fail("%s: a profile's volts are from ground, not peak to peak",
			    source->name);

	while ((ret = table_next(&reader.table)) > 0) {
		int channel = read_channel(&reader);
		int code = channel < 0 ? -1 : read_value(&reader, channel);

		if (code < 0)
			return -1;
		reader.curve.code[channel] = code;
	}
	if (ret || check_complete(&reader))
		return -1;

	if (reader.volts_unchecked) {
		warn("%s: using the codes; without references the volts go unchecked",
		     source->name);
		print_hint("give --refs, or --use codes");
	}
	*curve = reader.curve;
	return 0;
}

void profile_write(FILE *out, const struct curve *curve, const struct refs *refs)
{
	fprintf(out, TITLE "%d\nchannel,code,volts\n", FORMAT_VERSION);
	for (int i = 0; i < CHANNELS; i++) {
		const struct range *range = channel_range(refs, i);

		fprintf(out, "GM%d,%d,", i + 1, curve->code[i]);
		if (range->known)
			fprintf(out, "%.3f", code_to_volts(range, curve->code[i]));
		fputc('\n', out);
	}
}

/* FNV-1a, of the readings and not of their file, which may have been saved again */
static uint32_t fingerprint(const struct series *ramp)
{
	uint32_t hash = 0x811c9dc5;
	char digits[32];

	for (size_t i = 0; i < ramp->count; i++) {
		snprintf(digits, sizeof(digits), "%g ", ramp->point[i].y);
		for (const char *each = digits; *each; each++)
			hash = (hash ^ *each) * 0x01000193;
	}
	return hash;
}

void profile_write_origin(FILE *out, const struct curve *curve, const struct fit *measured)
{
	fprintf(out, KIND_COMMENT "%s\n", kind_name(measured->panel->kind));
	fprintf(out, RAMP_COMMENT " measured at %s\n", curve_text(curve).text,
		same_curve(curve, &measured->curve) ? "confirmed by" : MADE,
		fingerprint(measured->ramp), curve_text(&measured->curve).text);
}

enum kind profile_kind(const char *text)
{
	if (strstr(text, KIND_COMMENT "white"))
		return NORMALLY_WHITE;
	return strstr(text, KIND_COMMENT "black") ? NORMALLY_BLACK : KIND_UNKNOWN;
}

bool profile_shows_stale(const char *text, const struct fit *measured)
{
	char comment[sizeof(RAMP_COMMENT MADE "01234567") + sizeof(struct curve_text)];

	snprintf(comment, sizeof(comment), RAMP_COMMENT, curve_text(&measured->curve).text, MADE,
		 fingerprint(measured->ramp));
	return text && strstr(text, comment);
}
