// SPDX-License-Identifier: GPL-2.0-only
/* Whatever is accepted without --force is a sound EDID that fits a bank. */
#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "chip/geometry.h"
#include "edid/edid.h"
#include "input/load.h"

int LLVMFuzzerTestOneInput(uint8_t *data, size_t size)
{
	const struct load_options forced = { .index = 1, .force = true };
	const struct load_options mended = { .fix_header = true, .fix_checksum = true };
	struct input input = { "input", data, size };
	struct edid edid, again;

	if (!parse_edid(&input, &forced, &edid)) {
		assert(edid.size);
		free(edid_title(edid.data, edid.size));
		free(edid.data);
	}
	if (parse_edid(&input, &mended, &edid))
		return 0;

	assert(edid.size <= BANK_BYTES && edid.size == edid_length(edid.data, edid.size));
	assert(edid_state(edid.data, edid.size) == EDID_VALID);

	/* What convert gives, write takes as it is; a mended checksum may bare a second EDID. */
	input = (struct input){ "output", edid.data, edid.size };
	if (!parse_edid(&input, &(struct load_options){ }, &again)) {
		assert(again.size == edid.size && !memcmp(again.data, edid.data, edid.size));
		free(again.data);
	}
	free(edid.data);

	return 0;
}
