// SPDX-License-Identifier: GPL-2.0-only
#include <sys/param.h>

#include "chip/plan.h"
#include "edid/edid.h"

static void begin(struct plan *plan, const struct backup *now)
{
	*plan = (struct plan){ .before = *now, .after = *now };
}

/* These two add a step unless it would change nothing, and keep ->after up to date. */
static void add_write(struct plan *plan, enum bank bank, const struct image *image, size_t needed)
{
	struct image old = image_part(&plan->after.memory, image->offset, image->size);
	struct step step = { STEP_WRITE, bank, plan->after.config, *image, needed };

	step.image.size = old.size;
	if (!memcmp(old.data, image->data, old.size))
		return;
	image_put(&plan->after.memory, &step.image);
	plan->steps[plan->count++] = step;
}

static void add_config(struct plan *plan, int kind, uint8_t config)
{
	if (config != plan->after.config)
		plan->steps[plan->count++] = (struct step){ kind, config_bank(config),
							    .config = config };
	plan->after.config = config;
}

void plan_write(struct plan *plan, const struct backup *now, enum bank bank,
		const struct image *edid, size_t size)
{
	begin(plan, now);
	add_write(plan, bank, edid, size);
	if (plan->count)
		plan->saved = image_part(&now->memory, edid->offset, BANK_BYTES);
}

void plan_update(struct plan *plan, const struct backup *now, enum bank bank,
		 const struct image *edid, size_t size)
{
	bool sound = edid_state(edid->data, size) == EDID_VALID &&
		     edid_length(edid->data, size) == size;

	plan_write(plan, now, bank, edid, size);
	add_config(plan, STEP_SELECT, config_selecting(now->config, bank));
	/* An older driver would blank a cell that follows the EDID. */
	if (sound && now->memory.size == CHIP_BYTES &&
	    is_erased(edid->data + size, BANK_BYTES - size))
		plan->edid_size = size;
}

static void mark_unsafe(struct plan *plan)
{
	const struct backup *now = &plan->before;

	if (now->ddc)
		plan->hazard = "the DDC port reaches only the active bank";
	else if (now->memory.size < CHIP_BYTES)
		plan->hazard = ONLY_SEGMENT_0;
	else if (segments_are_alike(&now->memory))
		plan->hazard = "the segments read alike, so the adapter may reach only segment 0";
	else if (config_mode(now->config) == MODE_PIN)
		plan->hazard = "in pin mode both banks are in use";
	else
		plan->hazard = "an nvmem cell of the board leaves no room in the other bank";
}

static void write_bank(struct plan *plan, enum bank bank, const struct image *image)
{
	enum bank seen = config_bank(plan->after.config);
	int count = plan->count;

	add_write(plan, bank, image, image->size);
	if (plan->count > count && (seen == bank || seen == BANK_UNKNOWN))
		mark_unsafe(plan);
}

static void restore_bank(struct plan *plan, enum bank bank, const struct backup *goal)
{
	struct image image = image_part(&goal->memory, bank * BANK_BYTES, BANK_BYTES);

	write_bank(plan, bank, &image);
}

/* Make @bank show the EDID that @goal has in the other, if its cells leave room. */
static bool borrow_bank(struct plan *plan, enum bank bank, const struct backup *goal,
			const struct cells *cells)
{
	struct image image = image_part(&goal->memory, other_bank(bank) * BANK_BYTES, BANK_BYTES);
	size_t needed = edid_has_header(image.data, image.size) ?
			MIN(edid_length(image.data, image.size), BANK_BYTES) : EDID_BLOCK;

	image.offset = bank * BANK_BYTES;
	if (room_before_cells(cells, image.offset) < needed) {
		mark_unsafe(plan);
		return false;
	}
	keep_cells(cells, &plan->before.memory, &image);
	write_bank(plan, bank, &image);

	return true;
}

/*
 * Write a bank only while the source sees the other. And write the register only while the
 * lower bank is fit to be seen, as a cut can leave the factory's value, which picks that bank.
 */
static void add_steps(struct plan *plan, const struct backup *goal, const struct cells *cells)
{
	const struct backup *now = &plan->before;
	enum bank seen = config_bank(now->config), wanted = config_bank(goal->config);
	enum bank spare = other_bank(seen);
	size_t at = wanted * BANK_BYTES;

	/* The pin may come to pick either, so both must be ready. */
	if (wanted == BANK_UNKNOWN) {
		restore_bank(plan, spare, goal);
		restore_bank(plan, other_bank(spare), goal);
		add_config(plan, STEP_CONFIGURE, goal->config);
		return;
	}

	if (seen == wanted && now->memory.size == CHIP_BYTES) {
		if (memcmp(now->memory.data + at, goal->memory.data + at, BANK_BYTES)) {
			if (borrow_bank(plan, spare, goal, cells))
				add_config(plan, STEP_SELECT, config_selecting(now->config, spare));
		} else if (seen == BANK_UPPER && now->config != goal->config) {
			borrow_bank(plan, BANK_LOWER, goal, cells);
		}
	}
	restore_bank(plan, wanted, goal);
	add_config(plan, STEP_CONFIGURE, goal->config);
	restore_bank(plan, other_bank(wanted), goal);
}

void plan_restore(struct plan *plan, const struct backup *now, const struct cells *cells,
		  const struct backup *backup)
{
	const struct image *memory = &backup->memory;
	/* Through an adapter that loses the pointer, a backup is segment 0 over and over. */
	bool repeats = !memory->offset &&
		       (memory->size == SEGMENT_BYTES || segments_are_alike(memory));
	bool alike = segments_are_alike(&now->memory), in_place = now->ddc || (alike && repeats);
	struct backup goal = *now;

	goal.config = backup->config;
	image_put(&goal.memory, memory);
	begin(plan, now);
	plan->saved = image_part(&now->memory, memory->offset, memory->size);

	if (in_place) {
		add_write(plan, BANK_UNKNOWN, memory, repeats ? SEGMENT_BYTES : memory->size);
		add_config(plan, STEP_CONFIGURE, goal.config);
	} else {
		add_steps(plan, &goal, cells);
		plan->replans = now->memory.size == CHIP_BYTES;
	}

	if (changed_pages(plan) && (in_place || looks_aliased(&now->memory)))
		mark_unsafe(plan);
	/* The lower bank cannot be made fit to be seen while the register is written. */
	if (now->memory.size < CHIP_BYTES && now->config != goal.config &&
	    config_bank(now->config) == BANK_UPPER && config_bank(goal.config) == BANK_UPPER)
		mark_unsafe(plan);

	for (int i = 0; i < plan->count; i++) {
		const struct image *image = &plan->steps[i].image;

		if (image->size && (image->offset < memory->offset ||
				    image->offset + image->size > memory->offset + memory->size))
			plan->saved = now->memory;
	}
}

void plan_provision(struct plan *plan, const struct backup *now, const struct cells *cells,
		    const struct backup *goal, size_t size)
{
	if (!edid_is_blank(now->memory.data, now->memory.size)) {
		plan_restore(plan, now, cells, goal);
		return;
	}

	/* Nothing can tear. The lower bank is first, and shows if the adapter loses the pointer. */
	begin(plan, now);
	for (size_t at = 0; at < now->memory.size; at += BANK_BYTES) {
		struct image image = image_part(&goal->memory, at, BANK_BYTES);

		add_write(plan, now->ddc ? BANK_UNKNOWN : at / BANK_BYTES, &image, size);
	}
	add_config(plan, STEP_CONFIGURE, goal->config);
	plan->saved = now->memory;
}

bool looks_aliased(const struct image *image)
{
	return segments_are_alike(image) && !edid_is_blank(image->data, image->size);
}

size_t surely_seen(const struct image *memory)
{
	return looks_aliased(memory) ? SEGMENT_BYTES : memory->size;
}

size_t changed_pages(const struct plan *plan)
{
	const struct image *old = &plan->before.memory, *new = &plan->after.memory;
	size_t count = 0;

	for (size_t at = 0; at < new->size; at += PAGE_BYTES)
		count += !!memcmp(old->data + at, new->data + at, PAGE_BYTES);

	return count;
}
