// SPDX-License-Identifier: GPL-2.0-only
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "chip/devices.h"
#include "message.h"

#define DEVICES_DIRECTORY	"/sys/bus/i2c/devices"

const char *port_name(const struct device *device)
{
	return device->ddc ? "ddc" : "dsp";
}

int open_attribute(const struct device *device, const char *name, int flags)
{
	char path[PATH_MAX];
	int fd;

	snprintf(path, sizeof(path), DRIVER_DIRECTORY "/%s/%s", device->name, name);
	fd = open(path, flags);

	return fd < 0 ? -errno : fd;
}

/* Closes @fd, or returns it if it is an error. */
static int read_text(int fd, char *text, size_t size)
{
	ssize_t count;
	int ret;

	*text = '\0';
	if (fd < 0)
		return fd;
	count = read(fd, text, size - 1);
	ret = count < 0 ? -errno : 0;
	close(fd);
	if (count > 0)
		text[count - (text[count - 1] == '\n')] = '\0';

	return ret;
}

int read_attribute(const struct device *device, const char *name, char *text, size_t size)
{
	return read_text(open_attribute(device, name, O_RDONLY), text, size);
}

int write_attribute(const struct device *device, const char *name, const void *data, size_t size)
{
	int fd = open_attribute(device, name, O_WRONLY), ret;
	ssize_t count;

	if (fd < 0)
		return fd;
	count = write(fd, data, size);
	ret = count < 0 ? -errno : (size_t)count == size ? 0 : -EIO;
	close(fd);

	return ret;
}

static int is_client(const struct dirent *entry)
{
	/* ACPI names its clients i2c-NAME. */
	return !fnmatch("[0-9]*-*", entry->d_name, 0) || !fnmatch("i2c-*", entry->d_name, 0);
}

/* Fails for a device that is still being probed, or has just gone. */
static int describe(const char *name, struct device *device)
{
	char text[8];

	snprintf(device->name, sizeof(device->name), "%s", name);
	if (read_attribute(device, "port", text, sizeof(text)))
		return -1;
	device->ddc = !strcmp(text, "ddc");
	device->read_only = !read_attribute(device, "of_node/read-only", text, sizeof(text));
	read_attribute(device, "of_node/label", device->label, sizeof(device->label));
	read_attribute(device, "../name", device->adapter, sizeof(device->adapter));

	return 0;
}

/* The kernel keeps a device that was unbound or refused, so new_device would find it in the way. */
static int offer_unbound(void)
{
	struct dirent **entries;
	int found = scandir(DEVICES_DIRECTORY, &entries, is_client, versionsort), count = 0;

	for (int i = 0; i < found; i++) {
		const char *name = entries[i]->d_name;
		char path[PATH_MAX], id[32];

		snprintf(path, sizeof(path), DEVICES_DIRECTORY "/%s/name", name);
		read_text(open(path, O_RDONLY), id, sizeof(id));
		snprintf(path, sizeof(path), DEVICES_DIRECTORY "/%s/driver", name);
		if (!strncmp(id, "cat24c208", strlen("cat24c208")) && access(path, F_OK)) {
			print_hint("%s exists, but is not bound; to bind it, run as root:", name);
			print_hint("echo %s >" DRIVER_DIRECTORY "/bind", name);
			count++;
		}
		free(entries[i]);
	}
	if (found >= 0)
		free(entries);

	return count;
}

int find_devices(struct device **devices)
{
	struct dirent **entries;
	int found = scandir(DRIVER_DIRECTORY, &entries, is_client, versionsort), count = 0;

	*devices = NULL;
	if (found < 0 && errno == ENOENT)
		return fail("the cat24c208 driver is not loaded; run 'sudo modprobe cat24c208'");
	if (found < 0)
		return fail("cannot read " DRIVER_DIRECTORY ": %s", strerror(errno));

	*devices = allocated(calloc(found + 1, sizeof(**devices)));
	for (int i = 0; i < found; i++) {
		count += !describe(entries[i]->d_name, *devices + count);
		free(entries[i]);
	}
	free(entries);

	if (count)
		return count;

	note("the driver is loaded, but has no device; 'dmesg' shows any that it refused");
	if (!offer_unbound()) {
		print_hint("load the board's overlay; or, with the chip on bus N, run as root:");
		print_hint("echo cat24c208 0x50 >" DEVICES_DIRECTORY "/i2c-N/new_device");
	}

	return 0;
}

static bool is_on_bus(const struct device *device, const char *bus)
{
	size_t len;

	if (!strncmp(bus, "/dev/", 5))
		bus += 5;
	if (!strncmp(bus, "i2c-", 4))
		bus += 4;
	len = strlen(bus);

	return !strncmp(device->name, bus, len) && device->name[len] == '-';
}

static bool is_at_path(const struct device *device, const char *path)
{
	struct stat ours, theirs;
	char directory[PATH_MAX];

	snprintf(directory, sizeof(directory), DRIVER_DIRECTORY "/%s", device->name);

	return !stat(directory, &ours) && !stat(path, &theirs) && ours.st_dev == theirs.st_dev &&
	       ours.st_ino == theirs.st_ino;
}

static bool matches(const struct device *device, const char *wanted)
{
	return !wanted || !strcmp(wanted, device->name) || !strcmp(wanted, device->label) ||
	       is_on_bus(device, wanted) || is_at_path(device, wanted);
}

int pick_device(const char *wanted, struct device *device)
{
	struct device *devices;
	int count = find_devices(&devices), matching = 0;

	for (int i = 0; i < count; i++) {
		if (matches(&devices[i], wanted)) {
			*device = devices[i];
			matching++;
		}
	}

	if (count > 0 && matching != 1) {
		if (!wanted)
			print_error("there are %d devices; choose one with -d", count);
		else if (matching)
			print_error("'%s' fits %d devices; give -d a name", wanted, matching);
		else
			print_error("there is no device '%s'; give -d one of these", wanted);
		for (int i = 0; i < count; i++)
			print_hint("-d %s is the %s port on %s", devices[i].name,
				   port_name(&devices[i]), devices[i].adapter);
		if (!matching)
			offer_unbound();
	}
	free(devices);

	return matching == 1 ? 0 : -1;
}
