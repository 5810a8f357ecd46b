/* SPDX-License-Identifier: GPL-2.0-only */
/* The board's own data: nvmem cells that the device tree declares outside the EDID. */
#ifndef CELLS_H
#define CELLS_H

#include "chip/devices.h"
#include "chip/geometry.h"

/* The name of a cell that touches each page, or "". A power cut can tear all of a page. */
struct cells {
	char in_page[CHIP_BYTES / PAGE_BYTES][64];
};

/* By the driver's rule, and in as much of the chip as @memory has. */
void find_cells(const struct device *device, const struct image *memory, struct cells *cells);

/* How many bytes of the bank at @offset come before a cell's page. */
size_t room_before_cells(const struct cells *cells, size_t offset);

/* Give @image what @memory has in the cells' pages. */
void keep_cells(const struct cells *cells, const struct image *memory, struct image *image);

#endif
