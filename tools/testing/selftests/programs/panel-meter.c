// SPDX-License-Identifier: GPL-2.0-only
/*
 * panel-meter LEVEL
 *
 * The luminance of a made-up panel on the simulated DS3508 at 0x74, for "ds3508ctl tune --meter".
 * The references are 14.8, 8, 7 and 0.2 V, the taps are at levels 0, 48, 224 and 255, and the
 * ladder is not linear. NORMALLY_BLACK=1 and BITS=N, in the environment, make other panels, and
 * BOUNCE=N adds N cd/m2 around 4.3 V, as when light comes back in a TN cell.
 */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "board.h"

static double ohms(double place)
{
	return place + 0.4 * sin(2 * M_PI * place) / (2 * M_PI);
}

static double across_pixel(const u8 *code, int pair)
{
	return ((14.8 - code[pair] * 6.8 / 255) - (0.2 + code[7 - pair] * 6.8 / 255)) / 2;
}

int main(int argc, char **argv)
{
	double taps[] = { 0, 48, 224, 255 }, white = (1 << setting("BITS", 8)) - 1, place, t, volts;
	bool black = setting("NORMALLY_BLACK", 0);
	u8 code[CHANNELS];
	int tap;

	if (argc != 2) {
		fputs("Usage: panel-meter LEVEL\n", stderr);
		return 2;
	}
	for (int i = 0; i < 4; i++)
		taps[i] = round(taps[i] * white / 255) / white;
	place = strtod(argv[1], NULL) / white;
	tap = (place > taps[1]) + (place > taps[2]);
	t = (ohms(place) - ohms(taps[tap])) / (ohms(taps[tap + 1]) - ohms(taps[tap]));

	sim_read("ds3508-74/sram", code, sizeof(code));
	volts = (1 - t) * across_pixel(code, black ? 3 - tap : tap) +
		t * across_pixel(code, black ? 2 - tap : tap + 1);
	printf("%.4f\n", 0.4 + 349.6 / (1 + pow(volts / 2.3, black ? -6 : 6)) +
			 setting("BOUNCE", 0) * exp(-4 * pow(volts - 4.3, 2)));
	return 0;
}
