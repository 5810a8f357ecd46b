// SPDX-License-Identifier: GPL-2.0-only
/*
 * CAT24C208: the driver's nvmem cells, and respecting those of the firmware
 */

#include <linux/device.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/nvmem-consumer.h>
#include <linux/nvmem-provider.h>
#include <linux/of.h>
#include <linux/string.h>

#include "cat24c208.h"

static const struct nvmem_cell_info cat24c208_cells[CAT24C208_BUILTIN_CELLS] = {
	{ .name = "lower-bank", .offset = 0x000, .bytes = CAT24C208_BANK_SIZE },
	{ .name = "upper-bank", .offset = 0x200, .bytes = CAT24C208_BANK_SIZE },
	{ .name = "segment0", .offset = 0x000, .bytes = CAT24C208_SEGMENT_SIZE },
	{ .name = "segment1", .offset = 0x100, .bytes = CAT24C208_SEGMENT_SIZE },
	{ .name = "segment2", .offset = 0x200, .bytes = CAT24C208_SEGMENT_SIZE },
	{ .name = "segment3", .offset = 0x300, .bytes = CAT24C208_SEGMENT_SIZE },
};

/* Fill @cells with those whose names the firmware has left free, and return their number. */
int cat24c208_builtin_cells(struct cat24c208 *chip, struct nvmem_cell_info *cells)
{
	struct device_node *layout, *namesake;
	int i, count = 0;

	layout = of_get_child_by_name(dev_of_node(chip->dev), "nvmem-layout");
	for (i = 0; i < CAT24C208_BUILTIN_CELLS; i++) {
		namesake = of_get_child_by_name(layout, cat24c208_cells[i].name);
		if (!namesake)
			cells[count++] = cat24c208_cells[i];
		of_node_put(namesake);
	}
	of_node_put(layout);

	return count;
}

static int cat24c208_keep_cell(struct cat24c208 *chip, struct device_node *cell, unsigned int base,
			       u8 *bank, unsigned int len)
{
	u8 old[CAT24C208_BANK_SIZE];
	unsigned int start, end;
	u32 reg[2];
	int ret;

	if (of_property_read_u32_array(cell, "reg", reg, ARRAY_SIZE(reg)))
		return 0;

	start = clamp_t(u64, reg[0], base, base + CAT24C208_BANK_SIZE) - base;
	end = clamp_t(u64, (u64)reg[0] + reg[1], base, base + CAT24C208_BANK_SIZE) - base;
	if (start == end)
		return 0;

	/* Its pages are left alone altogether, or a power cut in their cycle could tear it. */
	if (start >= len) {
		start = round_down(start, CAT24C208_PAGE_SIZE);
		end = round_up(end, CAT24C208_PAGE_SIZE);

		return cat24c208_fetch(chip, base + start, bank + start, end - start);
	}

	/* Every EDID covers the first block: a cell there is a field of it, or is still unused. */
	if (start < EDID_BLOCK) {
		ret = cat24c208_fetch(chip, base, old, round_up(end, CAT24C208_PAGE_SIZE));
		if (ret || cat24c208_has_header(old) || !memchr_inv(old + start, 0xff, end - start))
			return ret;
	}

	dev_err_ratelimited(chip->dev, "EDID refused: it would overwrite the cell %pOFP\n", cell);

	return -EBUSY;
}

/*
 * @bank, with an EDID of @len bytes, is to be written at @base. Copy the board's own data
 * into it, or return -EBUSY if the EDID is in their way.
 */
int cat24c208_keep_cells(struct cat24c208 *chip, unsigned int base, u8 *bank, unsigned int len)
{
	struct device_node *child, *cell;
	int ret = 0;

	/* A child is the layout or, in older trees, a cell itself. */
	for_each_child_of_node(dev_of_node(chip->dev), child) {
		ret = ret ?: cat24c208_keep_cell(chip, child, base, bank, len);
		for_each_child_of_node(child, cell)
			ret = ret ?: cat24c208_keep_cell(chip, cell, base, bank, len);
	}

	return ret;
}
