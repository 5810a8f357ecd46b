// SPDX-License-Identifier: GPL-2.0-only
#include "input/header.h"

/* Linux, too, takes a block for an EDID if this many of the header's bytes are right. */
#define NEARLY_A_HEADER	6

/* Any one sign comes by chance: a blank block has six of the header's bytes. Two must agree. */
bool has_damaged_header(const uint8_t *data, size_t size)
{
	size_t right = 0;
	uint8_t checksum;

	if (size < EDID_BLOCK || edid_has_header(data, size))
		return false;

	checksum = edid_checksum(data);
	for (size_t i = 0; i < EDID_HEADER_SIZE; i++) {
		right += data[i] == edid_header[i];
		checksum += data[i] - edid_header[i];
	}

	return (right >= NEARLY_A_HEADER) + (data[VERSION_BYTE] == 1) +
	       (checksum == data[EDID_BLOCK - 1]) >= 2;
}
