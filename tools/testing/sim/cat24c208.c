// SPDX-License-Identifier: GPL-2.0-only
/*
 * The CAT24C208, from its datasheet. Its arbitration is in wire.c.
 */

#include <linux/bits.h>

#include "sim.h"

#define POINTER		0x30
#define CONFIG		0x31
#define MEMORY		0x50

#define NB		0x01
#define AB0		0x02
#define AB1		0x04
#define WE		0x08

#define to_cat(c)	container_of(c, struct sim_cat24c208, chip)

static unsigned int cat_active_bank(const struct sim_cat24c208 *cat)
{
	if (cat->config & NB)
		return 0;

	return cat->config & AB1 ? !!(cat->config & AB0) : cat->edid_sel;
}

/* The cell that a port's pointer and @word select, or -1 if there is none. */
static int cat_cell(const struct sim_cat24c208 *cat, enum sim_port port, u8 word)
{
	if (port == SIM_DSP)
		return cat->segment * 256 + word;
	if (cat->segment > 1 && cat->beyond_bank != SIM_BEYOND_ALIAS)
		return -1;

	return cat_active_bank(cat) * 512 + (cat->segment & 1) * 256 + word;
}

static bool cat_start(struct sim_chip *chip, enum sim_port port, u8 address, bool read)
{
	struct sim_cat24c208 *cat = to_cat(chip);

	/* Only a STOP begins a write; a repeated START abandons it. */
	cat->latched = 0;
	cat->received = 0;
	cat->address = address;
	if (!read && (address == POINTER || address == CONFIG))
		cat->command_writes++;

	return address == MEMORY || address == CONFIG || (address == POINTER && !read);
}

static bool cat_write(struct sim_chip *chip, enum sim_port port, u8 byte)
{
	struct sim_cat24c208 *cat = to_cat(chip);
	bool locked = port == SIM_DDC && !(cat->config & WE);
	u8 *counter = &cat->counter[port];
	bool first = !cat->received++;

	switch (cat->address) {
	case POINTER:
		if (port == SIM_DDC && byte & 2 && cat->beyond_bank == SIM_BEYOND_NACK)
			return false;
		cat->segment = byte & 3;
		cat->pointed = true;
		return true;
	case CONFIG:
		if (first)
			return true;
		if (locked && cat->locked_config)
			return !cat->locked_nacks;
		cat->latch[0] = byte;
		cat->latched = 1;
		return true;
	default:
		if (first) {
			*counter = byte;
			return true;
		}
		if (locked)
			return !cat->locked_nacks;
		cat->latch[*counter & 15] = byte;
		cat->latched |= BIT(*counter & 15);
		*counter = (*counter & 0xf0) | ((*counter + 1) & 15);
		return true;
	}
}

static u8 cat_read(struct sim_chip *chip, enum sim_port port)
{
	struct sim_cat24c208 *cat = to_cat(chip);
	int cell;

	if (cat->address == CONFIG) {
		if (cat->high_bits == SIM_HIGH_AS_WRITTEN)
			return cat->config;
		return cat->high_bits == SIM_HIGH_ONES ? cat->config | 0xf0 : cat->config & 0x0f;
	}

	cell = cat_cell(cat, port, cat->counter[port]++);
	/* The datasheet leaves open only where the DSP port goes on after a pointer. */
	if (!cat->counter[port] && cat->pointed && (port == SIM_DDC || cat->read_runs_on))
		cat->segment ^= 1;

	return cell < 0 ? 0xff : cat->memory[cell];
}

/* What the DDC port shows has changed; the source counts that if it was not told. */
static void cat_visible_change(struct sim_cat24c208 *cat)
{
	cat->chip.board->source.unannounced += cat->chip.board->source.hpd;
}

static void cat_program_config(struct sim_cat24c208 *cat)
{
	bool whole = sim_begin_cycle(&cat->chip, cat->instant_config ? 0 : cat->chip.cycle_us);
	unsigned int bank = cat_active_bank(cat);

	if (cat->drop_config)
		return;

	cat->config = whole ? cat->latch[0] : 0xff;
	if (bank != cat_active_bank(cat))
		cat_visible_change(cat);
}

static void cat_program_page(struct sim_cat24c208 *cat, enum sim_port port)
{
	int page = cat_cell(cat, port, cat->counter[port] & 0xf0);
	bool whole, changed = false;
	u8 value, stuck;
	int i;

	if (page < 0)
		return;

	whole = sim_begin_cycle(&cat->chip, cat->chip.cycle_us);
	for (i = 0; i < 16 && !cat->drop_data; i++) {
		if (!(cat->latched & BIT(i)))
			continue;

		stuck = page + i == cat->stuck_offset ? cat->stuck_mask : 0;
		value = ((whole ? cat->latch[i] : 0xff) & ~stuck) | (cat->memory[page + i] & stuck);
		changed |= value != cat->memory[page + i];
		cat->memory[page + i] = value;
	}
	if (changed && page / 512 == cat_active_bank(cat))
		cat_visible_change(cat);
}

static void cat_forget_transfer(struct sim_chip *chip)
{
	struct sim_cat24c208 *cat = to_cat(chip);

	cat->latched = 0;
	cat->segment = 0;
	cat->pointed = false;
}

static void cat_stop(struct sim_chip *chip, enum sim_port port)
{
	struct sim_cat24c208 *cat = to_cat(chip);

	if (cat->latched && cat->address == CONFIG)
		cat_program_config(cat);
	else if (cat->latched)
		cat_program_page(cat, port);
	cat_forget_transfer(chip);
}

const struct sim_chip_ops sim_cat24c208_ops = {
	.start = cat_start,
	.write = cat_write,
	.read = cat_read,
	.stop = cat_stop,
	.power_up = cat_forget_transfer,
};
