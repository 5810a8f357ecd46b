// SPDX-License-Identifier: GPL-2.0-only
#include "panel/pair.h"
#include "panel/series.h"

double output_volts(const struct curve *curve, const struct refs *refs, int channel)
{
	return code_to_volts(channel_range(refs, channel), curve->code[channel]);
}

double pair_volts(const struct curve *curve, const struct refs *refs, int channel)
{
	return (output_volts(curve, refs, channel) -
		output_volts(curve, refs, CHANNELS - 1 - channel)) / 2;
}

double pair_midpoint(const struct curve *curve, const struct refs *refs, int channel)
{
	return output_volts(curve, refs, channel) - pair_volts(curve, refs, channel);
}

/* The midpoint where a pair's @measure would be @x */
static double interpolate(const struct curve *trimmed, const struct refs *refs,
			  double (*measure)(const struct curve *, const struct refs *, int),
			  double x)
{
	struct point pairs[HALF_CHANNELS];
	struct series line = { pairs, HALF_CHANNELS, HALF_CHANNELS };

	for (int i = 0; i < HALF_CHANNELS; i++)
		pairs[i] = (struct point){ measure(trimmed, refs, i),
					   pair_midpoint(trimmed, refs, i) };
	series_sort(&line);
	series_average(&line);
	if (x <= pairs->x)
		return pairs->y;
	return x >= series_last(&line)->x ? series_last(&line)->y : series_at(&line, x);
}

double midpoint_at(const struct curve *trimmed, const struct refs *refs, int code)
{
	return interpolate(trimmed, refs, output_volts, code_to_volts(&refs->half[0], code));
}

double upper_volts(const struct curve *trimmed, const struct refs *refs, double volts)
{
	return interpolate(trimmed, refs, pair_volts, volts) + volts;
}
