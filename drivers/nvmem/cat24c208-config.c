// SPDX-License-Identifier: GPL-2.0-only
/*
 * CAT24C208: the configuration register
 */

#include <linux/device.h>
#include <linux/gpio/consumer.h>

#include "cat24c208.h"

/* The bank that the video source sees under @config. */
enum cat24c208_bank cat24c208_active_bank(struct cat24c208 *chip, u8 config)
{
	int upper;

	if (config & CAT24C208_CONFIG_NB)
		upper = 0;
	else if (config & CAT24C208_CONFIG_AB1)
		upper = config & CAT24C208_CONFIG_AB0;
	else if (chip->edid_sel)
		upper = gpiod_get_value_cansleep(chip->edid_sel);
	else
		return CAT24C208_BANK_UNKNOWN;

	if (upper < 0)
		return CAT24C208_BANK_UNKNOWN;

	return upper ? CAT24C208_BANK_UPPER : CAT24C208_BANK_LOWER;
}

int cat24c208_read_config(struct cat24c208 *chip, u8 *config)
{
	int ret;

	ret = cat24c208_begin(chip, CAT24C208_READ);
	if (ret)
		return ret;

	return cat24c208_end(chip, cat24c208_fetch_config(chip, config));
}

int __cat24c208_update_config(struct cat24c208 *chip, u8 mask, u8 bits)
{
	u8 old, new, stored;
	bool locked;
	int ret;

	ret = cat24c208_fetch_config(chip, &old);
	if (ret)
		return ret;

	new = (old & ~mask) | (bits & mask);
	if (new == old)
		return 0;

	if (cat24c208_active_bank(chip, new) != cat24c208_active_bank(chip, old))
		cat24c208_announce(chip);

	/* The datasheet does not say whether WE also guards this register, so try. */
	locked = chip->ddc && !(old & CAT24C208_CONFIG_WE);
	ret = cat24c208_store_config(chip, new, locked);
	if (ret)
		return ret;

	ret = cat24c208_fetch_config(chip, &stored);
	if (ret || stored == new)
		return ret;
	if (locked)
		return -EROFS;

	dev_err_ratelimited(chip->dev, "the configuration reads back as 0x%02x, not 0x%02x\n",
			    stored, new);

	return -EIO;
}

/* Set the bits in @mask to @bits, in at most one write. */
int cat24c208_update_config(struct cat24c208 *chip, u8 mask, u8 bits)
{
	int ret;

	if (chip->read_only)
		return -EPERM;

	ret = cat24c208_begin(chip, CAT24C208_WRITE);
	if (ret)
		return ret;

	return cat24c208_end(chip, __cat24c208_update_config(chip, mask, bits));
}
