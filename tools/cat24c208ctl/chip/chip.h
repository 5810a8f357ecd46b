/* SPDX-License-Identifier: GPL-2.0-only */
/* One port of a chip, through the driver's files. These say why when they return -1. */
#ifndef CHIP_H
#define CHIP_H

#include "chip/backup.h"
#include "chip/cells.h"
#include "chip/config.h"

struct chip {
	struct device device;
	int memory;	/* the open eeprom file */
	/* As last read: */
	uint8_t config;
	enum bank active;
	struct cells cells;	/* by chip_read_all() */
};

/* Waits for any other cat24c208ctl to finish with the device, and keeps it until exit. */
int chip_open(const char *wanted, struct chip *chip);

/* Where @bank begins on this port. */
size_t bank_offset(const struct chip *chip, enum bank bank);

/* Cuts @image's size down to what the adapter reaches, and fails if that is less than @needed. */
int chip_read(const struct chip *chip, struct image *image, size_t needed);

/* All that is within reach, and the configuration. */
int chip_read_all(struct chip *chip, struct backup *state);

/* Fails if the adapter's @reach is less than @needed. */
int chip_check_reach(const struct chip *chip, size_t reach, size_t needed);

/* Fails if it is known that a write to the memory would. */
int chip_check_writable(const struct chip *chip);

/*
 * Replace @old with @new. If the adapter proves to lose the segment pointer and only the
 * first @needed bytes matter, segment 0 is written alone and @new's size cut to it.
 */
int chip_write(const struct chip *chip, const struct image *old, struct image *new, size_t needed);

/* Write one of the driver's configuration files, and read the configuration again. */
int chip_configure(struct chip *chip, const char *attribute, const char *value);

/*
 * Have the driver write the other bank, verify it and switch, all under its own lock. Returns 1,
 * with nothing done or said, if it is too old for that or does not find the EDID sound.
 */
int chip_activate(const struct chip *chip, const uint8_t *edid, size_t size);

/* Needs neither the bus nor a turn. */
int set_hotplug(const struct device *device, const char *action);

/* It answers, and its register holds @config. Says nothing. */
bool chip_is_configured(const struct chip *chip, uint8_t config);

#endif
