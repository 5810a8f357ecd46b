// SPDX-License-Identifier: GPL-2.0-only
/* The commands that go back to an earlier state. */
#include <stdlib.h>

#include "chip/apply.h"
#include "chip/bank.h"
#include "chip/undo.h"
#include "commands.h"
#include "edid/edid.h"
#include "message.h"

static int check_restorable(const struct chip *chip, const struct backup *backup)
{
	if (backup->ddc != chip->device.ddc) {
		print_error("the backup is of the %s port, and %s is a %s port",
			    backup->ddc ? "DDC" : "DSP", chip->device.name,
			    backup->ddc ? "DSP" : "DDC");
		return hint("restore it on that port, or take just an EDID from it with 'write'");
	}
	if (backup->ddc && config_bank(backup->config) != config_bank(chip->config)) {
		print_error("the backup is of another bank than the DDC port reaches now");
		return hint("run 'select %s' first", mode_names[config_mode(backup->config)]);
	}

	return chip_check_writable(chip);
}

static void warn_of_risks(const struct chip *chip, const struct plan *plan)
{
	const uint8_t *old = plan->before.memory.data, *new = plan->after.memory.data;
	const char *named = "";

	for (size_t at = 0; at < plan->after.memory.size; at += PAGE_BYTES) {
		const char *cell = chip->cells.in_page[at / PAGE_BYTES];

		if (*cell && strcmp(cell, named) && memcmp(old + at, new + at, PAGE_BYTES)) {
			warn("this also puts back the page of the board's cell %s", cell);
			named = cell;
		}
	}
	warn_of_hazard(plan);
	if (!(plan->after.config & CONFIG_WE))
		warn_of_ddc_lock(chip);
}

int cmd_restore(struct request *request)
{
	const struct backup *goal;
	struct backup backup, now;
	struct change last;
	struct chip chip;
	struct plan plan;

	if (load_backup(request->file, &backup) || chip_open(request->device, &chip) ||
	    check_restorable(&chip, &backup) || chip_read_all(&chip, &now) ||
	    chip_check_reach(&chip, now.memory.size, backup.memory.offset + backup.memory.size))
		return -1;

	load_change(chip.device.name, &last);
	goal = change_goal(&last, &now, &backup);
	plan_restore(&plan, &now, &chip.cells, goal);
	if (!plan.count) {
		note("the chip already matches the backup");
		return 0;
	}
	if (looks_aliased(&backup.memory))
		warn("the backup's segments are alike, so all may be copies of segment 0; %s",
		     given(request, OPT_NO_SAVE) ? "with --no-save, 'undo' cannot take this back" :
		     "if they replace what you need, 'undo' takes this back");
	warn_of_risks(&chip, &plan);
	if (given(request, OPT_NO_SAVE) && plan.saved.size > goal->memory.size)
		warn("this uses the other bank for a while; %s",
		     "with --no-save, a power cut loses its contents");
	if (!given(request, OPT_DRY_RUN) &&
	    apply_plan(&chip, &plan, "restore", &last, !given(request, OPT_NO_SAVE)))
		return hint(TO_FINISH);

	note("%s %zu bytes at offset 0x%03zx, changing %zu pages, and configuration 0x%02x",
	     given(request, OPT_DRY_RUN) ? "would restore" : "restored",
	     image_part(&plan.after.memory, backup.memory.offset, backup.memory.size).size,
	     backup.memory.offset, changed_pages(&plan), backup.config);
	warn_unless_source_is_served(&plan.after);

	return 0;
}

static char *contents(const struct image *bank)
{
	if (edid_has_header(bank->data, bank->size))
		return edid_title(bank->data, bank->size);

	return allocated(strdup(edid_is_blank(bank->data, bank->size) ? "blank" : "no EDID"));
}

static void describe(const struct chip *chip, const struct plan *plan)
{
	uint8_t from = plan->before.config, to = plan->after.config;

	for (size_t at = 0; at < plan->before.memory.size; at += BANK_BYTES) {
		struct image old = image_part(&plan->before.memory, at, BANK_BYTES);
		struct image new = image_part(&plan->after.memory, at, BANK_BYTES);
		char *was = contents(&old), *becomes = contents(&new);

		if (memcmp(old.data, new.data, old.size))
			note("%s: from %s back to %s",
			     bank_words(chip->device.ddc ? chip->active : at / BANK_BYTES), was,
			     becomes);
		free(becomes);
		free(was);
	}
	if (from != to)
		note("the configuration: from 0x%02x (%s, %s) back to 0x%02x (%s, %s)",
		     from, mode_names[config_mode(from)], from & CONFIG_WE ? "unlocked" : "locked",
		     to, mode_names[config_mode(to)], to & CONFIG_WE ? "unlocked" : "locked");
}

/* A write to active_edid, or through V4L2, leaves the EDID before it in the other bank. */
static void offer_other_bank(const struct backup *now)
{
	enum bank seen = config_bank(now->config), other = other_bank(seen);
	struct image old = image_part(&now->memory, other * BANK_BYTES, BANK_BYTES);
	char *title;

	if (now->ddc || seen == BANK_UNKNOWN || edid_state(old.data, old.size) != EDID_VALID ||
	    !memcmp(old.data, now->memory.data + seen * BANK_BYTES, old.size))
		return;

	title = edid_title(old.data, old.size);
	print_hint("%s holds %s; to switch the source back to it, run 'select %s'",
		   bank_words(other), title, bank_names[other]);
	free(title);
}

int cmd_undo(struct request *request)
{
	struct change last;
	struct backup now;
	struct chip chip;
	struct plan plan;

	if (chip_open(request->device, &chip) || load_change(chip.device.name, &last) ||
	    chip_read_all(&chip, &now))
		return -1;
	if (!last.before.memory.size) {
		print_error("there is nothing to undo: no change to %s is on record",
			    chip.device.name);
		note("'undo' knows only what this user changed with cat24c208ctl, %s",
		     "and not a write to active_edid or another of the driver's files");
		offer_other_bank(&now);
		return -1;
	}
	if (includes(&now, &last.before)) {
		note("nothing to undo: the chip is already as it was before %s", last.what);
		return 0;
	}
	if (!includes(&now, &last.after) && !change_is_under_way(&last, &now)) {
		print_error("the chip has changed since %s, so that cannot be undone", last.what);
		offer_other_bank(&now);
		return hint("'status' shows what the chip holds; 'restore' takes any saved file");
	}

	plan_restore(&plan, &now, &chip.cells, &last.before);
	if (chip.device.ddc && !(now.config & CONFIG_WE) && changed_pages(&plan)) {
		print_error("the DDC port is locked, and 'unlock' would become the change to undo");
		return hint("run 'unlock', and then 'restore' the last file that was saved");
	}
	if ((changed_pages(&plan) || chip.device.read_only) && chip_check_writable(&chip))
		return -1;
	note("%s back %s", given(request, OPT_DRY_RUN) ? "would take" : "taking", last.what);
	describe(&chip, &plan);
	warn_of_risks(&chip, &plan);
	if (!given(request, OPT_DRY_RUN)) {
		if (apply_undo(&chip, &plan, &last, !given(request, OPT_NO_SAVE)))
			return hint(TO_FINISH);
		note("undone and verified");
	}
	warn_unless_source_is_served(&plan.after);

	return 0;
}
