// SPDX-License-Identifier: GPL-2.0-only
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "input/find.h"
#include "input/header.h"
#include "message.h"

/* Whoever quotes an EDID's start gives a whole row. */
#define QUOTED_ROW	16

static bool is_ragged(const struct candidate *candidate)
{
	return candidate->size % EDID_BLOCK || candidate->half_byte;
}

/* A program that looks for EDIDs holds their header, and other numbers may follow it. */
static bool is_constant(const struct candidate *candidate)
{
	return candidate->line && candidate->size < EDID_BLOCK &&
	       (candidate->size < QUOTED_ROW ||
		(candidate->size > VERSION_BYTE && candidate->data[VERSION_BYTE] != 1));
}

/* Logs repeat an EDID, mails quote its start and programs its header; the best copy is kept. */
int add_candidate(struct findings *findings, struct candidate candidate)
{
	struct candidate *slot = findings->list;

	candidate.useful = MIN(edid_length(candidate.data, candidate.size), candidate.size);
	findings->pieces++;
	findings->whole += !is_ragged(&candidate) &&
			   candidate.size >= edid_length(candidate.data, candidate.size);
	for (; slot < findings->list + findings->count; slot++) {
		if (!is_constant(slot->useful < candidate.useful ? slot : &candidate) &&
		    memcmp(slot->data, candidate.data, MIN(slot->useful, candidate.useful)))
			continue;
		if (candidate.useful < slot->useful ||
		    (candidate.useful == slot->useful && !is_ragged(slot)))
			return 0;
		free(slot->data);
		break;
	}
	if (slot == findings->list + MAX_CANDIDATES)
		return fail("%s has over %d different EDIDs; copy the one you want to a new file",
			    findings->name, MAX_CANDIDATES);
	if (slot == findings->list + findings->count)
		findings->count++;

	*slot = candidate;
	slot->data = memcpy(allocated(malloc(candidate.size)), candidate.data, candidate.size);

	return 0;
}

/*
 * Some displays answer for an extension with their base block, and that counts as one. But
 * a copy that opens a whole and different reading is a second dump after a short first.
 */
static bool is_echo(const uint8_t *data, size_t size, size_t at)
{
	size_t length = edid_length(data, size);

	return at < length && size - at >= EDID_BLOCK && !memcmp(data, data + at, EDID_BLOCK) &&
	       (size - at < length || !memcmp(data, data + at, length));
}

/* Where the EDID at @start gives way to another. Inside a block, a header may be chance. */
static size_t extent(const struct image *image, size_t start, size_t size)
{
	const uint8_t *data = image->data + start;
	size_t length = edid_length(data, size), at = 0;

	while ((at = next_header(data, size, at + 1)) < size) {
		if (at % EDID_BLOCK ? size - at >= EDID_BLOCK && edid_block_is_sound(data + at) :
				      !is_echo(data, size, at)) {
			size = at;
			break;
		}
	}
	for (at = length; at < MIN(size, CHIP_SIZE); at += EDID_BLOCK)
		if (has_damaged_header(image->data, start + size, start + at))
			return at;

	return size;
}

/* A whole chip's image has an EDID in each bank, or a blank bank first. */
static size_t blank_start(const struct image *image)
{
	size_t at = 0;

	while (image->size - at > EDID_BLOCK && edid_is_blank(image->data + at, EDID_BLOCK))
		at += EDID_BLOCK;

	return at;
}

bool opens_with_edid(const struct image *image)
{
	size_t at = blank_start(image);

	return image->size && edid_has_header(image->data + at, image->size - at);
}

/* Programs hold the header as a constant too, so a base block must follow it. */
static size_t next_embedded(const struct image *image, size_t at)
{
	while ((at = next_header(image->data, image->size, at)) < image->size &&
	       likeness_of(image->data + at, image->size - at) == UNLIKE_EDID)
		at++;

	return at;
}

int find_edids(void *findings, const struct image *image)
{
	size_t at = blank_start(image), size = image->size;
	const struct reading *reading = image->reading;
	bool embedded = size && !opens_with_edid(image) &&
			!has_damaged_header(image->data, size, at);

	while ((at = embedded ? next_embedded(image, at) : at) < size) {
		const uint8_t *data = image->data + at;
		size_t length = edid_length(data, size - at), own = MIN(length, size - at);
		struct candidate piece = { (uint8_t *)data, .line = image->line, .offset = at };

		piece.size = extent(image, at, embedded ? own : size - at);
		embedded |= piece.size > MAX(length, CHIP_SIZE) && piece.size % EDID_BLOCK;
		if (embedded) {
			piece.size = MIN(piece.size, own);
			piece.offset += image->address;
		}
		piece.embedded = embedded;
		piece.one_file = !reading || reading->counted;
		piece.condition = reading ? reading->condition : 0;
		piece.closed = reading && reading->closed;
		piece.doubtful = reading && reading->doubtful;
		piece.half_byte = image->half_byte && at + piece.size == size;
		piece.before_gap = image->before_gap && at + piece.size == size;
		piece.disputed = image->disputed && at + piece.size == size;
		piece.has_defaults = image->kinds && memchr(image->kinds + at, RUN_FILL, own);
		if (add_candidate(findings, piece))
			return -1;
		at += piece.size;
	}

	return 0;
}

void free_findings(struct findings *findings)
{
	while (findings->count)
		free(findings->list[--findings->count].data);
}
