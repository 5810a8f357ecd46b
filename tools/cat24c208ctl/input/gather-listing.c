// SPDX-License-Identifier: GPL-2.0-only
/*
 * A listing that does not begin with a header, such as one of firmware. It is handed on whole, so
 * that it gives what the file that it lists would give.
 */
#include <sys/param.h>

#include "input/gather.h"
#include "input/header.h"
#include "input/listing.h"

#define WIDEST_SWAPPED_WORD	16

/* The most EDID-like block that has a header, sound or damaged: 1 + its likeness, or else 0. */
static unsigned int best_block(const uint8_t *data, size_t size)
{
	unsigned int best = 0;
	size_t at;

	for (at = 0; at < CHIP_SIZE; at += EDID_BLOCK)
		if (has_damaged_header(data, size, at))
			best = MAX(best, 1 + likeness_of(data + at, size - at));
	for (at = 0; (at = next_header(data, size, at)) < size; at++)
		best = MAX(best, 1 + likeness_of(data + at, size - at));

	return best;
}

static void swap_words(uint8_t *data, size_t size, size_t word_size)
{
	for (size_t at = 0; at < size; at += word_size)
		reverse_bytes(data + at, MIN(word_size, size - at));
}

/* Leave the words in the byte order that has the best block, and return that; 0 if in doubt. */
static unsigned int settle_order(uint8_t *data, size_t size, size_t word_size)
{
	unsigned int straight = best_block(data, size), swapped;

	if (word_size == 1 || word_size > WIDEST_SWAPPED_WORD)
		return straight;
	swap_words(data, size, word_size);
	swapped = best_block(data, size);
	/* In long words a header reads the same both ways, and a checksum may fit by chance. */
	if (swapped > straight && (!straight || swapped == 1 + PLAINLY_EDID))
		return swapped;
	swap_words(data, size, word_size);

	return swapped >= straight && swapped > 1 + UNLIKE_EDID ? 0 : straight;
}

/* Rows that seem bare may open with numbers: the first row has a header, or they count up. */
static bool may_be_numbered(const struct listing *listing, const uint8_t *data)
{
	const uint8_t *last = data + listing->word_size - 1;
	size_t width = listing->width;

	if (listing->offset_radix || !listing->spacing)
		return false;

	return next_header(data, width, 0) < width ||
	       (listing->whole.size >= 3 * width && last[width] == *last + 1 &&
		last[2 * width] == *last + 2);
}

/*
 * Where the search of the text goes on. If the listing breaks off inside an EDID, as at a heading,
 * that is before the header's row: gather_rows() reads across such breaks.
 */
static const char *end_of(const struct listing *listing, const struct reading *reading)
{
	size_t size = reading->digits / 2, at = size - MIN(size, EDID_ROOM);
	const uint8_t *data = reading->data;

	for (; !listing->joined && (at = next_header(data, size, at)) < size; at++) {
		if (listing->offset_radix && at % listing->width)
			continue;
		if (size - at < EDID_BLOCK || (size - at < edid_length(data + at, size - at) &&
					       likeness_of(data + at, size - at)))
			return walk_listing(listing, at, NULL).end;
	}

	return listing->whole.end;
}

bool gather_listing(struct reading *reading, const struct token *token, struct workspace *work,
		    bool needs_offsets)
{
	struct reading *trial = &work->trial;
	struct listing listing;
	unsigned int best;

	if (token->text < work->no_listing || !may_open_listing(token) ||
	    !measure_listing(&listing, token, MAX_REPEATED - work->repeated))
		return false;
	if (listing.whole.rows > 1 || listing.whole.size >= EDID_BLOCK)
		work->no_listing = listing.whole.end;
	if (listing.whole.size < EDID_BLOCK || (needs_offsets && !listing.offset_radix))
		return false;

	work->repeated += listing.whole.repeated;
	reading_begin(trial, token->line);
	trial->runs->address = listing.address;
	trial->counted = listing.offset_radix;
	walk_listing(&listing, SIZE_MAX, trial);
	best = settle_order(trial->data, listing.whole.size, listing.word_size);
	trial->doubtful = may_be_numbered(&listing, trial->data);
	if (!best || (best < 1 + PLAINLY_EDID && trial->doubtful))
		return false;
	trial->digits = 2 * (listing.whole.size - listing.whole.padding);
	trial->end = end_of(&listing, trial);
	swap_readings(reading, trial);

	return true;
}
