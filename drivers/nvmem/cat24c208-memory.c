// SPDX-License-Identifier: GPL-2.0-only
/*
 * CAT24C208: reading the memory, and writing it safely
 *
 * A write skips the pages that are already right and reads the others back. It goes
 * through the segments from the highest down, so that a segment out of reach stops it
 * before anything has changed.
 *
 * A read-back cannot show that a write went to the wrong segment, because it goes there
 * too. That happens when the adapter puts a STOP after the segment pointer, or when a DDC
 * port was taken for a DSP port. So the first page that changes is a test: if the change
 * also shows in another segment, the page is put back and the write fails. On a sound bus
 * this costs a few one-byte reads and no cycle.
 */

#include <linux/device.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "cat24c208.h"

#define CAT24C208_SEGMENTS	(CAT24C208_SIZE / CAT24C208_SEGMENT_SIZE)

/**
 * struct cat24c208_job - a write in progress
 * @active: the bank that the video source sees
 * @needs_pointer: the range reaches beyond segment 0
 * @tested: the segments need no further test for aliasing
 */
struct cat24c208_job {
	enum cat24c208_bank active;
	bool needs_pointer;
	bool tested;
};

/* The index of the first byte that differs, or @len. */
static unsigned int cat24c208_mismatch(const u8 *a, const u8 *b, unsigned int len)
{
	unsigned int i = 0;

	while (i < len && a[i] == b[i])
		i++;

	return i;
}

/* Read the byte at @offset's place in each of the other segments. */
static int cat24c208_read_peers(struct cat24c208 *chip, unsigned int offset, u8 *peers)
{
	unsigned int peer;
	int ret;

	for (peer = offset % CAT24C208_SEGMENT_SIZE; peer < chip->size;
	     peer += CAT24C208_SEGMENT_SIZE) {
		if (peer == offset)
			continue;

		ret = cat24c208_bus_read(chip, peer, &peers[peer / CAT24C208_SEGMENT_SIZE], 1);
		if (ret)
			return ret;
	}

	return 0;
}

/* Write @new over @old, and take it back if another segment changes with it. */
static int cat24c208_test_write(struct cat24c208 *chip, const struct cat24c208_job *job,
				unsigned int offset, const u8 *old, const u8 *new, unsigned int len)
{
	unsigned int marker = offset + cat24c208_mismatch(old, new, len);
	u8 before[CAT24C208_SEGMENTS] = { }, after[CAT24C208_SEGMENTS] = { };
	u8 restored[CAT24C208_PAGE_SIZE];
	int ret;

	ret = cat24c208_read_peers(chip, marker, before);
	if (ret == -EOPNOTSUPP && !job->needs_pointer)
		return cat24c208_bus_write(chip, offset, new, len);
	if (ret)
		return ret;

	ret = cat24c208_bus_write(chip, offset, new, len);
	if (ret)
		return ret;

	ret = cat24c208_read_peers(chip, marker, after);
	if (ret)
		return ret;

	chip->pointer_works = !memcmp(before, after, sizeof(before));
	if (chip->pointer_works)
		return 0;

	/* Segment 1 follows only if the pointer is lost, and segment 0 does not need it. */
	if (!job->needs_pointer && before[1] != after[1])
		return 0;

	ret = cat24c208_bus_write(chip, offset, old, len);
	if (ret)
		return ret;

	ret = cat24c208_bus_read(chip, offset, restored, len);
	if (ret)
		return ret;

	dev_err_ratelimited(chip->dev,
			    "segments alias at offset 0x%03x, write %s: the adapter sends a STOP after the segment pointer (use i2c-gpio), or this is the DDC port (use cat24c208-ddc)\n",
			    marker, memcmp(restored, old, len) ? "not undone" : "undone");

	return -EIO;
}

static int cat24c208_write_page(struct cat24c208 *chip, struct cat24c208_job *job,
				unsigned int offset, const u8 *old, const u8 *new, unsigned int len)
{
	if (job->active == CAT24C208_BANK_UNKNOWN || job->active == offset / CAT24C208_BANK_SIZE)
		cat24c208_hpd_drop(chip);

	if (job->tested)
		return cat24c208_bus_write(chip, offset, new, len);

	job->tested = true;

	return cat24c208_test_write(chip, job, offset, old, new, len);
}

/*
 * One byte can show that a page has to be written, so each read-back also fetches the
 * first byte of the next page, and a run of new pages is never read beforehand. Where that
 * byte shows nothing, the rest of the range is read at once. Thus @old is complete for the
 * first page that changes, which is the one that may have to be put back.
 */
static int cat24c208_write_segment(struct cat24c208 *chip, struct cat24c208_job *job,
				   unsigned int offset, const u8 *new, unsigned int len)
{
	unsigned int pos, end, count, fetched, bad, known = 0;
	u8 *old = chip->scratch;
	int ret;

	for (pos = 0; pos < len; pos = end) {
		count = min3(len - pos, chip->max_write,
			     CAT24C208_PAGE_SIZE - (offset + pos) % CAT24C208_PAGE_SIZE);
		end = pos + count;

		if (known < end && !memcmp(old + pos, new + pos, known - pos)) {
			fetched = pos ? len : end;
			ret = cat24c208_bus_read(chip, offset + known, old + known,
						 fetched - known);
			if (ret)
				return ret;
			known = fetched;
		}
		if (known >= end && !memcmp(old + pos, new + pos, count))
			continue;

		ret = cat24c208_write_page(chip, job, offset + pos, old + pos, new + pos, count);
		if (ret)
			return ret;

		fetched = min(end + 1, len);
		ret = cat24c208_bus_read(chip, offset + pos, old + pos, fetched - pos);
		if (ret)
			return ret;
		known = max(known, fetched);

		bad = pos + cat24c208_mismatch(old + pos, new + pos, count);
		if (bad < end) {
			dev_err_ratelimited(chip->dev,
					    "offset 0x%03x (%u) reads back as 0x%02x, not 0x%02x; check the supply and write again, or replace the chip\n",
					    offset + bad, offset + bad, old[bad], new[bad]);
			return -EIO;
		}
	}

	return 0;
}

/*
 * The byte at @offset needed no write, but with the pointer lost, that was segment 0's
 * answer. Any difference between the segments rules this out. Failing that, change the
 * byte and change it back.
 */
static int cat24c208_test_pointer(struct cat24c208 *chip, struct cat24c208_job *job,
				  unsigned int offset, u8 value)
{
	u8 first[CAT24C208_PAGE_SIZE], other[CAT24C208_PAGE_SIZE], changed = ~value;
	unsigned int pos;
	int ret;

	for (pos = CAT24C208_SEGMENT_SIZE; pos < chip->size; pos += CAT24C208_PAGE_SIZE) {
		ret = cat24c208_bus_read(chip, pos % CAT24C208_SEGMENT_SIZE, first, sizeof(first));
		if (ret)
			return ret;

		ret = cat24c208_bus_read(chip, pos, other, sizeof(other));
		if (ret || memcmp(first, other, sizeof(first)))
			return ret;
	}

	ret = cat24c208_write_segment(chip, job, offset, &changed, 1);
	if (ret)
		return ret;

	return cat24c208_write_segment(chip, job, offset, &value, 1);
}

static int __cat24c208_write(struct cat24c208 *chip, unsigned int offset, const u8 *buf,
			     unsigned int len)
{
	unsigned int start, end = offset + len;
	struct cat24c208_job job;
	u8 config;
	int ret;

	ret = cat24c208_bus_read_config(chip, &config);
	if (ret)
		return ret;
	if (chip->ddc && !(config & CAT24C208_CONFIG_WE))
		return -EROFS;

	job.active = cat24c208_active_bank(chip, config);
	job.needs_pointer = end > CAT24C208_SEGMENT_SIZE;
	/* While the lower bank is active, segment 0 is the same on both ports. */
	job.tested = !job.needs_pointer && (chip->ddc || job.active == CAT24C208_BANK_LOWER);

	for (; end > offset; end = start) {
		start = max(offset, round_down(end - 1, CAT24C208_SEGMENT_SIZE));
		ret = cat24c208_write_segment(chip, &job, start, buf + (start - offset),
					      end - start);
		if (ret)
			return ret;
	}

	/* Blanking a blank chip is not worth two cycles. */
	if (!job.tested && job.needs_pointer && !chip->pointer_works && len &&
	    memchr_inv(buf, buf[0], len))
		return cat24c208_test_pointer(chip, &job, offset + len - 1, buf[len - 1]);

	return 0;
}

/* The nvmem core leaves the ranges of in-kernel users unchecked. */
static bool cat24c208_in_range(struct cat24c208 *chip, unsigned int offset, size_t len)
{
	return offset <= chip->size && len <= chip->size - offset;
}

int cat24c208_read(void *priv, unsigned int offset, void *buf, size_t len)
{
	struct cat24c208 *chip = priv;
	int ret;

	if (!cat24c208_in_range(chip, offset, len))
		return -EINVAL;

	ret = cat24c208_begin(chip);
	if (ret)
		return ret;

	return cat24c208_end(chip, cat24c208_bus_read(chip, offset, buf, len));
}

int cat24c208_write(void *priv, unsigned int offset, void *buf, size_t len)
{
	struct cat24c208 *chip = priv;
	int ret;

	if (chip->read_only)
		return -EPERM;
	if (!cat24c208_in_range(chip, offset, len))
		return -EINVAL;

	ret = cat24c208_begin(chip);
	if (ret)
		return ret;

	return cat24c208_end(chip, __cat24c208_write(chip, offset, buf, len));
}
