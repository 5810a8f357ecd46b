/* SPDX-License-Identifier: GPL-2.0-only */
/* The DS3508's eight channels: their names, and how a code becomes a voltage. */
#ifndef DAC_H
#define DAC_H

#include <stdbool.h>
#include <stdint.h>

#define CHANNELS	8
#define HALF_CHANNELS	4
#define ALL_CHANNELS	0xffU	/* a bit for each */
#define CODE_MAX	255
/* No pin of the chip survives more. */
#define VOLTS_MAX	16.0
/* Voltages are printed to the millivolt, and what was printed must be taken back. */
#define VOLTS_ROUNDING	0.00051

#define REFS_HINT	"give --refs VHH,VHM,VLM,VLL or describe the supplies in the device tree"
#define NO_REFS_MESSAGE	"GM%d is given in volts, but its references are not known; " REFS_HINT
#define OUT_OF_RANGE_MESSAGE	"%g V is outside GM%d's range of %.3f to %.3f V"

/* A channel's voltages at code 0 and at CODE_MAX. */
struct range {
	bool known;
	double first;
	double last;
};

/* GM1 to GM4 share half[0], GM5 to GM8 half[1]. */
struct refs {
	struct range half[2];
};

struct curve {
	uint8_t code[CHANNELS];
};

struct curve_text {
	char text[CHANNELS * sizeof("GM1 255")];
};

struct refs refs_from_pins(double vhh, double vhm, double vlm, double vll);
bool refs_known(const struct refs *refs);
const struct range *channel_range(const struct refs *refs, int channel);

/* 0 for "GM1", in any case and also as "GM 1" or "GM01"; -1 if there is no such channel. */
int channel_from_name(const char *name);

double range_min(const struct range *range);
double range_max(const struct range *range);
double range_step(const struct range *range);
bool range_holds(const struct range *range, double volts);
double code_to_volts(const struct range *range, int code);
int nearest_code(const struct range *range, double volts);

/* Where a code lies in its channel's range: 0 at the lowest voltage, 1 at the highest. */
double code_height(const struct refs *refs, int channel, int code);

/* The first channel whose voltage is above that of the one before it, or -1. */
int curve_first_rise(const struct curve *curve, const struct refs *refs);
void warn_unless_monotonic(const struct curve *curve, const struct refs *refs);

bool same_curve(const struct curve *a, const struct curve *b);
/* "86 123 ...", and for the set command "GM1 86 GM2 123 ..." */
struct curve_text curve_text(const struct curve *curve);
struct curve_text curve_settings(const struct curve *curve);

#endif
