// SPDX-License-Identifier: GPL-2.0-only
/*
 * The kernel's own i2c-gpio, i2c-mux-gpio and i2c-tiny-usb, stacked on a port's lines on request
 */

#include <linux/delay.h>
#include <linux/gpio/machine.h>
#include <linux/i2c-algo-bit.h>
#include <linux/kmod.h>
#include <linux/platform_data/i2c-gpio.h>
#include <linux/platform_data/i2c-mux-gpio.h>
#include <linux/platform_device.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "sim.h"

#define SIM_BUSES_A_LAYER	100
#define SIM_I2C_GPIO_TIMEOUT_MS	100	/* that driver's default */
#define SIM_TINY_USB_KHZ	50	/* what that driver's default comes to */
#define SIM_USB_WAIT_MS		10000
#define SIM_USB_POLL_MS		50

static DEFINE_MUTEX(sim_stack_lock);

static int sim_stack_bus_number(const struct sim_bus *bus, enum sim_adapter layer)
{
	return bus->own.nr + layer * SIM_BUSES_A_LAYER;
}

static enum sim_adapter sim_stack_below(enum sim_adapter layer)
{
	return layer == SIM_I2C_MUX_GPIO ? SIM_I2C_GPIO : SIM_OWN;
}

static int sim_stack_match_usb(struct device *dev, void *number)
{
	struct i2c_adapter *adapter = i2c_verify_adapter(dev);

	if (!adapter || !strstarts(adapter->name, "i2c-tiny-usb"))
		return 0;

	*(u32 *)number = adapter->nr;

	return 1;
}

/* The USB core takes its time to notice a plug, and the bus then gets any free number. */
static int sim_stack_await_usb(struct sim_bus *bus, bool plugged)
{
	for (int ms = 0; ms < SIM_USB_WAIT_MS; ms += SIM_USB_POLL_MS) {
		msleep(SIM_USB_POLL_MS);
		if (i2c_for_each_dev(&bus->number, sim_stack_match_usb) == plugged)
			return 0;
	}

	return -ETIMEDOUT;
}

/* Make a device for @driver, with the port's lines at hand while it is probed. */
static int sim_stack_push(struct sim_bus *bus, enum sim_adapter layer, const char *driver,
			  const void *data, size_t size)
{
	static const char * const names[SIM_BUS_LINES] = { "sda", "scl", "mux" };
	int i, id = sim_stack_bus_number(bus, layer);
	struct gpiod_lookup_table *table;
	struct platform_device *pdev;
	char name[32];

	table = kzalloc(struct_size(table, table, SIM_BUS_LINES + 1), GFP_KERNEL);
	if (!table)
		return -ENOMEM;

	snprintf(name, sizeof(name), "%s.%d", driver, id);
	table->dev_id = name;
	for (i = 0; i < SIM_BUS_LINES; i++)
		table->table[i] = GPIO_LOOKUP(bus->board->gpio.label,
					      SIM_LINE_BUSES + bus->port * SIM_BUS_LINES + i,
					      names[i], GPIO_ACTIVE_HIGH);

	request_module("%s", driver);
	gpiod_add_lookup_table(table);
	pdev = platform_device_register_data(bus->board->dev, driver, id, data, size);
	gpiod_remove_lookup_table(table);
	kfree(table);
	if (IS_ERR(pdev))
		return PTR_ERR(pdev);

	if (!pdev->dev.driver) {
		platform_device_unregister(pdev);
		return -ENODEV;
	}
	bus->layers[layer] = pdev;
	bus->stacked = layer;
	bus->number = id;

	return 0;
}

static int sim_stack_pop(struct sim_bus *bus)
{
	enum sim_adapter layer = bus->stacked;
	int ret;

	platform_device_unregister(bus->layers[layer]);
	ret = layer == SIM_I2C_TINY_USB ? sim_stack_await_usb(bus, false) : 0;
	bus->stacked = sim_stack_below(layer);
	bus->number = sim_stack_bus_number(bus, bus->stacked);
	/* A master that gave up on a held clock has left its transfer open. */
	bus->lines = (struct sim_lines){ };

	return ret;
}

static int sim_stack_grow(struct sim_bus *bus)
{
	static const unsigned int open = 1;
	const struct i2c_gpio_platform_data gpio = {
		.sda_is_open_drain = true,
		.scl_is_open_drain = true,
	};
	const struct i2c_mux_gpio_platform_data mux = {
		.parent = sim_stack_bus_number(bus, SIM_I2C_GPIO),
		.base_nr = sim_stack_bus_number(bus, SIM_I2C_MUX_GPIO),
		.values = &open,
		.n_values = 1,
	};

	if (bus->adapter == SIM_I2C_TINY_USB) {
		bus->khz = SIM_TINY_USB_KHZ;
		return sim_stack_push(bus, SIM_I2C_TINY_USB, "displaysim-usb", NULL, 0) ?:
		       sim_stack_await_usb(bus, true);
	}
	if (bus->stacked)
		return sim_stack_push(bus, SIM_I2C_MUX_GPIO, "i2c-mux-gpio", &mux, sizeof(mux));

	bus->timeout_ms = SIM_I2C_GPIO_TIMEOUT_MS;

	return sim_stack_push(bus, SIM_I2C_GPIO, "i2c-gpio", &gpio, sizeof(gpio));
}

/* Busy-waiting is slow to emulate, so the wire keeps the time and i2c-gpio does not. */
static void sim_stack_tune(struct sim_bus *bus)
{
	struct i2c_adapter *adapter = i2c_get_adapter(sim_stack_bus_number(bus, SIM_I2C_GPIO));
	struct i2c_algo_bit_data *bits;

	if (!adapter)
		return;

	bits = adapter->algo_data;
	bits->udelay = 0;
	bits->timeout = msecs_to_jiffies(bus->timeout_ms);
	i2c_put_adapter(adapter);
}

/* Act on the controls. The drivers use the lines, so the board must not be locked. */
int sim_stack_settle(struct sim_bus *bus)
{
	int ret = 0;

	guard(mutex)(&sim_stack_lock);
	while (bus->stacked != bus->adapter && !ret) {
		if (bus->stacked && bus->stacked != sim_stack_below(bus->adapter))
			ret = sim_stack_pop(bus);
		else
			ret = sim_stack_grow(bus);
	}

	bus->adapter = bus->stacked;
	if (bus->stacked)
		sim_stack_tune(bus);

	return ret;
}

void sim_stack_remove(void *data)
{
	struct sim_board *board = data;
	struct sim_bus *bus;

	for (bus = board->buses; bus < board->buses + SIM_PORTS; bus++) {
		bus->adapter = SIM_OWN;
		sim_stack_settle(bus);
	}
}
