// SPDX-License-Identifier: GPL-2.0-only
/*
 * The board's own two I2C adapters, which take on the ways of real controllers
 */

#include <linux/delay.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/sched/signal.h>

#include "sim.h"

static bool sim_message(struct sim_bus *bus, struct i2c_msg *msg, bool deliver)
{
	unsigned int i;
	u8 byte;

	if (!sim_wire_start(bus, msg->addr, msg->flags & I2C_M_RD) && !bus->ignores_nacks)
		return false;

	for (i = 0; i < msg->len; i++) {
		if (msg->flags & I2C_M_RD) {
			byte = sim_wire_read(bus);
			if (deliver)
				msg->buf[i] = byte;
		} else if (!sim_wire_write(bus, msg->buf[i]) && !bus->ignores_nacks) {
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
		free_at = sim_wire_free_at(bus);
		if (!ktime_before(board->now, free_at))
			return 0;
		/* Such an adapter sends its address to chips that get no clock. */
		if (bus->quirk_flags & I2C_AQ_NO_CLK_STRETCH)
			return -bus->nack_errno;
		if (!ktime_before(board->now, give_up))
			return -ETIMEDOUT;

		mutex_unlock(&board->lock);
		sim_sleep_until(min(free_at, give_up));
		mutex_lock(&board->lock);
	}
}

/* The error, if the adapter refuses a message; @num becomes the count of those before it. */
static int sim_refusal(struct sim_bus *bus, const struct i2c_msg *msgs, int *num)
{
	int i, ret = 0;

	for (i = 1; i < *num; i++) {
		if (bus->readdress_errno && msgs[i].addr != msgs[0].addr)
			ret = -bus->readdress_errno;
		else if (bus->read_last_only && msgs[i - 1].flags & I2C_M_RD)
			ret = -EOPNOTSUPP;
		else
			continue;

		bus->refusals++;
		*num = i;
	}

	return ret;
}

/* hid-cp2112 has sent the transfer when it finds the signal, in its wait for the outcome. */
static int sim_interruption(struct sim_bus *bus)
{
	return bus->interruptible && signal_pending(current) ? -ERESTARTSYS : 0;
}

/* The error that this transfer is to return, whatever the chips say. */
static int sim_failure(struct sim_bus *bus, const struct i2c_msg *last)
{
	unsigned int written = last->flags & I2C_M_RD ? 0 : last->len;

	if (!bus->fail_count || written < max(bus->fail_min_len, bus->fail_writes_only))
		return 0;
	if (bus->fail_after) {
		bus->fail_after--;
		return 0;
	}
	bus->fail_count--;

	return -bus->fail_errno;
}

static int sim_run(struct sim_bus *bus, struct i2c_msg *msgs, int num)
{
	bool stop_between = bus->stop_between || bus->quirk_flags & I2C_AQ_NO_REP_START;
	int i, ret, refusal, failure;
	bool acked = true;

	refusal = sim_refusal(bus, msgs, &num);
	if (refusal && !bus->refuses_late)
		return refusal;

	failure = sim_interruption(bus) ?: sim_failure(bus, &msgs[num - 1]);
	if (failure && bus->fail_unsent)
		return failure;

	ret = sim_wait_for_clock(bus);
	if (ret)
		return refusal ?: failure ?: ret;

	bus->transfers++;
	for (i = 0; i < num && acked; i++) {
		if (i && stop_between)
			sim_wire_stop(bus);
		acked = sim_message(bus, &msgs[i], !failure);
	}
	/* DesignWare asks for a STOP only with the last byte of all, but a NACK brings one. */
	if (!refusal || !acked)
		sim_wire_stop(bus);
	sim_sleep_until(bus->board->now);

	return refusal ?: failure ?: sim_interruption(bus) ?: acked ? num : -bus->nack_errno;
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

	if (bus->smbus_only || (bus->single_messages && num > 1))
		return -EOPNOTSUPP;

	return sim_transfer(bus, msgs, num);
}

/* On a full I2C bus this declines, and the core builds the messages. */
static int sim_smbus_xfer(struct i2c_adapter *adapter, u16 address, unsigned short flags,
			  char dir, u8 command, int size, union i2c_smbus_data *data)
{
	struct sim_bus *bus = i2c_get_adapdata(adapter);
	enum sim_smbus smbus = bus->single_messages ? SIM_SMBUS_BLOCK : bus->smbus_only;
	u8 out[1 + I2C_SMBUS_BLOCK_MAX] = { command };
	struct i2c_msg msgs[] = {
		{ .addr = address, .buf = out, .len = 1 },
		{ .addr = address, .flags = I2C_M_RD },
	};
	int ret;

	/* hid-mcp2221 sends the command, and then collects the data of a read it never began. */
	if (bus->empty_block_reads && size == I2C_SMBUS_I2C_BLOCK_DATA && dir == I2C_SMBUS_READ)
		return min(sim_transfer(bus, msgs, 1), 0);

	if (smbus && size == I2C_SMBUS_BYTE_DATA) {
		msgs[1].buf = &data->byte;
		msgs[1].len = 1;
	} else if (smbus == SIM_SMBUS_BLOCK && size == I2C_SMBUS_I2C_BLOCK_DATA) {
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
	bus->own.quirks = any ? &bus->quirks : NULL;
}

static void sim_put_node(void *node)
{
	of_node_put(node);
}

int sim_bus_add(struct sim_board *board, enum sim_port port)
{
	const char *name = port == SIM_DSP ? "dsp" : "ddc";
	struct sim_bus *bus = &board->buses[port];
	struct i2c_adapter *adapter = &bus->own;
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
