// SPDX-License-Identifier: GPL-2.0-only
#include <stdio.h>
#include <sys/param.h>
#include <unistd.h>

#include "chip/apply.h"
#include "chip/bank.h"
#include "chip/undo.h"
#include "message.h"

/* Enough to outlast a few writes by others. */
#define STEP_LIMIT	(4 * PLAN_STEPS)

#define UNSAVED		"the chip is unchanged; set XDG_STATE_HOME to a writable place, or use --no-save"

struct job {
	struct chip *chip;
	struct plan *plan;
	int shown, total;	/* lines of progress */
	size_t seen;		/* how much of the old memory is taken to be real */
	char saved[STATE_PATH_SIZE];	/* the file with the old contents, or "" */
};

/* Progress goes by steps, not pages: the driver is safest with all pages in one call. */
static void show(struct job *job, const char *action, const char *object)
{
	if (isatty(STDERR_FILENO))
		fprintf(stderr, "[%d/%d] %s %s\n", ++job->shown, job->total, action, object);
}

static int write_and_verify(struct job *job, const struct step *step)
{
	const char *place = step->image.size > BANK_BYTES ? "the memory" : bank_words(step->bank);
	struct image new = step->image;
	struct image found = image_part(&job->plan->before.memory, new.offset, new.size);

	/* An earlier step has shown that the adapter does not reach this far. */
	if (new.offset >= job->plan->after.memory.size)
		return 0;

	show(job, "Writing", place);
	if (chip_write(job->chip, &found, &new, step->needed))
		return -1;
	if (new.size < step->image.size)
		job->plan->after.memory.size = new.size;

	show(job, "Verifying", place);
	found.size = new.size;
	if (chip_read(job->chip, &found, new.size))
		return -1;
	if (compare(place, &found, &new, new.size))
		return hint("something else is writing to the chip; stop it, and try again");

	return 0;
}

static int take_step(struct job *job, const struct step *step)
{
	char config[8];

	if (step->kind == STEP_WRITE)
		return write_and_verify(job, step);
	if (step->kind == STEP_SELECT) {
		show(job, "Switching to", bank_words(step->bank));
		return chip_configure(job->chip, "bank_select", bank_names[step->bank]);
	}

	show(job, "Setting", "the configuration");
	snprintf(config, sizeof(config), "0x%02x", step->config);

	return chip_configure(job->chip, "config", config);
}

/* The tool's lock does not keep out active_edid, which can switch banks at any time. */
static int take_steps_afresh(struct job *job)
{
	/* As the plan knew them: each reading looks for cells anew, and a torn header misleads. */
	struct cells cells = job->chip->cells;
	struct backup now;
	struct plan rest;

	for (int i = 0; i < STEP_LIMIT; i++) {
		if (chip_read_all(job->chip, &now))
			return -1;
		plan_restore(&rest, &now, &cells, &job->plan->after);
		if (!rest.count)
			return 0;
		if (take_step(job, rest.steps))
			return -1;
	}

	return fail("something else keeps changing the chip; stop it");
}

static int take_steps(struct job *job)
{
	const struct plan *plan = job->plan;
	enum bank bank = config_bank(plan->after.config);
	int ret;

	if (plan->replans)
		return take_steps_afresh(job);

	/* The driver takes these steps in one call, so that no other writer can come between. */
	if (plan->edid_size) {
		if (changed_pages(plan)) {
			show(job, "Writing", bank_words(bank));
			show(job, "Verifying", bank_words(bank));
		}
		show(job, "Switching to", bank_words(bank));
		ret = chip_activate(job->chip, plan->after.memory.data + bank * BANK_BYTES,
				    plan->edid_size);
		if (ret <= 0)
			return ret;
		job->total = job->shown + plan->count + !!changed_pages(plan);
	}

	for (int i = 0; i < plan->count; i++)
		if (take_step(job, &plan->steps[i]))
			return -1;

	return 0;
}

/* Where only segment 0 was seen, that is also where any write would land. */
static int save_old(const struct job *job)
{
	const struct plan *plan = job->plan;
	struct backup old = { plan->before.ddc, plan->before.config, plan->saved };

	if (job->seen < plan->before.memory.size)
		old.memory = image_part(&plan->before.memory, 0, job->seen);
	if (save_backup(job->saved, &old))
		return -1;
	note("saved the old contents, for 'restore', in %s", job->saved);
	if (job->seen < plan->before.memory.size)
		note("that file covers only segment 0, as the segments read alike");

	return 0;
}

/* A write to segments that read alike shows whether they are one: then all change with it. */
static int settle_doubt(struct job *job)
{
	const struct plan *plan = job->plan;
	size_t assumed = job->seen;
	struct backup now;

	if (!segments_are_alike(&plan->before.memory) || !changed_pages(plan) || plan->edid_size)
		return 0;
	if (chip_read_all(job->chip, &now))
		return -1;

	job->seen = same_state(&now, &plan->after) ? now.memory.size : SEGMENT_BYTES;
	if (*job->saved && job->seen != assumed) {
		note("the write showed that %s", job->seen > assumed ?
		     "the segments are distinct, so all of them are saved" :
		     "the I2C adapter reaches only segment 0, so only that is saved");
		save_old(job);
	}

	return 0;
}

/* @change, if any, goes on record: with @known bytes at least, which an earlier record had. */
static int run(struct chip *chip, struct plan *plan, struct change *change, size_t known,
	       bool save)
{
	struct job job = { chip, plan, .total = plan->count };

	job.seen = surely_seen(&plan->before.memory);
	for (int i = 0; i < plan->count; i++)
		job.total += plan->steps[i].kind == STEP_WRITE;

	if (save && plan->saved.size) {
		job.total++;
		show(&job, "Saving", "the old contents");
		if (name_backup(chip->device.name, job.saved) || save_old(&job))
			return hint(UNSAVED);
	}
	if (!change)
		return take_steps(&job);

	change->finished = false;
	if (save_change(chip->device.name, *change, MAX(job.seen, known)) && save)
		return hint(UNSAVED);
	if (take_steps(&job) || settle_doubt(&job))
		return -1;

	/* The chip is right by now, so a failure here is told but is not the command's. */
	change->finished = true;
	save_change(chip->device.name, *change, job.seen);

	return 0;
}

int apply_plan(struct chip *chip, struct plan *plan, const char *command,
	       const struct change *last, bool save)
{
	struct change change;

	if (!save || !plan->count)
		return run(chip, plan, NULL, 0, false);

	describe_change(&change, command, &plan->before, &plan->after);
	/* A repeat still goes back to where the first try began. */
	if (change_is_under_way(last, &plan->before) && includes(&plan->after, &last->after)) {
		image_put(&change.before.memory, &last->before.memory);
		change.before.config = last->before.config;
	}

	return run(chip, plan, &change, 0, true);
}

int apply_undo(struct chip *chip, struct plan *plan, struct change *last, bool save)
{
	size_t known = last->before.memory.size;

	/* A page torn by an earlier cut is thus known, should there be another. */
	last->after = plan->before;
	last->before = plan->after;

	return run(chip, plan, last, known, save);
}
