// SPDX-License-Identifier: GPL-2.0-only
/*
 * onsemi CAT24C208 dual-port EDID EEPROM
 *
 * The chip has two I2C ports with the same three addresses. The display's controller, on
 * the DSP port, sees four segments of 256 bytes. The video source, on the DDC port, sees
 * two of them: the active bank. This driver serves either port.
 *
 * Every read tries the chip, because the other port may write at any time. Nothing is polled,
 * because each access blocks the other port for a second.
 */

#include <linux/ctype.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/gpio/consumer.h>
#include <linux/i2c.h>
#include <linux/kernel.h>
#include <linux/module.h>
#include <linux/pm.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>
#include <linux/string.h>

#include "cat24c208.h"

#define CAT24C208_POWER_UP_US	1000

/* In the upper page of a DDR4 SPD: reserved bytes, and the module's part number. */
#define SPD_DDR4_RESERVED_LEN	64
#define SPD_DDR4_PART		73
#define SPD_DDR4_PART_END	93

enum cat24c208_port {
	CAT24C208_PORT_DSP,
	CAT24C208_PORT_DDC,
};

static bool skip_spd_check;
module_param(skip_spd_check, bool, 0644);
MODULE_PARM_DESC(skip_spd_check,
		 "Bind even if the contents look like a RAM module's SPD (default: no)");

static int cat24c208_get_resources(struct cat24c208 *chip)
{
	struct device *dev = chip->dev;
	int ret;

	chip->edid_sel = devm_gpiod_get_optional(dev, "edid-sel", GPIOD_IN);
	if (IS_ERR(chip->edid_sel))
		return dev_err_probe(dev, PTR_ERR(chip->edid_sel), "cannot get edid-sel-gpios\n");

	ret = cat24c208_hpd_get(chip);
	if (ret)
		return ret;

	ret = devm_regulator_get_enable_optional(dev, "vcc");
	if (ret && ret != -ENODEV)
		return dev_err_probe(dev, ret, "cannot enable the vcc supply\n");
	if (ret && IS_ENABLED(CONFIG_REGULATOR) && device_property_present(dev, "vcc-supply"))
		dev_warn(dev, "the vcc supply is named but cannot be found\n");
	fsleep(CAT24C208_POWER_UP_US);

	return 0;
}

static int cat24c208_claim_addresses(struct i2c_client *client)
{
	static const u16 addresses[] = {
		CAT24C208_ADDR_POINTER, CAT24C208_ADDR_CONFIG, CAT24C208_ADDR_MEMORY,
	};
	struct device *dev = &client->dev;
	struct i2c_client *dummy;
	unsigned int i;

	if (client->addr != CAT24C208_ADDR_MEMORY && client->addr != CAT24C208_ADDR_CONFIG)
		return dev_err_probe(dev, -EINVAL, "the address must be 0x50 or 0x31\n");

	for (i = 0; i < ARRAY_SIZE(addresses); i++) {
		if (addresses[i] == client->addr)
			continue;

		dummy = devm_i2c_new_dummy_device(dev, client->adapter, addresses[i]);
		if (IS_ERR(dummy))
			return dev_err_probe(dev, PTR_ERR(dummy),
					     "address 0x%02x is taken, and the chip needs it\n",
					     addresses[i]);
	}

	return 0;
}

/* Byte 0 of an SPD gives its size, byte 1 a revision, and byte 2 the kind of RAM. */
static bool cat24c208_is_spd_header(const u8 *data)
{
	u8 size = data[0] & 0x70;

	switch (data[2]) {
	case 0x04 ... 0x08:	/* SDRAM to DDR2 */
		return data[0] == 0x80 && data[1] == 0x08;
	case 0x09 ... 0x15:	/* FB-DIMM, DDR3 to DDR5, LPDDR */
		return size >= 0x10 && size <= 0x40 && data[1] < 0x20;
	default:
		return false;
	}
}

/* A DDR5 module shows its hub's registers, which begin with the hub's type. */
static bool cat24c208_is_spd_hub(const u8 *data)
{
	return data[0] == 0x51 && (data[1] == 0x18 || data[1] == 0x08);
}

/* A DDR4 module stays on the page that was read last, and turning it takes a write. */
static bool cat24c208_is_spd_upper_page(const u8 *data)
{
	unsigned int i;

	for (i = SPD_DDR4_PART; i < SPD_DDR4_PART_END; i++)
		if (!isascii(data[i]) || !isprint(data[i]))
			return false;

	return !memchr_inv(data, 0, SPD_DDR4_RESERVED_LEN);
}

/*
 * The chip has no id, but the worst mistake can be ruled out. A RAM module's SPD also sits
 * at 0x50 and may answer at 0x31, and it takes a write to 0x30 or 0x31 as a command to
 * protect itself, on older modules for good. So this only reads.
 */
static int cat24c208_identify(struct cat24c208 *chip)
{
	u8 *data = chip->scratch;
	u8 config;
	int ret;

	ret = cat24c208_fetch(chip, 0, data, SPD_DDR4_PART_END);
	if (ret)
		return dev_err_probe(chip->dev, ret, "no answer at 0x50\n");

	if (!skip_spd_check && (cat24c208_is_spd_header(data) || cat24c208_is_spd_hub(data) ||
				cat24c208_is_spd_upper_page(data)))
		return dev_err_probe(chip->dev, -ENODEV,
				     "0x50 holds a RAM module's SPD: wrong bus\n");

	ret = cat24c208_fetch_config(chip, &config);
	if (ret)
		return dev_err_probe(chip->dev, ret,
				     "no answer at 0x31: not a CAT24C208; try at24\n");

	chip->found = true;
	cat24c208_forbid_retries(chip);

	/* This has just blocked the source, so the line starts with a pulse. */
	return cat24c208_hpd_drop(chip);
}

static int cat24c208_probe(struct i2c_client *client)
{
	struct device *dev = &client->dev;
	struct cat24c208 *chip;
	int ret;

	chip = devm_kzalloc(dev, sizeof(*chip), GFP_KERNEL);
	if (!chip)
		return -ENOMEM;

	chip->dev = dev;
	chip->adapter = client->adapter;
	chip->ddc = (uintptr_t)i2c_get_match_data(client) == CAT24C208_PORT_DDC ||
		    device_property_read_bool(dev, "onnn,ddc-port");
	chip->size = chip->ddc ? CAT24C208_BANK_SIZE : CAT24C208_SIZE;
	chip->read_only = device_property_read_bool(dev, "read-only");
	i2c_set_clientdata(client, chip);

	ret = devm_mutex_init(dev, &chip->lock);
	if (ret)
		return ret;

	ret = cat24c208_wires_init(chip, cat24c208_quiet_work);
	if (ret)
		return ret;

	ret = cat24c208_bus_init(chip);
	if (ret)
		return ret;

	ret = cat24c208_get_resources(chip);
	if (ret)
		return ret;

	ret = cat24c208_name_nvmem(chip);
	if (ret)
		return ret;

	/* Nothing may defer from here on: each dummy client would set off the next probe. */
	ret = cat24c208_claim_addresses(client);
	if (ret)
		return ret;

	ret = cat24c208_hpd_init(chip);
	if (ret)
		return ret;

	ret = cat24c208_begin(chip, CAT24C208_READ) ?:
	      cat24c208_end(chip, cat24c208_identify(chip));
	if (ret)
		return ret;

	return cat24c208_publish(chip);
}

static void cat24c208_shutdown(struct i2c_client *client)
{
	cat24c208_hpd_suspend(i2c_get_clientdata(client));
}

/* The supply stays on: a source expects the EDID of a display in standby. */
static int cat24c208_suspend(struct device *dev)
{
	cat24c208_hpd_suspend(dev_get_drvdata(dev));

	return 0;
}

static int cat24c208_resume(struct device *dev)
{
	cat24c208_hpd_resume(dev_get_drvdata(dev));

	return 0;
}

static DEFINE_SIMPLE_DEV_PM_OPS(cat24c208_pm_ops, cat24c208_suspend, cat24c208_resume);

static const struct i2c_device_id cat24c208_ids[] = {
	{ .name = "cat24c208", .driver_data = CAT24C208_PORT_DSP },
	{ .name = "cat24c208-ddc", .driver_data = CAT24C208_PORT_DDC },
	{ }
};
MODULE_DEVICE_TABLE(i2c, cat24c208_ids);

static const struct of_device_id cat24c208_of_ids[] = {
	{ .compatible = "onnn,cat24c208" },
	{ }
};
MODULE_DEVICE_TABLE(of, cat24c208_of_ids);

static struct i2c_driver cat24c208_driver = {
	.driver = {
		.name = "cat24c208",
		.of_match_table = cat24c208_of_ids,
		.dev_groups = cat24c208_groups,
		.pm = pm_sleep_ptr(&cat24c208_pm_ops),
	},
	.probe = cat24c208_probe,
	.shutdown = cat24c208_shutdown,
	.id_table = cat24c208_ids,
};
module_i2c_driver(cat24c208_driver);

MODULE_DESCRIPTION("onsemi CAT24C208 dual-port EDID EEPROM");
MODULE_LICENSE("GPL");
