// SPDX-License-Identifier: GPL-2.0-only
/*
 * CAT24C208: telling the video source to read the EDID again
 *
 * The source reads on the rising edge of hot-plug detect, and gives up long before the
 * chip's arbitration lets it in. Any transfer on our bus, to whatever device, starts that
 * hold afresh. So a pulse ends with the bus locked: through the hold, the rise, and the
 * start of the source's read. That also keeps it well above the 100 ms that HDMI asks for.
 *
 * Our own accesses take the bus back, which makes one pulse of a burst.
 */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/export.h>
#include <linux/gpio/consumer.h>
#include <linux/gpio/driver.h>
#include <linux/i2c.h>
#include <linux/jiffies.h>
#include <linux/minmax.h>
#include <linux/property.h>

#include "cat24c208.h"

/* The datasheet gives the hold no tolerance; allow it a tenth. */
#define CAT24C208_HPD_QUIET	msecs_to_jiffies(CAT24C208_HOLD_MS + CAT24C208_HOLD_MS / 10)
/* For the source to begin. From then on the chip itself keeps our bus waiting. */
#define CAT24C208_HPD_GRACE_MS	600
/* The other devices' turn, before each try to end a pulse */
#define CAT24C208_HPD_TURN	(HZ / 10L)
/* This long after the last change, a pulse gives way to nobody. */
#define CAT24C208_HPD_PATIENCE	(5 * HZ / 2)
#define CAT24C208_HPD_RETRY_MAX	(60L * HZ)

/* Unlike gpiod_set_value_cansleep(), this reports a failure on every kernel. */
static int cat24c208_hpd_drive(struct cat24c208 *chip, bool high)
{
	int ret = gpiod_direction_output(chip->hpd.gpio, high);

	if (ret)
		dev_err_ratelimited(chip->dev, "cannot drive hpd-gpios to %s (%pe)\n",
				    high ? "rise" : "fall", ERR_PTR(ret));
	else
		WRITE_ONCE(chip->hpd.low, !high);

	return ret;
}

/* Begin a pulse, or prolong it. The lock is held. A line that fails is tried again later. */
int cat24c208_hpd_drop(struct cat24c208 *chip)
{
	struct cat24c208_hpd *hpd = &chip->hpd;

	if (!hpd->gpio)
		return 0;

	hpd->unfinished = true;
	hpd->deadline = jiffies + CAT24C208_HPD_PATIENCE;
	mod_delayed_work(system_freezable_wq, &hpd->finish, CAT24C208_HPD_TURN);

	return hpd->low ? 0 : cat24c208_hpd_drive(chip, false);
}

/* Call this ahead of a change that the source can see. The lock is held. */
void cat24c208_announce(struct cat24c208 *chip)
{
	chip->changed = true;
	cat24c208_hpd_drop(chip);
}

/* The line may be on an I2C expander, and one task must not nest two buses' locks. */
static void cat24c208_hpd_rise_work(struct work_struct *work)
{
	cat24c208_hpd_drive(container_of(work, struct cat24c208, hpd.rise), true);
}

/* Sit out the hold, with the bus locked. Return false to give way instead. */
static bool cat24c208_hpd_keep_quiet(struct cat24c208_hpd *hpd, unsigned long asked_at, bool hurry)
{
	unsigned long deadline = hurry ? jiffies : hpd->deadline;

	/* Behind a mux, another chip's pulse may have kept everybody waiting already. */
	if (time_is_before_jiffies(asked_at + CAT24C208_HPD_QUIET) &&
	    time_is_after_jiffies(deadline))
		return false;

	return !wait_event_timeout(hpd->wait,
				   atomic_read(&hpd->waiters) && time_is_after_jiffies(deadline),
				   CAT24C208_HPD_QUIET);
}

static void cat24c208_hpd_raise(struct cat24c208 *chip, bool hurry)
{
	unsigned long asked_at = jiffies;

	i2c_lock_bus(chip->root, I2C_LOCK_ROOT_ADAPTER);
	if (cat24c208_hpd_keep_quiet(&chip->hpd, asked_at, hurry)) {
		queue_work(system_highpri_wq, &chip->hpd.rise);
		msleep(CAT24C208_HPD_GRACE_MS);
	}
	i2c_unlock_bus(chip->root, I2C_LOCK_ROOT_ADAPTER);
	flush_work(&chip->hpd.rise);
}

/* Take the line through low to where it is to rest. The lock is held. */
static void cat24c208_hpd_finish(struct cat24c208 *chip, bool hurry)
{
	struct cat24c208_hpd *hpd = &chip->hpd;

	if (!hpd->unfinished || (!hpd->low && cat24c208_hpd_drive(chip, false)))
		return;

	if (!hpd->held)
		cat24c208_hpd_raise(chip, hurry);
	hpd->unfinished = hpd->low != hpd->held;
}

static void cat24c208_hpd_finish_work(struct work_struct *work)
{
	struct cat24c208 *chip = container_of(work, struct cat24c208, hpd.finish.work);
	struct cat24c208_hpd *hpd = &chip->hpd;
	long overdue;

	guard(mutex)(&chip->lock);
	cat24c208_hpd_finish(chip, false);

	/* Each try costs the bus, so a line that keeps failing gets them ever more seldom. */
	overdue = jiffies - hpd->deadline;
	if (hpd->unfinished)
		queue_delayed_work(system_freezable_wq, &hpd->finish,
				   clamp(overdue, CAT24C208_HPD_TURN, CAT24C208_HPD_RETRY_MAX));
}

/* See a pulse through to its end, so that the source is not left unplugged unasked. */
void cat24c208_hpd_flush(struct cat24c208 *chip)
{
	guard(mutex)(&chip->lock);
	cat24c208_hpd_finish(chip, true);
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

	ret = cat24c208_begin(chip);
	if (ret)
		return ret;

	chip->changed = hold != chip->hpd.held;
	WRITE_ONCE(chip->hpd.held, hold);

	return cat24c208_end(chip, cat24c208_hpd_drop(chip) ? -EIO : 0);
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

/* This leaves the line alone, as the probe may yet defer or find no chip. */
int cat24c208_hpd_get(struct cat24c208 *chip)
{
	struct fwnode_handle *connector;
	struct device *dev = chip->dev;
	struct gpio_desc *gpio;

	if (chip->ddc || !IS_ENABLED(CONFIG_GPIOLIB))
		return 0;

	connector = fwnode_find_reference(dev_fwnode(dev), "input-connector", 0);
	if (IS_ERR(connector))
		return 0;

	gpio = devm_fwnode_gpiod_get(dev, connector, "hpd", GPIOD_ASIS, "hpd");
	fwnode_handle_put(connector);
	if (gpio == ERR_PTR(-ENOENT))
		return 0;
	if (gpio == ERR_PTR(-EBUSY)) {
		dev_warn(dev, "no hot-plug: another driver has the connector's hpd-gpios\n");
		return 0;
	}
	if (IS_ERR(gpio))
		return dev_err_probe(dev, PTR_ERR(gpio), "cannot get the connector's hpd-gpios\n");

	chip->hpd.gpio = gpio;

	return 0;
}

static void cat24c208_hpd_stop(void *data)
{
	struct cat24c208 *chip = data;

	cancel_delayed_work_sync(&chip->hpd.finish);
	cat24c208_hpd_flush(chip);
	if (chip->hpd.supplier)
		device_link_remove(chip->dev, chip->hpd.supplier);
	put_device(chip->hpd.supplier);
}

/* From here on the line may be dropped, and a failed probe raises it again. */
int cat24c208_hpd_init(struct cat24c208 *chip)
{
	struct cat24c208_hpd *hpd = &chip->hpd;
	struct device *supplier, *above;

	init_waitqueue_head(&hpd->wait);
	if (!IS_ENABLED(CONFIG_GPIOLIB) || !hpd->gpio)
		return 0;

	INIT_DELAYED_WORK(&hpd->finish, cat24c208_hpd_finish_work);
	INIT_WORK(&hpd->rise, cat24c208_hpd_rise_work);

	/* The line is in another node, so nothing else makes us suspend and shut down first. */
	supplier = gpio_device_to_device(gpiod_to_gpio_device(hpd->gpio));
	if (device_link_add(chip->dev, supplier, DL_FLAG_STATELESS))
		hpd->supplier = get_device(supplier);

	for (above = supplier; above; above = above->parent)
		if (above == &chip->root->dev)
			dev_warn(chip->dev, "hpd-gpios is on this bus, so raising it blocks the source\n");

	return devm_add_action_or_reset(chip->dev, cat24c208_hpd_stop, chip);
}
