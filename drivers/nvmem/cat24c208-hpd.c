// SPDX-License-Identifier: GPL-2.0-only
/*
 * CAT24C208: telling the video source to read the EDID again
 *
 * An operation drops the line and pins it low. After the operation, the line's work puts it
 * in the queue for a quiet on the bus, and is called again to raise it. That also keeps the
 * pulse well above the 100 ms that HDMI asks for.
 */

#include <linux/device.h>
#include <linux/err.h>
#include <linux/gpio/consumer.h>
#include <linux/gpio/driver.h>
#include <linux/i2c.h>
#include <linux/jiffies.h>
#include <linux/list.h>
#include <linux/minmax.h>
#include <linux/property.h>

#include "cat24c208.h"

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

/* Take the line through low to where it is to rest. */
static void cat24c208_hpd_work(struct work_struct *work)
{
	struct cat24c208 *chip = container_of(work, struct cat24c208, hpd.work.work);
	struct cat24c208_hpd *hpd = &chip->hpd;
	long overdue = jiffies - READ_ONCE(hpd->deadline);
	bool rise = hpd->may_rise;

	hpd->may_rise = false;
	/* Each try costs the bus, so a line that keeps failing gets them ever more seldom. */
	if ((rise || !hpd->low) && cat24c208_hpd_drive(chip, rise))
		queue_delayed_work(system_highpri_wq, &hpd->work,
				   clamp(overdue, CAT24C208_HPD_TURN, CAT24C208_HPD_RETRY_MAX));
	else if (rise || hpd->held)
		hpd->unfinished = false;
	else
		cat24c208_quiet_join(chip->wires, hpd);
}

/* Keep the work off the line, which leaves it to whoever has the chip's lock. */
static void cat24c208_hpd_pin(struct cat24c208 *chip)
{
	cat24c208_quiet_leave(chip->wires, &chip->hpd);
	cancel_delayed_work_sync(&chip->hpd.work);
	chip->hpd.may_rise = false;
}

static void cat24c208_hpd_unpin(struct cat24c208 *chip)
{
	struct cat24c208_hpd *hpd = &chip->hpd;

	if (!hpd->pinned)
		return;

	hpd->pinned = false;
	if (hpd->unfinished)
		queue_delayed_work(system_highpri_wq, &hpd->work, CAT24C208_HPD_TURN);
}

/* An operation begins, and a quiet that is not overdue gives way to it. */
void cat24c208_hpd_enter(struct cat24c208 *chip)
{
	atomic_inc(&chip->wires->operations);
	wake_up(&chip->wires->wait);
}

/* Within an operation, begin a pulse or prolong it. A line that fails is tried again later. */
int cat24c208_hpd_drop(struct cat24c208 *chip)
{
	struct cat24c208_hpd *hpd = &chip->hpd;

	if (!hpd->gpio)
		return 0;

	cat24c208_hpd_pin(chip);
	hpd->unfinished = true;
	WRITE_ONCE(hpd->deadline, jiffies + CAT24C208_HPD_PATIENCE);

	return hpd->low ? 0 : cat24c208_hpd_drive(chip, false);
}

void cat24c208_hpd_leave(struct cat24c208 *chip)
{
	cat24c208_hpd_unpin(chip);
	atomic_dec(&chip->wires->operations);
}

/* See a pulse through to its end, so that the source is not left unplugged unasked. */
void cat24c208_hpd_suspend(struct cat24c208 *chip)
{
	struct cat24c208_wires *wires = chip->wires;
	struct cat24c208_hpd *hpd = &chip->hpd;

	if (!hpd->gpio)
		return;

	guard(mutex)(&chip->lock);
	WRITE_ONCE(hpd->deadline, jiffies);

	/* A quiet that is under way may be this line's, or come too soon after its fall. */
	flush_work(&wires->quiet.work);
	flush_delayed_work(&hpd->work);
	while (!list_empty(&hpd->node))
		flush_delayed_work(&wires->quiet);
	flush_work(&hpd->work.work);

	cat24c208_hpd_pin(chip);
}

/* A line that failed before the suspend is tried again. */
void cat24c208_hpd_resume(struct cat24c208 *chip)
{
	guard(mutex)(&chip->lock);
	cat24c208_hpd_unpin(chip);
}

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

	cat24c208_hpd_suspend(chip);
	if (chip->hpd.supplier)
		device_link_remove(chip->dev, chip->hpd.supplier);
	put_device(chip->hpd.supplier);
}

/* From here on the line may be dropped, and a failed probe raises it again. */
int cat24c208_hpd_init(struct cat24c208 *chip)
{
	struct cat24c208_hpd *hpd = &chip->hpd;
	struct device *supplier, *above;

	if (!IS_ENABLED(CONFIG_GPIOLIB) || !hpd->gpio)
		return 0;

	INIT_DELAYED_WORK(&hpd->work, cat24c208_hpd_work);
	INIT_LIST_HEAD(&hpd->node);

	/* The line is in another node, so nothing else makes us suspend and shut down first. */
	supplier = gpio_device_to_device(gpiod_to_gpio_device(hpd->gpio));
	if (device_link_add(chip->dev, supplier, DL_FLAG_STATELESS))
		hpd->supplier = get_device(supplier);

	for (above = supplier; above; above = above->parent)
		if (above == &chip->wires->adapter->dev)
			dev_warn(chip->dev, "hpd-gpios is on this bus, so raising it blocks the source\n");
	if (cat24c208_is_shielded(chip) && device_get_child_node_count(&chip->adapter->dev) > 1)
		dev_warn(chip->dev, "other devices on this mux channel can block the source\n");

	return devm_add_action_or_reset(chip->dev, cat24c208_hpd_stop, chip);
}
