// SPDX-License-Identifier: GPL-2.0-only
/*
 * A RAM module's SPD EEPROM, for the wrong bus. It shares the CAT24C208's addresses, but
 * takes a write to 0x30 or 0x31 as the command to protect itself for good.
 */

#include "sim.h"

#define MEMORY		0x50

#define to_spd(c)	container_of(c, struct sim_spd, chip)

static bool spd_start(struct sim_chip *chip, enum sim_port port, u8 address, bool read)
{
	struct sim_spd *spd = to_spd(chip);
	bool command = address == 0x30 || address == 0x31;

	if (port != SIM_DSP)
		return false;

	spd->address = address;
	spd->received = 0;
	if (command && !read) {
		spd->writes++;
		spd->protected |= spd->commands;
	}

	return address == MEMORY || (command && spd->commands);
}

static bool spd_write(struct sim_chip *chip, enum sim_port port, u8 byte)
{
	struct sim_spd *spd = to_spd(chip);

	if (spd->address != MEMORY)
		return true;

	if (!spd->received++) {
		spd->counter = byte;
		return true;
	}

	spd->writes++;
	if (!spd->protected)
		spd->memory[spd->counter++] = byte;

	return !spd->protected;
}

static u8 spd_read(struct sim_chip *chip, enum sim_port port)
{
	struct sim_spd *spd = to_spd(chip);

	return spd->address == MEMORY ? spd->memory[spd->counter++] : 0xff;
}

static void spd_stop(struct sim_chip *chip, enum sim_port port)
{
	to_spd(chip)->address = 0;
}

static void spd_power_up(struct sim_chip *chip)
{
	to_spd(chip)->counter = 0;
}

const struct sim_chip_ops sim_spd_ops = {
	.start = spd_start,
	.write = spd_write,
	.read = spd_read,
	.stop = spd_stop,
	.power_up = spd_power_up,
};
