// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <limits.h>
#include <math.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "chip/chip.h"
#include "chip/libiio.h"
#include "file.h"
#include "message.h"

#define IIO_DEVICES	"/sys/bus/iio/devices/"
#define DRIVER		"/sys/bus/i2c/drivers/ds3508"
/* A store is seven accesses, each of which may wait 2.5 s; libiio would give up after 5 s. */
#define REMOTE_TIMEOUT_MS	30000
#define MICRO		1e6

int board_open(struct board *board, const char *uri)
{
	int ret;

	*board = (struct board){ .uri = uri && strcmp(uri, "local:") ? uri : NULL };
	if (!board->uri) {
		/* Not the default context, which a forgotten IIOD_REMOTE would send elsewhere. */
		board->context = libiio_open("local:");
		if (!board->context && errno != ENOENT)
			return fail("cannot list the IIO devices: %s; check /sys", strerror(errno));
		return 0;
	}

	/* A lost connection must end in a message. */
	signal(SIGPIPE, SIG_IGN);
	board->context = libiio_open(uri);
	if (!board->context) {
		print_error("cannot reach '%s': %s", uri, strerror(abs(errno)));
		return hint("check the URI, like ip:HOST, and that iiod runs there");
	}
	ret = iio_context_set_timeout(board->context, REMOTE_TIMEOUT_MS);
	if (ret < 0)
		warn("cannot lengthen the timeout: %s; a slow bus may look like a dead one",
		     strerror(-ret));
	return 0;
}

void board_close(struct board *board)
{
	if (board->context)
		iio_context_destroy(board->context);
	board->context = NULL;
}

/* libiio does not tell a device's parent, but on this computer sysfs does. */
static bool sysfs_path(const struct chip *chip, const char *below, char path[PATH_MAX])
{
	char link[PATH_MAX];

	snprintf(link, sizeof(link), IIO_DEVICES "%s/%s", chip->id, below);
	return !chip->board->uri && realpath(link, path);
}

bool board_chip(const struct board *board, int index, struct chip *chip)
{
	unsigned int count = board->context ? iio_context_get_devices_count(board->context) : 0;
	char path[PATH_MAX];

	for (unsigned int i = 0; i < count; i++) {
		struct iio_device *iio = iio_context_get_device(board->context, i);

		if (strcmp(iio_device_get_name(iio) ?: "", "ds3508") || index--)
			continue;
		*chip = (struct chip){ .board = board, .iio = iio, .id = iio_device_get_id(iio),
				       .label = iio_device_get_label(iio) };
		if (sysfs_path(chip, "..", path))
			snprintf(chip->i2c, sizeof(chip->i2c), "%s", file_name(path));
		return true;
	}
	return false;
}

int board_count(const struct board *board)
{
	struct chip chip;
	int count = 0;

	while (board_chip(board, count, &chip))
		count++;
	return count;
}

const char *board_why_no_chip(const struct board *board)
{
	if (board->uri)
		return "no DS3508 on that board; load the driver there, then restart iiod";
	if (access(DRIVER, F_OK))
		return "no DS3508, as its driver is not loaded; run 'modprobe ds3508'";
	return "no DS3508, though its driver is loaded; add an overlay or new_device, or see dmesg";
}

static bool has_name(const struct chip *chip, const char *name)
{
	char given[PATH_MAX], own[PATH_MAX];

	if (!strcmp(name, chip->id) || !strcmp(name, "ds3508") ||
	    (*chip->i2c && !strcmp(name, chip->i2c)) || (chip->label && !strcmp(name, chip->label)))
		return true;
	return strchr(name, '/') && realpath(name, given) &&
	       ((sysfs_path(chip, ".", own) && !strcmp(given, own)) ||
		(sysfs_path(chip, "..", own) && !strcmp(given, own)));
}

int board_find(const struct board *board, const char *name, struct chip *chip)
{
	char choices[256] = "";
	struct chip each;
	int matches = 0;

	for (int i = 0; board_chip(board, i, &each); i++) {
		size_t length = strlen(choices);

		snprintf(choices + length, sizeof(choices) - length, "%s%s", i ? ", " : "",
			 *each.i2c ? each.i2c : each.id);
		if (!name || has_name(&each, name)) {
			*chip = each;
			matches++;
		}
	}
	if (matches == 1)
		return 0;

	if (!*choices)
		return fail("%s", board_why_no_chip(board));
	if (matches)
		return fail("there are %d DS3508s; choose one with -d: %s", matches, choices);
	return fail("no DS3508 is called '%s'; choose one with -d: %s", name, choices);
}

static const char *advice(const struct chip *chip, int error)
{
	switch (error) {
	case EACCES:
	case EPERM:
		return chip->board->uri ? "run iiod as root" : "run this as root";
	case ETIMEDOUT:
		return chip->board->uri ? "check the connection, and the chip's power and wiring" :
					  "check the chip's power and wiring";
	case EPIPE:
	case ECONNRESET:
		return "check the connection, and that iiod still runs";
	case ENOENT:
	case ENODEV:
		return "check that the device is still there, with this project's driver";
	default:
		return "check the chip's supply, and see dmesg on the board";
	}
}

static int chip_fail(const struct chip *chip, const char *action, ssize_t ret)
{
	return fail("%s: cannot %s: %s; %s", chip->id, action, strerror(-ret), advice(chip, -ret));
}

static struct iio_channel *find_channel(const struct chip *chip, int channel)
{
	char id[sizeof("voltage-2147483648")];

	snprintf(id, sizeof(id), "voltage%d", channel);
	return iio_device_find_channel(chip->iio, id, true);
}

/* To the microvolt, as the driver has them: that undoes the rounding of scale and offset. */
static double to_volts(double millivolts)
{
	return round(millivolts * 1000) / MICRO;
}

static int read_range(const struct chip *chip, int channel, struct range *range)
{
	struct iio_channel *iio = find_channel(chip, channel);
	double scale, offset;
	int ret;

	*range = (struct range){ .known = false };
	if (!iio || !iio_channel_find_attr(iio, "scale"))
		return 0;

	ret = libiio_read_channel(iio, "scale", &scale);
	if (!ret)
		ret = libiio_read_channel(iio, "offset", &offset);
	/* The two references are equal, or their regulator no longer knows its voltage. */
	if (ret == -ERANGE || ret == -EINVAL) {
		warn("%s: the references of GM%d to GM%d give no range; check their regulators",
		     chip->id, channel + 1, channel + HALF_CHANNELS);
		return 0;
	}
	if (ret)
		return chip_fail(chip, "read the references", ret);

	range->first = to_volts(offset * scale);
	range->last = to_volts((offset + CODE_MAX) * scale);
	range->known = isfinite(range_step(range)) && range_step(range) > 0;
	return 0;
}

int chip_refs(const struct chip *chip, struct refs *refs)
{
	return read_range(chip, 0, &refs->half[0]) ?:
	       read_range(chip, HALF_CHANNELS, &refs->half[1]);
}

int chip_read(const struct chip *chip, struct curve *curve)
{
	char text[64] = "", *at = text, *end;
	ssize_t ret = libiio_read(chip->iio, "gamma_curve", text, sizeof(text) - 1);

	if (ret < 0)
		return chip_fail(chip, "read the outputs", ret);
	for (int i = 0; i < CHANNELS; i++, at = end) {
		unsigned long code = strtoul(at, &end, 10);

		if (end == at || code > CODE_MAX)
			return chip_fail(chip, "read the outputs", -EBADMSG);
		curve->code[i] = code;
	}
	return 0;
}

/* Only these, so that another program's change to the rest is not undone. */
static ssize_t write_channels(const struct chip *chip, const struct curve *curve,
			      unsigned int channels)
{
	ssize_t ret = 0;

	for (int i = 0; i < CHANNELS && ret >= 0; i++) {
		struct iio_channel *iio = find_channel(chip, i);

		if (channels & 1U << i)
			ret = iio ? libiio_write_channel(iio, "raw", curve->code[i]) : -ENOENT;
	}
	return ret;
}

static int check_outputs(const struct chip *chip, const struct curve *curve, unsigned int channels)
{
	struct curve now;

	if (chip_read(chip, &now))
		return -1;
	for (int i = 0; i < CHANNELS; i++) {
		if (channels & 1U << i && now.code[i] != curve->code[i]) {
			print_error("%s: GM%d reads back as %d, not %d", chip->id, i + 1,
				    now.code[i], curve->code[i]);
			return hint("check the chip's supply, and that nothing else sets it");
		}
	}
	return 0;
}

int chip_write(const struct chip *chip, const struct curve *curve, unsigned int channels)
{
	ssize_t ret = channels == ALL_CHANNELS ?
		      libiio_write(chip->iio, "gamma_curve", curve_text(curve).text) :
		      write_channels(chip, curve, channels);

	if (ret >= 0)
		return check_outputs(chip, curve, channels);
	chip_fail(chip, "set the outputs", ret);
	if (ret != -EACCES)
		print_hint("some outputs may have changed; repeat the command");
	return -1;
}

/* A loss of power has reloaded the outputs, and the curve may exist nowhere else. */
static int rescue_curve(const struct chip *chip, const struct curve *curve)
{
	print_error("the EEPROM may hold part of the curve, which was: set %s",
		    curve_settings(curve).text);
	if (chip_write(chip, curve, ALL_CHANNELS))
		return hint("once the chip answers, set that curve and store it again");
	return hint("the outputs have that curve again; repeat the store");
}

int chip_store(const struct chip *chip, const struct curve *curve)
{
	ssize_t ret = libiio_write(chip->iio, "store_eeprom", "1");

	/* The driver stores what it finds, which after a dip just before is the old curve. */
	if (ret >= 0 && !check_outputs(chip, curve, ALL_CHANNELS))
		return 0;
	if (ret < 0)
		chip_fail(chip, "store the curve", ret);
	return ret == -EACCES ? -1 : rescue_curve(chip, curve);
}
