// SPDX-License-Identifier: GPL-2.0-only
/*
 * plans dsp|segment-0|ddc: plan a restore between each pair of states, and play it on a model of
 * the chip with the power cut after and during each cycle. Then repeat it, and undo it. Where
 * the goal has one EDID in every bank within reach, do the same for 'provision'.
 */
#include <err.h>
#include <stdio.h>

#include "chip/change.h"
#include "chip/plan.h"

#define COUNT(array)	(sizeof(array) / sizeof(*(array)))
#define KINDS		4

/* Single, lower, upper and pin; locked and not */
static const uint8_t configs[] = { 0x0f, 0x01, 0x0c, 0x0e, 0x06, 0x08 };
static const struct image shapes[] = {
	{ .size = CHIP_BYTES }, { .size = BANK_BYTES }, { .size = SEGMENT_BYTES },
	{ .offset = BANK_BYTES, .size = BANK_BYTES },
};

static const struct cells no_cells;
static struct change change;
static struct backup backup;
static size_t plans, provisions, cuts;

static void check(bool holds, const char *failure)
{
	char before[BACKUP_TEXT_SIZE], wanted[BACKUP_TEXT_SIZE];

	if (holds)
		return;
	format_backup(&change.before, before);
	format_backup(&backup, wanted);
	errx(1, "%s, restoring\n%sover\n%s%s", failure, wanted, before, failure);
}

/* Kind 0 is blank. The others differ in three pages, so that a mixture is none of them. */
static void fill(struct image *image, size_t kinds)
{
	memset(image->data, 0xff, CHIP_BYTES);
	for (size_t at = 0; at < image->size; at += BANK_BYTES, kinds /= KINDS)
		for (size_t page = 0; page < 3 && kinds % KINDS; page++)
			image->data[at + page * 160] = kinds % KINDS + 16 * page;
}

/* The datasheet's table, apart from the tool's. */
static bool may_be_seen(uint8_t config, size_t bank)
{
	return config & 1 ? !bank : !(config & 4) || bank == (config >> 1 & 1);
}

static bool shows(const struct backup *state, const struct backup *chip, size_t bank)
{
	for (size_t each = 0; each < 2; each++) {
		if (!may_be_seen(state->config, each))
			continue;
		/* What is out of reach stays as it is. */
		if (each && state->memory.size < CHIP_BYTES ? bank :
		    !memcmp(state->memory.data + each * BANK_BYTES,
			    chip->memory.data + bank * BANK_BYTES, BANK_BYTES))
			return true;
	}

	return false;
}

static void play(const struct plan *plan, void (*cut)(const struct plan *, const struct backup *))
{
	struct backup chip = plan->before;

	for (const struct step *step = plan->steps; step < plan->steps + plan->count; step++) {
		if (step->kind != STEP_WRITE) {
			chip.config = 0x0f;
			cut(plan, &chip);
			chip.config = step->config;
			cut(plan, &chip);
		}
		for (size_t at = 0; at < step->image.size; at += PAGE_BYTES) {
			uint8_t *page = chip.memory.data + step->image.offset + at;

			if (!memcmp(page, step->image.data + at, PAGE_BYTES))
				continue;
			memset(page, 0xa5, PAGE_BYTES);
			cut(plan, &chip);
			memcpy(page, step->image.data + at, PAGE_BYTES);
			cut(plan, &chip);
		}
	}
	check(same_state(&chip, &plan->after), "the steps end elsewhere");
}

static void look(const struct plan *plan, const struct backup *chip)
{
	cuts++;
	for (size_t bank = 0; bank < 2 && !plan->hazard; bank++)
		if (may_be_seen(chip->config, bank))
			check(shows(&plan->before, chip, bank) || shows(&plan->after, chip, bank),
			      "the source finds neither EDID");
}

static void look_and_go_on(const struct plan *plan, const struct backup *chip)
{
	struct plan next;

	look(plan, chip);
	/* A torn register has turned the DDC port to another bank. */
	if (chip->ddc && config_bank(chip->config) != config_bank(backup.config))
		return;

	plan_restore(&next, chip, &no_cells, change_goal(&change, chip, &backup));
	check(same_state(&next.after, &change.after), "a repeat ends elsewhere");
	check(plan->hazard || !next.hazard || chip->config == 0x0f || !(chip->config & 5),
	      "a repeat is unsafe");
	play(&next, look);

	check(change_is_under_way(&change, chip), "undo would refuse");
	plan_restore(&next, chip, &no_cells, &change.before);
	check(same_state(&next.after, &change.before), "undo ends elsewhere");
	play(&next, look);
}

/* A blank chip shows no EDID that could tear. */
static void look_unless_blank(const struct plan *plan, const struct backup *chip)
{
	if (!is_erased(plan->before.memory.data, plan->before.memory.size))
		look(plan, chip);
}

static void look_and_provision(const struct plan *plan, const struct backup *chip)
{
	struct plan next;

	look_unless_blank(plan, chip);
	check(chip->ddc || change_is_under_way(&change, chip), "provision would start afresh");
	plan_provision(&next, chip, &no_cells, &backup, SEGMENT_BYTES);
	check(same_state(&next.after, &backup), "a repeat of provision ends elsewhere");
	play(&next, look_unless_blank);
}

static void check_provisioning(const struct plan *restoring)
{
	const struct backup *now = &change.before;
	struct plan plan;

	provisions++;
	plan_provision(&plan, now, &no_cells, &backup, SEGMENT_BYTES);
	check(same_state(&plan.after, &backup), "provision ends elsewhere");
	check(!plan.count == same_state(now, &backup), "provision has steps for nothing");
	check(!plan.hazard || restoring->hazard, "provision is less safe than restore");
	play(&plan, look_and_provision);
}

static void restore(void)
{
	const struct backup *now = &change.before;
	struct plan plan;

	change.after = *now;
	change.after.config = backup.config;
	memcpy(change.after.memory.data + backup.memory.offset, backup.memory.data,
	       backup.memory.size);

	plans++;
	plan_restore(&plan, now, &no_cells, &backup);
	check(same_state(&plan.after, &change.after), "the plan ends elsewhere");
	check(!plan.count == same_state(now, &change.after), "steps for nothing");
	/* Blank segments may be one segment, seen through an adapter that loses the pointer. */
	check(!plan.hazard || now->memory.size < CHIP_BYTES || !(now->config & 5) ||
	      !(backup.config & 5) ||
	      (segments_are_alike(&now->memory) && backup.memory.size == SEGMENT_BYTES),
	      "unsafe without need");
	for (const struct step *step = plan.steps; step < plan.steps + plan.count; step++)
		check(!step->image.size ||
		      (step->image.offset >= plan.saved.offset &&
		       step->image.offset + step->image.size <=
		       plan.saved.offset + plan.saved.size),
		      "something is overwritten unsaved");
	play(&plan, look_and_go_on);

	if (backup.memory.size == now->memory.size && *backup.memory.data != 0xff &&
	    (now->memory.size < CHIP_BYTES ||
	     *backup.memory.data == backup.memory.data[BANK_BYTES]))
		check_provisioning(&plan);
}

static void restore_each_backup(const struct backup *now)
{
	for (const struct image *shape = shapes; shape < shapes + COUNT(shapes); shape++) {
		size_t kinds = shape->size == CHIP_BYTES ? KINDS * KINDS : KINDS;

		if (shape->offset + shape->size > now->memory.size)
			continue;
		for (size_t i = 0; i < kinds * COUNT(configs); i++) {
			backup = (struct backup){ now->ddc, configs[i / kinds], *shape };
			fill(&backup.memory, i % kinds);
			if (!now->ddc || config_bank(backup.config) == config_bank(now->config))
				restore();
		}
	}
}

int main(int argc, char **argv)
{
	/* Both blank, either one, the same EDID twice, and two EDIDs */
	static const size_t contents[] = { 0, 1, KINDS, KINDS + 1, 2 * KINDS + 1 };
	struct backup *now = &change.before;

	if (argc != 2)
		errx(2, "usage: plans dsp|segment-0|ddc");
	now->ddc = !strcmp(argv[1], "ddc");
	now->memory.size = now->ddc ? BANK_BYTES : strcmp(argv[1], "dsp") ? SEGMENT_BYTES :
			   CHIP_BYTES;

	for (size_t i = 0; i < COUNT(contents) * COUNT(configs); i++) {
		now->config = configs[i % COUNT(configs)];
		fill(&now->memory, contents[i / COUNT(configs)]);
		restore_each_backup(now);
	}
	printf("%zu plans, %zu provisions, %zu cuts\n", plans, provisions, cuts);

	return 0;
}
