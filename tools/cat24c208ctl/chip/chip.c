// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

#include "chip/chip.h"
#include "message.h"

static const struct failure {
	int error;
	const char *cause;
	const char *advice;
} failures[] = {
	{ EACCES, "permission denied",
	  "run as root, for example with sudo" },
	{ EPERM, "the device tree marks it read-only",
	  "remove 'read-only' from its node, and boot again" },
	{ EROFS, "the DDC port is locked",
	  "run 'unlock'; if the chip refuses that here, run it on the DSP port" },
	{ EOPNOTSUPP, ONLY_SEGMENT_0,
	  "use another adapter, such as i2c-gpio" },
	{ ETIMEDOUT, "the chip does not answer",
	  "check its power and wiring, and that nothing keeps its other port busy" },
	{ EIO, "the transfer failed or reads back wrong",
	  "'dmesg' names the cause; check the supply and the adapter, then try again" },
	{ ENODEV, "the device has gone",
	  "'list' shows what is there, and how to bind it again" },
	{ }
};

static int explain(const struct device *device, const char *action, int ret)
{
	const struct failure *failure = failures;

	while (failure->error && failure->error != -ret)
		failure++;
	print_error("cannot %s %s: %s", action, device->name, failure->cause ?: strerror(-ret));

	return hint("%s", failure->advice ?: "see 'dmesg', and check the bus and the adapter");
}

/* Each read of a busy chip can cost an adapter's timeout, so this makes no more than it must. */
static int read_config(struct chip *chip)
{
	char text[16];
	int ret;

	ret = read_attribute(&chip->device, "config", text, sizeof(text));
	if (ret)
		return explain(&chip->device, "read", ret);

	chip->config = strtoul(text, NULL, 0);
	chip->active = config_bank(chip->config);
	if (chip->active != BANK_UNKNOWN)
		return 0;

	ret = read_attribute(&chip->device, "active_bank", text, sizeof(text));
	if (ret)
		return explain(&chip->device, "read", ret);

	chip->active = BANK_LOWER;
	while (chip->active != BANK_UNKNOWN && strcmp(text, bank_names[chip->active]))
		chip->active++;

	return 0;
}

int chip_open(const char *wanted, struct chip *chip)
{
	if (pick_device(wanted, &chip->device))
		return -1;

	chip->memory = open_attribute(&chip->device, "eeprom", O_RDWR);
	/* A read-only /sys, as in a container, is not a locked port. */
	if (chip->memory == -EROFS)
		return fail("cannot open %s: /sys is read-only; mount it writable",
			    chip->device.name);
	if (chip->memory < 0)
		return explain(&chip->device, "open", chip->memory);

	/* Two updates at once would each take the other's bank for the inactive one. */
	if (flock(chip->memory, LOCK_EX | LOCK_NB)) {
		note("waiting for another program to finish with %s", chip->device.name);
		if (flock(chip->memory, LOCK_EX))
			return explain(&chip->device, "reserve", -errno);
	}

	return read_config(chip);
}

size_t bank_offset(const struct chip *chip, enum bank bank)
{
	return bank == BANK_UPPER && !chip->device.ddc ? BANK_BYTES : 0;
}

static int outcome(ssize_t count, size_t size)
{
	if (count < 0)
		return -errno;

	return (size_t)count == size ? 0 : -EIO;
}

static int read_image(const struct chip *chip, struct image *image)
{
	return outcome(pread(chip->memory, image->data, image->size, image->offset), image->size);
}

/* In one call, because the driver can take back a misdirected write only within one. */
static int write_image(const struct chip *chip, const struct image *image)
{
	return outcome(pwrite(chip->memory, image->data, image->size, image->offset), image->size);
}

int chip_check_reach(const struct chip *chip, size_t reach, size_t needed)
{
	return reach < needed ? explain(&chip->device, "do that on", -EOPNOTSUPP) : 0;
}

int chip_read(const struct chip *chip, struct image *image, size_t needed)
{
	int ret = read_image(chip, image);

	if (ret == -EOPNOTSUPP && image->offset + image->size > SEGMENT_BYTES) {
		image->size = image->offset ? 0 : SEGMENT_BYTES;
		ret = image->size ? read_image(chip, image) : 0;
	}
	if (ret)
		return explain(&chip->device, "read", ret);

	return chip_check_reach(chip, image->size, needed);
}

int chip_read_all(struct chip *chip, struct backup *state)
{
	int tries = 8;

	*state = (struct backup){ .ddc = chip->device.ddc };
	state->memory.size = state->ddc ? BANK_BYTES : CHIP_BYTES;

	/*
	 * A write to active_edid between the two reads would pair old memory with a new bank.
	 * While the pin picks the bank, the driver refuses such a write.
	 */
	do {
		state->config = chip->config;
		if (chip_read(chip, &state->memory, 0) ||
		    (config_mode(chip->config) != MODE_PIN && read_config(chip)))
			return -1;
	} while (state->config != chip->config && --tries);
	state->config = chip->config;
	find_cells(&chip->device, &state->memory, &chip->cells);

	return 0;
}

int chip_check_writable(const struct chip *chip)
{
	if (chip->device.read_only)
		return explain(&chip->device, "write", -EPERM);
	if (chip->device.ddc && !(chip->config & CONFIG_WE))
		return explain(&chip->device, "write", -EROFS);

	return 0;
}

/*
 * An adapter that loses the pointer does not say so. The driver finds out, undoes its write
 * and gives EIO, as it does for a bad cell; but only here do all segments change as one.
 */
static int write_aliased(const struct chip *chip, const struct image *old, struct image *new)
{
	struct image now = { .size = old->size };
	int ret;

	if (!segments_are_alike(old) || read_image(chip, &now) ||
	    memcmp(now.data, old->data, old->size))
		return -EIO;

	new->size = SEGMENT_BYTES;
	ret = write_image(chip, new) ?: read_image(chip, &now);

	return ret ?: segments_are_alike(&now) ? 0 : -EIO;
}

int chip_write(const struct chip *chip, const struct image *old, struct image *new, size_t needed)
{
	int ret = write_image(chip, new);

	if (ret == -EIO && new->offset + needed <= SEGMENT_BYTES)
		ret = write_aliased(chip, old, new);

	return ret ? explain(&chip->device, "write", ret) : 0;
}

int chip_configure(struct chip *chip, const char *attribute, const char *value)
{
	int ret = write_attribute(&chip->device, attribute, value, strlen(value));

	if (ret == -EROFS) {
		print_error("cannot configure %s: the DDC port is locked", chip->device.name);
		return hint("this chip must be unlocked on the DSP port; choose that port with -d");
	}

	return ret ? explain(&chip->device, "configure", ret) : read_config(chip);
}

int chip_activate(const struct chip *chip, const uint8_t *edid, size_t size)
{
	int ret = write_attribute(&chip->device, "active_edid", edid, size);

	if (ret == -EINVAL || ret == -ENOENT)
		return 1;

	return ret ? explain(&chip->device, "write", ret) : 0;
}

int set_hotplug(const struct device *device, const char *action)
{
	int ret = write_attribute(device, "hotplug", action, strlen(action));

	if (ret != -ENOENT)
		return ret ? explain(device, "signal hot-plug on", ret) : 0;

	print_error("%s has no hot-plug line that the driver offers", device->name);

	return hint("it needs the DSP port, and hpd-gpios in the device tree");
}

bool chip_is_configured(const struct chip *chip, uint8_t config)
{
	char text[16];

	return !read_attribute(&chip->device, "config", text, sizeof(text)) &&
	       strtoul(text, NULL, 0) == config;
}
