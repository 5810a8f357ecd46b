// SPDX-License-Identifier: GPL-2.0-only
/*
 * The board's GPIO lines
 */

#include <linux/bitops.h>
#include <linux/device.h>
#include <linux/module.h>

#include "sim.h"

/* The port that @line belongs to, if any; @line then becomes its number within the port. */
static struct sim_bus *sim_line_bus(struct sim_board *board, unsigned int *line)
{
	unsigned int port = (*line - SIM_LINE_BUSES) / SIM_BUS_LINES;

	if (port >= SIM_PORTS)
		return NULL;

	*line = (*line - SIM_LINE_BUSES) % SIM_BUS_LINES;

	return &board->buses[port];
}

static int sim_line_output(struct gpio_chip *gpio, unsigned int line, int value)
{
	struct sim_board *board = gpiochip_get_data(gpio);
	struct sim_bus *bus = sim_line_bus(board, &line);
	unsigned int i;

	if (bus) {
		sim_lines_set(bus, line, value);
		return 0;
	}

	/* The cable drives these pins; an output here would fight it. */
	if (WARN_ON(line == SIM_LINE_EDID_SEL || line == SIM_LINE_SOURCE_HPD))
		return -EPERM;

	guard(mutex)(&board->lock);
	__assign_bit(line, &board->lines, value);
	if (line == SIM_LINE_HPD)
		sim_source_set_hpd(board, value);
	if (line == SIM_LINE_EEPROM_POWER)
		board->eeprom.chip.unsupplied = !value;
	for (i = 0; line == SIM_LINE_GAMMA_POWER && i < SIM_GAMMAS; i++)
		board->gammas[i].chip.unsupplied = !value;
	sim_settle(board);

	return 0;
}

static void sim_line_set(struct gpio_chip *gpio, unsigned int line, int value)
{
	sim_line_output(gpio, line, value);
}

static int sim_line_input(struct gpio_chip *gpio, unsigned int line)
{
	struct sim_board *board = gpiochip_get_data(gpio);
	struct sim_bus *bus = sim_line_bus(board, &line);

	/* This is how gpiolib lets go of an open-drain line. */
	if (bus)
		sim_lines_set(bus, line, true);
	else if (line == SIM_LINE_SOURCE_HPD)
		board->source.replaced = true;

	return 0;
}

static int sim_line_get(struct gpio_chip *gpio, unsigned int line)
{
	struct sim_board *board = gpiochip_get_data(gpio);
	struct sim_bus *bus = sim_line_bus(board, &line);

	if (bus)
		return sim_lines_get(bus, line);
	if (line == SIM_LINE_SOURCE_HPD)
		return board->source.hpd;

	return line == SIM_LINE_EDID_SEL ? board->eeprom.edid_sel : test_bit(line, &board->lines);
}

int sim_pins_add(struct sim_board *board)
{
	struct gpio_chip *gpio = &board->gpio;

	gpio->label = dev_name(board->dev);
	gpio->parent = board->dev;
	gpio->owner = THIS_MODULE;
	gpio->base = -1;
	gpio->ngpio = SIM_LINES;
	gpio->can_sleep = true;
	gpio->direction_input = sim_line_input;
	gpio->direction_output = sim_line_output;
	gpio->get = sim_line_get;
	/* Newer kernels want a result from this one too. */
	gpio->set = __builtin_choose_expr(__same_type(gpio->set, &sim_line_output),
					  sim_line_output, sim_line_set);

	return devm_gpiochip_add_data(board->dev, gpio, board);
}
