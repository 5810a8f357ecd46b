// SPDX-License-Identifier: GPL-2.0-only
/* The commands that report, in words or as JSON. */
#include <stdio.h>
#include <stdlib.h>

#include "chip/bank.h"
#include "commands.h"
#include "edid/edid.h"
#include "json.h"
#include "message.h"
#include "text.h"

struct report {
	enum bank bank;
	struct image image;	/* empty if it is out of reach */
	bool has_edid;
	size_t length;
	size_t blocks;		/* of the EDID, that could be read */
};

static void print_device(const struct device *device)
{
	char *adapter = printable(device->adapter), *label = printable(device->label);

	printf("%s  %s port on %s%s%s%s\n", device->name, port_name(device), adapter,
	       *label ? ", labelled " : "", label, device->read_only ? ", read-only" : "");
	free(adapter);
	free(label);
}

int cmd_list(struct request *request)
{
	struct device *devices;
	int count = find_devices(&devices);

	if (count < 0)
		return -1;

	if (given(request, OPT_JSON))
		putchar('[');
	for (int i = 0; i < count; i++) {
		if (given(request, OPT_JSON)) {
			json_device(&devices[i]);
			printf(i + 1 < count ? "}, " : "}");
		} else {
			print_device(&devices[i]);
		}
	}
	if (given(request, OPT_JSON))
		puts("]");
	free(devices);

	return 0;
}

static void make_report(const struct chip *chip, const struct image *memory, enum bank bank,
			struct report *report)
{
	struct image *image = &report->image;

	*report = (struct report){ .bank = bank };
	if (!chip->device.ddc || bank == chip->active)
		*image = image_part(memory, bank_offset(chip, bank), BANK_BYTES);

	report->has_edid = edid_has_header(image->data, image->size);
	if (report->has_edid) {
		report->length = edid_length(image->data, image->size);
		report->blocks = (report->length < image->size ? report->length : image->size) /
				 EDID_BLOCK;
	}
}

static const char *state_name(const struct report *report)
{
	static const char * const names[] = {
		[EDID_VALID] = "valid",
		[EDID_BLANK] = "blank",
		[EDID_NO_HEADER] = "no-header",
		[EDID_TRUNCATED] = "partly-read",
		[EDID_BAD_CHECKSUM] = "bad-checksum",
	};
	enum edid_state state = edid_state(report->image.data, report->image.size);

	if (!report->image.size)
		return "unreachable";

	return state == EDID_TRUNCATED && report->length > BANK_BYTES ? "too-big" : names[state];
}

static bool visibility_is_known(const struct chip *chip)
{
	return chip->active != BANK_UNKNOWN || chip->device.ddc;
}

static void json_bank(const struct chip *chip, const struct report *report)
{
	const struct image *image = &report->image;

	printf("{\"bank\": \"%s\"", bank_names[report->bank]);
	if (visibility_is_known(chip))
		json_flag("visible", report->bank == chip->active);
	else
		json_text("visible", NULL);
	json_text("state", state_name(report));
	json_identity(image);

	printf(", \"checksums\": [");
	for (size_t i = 0; i < report->blocks; i++)
		printf("%s%s", i ? ", " : "",
		       edid_block_is_sound(image->data + i * EDID_BLOCK) ? "true" : "false");
	putchar(']');
	json_edid(image);
	putchar('}');
}

static void json_status(const struct chip *chip, const struct report *reports, int count)
{
	json_device(&chip->device);
	json_config(chip);
	printf(", \"banks\": [");
	for (int i = 0; i < count; i++) {
		printf(i ? ", " : "");
		json_bank(chip, &reports[i]);
	}
	puts("]}");
}

static void print_identity(const struct image *image)
{
	struct edid_identity identity = edid_identity(image->data, image->size);
	char *title = edid_title(image->data, image->size), *serial = printable(identity.serial);

	printf("  Display:      %s\n", title);
	if (*serial)
		printf("  Serial:       %s\n", serial);
	if (identity.serial_number)
		printf("  Serial no.:   %u\n", identity.serial_number);
	if (*identity.physical_address)
		printf("  HDMI address: %s\n", identity.physical_address);
	free(serial);
	free(title);
}

static void print_edid(const struct report *report)
{
	const struct image *image = &report->image;

	print_identity(image);
	printf("  Length:       %zu bytes", report->length);
	if (report->length > BANK_BYTES)
		printf(", more than the bank holds");
	else if (report->length > image->size)
		printf(", of which this adapter reaches %zu", image->size);

	printf("\n  Checksums:   ");
	for (size_t i = 0; i < report->blocks; i++)
		printf("%s block %zu %s", i ? "," : "", i,
		       edid_block_is_sound(image->data + i * EDID_BLOCK) ? "ok" : "BAD");
	putchar('\n');
}

static void print_bank(const struct chip *chip, const struct report *report)
{
	static const char * const titles[] = { "Lower bank:", "Upper bank:", "Active bank:" };
	const struct image *image = &report->image;

	printf("\n%-15s %s\n", titles[report->bank],
	       !visibility_is_known(chip) ? "seen by the source if the pin picks it" :
	       report->bank == chip->active ? "seen by the source" : "not seen by the source");

	if (report->has_edid)
		print_edid(report);
	else if (!image->size)
		printf("  Contents:     out of this %s's reach\n",
		       chip->device.ddc ? "port" : "adapter");
	else
		printf("  Contents:     %s\n",
		       edid_is_blank(image->data, image->size) ? "blank" : "no EDID header");
}

static void print_status(const struct chip *chip, const struct report *reports, int count)
{
	static const char * const modes[] = {
		[MODE_LOWER] = "the register picks the lower bank",
		[MODE_UPPER] = "the register picks the upper bank",
		[MODE_PIN] = "the EDID_SEL pin picks the bank",
		[MODE_SINGLE] = "only the lower bank is used",
	};
	enum mode mode = config_mode(chip->config);

	printf("Device:         ");
	print_device(&chip->device);
	printf("Configuration:  0x%02x\n", chip->config);
	printf("  Bank select:  %s (%s)\n", mode_names[mode], modes[mode]);
	printf("  DDC writes:   %s\n", chip->config & CONFIG_WE ?
	       "unlocked (the source can change the EDID)" : "locked");
	for (int i = 0; i < count; i++)
		print_bank(chip, &reports[i]);
}

int cmd_status(struct request *request)
{
	struct report reports[2];
	struct image memory = { };
	struct chip chip;
	int count;

	if (chip_open(request->device, &chip))
		return -1;

	memory.size = chip.device.ddc ? BANK_BYTES : CHIP_BYTES;
	if (chip_read(&chip, &memory, 0))
		return -1;

	/* The DDC port reads one bank, and may not know which. */
	count = chip.device.ddc && chip.active == BANK_UNKNOWN ? 1 : 2;
	for (int i = 0; i < count; i++)
		make_report(&chip, &memory, count == 1 ? BANK_UNKNOWN : i, &reports[i]);

	(given(request, OPT_JSON) ? json_status : print_status)(&chip, reports, count);
	warn_if_aliased(&reports[0].image);

	return 0;
}
