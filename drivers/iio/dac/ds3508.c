// SPDX-License-Identifier: GPL-2.0-only
/*
 * Maxim DS3508 eight-channel gamma buffer with EEPROM
 *
 * The chip powers up in a mode where every write also goes to the EEPROM, which holds the
 * panel's calibration, and a dip in the supply brings that mode back unseen. So nothing is
 * cached, and the mode is set before each write, with the bus locked across both. That
 * pairing is also why the driver does without regmap.
 */

#include <linux/bits.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/i2c.h>
#include <linux/kstrtox.h>
#include <linux/ktime.h>
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/pm.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>
#include <linux/sched/signal.h>
#include <linux/string.h>
#include <linux/sysfs.h>
#include <linux/types.h>
#include <linux/units.h>

#include <linux/iio/iio.h>
#include <linux/iio/sysfs.h>

#define DS3508_ADDR_A0_LOW	0x74
#define DS3508_ADDR_A0_HIGH	0x75

#define DS3508_REG_GM1		0x00
#define DS3508_REG_CONTROL	0x08
#define DS3508_MODE_EEPROM	0
#define DS3508_MODE_SRAM_ONLY	BIT(7)

#define DS3508_CHANNELS		8
#define DS3508_HIGH_CHANNELS	4
#define DS3508_PAGE_SIZE	4
#define DS3508_MAX_CODE		255

#define DS3508_CYCLE_US		20000
#define DS3508_CYCLES_PER_PAGE	3

/* A CAT24C208 on the same bus can stall it for 1 s. */
#define DS3508_BUSY_MS		40
#define DS3508_STALL_MS		900
#define DS3508_TIMEOUT_MS	2500
#define DS3508_POLL_US		1000
#define DS3508_BACKOFF_US	16	/* for each ms so far: some adapters log every failure */

/* A NACK comes at once, and this many of them outlast a cycle. */
#define DS3508_NACK_MS		10
#define DS3508_ABSENT_NACKS	40

#define DS3508_VCC_MIN_UV	2700000
#define DS3508_VCC_MAX_UV	5500000
#define DS3508_VDD_MIN_UV	9000000
#define DS3508_VDD_MAX_UV	15500000
#define DS3508_VHM_MAX_UV	12000000	/* the absolute maximum */
#define DS3508_RAIL_GAP_UV	200000	/* from a reference to VDD or ground */
#define DS3508_OVERLAP_UV	1000000	/* how far a reference may cross VDD / 2 */
#define DS3508_MIN_SPAN_UV	3000000

enum ds3508_supply {
	DS3508_VCC,
	DS3508_VDD,
	DS3508_VHH,
	DS3508_VHM,
	DS3508_VLM,
	DS3508_VLL,
	DS3508_SUPPLIES
};

static const char * const ds3508_supply_names[DS3508_SUPPLIES] = {
	"vcc", "vdd", "vhh", "vhm", "vlm", "vll",
};

#define DS3508_INFO_CODES	BIT(IIO_CHAN_INFO_RAW)
#define DS3508_INFO_VOLTS	(DS3508_INFO_CODES | BIT(IIO_CHAN_INFO_SCALE) | \
				 BIT(IIO_CHAN_INFO_OFFSET))

#define DS3508_CHANNEL(index, info) {					\
	.type = IIO_VOLTAGE,						\
	.output = 1,							\
	.indexed = 1,							\
	.channel = (index),						\
	.info_mask_separate = (info),					\
	.info_mask_shared_by_type_available = BIT(IIO_CHAN_INFO_RAW),	\
}

#define DS3508_TABLE(high, low) {							\
	DS3508_CHANNEL(0, DS3508_INFO_##high), DS3508_CHANNEL(1, DS3508_INFO_##high),	\
	DS3508_CHANNEL(2, DS3508_INFO_##high), DS3508_CHANNEL(3, DS3508_INFO_##high),	\
	DS3508_CHANNEL(4, DS3508_INFO_##low), DS3508_CHANNEL(5, DS3508_INFO_##low),	\
	DS3508_CHANNEL(6, DS3508_INFO_##low), DS3508_CHANNEL(7, DS3508_INFO_##low),	\
}

/* By whether the references of GM1-GM4, and those of GM5-GM8, are known */
static const struct iio_chan_spec ds3508_channels[2][2][DS3508_CHANNELS] = {
	{ DS3508_TABLE(CODES, CODES), DS3508_TABLE(CODES, VOLTS) },
	{ DS3508_TABLE(VOLTS, CODES), DS3508_TABLE(VOLTS, VOLTS) },
};

/**
 * struct ds3508 - one chip
 * @client: the I2C device
 * @burst: data bytes in a transfer: a page, or what the adapter can take of it
 * @plain_i2c: the adapter has I2C messages, and has refused none of ours
 * @supplies: NULL where the firmware describes none
 * @lock: makes an operation of several transfers one
 * @enabled: how many of @supplies are on, from the first
 * @saved: the outputs, while the supplies are off for a suspend
 * @unrestored: resume has failed to put @saved back
 */
struct ds3508 {
	struct i2c_client *client;
	unsigned int burst;
	bool plain_i2c;
	struct regulator *supplies[DS3508_SUPPLIES];
	struct mutex lock; /* one operation at a time */
	unsigned int enabled;
	u8 saved[DS3508_CHANNELS];
	bool unrestored;
};

enum ds3508_op {
	DS3508_PROBE,
	DS3508_READ,
	DS3508_WRITE_CONTROL,
	DS3508_WRITE_CONTROL_ONCE,
	DS3508_WRITE_SRAM,
	DS3508_WRITE_EEPROM,
};

/* At most one burst, on a locked bus. */
static int ds3508_read(struct ds3508 *ds, u8 reg, u8 *buf, unsigned int len)
{
	struct i2c_client *client = ds->client;
	struct i2c_msg msgs[] = {
		{ .addr = client->addr, .buf = &reg, .len = 1 },
		{ .addr = client->addr, .buf = buf, .len = len, .flags = I2C_M_RD },
	};
	int ret;

	if (ds->plain_i2c) {
		ret = __i2c_transfer(client->adapter, msgs, ARRAY_SIZE(msgs));
		if (ret >= 0)
			return ret == ARRAY_SIZE(msgs) ? 0 : -EIO;
		if (ret != -EOPNOTSUPP)
			return ret;

		/* The first revision of the CP2112 reads a register only through SMBus. */
		ds->plain_i2c = false;
	}

	/* No block reads: hid-mcp2221 reports success for them, and has read nothing. */
	while (len--) {
		union i2c_smbus_data data = { .byte = *buf };

		ret = __i2c_smbus_xfer(client->adapter, client->addr, client->flags,
				       I2C_SMBUS_READ, reg++, I2C_SMBUS_BYTE_DATA, &data);
		if (ret < 0)
			return ret;

		*buf++ = data.byte;
	}

	return 0;
}

/* At most one burst, on a locked bus. */
static int ds3508_write(struct ds3508 *ds, u8 reg, const u8 *buf, unsigned int len)
{
	union i2c_smbus_data data = { .block = { len } };
	struct i2c_client *client = ds->client;

	memcpy(len == 1 ? &data.byte : &data.block[1], buf, len);

	return __i2c_smbus_xfer(client->adapter, client->addr, client->flags, I2C_SMBUS_WRITE, reg,
				len == 1 ? I2C_SMBUS_BYTE_DATA : I2C_SMBUS_I2C_BLOCK_DATA, &data);
}

/*
 * One attempt, on a locked bus, at @len registers, which do not straddle a burst unless they
 * start on one. An adapter may fail a write that the chip has taken, so each one for the
 * EEPROM sets @cycling, whatever its result.
 */
static int ds3508_attempt(struct ds3508 *ds, enum ds3508_op op, u8 reg, u8 *buf, unsigned int len,
			  bool *cycling)
{
	u8 mode = op == DS3508_WRITE_EEPROM ? DS3508_MODE_EEPROM : DS3508_MODE_SRAM_ONLY;
	int ret = 0;

	for (unsigned int i = 0; i < len && !ret; i += ds->burst) {
		unsigned int count = min(ds->burst, len - i);

		if (op == DS3508_WRITE_SRAM || op == DS3508_WRITE_EEPROM)
			ret = ds3508_write(ds, DS3508_REG_CONTROL, &mode, 1);
		if (ret)
			return ret;

		*cycling = op == DS3508_WRITE_EEPROM;
		if (op == DS3508_PROBE || op == DS3508_READ)
			ret = ds3508_read(ds, reg + i, buf + i, count);
		else
			ret = ds3508_write(ds, reg + i, buf + i, count);
	}

	return ret;
}

/* Some adapters give a NACK's error for a held clock too: late, if they can see the clock. */
static bool ds3508_is_nack(struct ds3508 *ds, int error, s64 took_ms)
{
	return (error == -ENXIO || error == -EREMOTEIO) && took_ms < DS3508_NACK_MS &&
	       !i2c_check_quirks(ds->client->adapter, I2C_AQ_NO_CLK_STRETCH);
}

/*
 * Repeat an access until the chip answers, always from its start, since the silence may
 * have been a loss of power. Stop when one more attempt like the last would overrun, but
 * not before one has begun late enough to outlast a stall, however long the thread slept.
 * Probe stops sooner if the bus is plainly free, so that an absent chip does not delay boot.
 */
static int ds3508_access(struct ds3508 *ds, enum ds3508_op op, u8 reg, u8 *buf, unsigned int len)
{
	struct device *dev = &ds->client->dev;
	unsigned int cycles = 0, nacks = 0;
	ktime_t start = ktime_get();
	int ret;

	for (;;) {
		ktime_t queued = ktime_get();
		s64 began_ms, ended_ms;
		bool cycling = false;

		/* The time for which another driver keeps the bus locked does not count. */
		i2c_lock_bus(ds->client->adapter, I2C_LOCK_SEGMENT);
		began_ms = ktime_ms_delta(queued, start);
		start = ktime_add(start, ktime_sub(ktime_get(), queued));
		ret = ds3508_attempt(ds, op, reg, buf, len, &cycling);
		i2c_unlock_bus(ds->client->adapter, I2C_LOCK_SEGMENT);

		if (cycling)
			usleep_range(DS3508_CYCLE_US, DS3508_CYCLE_US + DS3508_POLL_US / 4);
		ended_ms = ktime_ms_delta(ktime_get(), start);

		switch (ret) {
		case 0:
			return 0;
		case -ERESTARTSYS:	/* restarting a store would spend its cycles again */
		case -EINTR:
			return -EINTR;
		case -ENODEV:
		case -ESHUTDOWN:
		case -EOPNOTSUPP:
		case -EINVAL:
			dev_err_ratelimited(dev, "the adapter is gone or refuses (%pe)\n",
					    ERR_PTR(ret));
			return ret;
		}

		if (op == DS3508_WRITE_CONTROL_ONCE)
			return ret;
		if (cycling && ++cycles == DS3508_CYCLES_PER_PAGE) {
			dev_err_ratelimited(dev, "a write keeps failing (%pe)\n", ERR_PTR(ret));
			return -EIO;
		}

		nacks += ds3508_is_nack(ds, ret, ended_ms - began_ms);
		if (op == DS3508_PROBE && nacks == DS3508_ABSENT_NACKS)
			break;
		if (began_ms >= DS3508_STALL_MS &&
		    ended_ms + (ended_ms - began_ms) >= DS3508_TIMEOUT_MS)
			break;
		if (ended_ms > DS3508_BUSY_MS && fatal_signal_pending(current))
			return -EINTR;

		fsleep(DS3508_POLL_US + ended_ms * DS3508_BACKOFF_US);
	}

	dev_err_ratelimited(dev, "no answer (%pe)\n", ERR_PTR(ret));

	return -ETIMEDOUT;
}

/* Put back the curve from before a suspend, if that is still to do. */
static int ds3508_restore(struct ds3508 *ds)
{
	int ret;

	if (!ds->unrestored)
		return 0;

	ret = ds3508_access(ds, DS3508_WRITE_SRAM, DS3508_REG_GM1, ds->saved, DS3508_CHANNELS);
	ds->unrestored = ret;

	return ret;
}

static int ds3508_access_codes(struct ds3508 *ds, enum ds3508_op op, unsigned int first,
			       u8 *codes, unsigned int count)
{
	bool new_curve = op == DS3508_WRITE_SRAM && count == DS3508_CHANNELS;
	int ret;

	ret = mutex_lock_killable(&ds->lock);
	if (ret)
		return ret;

	ret = new_curve ? 0 : ds3508_restore(ds);
	if (!ret)
		ret = ds3508_access(ds, op, DS3508_REG_GM1 + first, codes, count);
	if (!ret)
		ds->unrestored = false;
	mutex_unlock(&ds->lock);

	return ret;
}

/* See that the outputs are @codes. A read that leaves its buffer alone cannot pass. */
static int ds3508_confirm(struct ds3508 *ds, const u8 *codes)
{
	u8 again[DS3508_CHANNELS];
	int ret;

	for (unsigned int i = 0; i < DS3508_CHANNELS; i++)
		again[i] = ~codes[i];

	ret = ds3508_access(ds, DS3508_READ, DS3508_REG_GM1, again, DS3508_CHANNELS);
	if (ret)
		return ret;

	return memcmp(codes, again, sizeof(again)) ? -EIO : 0;
}

/* Read the outputs surely enough to write them back. */
static int ds3508_snapshot(struct ds3508 *ds, u8 *codes)
{
	int ret;

	ret = ds3508_access(ds, DS3508_READ, DS3508_REG_GM1, codes, DS3508_CHANNELS);
	if (ret)
		return ret;

	ret = ds3508_confirm(ds, codes);
	if (ret == -EIO)
		dev_err_ratelimited(&ds->client->dev, "two reads of the curve differ\n");

	return ret;
}

/* The EEPROM cannot be read, so every page is written, and only the mode can be checked. */
static int ds3508_store_pages(struct ds3508 *ds, u8 *codes)
{
	for (unsigned int i = 0; i < DS3508_CHANNELS; i += ds->burst) {
		u8 mode = DS3508_MODE_SRAM_ONLY;
		int ret;

		ret = ds3508_access(ds, DS3508_WRITE_EEPROM, DS3508_REG_GM1 + i, codes + i,
				    ds->burst);
		if (ret)
			return ret;

		ret = ds3508_access(ds, DS3508_READ, DS3508_REG_CONTROL, &mode, 1);
		if (ret)
			return ret;
		if (mode & DS3508_MODE_SRAM_ONLY)
			return -EIO;
	}

	return 0;
}

static int ds3508_store(struct ds3508 *ds)
{
	u8 mode = DS3508_MODE_SRAM_ONLY;
	u8 codes[DS3508_CHANNELS] = { };
	enum ds3508_op op;
	int ret, err;

	ret = ds3508_snapshot(ds, codes);
	if (ret)
		return ret;

	err = ds3508_store_pages(ds, codes);

	/* Shield the EEPROM from stray writes even after an error, but do not time out twice. */
	op = err == -ETIMEDOUT ? DS3508_WRITE_CONTROL_ONCE : DS3508_WRITE_CONTROL;
	ret = ds3508_access(ds, op, DS3508_REG_CONTROL, &mode, 1);
	if (err)
		ret = err;

	/* A loss of power on the way has reloaded the outputs with other values. */
	if (!ret)
		ret = ds3508_confirm(ds, codes);
	if (ret)
		dev_err_ratelimited(&ds->client->dev, "the curve was not stored whole (%pe)\n",
				    ERR_PTR(ret));

	return ret;
}

/* In microvolts, or a negative error if the voltage is not known. */
static int ds3508_supply_uv(struct ds3508 *ds, enum ds3508_supply supply)
{
	return ds->supplies[supply] ? regulator_get_voltage(ds->supplies[supply]) : -ENODEV;
}

/* A channel's output at code 0, and how far it moves from there up to the last code. */
static int ds3508_range(struct ds3508 *ds, unsigned int channel, int *zero_uv, int *span_uv)
{
	bool high = channel < DS3508_HIGH_CHANNELS;
	int full_uv;

	*zero_uv = ds3508_supply_uv(ds, high ? DS3508_VHH : DS3508_VLL);
	if (*zero_uv < 0)
		return *zero_uv;

	full_uv = ds3508_supply_uv(ds, high ? DS3508_VHM : DS3508_VLM);
	if (full_uv < 0)
		return full_uv;

	*span_uv = full_uv - *zero_uv;

	return 0;
}

static bool ds3508_has_volts(struct ds3508 *ds, unsigned int channel)
{
	int zero_uv, span_uv;

	return !ds3508_range(ds, channel, &zero_uv, &span_uv);
}

static int ds3508_read_raw(struct iio_dev *indio_dev, const struct iio_chan_spec *chan,
			   int *val, int *val2, long info)
{
	struct ds3508 *ds = iio_priv(indio_dev);
	int zero_uv, span_uv, ret;
	s64 offset;
	u8 code = 0;

	switch (info) {
	case IIO_CHAN_INFO_RAW:
		ret = ds3508_access_codes(ds, DS3508_READ, chan->channel, &code, 1);
		if (ret)
			return ret;

		*val = code;
		return IIO_VAL_INT;
	case IIO_CHAN_INFO_SCALE:
		ret = ds3508_range(ds, chan->channel, &zero_uv, val);
		if (ret)
			return ret;

		*val2 = DS3508_MAX_CODE * MILLI;
		return IIO_VAL_FRACTIONAL;
	case IIO_CHAN_INFO_OFFSET:
		ret = ds3508_range(ds, chan->channel, &zero_uv, &span_uv);
		if (ret)
			return ret;
		/* With the references all but equal, no offset gives the voltage. */
		if (abs(span_uv) < DS3508_MAX_CODE)
			return -ERANGE;

		offset = div_s64((s64)zero_uv * DS3508_MAX_CODE * (s64)MICRO, span_uv);
		*val = div_s64_rem(offset, MICRO, val2);
		return IIO_VAL_INT_PLUS_MICRO;
	default:
		return -EINVAL;
	}
}

static int ds3508_write_raw(struct iio_dev *indio_dev, const struct iio_chan_spec *chan,
			    int val, int val2, long info)
{
	u8 code = val;

	if (info != IIO_CHAN_INFO_RAW || val < 0 || val > DS3508_MAX_CODE)
		return -EINVAL;

	return ds3508_access_codes(iio_priv(indio_dev), DS3508_WRITE_SRAM, chan->channel, &code, 1);
}

/* The core's default format would take fractions, and numbers that wrap around. */
static int ds3508_write_raw_get_fmt(struct iio_dev *indio_dev, const struct iio_chan_spec *chan,
				    long info)
{
	return IIO_VAL_INT;
}

static int ds3508_read_avail(struct iio_dev *indio_dev, const struct iio_chan_spec *chan,
			     const int **vals, int *type, int *length, long info)
{
	static const int range[] = { 0, 1, DS3508_MAX_CODE };

	if (info != IIO_CHAN_INFO_RAW)
		return -EINVAL;

	*vals = range;
	*type = IIO_VAL_INT;
	*length = ARRAY_SIZE(range);

	return IIO_AVAIL_RANGE;
}

static int ds3508_read_label(struct iio_dev *indio_dev, const struct iio_chan_spec *chan,
			     char *label)
{
	return sysfs_emit(label, "GM%d\n", chan->channel + 1);
}

static ssize_t gamma_curve_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ds3508 *ds = iio_priv(dev_to_iio_dev(dev));
	u8 codes[DS3508_CHANNELS] = { };
	int ret, len = 0;

	ret = ds3508_access_codes(ds, DS3508_READ, 0, codes, DS3508_CHANNELS);
	if (ret)
		return ret;

	for (unsigned int i = 0; i < DS3508_CHANNELS; i++)
		len += sysfs_emit_at(buf, len, "%u%c", codes[i],
				     i < DS3508_CHANNELS - 1 ? ' ' : '\n');

	return len;
}

static ssize_t gamma_curve_store(struct device *dev, struct device_attribute *attr,
				 const char *buf, size_t len)
{
	struct ds3508 *ds = iio_priv(dev_to_iio_dev(dev));
	u8 codes[DS3508_CHANNELS];
	char **words;
	bool valid;
	int count;

	words = argv_split(GFP_KERNEL, buf, &count);
	if (!words)
		return -ENOMEM;

	valid = count == DS3508_CHANNELS;
	for (unsigned int i = 0; valid && i < DS3508_CHANNELS; i++)
		valid = !kstrtou8(words[i], 10, &codes[i]);
	argv_free(words);
	if (!valid)
		return -EINVAL;

	return ds3508_access_codes(ds, DS3508_WRITE_SRAM, 0, codes, DS3508_CHANNELS) ?: len;
}
static IIO_DEVICE_ATTR_RW(gamma_curve, 0);

static ssize_t store_eeprom_store(struct device *dev, struct device_attribute *attr,
				  const char *buf, size_t len)
{
	struct ds3508 *ds = iio_priv(dev_to_iio_dev(dev));
	u8 store;
	int ret;

	/* Not kstrtobool(): a curve sent here by mistake may well begin with a 1. */
	if (kstrtou8(buf, 10, &store) || store > 1)
		return -EINVAL;
	if (!store)
		return len;

	ret = mutex_lock_killable(&ds->lock);
	if (ret)
		return ret;

	ret = ds3508_restore(ds) ?: ds3508_store(ds);
	mutex_unlock(&ds->lock);

	return ret ?: len;
}
static IIO_DEVICE_ATTR_WO(store_eeprom, 0);

static struct attribute *ds3508_attrs[] = {
	&iio_dev_attr_gamma_curve.dev_attr.attr,
	&iio_dev_attr_store_eeprom.dev_attr.attr,
	NULL
};

static const struct attribute_group ds3508_attr_group = {
	.attrs = ds3508_attrs,
};

static const struct iio_info ds3508_info = {
	.read_raw = ds3508_read_raw,
	.write_raw = ds3508_write_raw,
	.write_raw_get_fmt = ds3508_write_raw_get_fmt,
	.read_avail = ds3508_read_avail,
	.read_label = ds3508_read_label,
	.attrs = &ds3508_attr_group,
};

/* The references go off before the rails. */
static void ds3508_power_off(void *data)
{
	struct ds3508 *ds = data;

	while (ds->enabled)
		if (ds->supplies[--ds->enabled])
			regulator_disable(ds->supplies[ds->enabled]);
}

/* Not regulator_bulk_enable(), which keeps no order. */
static int ds3508_power_on(struct ds3508 *ds)
{
	for (; ds->enabled < DS3508_SUPPLIES; ds->enabled++) {
		struct regulator *supply = ds->supplies[ds->enabled];
		int ret = supply ? regulator_enable(supply) : 0;

		if (ret) {
			dev_err(&ds->client->dev, "cannot enable the %s supply (%pe)\n",
				ds3508_supply_names[ds->enabled], ERR_PTR(ret));
			ds3508_power_off(ds);
			return ret;
		}
	}

	return 0;
}

static int ds3508_init_supplies(struct ds3508 *ds)
{
	struct device *dev = &ds->client->dev;
	int ret;

	for (unsigned int i = 0; i < DS3508_SUPPLIES; i++) {
		const char *name = ds3508_supply_names[i];
		struct regulator *supply = devm_regulator_get_optional(dev, name);
		char property[sizeof("vcc-supply")];

		if (!IS_ERR(supply)) {
			ds->supplies[i] = supply;
			continue;
		}
		if (PTR_ERR(supply) != -ENODEV)
			return dev_err_probe(dev, PTR_ERR(supply), "cannot get the %s supply\n",
					     name);

		/* The regulator core takes a dangling reference for none at all. */
		snprintf(property, sizeof(property), "%s-supply", name);
		if (device_property_present(dev, property))
			dev_warn(dev, "the %s supply is named but cannot be found\n", name);
	}

	ret = ds3508_power_on(ds);
	if (ret)
		return ret;

	return devm_add_action_or_reset(dev, ds3508_power_off, ds);
}

static void ds3508_check_supply(struct ds3508 *ds, enum ds3508_supply supply, int min_uv,
				int max_uv)
{
	int uv = ds3508_supply_uv(ds, supply);

	if (uv >= 0 && (uv < min_uv || uv > max_uv))
		dev_warn(&ds->client->dev, "%s is %d mV, outside the datasheet's %d to %d mV\n",
			 ds3508_supply_names[supply], uv / 1000, min_uv / 1000, max_uv / 1000);
}

static void ds3508_check_pair(struct ds3508 *ds, enum ds3508_supply upper,
			      enum ds3508_supply lower, int min_uv, int max_uv)
{
	int upper_uv = ds3508_supply_uv(ds, upper);
	int lower_uv = ds3508_supply_uv(ds, lower);

	ds3508_check_supply(ds, upper, min_uv, max_uv);
	ds3508_check_supply(ds, lower, min_uv, max_uv);
	if (upper_uv >= 0 && lower_uv >= 0 && upper_uv - lower_uv < DS3508_MIN_SPAN_UV)
		dev_warn(&ds->client->dev, "%s is not the datasheet's %d mV above %s\n",
			 ds3508_supply_names[upper], DS3508_MIN_SPAN_UV / 1000,
			 ds3508_supply_names[lower]);
}

/* Only warnings: the board is built, and a panel without gamma voltages helps nobody. */
static void ds3508_check_limits(struct ds3508 *ds)
{
	int vdd_uv = ds3508_supply_uv(ds, DS3508_VDD);
	int vhm_uv = ds3508_supply_uv(ds, DS3508_VHM);
	int vdd_min_uv = vdd_uv < 0 ? DS3508_VDD_MIN_UV : vdd_uv;
	int vdd_max_uv = vdd_uv < 0 ? DS3508_VDD_MAX_UV : vdd_uv;

	ds3508_check_supply(ds, DS3508_VCC, DS3508_VCC_MIN_UV, DS3508_VCC_MAX_UV);
	ds3508_check_supply(ds, DS3508_VDD, DS3508_VDD_MIN_UV, DS3508_VDD_MAX_UV);
	ds3508_check_pair(ds, DS3508_VHH, DS3508_VHM, vdd_min_uv / 2 - DS3508_OVERLAP_UV,
			  vdd_max_uv - DS3508_RAIL_GAP_UV);
	ds3508_check_pair(ds, DS3508_VLM, DS3508_VLL, DS3508_RAIL_GAP_UV,
			  vdd_max_uv / 2 + DS3508_OVERLAP_UV);
	if (vhm_uv > DS3508_VHM_MAX_UV)
		dev_warn(&ds->client->dev, "vhm is %d mV, above the datasheet's absolute maximum of %d mV\n",
			 vhm_uv / 1000, DS3508_VHM_MAX_UV / 1000);
}

/* Halving keeps the bursts from straddling a page. */
static unsigned int ds3508_burst(struct i2c_adapter *adapter)
{
	const struct i2c_adapter_quirks *quirks = adapter->quirks;
	unsigned int burst = DS3508_PAGE_SIZE;

	if (!i2c_check_functionality(adapter, I2C_FUNC_SMBUS_I2C_BLOCK))
		return 1;

	while (quirks && burst > 1 &&
	       (burst >= (quirks->max_write_len ?: U16_MAX) ||
		burst > (quirks->max_read_len ?: U16_MAX) ||
		burst > (quirks->max_comb_2nd_msg_len ?: U16_MAX)))
		burst /= 2;

	return burst;
}

static int ds3508_probe(struct i2c_client *client)
{
	struct device *dev = &client->dev;
	struct iio_dev *indio_dev;
	struct ds3508 *ds;
	u8 control = 0;
	int ret;

	if (client->addr != DS3508_ADDR_A0_LOW && client->addr != DS3508_ADDR_A0_HIGH)
		return dev_err_probe(dev, -EINVAL, "the address must be 0x74 or 0x75\n");
	if (!i2c_check_functionality(client->adapter, I2C_FUNC_SMBUS_BYTE_DATA))
		return dev_err_probe(dev, -EOPNOTSUPP,
				     "the adapter cannot read and write a register\n");

	indio_dev = devm_iio_device_alloc(dev, sizeof(*ds));
	if (!indio_dev)
		return -ENOMEM;

	ds = iio_priv(indio_dev);
	ds->client = client;
	ds->burst = ds3508_burst(client->adapter);
	ds->plain_i2c = i2c_check_functionality(client->adapter, I2C_FUNC_I2C);
	i2c_set_clientdata(client, ds);

	ret = devm_mutex_init(dev, &ds->lock);
	if (ret)
		return ret;

	ret = ds3508_init_supplies(ds);
	if (ret)
		return ret;

	/* The chip has no id: just see that it answers. */
	ret = ds3508_access(ds, DS3508_PROBE, DS3508_REG_CONTROL, &control, 1);
	if (ret)
		return ret;

	ds3508_check_limits(ds);

	indio_dev->name = "ds3508";
	indio_dev->info = &ds3508_info;
	indio_dev->modes = INDIO_DIRECT_MODE;
	indio_dev->channels = ds3508_channels[ds3508_has_volts(ds, 0)]
					     [ds3508_has_volts(ds, DS3508_HIGH_CHANNELS)];
	indio_dev->num_channels = DS3508_CHANNELS;

	return devm_iio_device_register(dev, indio_dev);
}

static int ds3508_suspend(struct device *dev)
{
	struct ds3508 *ds = dev_get_drvdata(dev);

	guard(mutex)(&ds->lock);

	/* If the curve cannot be saved, the supplies stay on to keep it. */
	if (ds->enabled && (ds->unrestored || !ds3508_snapshot(ds, ds->saved)))
		ds3508_power_off(ds);

	return 0;
}

static int ds3508_resume(struct device *dev)
{
	struct ds3508 *ds = dev_get_drvdata(dev);

	guard(mutex)(&ds->lock);
	if (ds->enabled)
		return 0;

	ds->unrestored = true;

	return ds3508_power_on(ds) ?: ds3508_restore(ds);
}

static DEFINE_SIMPLE_DEV_PM_OPS(ds3508_pm_ops, ds3508_suspend, ds3508_resume);

static const struct i2c_device_id ds3508_ids[] = {
	{ .name = "ds3508" },
	{ }
};
MODULE_DEVICE_TABLE(i2c, ds3508_ids);

static const struct of_device_id ds3508_of_ids[] = {
	{ .compatible = "maxim,ds3508" },
	{ }
};
MODULE_DEVICE_TABLE(of, ds3508_of_ids);

static struct i2c_driver ds3508_driver = {
	.driver = {
		.name = "ds3508",
		.of_match_table = ds3508_of_ids,
		.pm = pm_sleep_ptr(&ds3508_pm_ops),
	},
	.probe = ds3508_probe,
	.id_table = ds3508_ids,
};
module_i2c_driver(ds3508_driver);

MODULE_DESCRIPTION("Maxim DS3508 eight-channel gamma buffer");
MODULE_LICENSE("GPL");
