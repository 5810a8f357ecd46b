// SPDX-License-Identifier: GPL-2.0-only
/*
 * CAT24C208: what the chips on one bus share, across its muxes
 */

#include <linux/device.h>
#include <linux/i2c.h>
#include <linux/list.h>
#include <linux/property.h>
#include <linux/refcount.h>
#include <linux/slab.h>

#include <dt-bindings/mux/mux.h>

#include "cat24c208.h"

static DEFINE_MUTEX(cat24c208_wires_lock);
static LIST_HEAD(cat24c208_all_wires);

static void cat24c208_put_wires(void *data)
{
	struct cat24c208_wires *wires = data;

	if (!refcount_dec_and_mutex_lock(&wires->users, &cat24c208_wires_lock))
		return;

	/* A count that somebody has set since is theirs. */
	cmpxchg(&wires->adapter->retries, 0, wires->retries);
	list_del(&wires->node);
	mutex_unlock(&cat24c208_wires_lock);

	cancel_delayed_work_sync(&wires->quiet);
	mutex_destroy(&wires->turn);
	kfree(wires);
}

static struct cat24c208_wires *cat24c208_get_wires(struct i2c_adapter *adapter, work_func_t quiet)
{
	struct cat24c208_wires *wires;

	guard(mutex)(&cat24c208_wires_lock);
	list_for_each_entry(wires, &cat24c208_all_wires, node) {
		if (wires->adapter == adapter) {
			refcount_inc(&wires->users);
			return wires;
		}
	}

	wires = kzalloc_obj(*wires);
	if (!wires)
		return NULL;

	wires->adapter = adapter;
	refcount_set(&wires->users, 1);
	mutex_init(&wires->turn);
	INIT_DELAYED_WORK(&wires->quiet, quiet);
	init_waitqueue_head(&wires->wait);
	spin_lock_init(&wires->due_lock);
	INIT_LIST_HEAD(&wires->due);
	list_add(&wires->node, &cat24c208_all_wires);

	return wires;
}

static struct cat24c208_wires *cat24c208_devm_wires(struct device *dev, struct i2c_adapter *adapter,
						    work_func_t quiet)
{
	struct cat24c208_wires *wires = cat24c208_get_wires(adapter, quiet);

	if (!wires || devm_add_action_or_reset(dev, cat24c208_put_wires, wires))
		return NULL;

	return wires;
}

/* Whether the firmware says that @channel is connected only during its own transfers. */
static bool cat24c208_idles_disconnected(struct i2c_adapter *channel)
{
	struct fwnode_handle *mux = fwnode_get_parent(dev_fwnode(&channel->dev));
	bool disconnects;
	u32 state;

	/* A mux may keep its channels in a node of their own. */
	if (mux && !fwnode_property_present(mux, "compatible"))
		mux = fwnode_get_next_parent(mux);

	if (fwnode_property_read_u32(mux, "idle-state", &state))
		disconnects = fwnode_property_present(mux, "i2c-mux-idle-disconnect");
	else
		disconnects = state == (u32)MUX_IDLE_DISCONNECT;
	fwnode_handle_put(mux);

	return disconnects;
}

/* @quiet is the work that ends hot-plug pulses. */
int cat24c208_wires_init(struct cat24c208 *chip, work_func_t quiet)
{
	struct i2c_adapter *root = chip->adapter;

	while (i2c_parent_is_i2c_adapter(root))
		root = i2c_parent_is_i2c_adapter(root);

	chip->root = cat24c208_devm_wires(chip->dev, root, quiet);
	chip->wires = chip->root;
	if (chip->root && root != chip->adapter && cat24c208_idles_disconnected(chip->adapter))
		chip->wires = cat24c208_devm_wires(chip->dev, chip->adapter, quiet);

	return chip->wires ? 0 : -ENOMEM;
}

/*
 * After a NACK, i2c-algo-bit sends a STOP and repeats that one address, up to ->retries
 * times. The STOP clears the segment pointer, so the transfer succeeds in segment 0. No
 * flag turns that off but I2C_M_IGNORE_NAK, which would pass a missed read as data. So
 * clear the count until the last chip goes, and again if the I2C_RETRIES ioctl restores it.
 */
void cat24c208_forbid_retries(struct cat24c208 *chip)
{
	struct i2c_adapter *root = chip->root->adapter;
	int retries = xchg(&root->retries, 0);

	if (!retries)
		return;

	WRITE_ONCE(chip->root->retries, retries);
	dev_info(chip->dev, "retries on %s turned off: they lose the segment pointer\n",
		 dev_name(&root->dev));
}
