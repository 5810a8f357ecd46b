/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Deciding what to write. Nothing here touches a device or a file: @now is the chip's state,
 * as a backup of all that is within reach.
 */
#ifndef PLAN_H
#define PLAN_H

#include "chip/backup.h"
#include "chip/cells.h"
#include "chip/config.h"

#define PLAN_STEPS	5

struct step {
	enum { STEP_WRITE, STEP_SELECT, STEP_CONFIGURE } kind;
	enum bank bank;		/* to select or write; BANK_UNKNOWN for "the memory" */
	uint8_t config;		/* the register afterwards */
	struct image image;	/* to write, */
	size_t needed;		/* of which this much must arrive */
};

struct plan {
	struct backup before;
	struct backup after;
	struct image saved;	/* what it overwrites, or empty */
	struct step steps[PLAN_STEPS];
	int count;
	size_t edid_size;	/* if the driver could do it all, with this much of the new bank */
	bool replans;		/* plan_restore() leads to ->after from any state on the way */
	const char *hazard;	/* why plan_restore() is not safe against a power cut, or NULL */
};

/* @edid is a bank's contents at its offset, and begins with @size bytes that matter. */
void plan_write(struct plan *plan, const struct backup *now, enum bank bank,
		const struct image *edid, size_t size);

/* The same, and then a switch to @bank. */
void plan_update(struct plan *plan, const struct backup *now, enum bank bank,
		 const struct image *edid, size_t size);

/*
 * Unless it sets ->hazard, the source sees the whole of its present EDID or of the backup's
 * wherever the steps are cut short. To that end they may borrow a bank that the backup lacks,
 * but not its @cells.
 */
void plan_restore(struct plan *plan, const struct backup *now, const struct cells *cells,
		  const struct backup *backup);

/* The same for a @goal as large as @now, with an EDID of @size bytes in each bank. */
void plan_provision(struct plan *plan, const struct backup *now, const struct cells *cells,
		    const struct backup *goal, size_t size);

size_t changed_pages(const struct plan *plan);

/* Alike and not blank: what an adapter that loses the pointer shows. */
bool looks_aliased(const struct image *image);

/* How much of @memory was surely read, and is not segment 0 again. */
size_t surely_seen(const struct image *memory);

#endif
