// SPDX-License-Identifier: GPL-2.0-only
#include <string.h>

#include "commands.h"
#include "input/number.h"

/* With --refs, a dry run needs no chip. */
static int prepare_change(struct request *request)
{
	if (given(request, OPT_DRY_RUN) && given(request, OPT_REFS))
		return find_refs(request);
	return open_chip(request);
}

/* Returns a bit for each channel that was named. */
static unsigned int parse_settings(const struct request *request, struct number values[CHANNELS])
{
	unsigned int channels = 0;

	for (int i = 0; i < request->line.count; i += 2) {
		const char *name = request->line.operands[i], *text = request->line.operands[i + 1];
		int channel = channel_from_name(name);
		struct number *value;

		if (channel < 0)
			usage_error("'%s' is not a channel; give GM1 to GM8, then its value", name);
		if (channels & 1U << channel)
			usage_error("GM%d is given twice", channel + 1);
		if (!text)
			usage_error("GM%d needs a value, like 128, 0x80 or 11.5V", channel + 1);
		value = &values[channel];
		/* 12.0 is far more likely a voltage that has lost its V than a code. */
		if (!number_parse(text, value) || value->unit == UNIT_PERCENT ||
		    (value->unit == UNIT_NONE && text[strspn(text, "+-0123456789")]))
			usage_error("'%s' is neither a code (128, 0x80) nor a voltage (11.5V)",
				    text);
		channels |= 1U << channel;
	}
	return channels;
}

static int setting_code(const struct refs *refs, int channel, const struct number *value)
{
	const struct range *range = channel_range(refs, channel);

	if (number_is_code(value))
		return value->value;
	if (!unit_is_voltage(value->unit))
		return fail("%g is outside GM%d's range of codes, 0 to %d", value->value,
			    channel + 1, CODE_MAX);
	if (!range->known)
		return fail(NO_REFS_MESSAGE, channel + 1);
	if (!range_holds(range, number_volts(value)))
		return fail(OUT_OF_RANGE_MESSAGE, number_volts(value), channel + 1,
			    range_min(range), range_max(range));
	return nearest_code(range, number_volts(value));
}

static int apply(const struct request *request, const struct curve *curve, unsigned int channels)
{
	bool dry_run = given(request, OPT_DRY_RUN);

	if (!dry_run && chip_write(&request->chip, curve, channels))
		return -1;
	if (!dry_run && given(request, OPT_STORE) && chip_store(&request->chip, curve))
		return -1;
	show_curve(curve, &request->refs, channels);
	if (dry_run)
		note("dry run: nothing was changed");
	else if (given(request, OPT_STORE))
		note("stored as the power-up curve");
	return 0;
}

int cmd_set(struct request *request)
{
	struct number values[CHANNELS];
	unsigned int channels = parse_settings(request, values);
	struct curve curve = { 0 };

	if (prepare_change(request))
		return -1;
	for (int i = 0; i < CHANNELS; i++) {
		int code = channels & 1U << i ? setting_code(&request->refs, i, &values[i]) : 0;

		if (code < 0)
			return -1;
		curve.code[i] = code;
	}
	return apply(request, &curve, channels);
}

int cmd_load(struct request *request)
{
	struct curve curve;

	check_columns(request, PROFILE_QUANTITIES);
	if (prepare_change(request) || read_profile(request, request->file, &curve))
		return -1;
	warn_unless_monotonic(&curve, &request->refs);
	return apply(request, &curve, ALL_CHANNELS);
}

int cmd_store(struct request *request)
{
	struct curve curve;

	if (read_outputs(request, &curve))
		return -1;
	warn_unless_monotonic(&curve, &request->refs);
	if (chip_store(&request->chip, &curve))
		return -1;
	note("stored as the power-up curve");
	return 0;
}
