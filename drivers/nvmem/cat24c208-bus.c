// SPDX-License-Identifier: GPL-2.0-only
/*
 * CAT24C208: the bus protocol, within the limits of the adapter
 */

#include <linux/device.h>
#include <linux/i2c.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "cat24c208.h"

int cat24c208_bus_init(struct cat24c208 *chip)
{
	const struct i2c_adapter_quirks *quirks = chip->adapter->quirks;

	if (!i2c_check_functionality(chip->adapter, I2C_FUNC_I2C))
		return dev_err_probe(chip->dev, -EOPNOTSUPP,
				     "the adapter is SMBus-only; use i2c-gpio\n");

	/* Some graphics adapters and i2c-tiny-usb fail on a whole segment, and declare no limit. */
	chip->max_read = CAT24C208_SEGMENT_SIZE;
	if (chip->ddc || strstarts(chip->root->adapter->name, "i2c-tiny-usb"))
		chip->max_read = EDID_BLOCK;
	chip->max_write = CAT24C208_PAGE_SIZE;
	if (!quirks)
		return 0;

	if (quirks->max_num_msgs == 1 || quirks->max_write_len == 1)
		return dev_err_probe(chip->dev, -EOPNOTSUPP,
				     "the adapter cannot send an offset together with data; use i2c-gpio\n");

	chip->max_read = min_not_zero(chip->max_read, (unsigned int)quirks->max_read_len);
	chip->max_read = min_not_zero(chip->max_read, (unsigned int)quirks->max_comb_2nd_msg_len);
	if (quirks->max_write_len)
		chip->max_write = min(chip->max_write, quirks->max_write_len - 1U);

	/* Beyond segment 0, a read is three messages to two addresses, with no STOP. */
	if (quirks->max_num_msgs == 2 ||
	    quirks->flags & (I2C_AQ_COMB | I2C_AQ_COMB_SAME_ADDR | I2C_AQ_NO_REP_START))
		chip->refusal = -EOPNOTSUPP;

	if (quirks->flags & I2C_AQ_NO_CLK_STRETCH)
		dev_warn(chip->dev, "the adapter cannot wait for a held clock; use i2c-gpio\n");

	return 0;
}

/*
 * Send @out, which starts with the offset in @segment, then read @in if there is one.
 * A STOP clears the segment pointer, so it has to be part of the same transfer. Segment 0
 * does without it, and so works on adapters that cannot change address in a transfer.
 */
static int cat24c208_access(struct cat24c208 *chip, u8 segment, u8 *out, u16 out_len,
			    u8 *in, u16 in_len)
{
	struct i2c_msg msgs[] = {
		{ .addr = CAT24C208_ADDR_POINTER, .buf = &segment, .len = 1 },
		{ .addr = CAT24C208_ADDR_MEMORY, .buf = out, .len = out_len },
		{ .addr = CAT24C208_ADDR_MEMORY, .buf = in, .len = in_len, .flags = I2C_M_RD },
	};
	int ret, num = in ? 3 : 2;

	if (!segment) {
		ret = cat24c208_transfer(chip, msgs + 1, num - 1);
		if (ret == -EOPNOTSUPP)
			cat24c208_bus_error(chip, ret,
					    "the adapter refuses an offset together with data");
		return ret;
	}
	if (chip->refusal)
		return -EOPNOTSUPP;

	cat24c208_forbid_retries(chip);

	/* DesignWare refuses with the pointer sent and no STOP. Supply one, and ask no more. */
	ret = cat24c208_transfer(chip, msgs, num);
	if (ret == -EOPNOTSUPP) {
		chip->refusal = chip->adapter_error;
		cat24c208_poll(chip, CAT24C208_ADDR_MEMORY);
	}

	return ret;
}

int cat24c208_bus_read(struct cat24c208 *chip, unsigned int offset, u8 *buf, unsigned int len)
{
	while (len) {
		u8 word = offset % CAT24C208_SEGMENT_SIZE;
		/* The datasheet leaves open where a read goes on past a segment's end. */
		unsigned int count = min3(len, chip->max_read,
					  CAT24C208_SEGMENT_SIZE - (unsigned int)word);
		int ret;

		ret = cat24c208_access(chip, offset / CAT24C208_SEGMENT_SIZE, &word, 1, buf, count);
		if (ret)
			return ret;

		offset += count;
		buf += count;
		len -= count;
	}

	return 0;
}

/* Start one write cycle, within a page. The next access waits for its end. */
int cat24c208_bus_write(struct cat24c208 *chip, unsigned int offset, const u8 *buf,
			unsigned int len)
{
	u8 out[1 + CAT24C208_PAGE_SIZE];

	out[0] = offset % CAT24C208_SEGMENT_SIZE;
	memcpy(out + 1, buf, len);

	return cat24c208_access(chip, offset / CAT24C208_SEGMENT_SIZE, out, 1 + len, NULL, 0);
}

int cat24c208_bus_read_config(struct cat24c208 *chip, u8 *config)
{
	struct i2c_msg msg = {
		.addr = CAT24C208_ADDR_CONFIG,
		.flags = I2C_M_RD,
		.buf = config,
		.len = 1,
	};
	int ret;

	ret = cat24c208_transfer(chip, &msg, 1);
	if (ret)
		return ret;

	*config &= CAT24C208_CONFIG_MASK;

	return 0;
}

/* If the chip @may_refuse, a NACK is its answer and not a reason to wait. */
int cat24c208_bus_write_config(struct cat24c208 *chip, u8 config, bool may_refuse)
{
	u8 out[] = { 0 /* dummy address */, config };
	struct i2c_msg msg = { .addr = CAT24C208_ADDR_CONFIG, .buf = out, .len = sizeof(out) };
	int ret;

	ret = may_refuse ? cat24c208_try(chip, &msg, 1) : cat24c208_transfer(chip, &msg, 1);

	return ret == -EAGAIN ? -EROFS : ret;
}
