// SPDX-License-Identifier: GPL-2.0-only
/*
 * CAT24C208: reading the memory, and writing it as compare, write, verify
 *
 * A write goes through the segments from the highest down, so that a segment out of reach
 * stops it before anything has changed.
 */

#include <linux/device.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "cat24c208.h"

/**
 * struct cat24c208_job - a write in progress
 * @active: the bank that the video source sees
 * @doubt: what the aliasing test has yet to rule out
 * @offset: where the part in hand begins; it lies within one segment
 * @new: its bytes
 * @len: their number
 */
struct cat24c208_job {
	enum cat24c208_bank active;
	enum cat24c208_doubt doubt;
	unsigned int offset;
	const u8 *new;
	unsigned int len;
};

/* Where the page at @pos ends, or as much of it as the adapter can write at once. */
static unsigned int cat24c208_page_end(struct cat24c208 *chip, const struct cat24c208_job *job,
				       unsigned int pos)
{
	return min3(job->len, pos + chip->max_write,
		    round_up(job->offset + pos + 1, CAT24C208_PAGE_SIZE) - job->offset);
}

static int cat24c208_load(struct cat24c208 *chip, const struct cat24c208_job *job,
			  unsigned int pos, unsigned int end)
{
	return cat24c208_fetch(chip, job->offset + pos, chip->scratch + pos, end - pos);
}

/*
 * Make the scratch buffer differ from the new bytes in just those pages where the chip
 * does. One byte can show that, so the two at the edge between two pages can settle both,
 * and new contents are hardly read at all. Once that fails, read all the rest.
 */
static int cat24c208_compare(struct cat24c208 *chip, const struct cat24c208_job *job)
{
	unsigned int pos = 0, edge;
	u8 *old = chip->scratch;
	int ret;

	memcpy(old, job->new, job->len);
	while ((edge = cat24c208_page_end(chip, job, pos)) < job->len) {
		ret = cat24c208_load(chip, job, edge - 1, edge + 1);
		if (ret)
			return ret;
		if (old[edge - 1] == job->new[edge - 1] || old[edge] == job->new[edge])
			break;

		pos = cat24c208_page_end(chip, job, edge);
	}

	return cat24c208_load(chip, job, pos, job->len);
}

static int cat24c208_write_page(struct cat24c208 *chip, const struct cat24c208_job *job,
				unsigned int pos, unsigned int end)
{
	unsigned int offset = job->offset + pos;

	if (job->active == CAT24C208_BANK_UNKNOWN || job->active == offset / CAT24C208_BANK_SIZE)
		cat24c208_announce(chip);

	if (job->doubt)
		return cat24c208_alias_test(chip, job->doubt, offset, job->new + pos, end - pos);

	return cat24c208_store(chip, offset, job->new + pos, end - pos);
}

static int cat24c208_verify(struct cat24c208 *chip, const struct cat24c208_job *job,
			    unsigned int pos, unsigned int end)
{
	int ret;

	ret = cat24c208_load(chip, job, pos, end);
	if (ret)
		return ret;

	pos += cat24c208_mismatch(chip->scratch + pos, job->new + pos, end - pos);
	if (pos == end)
		return 0;

	dev_err_ratelimited(chip->dev, "offset 0x%03x (%u) reads back as 0x%02x, not 0x%02x\n",
			    job->offset + pos, job->offset + pos, chip->scratch[pos],
			    job->new[pos]);

	return -EIO;
}

static bool cat24c208_page_differs(struct cat24c208 *chip, const struct cat24c208_job *job,
				   unsigned int pos)
{
	return memcmp(chip->scratch + pos, job->new + pos,
		      cat24c208_page_end(chip, job, pos) - pos);
}

static int cat24c208_write_segment(struct cat24c208 *chip, struct cat24c208_job *job,
				   unsigned int offset, const u8 *new, unsigned int len)
{
	unsigned int pos, end, verified = 0;
	int ret;

	job->offset = offset;
	job->new = new;
	job->len = len;
	ret = cat24c208_compare(chip, job);

	for (pos = 0; !ret && pos < len; pos = end) {
		end = cat24c208_page_end(chip, job, pos);
		if (!cat24c208_page_differs(chip, job, pos)) {
			verified = end;
			continue;
		}

		/* Neighbours are verified in one read, but nothing follows an unverified test. */
		ret = cat24c208_write_page(chip, job, pos, end);
		if (!ret && (job->doubt || !cat24c208_page_differs(chip, job, end))) {
			ret = cat24c208_verify(chip, job, verified, end);
			verified = end;
			job->doubt = CAT24C208_DOUBT_NONE;
		}
	}

	/* A page that did not arrive may have lost the pointer, and landed in segment 0. */
	if (ret == -EIO)
		cat24c208_forget(&chip->copy, offset % CAT24C208_SEGMENT_SIZE, len);

	return ret;
}

int __cat24c208_write(struct cat24c208 *chip, unsigned int offset, const u8 *buf, unsigned int len)
{
	unsigned int start, end = offset + len;
	struct cat24c208_job job = { };
	u8 config, flipped;
	int ret;

	ret = cat24c208_fetch_config(chip, &config);
	if (ret)
		return ret;
	if (chip->ddc && !(config & CAT24C208_CONFIG_WE))
		return -EROFS;

	job.active = cat24c208_active_bank(chip, config);
	if (end > CAT24C208_SEGMENT_SIZE)
		job.doubt = CAT24C208_DOUBT_POINTER;
	else if (!chip->ddc && job.active != CAT24C208_BANK_LOWER)
		job.doubt = CAT24C208_DOUBT_PORT;

	for (; end > offset; end = start) {
		start = max(offset, round_down(end - 1, CAT24C208_SEGMENT_SIZE));
		ret = cat24c208_write_segment(chip, &job, start, buf + (start - offset),
					      end - start);
		if (ret)
			return ret;
	}

	/*
	 * If nothing needed a write, it may be that segment 0 gave every answer. Then make a
	 * change to test with, and take it back. Blanking a blank chip is not worth that.
	 */
	if (job.doubt != CAT24C208_DOUBT_POINTER || chip->pointer_works || !len ||
	    !memchr_inv(buf, buf[0], len))
		return 0;

	ret = cat24c208_segments_alike(chip);
	if (ret <= 0)
		return ret;

	flipped = ~buf[len - 1];

	return cat24c208_write_segment(chip, &job, offset + len - 1, &flipped, 1) ?:
	       cat24c208_write_segment(chip, &job, offset + len - 1, &buf[len - 1], 1);
}

/* The nvmem core leaves the ranges of in-kernel users unchecked. */
static bool cat24c208_in_range(struct cat24c208 *chip, unsigned int offset, size_t len)
{
	return offset <= chip->size && len <= chip->size - offset;
}

int cat24c208_read(struct cat24c208 *chip, unsigned int offset, void *buf, size_t len)
{
	int ret;

	if (!cat24c208_in_range(chip, offset, len))
		return -EINVAL;

	ret = cat24c208_begin(chip, CAT24C208_READ);
	if (ret)
		return ret;

	return cat24c208_end(chip, cat24c208_fetch(chip, offset, buf, len));
}

int cat24c208_write(struct cat24c208 *chip, unsigned int offset, const void *buf, size_t len)
{
	int ret;

	if (chip->read_only)
		return -EPERM;
	if (!cat24c208_in_range(chip, offset, len))
		return -EINVAL;

	ret = cat24c208_begin(chip, CAT24C208_WRITE);
	if (ret)
		return ret;

	return cat24c208_end(chip, __cat24c208_write(chip, offset, buf, len));
}
