/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the cat24c208 driver offers to a module that presents its chips in another way
 */
#ifndef _LINUX_CAT24C208_H
#define _LINUX_CAT24C208_H

#include <linux/types.h>

#define CAT24C208_BANK_SIZE	512

struct cat24c208;
struct device;

enum cat24c208_hotplug {
	CAT24C208_HOTPLUG_LOW,		/* stay unplugged */
	CAT24C208_HOTPLUG_HIGH,		/* end that; does nothing otherwise */
	CAT24C208_HOTPLUG_PULSE,	/* make the source read again; ends it too */
};

/**
 * struct cat24c208_listener - is told of each chip that is bound on its DSP port
 * @add: @chip may be used from now on. Returns the data for the other two calls, or an
 *	error pointer to hear no more of this chip.
 * @remove: @chip still works during this call, and must not be used after it.
 * @changed: the active EDID may have changed, or hot-plug was held or let go. Also called
 *	once after @add, and never during or after @remove. It runs under the chip's lock,
 *	so it must leave the calls below to a work item.
 */
struct cat24c208_listener {
	void *(*add)(struct cat24c208 *chip, struct device *dev);
	void (*remove)(void *data);
	void (*changed)(void *data);
};

/* One listener at a time. These call @add or @remove for the chips that are bound already. */
int cat24c208_register_listener(const struct cat24c208_listener *listener);
void cat24c208_unregister_listener(void);

int cat24c208_get_edid(struct cat24c208 *chip, u8 edid[CAT24C208_BANK_SIZE]);
int cat24c208_peek_edid(struct cat24c208 *chip, u8 edid[CAT24C208_BANK_SIZE]);
bool cat24c208_shows_edid(struct cat24c208 *chip, const u8 *edid, size_t len);
int cat24c208_set_edid(struct cat24c208 *chip, const u8 *edid, size_t len);
int cat24c208_set_hotplug(struct cat24c208 *chip, enum cat24c208_hotplug request);
bool cat24c208_hotplug_is_held(struct cat24c208 *chip);

#endif
