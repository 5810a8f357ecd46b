// SPDX-License-Identifier: GPL-2.0-only
/*
 * make-edid NAME [BLOCKS]: the EDID of an imaginary 1080p display, for tests and the demo.
 */
#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "board.h"

#define BLOCK		128
#define DESCRIPTOR	18
#define TEXT_LEN	13

static const u8 base[] = {
	0x00, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0x00,
	0x4d, 0x2d, 0x01, 0x00, 0x00, 0x00, 0x00, 0x00,	/* vendor "SIM", product 1 */
	0x01, 0x24, 0x01, 0x03, 0x80, 0x35, 0x1e, 0x78, 0x0e,	/* EDID 1.3, digital, sRGB */
	0xee, 0x91, 0xa3, 0x54, 0x4c, 0x99, 0x26, 0x0f, 0x50, 0x54,
	0x20, 0x00, 0x00,	/* 640x480 */
	0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01,
	0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01,
	0x02, 0x3a, 0x80, 0x18, 0x71, 0x38, 0x2d, 0x40, 0x58,	/* 1920x1080 at 60 Hz */
	0x2c, 0x45, 0x00, 0x13, 0x2b, 0x21, 0x00, 0x00, 0x1e,
	0x00, 0x00, 0x00, 0xfd, 0x00, 0x32, 0x4b, 0x1e, 0x53,	/* range limits */
	0x11, 0x00, 0x0a, 0x20, 0x20, 0x20, 0x20, 0x20, 0x20,
};

int main(int argc, char **argv)
{
	long blocks = argc == 3 ? strtol(argv[2], NULL, 10) : 1;
	u8 edid[BANK_SIZE] = { }, *name = edid + sizeof(base);
	unsigned int hash = 0;
	size_t len;

	if (argc < 2 || argc > 3 || strlen(argv[1]) > TEXT_LEN || blocks < 1 || blocks > 4)
		errx(2, "usage: make-edid NAME [BLOCKS], with up to 13 characters and 4 blocks");

	len = strlen(argv[1]);
	for (size_t i = 0; i < len; i++)
		hash = hash * 31 + (u8)argv[1][i];

	memcpy(edid, base, sizeof(base));
	name[3] = 0xfc;
	for (size_t i = 0; i < TEXT_LEN; i++)
		name[5 + i] = i < len ? argv[1][i] : i == len ? '\n' : ' ';
	name[DESCRIPTOR + 3] = 0x10;	/* unused */
	edid[126] = blocks - 1;

	for (long i = 0; i < blocks; i++) {
		u8 *block = edid + i * BLOCK, sum = 0;

		/* A CTA block with one video format, so that names and blocks all differ */
		if (i)
			memcpy(block, (u8[]){ 0x02, 0x03, 6, 0, 0x41, 1 + (hash + i) % 64 }, 6);
		for (int j = 0; j < BLOCK - 1; j++)
			sum += block[j];
		block[BLOCK - 1] = -sum;
	}

	if (fwrite(edid, BLOCK, blocks, stdout) != (size_t)blocks || fflush(stdout))
		err(1, "standard output");

	return 0;
}
