/* SPDX-License-Identifier: GPL-2.0-only */
/* Each command returns 0, or says why not and returns -1. */
#ifndef COMMANDS_H
#define COMMANDS_H

#include "chip/chip.h"
#include "cli.h"
#include "edid/create.h"
#include "export.h"
#include "input/load.h"

enum {
	OPT_DEVICE		= 1 << 0,
	OPT_BANK		= 1 << 1,
	OPT_DRY_RUN		= 1 << 2,
	OPT_NO_SAVE		= 1 << 3,
	OPT_INDEX		= 1 << 4,
	OPT_FIX_CHECKSUM	= 1 << 5,
	OPT_FORCE		= 1 << 6,
	OPT_FORMAT		= 1 << 7,
	OPT_RAW			= 1 << 8,
	OPT_JSON		= 1 << 9,
	OPT_NAME		= 1 << 10,
	OPT_SERIAL		= 1 << 11,
	OPT_VENDOR		= 1 << 12,
	OPT_PRODUCT		= 1 << 13,
	OPT_SERIAL_NUMBER	= 1 << 14,
	OPT_IDENTITY_FROM	= 1 << 15,
	OPT_PHYSICAL_ADDRESS	= 1 << 16,
	OPT_BLOCKS		= 1 << 17,
	OPT_FIX_HEADER		= 1 << 18,
	OPT_UNIT		= 1 << 19,
	OPT_DROP_DESCRIPTOR	= 1 << 20,
	OPT_AUDIO		= 1 << 21,
	OPT_SIZE		= 1 << 22,
	OPT_DATE		= 1 << 23,
	OPT_RGB_ONLY		= 1 << 24,
	OPT_MODE		= 1 << 25,
};

#define OPT_EDITS	(OPT_NAME | OPT_SERIAL | OPT_VENDOR | OPT_PRODUCT | OPT_SERIAL_NUMBER | \
			 OPT_IDENTITY_FROM | OPT_PHYSICAL_ADDRESS | OPT_BLOCKS | OPT_UNIT | \
			 OPT_DROP_DESCRIPTOR | OPT_AUDIO | OPT_SIZE | OPT_DATE | OPT_RGB_ONLY)

#define TO_FINISH	"fix the cause, and then the same command finishes the job"

struct request {
	struct cli_line line;
	const char *device;	/* or NULL */
	const char *file;
	enum bank bank;		/* BANK_UNKNOWN for the one that the source sees */
	enum format format;
	struct load_options load;
	struct modes modes;
};

static inline bool given(const struct request *request, unsigned int option)
{
	return request->line.given & option;
}

/* edit-options.c. A bad value ends the program. */
void take_edits(const struct cli_line *line, struct edid_edits *edits);

/* The request's EDID and then blanks, a bank in all. @size is the EDID's own. */
int load_bank(const struct request *request, struct image *image, size_t *size);

/* cmd-show.c */
int cmd_list(struct request *request);
int cmd_status(struct request *request);

/* cmd-read.c */
int cmd_read(struct request *request);
int cmd_verify(struct request *request);
int cmd_backup(struct request *request);
int cmd_convert(struct request *request);

/* cmd-create.c */
int cmd_create(struct request *request);

/* cmd-provision.c */
int cmd_provision(struct request *request);

/* cmd-write.c */
int cmd_write(struct request *request);
int cmd_update(struct request *request);

/* cmd-restore.c */
int cmd_restore(struct request *request);
int cmd_undo(struct request *request);

/* cmd-config.c */
int cmd_select(struct request *request);
int cmd_lock(struct request *request);
int cmd_unlock(struct request *request);
int cmd_hotplug(struct request *request);

#endif
