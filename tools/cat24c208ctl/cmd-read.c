// SPDX-License-Identifier: GPL-2.0-only
/* The commands that copy or compare, and change nothing on the chip. */
#include <stdlib.h>

#include "chip/bank.h"
#include "chip/plan.h"
#include "commands.h"
#include "edid/edid.h"
#include "json.h"
#include "message.h"

int cmd_read(struct request *request)
{
	enum edid_state state;
	struct image image;
	bool out_of_reach;
	struct chip chip;
	enum bank bank;
	size_t length;

	if (chip_open(request->device, &chip) || choose_bank(&chip, request->bank, &bank) ||
	    read_bank(&chip, bank, 1, &image))
		return -1;

	state = edid_state(image.data, image.size);
	length = edid_length(image.data, image.size);
	out_of_reach = state == EDID_TRUNCATED && length <= BANK_BYTES;
	if (out_of_reach && !given(request, OPT_RAW)) {
		print_error("the EDID has %zu bytes, and this I2C adapter reaches only %zu", length,
			    image.size);
		return hint("use another adapter, such as i2c-gpio, or read that part with --raw");
	}

	/* A damaged base block may be wrong about the length too. */
	if (!given(request, OPT_RAW) && edid_has_header(image.data, image.size) &&
	    edid_block_is_sound(image.data) && length <= image.size)
		image.size = length;
	if (state != EDID_VALID && !out_of_reach)
		warn("%s %s; giving %zu bytes as they are", bank_words(bank),
		     edid_state_words(state), image.size);
	if (given(request, OPT_RAW) && image.size < BANK_BYTES)
		warn("this I2C adapter reaches only the first %zu bytes", image.size);
	warn_if_aliased(&image);

	return export_bytes(request->file ?: "-", request->format, image.data, image.size);
}

int load_bank(const struct request *request, struct image *image, size_t *size)
{
	struct edid edid;

	if (load_edid(request->file, &request->load, &edid))
		return -1;

	*size = edid.size;
	*image = (struct image){ .size = BANK_BYTES };
	memset(image->data, 0xff, BANK_BYTES);
	if (*size <= BANK_BYTES)
		memcpy(image->data, edid.data, *size);
	free(edid.data);

	if (*size > BANK_BYTES)
		return fail("%zu bytes do not fit a bank of %zu, even by force; shorten the EDID",
			    *size, BANK_BYTES);

	return 0;
}

int cmd_verify(struct request *request)
{
	struct image wanted, found;
	struct chip chip;
	enum bank bank;
	size_t size;
	int ret;

	if (load_bank(request, &wanted, &size) || chip_open(request->device, &chip) ||
	    choose_bank(&chip, request->bank, &bank) || read_bank(&chip, bank, size, &found))
		return -1;

	ret = compare(bank_words(bank), &found, &wanted, size);
	if (!ret) {
		note("%s matches in all %zu bytes", bank_words(bank), size);
		note("only the EDID was compared, and not the lock or the other bank");
		warn_if_aliased(&found);
	}
	if (given(request, OPT_JSON)) {
		json_device(&chip.device);
		json_config(&chip);
		json_text("bank", bank_names[bank]);
		json_flag("match", !ret);
		puts("}");
	}

	return ret;
}

int cmd_backup(struct request *request)
{
	char text[BACKUP_TEXT_SIZE];
	struct backup backup;
	struct chip chip;
	bool in_doubt;

	if (chip_open(request->device, &chip) || chip_read_all(&chip, &backup))
		return -1;
	warn_if_aliased(&backup.memory);
	in_doubt = looks_aliased(&backup.memory) && !given(request, OPT_FORCE);
	if (in_doubt)
		backup.memory.size = SEGMENT_BYTES;
	if (write_file_keeping_old(request->file, text, format_backup(&backup, text)))
		return -1;

	if (in_doubt)
		warn("the backup therefore covers only segment 0; --force saves all segments");
	else if (backup.memory.size == SEGMENT_BYTES)
		warn(ONLY_SEGMENT_0 ", so the backup lacks the rest");
	else if (backup.ddc)
		warn("the DDC port reaches only the active bank, so the backup lacks the other");
	note("backed up %zu bytes and the configuration", backup.memory.size);

	return 0;
}

int cmd_convert(struct request *request)
{
	struct edid edid;
	int ret;

	if (load_edid(request->file, &request->load, &edid))
		return -1;
	ret = export_bytes("-", request->format, edid.data, edid.size);
	free(edid.data);

	return ret;
}
