// SPDX-License-Identifier: GPL-2.0-only
/*
 * CAT24C208: getting one transfer through, whatever the adapter and the other port do
 */

#include <linux/bits.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/i2c.h>
#include <linux/ktime.h>
#include <linux/minmax.h>
#include <linux/sched/signal.h>

#include "cat24c208.h"

#define CAT24C208_BUSY_POLL_US	100

/* No adapter gives up on a held clock this soon, and no chip stays busy this long. */
#define CAT24C208_PROMPT_US	2000
#define CAT24C208_ABSENT_MS	100

/* How much later to wake after a miss, and how exactly. */
#define CAT24C208_CYCLE_STEP_US	40
#define CAT24C208_CYCLE_SLACK_US 10

/* A write that failed may have cost a cycle all the same. */
#define CAT24C208_WRITE_TRIES	3

/*
 * Each poll costs the CPU its wire time on a bit-banged bus, and a line in the log on some
 * adapters. So sleep through as much of a write cycle as the last ones have taken.
 */
static void cat24c208_sleep_through(const struct cat24c208_cycle *cycle)
{
	s64 left_us = cycle->us - ktime_us_delta(ktime_get(), cycle->start);

	if (cycle->start && left_us > 0)
		usleep_range(left_us, left_us + CAT24C208_CYCLE_SLACK_US);
}

/*
 * A miss shows how long a cycle takes at least. A hit does not show how short it may be, so
 * after a few in a row wake earlier, by a step that doubles, until the next miss.
 */
static void cat24c208_learn(struct cat24c208_cycle *cycle, ktime_t asked_at, bool answered)
{
	s64 us = ktime_us_delta(asked_at, cycle->start);

	if (!cycle->start)
		return;

	if (answered) {
		cycle->hits = min(cycle->hits + 1, 20U);
		cycle->us -= min_t(unsigned int, cycle->us, BIT(cycle->hits) / 32);
		cycle->start = 0;
	} else {
		cycle->hits = 0;
		cycle->us = us < CAT24C208_BUSY_MS * USEC_PER_MSEC ?
			    us + CAT24C208_CYCLE_STEP_US : 0;
	}
}

/* A clock that stands still while we wait for the bus: that says nothing about the chip. */
static ktime_t cat24c208_clock(struct cat24c208 *chip)
{
	return ktime_sub(ktime_get(), chip->queued);
}

/*
 * Note the adapter's error, and return when it was asked. Behind some muxes the root's lock is
 * taken inside the transfer, so a pulse is waited for on our own lock instead.
 */
static ktime_t cat24c208_send(struct cat24c208 *chip, struct i2c_adapter *adapter,
			      struct i2c_msg *msgs, int num)
{
	ktime_t asked_at, stopped_at = cat24c208_clock(chip);
	int ret;

	guard(mutex)(&chip->wires->turn);
	i2c_lock_bus(adapter, I2C_LOCK_SEGMENT);
	asked_at = ktime_get();
	chip->queued = ktime_sub(asked_at, stopped_at);
	ret = __i2c_transfer(adapter, msgs, num);
	i2c_unlock_bus(adapter, I2C_LOCK_SEGMENT);

	if (ret >= 0)
		ret = ret == num ? 0 : -EIO;
	chip->adapter_error = ret;

	return asked_at;
}

/*
 * Try once, and sort the adapter's error. They do not agree on the one for a busy chip or
 * a held clock, so all that is not known to be final becomes -EAGAIN.
 */
int cat24c208_try(struct cat24c208 *chip, struct i2c_msg *msgs, int num)
{
	ktime_t asked_at = cat24c208_send(chip, chip->adapter, msgs, num);
	int ret = chip->adapter_error;

	cat24c208_learn(&chip->cycle, asked_at, !ret);
	if (!ret && !(msgs[num - 1].flags & I2C_M_RD))
		chip->cycle.start = ktime_get();

	switch (ret) {
	case 0:
		return 0;
	case -EINTR:
	case -ERESTARTSYS:
		return -EINTR;
	case -ENODEV:
	case -ESHUTDOWN:
		return cat24c208_bus_error(chip, -ENODEV, "the adapter is gone or suspended");
	case -EINVAL:
	case -EOPNOTSUPP:
		return -EOPNOTSUPP;
	default:
		return -EAGAIN;
	}
}

/* A read that is harmless in any segment. Its STOP ends whatever a failure left open. */
int cat24c208_poll(struct cat24c208 *chip, u16 address)
{
	u8 byte;
	struct i2c_msg msg = { .addr = address, .flags = I2C_M_RD, .buf = &byte, .len = 1 };

	return cat24c208_try(chip, &msg, 1);
}

/* Log @what with the adapter's own error, and return @err. */
int cat24c208_bus_error(struct cat24c208 *chip, int err, const char *what)
{
	dev_err_ratelimited(chip->dev, "%s (%pe)\n", what, ERR_PTR(chip->adapter_error));

	return err;
}

/*
 * An adapter may spend a second on each attempt, so stop when one more like the last
 * would overrun. Only an attempt that began when a hold was about over can be the last:
 * a thread that lost the CPU early on still gets its turn.
 */
static bool cat24c208_expired(s64 began_ms, s64 ended_ms, s64 limit_ms)
{
	return began_ms >= CAT24C208_HOLD_MS * 9 / 10 &&
	       ended_ms + (ended_ms - began_ms) >= limit_ms;
}

/* Whether the last attempt shows that the bus is free, and that nothing answers on it. */
static bool cat24c208_nobody_there(struct cat24c208 *chip, ktime_t began)
{
	return !i2c_check_quirks(chip->adapter, I2C_AQ_NO_CLK_STRETCH) &&
	       (chip->adapter_error == -ENXIO || chip->adapter_error == -EREMOTEIO) &&
	       ktime_us_delta(cat24c208_clock(chip), began) < CAT24C208_PROMPT_US;
}

/*
 * A mux that has connected a held clock may be unable to hear the command to disconnect it.
 * Nothing else can have the chip's address above the mux, so a sound bus refuses that at once.
 */
bool cat24c208_mux_is_stuck(struct cat24c208 *chip)
{
	ktime_t began = cat24c208_clock(chip);
	u8 byte;
	struct i2c_msg msg = {
		.addr = CAT24C208_ADDR_MEMORY, .flags = I2C_M_RD, .buf = &byte, .len = 1,
	};

	if (!cat24c208_is_shielded(chip))
		return false;

	cat24c208_send(chip, i2c_parent_is_i2c_adapter(chip->adapter), &msg, 1);

	return !cat24c208_nobody_there(chip, began);
}

/*
 * After any failure, poll until the chip answers, and only then send all of @msgs again.
 * Return -EBUSY if the other port has kept it busy for all of the caller's patience.
 */
int cat24c208_transfer(struct cat24c208 *chip, struct i2c_msg *msgs, int num)
{
	const struct i2c_msg *last = &msgs[num - 1];
	ktime_t start = cat24c208_clock(chip);
	s64 ended_ms, absent_from_ms = 0;
	unsigned int writes = 0;

	cat24c208_sleep_through(&chip->cycle);
	for (;;) {
		unsigned long poll_us = CAT24C208_BUSY_POLL_US;
		ktime_t began = cat24c208_clock(chip);
		bool bus_free;
		int ret;

		ret = chip->adapter_error ? cat24c208_poll(chip, last->addr) : 0;
		if (!ret) {
			ret = cat24c208_try(chip, msgs, num);
			writes += !(last->flags & I2C_M_RD);
		}
		if (ret != -EAGAIN)
			return ret;
		if (writes == CAT24C208_WRITE_TRIES)
			return cat24c208_bus_error(chip, -EIO,
						   "the chip answers, but a write keeps failing");

		ended_ms = ktime_ms_delta(cat24c208_clock(chip), start);
		bus_free = cat24c208_nobody_there(chip, began);
		if (!bus_free && chip->patience_ms && ended_ms >= chip->patience_ms)
			return -EBUSY;

		/* A chip that was found may come back. One that is not fitted holds up the boot. */
		if (chip->found || !bus_free)
			absent_from_ms = ended_ms;
		if (ended_ms - absent_from_ms > CAT24C208_ABSENT_MS ||
		    cat24c208_expired(ktime_ms_delta(began, start), ended_ms, chip->timeout_ms))
			return cat24c208_bus_error(chip, -ETIMEDOUT,
						   "no answer: no power, or the other port is busy");

		/* A signal ends a stall, but does not tear a write that is going well. */
		if (ended_ms > CAT24C208_BUSY_MS) {
			if (fatal_signal_pending(current))
				return -EINTR;
			/* Ever more slowly, as some adapters log each failure. */
			poll_us = ended_ms * (USEC_PER_MSEC / 32);
		}
		usleep_range(poll_us, poll_us + poll_us / 4);
	}
}
