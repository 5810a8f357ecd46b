// SPDX-License-Identifier: GPL-2.0-only
/*
 * A video source made of the kernel's own DRM code: when hot-plug detect rises, it has
 * drm_edid_read_ddc() read the DDC bus once, and shows the tests what that returned.
 */

#include <drm/drm_connector.h>
#include <drm/drm_drv.h>
#include <drm/drm_edid.h>
#include <drm/drm_mode_config.h>
#include <drm/drm_modes.h>
#include <drm/drm_property.h>
#include <linux/cleanup.h>
#include <linux/devm-helpers.h>
#include <linux/gpio/consumer.h>
#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>

/* The simulator's lines have no interrupts. */
#define SOURCE_POLL_MS	20

struct source {
	struct drm_device drm;
	struct drm_connector connector;
	struct delayed_work poll;
	struct gpio_desc *hpd;
	struct i2c_adapter *ddc;
	bool plugged;

	struct mutex lock;	/* what follows */
	unsigned int rises;
	size_t size;
	u8 edid[8 * EDID_LENGTH];
	char display[2048];
};

/* A line of what DRM made of the display, and then each mode that it found, as a modeline. */
static void source_describe(struct source *source)
{
	struct drm_connector *connector = &source->connector;
	const struct drm_display_info *info = &connector->display_info;
	char *text = source->display, *end = text + sizeof(source->display);
	struct drm_display_mode *mode, *next;

	text += scnprintf(text, end - text, "%s %s %s %ux%u\n", info->is_hdmi ? "hdmi" : "dvi",
			  info->has_audio ? "audio" : "silent",
			  info->color_formats & ~DRM_COLOR_FORMAT_RGB444 ? "ycbcr" : "rgb",
			  info->width_mm, info->height_mm);

	guard(mutex)(&source->drm.mode_config.mutex);
	if (source->size)
		drm_add_edid_modes(connector, (struct edid *)source->edid);
	list_for_each_entry_safe(mode, next, &connector->probed_modes, head) {
		text += scnprintf(text, end - text, "%d.%02d %d %d %d %d %d %d %d %d %s %s%s\n",
				  mode->clock / 1000, mode->clock % 1000 / 10,
				  mode->hdisplay, mode->hsync_start, mode->hsync_end, mode->htotal,
				  mode->vdisplay, mode->vsync_start, mode->vsync_end, mode->vtotal,
				  mode->flags & DRM_MODE_FLAG_PHSYNC ? "+hsync" : "-hsync",
				  mode->flags & DRM_MODE_FLAG_PVSYNC ? "+vsync" : "-vsync",
				  mode->flags & DRM_MODE_FLAG_INTERLACE ? " interlace" : "");
		list_del(&mode->head);
		drm_mode_destroy(&source->drm, mode);
	}
}

static void source_read(struct source *source)
{
	const struct drm_edid *drm_edid = drm_edid_read_ddc(&source->connector, source->ddc);
	const struct drm_property_blob *blob;

	/* Only the connector's copy tells the size, which an HDMI EEODB may override. */
	drm_edid_connector_update(&source->connector, drm_edid);
	blob = source->connector.edid_blob_ptr;

	guard(mutex)(&source->lock);
	source->rises++;
	source->size = 0;
	if (blob) {
		source->size = min(blob->length, sizeof(source->edid));
		memcpy(source->edid, blob->data, source->size);
	}
	source_describe(source);
	drm_edid_free(drm_edid);
}

static void source_poll(struct work_struct *work)
{
	struct source *source = container_of(work, struct source, poll.work);
	bool plugged = gpiod_get_value_cansleep(source->hpd) > 0;

	if (plugged && !source->plugged)
		source_read(source);
	source->plugged = plugged;
	schedule_delayed_work(&source->poll, msecs_to_jiffies(SOURCE_POLL_MS));
}

/* Empty if the read failed. */
static ssize_t edid_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct source *source = dev_get_drvdata(dev);

	guard(mutex)(&source->lock);
	memcpy(buf, source->edid, source->size);

	return source->size;
}
static DEVICE_ATTR_RO(edid);

static ssize_t display_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct source *source = dev_get_drvdata(dev);

	guard(mutex)(&source->lock);

	return strscpy(buf, source->display, PAGE_SIZE);
}
static DEVICE_ATTR_RO(display);

static ssize_t rises_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct source *source = dev_get_drvdata(dev);

	guard(mutex)(&source->lock);

	return sysfs_emit(buf, "%u\n", source->rises);
}
static DEVICE_ATTR_RO(rises);

static struct attribute *source_attrs[] = {
	&dev_attr_display.attr,
	&dev_attr_edid.attr,
	&dev_attr_rises.attr,
	NULL
};
ATTRIBUTE_GROUPS(source);

static const struct drm_driver source_drm_driver = {
	.driver_features = DRIVER_MODESET,
	.name = KBUILD_MODNAME,
};

static const struct drm_connector_funcs source_connector_funcs;

static void source_put_adapter(void *adapter)
{
	i2c_put_adapter(adapter);
}

static int source_get_ddc(struct device *dev, struct source *source)
{
	struct device_node *node = of_parse_phandle(dev->of_node, "ddc-i2c-bus", 0);

	source->ddc = of_get_i2c_adapter_by_node(node);
	of_node_put(node);
	if (!source->ddc)
		return -EPROBE_DEFER;

	return devm_add_action_or_reset(dev, source_put_adapter, source->ddc);
}

static int source_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct source *source;
	int ret;

	source = devm_drm_dev_alloc(dev, &source_drm_driver, struct source, drm);
	if (IS_ERR(source))
		return PTR_ERR(source);

	platform_set_drvdata(pdev, source);
	mutex_init(&source->lock);
	source->hpd = devm_gpiod_get(dev, "hpd", GPIOD_IN);
	if (IS_ERR(source->hpd))
		return PTR_ERR(source->hpd);

	ret = source_get_ddc(dev, source) ?:
	      drmm_mode_config_init(&source->drm) ?:
	      drmm_connector_init(&source->drm, &source->connector, &source_connector_funcs,
				  DRM_MODE_CONNECTOR_HDMIA, source->ddc) ?:
	      devm_delayed_work_autocancel(dev, &source->poll, source_poll);
	if (ret)
		return ret;

	schedule_delayed_work(&source->poll, 0);

	return 0;
}

static const struct of_device_id source_of_ids[] = {
	{ .compatible = "display-test-source" },
	{ }
};
MODULE_DEVICE_TABLE(of, source_of_ids);

static struct platform_driver source_driver = {
	.driver = {
		.name = "test-drm-source",
		.of_match_table = source_of_ids,
		.dev_groups = source_groups,
	},
	.probe = source_probe,
};
module_platform_driver(source_driver);

MODULE_DESCRIPTION("Video source that reads an EDID with DRM's code, for tests");
MODULE_LICENSE("GPL");
