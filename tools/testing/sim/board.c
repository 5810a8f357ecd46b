// SPDX-License-Identifier: GPL-2.0-only
/*
 * The simulated board: its parts, put together
 */

#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>

#include "sim.h"

#define SIM_COMPATIBLE	"display-simulator"

static struct dentry *sim_debugfs;
static struct platform_device *sim_standalone;

static int sim_probe(struct platform_device *pdev)
{
	struct sim_board *board;
	unsigned int i;
	int ret;

	board = devm_kzalloc(&pdev->dev, sizeof(*board), GFP_KERNEL);
	if (!board)
		return -ENOMEM;

	board->dev = &pdev->dev;
	mutex_init(&board->lock);

	/* The SPD comes first, so that it takes the EEPROM's place when it has power. */
	board->chips[0] = &board->spd.chip;
	board->spd.chip.ops = &sim_spd_ops;
	board->chips[1] = &board->eeprom.chip;
	board->eeprom.chip.ops = &sim_cat24c208_ops;
	for (i = 0; i < SIM_GAMMAS; i++) {
		board->chips[2 + i] = &board->gammas[i].chip;
		board->gammas[i].chip.ops = &sim_ds3508_ops;
		board->gammas[i].address = 0x74 + i;
	}
	for (i = 0; i < SIM_CHIPS; i++)
		board->chips[i]->board = board;
	sim_reset(board);

	/* The source needs the DDC bus, and drivers on the DSP bus need the pins. */
	ret = sim_bus_add(board, SIM_DDC);
	if (ret)
		return ret;

	ret = sim_source_add(board);
	if (ret)
		return ret;

	ret = sim_pins_add(board);
	if (ret)
		return ret;

	ret = sim_bus_add(board, SIM_DSP);
	if (ret)
		return ret;

	ret = devm_add_action_or_reset(board->dev, sim_stack_remove, board);
	if (ret)
		return ret;

	return sim_controls_add(board, sim_debugfs);
}

static const struct of_device_id sim_of_ids[] = {
	{ .compatible = SIM_COMPATIBLE },
	{ }
};
MODULE_DEVICE_TABLE(of, sim_of_ids);

static struct platform_driver sim_driver = {
	.driver = {
		.name = KBUILD_MODNAME,
		.of_match_table = sim_of_ids,
	},
	.probe = sim_probe,
};

static int __init sim_init(void)
{
	struct device_node *node = of_find_compatible_node(NULL, NULL, SIM_COMPATIBLE);
	int ret;

	of_node_put(node);
	if (!node) {
		sim_standalone = platform_device_register_simple(KBUILD_MODNAME,
								 PLATFORM_DEVID_NONE, NULL, 0);
		if (IS_ERR(sim_standalone))
			return PTR_ERR(sim_standalone);
	}

	sim_debugfs = debugfs_create_dir(KBUILD_MODNAME, NULL);
	ret = platform_driver_register(&sim_driver);
	if (ret) {
		debugfs_remove(sim_debugfs);
		platform_device_unregister(sim_standalone);
	}

	return ret;
}
module_init(sim_init);

static void __exit sim_exit(void)
{
	platform_driver_unregister(&sim_driver);
	debugfs_remove(sim_debugfs);
	platform_device_unregister(sim_standalone);
}
module_exit(sim_exit);

MODULE_DESCRIPTION("Simulated display board with a CAT24C208 and two DS3508s");
MODULE_LICENSE("GPL");
