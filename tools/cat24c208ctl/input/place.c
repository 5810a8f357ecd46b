// SPDX-License-Identifier: GPL-2.0-only
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "alloc.h"
#include "input/place.h"

/* Addresses wrap around here. */
#define SPACE		(1 << 23)
/* The bytes that a default may reach over */
#define MAX_DEFAULT	2048

/* Beside the kinds of run */
#define UNKNOWN		0
#define DISPUTED	0xff

struct placer {
	struct space *space;
	const struct reading *reading;
	const struct run *first;	/* of those that have been laid out */
	const struct run *fallback;	/* their default */
	size_t low;
	size_t high;
	int (*take)(void *context, const struct image *image);
	void *context;
};

static size_t run_size(const struct reading *reading, const struct run *run)
{
	size_t end = reading->digits / 2;

	if (run + 1 < reading->runs + reading->run_count)
		end = MIN(end, run[1].start);

	return end > run->start ? MIN(end - run->start, SPACE) : 0;
}

static bool opens_new_image(const struct placer *placer, const struct run *run)
{
	if (placer->reading->again != AGAIN_NEW_IMAGE)
		return false;
	if (run->kind == RUN_DEFAULT)
		return placer->fallback;

	return memchr(placer->space->kinds + run->address % SPACE, RUN_DATA,
		      run_size(placer->reading, run));
}

static void lay_out(struct placer *placer, const struct run *run)
{
	const uint8_t *from = placer->reading->data + run->start;
	size_t at = run->address % SPACE, end = at + run_size(placer->reading, run);
	uint8_t *data = placer->space->data, *kinds = placer->space->kinds;

	if (run->kind == RUN_DEFAULT && at < end)
		placer->fallback = run;
	if (run->kind == RUN_DEFAULT || at == end)
		return;

	placer->low = MIN(placer->low, at);
	placer->high = MAX(placer->high, end);
	for (; at < end; data[at++] = *from++) {
		bool disputed = placer->reading->again == AGAIN_MUST_AGREE && kinds[at] &&
				(kinds[at] == DISPUTED || data[at] != *from);

		kinds[at] = disputed ? DISPUTED : run->kind;
	}
}

static bool is_known(uint8_t kind)
{
	return kind != UNKNOWN && kind != DISPUTED;
}

static int by_value(const void *a, const void *b)
{
	return *(const int32_t *)a - *(const int32_t *)b;
}

/* Hand on what the runs before @end have laid out, from the lowest address up, and clear it. */
static int hand_on(struct placer *placer, const struct run *end)
{
	const struct reading *reading = placer->reading;
	uint8_t *data = placer->space->data, *kinds = placer->space->kinds;
	uint32_t *starts = allocated(malloc((end - placer->first + 1) * sizeof(*starts)));
	size_t count = 0, at = placer->low - placer->low % EDID_BLOCK, to = at;
	bool is_last = end == reading->runs + reading->run_count;
	int ret = 0;

	/* A default fills only the blocks that were begun, or a table cut short would pass. */
	if (placer->fallback && placer->high)
		to = MIN(roundup(placer->high, is_last ? EDID_BLOCK : 1), at + MAX_DEFAULT);
	if (at < to)
		starts[count++] = at;
	for (const struct run *run = placer->fallback; at < to; at++) {
		if (kinds[at])
			continue;
		data[at] = reading->data[run->start + at % run_size(reading, run)];
		kinds[at] = RUN_FILL;
	}

	for (const struct run *run = placer->first; run < end; run++) {
		at = run->address % SPACE;
		if (kinds[at] && (!at || !kinds[at - 1]))
			starts[count++] = at;
	}
	qsort(starts, count, sizeof(*starts), by_value);

	for (size_t i = 0; i < count; i++) {
		struct image image = { data + starts[i], kinds + starts[i], .size = 0 };

		while (is_known(image.kinds[image.size]))
			image.size++;
		image.address = placer->first->address / SPACE * SPACE + starts[i];
		image.line = placer->first->line;
		image.reading = reading;
		image.before_gap = reading->broken || starts[i] + image.size < placer->high;
		image.disputed = image.kinds[image.size] == DISPUTED;
		image.half_byte = reading->digits % 2 && !image.before_gap;
		if (image.size && !ret)
			ret = placer->take(placer->context, &image);
		memset(kinds + starts[i], UNKNOWN, strlen((char *)image.kinds));
	}
	free(starts);

	return ret;
}

int place(struct space *space, const struct reading *reading,
	  int (*take)(void *context, const struct image *image), void *context)
{
	const struct run *run = reading->runs, *end = run + reading->run_count;
	const struct placer empty = { space, reading, .low = SPACE, .take = take, context };

	if (reading->run_count == 1 && run->kind == RUN_DATA)
		return take(context, &(struct image){
			reading->data, NULL, reading->digits / 2, run->address, run->line, reading,
			.half_byte = reading->digits % 2, .before_gap = reading->broken
		});

	/* A run may begin at the last address, and an unknown byte must follow it. */
	if (!space->data) {
		space->data = allocated(malloc(2 * SPACE));
		space->kinds = allocated(calloc(2 * SPACE, 1));
	}
	while (run < end) {
		struct placer placer = empty;

		placer.first = run;
		do
			lay_out(&placer, run++);
		while (run < end && !opens_new_image(&placer, run));
		if (hand_on(&placer, run))
			return -1;
	}

	return 0;
}
