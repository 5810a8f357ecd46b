// SPDX-License-Identifier: GPL-2.0-only
/*
 * Applies a device-tree overlay for as long as it is loaded; mainline has no way to do so
 * from user space.
 */

#include <linux/kernel_read_file.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/vmalloc.h>

static char *file;
module_param(file, charp, 0444);
MODULE_PARM_DESC(file, "Path of the .dtbo");

static int overlay_id;

static int __init overlay_init(void)
{
	void *blob = NULL;
	ssize_t size;
	int ret;

	size = kernel_read_file_from_path(file, 0, &blob, INT_MAX, NULL, READING_FIRMWARE);
	if (size < 0)
		return size;

	ret = of_overlay_fdt_apply(blob, size, &overlay_id, NULL);
	vfree(blob);
	if (ret)
		of_overlay_remove(&overlay_id);

	return ret;
}
module_init(overlay_init);

static void __exit overlay_exit(void)
{
	WARN_ON(of_overlay_remove(&overlay_id));
}
module_exit(overlay_exit);

MODULE_DESCRIPTION("Device-tree overlay at run time, for tests");
MODULE_LICENSE("GPL");
