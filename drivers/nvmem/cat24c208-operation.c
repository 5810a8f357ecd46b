// SPDX-License-Identifier: GPL-2.0-only
/*
 * CAT24C208: an operation's lock, and what it does about a chip that the source keeps busy
 *
 * A source that polls never lets go of the chip. Unplugging the source gets us in, but blanks
 * its picture. While DDC writes are locked the source cannot change the chip, so a read that
 * finds it busy is answered from the driver's copy instead. Without a hot-plug line there is
 * neither way out, and an access times out.
 */

#include <linux/device.h>
#include <linux/export.h>
#include <linux/ktime.h>
#include <linux/string.h>

#include "cat24c208.h"

/* One read by the source, with its hold, is over by then. */
#define CAT24C208_ONE_READ_MS	(CAT24C208_HOLD_MS * 3 / 2)

/* Some sources read when they are unplugged, and again a second later. */
#define CAT24C208_UNPLUGGED_MS	3300

/* Why the copy cannot stand in for the chip, or NULL. @known says that it has the bytes. */
static const char *cat24c208_why_no_copy(struct cat24c208 *chip, bool known)
{
	if (chip->purpose == CAT24C208_WRITE)
		return "a write must reach it";
	if (chip->purpose == CAT24C208_READ && chip->copy.config & CAT24C208_CONFIG_WE)
		return "DDC writes are not locked";
	if (!known || !chip->copy.config_known)
		return "the contents are not known";

	return NULL;
}

/* Decide how long the next access waits. Return -EBUSY to take the copy without trying. */
static int cat24c208_prepare(struct cat24c208 *chip, bool known)
{
	chip->timeout_ms = chip->hpd.pinned ? CAT24C208_UNPLUGGED_MS : CAT24C208_TIMEOUT_MS;
	chip->patience_ms = 0;
	if (!chip->hpd.gpio || chip->hpd.pinned)
		return 0;

	if (cat24c208_why_no_copy(chip, known)) {
		if (chip->purpose != CAT24C208_PEEK)
			chip->patience_ms = CAT24C208_ONE_READ_MS;
		return 0;
	}

	/* A source that was just seen to poll is not waited for again. */
	chip->patience_ms = ktime_before(ktime_get(), chip->polled_until) ? CAT24C208_BUSY_MS :
									    CAT24C208_ONE_READ_MS;

	return chip->reach == CAT24C208_BUSY ? -EBUSY : 0;
}

/* Judge an access that gave @ret. Return -EAGAIN to repeat it, or -EBUSY to take the copy. */
static int cat24c208_judge(struct cat24c208 *chip, bool known, int ret)
{
	const char *reason = cat24c208_why_no_copy(chip, known);

	if (!ret) {
		chip->reach = CAT24C208_ANSWERED;
		chip->polled_until = 0;
	}
	if (ret != -EBUSY)
		return ret;

	if (!reason && chip->purpose == CAT24C208_READ && cat24c208_mux_is_stuck(chip))
		reason = "the mux passes that on to its whole bus";
	if (!reason) {
		dev_info_ratelimited(chip->dev,
				     "the source keeps the chip busy: answering from memory\n");
		chip->reach = CAT24C208_BUSY;
		chip->polled_until = ktime_add_ms(ktime_get(), CAT24C208_HOLD_MS);
		return -EBUSY;
	}

	if (!READ_ONCE(chip->hpd.low))
		dev_info(chip->dev, "unplugging the source, which keeps the chip busy: %s\n",
			 reason);
	cat24c208_hpd_drop(chip);

	return -EAGAIN;
}

int cat24c208_fetch(struct cat24c208 *chip, unsigned int offset, u8 *buf, unsigned int len)
{
	bool known = cat24c208_copy_has(&chip->copy, offset, len);
	int ret;

	/* Bytes that are out of reach are not worth waiting or unplugging for. */
	if (chip->refusal && len && offset + len > CAT24C208_SEGMENT_SIZE)
		return -EOPNOTSUPP;

	do {
		ret = cat24c208_prepare(chip, known) ?:
		      cat24c208_judge(chip, known, cat24c208_bus_read(chip, offset, buf, len));
	} while (ret == -EAGAIN);

	if (!ret)
		cat24c208_remember(&chip->copy, offset, buf, len);
	if (ret != -EBUSY)
		return ret;

	memcpy(buf, chip->copy.memory + offset, len);

	return 0;
}

int cat24c208_fetch_config(struct cat24c208 *chip, u8 *config)
{
	int ret;

	do {
		ret = cat24c208_prepare(chip, true) ?:
		      cat24c208_judge(chip, true, cat24c208_bus_read_config(chip, config));
	} while (ret == -EAGAIN);

	if (!ret)
		cat24c208_remember_config(&chip->copy, *config);
	if (ret != -EBUSY)
		return ret;

	*config = chip->copy.config;

	return 0;
}

int cat24c208_store(struct cat24c208 *chip, unsigned int offset, const u8 *buf, unsigned int len)
{
	int ret;

	cat24c208_forget(&chip->copy, offset, len);
	do {
		cat24c208_prepare(chip, false);
		ret = cat24c208_judge(chip, false, cat24c208_bus_write(chip, offset, buf, len));
	} while (ret == -EAGAIN);

	return ret;
}

int cat24c208_store_config(struct cat24c208 *chip, u8 config, bool may_refuse)
{
	int ret;

	cat24c208_forget_config(&chip->copy, config);
	do {
		cat24c208_prepare(chip, false);
		ret = cat24c208_judge(chip, false,
				      cat24c208_bus_write_config(chip, config, may_refuse));
	} while (ret == -EAGAIN);

	return ret;
}

/* Call this ahead of a change that the source can see. */
void cat24c208_announce(struct cat24c208 *chip)
{
	chip->changed = true;
	cat24c208_hpd_drop(chip);
}

int cat24c208_begin(struct cat24c208 *chip, enum cat24c208_purpose purpose)
{
	int ret;

	ret = mutex_lock_killable(&chip->lock);
	if (ret)
		return ret;

	chip->purpose = purpose;
	/* Trying can leave a mux stuck, and only unplugging frees it. */
	chip->reach = purpose == CAT24C208_PEEK && cat24c208_is_shielded(chip) ? CAT24C208_BUSY :
										 CAT24C208_UNTRIED;
	cat24c208_hpd_enter(chip);

	return 0;
}

/* Read what the copy lacks, as far as the adapter reaches. The chip is ours for a second. */
static void cat24c208_complete_copy(struct cat24c208 *chip)
{
	unsigned int offset, len;

	chip->purpose = CAT24C208_PEEK;
	if (!chip->copy.config_known && cat24c208_fetch_config(chip, chip->scratch))
		return;

	do {
		len = cat24c208_copy_gap(&chip->copy, &offset);
	} while (len && !cat24c208_fetch(chip, offset, chip->scratch, len));
}

/* End an operation, explain a segment out of reach in @ret, and pass it on. */
int cat24c208_end(struct cat24c208 *chip, int ret)
{
	if (ret >= 0 && chip->hpd.gpio && chip->reach == CAT24C208_ANSWERED)
		cat24c208_complete_copy(chip);
	cat24c208_hpd_leave(chip);

	if (chip->changed && chip->listener)
		chip->listener->changed(chip->listener_data);
	chip->changed = false;

	if (ret == -EOPNOTSUPP && chip->refusal)
		dev_err_ratelimited(chip->dev,
				    "the adapter cannot change address within a transfer; use i2c-gpio (%pe)\n",
				    ERR_PTR(chip->refusal));
	mutex_unlock(&chip->lock);

	return ret;
}

/**
 * cat24c208_set_hotplug() - drive hot-plug detect, without using the bus
 * @chip: a DSP port
 * @request: what to do; the line rises later, as it does after a write
 *
 * Return: 0, -ENXIO if the board has no such line, -EINTR, or -EIO if it did not fall.
 */
int cat24c208_set_hotplug(struct cat24c208 *chip, enum cat24c208_hotplug request)
{
	bool hold = request == CAT24C208_HOTPLUG_LOW;
	int ret;

	if (!chip->hpd.gpio)
		return -ENXIO;
	if (request == CAT24C208_HOTPLUG_HIGH && !cat24c208_hotplug_is_held(chip))
		return 0;

	ret = cat24c208_begin(chip, CAT24C208_WRITE);
	if (ret)
		return ret;

	ret = cat24c208_hpd_drop(chip) ? -EIO : 0;
	chip->changed = hold != chip->hpd.held;
	WRITE_ONCE(chip->hpd.held, hold);

	return cat24c208_end(chip, ret);
}
EXPORT_SYMBOL_GPL(cat24c208_set_hotplug);

/**
 * cat24c208_hotplug_is_held() - ask whether hot-plug detect was told to stay low
 * @chip: a DSP port
 *
 * Return: true if so; a pulse does not count.
 */
bool cat24c208_hotplug_is_held(struct cat24c208 *chip)
{
	return READ_ONCE(chip->hpd.held);
}
EXPORT_SYMBOL_GPL(cat24c208_hotplug_is_held);
