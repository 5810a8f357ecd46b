// SPDX-License-Identifier: GPL-2.0-only
/*
 * CAT24C208: the EDID that the video source sees, and replacing it safely
 *
 * The new EDID goes to the other bank and is verified. One write of the configuration then
 * makes it active, so a power cut at any time leaves the source with a whole EDID.
 */

#include <linux/device.h>
#include <linux/export.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "cat24c208.h"

#define EDID_EXTENSIONS		126

#define CTA_TAG			0x02
#define CTA_DATA		4	/* where the data blocks begin */
#define CTA_EXTENDED		7
#define CTA_EEODB		0x78

#define cat24c208_refuse(chip, err, fmt, ...) ({				\
	dev_err_ratelimited((chip)->dev, "EDID refused: " fmt, ##__VA_ARGS__);	\
	(err);									\
})

/* HDMI 2.1 overrides the count of extensions in the first data block of the first one. */
static unsigned int cat24c208_overriding_count(const u8 *cta)
{
	const u8 *data = cta + CTA_DATA;

	if (cta[0] != CTA_TAG || cta[1] < 3 || cta[2] < CTA_DATA + 3 || cta[2] >= EDID_BLOCK)
		return 0;
	if (data[0] >> 5 != CTA_EXTENDED || (data[0] & 0x1f) < 2 || data[1] != CTA_EEODB)
		return 0;

	return data[2];
}

/* The length that an EDID declares, judging by its first @len bytes: a block or more. */
static unsigned int cat24c208_declared_length(const u8 *edid, size_t len)
{
	unsigned int extensions = edid[EDID_EXTENSIONS];

	if (extensions && len >= 2 * EDID_BLOCK)
		extensions = cat24c208_overriding_count(edid + EDID_BLOCK) ?: extensions;

	return (1 + extensions) * EDID_BLOCK;
}

static int cat24c208_check_edid(struct cat24c208 *chip, const u8 *edid, size_t len)
{
	unsigned int declared, i;
	u8 sum = 0;

	if (len < EDID_BLOCK)
		return cat24c208_refuse(chip, -EINVAL, "%zu bytes are less than a block\n", len);
	if (!cat24c208_has_header(edid))
		return cat24c208_refuse(chip, -EINVAL, "no EDID header; is it text?\n");

	declared = cat24c208_declared_length(edid, len);
	if (declared > CAT24C208_BANK_SIZE)
		return cat24c208_refuse(chip, -EINVAL,
					"it declares %u bytes, and a bank holds %u\n",
					declared, CAT24C208_BANK_SIZE);
	if (len != declared)
		return cat24c208_refuse(chip, -EINVAL,
					"too %s: it declares %u bytes, and the write has %zu\n",
					len < declared ? "short" : "long", declared, len);

	for (i = 0; i < len; i++) {
		sum += edid[i];
		if (sum && i % EDID_BLOCK == EDID_BLOCK - 1)
			return cat24c208_refuse(chip, -EINVAL, "block %u has a bad checksum\n",
						i / EDID_BLOCK);
	}

	return 0;
}

/* Read no more than is declared, since the adapter may not reach the rest. */
static int cat24c208_read_edid(struct cat24c208 *chip, enum cat24c208_bank bank, u8 *edid)
{
	unsigned int len;
	int ret;

	for (len = 0; len < CAT24C208_BANK_SIZE; len += EDID_BLOCK) {
		if (len && len >= cat24c208_declared_length(edid, len))
			break;

		ret = cat24c208_fetch(chip, bank * CAT24C208_BANK_SIZE + len, edid + len,
				      EDID_BLOCK);
		if (ret || !cat24c208_has_header(edid))
			return ret;
	}

	return len;
}

static int __cat24c208_get_edid(struct cat24c208 *chip, u8 *edid)
{
	enum cat24c208_bank active;
	u8 config;
	int ret;

	ret = cat24c208_fetch_config(chip, &config);
	if (ret)
		return ret;

	active = cat24c208_active_bank(chip, config);
	if (active == CAT24C208_BANK_UNKNOWN) {
		dev_err_ratelimited(chip->dev,
				    "the EDID_SEL pin picks the bank, and no GPIO senses it\n");
		return -ENODATA;
	}

	return cat24c208_read_edid(chip, active, edid);
}

static int cat24c208_get_edid_for(struct cat24c208 *chip, enum cat24c208_purpose purpose, u8 *edid)
{
	return cat24c208_begin(chip, purpose) ?:
	       cat24c208_end(chip, __cat24c208_get_edid(chip, edid));
}

/**
 * cat24c208_get_edid() - read the EDID in the active bank, sound or not
 * @chip: a DSP port
 * @edid: where to put it
 *
 * Return: its declared length, at most a bank; 0 if there is no EDID header; or the error
 * that reading the active_edid file would give.
 */
int cat24c208_get_edid(struct cat24c208 *chip, u8 edid[CAT24C208_BANK_SIZE])
{
	return cat24c208_get_edid_for(chip, CAT24C208_READ, edid);
}
EXPORT_SYMBOL_GPL(cat24c208_get_edid);

/**
 * cat24c208_peek_edid() - likewise, but never unplug the source to get in
 * @chip: a DSP port
 * @edid: where to put it; if the chip is busy, as it was last read
 *
 * Return: as for cat24c208_get_edid().
 */
int cat24c208_peek_edid(struct cat24c208 *chip, u8 edid[CAT24C208_BANK_SIZE])
{
	return cat24c208_get_edid_for(chip, CAT24C208_PEEK, edid);
}
EXPORT_SYMBOL_GPL(cat24c208_peek_edid);

static bool __cat24c208_shows_edid(struct cat24c208 *chip, const u8 *edid, size_t len)
{
	enum cat24c208_bank active, bank;
	u8 found[CAT24C208_BANK_SIZE];
	u8 config;

	if (cat24c208_fetch_config(chip, &config))
		return false;

	active = cat24c208_active_bank(chip, config);
	for (bank = CAT24C208_BANK_LOWER; bank <= CAT24C208_BANK_UPPER; bank++)
		if ((bank == active || active == CAT24C208_BANK_UNKNOWN) &&
		    (cat24c208_read_edid(chip, bank, found) != len || memcmp(found, edid, len)))
			return false;

	return true;
}

/**
 * cat24c208_shows_edid() - ask whether the source finds this EDID, whatever the pin says
 * @chip: a DSP port
 * @edid: one whole EDID
 * @len: its length
 *
 * Return: true if so; false if not, or if the chip cannot be read.
 */
bool cat24c208_shows_edid(struct cat24c208 *chip, const u8 *edid, size_t len)
{
	return !cat24c208_begin(chip, CAT24C208_WRITE) &&
	       cat24c208_end(chip, __cat24c208_shows_edid(chip, edid, len));
}
EXPORT_SYMBOL_GPL(cat24c208_shows_edid);

static int __cat24c208_set_edid(struct cat24c208 *chip, const u8 *edid, unsigned int len)
{
	enum cat24c208_bank active, spare;
	u8 bank[CAT24C208_BANK_SIZE];
	int ret, old_len;
	u8 config;

	ret = cat24c208_fetch_config(chip, &config);
	if (ret)
		return ret;
	if (!(config & (CAT24C208_CONFIG_NB | CAT24C208_CONFIG_AB1)))
		return cat24c208_refuse(chip, -EBUSY, "bank_select is pin, so no bank is spare\n");

	active = cat24c208_active_bank(chip, config);
	spare = active == CAT24C208_BANK_LOWER ? CAT24C208_BANK_UPPER : CAT24C208_BANK_LOWER;
	old_len = cat24c208_read_edid(chip, active, bank);
	if (old_len < 0)
		return old_len;

	/* With the pointer lost, even the aliasing test would tear the EDID for a moment. */
	ret = cat24c208_segments_alike(chip);
	if (ret < 0)
		return ret;
	if (ret && old_len && !chip->pointer_works)
		return cat24c208_refuse(chip, -EIO,
					"all segments read alike; the adapter may lose the pointer\n");

	if (old_len == len && !memcmp(bank, edid, len))
		return 0;

	memcpy_and_pad(bank, sizeof(bank), edid, len, 0xff);
	ret = cat24c208_keep_cells(chip, spare * CAT24C208_BANK_SIZE, bank, len) ?:
	      __cat24c208_write(chip, spare * CAT24C208_BANK_SIZE, bank, sizeof(bank));
	if (ret)
		return ret;

	config = CAT24C208_CONFIG_AB1 | (spare == CAT24C208_BANK_UPPER ? CAT24C208_CONFIG_AB0 : 0);

	return __cat24c208_update_config(chip, CAT24C208_CONFIG_MASK & ~CAT24C208_CONFIG_WE,
					 config);
}

/**
 * cat24c208_set_edid() - replace the active EDID, in a way that survives a power cut
 * @chip: a DSP port
 * @edid: one whole, sound EDID
 * @len: its length
 *
 * Hot-plug detect that is held low stays low.
 *
 * Return: 0, or the error that writing the active_edid file would give.
 */
int cat24c208_set_edid(struct cat24c208 *chip, const u8 *edid, size_t len)
{
	int ret;

	if (chip->read_only)
		return cat24c208_refuse(chip, -EPERM, "the firmware marks this chip read-only\n");

	ret = cat24c208_check_edid(chip, edid, len) ?: cat24c208_begin(chip, CAT24C208_WRITE);
	if (ret)
		return ret;

	return cat24c208_end(chip, __cat24c208_set_edid(chip, edid, len));
}
EXPORT_SYMBOL_GPL(cat24c208_set_edid);

/* What dumps have after the EDID: the rest of a memory, a line end, or both. */
static bool cat24c208_is_padding(const u8 *buf, size_t len)
{
	if (len && buf[len - 1] == '\n')
		len -= len > 1 && buf[len - 2] == '\r' ? 2 : 1;
	while (len && (buf[len - 1] == 0x00 || buf[len - 1] == 0xff))
		len--;

	return !len;
}

/* One write() of a file: the whole EDID and some of its padding, or more of that padding. */
int cat24c208_set_edid_from_file(struct cat24c208 *chip, const u8 *buf, loff_t pos, size_t len)
{
	u8 active[CAT24C208_BANK_SIZE];
	int end;

	if (!pos) {
		end = len < EDID_BLOCK ? len : cat24c208_declared_length(buf, len);
		if (end < len && cat24c208_is_padding(buf + end, len - end))
			len = end;

		return cat24c208_set_edid(chip, buf, len);
	}

	/* Within the EDID, even these bytes would be a change that somebody expects. */
	end = cat24c208_is_padding(buf, len) ?
	      cat24c208_get_edid_for(chip, CAT24C208_WRITE, active) : 0;
	if (end < 0)
		return end;
	if (!end || pos < end)
		return cat24c208_refuse(chip, -EINVAL, "this write begins at offset %lld\n", pos);

	return 0;
}
