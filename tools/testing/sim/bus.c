// SPDX-License-Identifier: GPL-2.0-only
/*
 * The two I2C adapters: wire time, arbitration, and the ways of real controllers
 */

#include <linux/delay.h>
#include <linux/hrtimer.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/sched.h>

#include "sim.h"

#define SIM_BYTE_BITS	9	/* with its ACK; START and STOP take one each */

static void sim_sleep_until(ktime_t time)
{
	while (ktime_before(ktime_get(), time)) {
		set_current_state(TASK_UNINTERRUPTIBLE);
		schedule_hrtimeout(&time, HRTIMER_MODE_ABS);
	}
}

static void sim_clock(struct sim_bus *bus, unsigned int bits)
{
	bus->bits += bits;
	bus->board->now = ktime_add_ns(bus->board->now, bits * 1000000 / bus->khz);
}

/* Clock out one of the master's bytes. Return whether it arrives. */
static bool sim_send(struct sim_bus *bus)
{
	sim_clock(bus, SIM_BYTE_BITS);

	return !bus->nack_byte || --bus->nack_byte;
}

static struct sim_chip *sim_start(struct sim_bus *bus, const struct i2c_msg *msg)
{
	struct sim_board *board = bus->board;
	struct sim_chip *chip, *selected = NULL;
	unsigned int i;
	u8 address;

	sim_clock(bus, 1);
	/* No chip answers to 0xff. */
	address = sim_send(bus) ? msg->addr : 0xff;
	for (i = 0; i < SIM_CHIPS; i++) {
		chip = board->chips[i];
		if (chip->alive && !ktime_before(board->now, chip->deaf_until) &&
		    chip->ops->start(chip, bus->port, selected ? 0xff : address,
				     msg->flags & I2C_M_RD))
			selected = chip;
	}

	return selected;
}

static void sim_stop(struct sim_bus *bus)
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
	board->holder = bus->port;
	board->held_until = ktime_add_ms(board->now, board->eeprom.hold_ms);
}

static bool sim_message(struct sim_bus *bus, struct i2c_msg *msg)
{
	struct sim_chip *chip = sim_start(bus, msg);
	unsigned int i;

	if (!chip)
		return false;

	for (i = 0; i < msg->len; i++) {
		if (msg->flags & I2C_M_RD) {
			sim_clock(bus, SIM_BYTE_BITS);
			msg->buf[i] = chip->ops->read(chip, bus->port);
		} else if (!sim_send(bus) || !chip->ops->write(chip, bus->port, msg->buf[i])) {
			return false;
		}
	}

	return true;
}

/* Wait, as an adapter does, for the CAT24C208 to let go of this port's clock. */
static int sim_wait_for_clock(struct sim_bus *bus)
{
	ktime_t give_up = ktime_add_ms(ktime_get(), bus->timeout_ms);
	struct sim_board *board = bus->board;
	ktime_t free_at;

	for (;;) {
		board->now = ktime_get();
		if (bus->clock_stuck)
			free_at = KTIME_MAX;
		else if (board->eeprom.chip.alive && board->holder != bus->port)
			free_at = board->held_until;
		else
			free_at = 0;

		if (!ktime_before(board->now, free_at))
			return 0;
		if (!ktime_before(board->now, give_up))
			return -ETIMEDOUT;

		mutex_unlock(&board->lock);
		sim_sleep_until(min(free_at, give_up));
		mutex_lock(&board->lock);
	}
}

static int sim_refusal(struct sim_bus *bus, const struct i2c_msg *msgs, int num)
{
	int i;

	for (i = 1; i < num; i++) {
		if (bus->readdress_errno && msgs[i].addr != msgs[0].addr)
			return -bus->readdress_errno;
		if (bus->read_last_only && msgs[i - 1].flags & I2C_M_RD)
			return -EOPNOTSUPP;
	}

	return 0;
}

static int sim_run(struct sim_bus *bus, struct i2c_msg *msgs, int num)
{
	bool stop_between = bus->stop_between || bus->quirk_flags & I2C_AQ_NO_REP_START;
	bool acked = true;
	int i, ret;

	ret = sim_refusal(bus, msgs, num) ?: sim_wait_for_clock(bus);
	if (ret)
		return ret;

	bus->transfers++;
	for (i = 0; i < num && acked; i++) {
		if (i && stop_between)
			sim_stop(bus);
		acked = sim_message(bus, &msgs[i]);
	}
	sim_stop(bus);
	sim_sleep_until(bus->board->now);

	return acked ? num : -bus->nack_errno;
}

static int sim_transfer(struct sim_bus *bus, struct i2c_msg *msgs, int num)
{
	u32 late_ms = 0;
	int ret;

	mutex_lock(&bus->board->lock);
	ret = sim_run(bus, msgs, num);
	if (ret < 0)
		swap(late_ms, bus->late_ms);
	mutex_unlock(&bus->board->lock);

	if (late_ms)
		msleep(late_ms);

	return ret;
}

static int sim_i2c_xfer(struct i2c_adapter *adapter, struct i2c_msg *msgs, int num)
{
	struct sim_bus *bus = i2c_get_adapdata(adapter);

	return bus->smbus_only ? -EOPNOTSUPP : sim_transfer(bus, msgs, num);
}

/* On a full I2C bus this declines, and the core builds the messages. */
static int sim_smbus_xfer(struct i2c_adapter *adapter, u16 address, unsigned short flags,
			  char dir, u8 command, int size, union i2c_smbus_data *data)
{
	struct sim_bus *bus = i2c_get_adapdata(adapter);
	u8 out[1 + I2C_SMBUS_BLOCK_MAX] = { command };
	struct i2c_msg msgs[] = {
		{ .addr = address, .buf = out, .len = 1 },
		{ .addr = address, .flags = I2C_M_RD },
	};
	int ret;

	if (bus->smbus_only && size == I2C_SMBUS_BYTE_DATA) {
		msgs[1].buf = &data->byte;
		msgs[1].len = 1;
	} else if (bus->smbus_only == SIM_SMBUS_BLOCK && size == I2C_SMBUS_I2C_BLOCK_DATA) {
		msgs[1].buf = data->block + 1;
		msgs[1].len = min_t(u8, data->block[0], I2C_SMBUS_BLOCK_MAX);
	} else {
		return -EOPNOTSUPP;
	}

	if (dir == I2C_SMBUS_WRITE) {
		memcpy(out + 1, msgs[1].buf, msgs[1].len);
		msgs[0].len += msgs[1].len;
	}
	ret = sim_transfer(bus, msgs, dir == I2C_SMBUS_WRITE ? 1 : 2);

	return min(ret, 0);
}

static u32 sim_functionality(struct i2c_adapter *adapter)
{
	struct sim_bus *bus = i2c_get_adapdata(adapter);

	switch (bus->smbus_only) {
	case SIM_SMBUS_BLOCK:
		return I2C_FUNC_SMBUS_BYTE_DATA | I2C_FUNC_SMBUS_I2C_BLOCK;
	case SIM_SMBUS_BYTE:
		return I2C_FUNC_SMBUS_BYTE_DATA;
	default:
		return I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
	}
}

static const struct i2c_algorithm sim_algorithm = {
	.master_xfer = sim_i2c_xfer,
	.smbus_xfer = sim_smbus_xfer,
	.functionality = sim_functionality,
};

/* Declare the quirks that the controls ask for; the I2C core enforces them. */
void sim_bus_settle(struct sim_bus *bus)
{
	bool any = bus->quirk_flags || bus->max_msgs || bus->max_read || bus->max_write;

	bus->quirks.flags = bus->quirk_flags;
	bus->quirks.max_num_msgs = bus->max_msgs;
	bus->quirks.max_read_len = bus->max_read;
	bus->quirks.max_write_len = bus->max_write;
	bus->quirks.max_comb_1st_msg_len = bus->max_write;
	bus->quirks.max_comb_2nd_msg_len = bus->max_read;
	bus->adapter.quirks = any ? &bus->quirks : NULL;
	bus->number = bus->adapter.nr;
}

static void sim_put_node(void *node)
{
	of_node_put(node);
}

int sim_bus_add(struct sim_board *board, enum sim_port port)
{
	const char *name = port == SIM_DSP ? "dsp" : "ddc";
	struct sim_bus *bus = &board->buses[port];
	struct i2c_adapter *adapter = &bus->adapter;
	char node_name[sizeof("i2c-dsp")];
	struct device_node *node;
	int ret;

	bus->board = board;
	bus->port = port;
	adapter->owner = THIS_MODULE;
	adapter->algo = &sim_algorithm;
	adapter->dev.parent = board->dev;
	snprintf(adapter->name, sizeof(adapter->name), "displaysim %s", name);
	i2c_set_adapdata(adapter, bus);

	snprintf(node_name, sizeof(node_name), "i2c-%s", name);
	node = of_get_child_by_name(board->dev->of_node, node_name);
	device_set_node(&adapter->dev, of_fwnode_handle(node));
	ret = devm_add_action_or_reset(board->dev, sim_put_node, node);
	if (ret)
		return ret;

	ret = devm_i2c_add_adapter(board->dev, adapter);
	bus->number = adapter->nr;

	return ret;
}
