// SPDX-License-Identifier: GPL-2.0-only
#include <string.h>

#include "input/header.h"

#define FIRST_DESCRIPTOR	54
#define DESCRIPTOR_BYTES	18
#define DESCRIPTORS_END		126

#define DUMMY_TAG		0x10
#define LOWEST_STANDARD_TAG	0xf7
#define SERIAL_TAG		0xff

/* Such as a name and range limits, or four timings */
#define PLAIN_POINTS		4

/* One direction of a timing: the low bytes of the picture and the blanking, then the high bits */
static bool is_axis(const uint8_t *bytes)
{
	unsigned int active = bytes[0] | (bytes[2] & 0xf0) << 4;
	unsigned int blanking = bytes[1] | (bytes[2] & 0x0f) << 8;

	return blanking && blanking < active;
}

/* The less often a program's bytes look like it, the more it counts. */
static unsigned int descriptor_points(const uint8_t *bytes)
{
	bool has_clock = bytes[0] || bytes[1], has_border = bytes[15] || bytes[16];

	if (has_clock)
		return is_axis(bytes + 2) && is_axis(bytes + 5) && !has_border;
	if (bytes[2] || bytes[4] >= 0x10)
		return 0;
	/* These two are common numbers in any table. */
	if (bytes[3] == DUMMY_TAG || bytes[3] == SERIAL_TAG)
		return 1;

	return bytes[3] >= LOWEST_STANDARD_TAG ? 2 : 0;
}

enum likeness likeness_of(const uint8_t *data, size_t size)
{
	unsigned int points = 0;
	uint8_t sum = 0;

	if (size < DESCRIPTORS_END)
		return UNLIKE_EDID;
	for (size_t at = FIRST_DESCRIPTOR; at < DESCRIPTORS_END; at += DESCRIPTOR_BYTES)
		points += descriptor_points(data + at);
	if (points >= PLAIN_POINTS)
		return PLAINLY_EDID;

	if (size < EDID_BLOCK || data[VERSION_BYTE] != 1)
		return UNLIKE_EDID;
	for (size_t i = 0; i < EDID_BLOCK; i++)
		sum += i < EDID_HEADER_SIZE ? edid_header[i] : data[i];

	return sum ? UNLIKE_EDID : SUMS_LIKE_EDID;
}

/* Erased memory has the header's six ones, so one of its zeros must be there too. */
static bool is_mostly_right(const uint8_t *header)
{
	size_t right = 0;

	for (size_t i = 0; i < EDID_HEADER_SIZE; i++)
		right += header[i] == edid_header[i];

	return right >= NEARLY_A_HEADER && (!header[0] || !header[EDID_HEADER_SIZE - 1]);
}

bool has_damaged_header(const uint8_t *dump, size_t size, size_t at)
{
	const uint8_t *block = dump + at;

	if (size < at + EDID_BLOCK || edid_has_header(block, EDID_BLOCK))
		return false;
	if (is_mostly_right(block))
		return likeness_of(block, EDID_BLOCK) != UNLIKE_EDID;

	return (!at || at == EDID_ROOM) && block[VERSION_BYTE] == 1 &&
	       likeness_of(block, EDID_BLOCK) == PLAINLY_EDID;
}

size_t next_header(const uint8_t *data, size_t size, size_t at)
{
	const uint8_t *next = NULL;

	if (at < size)
		next = memmem(data + at, size - at, edid_header, EDID_HEADER_SIZE);

	return next ? (size_t)(next - data) : size;
}
