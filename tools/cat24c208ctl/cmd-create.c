// SPDX-License-Identifier: GPL-2.0-only
/* The command that makes a first EDID from a panel's timing. */
#include <stdlib.h>

#include "commands.h"
#include "message.h"

#define NAME	"the new EDID"

int cmd_create(struct request *request)
{
	struct edid_edits *edits = &request->load.edits;
	const char *path = request->load.identity_from;
	struct edid edid, lender = { };
	int ret;

	if (path && load_identity(path, &lender)) {
		free(lender.data);
		return -1;
	}
	edits->identity = lender.data;
	edits->identity_size = lender.size;

	edid.data = allocated(malloc(2 * EDID_BLOCK));
	edid.size = edid_create(NAME, &request->modes, edits, edid.data);
	ret = edid_edit(NAME, &edid.data, &edid.size, edits) ?:
	      export_bytes("-", request->format, edid.data, edid.size);
	free(edid.data);
	free(lender.data);

	return ret;
}
