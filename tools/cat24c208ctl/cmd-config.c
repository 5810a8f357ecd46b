// SPDX-License-Identifier: GPL-2.0-only
/* The commands that change no byte of the memory. */
#include "chip/bank.h"
#include "chip/plan.h"
#include "chip/undo.h"
#include "commands.h"
#include "edid/edid.h"
#include "message.h"

static int warn_unless_sound(const struct chip *chip, enum bank bank)
{
	struct image image;
	enum edid_state state;

	if (read_bank(chip, bank, 0, &image))
		return -1;

	/* What is out of the adapter's reach may well be sound. */
	state = edid_state(image.data, image.size);
	if (image.size && state != EDID_VALID &&
	    (state != EDID_TRUNCATED || image.size == BANK_BYTES))
		warn("%s %s", bank_words(bank), edid_state_words(state));

	return 0;
}

/* Change the register, and leave that on record for 'undo'. */
static int configure(const struct request *request, struct chip *chip, const char *attribute,
		     const char *value)
{
	uint8_t old = chip->config;
	struct change change;
	struct backup now;

	if (chip_configure(chip, attribute, value))
		return -1;
	if (chip->config == old)
		return 0;
	if (chip_read_all(chip, &now))
		return -1;

	describe_change(&change, request->line.command->name, &now, &now);
	change.before.config = old;
	save_change(chip->device.name, change, surely_seen(&now.memory));

	return 0;
}

int cmd_select(struct request *request)
{
	enum mode mode = cli_choice(request->line.operands[0], mode_names,
				    request->line.command->takes);
	struct chip chip;

	if (chip_open(request->device, &chip) ||
	    configure(request, &chip, "bank_select", mode_names[mode]))
		return -1;

	if (mode == MODE_PIN)
		note("the EDID_SEL pin picks the bank that the source sees");
	else
		note("the source sees %s", bank_words(chip.active));

	if (mode == MODE_PIN && !chip.device.ddc)
		return warn_unless_sound(&chip, BANK_LOWER) ?: warn_unless_sound(&chip, BANK_UPPER);

	return warn_unless_sound(&chip, chip.active);
}

static int set_write_enable(const struct request *request, bool enable)
{
	struct chip chip;

	if (chip_open(request->device, &chip))
		return -1;
	if (!enable)
		warn_of_ddc_lock(&chip);
	if (configure(request, &chip, "ddc_write_enable", enable ? "1" : "0"))
		return -1;
	note("the DDC port %s write", enable ? "can" : "cannot");

	return 0;
}

int cmd_lock(struct request *request)
{
	return set_write_enable(request, false);
}

int cmd_unlock(struct request *request)
{
	return set_write_enable(request, true);
}

int cmd_hotplug(struct request *request)
{
	static const char * const actions[] = { "pulse", "low", "high", NULL };
	static const char * const outcomes[] = {
		"the source will read the EDID again in about a second",
		"the source sees no display until 'hotplug high'",
		"hot-plug is no longer held low",
	};
	int action = cli_choice(request->line.operands[0], actions, request->line.command->takes);
	struct device device;

	if (pick_device(request->device, &device) || set_hotplug(&device, actions[action]))
		return -1;
	note("%s", outcomes[action]);

	return 0;
}
