// SPDX-License-Identifier: GPL-2.0-only
/*
 * A root bus with a PCA9548 switch, for the kernel's pca954x to drive, and a PMIC beside it.
 * The switch's channels lead to the buses that the node's "channels" names.
 *
 * A connected channel is the same pair of wires as the root. So it hears every transfer, and
 * a clock that is held there stops them all, the one that would disconnect it too.
 */

#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/string.h>

#define ADDR_PMIC	0x58
#define ADDR_SWITCH	0x70
#define CHANNELS	8

static unsigned int collisions;
module_param(collisions, uint, 0644);
MODULE_PARM_DESC(collisions, "This many transfers from now on lose the arbitration");

struct root {
	struct i2c_adapter adapter;
	struct i2c_adapter *channels[CHANNELS];
	unsigned long connected;
};

static int root_xfer(struct i2c_adapter *adapter, struct i2c_msg *msgs, int num)
{
	struct root *root = container_of(adapter, struct root, adapter);
	int i, ret = -ENXIO;

	if (collisions) {
		collisions--;
		return -EAGAIN;
	}

	for_each_set_bit(i, &root->connected, CHANNELS)
		if (ret == -ENXIO)
			ret = __i2c_transfer(root->channels[i], msgs, num);
	if (ret != -ENXIO || (msgs->addr != ADDR_SWITCH && msgs->addr != ADDR_PMIC))
		return ret;

	for (i = 0; i < num; i++) {
		if (msgs[i].flags & I2C_M_RD)
			memset(msgs[i].buf, root->connected, msgs[i].len);
		else if (msgs[i].addr == ADDR_SWITCH && msgs[i].len)
			root->connected = msgs[i].buf[0];
	}

	return num;
}

static u32 root_functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
}

static const struct i2c_algorithm root_algorithm = {
	.master_xfer = root_xfer,
	.functionality = root_functionality,
};

static void root_put_channel(void *channel)
{
	i2c_put_adapter(channel);
}

static int root_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct root *root;

	root = devm_kzalloc(dev, sizeof(*root), GFP_KERNEL);
	if (!root)
		return -ENOMEM;

	for (int i = 0; i < CHANNELS; i++) {
		struct device_node *node = of_parse_phandle(dev->of_node, "channels", i);
		int ret;

		root->channels[i] = of_get_i2c_adapter_by_node(node);
		of_node_put(node);
		if (!root->channels[i])
			return -EPROBE_DEFER;

		ret = devm_add_action_or_reset(dev, root_put_channel, root->channels[i]);
		if (ret)
			return ret;
	}

	root->adapter.owner = THIS_MODULE;
	root->adapter.algo = &root_algorithm;
	root->adapter.retries = 1;
	root->adapter.dev.parent = dev;
	device_set_node(&root->adapter.dev, dev_fwnode(dev));
	strscpy(root->adapter.name, KBUILD_MODNAME, sizeof(root->adapter.name));

	return devm_i2c_add_adapter(dev, &root->adapter);
}

static const struct of_device_id root_of_ids[] = {
	{ .compatible = "display-test-pca9548" },
	{ }
};
MODULE_DEVICE_TABLE(of, root_of_ids);

static struct platform_driver root_driver = {
	.driver = {
		.name = "test-pca9548",
		.of_match_table = root_of_ids,
	},
	.probe = root_probe,
};
module_platform_driver(root_driver);

MODULE_DESCRIPTION("I2C bus with a PCA9548 in front of simulated boards, for tests");
MODULE_LICENSE("GPL");
