/* SPDX-License-Identifier: GPL-2.0-only */
/* What the commands that work on a bank share. These say why when they return -1. */
#ifndef BANK_H
#define BANK_H

#include "chip/chip.h"
#include "chip/plan.h"

/* Set @bank to @wanted, or to the one that the source sees, if this port reaches it. */
int choose_bank(const struct chip *chip, enum bank wanted, enum bank *bank);

/* Read as much of @bank as the adapter reaches, which must be @needed bytes at least. */
int read_bank(const struct chip *chip, enum bank bank, size_t needed, struct image *image);

/* Fails unless @found begins with @size bytes of @wanted; @what names @found. */
int compare(const char *what, const struct image *found, const struct image *wanted, size_t size);

/* Put @edid at @bank's offset and around the board's cells, if its @size bytes can go there. */
int place_edid(const struct chip *chip, const struct image *memory, enum bank bank,
	       struct image *edid, size_t size);

/* For a bank that the user did not name, and may not know the use of. */
void warn_of_other_data(const struct chip *chip, const struct image *memory, enum bank bank);

/* For the end of each command that changes the chip. */
void warn_unless_source_is_served(const struct backup *state);

void warn_of_hazard(const struct plan *plan);
void warn_if_aliased(const struct image *image);
void warn_of_ddc_lock(const struct chip *chip);

#endif
