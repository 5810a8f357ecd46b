// SPDX-License-Identifier: GPL-2.0-only
/*
 * The video source at the other end of the cable, which watches hot-plug detect
 */

#include <linux/device.h>
#include <linux/devm-helpers.h>
#include <linux/string.h>

#include "sim.h"

#define SIM_RECHECK_MS	1000

/* A source knows nothing of the chip: it makes one E-DDC read of each segment. */
static bool sim_source_fetch(struct sim_board *board, u8 edid[SIM_EDID_SIZE])
{
	struct i2c_adapter *adapter = &board->buses[SIM_DDC].own;
	u8 offset = 0, segment = 1;
	struct i2c_msg msgs[] = {
		{ .addr = 0x30, .buf = &segment, .len = 1 },
		{ .addr = 0x50, .buf = &offset, .len = 1 },
		{ .addr = 0x50, .buf = edid, .len = 256, .flags = I2C_M_RD },
	};

	if (i2c_transfer(adapter, msgs + 1, 2) != 2)
		return false;

	msgs[2].buf += 256;

	return i2c_transfer(adapter, msgs, 3) == 3;
}

static void sim_source_read(struct work_struct *work)
{
	struct sim_board *board = container_of(work, struct sim_board, source.read.work);
	struct sim_source *source = &board->source;
	u8 edid[SIM_EDID_SIZE];
	bool ok = sim_source_fetch(board, edid);

	guard(mutex)(&board->lock);
	if (ok) {
		memcpy(source->edid, edid, sizeof(edid));
		source->reads++;
	} else {
		source->failures++;
	}
}

/* Older Intel graphics do not believe a fall: they look for the EDID, and again a second later. */
static void sim_source_recheck(struct work_struct *work)
{
	struct sim_board *board = container_of(work, struct sim_board, source.recheck.work);
	struct sim_source *source = &board->source;
	u8 edid[SIM_EDID_SIZE];

	scoped_guard(mutex, &board->lock) {
		if (!source->rechecks_left)
			return;
		if (--source->rechecks_left)
			schedule_delayed_work(&source->recheck, msecs_to_jiffies(SIM_RECHECK_MS));
	}
	sim_source_fetch(board, edid);
}

/* As for HDCP's link check. It is meant for a video receiver, but the EEPROM hears it too. */
static void sim_source_poll(struct work_struct *work)
{
	struct sim_board *board = container_of(work, struct sim_board, source.poll.work);
	struct sim_source *source = &board->source;
	u8 status;
	struct i2c_msg msg = { .addr = 0x3a, .buf = &status, .len = 1, .flags = I2C_M_RD };

	scoped_guard(mutex, &board->lock) {
		if (!source->poll_ms || !source->hpd)
			return;
		schedule_delayed_work(&source->poll, msecs_to_jiffies(source->poll_ms));
	}
	i2c_transfer(&board->buses[SIM_DDC].own, &msg, 1);
}

/* Act on the controls. */
void sim_source_settle(struct sim_source *source)
{
	if (source->poll_ms)
		schedule_delayed_work(&source->poll, 0);
}

void sim_source_set_hpd(struct sim_board *board, bool high)
{
	struct sim_source *source = &board->source;
	ktime_t now = ktime_get();

	if (high == source->hpd)
		return;

	source->hpd = high;
	if (!high) {
		source->fell_at = now;
		source->pulses++;
		source->rechecks_left = source->rechecks;
		cancel_delayed_work(&source->recheck);
		schedule_delayed_work(&source->recheck, 0);
		return;
	}

	source->low_ms = ktime_ms_delta(now, source->fell_at);
	source->idle_ms = ktime_ms_delta(now, board->buses[SIM_DSP].last_stop);
	if (source->replaced)
		return;

	schedule_delayed_work(&source->read, msecs_to_jiffies(source->delay_ms));
	schedule_delayed_work(&source->poll, msecs_to_jiffies(source->delay_ms + source->poll_ms));
}

int sim_source_add(struct sim_board *board)
{
	struct sim_source *source = &board->source;

	return devm_delayed_work_autocancel(board->dev, &source->read, sim_source_read) ?:
	       devm_delayed_work_autocancel(board->dev, &source->recheck, sim_source_recheck) ?:
	       devm_delayed_work_autocancel(board->dev, &source->poll, sim_source_poll);
}
