// SPDX-License-Identifier: GPL-2.0-only
#include <math.h>

#include "commands.h"

/* More than a meter's reading would differ from a regulator's nominal voltage */
#define REFS_DOUBT_VOLTS	0.25

static void override_refs(struct request *request)
{
	for (int i = 0; i < 2; i++) {
		const struct range *own = &request->refs.half[i];
		const struct range *other = &request->given_refs.half[i];

		if (own->known && fmax(fabs(own->first - other->first),
				       fabs(own->last - other->last)) > REFS_DOUBT_VOLTS)
			warn("using --refs, though the board gives GM%d to GM%d %.3f to %.3f V",
			     i * HALF_CHANNELS + 1, (i + 1) * HALF_CHANNELS, range_min(own),
			     range_max(own));
	}
	request->refs = request->given_refs;
}

static int choose_chip(struct request *request)
{
	if (board_find(&request->board, cli_value(&request->line, OPT_DEVICE), &request->chip) ||
	    chip_refs(&request->chip, &request->refs))
		return -1;
	if (given(request, OPT_REFS))
		override_refs(request);
	return 0;
}

int open_chip(struct request *request)
{
	return board_open(&request->board, request->uri) ?: choose_chip(request);
}

int find_refs(struct request *request)
{
	if (given(request, OPT_DEVICE | OPT_URI))
		return open_chip(request);
	request->refs = request->given_refs;
	if (given(request, OPT_REFS))
		return 0;
	if (board_open(&request->board, NULL))
		return -1;
	return board_count(&request->board) ? choose_chip(request) : 0;
}

int read_outputs(struct request *request, struct curve *curve)
{
	return open_chip(request) ?: chip_read(&request->chip, curve);
}
