// SPDX-License-Identifier: GPL-2.0-only
/* The commands that change no byte of the memory. */
#include "chip/bank.h"
#include "chip/plan.h"
#include "chip/undo.h"
#include "commands.h"
#include "message.h"

/* Change the register, and leave that on record for 'undo'. @now is the state afterwards. */
static int configure(const struct request *request, struct chip *chip, const char *attribute,
		     const char *value, struct backup *now)
{
	uint8_t old = chip->config;
	struct change change;

	if (chip_configure(chip, attribute, value) || chip_read_all(chip, now))
		return -1;
	if (now->config == old)
		return 0;

	describe_change(&change, request->line.command->name, now, now);
	change.before.config = old;
	save_change(chip->device.name, change, surely_seen(&now->memory));

	return 0;
}

int cmd_select(struct request *request)
{
	enum mode mode = cli_choice(request->line.operands[0], mode_names,
				    request->line.command->takes);
	struct backup now;
	struct chip chip;

	if (chip_open(request->device, &chip) ||
	    configure(request, &chip, "bank_select", mode_names[mode], &now))
		return -1;

	if (mode == MODE_PIN)
		note("the EDID_SEL pin picks the bank that the source sees");
	else
		note("the source sees %s", bank_words(chip.active));
	warn_unless_source_is_served(&now);

	return 0;
}

static int set_write_enable(const struct request *request, bool enable)
{
	struct backup now;
	struct chip chip;

	if (chip_open(request->device, &chip))
		return -1;
	if (!enable)
		warn_of_ddc_lock(&chip);
	if (configure(request, &chip, "ddc_write_enable", enable ? "1" : "0", &now))
		return -1;
	note("the DDC port %s write", enable ? "can" : "cannot");
	warn_unless_source_is_served(&now);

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
