// SPDX-License-Identifier: GPL-2.0-only
/*
 * An i2c-tiny-usb adapter: a USB gadget on dummy_hcd that drives two GPIO lines
 *
 * It behaves as the AVR firmware of github.com/harbaum/I2C-Tiny-USB does, flaws included.
 * It is a module of its own, so that the board does not need USB.
 */

#include <linux/completion.h>
#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/i2c.h>
#include <linux/ktime.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/usb/ch9.h>
#include <linux/usb/gadget.h>
#include <linux/workqueue.h>

#define TINY_GET_FUNC		1
#define TINY_SET_DELAY		2
#define TINY_GET_STATUS		3
#define TINY_IO			4
#define TINY_IO_BEGIN		BIT(0)
#define TINY_IO_END		BIT(1)

#define TINY_ADDRESS_ACK	1
#define TINY_ADDRESS_NAK	2

#define TINY_WATCHDOG_MS	1024
#define TINY_RESTART_MS		300

static unsigned int unplug_after;
module_param(unplug_after, uint, 0644);
MODULE_PARM_DESC(unplug_after, "Pull the plug after writing this many more bytes to the bus");

/* Unless it is running, the firmware leaves the lines alone. */
enum tiny_state { TINY_RUNNING, TINY_RESTARTING, TINY_UNPLUGGED };

struct tiny {
	struct usb_gadget_driver driver;
	struct usb_gadget *gadget;
	struct gpio_desc *sda;
	struct gpio_desc *scl;
	enum tiny_state state;
	ktime_t watchdog;
	u8 status;

	/* The request in hand. The host sends the next only after this one's data. */
	struct work_struct work;
	struct usb_ctrlrequest setup;
	struct usb_request *request;
	struct completion moved;
	u8 data[U16_MAX];
};

static const struct usb_device_descriptor tiny_device = {
	.bLength = USB_DT_DEVICE_SIZE,
	.bDescriptorType = USB_DT_DEVICE,
	.bcdUSB = cpu_to_le16(0x0110),
	.bDeviceClass = USB_CLASS_VENDOR_SPEC,
	.bMaxPacketSize0 = 8,
	.idVendor = cpu_to_le16(0x0403),
	.idProduct = cpu_to_le16(0xc631),
	.bNumConfigurations = 1,
};

static const struct {
	struct usb_config_descriptor config;
	struct usb_interface_descriptor interface;
} __packed tiny_config = {
	.config.bLength = USB_DT_CONFIG_SIZE,
	.config.bDescriptorType = USB_DT_CONFIG,
	.config.wTotalLength = cpu_to_le16(USB_DT_CONFIG_SIZE + USB_DT_INTERFACE_SIZE),
	.config.bNumInterfaces = 1,
	.config.bConfigurationValue = 1,
	.config.bmAttributes = USB_CONFIG_ATT_ONE,
	.interface.bLength = USB_DT_INTERFACE_SIZE,
	.interface.bDescriptorType = USB_DT_INTERFACE,
};

static void tiny_set(struct tiny *tiny, struct gpio_desc *line, bool high)
{
	if (tiny->state == TINY_RUNNING)
		gpiod_set_value_cansleep(line, high);
}

/* Only the watchdog ends the wait for a held clock. */
static void tiny_raise_clock(struct tiny *tiny, bool sda)
{
	tiny_set(tiny, tiny->sda, sda);
	tiny_set(tiny, tiny->scl, true);
	while (tiny->state == TINY_RUNNING && !gpiod_get_value_cansleep(tiny->scl)) {
		if (ktime_after(ktime_get(), tiny->watchdog)) {
			tiny_set(tiny, tiny->sda, true);
			tiny->state = TINY_RESTARTING;
		}
	}
}

/* Send a bit, and return what the line shows. */
static bool tiny_bit(struct tiny *tiny, bool bit)
{
	tiny_raise_clock(tiny, bit);
	bit = gpiod_get_value_cansleep(tiny->sda);
	tiny_set(tiny, tiny->scl, false);

	return bit;
}

static u8 tiny_byte(struct tiny *tiny, u8 byte)
{
	for (int i = 0; i < BITS_PER_BYTE; i++)
		byte = byte << 1 | tiny_bit(tiny, byte & 0x80);

	return byte;
}

/* A first START does not look at the clock, and so is lost if that is being held. */
static void tiny_start(struct tiny *tiny, bool repeated)
{
	if (repeated)
		tiny_raise_clock(tiny, true);
	tiny_set(tiny, tiny->sda, false);
	tiny_set(tiny, tiny->scl, false);
}

static void tiny_stop(struct tiny *tiny)
{
	tiny_raise_clock(tiny, false);
	tiny_set(tiny, tiny->sda, true);
}

/* Return whether @byte is acknowledged. */
static bool tiny_write(struct tiny *tiny, u8 byte)
{
	bool acked;

	tiny_byte(tiny, byte);
	acked = !tiny_bit(tiny, true);

	/* At worst the lines float up in the order of a STOP, which stores part of a page. */
	if (unplug_after && !--unplug_after) {
		tiny_stop(tiny);
		tiny->state = TINY_UNPLUGGED;
	}

	return acked;
}

static void tiny_moved(struct usb_ep *ep, struct usb_request *request)
{
	complete(request->context);
}

/* A request's data stage, in either direction. */
static int tiny_move(struct tiny *tiny, unsigned int len)
{
	int ret;

	if (tiny->state != TINY_RUNNING)
		return -ESHUTDOWN;

	tiny->request->length = len;
	ret = usb_ep_queue(tiny->gadget->ep0, tiny->request, GFP_KERNEL);
	if (ret)
		return ret;

	wait_for_completion(&tiny->moved);

	return tiny->request->status;
}

static void tiny_reply(struct tiny *tiny, const void *data, unsigned int len)
{
	memcpy(tiny->data, data, len);
	tiny_move(tiny, min_t(unsigned int, len, le16_to_cpu(tiny->setup.wLength)));
}

/* The USB stack keeps a length in one byte, where 255 stands for "nothing to send". */
static void tiny_read_message(struct tiny *tiny, unsigned int len, bool last)
{
	u8 count = len;

	if (count == U8_MAX)
		return;

	memset(tiny->data, 0, count);
	if (tiny->status == TINY_ADDRESS_ACK) {
		for (unsigned int i = 0; i < count; i++) {
			tiny->data[i] = tiny_byte(tiny, 0xff);
			tiny_bit(tiny, i == len - 1);
		}
		if (last && count == len)
			tiny_stop(tiny);
	}
	tiny_move(tiny, count);
}

/* A NACK of data neither ends the message nor is reported. */
static void tiny_write_message(struct tiny *tiny, unsigned int len, bool last)
{
	if (tiny_move(tiny, len) || tiny->status != TINY_ADDRESS_ACK)
		return;

	for (unsigned int i = 0; i < len; i++)
		tiny_write(tiny, tiny->data[i]);
	if (last)
		tiny_stop(tiny);
}

static void tiny_message(struct tiny *tiny, struct usb_ctrlrequest setup)
{
	bool read = le16_to_cpu(setup.wValue) & I2C_M_RD;

	tiny_start(tiny, !(setup.bRequest & TINY_IO_BEGIN));
	if (tiny_write(tiny, le16_to_cpu(setup.wIndex) << 1 | read)) {
		tiny->status = TINY_ADDRESS_ACK;
	} else {
		tiny->status = TINY_ADDRESS_NAK;
		tiny_stop(tiny);
	}

	if (read)
		tiny_read_message(tiny, le16_to_cpu(setup.wLength), setup.bRequest & TINY_IO_END);
	else
		tiny_write_message(tiny, le16_to_cpu(setup.wLength), setup.bRequest & TINY_IO_END);
}

static void tiny_vendor_request(struct tiny *tiny)
{
	__le32 functionality = cpu_to_le32(I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL);

	switch (tiny->setup.bRequest) {
	case TINY_GET_FUNC:
		tiny_reply(tiny, &functionality, sizeof(functionality));
		break;
	case TINY_GET_STATUS:
		tiny_reply(tiny, &tiny->status, sizeof(tiny->status));
		break;
	case TINY_IO ... TINY_IO | TINY_IO_BEGIN | TINY_IO_END:
		tiny_message(tiny, tiny->setup);
		break;
	case TINY_SET_DELAY:	/* the wire keeps the time */
	default:
		tiny_move(tiny, 0);
	}
}

static void tiny_standard_request(struct tiny *tiny)
{
	bool describe = tiny->setup.bRequest == USB_REQ_GET_DESCRIPTOR;
	u8 type = le16_to_cpu(tiny->setup.wValue) >> 8;

	if (describe && type == USB_DT_DEVICE)
		tiny_reply(tiny, &tiny_device, sizeof(tiny_device));
	else if (describe && type == USB_DT_CONFIG)
		tiny_reply(tiny, &tiny_config, sizeof(tiny_config));
	else
		tiny_move(tiny, 0);
}

static void tiny_work(struct work_struct *work)
{
	struct tiny *tiny = container_of(work, struct tiny, work);

	tiny->watchdog = ktime_add_ms(ktime_get(), TINY_WATCHDOG_MS);
	if ((tiny->setup.bRequestType & USB_TYPE_MASK) == USB_TYPE_VENDOR)
		tiny_vendor_request(tiny);
	else
		tiny_standard_request(tiny);

	if (tiny->state != TINY_RUNNING)
		usb_gadget_disconnect(tiny->gadget);
	if (tiny->state == TINY_RESTARTING) {
		msleep(TINY_RESTART_MS);
		tiny->state = TINY_RUNNING;
		usb_gadget_connect(tiny->gadget);
	}
}

/* This cannot sleep, and the lines can. The host is kept waiting until there is an answer. */
static int tiny_setup(struct usb_gadget *gadget, const struct usb_ctrlrequest *setup)
{
	struct tiny *tiny = get_gadget_data(gadget);

	tiny->setup = *setup;
	schedule_work(&tiny->work);

	return 0;
}

static int tiny_bind(struct usb_gadget *gadget, struct usb_gadget_driver *driver)
{
	struct tiny *tiny = container_of(driver, struct tiny, driver);

	tiny->request = usb_ep_alloc_request(gadget->ep0, GFP_KERNEL);
	if (!tiny->request)
		return -ENOMEM;

	tiny->request->buf = tiny->data;
	tiny->request->complete = tiny_moved;
	tiny->request->context = &tiny->moved;
	tiny->gadget = gadget;
	set_gadget_data(gadget, tiny);

	return 0;
}

static void tiny_unbind(struct usb_gadget *gadget)
{
	struct tiny *tiny = get_gadget_data(gadget);

	cancel_work_sync(&tiny->work);
	usb_ep_free_request(gadget->ep0, tiny->request);
}

/* The core insists on these, and the firmware has nothing to do. */
static void tiny_ignore(struct usb_gadget *gadget)
{
}

static void tiny_unregister(void *driver)
{
	usb_gadget_unregister_driver(driver);
}

static int tiny_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct tiny *tiny;
	int ret;

	tiny = devm_kzalloc(dev, sizeof(*tiny), GFP_KERNEL);
	if (!tiny)
		return -ENOMEM;

	tiny->sda = devm_gpiod_get(dev, "sda", GPIOD_OUT_HIGH);
	if (IS_ERR(tiny->sda))
		return PTR_ERR(tiny->sda);

	tiny->scl = devm_gpiod_get(dev, "scl", GPIOD_OUT_HIGH);
	if (IS_ERR(tiny->scl))
		return PTR_ERR(tiny->scl);

	INIT_WORK(&tiny->work, tiny_work);
	init_completion(&tiny->moved);
	tiny->driver = (struct usb_gadget_driver) {
		.driver.name = KBUILD_MODNAME,
		.function = KBUILD_MODNAME,
		.max_speed = USB_SPEED_LOW,
		.match_existing_only = true,
		.bind = tiny_bind,
		.unbind = tiny_unbind,
		.setup = tiny_setup,
		.reset = tiny_ignore,
		.disconnect = tiny_ignore,
	};
	ret = usb_gadget_register_driver(&tiny->driver);
	if (ret)
		return ret;

	return devm_add_action_or_reset(dev, tiny_unregister, &tiny->driver);
}

static struct platform_driver tiny_driver = {
	.driver.name = "displaysim-usb",
	.probe = tiny_probe,
};
module_platform_driver(tiny_driver);

MODULE_SOFTDEP("pre: dummy_hcd i2c-tiny-usb");
MODULE_DESCRIPTION("Simulated i2c-tiny-usb adapter");
MODULE_LICENSE("GPL");
