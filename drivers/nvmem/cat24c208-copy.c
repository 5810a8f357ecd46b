// SPDX-License-Identifier: GPL-2.0-only
/*
 * CAT24C208: the driver's copy of what it last read, for when the source keeps the chip busy
 */

#include <linux/bitmap.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "cat24c208.h"

bool cat24c208_copy_has(const struct cat24c208_copy *copy, unsigned int offset, unsigned int len)
{
	unsigned int end = DIV_ROUND_UP(offset + len, CAT24C208_PAGE_SIZE);

	return find_next_zero_bit(copy->known, end, offset / CAT24C208_PAGE_SIZE) == end;
}

void cat24c208_remember(struct cat24c208_copy *copy, unsigned int offset, const u8 *buf,
			unsigned int len)
{
	unsigned int first = DIV_ROUND_UP(offset, CAT24C208_PAGE_SIZE);
	unsigned int end = (offset + len) / CAT24C208_PAGE_SIZE;

	memcpy(copy->memory + offset, buf, len);
	if (first < end)
		bitmap_set(copy->known, first, end - first);
}

/* Whole pages, since a power cut in a page's cycle can tear all of it. */
void cat24c208_forget(struct cat24c208_copy *copy, unsigned int offset, unsigned int len)
{
	unsigned int first = offset / CAT24C208_PAGE_SIZE;

	bitmap_clear(copy->known, first, DIV_ROUND_UP(offset + len, CAT24C208_PAGE_SIZE) - first);
}

void cat24c208_remember_config(struct cat24c208_copy *copy, u8 config)
{
	/* Until this lock, the source could write behind our back. */
	if (copy->config & ~config & CAT24C208_CONFIG_WE)
		cat24c208_forget(copy, 0, CAT24C208_SIZE);

	copy->config = config;
	copy->config_known = true;
}

/* @config is about to be written, and may or may not arrive. */
void cat24c208_forget_config(struct cat24c208_copy *copy, u8 config)
{
	copy->config |= config & CAT24C208_CONFIG_WE;
	copy->config_known = false;
}

/* The length of the first unknown stretch within one segment, or 0. It begins at @offset. */
unsigned int cat24c208_copy_gap(const struct cat24c208_copy *copy, unsigned int *offset)
{
	unsigned int first = find_first_zero_bit(copy->known, CAT24C208_PAGES);
	unsigned int end = find_next_bit(copy->known, CAT24C208_PAGES, first);

	*offset = first * CAT24C208_PAGE_SIZE;

	return min(end * CAT24C208_PAGE_SIZE, round_up(*offset + 1, CAT24C208_SEGMENT_SIZE)) -
	       *offset;
}
