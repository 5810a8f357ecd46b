// SPDX-License-Identifier: GPL-2.0-only
/*
 * An EDID-only V4L2 device for each CAT24C208 that is bound on its DSP port
 *
 * The cat24c208 driver does the work. This is a module of its own, with no alias, so that
 * only those who ask for it need the media core.
 */

#include <linux/cat24c208.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/videodev2.h>
#include <linux/workqueue.h>
#include <media/cec-notifier.h>
#include <media/cec.h>
#include <media/v4l2-dev.h>
#include <media/v4l2-device.h>
#include <media/v4l2-fh.h>
#include <media/v4l2-ioctl.h>

#define CAT24C208_BLOCK_SIZE	128
#define CAT24C208_MAX_BLOCKS	(CAT24C208_BANK_SIZE / CAT24C208_BLOCK_SIZE)

/* Not for ever: each read blocks the source for a second. */
#define CAT24C208_CEC_RETRIES	5

/**
 * struct cat24c208_node - a chip's video node, which outlives the chip while it is open
 * @chip: usable for as long as @vdev is registered
 * @v4l2: counts the users of this structure
 * @vdev: the node
 * @lock: held by the V4L2 core around each ioctl
 * @notifier: leads to the CEC adapter that names the chip in its hdmi-phandle, if any
 * @cec_work: gives @notifier the physical address
 * @cec_failures: how many of its reads in a row have failed
 */
struct cat24c208_node {
	struct cat24c208 *chip;
	struct v4l2_device v4l2;
	struct video_device vdev;
	struct mutex lock; /* one ioctl at a time */
	struct cec_notifier *notifier;
	struct delayed_work cec_work;
	unsigned int cec_failures;
};

/* Read the EDID and return its length, which is 0 if it is cleared or cannot be known. */
static int cat24c208_available_edid(struct cat24c208 *chip, u8 *data, bool may_unplug)
{
	int len;

	if (cat24c208_hotplug_is_held(chip))
		return 0;

	len = may_unplug ? cat24c208_get_edid(chip, data) : cat24c208_peek_edid(chip, data);

	return len == -ENODATA ? 0 : len;
}

static void cat24c208_cec_work(struct work_struct *work)
{
	struct cat24c208_node *node = container_of(work, struct cat24c208_node, cec_work.work);
	u8 data[CAT24C208_BANK_SIZE];
	int len = cat24c208_available_edid(node->chip, data, false);

	cec_notifier_set_phys_addr(node->notifier, cec_get_edid_phys_addr(data, max(len, 0), NULL));

	if (len < 0 && node->cec_failures < CAT24C208_CEC_RETRIES)
		queue_delayed_work(system_freezable_wq, &node->cec_work,
				   HZ << node->cec_failures++);
	else
		node->cec_failures = 0;
}

static int cat24c208_querycap(struct file *file, void *fh, struct v4l2_capability *cap)
{
	struct cat24c208_node *node = video_drvdata(file);

	strscpy(cap->driver, "cat24c208-v4l2");
	strscpy(cap->card, node->vdev.name);
	snprintf(cap->bus_info, sizeof(cap->bus_info), "I2C:%s", dev_name(node->v4l2.dev));

	return 0;
}

static int cat24c208_enum_input(struct file *file, void *fh, struct v4l2_input *input)
{
	if (input->index)
		return -EINVAL;

	strscpy(input->name, "DDC");
	input->type = V4L2_INPUT_TYPE_CAMERA;

	return 0;
}

static int cat24c208_g_input(struct file *file, void *fh, unsigned int *index)
{
	*index = 0;

	return 0;
}

static int cat24c208_s_input(struct file *file, void *fh, unsigned int index)
{
	return index ? -EINVAL : 0;
}

static int cat24c208_g_edid(struct file *file, void *fh, struct v4l2_edid *edid)
{
	struct cat24c208_node *node = video_drvdata(file);
	u8 data[CAT24C208_BANK_SIZE];
	u32 blocks;
	int len;

	memset(edid->reserved, 0, sizeof(edid->reserved));
	if (edid->pad)
		return -EINVAL;

	len = cat24c208_available_edid(node->chip, data, true);
	if (len < 0)
		return len;

	blocks = len / CAT24C208_BLOCK_SIZE;
	if (!edid->start_block && !edid->blocks) {
		edid->blocks = blocks;
		return 0;
	}
	if (!blocks)
		return -ENODATA;
	if (edid->start_block >= blocks)
		return -EINVAL;

	edid->blocks = min(edid->blocks, blocks - edid->start_block);
	if (edid->blocks)
		memcpy(edid->edid, data + edid->start_block * CAT24C208_BLOCK_SIZE,
		       edid->blocks * CAT24C208_BLOCK_SIZE);

	return 0;
}

/* Erasing would lose the EDID for good, so without a hot-plug line it cannot be withdrawn. */
static int cat24c208_clear(struct cat24c208_node *node)
{
	u8 data[CAT24C208_BANK_SIZE];
	int ret;

	ret = cat24c208_set_hotplug(node->chip, CAT24C208_HOTPLUG_LOW);
	if (ret != -ENXIO)
		return ret;

	ret = cat24c208_get_edid(node->chip, data);
	if (ret <= 0)
		return ret;

	dev_err_ratelimited(node->v4l2.dev, "cannot clear the EDID: no hpd-gpios to hide it with\n");

	return -EOPNOTSUPP;
}

static int cat24c208_set(struct cat24c208_node *node, const struct v4l2_edid *edid)
{
	size_t len = edid->blocks * CAT24C208_BLOCK_SIZE;
	int ret;

	if (!cat24c208_hotplug_is_held(node->chip))
		return cat24c208_set_edid(node->chip, edid->edid, len);

	/* What was cleared must come back, even where no EDID can be written. */
	if (!cat24c208_shows_edid(node->chip, edid->edid, len)) {
		ret = cat24c208_set_edid(node->chip, edid->edid, len);
		if (ret)
			return ret;
	}

	return cat24c208_set_hotplug(node->chip, CAT24C208_HOTPLUG_HIGH);
}

static int cat24c208_s_edid(struct file *file, void *fh, struct v4l2_edid *edid)
{
	struct cat24c208_node *node = video_drvdata(file);
	int ret;

	memset(edid->reserved, 0, sizeof(edid->reserved));
	if (edid->pad || edid->start_block)
		return -EINVAL;
	if (edid->blocks > CAT24C208_MAX_BLOCKS) {
		edid->blocks = CAT24C208_MAX_BLOCKS;
		return -E2BIG;
	}

	ret = edid->blocks ? cat24c208_set(node, edid) : cat24c208_clear(node);
	flush_delayed_work(&node->cec_work);

	return ret;
}

static int cat24c208_log_status(struct file *file, void *fh)
{
	struct cat24c208_node *node = video_drvdata(file);
	u8 data[CAT24C208_BANK_SIZE];
	int len = cat24c208_get_edid(node->chip, data);

	if (len < 0)
		v4l2_info(&node->v4l2, "EDID: unknown (%pe)\n", ERR_PTR(len));
	else
		v4l2_info(&node->v4l2, "EDID blocks: %d\n", len / CAT24C208_BLOCK_SIZE);
	v4l2_info(&node->v4l2, "Hot-plug: %s\n",
		  cat24c208_hotplug_is_held(node->chip) ? "held low" : "not held");

	return 0;
}

static const struct v4l2_ioctl_ops cat24c208_ioctl_ops = {
	.vidioc_querycap = cat24c208_querycap,
	.vidioc_enum_input = cat24c208_enum_input,
	.vidioc_g_input = cat24c208_g_input,
	.vidioc_s_input = cat24c208_s_input,
	.vidioc_g_edid = cat24c208_g_edid,
	.vidioc_s_edid = cat24c208_s_edid,
	.vidioc_log_status = cat24c208_log_status,
};

static const struct v4l2_file_operations cat24c208_fops = {
	.owner = THIS_MODULE,
	.open = v4l2_fh_open,
	.release = v4l2_fh_release,
	.unlocked_ioctl = video_ioctl2,
};

static const struct video_device cat24c208_vdev = {
	.name = "CAT24C208",
	.vfl_dir = VFL_DIR_RX,
	.device_caps = V4L2_CAP_EDID,
	.fops = &cat24c208_fops,
	.ioctl_ops = &cat24c208_ioctl_ops,
	.release = video_device_release_empty,
};

static void cat24c208_node_free(struct v4l2_device *v4l2)
{
	struct cat24c208_node *node = container_of(v4l2, struct cat24c208_node, v4l2);

	mutex_destroy(&node->lock);
	kfree(node);
}

static void cat24c208_node_remove(void *data)
{
	struct cat24c208_node *node = data;

	/* Wait for an ioctl that is under way; the core gives later ones ENODEV. */
	scoped_guard(mutex, &node->lock)
		video_unregister_device(&node->vdev);

	cancel_delayed_work_sync(&node->cec_work);
	cec_notifier_conn_unregister(node->notifier);
	v4l2_device_unregister(&node->v4l2);
	v4l2_device_put(&node->v4l2);
}

static void *cat24c208_node_add(struct cat24c208 *chip, struct device *dev)
{
	struct cat24c208_node *node;
	int ret;

	node = kzalloc_obj(*node);
	if (!node)
		return ERR_PTR(-ENOMEM);

	ret = v4l2_device_register(dev, &node->v4l2);
	if (ret) {
		kfree(node);
		return ERR_PTR(ret);
	}

	node->chip = chip;
	node->v4l2.release = cat24c208_node_free;
	mutex_init(&node->lock);
	INIT_DELAYED_WORK(&node->cec_work, cat24c208_cec_work);
	node->vdev = cat24c208_vdev;
	node->vdev.v4l2_dev = &node->v4l2;
	node->vdev.lock = &node->lock;
	video_set_drvdata(&node->vdev, node);

	node->notifier = cec_notifier_conn_register(dev, NULL, NULL);
	ret = node->notifier ? video_register_device(&node->vdev, VFL_TYPE_VIDEO, -1) : -ENOMEM;
	if (ret) {
		dev_err(dev, "cannot make the video node: %pe\n", ERR_PTR(ret));
		cat24c208_node_remove(node);
		return ERR_PTR(ret);
	}

	return node;
}

static void cat24c208_node_changed(void *data)
{
	struct cat24c208_node *node = data;

	/* A read blocks the source for a second: make none that nobody can use. */
	if (IS_REACHABLE(CONFIG_CEC_CORE) && IS_ENABLED(CONFIG_CEC_NOTIFIER))
		mod_delayed_work(system_freezable_wq, &node->cec_work, 0);
}

static const struct cat24c208_listener cat24c208_listener = {
	.add = cat24c208_node_add,
	.remove = cat24c208_node_remove,
	.changed = cat24c208_node_changed,
};

static int __init cat24c208_v4l2_init(void)
{
	return cat24c208_register_listener(&cat24c208_listener);
}
module_init(cat24c208_v4l2_init);

static void __exit cat24c208_v4l2_exit(void)
{
	cat24c208_unregister_listener();
}
module_exit(cat24c208_v4l2_exit);

MODULE_DESCRIPTION("V4L2 interface to the onsemi CAT24C208 EDID EEPROM");
MODULE_LICENSE("GPL");
