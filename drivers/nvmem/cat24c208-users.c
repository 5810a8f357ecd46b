// SPDX-License-Identifier: GPL-2.0-only
/*
 * CAT24C208: users inside the kernel, which come and go as they please
 *
 * An nvmem device lives on after unbind for as long as a consumer holds a cell of it. So it
 * knows only its parent, and looks the chip up at each access.
 */

#include <linux/device.h>
#include <linux/err.h>
#include <linux/list.h>
#include <linux/module.h>
#include <linux/nvmem-consumer.h>
#include <linux/nvmem-provider.h>
#include <linux/property.h>
#include <linux/spinlock.h>
#include <linux/string.h>
#include <linux/sysfs.h>
#include <linux/wait_bit.h>

#include "cat24c208.h"

/*
 * Either lock keeps the list still. The mutex also guards the listener, and may be held for
 * as long as a chip stalls, so an access to another chip takes only the spinlock.
 */
static DEFINE_MUTEX(cat24c208_listener_lock);
static DEFINE_SPINLOCK(cat24c208_chips_lock);
static LIST_HEAD(cat24c208_chips);
static const struct cat24c208_listener *cat24c208_listener;

static struct cat24c208 *cat24c208_find_and_pin(struct device *dev)
{
	struct cat24c208 *chip, *found = NULL;

	spin_lock(&cat24c208_chips_lock);
	list_for_each_entry(chip, &cat24c208_chips, node)
		if (chip->dev == dev)
			found = chip;
	if (found)
		atomic_inc(&found->nvmem_calls);
	spin_unlock(&cat24c208_chips_lock);

	return found;
}

static int cat24c208_nvmem_access(struct device *dev, bool write, unsigned int offset, void *buf,
				  size_t len)
{
	struct cat24c208 *chip = cat24c208_find_and_pin(dev);
	int ret;

	if (!chip)
		return -ENODEV;

	ret = write ? cat24c208_write(chip, offset, buf, len) :
		      cat24c208_read(chip, offset, buf, len);
	if (atomic_dec_and_test(&chip->nvmem_calls))
		wake_up_var(&chip->nvmem_calls);

	return ret;
}

static int cat24c208_nvmem_read(void *dev, unsigned int offset, void *buf, size_t len)
{
	return cat24c208_nvmem_access(dev, false, offset, buf, len);
}

static int cat24c208_nvmem_write(void *dev, unsigned int offset, void *buf, size_t len)
{
	return cat24c208_nvmem_access(dev, true, offset, buf, len);
}

/* The nvmem device gets a directory among the chip's files. One from an earlier bind is no file. */
static bool cat24c208_label_fits(struct cat24c208 *chip, const char *label)
{
	struct device *earlier = device_find_child_by_name(chip->dev, label);

	put_device(earlier);
	if (earlier || !cat24c208_has_file(chip, label))
		return true;

	dev_warn(chip->dev, "the label %s is the name of a file, so the nvmem device is %s\n",
		 label, dev_name(chip->dev));

	return false;
}

/* Sysfs would answer a name that is taken with a backtrace. */
int cat24c208_name_nvmem(struct cat24c208 *chip)
{
	struct device *dev = chip->dev;
	struct nvmem_device *nvmem;
	const char *name;

	if (device_property_read_string(dev, "label", &name) || !cat24c208_label_fits(chip, name))
		name = dev_name(dev);
	chip->nvmem_name = name;

	nvmem = nvmem_device_find((void *)name, device_match_name);
	if (IS_ERR(nvmem))
		return 0;

	nvmem_device_put(nvmem);

	return dev_err_probe(dev, -EBUSY, "the nvmem device %s is still in use\n", name);
}

static int cat24c208_register_nvmem(struct cat24c208 *chip)
{
	struct nvmem_cell_info cells[CAT24C208_BUILTIN_CELLS];
	struct nvmem_config config = {
		.dev = chip->dev,
		.name = chip->nvmem_name,
		.id = NVMEM_DEVID_NONE,
		.owner = THIS_MODULE,
		.type = NVMEM_TYPE_EEPROM,
		.read_only = chip->read_only,
		.root_only = true,
		.ignore_wp = true,
		.reg_read = cat24c208_nvmem_read,
		.reg_write = cat24c208_nvmem_write,
		.size = chip->size,
		.word_size = 1,
		.stride = 1,
		.priv = chip->dev,
	};

	if (!chip->ddc) {
		config.cells = cells;
		config.ncells = cat24c208_builtin_cells(chip, cells);
	}

	return PTR_ERR_OR_ZERO(devm_nvmem_register(chip->dev, &config));
}

static void cat24c208_attach_listener(struct cat24c208 *chip)
{
	void *data;

	if (!cat24c208_listener || chip->ddc)
		return;

	data = cat24c208_listener->add(chip, chip->dev);
	if (IS_ERR(data))
		return;

	guard(mutex)(&chip->lock);
	chip->listener = cat24c208_listener;
	chip->listener_data = data;
	chip->listener->changed(data);
}

static void cat24c208_detach_listener(struct cat24c208 *chip)
{
	if (!chip->listener)
		return;

	mutex_lock(&chip->lock);
	chip->listener = NULL;
	mutex_unlock(&chip->lock);
	cat24c208_listener->remove(chip->listener_data);
}

/**
 * cat24c208_register_listener() - be told of each chip, from those bound already on
 * @listener: the calls to make
 *
 * Return: 0, or -EBUSY if there is a listener.
 */
int cat24c208_register_listener(const struct cat24c208_listener *listener)
{
	struct cat24c208 *chip;

	guard(mutex)(&cat24c208_listener_lock);
	if (cat24c208_listener)
		return -EBUSY;

	cat24c208_listener = listener;
	list_for_each_entry(chip, &cat24c208_chips, node)
		cat24c208_attach_listener(chip);

	return 0;
}
EXPORT_SYMBOL_GPL(cat24c208_register_listener);

/**
 * cat24c208_unregister_listener() - remove every chip from the listener, and forget it
 */
void cat24c208_unregister_listener(void)
{
	struct cat24c208 *chip;

	guard(mutex)(&cat24c208_listener_lock);
	list_for_each_entry(chip, &cat24c208_chips, node)
		cat24c208_detach_listener(chip);
	cat24c208_listener = NULL;
}
EXPORT_SYMBOL_GPL(cat24c208_unregister_listener);

static void cat24c208_withdraw(void *data)
{
	struct cat24c208 *chip = data;

	mutex_lock(&cat24c208_listener_lock);
	cat24c208_detach_listener(chip);
	spin_lock(&cat24c208_chips_lock);
	list_del(&chip->node);
	spin_unlock(&cat24c208_chips_lock);
	mutex_unlock(&cat24c208_listener_lock);

	wait_var_event(&chip->nvmem_calls, !atomic_read(&chip->nvmem_calls));
}

static int cat24c208_unbind_child(struct device *child, void *unused)
{
	device_release_driver(child);

	return 0;
}

/* Do what the nvmem core does too late, when the last reference to its device goes. */
static int cat24c208_close_child(struct device *child, void *unused)
{
	static const struct attribute cells = { .name = "cells" };

	if (!child->bus || strcmp(child->bus->name, "nvmem"))
		return 0;

	/* It frees the cells first, and only then waits for those who read their files. */
	sysfs_remove_file(&child->kobj, &cells);

	/*
	 * It unbinds a layout's driver, and the linked consumers with it. If one of those drops
	 * the last reference, it waits for itself.
	 */
	return device_for_each_child(child, NULL, cat24c208_unbind_child);
}

static void cat24c208_close_nvmem(void *dev)
{
	device_for_each_child(dev, NULL, cat24c208_close_child);
}

/* Offer the chip to the listener and to nvmem consumers, until unbind. */
int cat24c208_publish(struct cat24c208 *chip)
{
	int ret;

	mutex_lock(&cat24c208_listener_lock);
	spin_lock(&cat24c208_chips_lock);
	list_add_tail(&chip->node, &cat24c208_chips);
	spin_unlock(&cat24c208_chips_lock);
	cat24c208_attach_listener(chip);
	mutex_unlock(&cat24c208_listener_lock);

	ret = devm_add_action_or_reset(chip->dev, cat24c208_withdraw, chip);
	if (ret)
		return ret;

	ret = cat24c208_register_nvmem(chip);
	if (ret)
		return dev_err_probe(chip->dev, ret, "cannot register the nvmem device\n");

	return devm_add_action_or_reset(chip->dev, cat24c208_close_nvmem, chip->dev);
}
