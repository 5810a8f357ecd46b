// SPDX-License-Identifier: GPL-2.0-only
/*
 * CAT24C208: catching a write that lands in the wrong segment
 *
 * That happens when the adapter puts a STOP after the segment pointer, or when a DDC port
 * was taken for a DSP port. A read-back cannot show it, because it goes there too.
 *
 * The rule: a change in one segment must not show in another. The first page that a write
 * changes is the test, and is put back if it fails. On a sound bus this costs a few short
 * reads and no cycle.
 */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/string.h>

#include "cat24c208.h"

#define CAT24C208_SEGMENTS	(CAT24C208_SIZE / CAT24C208_SEGMENT_SIZE)
#define CAT24C208_CYCLE_MAX_US	5000

/* Read the byte at @offset's place in each of the other segments. */
static int cat24c208_read_peers(struct cat24c208 *chip, unsigned int offset, u8 *peers)
{
	unsigned int peer;
	int ret;

	for (peer = offset % CAT24C208_SEGMENT_SIZE; peer < chip->size;
	     peer += CAT24C208_SEGMENT_SIZE) {
		if (peer == offset)
			continue;

		ret = cat24c208_fetch(chip, peer, &peers[peer / CAT24C208_SEGMENT_SIZE], 1);
		if (ret)
			return ret;
	}

	return 0;
}

/*
 * Write within a page, then read @marker's peers. Some adapters report no NACK, so that a
 * busy chip reads as 0xff. Unless this one has been seen to, sleep through the longest cycle.
 */
static int cat24c208_write_and_look(struct cat24c208 *chip, unsigned int offset, const u8 *buf,
				    unsigned int len, unsigned int marker, u8 *peers)
{
	int ret;

	ret = cat24c208_store(chip, offset, buf, len);
	if (ret)
		return ret;
	if (!chip->cycle.us && !cat24c208_poll(chip, CAT24C208_ADDR_MEMORY))
		fsleep(CAT24C208_CYCLE_MAX_US);

	return cat24c208_read_peers(chip, marker, peers);
}

/* Write within a page, as the test. The caller must verify that the page did change. */
int cat24c208_alias_test(struct cat24c208 *chip, enum cat24c208_doubt doubt,
			 unsigned int offset, const u8 *new, unsigned int len)
{
	u8 before[CAT24C208_SEGMENTS] = { }, after[CAT24C208_SEGMENTS] = { };
	u8 old[CAT24C208_PAGE_SIZE], found[CAT24C208_PAGE_SIZE];
	unsigned int marker;
	bool undone;
	int ret;

	ret = cat24c208_fetch(chip, offset, old, len);
	if (ret)
		return ret;

	marker = offset + cat24c208_mismatch(old, new, len - 1);
	ret = cat24c208_read_peers(chip, marker, before);
	if (ret == -EOPNOTSUPP && doubt == CAT24C208_DOUBT_PORT)
		return cat24c208_store(chip, offset, new, len);
	if (ret)
		return ret;

	ret = cat24c208_write_and_look(chip, offset, new, len, marker, after);
	if (ret)
		return ret;

	/* Segment 1 follows only if the pointer is lost, and segment 0 does not need it. */
	chip->pointer_works = !memcmp(before, after, sizeof(before));
	if (chip->pointer_works || (doubt == CAT24C208_DOUBT_PORT && before[1] != after[1]))
		return 0;

	ret = cat24c208_write_and_look(chip, offset, old, len, marker, after) ?:
	      cat24c208_fetch(chip, offset, found, len);
	if (ret)
		return ret;

	undone = !memcmp(found, old, len) && !memcmp(before, after, sizeof(before));
	dev_err_ratelimited(chip->dev,
			    "segments alias at offset 0x%03x, write %s: lost pointer, or DDC port\n",
			    offset, undone ? "undone" : "not undone");

	return -EIO;
}

/* Return 1 if every segment reads as segment 0, as it does when the pointer is lost. */
int cat24c208_segments_alike(struct cat24c208 *chip)
{
	u8 first[CAT24C208_PAGE_SIZE], other[CAT24C208_PAGE_SIZE];
	unsigned int pos;
	int ret;

	for (pos = CAT24C208_SEGMENT_SIZE; pos < chip->size; pos += CAT24C208_PAGE_SIZE) {
		ret = cat24c208_fetch(chip, pos, other, sizeof(other)) ?:
		      cat24c208_fetch(chip, pos % CAT24C208_SEGMENT_SIZE, first, sizeof(first));
		if (ret || memcmp(first, other, sizeof(first)))
			return ret;
	}

	return 1;
}
