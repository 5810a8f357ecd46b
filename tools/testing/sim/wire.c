// SPDX-License-Identifier: GPL-2.0-only
/*
 * A port's wire, whoever drives it: STARTs, bytes and STOPs, their time, and the arbitration
 */

#include <linux/hrtimer.h>
#include <linux/sched.h>

#include "sim.h"

#define SIM_BYTE_BITS	9	/* with its ACK; START and STOP take one each */
#define SIM_NOBODY	0xff	/* an address that no chip has */

void sim_sleep_until(ktime_t time)
{
	while (ktime_before(ktime_get(), time)) {
		set_current_state(TASK_UNINTERRUPTIBLE);
		schedule_hrtimeout(&time, HRTIMER_MODE_ABS);
	}
}

/* When the CAT24C208 lets go of this port's clock, if the other port stays idle. */
ktime_t sim_wire_free_at(struct sim_bus *bus)
{
	struct sim_board *board = bus->board;

	if (bus->clock_stuck)
		return KTIME_MAX;
	if (!board->eeprom.chip.alive || board->holder == bus->port)
		return 0;
	if (board->buses[board->holder].lines.busy)
		return max(board->held_until, ktime_add_ms(ktime_get(), 1));

	return board->held_until;
}

static void sim_clock(struct sim_bus *bus, unsigned int bits)
{
	struct sim_board *board = bus->board;

	bus->bits += bits;
	board->now = ktime_add_ns(board->now, bits * 1000000 / bus->khz);
	if (!bus->heard)
		return;

	board->holder = bus->port;
	board->held_until = ktime_add_ms(board->now, board->eeprom.hold_ms);
}

/* Clock out one of the master's bytes. Return whether it arrives. */
static bool sim_send(struct sim_bus *bus)
{
	sim_clock(bus, SIM_BYTE_BITS);

	return !bus->nack_byte || --bus->nack_byte;
}

/* A START, or a repeated one, and its address. Return whether that is acknowledged. */
bool sim_wire_start(struct sim_bus *bus, u8 address, bool read)
{
	struct sim_board *board = bus->board;
	struct sim_chip *chip;
	unsigned int i;

	bus->heard = board->eeprom.hears_others || address == 0x50 || (address & ~1) == 0x30;
	sim_clock(bus, 1);
	if (!sim_send(bus))
		address = SIM_NOBODY;

	bus->selected = NULL;
	for (i = 0; i < SIM_CHIPS; i++) {
		chip = board->chips[i];
		if (chip->alive && !ktime_before(board->now, chip->deaf_until) &&
		    chip->ops->start(chip, bus->port, bus->selected ? SIM_NOBODY : address, read))
			bus->selected = chip;
	}
	bus->failed_polls += !bus->selected;

	return bus->selected;
}

/* After a NACK, nobody listens until the next START. */
bool sim_wire_write(struct sim_bus *bus, u8 byte)
{
	struct sim_chip *chip = bus->selected;

	if (!sim_send(bus) || !chip || !chip->alive || !chip->ops->write(chip, bus->port, byte))
		bus->selected = NULL;

	return bus->selected;
}

u8 sim_wire_read(struct sim_bus *bus)
{
	struct sim_chip *chip = bus->selected;

	sim_clock(bus, SIM_BYTE_BITS);

	return chip && chip->alive ? chip->ops->read(chip, bus->port) : 0xff;
}

void sim_wire_stop(struct sim_bus *bus)
{
	struct sim_board *board = bus->board;
	struct sim_chip *chip;
	unsigned int i;

	sim_clock(bus, 1);
	for (i = 0; i < SIM_CHIPS; i++) {
		chip = board->chips[i];
		if (chip->alive)
			chip->ops->stop(chip, bus->port);
		sim_settle_power(chip);
	}
	bus->last_stop = board->now;
}
