// SPDX-License-Identifier: GPL-2.0-only
/*
 * CAT24C208: files in the I2C device's directory
 *
 * Whatever reaches the bus is for root alone, as each access blocks the other port.
 */

#include <linux/device.h>
#include <linux/kstrtox.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "cat24c208.h"

enum cat24c208_select {
	CAT24C208_SELECT_PIN,
	CAT24C208_SELECT_LOWER,
	CAT24C208_SELECT_UPPER,
	CAT24C208_SELECT_SINGLE,
	CAT24C208_SELECT_COUNT
};

static const char * const cat24c208_select_names[CAT24C208_SELECT_COUNT] = {
	[CAT24C208_SELECT_PIN] = "pin",
	[CAT24C208_SELECT_LOWER] = "lower",
	[CAT24C208_SELECT_UPPER] = "upper",
	[CAT24C208_SELECT_SINGLE] = "single",
};

/* The datasheet's truth table. Bits that a row ignores are left as they are. */
static const struct {
	u8 mask;
	u8 bits;
} cat24c208_select_rows[CAT24C208_SELECT_COUNT] = {
	[CAT24C208_SELECT_PIN] = {
		.mask = CAT24C208_CONFIG_NB | CAT24C208_CONFIG_AB1,
	},
	[CAT24C208_SELECT_LOWER] = {
		.mask = CAT24C208_CONFIG_NB | CAT24C208_CONFIG_AB1 | CAT24C208_CONFIG_AB0,
		.bits = CAT24C208_CONFIG_AB1,
	},
	[CAT24C208_SELECT_UPPER] = {
		.mask = CAT24C208_CONFIG_NB | CAT24C208_CONFIG_AB1 | CAT24C208_CONFIG_AB0,
		.bits = CAT24C208_CONFIG_AB1 | CAT24C208_CONFIG_AB0,
	},
	[CAT24C208_SELECT_SINGLE] = {
		.mask = CAT24C208_CONFIG_NB,
		.bits = CAT24C208_CONFIG_NB,
	},
};

static ssize_t config_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	u8 config;
	int ret;

	ret = cat24c208_read_config(dev_get_drvdata(dev), &config);
	if (ret)
		return ret;

	return sysfs_emit(buf, "0x%02x\n", config);
}

static ssize_t config_store(struct device *dev, struct device_attribute *attr, const char *buf,
			    size_t count)
{
	u8 config;

	if (kstrtou8(buf, 0, &config))
		return -EINVAL;

	return cat24c208_update_config(dev_get_drvdata(dev), CAT24C208_CONFIG_MASK, config) ?:
	       count;
}
static DEVICE_ATTR_ADMIN_RW(config);

static ssize_t bank_select_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	enum cat24c208_select row;
	u8 config;
	int ret;

	ret = cat24c208_read_config(dev_get_drvdata(dev), &config);
	if (ret)
		return ret;

	for (row = CAT24C208_SELECT_PIN; row < CAT24C208_SELECT_SINGLE; row++)
		if ((config & cat24c208_select_rows[row].mask) == cat24c208_select_rows[row].bits)
			break;

	return sysfs_emit(buf, "%s\n", cat24c208_select_names[row]);
}

static ssize_t bank_select_store(struct device *dev, struct device_attribute *attr,
				 const char *buf, size_t count)
{
	int row = sysfs_match_string(cat24c208_select_names, buf);

	if (row < 0)
		return row;

	return cat24c208_update_config(dev_get_drvdata(dev), cat24c208_select_rows[row].mask,
				       cat24c208_select_rows[row].bits) ?: count;
}
static DEVICE_ATTR_ADMIN_RW(bank_select);

static ssize_t ddc_write_enable_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	u8 config;
	int ret;

	ret = cat24c208_read_config(dev_get_drvdata(dev), &config);
	if (ret)
		return ret;

	return sysfs_emit(buf, "%d\n", !!(config & CAT24C208_CONFIG_WE));
}

static ssize_t ddc_write_enable_store(struct device *dev, struct device_attribute *attr,
				      const char *buf, size_t count)
{
	u8 enable;

	/* Not kstrtobool(), which looks at the first character alone. */
	if (kstrtou8(buf, 10, &enable) || enable > 1)
		return -EINVAL;

	return cat24c208_update_config(dev_get_drvdata(dev), CAT24C208_CONFIG_WE,
				       enable ? CAT24C208_CONFIG_WE : 0) ?: count;
}
static DEVICE_ATTR_ADMIN_RW(ddc_write_enable);

static ssize_t active_bank_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	static const char * const names[] = {
		[CAT24C208_BANK_LOWER] = "lower",
		[CAT24C208_BANK_UPPER] = "upper",
		[CAT24C208_BANK_UNKNOWN] = "unknown",
	};
	struct cat24c208 *chip = dev_get_drvdata(dev);
	u8 config;
	int ret;

	ret = cat24c208_read_config(chip, &config);
	if (ret)
		return ret;

	return sysfs_emit(buf, "%s\n", names[cat24c208_active_bank(chip, config)]);
}
static DEVICE_ATTR_ADMIN_RO(active_bank);

static ssize_t port_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct cat24c208 *chip = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%s\n", chip->ddc ? "ddc" : "dsp");
}
static DEVICE_ATTR_RO(port);

static const char * const cat24c208_hotplug_names[] = {
	[CAT24C208_HOTPLUG_LOW] = "low",
	[CAT24C208_HOTPLUG_HIGH] = "high",
	[CAT24C208_HOTPLUG_PULSE] = "pulse",
};

static ssize_t hotplug_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct cat24c208 *chip = dev_get_drvdata(dev);
	int level = READ_ONCE(chip->hpd.low) ? CAT24C208_HOTPLUG_LOW : CAT24C208_HOTPLUG_HIGH;

	return sysfs_emit(buf, "%s\n", cat24c208_hotplug_names[level]);
}

static ssize_t hotplug_store(struct device *dev, struct device_attribute *attr, const char *buf,
			     size_t count)
{
	int request = sysfs_match_string(cat24c208_hotplug_names, buf);

	if (request < 0)
		return request;

	return cat24c208_set_hotplug(dev_get_drvdata(dev), request) ?: count;
}
static DEVICE_ATTR_ADMIN_RW(hotplug);

static struct attribute *cat24c208_attrs[] = {
	&dev_attr_config.attr,
	&dev_attr_bank_select.attr,
	&dev_attr_ddc_write_enable.attr,
	&dev_attr_active_bank.attr,
	&dev_attr_port.attr,
	&dev_attr_hotplug.attr,
	NULL
};

static umode_t cat24c208_is_visible(struct kobject *kobj, struct attribute *attr, int i)
{
	struct cat24c208 *chip = dev_get_drvdata(kobj_to_dev(kobj));

	return attr == &dev_attr_hotplug.attr && !chip->hpd.gpio ? 0 : attr->mode;
}

static ssize_t active_edid_read(struct file *file, struct kobject *kobj,
				__bin_const struct bin_attribute *attr, char *buf, loff_t pos,
				size_t count)
{
	u8 edid[CAT24C208_BANK_SIZE];
	int len;

	if (pos >= CAT24C208_BANK_SIZE)
		return 0;

	len = cat24c208_get_edid(dev_get_drvdata(kobj_to_dev(kobj)), edid);
	if (len < 0)
		return len;

	return memory_read_from_buffer(buf, count, &pos, edid, len);
}

static ssize_t active_edid_write(struct file *file, struct kobject *kobj,
				 __bin_const struct bin_attribute *attr, char *buf, loff_t pos,
				 size_t count)
{
	struct cat24c208 *chip = dev_get_drvdata(kobj_to_dev(kobj));

	return cat24c208_set_edid_from_file(chip, (u8 *)buf, pos, count) ?: count;
}

/* It has no size, or sysfs would cut a file that is too long down to one that may pass. */
static __bin_const BIN_ATTR(active_edid, 0600, active_edid_read, active_edid_write, 0);

/* A window keeps its offset in the memory in ->private; sysfs keeps accesses inside it. */
static ssize_t cat24c208_window_read(struct file *file, struct kobject *kobj,
				     __bin_const struct bin_attribute *attr, char *buf,
				     loff_t pos, size_t count)
{
	return cat24c208_read(dev_get_drvdata(kobj_to_dev(kobj)), (uintptr_t)attr->private + pos,
			      buf, count) ?: count;
}

static ssize_t cat24c208_window_write(struct file *file, struct kobject *kobj,
				      __bin_const struct bin_attribute *attr, char *buf,
				      loff_t pos, size_t count)
{
	return cat24c208_write(dev_get_drvdata(kobj_to_dev(kobj)), (uintptr_t)attr->private + pos,
			       buf, count) ?: count;
}

#define CAT24C208_WINDOW(_name, _offset, _size)		\
	(&(__bin_const struct bin_attribute) {		\
		.attr.name = (_name),			\
		.attr.mode = 0600,			\
		.private = (void *)(_offset),		\
		.size = (_size),			\
		.read = cat24c208_window_read,		\
		.write = cat24c208_window_write,	\
	})

static __bin_const struct bin_attribute *__bin_const cat24c208_dsp_files[] = {
	&bin_attr_active_edid,
	CAT24C208_WINDOW("eeprom", 0x000, CAT24C208_SIZE),
	CAT24C208_WINDOW("lower_bank", 0x000, CAT24C208_BANK_SIZE),
	CAT24C208_WINDOW("upper_bank", 0x200, CAT24C208_BANK_SIZE),
	CAT24C208_WINDOW("segment0", 0x000, CAT24C208_SEGMENT_SIZE),
	CAT24C208_WINDOW("segment1", 0x100, CAT24C208_SEGMENT_SIZE),
	CAT24C208_WINDOW("segment2", 0x200, CAT24C208_SEGMENT_SIZE),
	CAT24C208_WINDOW("segment3", 0x300, CAT24C208_SEGMENT_SIZE),
	NULL
};

static __bin_const struct bin_attribute *__bin_const cat24c208_ddc_files[] = {
	CAT24C208_WINDOW("eeprom", 0x000, CAT24C208_BANK_SIZE),
	NULL
};

static umode_t cat24c208_on_dsp(struct kobject *kobj,
				__bin_visible_const struct bin_attribute *attr, int i)
{
	struct cat24c208 *chip = dev_get_drvdata(kobj_to_dev(kobj));

	return chip->ddc ? 0 : attr->attr.mode;
}

static umode_t cat24c208_on_ddc(struct kobject *kobj,
				__bin_visible_const struct bin_attribute *attr, int i)
{
	return cat24c208_on_dsp(kobj, attr, i) ? 0 : attr->attr.mode;
}

static const struct attribute_group cat24c208_group = {
	.attrs = cat24c208_attrs,
	.bin_attrs = cat24c208_dsp_files,
	.is_visible = cat24c208_is_visible,
	.is_bin_visible = cat24c208_on_dsp,
};

static const struct attribute_group cat24c208_ddc_group = {
	.bin_attrs = cat24c208_ddc_files,
	.is_bin_visible = cat24c208_on_ddc,
};

const struct attribute_group *cat24c208_groups[] = { &cat24c208_group, &cat24c208_ddc_group, NULL };

/* Whether the device's directory has an entry of that name, or will have after probe. */
bool cat24c208_has_file(struct cat24c208 *chip, const char *name)
{
	__bin_const struct bin_attribute *__bin_const *file;
	struct kobject *kobj = &chip->dev->kobj;
	struct kernfs_node *entry = sysfs_get_dirent(kobj->sd, name);
	struct attribute **attr;

	sysfs_put(entry);
	for (attr = cat24c208_attrs; *attr; attr++)
		if (!strcmp(name, (*attr)->name) && cat24c208_is_visible(kobj, *attr, 0))
			return true;
	for (file = chip->ddc ? cat24c208_ddc_files : cat24c208_dsp_files; *file; file++)
		if (!strcmp(name, (*file)->attr.name))
			return true;

	return entry;
}
