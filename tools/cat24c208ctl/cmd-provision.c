// SPDX-License-Identifier: GPL-2.0-only
/* The command that finishes a board: one EDID in both banks, the lock, and a read-back. */
#include <stdlib.h>

#include "chip/apply.h"
#include "chip/bank.h"
#include "chip/undo.h"
#include "commands.h"
#include "json.h"
#include "message.h"

static int fill_banks(const struct chip *chip, const struct image *edid, size_t size,
		      bool is_repeat, struct backup *goal)
{
	for (size_t at = 0; at < goal->memory.size; at += BANK_BYTES) {
		enum bank bank = goal->ddc ? chip->active : at / BANK_BYTES;
		struct image image = *edid;

		if (place_edid(chip, &goal->memory, bank, &image, size))
			return -1;
		if (!is_repeat)
			warn_of_other_data(chip, &goal->memory, bank);
		image_put(&goal->memory, &image);
	}

	return 0;
}

static uint8_t final_config(const struct backup *state)
{
	uint8_t config = state->config;

	/* That port may be unable to unlock again, and has not filled the other bank. */
	if (state->ddc)
		return config;
	if (state->memory.size < CHIP_BYTES && config_bank(config) != BANK_LOWER)
		config = config_selecting(config, BANK_LOWER);

	return config & ~CONFIG_WE;
}

static int make_plan(struct chip *chip, const struct change *last, const struct image *edid,
		     size_t size, struct plan *plan)
{
	struct backup now, goal;
	bool is_repeat;

	if (chip_read_all(chip, &now))
		return -1;
	warn_if_aliased(&now.memory);
	now.memory.size = surely_seen(&now.memory);

	goal = now;
	is_repeat = change_is_under_way(last, &now);
	if (is_repeat && !now.ddc) {
		/*
		 * The cut may have left another bank selected. It may also have torn a header,
		 * without which a part of the EDID passes for a cell of the board's.
		 */
		goal.config = last->after.config;
		if (last->after.memory.size == now.memory.size)
			find_cells(&chip->device, &last->after.memory, &chip->cells);
	}
	goal.config = final_config(&goal);
	if (fill_banks(chip, edid, size, is_repeat, &goal))
		return -1;

	plan_provision(plan, &now, &chip->cells, &goal, size);
	if (plan->count && chip_check_writable(chip))
		return -1;
	warn_of_hazard(plan);

	return 0;
}

static int read_back(struct chip *chip, const struct backup *goal)
{
	struct backup now;

	if (chip_read_all(chip, &now) ||
	    chip_check_reach(chip, now.memory.size, goal->memory.size) ||
	    compare("the memory", &now.memory, &goal->memory, goal->memory.size))
		return -1;
	if (now.config != goal->config)
		return fail("the configuration reads back as 0x%02x, not 0x%02x", now.config,
			    goal->config);
	/* The adapter's reach may have come to light only with the first write. */
	if (now.config != final_config(goal))
		return fail("the source may see the upper bank, which the adapter cannot reach");

	return 0;
}

static void say_what_is_left(const struct plan *plan)
{
	const struct backup *after = &plan->after;

	if (after->ddc) {
		warn("the DDC port reaches only the active bank, so the other is left as it was");
		if (after->config & CONFIG_WE)
			warn("the DDC port is left unlocked, as it may be unable to unlock again");
		print_hint("to finish the board, run 'provision' on the DSP port%s",
			   after->config & CONFIG_WE ? "; or lock it as it is, with 'lock'" : "");
	} else if (after->memory.size < CHIP_BYTES) {
		warn(ONLY_SEGMENT_0 ", so the rest is left as it was");
		if (config_mode(plan->before.config) != config_mode(after->config))
			warn("the configuration changes to pick the lower bank, with the EDID");
		print_hint("to fill the upper bank too, use another adapter, such as i2c-gpio");
	}
}

static void report(const struct request *request, const struct plan *plan,
		   const struct image *edid, size_t size)
{
	const struct backup *after = &plan->after;
	const char *place = after->memory.size == CHIP_BYTES ? "both banks" :
			    bank_words(after->ddc ? config_bank(after->config) : BANK_LOWER);
	const char *lock = after->config & CONFIG_WE ? "unlocked" : "locked";
	char *title = edid_title(edid->data, size);

	if (!plan->count)
		note("%s is already in %s, and the DDC port is %s", title, place, lock);
	else if (given(request, OPT_DRY_RUN))
		note("would put %s, %zu bytes, in %s, changing %zu pages, with the DDC port %s",
		     title, size, place, changed_pages(plan), lock);
	else
		note("wrote and verified %s, %zu bytes, in %s; the DDC port is %s", title, size,
		     place, lock);
	free(title);
	say_what_is_left(plan);
}

int cmd_provision(struct request *request)
{
	bool dry_run = given(request, OPT_DRY_RUN);
	struct change last;
	struct image edid;
	struct chip chip;
	struct plan plan;
	size_t size;

	if (load_bank(request, &edid, &size) || chip_open(request->device, &chip))
		return -1;
	load_change(chip.device.name, &last);
	if (make_plan(&chip, &last, &edid, size, &plan))
		return -1;
	if (!dry_run &&
	    (apply_plan(&chip, &plan, "provision", &last, !given(request, OPT_NO_SAVE)) ||
	     read_back(&chip, &plan.after)))
		return hint(TO_FINISH);

	report(request, &plan, &edid, size);
	if (given(request, OPT_JSON)) {
		json_device(&chip.device);
		json_config(&chip);
		json_flag("complete", plan.after.memory.size == CHIP_BYTES &&
			  !(dry_run && plan.count));
		json_identity(&edid);
		json_edid(&edid);
		puts("}");
	}

	return 0;
}
