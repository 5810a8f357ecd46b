// SPDX-License-Identifier: GPL-2.0-only
#include <stdio.h>
#include <sys/param.h>

#include "edid/edid.h"
#include "json.h"
#include "text.h"

void json_text(const char *name, const char *value)
{
	printf(", \"%s\": ", name);
	json_string(stdout, value && *value ? value : NULL);
}

void json_flag(const char *name, bool value)
{
	printf(", \"%s\": %s", name, value ? "true" : "false");
}

void json_device(const struct device *device)
{
	printf("{\"device\": ");
	json_string(stdout, device->name);
	json_text("label", device->label);
	json_text("port", port_name(device));
	json_text("adapter", device->adapter);
	json_flag("read_only", device->read_only);
}

void json_config(const struct chip *chip)
{
	printf(", \"config\": %u", chip->config);
	json_flag("ddc_write_enable", chip->config & CONFIG_WE);
	json_text("bank_select", mode_names[config_mode(chip->config)]);
	json_text("active_bank", bank_names[chip->active]);
}

void json_identity(const struct image *bank)
{
	bool has_edid = edid_has_header(bank->data, bank->size);
	struct edid_identity identity = { };

	if (has_edid)
		identity = edid_identity(bank->data, bank->size);
	json_text("name", identity.name);
	json_text("vendor", identity.vendor);
	json_text("serial", identity.serial);
	json_text("physical_address", identity.physical_address);
	if (has_edid)
		printf(", \"serial_number\": %u, \"product\": %u, \"length\": %zu",
		       identity.serial_number, identity.product,
		       edid_length(bank->data, bank->size));
	else
		printf(", \"serial_number\": null, \"product\": null, \"length\": null");
}

void json_edid(const struct image *bank)
{
	size_t size = MIN(edid_length(bank->data, bank->size), bank->size);
	char hex[2 * CHIP_BYTES + 1] = "";

	for (size_t i = 0; i < size && edid_has_header(bank->data, bank->size); i++)
		sprintf(hex + 2 * i, "%02x", bank->data[i]);
	json_text("edid", hex);
}
