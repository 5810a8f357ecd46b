// SPDX-License-Identifier: GPL-2.0-only
/* The commands that put an EDID in a bank. Each checks all it can, plans, and then writes. */
#include <stdlib.h>

#include "chip/apply.h"
#include "chip/bank.h"
#include "chip/undo.h"
#include "commands.h"
#include "edid/edid.h"
#include "message.h"

static int apply(const struct request *request, struct chip *chip, struct plan *plan)
{
	bool save = !given(request, OPT_NO_SAVE);
	struct change last = { .finished = true };

	if (given(request, OPT_DRY_RUN))
		return 0;
	if (save)
		load_change(chip->device.name, &last);

	return apply_plan(chip, plan, request->line.command->name, &last, save);
}

static void report(const struct request *request, const struct plan *plan, enum bank bank,
		   const struct image *edid, size_t size)
{
	size_t reach = image_part(&plan->after.memory, edid->offset, BANK_BYTES).size;
	char *title;

	if (!changed_pages(plan)) {
		note("%s already holds this EDID", bank_words(bank));
		return;
	}

	title = edid_title(edid->data, size);
	note("%s %s, %zu bytes, to %s, changing %zu of %zu pages",
	     given(request, OPT_DRY_RUN) ? "would write" : "wrote and verified", title, size,
	     bank_words(bank), changed_pages(plan), reach / PAGE_BYTES);
	free(title);
	if (reach < BANK_BYTES)
		note(ONLY_SEGMENT_0 ", so the rest is not blanked");
}

int cmd_write(struct request *request)
{
	struct backup now;
	struct image edid;
	struct chip chip;
	struct plan plan;
	enum bank bank;
	size_t size;

	if (load_bank(request, &edid, &size) || chip_open(request->device, &chip) ||
	    choose_bank(&chip, request->bank, &bank) || chip_check_writable(&chip) ||
	    chip_read_all(&chip, &now) || place_edid(&chip, &now.memory, bank, &edid, size))
		return -1;

	plan_write(&plan, &now, bank, &edid, size);
	if (apply(request, &chip, &plan))
		return hint("'status' shows what the chip holds now");

	report(request, &plan, bank, &edid, size);
	if (config_mode(chip.config) != MODE_PIN && bank != chip.active)
		note("the source still sees %s; 'select %s' switches to the new EDID",
		     bank_words(chip.active), bank_names[bank]);
	warn_unless_source_is_served(&plan.after);

	return 0;
}

static int check_updatable(const struct chip *chip)
{
	if (chip->device.ddc) {
		print_error("the DDC port cannot reach the inactive bank, which 'update' writes");
		return hint("use the DSP port, or 'write', which a power cut can leave half done");
	}
	if (config_mode(chip->config) == MODE_PIN) {
		print_error("in pin mode both banks are in use, so 'update' has none to spare");
		return hint("use 'write --bank', or first leave pin mode with %s",
			    "'select lower' or 'select upper'");
	}

	return 0;
}

/* Whatever follows a sound EDID does not count. */
static bool holds(const struct image *memory, enum bank bank, const struct image *edid, size_t size)
{
	struct image found = image_part(memory, bank * BANK_BYTES, BANK_BYTES);
	bool sound = edid_state(edid->data, size) == EDID_VALID;

	return found.size == BANK_BYTES &&
	       !memcmp(found.data, edid->data, sound ? size : BANK_BYTES);
}

int cmd_update(struct request *request)
{
	struct backup now;
	struct image edid;
	struct chip chip;
	struct plan plan;
	enum bank spare;
	size_t size;

	if (load_bank(request, &edid, &size) || chip_open(request->device, &chip) ||
	    check_updatable(&chip) || chip_read_all(&chip, &now))
		return -1;

	spare = other_bank(config_bank(now.config));
	/* A second run must not overwrite the way back. */
	if (holds(&now.memory, other_bank(spare), &edid, size)) {
		note("the source already sees this EDID, in %s", bank_words(chip.active));
		warn_if_aliased(&now.memory);
		return 0;
	}
	/* The driver's test for a lost pointer would change the active bank for a moment. */
	if (looks_aliased(&now.memory)) {
		print_error("all segments read alike: the adapter may reach only segment 0");
		return hint("to find out, use 'write --bank %s'; if that works, run 'select %s'",
			    bank_names[spare], bank_names[spare]);
	}
	if (chip_check_writable(&chip) || place_edid(&chip, &now.memory, spare, &edid, size))
		return -1;

	warn_of_other_data(&chip, &now.memory, spare);
	plan_update(&plan, &now, spare, &edid, size);
	if (apply(request, &chip, &plan))
		return hint("%s", chip_is_configured(&chip, now.config) ?
			    "the source still sees the old EDID" :
			    "the source sees the old EDID or the new; 'status' shows which");

	report(request, &plan, spare, &edid, size);
	if (given(request, OPT_DRY_RUN))
		note("would switch the source to %s", bank_words(spare));
	else
		note("the source now sees %s; 'select %s' goes back", bank_words(spare),
		     mode_names[config_mode(now.config)]);
	warn_unless_source_is_served(&plan.after);

	return 0;
}
