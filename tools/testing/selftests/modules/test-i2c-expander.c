// SPDX-License-Identifier: GPL-2.0-only
/*
 * An I2C GPIO expander with one output, locked as gpio-pcf857x is: each change is a transfer
 * under its own mutex. Any chip that answers will do for that; a second GPIO is the pin.
 */

#include <linux/gpio/consumer.h>
#include <linux/gpio/driver.h>
#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/mutex.h>

static unsigned int failures;
module_param(failures, uint, 0644);
MODULE_PARM_DESC(failures, "This many changes from now on fail");

struct expander {
	struct gpio_chip gpio;
	struct i2c_client *client;
	struct gpio_desc *pin;
	struct mutex lock; /* a transfer and its effect */
};

static int expander_drive(struct gpio_chip *gpio, unsigned int line, int value)
{
	struct expander *expander = gpiochip_get_data(gpio);
	int ret;

	guard(mutex)(&expander->lock);
	if (failures) {
		failures--;
		return -EREMOTEIO;
	}

	ret = i2c_smbus_read_byte_data(expander->client, 0);
	if (ret < 0)
		return ret;

	gpiod_set_value_cansleep(expander->pin, value);

	return 0;
}

static void expander_set(struct gpio_chip *gpio, unsigned int line, int value)
{
	expander_drive(gpio, line, value);
}

static int expander_probe(struct i2c_client *client)
{
	struct device *dev = &client->dev;
	struct expander *expander;

	expander = devm_kzalloc(dev, sizeof(*expander), GFP_KERNEL);
	if (!expander)
		return -ENOMEM;

	expander->pin = devm_gpiod_get_optional(dev, "pin", GPIOD_OUT_LOW);
	if (IS_ERR(expander->pin))
		return PTR_ERR(expander->pin);

	mutex_init(&expander->lock);
	expander->client = client;
	expander->gpio = (struct gpio_chip){
		.label = dev_name(dev),
		.parent = dev,
		.owner = THIS_MODULE,
		.base = -1,
		.ngpio = 1,
		.can_sleep = true,
		.direction_output = expander_drive,
		.set = expander_set,
	};

	return devm_gpiochip_add_data(dev, &expander->gpio, expander);
}

static const struct of_device_id expander_of_ids[] = {
	{ .compatible = "display-test-expander" },
	{ }
};
MODULE_DEVICE_TABLE(of, expander_of_ids);

static struct i2c_driver expander_driver = {
	.driver = {
		.name = "test-i2c-expander",
		.of_match_table = expander_of_ids,
	},
	.probe = expander_probe,
};
module_i2c_driver(expander_driver);

MODULE_DESCRIPTION("GPIO expander on an I2C bus, for tests");
MODULE_LICENSE("GPL");
