// SPDX-License-Identifier: GPL-2.0-only
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "input/check.h"
#include "input/find.h"
#include "input/header.h"
#include "message.h"

#define HEADER		"00 ff ff ff ff ff ff 00"
#define EXTENSION_COUNT	126

static int check_header(const char *name, struct candidate *found,
			const struct load_options *options)
{
	bool damaged = has_damaged_header(found->data, found->size, 0);

	if (edid_has_header(found->data, found->size))
		return 0;
	if (options->fix_header && (damaged || options->force) && found->size >= EDID_HEADER_SIZE) {
		note("%s: repaired the header", name);
		memcpy(found->data, edid_header, EDID_HEADER_SIZE);
		return 0;
	}
	/* A checksum that is made to fit a damaged header would hide it, and be wrong itself. */
	if (options->force && !(damaged && options->fix_checksum))
		return 0;

	if (!damaged) {
		print_error("%s has no EDID header: it does not begin with " HEADER, name);
		return hint("check that it is the right file");
	}
	print_error("%s has a damaged header: %02x %02x %02x %02x %02x %02x %02x %02x, not " HEADER,
		    name, found->data[0], found->data[1], found->data[2], found->data[3],
		    found->data[4], found->data[5], found->data[6], found->data[7]);

	return hint("repair it with --fix-header");
}

/* Give @advice, and offer the sound blocks at the start if there are any. */
static int offer_blocks(const struct candidate *found, const char *advice)
{
	size_t size = MIN(MIN(found->size, edid_length(found->data, found->size)), EDID_ROOM);
	size_t sound = edid_sound_blocks(found->data, size);

	if (!sound)
		return hint("%s", advice);

	return hint("%s, or keep the first %zu bytes with --blocks %zu", advice, sound * EDID_BLOCK,
		    sound);
}

static int refuse_gap(const char *name, const struct candidate *found)
{
	bool at_block = !(found->size % EDID_BLOCK);

	print_error("%s: %s %zu is missing, out of order, or given in two ways", name,
		    at_block ? "block" : "byte", at_block ? found->size / EDID_BLOCK : found->size);

	return offer_blocks(found, "check the dump's offsets or numbers there");
}

/* Every branch was read, so where there are too many bytes, they may not belong together. */
static int check_conditions(const char *name, const struct candidate *found, size_t length,
			    size_t blocks)
{
	if (!found->condition || found->size == edid_length(found->data, found->size))
		return 0;
	if ((blocks || !(found->size % EDID_BLOCK)) &&
	    edid_sound_blocks(found->data, found->size) * EDID_BLOCK >= length) {
		warn("%s: ignoring the #if or #else at line %zu, and taking the rows in order",
		     name, found->condition);
		return 0;
	}
	print_error("%s has an #if or #else at line %zu, and this tool cannot choose a branch",
		    name, found->condition);

	return hint("delete the rows that do not apply, or run the file through 'cpp -P'");
}

/*
 * Source code may leave the checksum to the program. Had another byte been lost, the checksum would
 * stand where the count of extensions belongs. An extension has no such byte to tell by.
 */
static bool lacks_checksum(const struct candidate *found)
{
	return found->closed && found->size == EDID_BLOCK - 1 && !found->half_byte &&
	       !found->before_gap && !found->data[EXTENSION_COUNT] &&
	       likeness_of(found->data, found->size) == PLAINLY_EDID;
}

static int check_last_byte(const char *name, struct candidate *found,
			   const struct load_options *options)
{
	if (!lacks_checksum(found) || (options->force && !options->fix_checksum))
		return 0;
	if (!options->fix_checksum) {
		print_error("%s has 127 bytes: the last byte, the checksum, is left out", name);
		return hint("add the checksum with --fix-checksum");
	}

	found->data = allocated(realloc(found->data, EDID_BLOCK));
	found->data[found->size++] = edid_checksum(found->data);
	note("%s: added the checksum, which was left out", name);

	return 0;
}

static int check_whole_blocks(const char *name, const struct candidate *found, bool force)
{
	if (found->half_byte) {
		print_error("%s has an odd number of hex digits", name);
		return offer_blocks(found, "look for a lost or an added digit");
	}
	if (force || !(found->size % EDID_BLOCK))
		return 0;

	print_error("%s has %zu bytes, not whole blocks of 128", name, found->size);
	if (edid_sound_blocks(found->data, found->size))
		note("the EDID declares %zu bytes", edid_length(found->data, found->size));

	return offer_blocks(found, "look for lost, added or mistyped bytes");
}

static int check_length(const char *name, const struct candidate *found, size_t length)
{
	if (length > found->size) {
		print_error("%s is truncated: it has %zu bytes, and the EDID declares %zu", name,
			    found->size, length);
		return offer_blocks(found, "dump it again with all its blocks");
	}
	if (length > EDID_ROOM) {
		print_error("%s has an EDID of %zu bytes, and a bank holds %zu", name, length,
			    EDID_ROOM);
		return offer_blocks(found, "shorten it in an EDID editor");
	}

	return 0;
}

static int check_sums(const char *name, struct candidate *found, size_t length,
		      const struct load_options *options)
{
	int ret = 0;

	for (size_t at = 0; at < length && at + EDID_BLOCK <= found->size; at += EDID_BLOCK) {
		uint8_t *stored = found->data + at + EDID_BLOCK - 1;
		uint8_t right = edid_checksum(found->data + at);

		if (*stored == right)
			continue;

		if (options->fix_checksum && (options->force || !found->has_defaults)) {
			note("%s: changed the checksum of block %zu from 0x%02x to 0x%02x", name,
			     at / EDID_BLOCK, *stored, right);
			*stored = right;
		} else if (!options->force) {
			ret = fail("%s: block %zu has a bad checksum: 0x%02x, not 0x%02x", name,
				   at / EDID_BLOCK, *stored, right);
		}
	}

	return ret;
}

/* In firmware, a bad extension of no common kind is more likely what follows a short EDID. */
static bool runs_into_program(const struct candidate *found)
{
	/* CTA, DisplayID and the block map */
	static const uint8_t common_tags[] = { 0x02, 0x70, 0xf0 };

	for (size_t at = EDID_BLOCK; at + EDID_BLOCK <= found->useful; at += EDID_BLOCK)
		if (!edid_block_is_sound(found->data + at) &&
		    !memchr(common_tags, found->data[at], sizeof(common_tags)))
			return found->embedded;

	return false;
}

/* A new checksum would hide bytes that were lost or made up. This says why not, or is NULL. */
static const char *doubt_about(const struct candidate *found)
{
	/* A program that looks for EDIDs holds their header, and anything may follow it. */
	if (likeness_of(found->data, found->size) == UNLIKE_EDID)
		return "little but the header looks like an EDID; check the file, or dump it again";
	if (runs_into_program(found))
		return "other data seems to stand in place of an extension; look for a whole copy";
	if (found->has_defaults)
		return "the table's default may hide a lost line; correct the table itself";
	if (found->doubtful)
		return "numbers beside the dump may hide lost bytes; delete all but the dump";

	return NULL;
}

int check_candidate(const char *name, struct candidate *found, const struct load_options *options)
{
	size_t blocks = options->edits.blocks;
	size_t declared = edid_length(found->data, found->size);
	size_t length = blocks ? MIN(blocks * EDID_BLOCK, declared) : declared;
	size_t sound;

	if (check_header(name, found, options) || check_last_byte(name, found, options))
		return -1;
	if (!options->force && check_conditions(name, found, length, blocks))
		return -1;
	sound = edid_sound_blocks(found->data, found->size);
	/* A row too many shifts the length's byte, and shows only as a dispute further on. */
	if (!options->force && found->before_gap &&
	    (found->disputed ? sound * EDID_BLOCK : found->size) < length)
		return refuse_gap(name, found);
	/* Only its checksum shows that a block lies before the bytes that were lost. */
	if ((!blocks || blocks > sound) && check_whole_blocks(name, found, options->force))
		return -1;

	/* A damaged base block may be wrong about the length, so its checksum comes first. */
	if (!options->force && !options->fix_checksum && !sound && length > found->size) {
		check_sums(name, found, EDID_BLOCK, options);
		if (declared > EDID_ROOM || doubt_about(found))
			return hint("it is also shorter than the EDID declares; dump it again");
		print_hint("it is also truncated: it lacks blocks that the EDID declares");
		return hint("if its other bytes are right, use --fix-checksum --blocks %zu",
			    found->size / EDID_BLOCK);
	}
	/* edid_edit() says so if there are not that many blocks. */
	if (!options->force && (!blocks || length <= found->size) &&
	    check_length(name, found, length))
		return -1;
	if (check_sums(name, found, length, options))
		return offer_blocks(found, doubt_about(found) ?:
				    "use --fix-checksum if the other bytes are right");

	return 0;
}

void warn_of_oddities(const char *name, const struct edid *edid)
{
	enum edid_state state = edid_state(edid->data, edid->size);
	size_t length = edid_length(edid->data, edid->size);

	if (state != EDID_VALID)
		warn("%s %s; taking it as it is", name, edid_state_words(state));
	else if (edid->size > length)
		warn("%s: keeping %zu bytes, though the EDID declares %zu", name, edid->size,
		     length);
	for (size_t at = EDID_BLOCK; at < length && at + EDID_BLOCK <= edid->size;
	     at += EDID_BLOCK) {
		if (edid_has_header(edid->data + at, EDID_BLOCK))
			warn("%s: block %zu repeats the base block; %s", name, at / EDID_BLOCK,
			     "the real extension may be missing from the dump");
		if (edid_cta_overruns(edid->data + at))
			warn("%s: the CTA data blocks in block %zu overrun their length; %s", name,
			     at / EDID_BLOCK, "a video source may ignore that extension");
	}
}
