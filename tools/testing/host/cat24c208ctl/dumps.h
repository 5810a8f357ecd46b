/* SPDX-License-Identifier: GPL-2.0-only */
/* Random EDIDs, and random ways to write them down. */
#ifndef DUMPS_H
#define DUMPS_H

#include <stdint.h>
#include <stdio.h>

size_t below(size_t limit);

/* Make the block's checksum right. */
void sum_up(uint8_t *block);

/* These fill up to 512 bytes, and return how many. A lifelike EDID has true descriptors. */
size_t random_edid(uint8_t *edid);
size_t lifelike_edid(uint8_t *edid);

/* A printer leaves out the row that holds byte @lost, if there is such a byte. */
typedef void printer(FILE *out, const uint8_t *edid, size_t size, size_t lost);
printer *random_printer(void);

/* A command line of the real xxd, hexdump or od. print_with() runs it on the file ./listed. */
const char *random_lister(void);
void print_with(FILE *out, const char *command, const uint8_t *data, size_t size);

#endif
