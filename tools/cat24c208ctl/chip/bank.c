// SPDX-License-Identifier: GPL-2.0-only
#include "chip/bank.h"
#include "chip/plan.h"
#include "message.h"

int choose_bank(const struct chip *chip, enum bank wanted, enum bank *bank)
{
	*bank = wanted == BANK_UNKNOWN ? chip->active : wanted;

	if (chip->device.ddc && *bank != chip->active) {
		print_error("the DDC port reaches only the active bank, which is %s",
			    bank_names[chip->active]);
		return hint("leave out --bank, run 'select %s' first, or use the DSP port",
			    bank_names[wanted]);
	}
	if (!chip->device.ddc && *bank == BANK_UNKNOWN) {
		print_error("the EDID_SEL pin picks the bank, and its level is not known");
		return hint("choose one with --bank lower or --bank upper");
	}

	return 0;
}

int read_bank(const struct chip *chip, enum bank bank, size_t needed, struct image *image)
{
	image->offset = bank_offset(chip, bank);
	image->size = BANK_BYTES;

	return chip_read(chip, image, needed);
}

int compare(const char *what, const struct image *found, const struct image *wanted, size_t size)
{
	size_t count = 0, first = 0;

	for (size_t i = 0; i < size; i++)
		if (found->data[i] != wanted->data[i] && !count++)
			first = i;
	if (!count)
		return 0;

	return fail("%s differs in %zu of %zu bytes, first at offset 0x%03zx: 0x%02x, not 0x%02x",
		    what, count, size, first, found->data[first], wanted->data[first]);
}

void warn_if_aliased(const struct image *image)
{
	if (looks_aliased(image))
		warn("the segments read alike: the adapter may be showing segment 0 for each");
}

void warn_of_ddc_lock(const struct chip *chip)
{
	if (chip->device.ddc && chip->config & CONFIG_WE)
		warn("a lock from the DDC port may not be undone from there, only on the DSP port");
}
