// SPDX-License-Identifier: GPL-2.0-only
#include "chip/bank.h"
#include "edid/edid.h"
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
		return hint("choose a bank with --bank lower or --bank upper");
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

int place_edid(const struct chip *chip, const struct image *memory, enum bank bank,
	       struct image *edid, size_t size)
{
	size_t room;

	edid->offset = bank_offset(chip, bank);
	if (chip_check_reach(chip, memory->size, edid->offset + size))
		return hint("with this adapter, use 'write%s%s'",
			    chip->device.ddc ? "" : " --bank lower",
			    size > SEGMENT_BYTES ? " --blocks 2" : "");

	room = room_before_cells(&chip->cells, edid->offset);
	if (size > room) {
		print_error("in %s, the EDID would overwrite the board's cell %s", bank_words(bank),
			    chip->cells.in_page[(edid->offset + room) / PAGE_BYTES]);
		if (room < EDID_BLOCK)
			return hint("use 'write --bank %s', or erase the cell through %s_bank",
				    bank_names[other_bank(bank)], bank_names[bank]);
		return hint("keep the first %zu bytes with --blocks %zu",
			    room - room % EDID_BLOCK, room / EDID_BLOCK);
	}
	keep_cells(&chip->cells, memory, edid);

	return 0;
}

void warn_of_other_data(const struct chip *chip, const struct image *memory, enum bank bank)
{
	struct image old = image_part(memory, bank_offset(chip, bank), BANK_BYTES);
	size_t at = edid_has_header(old.data, old.size) ? edid_length(old.data, old.size) : 0;

	for (; at < old.size; at += PAGE_BYTES) {
		if (!*chip->cells.in_page[(old.offset + at) / PAGE_BYTES] &&
		    !edid_is_blank(old.data + at, PAGE_BYTES)) {
			warn("this overwrites data that is no EDID, in %s at 0x%03zx",
			     bank_words(bank), at);
			return;
		}
	}
}

void warn_if_aliased(const struct image *image)
{
	if (looks_aliased(image))
		warn("the segments read alike, so the I2C adapter may be showing %s",
		     "segment 0, the first 256 bytes, in place of the others");
}

void warn_of_ddc_lock(const struct chip *chip)
{
	if (chip->device.ddc && chip->config & CONFIG_WE)
		warn("once the DDC port has locked itself, you may need the DSP port to unlock it");
}

void warn_unless_source_is_served(const struct backup *state)
{
	enum bank seen = config_bank(state->config);
	bool by_pin = seen == BANK_UNKNOWN && !state->ddc;

	for (enum bank bank = BANK_LOWER; bank <= BANK_UPPER; bank++) {
		struct image image = image_part(&state->memory, bank * BANK_BYTES, BANK_BYTES);
		enum edid_state found = edid_state(image.data, image.size);
		bool in_doubt = found == EDID_TRUNCATED && image.size < BANK_BYTES;

		/* What is out of reach may well be sound. The DDC port has one bank, at 0. */
		if (!image.size || in_doubt || found == EDID_VALID ||
		    !(state->ddc || by_pin || bank == seen))
			continue;
		warn("%s %s, so the source finds no sound EDID%s",
		     bank_words(state->ddc ? seen : bank), edid_state_words(found),
		     by_pin ? " if the pin picks that bank" : "");
	}
}

void warn_of_hazard(const struct plan *plan)
{
	if (plan->hazard)
		warn("this is not safe against a power cut, which could tear the EDID: %s",
		     plan->hazard);
}
