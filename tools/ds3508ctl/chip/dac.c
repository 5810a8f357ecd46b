// SPDX-License-Identifier: GPL-2.0-only
#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "chip/dac.h"
#include "message.h"

struct refs refs_from_pins(double vhh, double vhm, double vlm, double vll)
{
	return (struct refs){ .half = { { true, vhh, vhm }, { true, vll, vlm } } };
}

bool refs_known(const struct refs *refs)
{
	return refs->half[0].known && refs->half[1].known;
}

const struct range *channel_range(const struct refs *refs, int channel)
{
	return &refs->half[channel / HALF_CHANNELS];
}

int channel_from_name(const char *name)
{
	char *end;
	long number;

	if (strncasecmp(name, "GM", 2))
		return -1;
	name += 2 + strspn(name + 2, " _-");
	if (!isdigit((unsigned char)*name))
		return -1;
	number = strtol(name, &end, 10);
	return *end || number < 1 || number > CHANNELS ? -1 : number - 1;
}

double range_min(const struct range *range)
{
	return fmin(range->first, range->last);
}

double range_max(const struct range *range)
{
	return fmax(range->first, range->last);
}

double range_step(const struct range *range)
{
	return fabs(range->last - range->first) / CODE_MAX;
}

bool range_holds(const struct range *range, double volts)
{
	return volts >= range_min(range) - VOLTS_ROUNDING &&
	       volts <= range_max(range) + VOLTS_ROUNDING;
}

double code_to_volts(const struct range *range, int code)
{
	return range->first + code * (range->last - range->first) / CODE_MAX;
}

int nearest_code(const struct range *range, double volts)
{
	double exact = CODE_MAX * (volts - range->first) / (range->last - range->first);

	return lround(fmin(fmax(exact, 0), CODE_MAX));
}

double code_height(const struct refs *refs, int channel, int code)
{
	const struct range *range = channel_range(refs, channel);
	bool falls = range->known ? range->last < range->first : channel < HALF_CHANNELS;

	return (double)(falls ? CODE_MAX - code : code) / CODE_MAX;
}

static bool rises_at(const struct curve *curve, const struct refs *refs, int channel)
{
	int code = curve->code[channel], before = curve->code[channel - 1];

	if (channel != HALF_CHANNELS)
		return code_height(refs, channel, code) > code_height(refs, channel - 1, before);
	/* The two ranges may overlap, which only their voltages can tell. */
	return refs_known(refs) && code_to_volts(&refs->half[1], code) >
				   code_to_volts(&refs->half[0], before) + VOLTS_ROUNDING;
}

int curve_first_rise(const struct curve *curve, const struct refs *refs)
{
	for (int i = 1; i < CHANNELS; i++)
		if (rises_at(curve, refs, i))
			return i;
	return -1;
}

void warn_unless_monotonic(const struct curve *curve, const struct refs *refs)
{
	int rise = curve_first_rise(curve, refs);

	if (rise >= 0)
		warn("the curve is not monotonic: GM%d is at a higher voltage than GM%d", rise + 1,
		     rise);
}

bool same_curve(const struct curve *a, const struct curve *b)
{
	return !memcmp(a, b, sizeof(*a));
}

struct curve_text curve_text(const struct curve *curve)
{
	struct curve_text codes;

	for (int i = 0, length = 0; i < CHANNELS; i++)
		length += sprintf(codes.text + length, i ? " %d" : "%d", curve->code[i]);
	return codes;
}

struct curve_text curve_settings(const struct curve *curve)
{
	struct curve_text words;

	for (int i = 0, length = 0; i < CHANNELS; i++)
		length += sprintf(words.text + length, i ? " GM%d %d" : "GM%d %d", i + 1,
				  curve->code[i]);
	return words;
}
