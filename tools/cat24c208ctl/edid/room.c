// SPDX-License-Identifier: GPL-2.0-only
/*
 * Making room for a descriptor in the base block. Those are numbered from 1, and a set of them
 * has bit N for the Nth. The first holds the preferred mode, and always stays.
 */
#include <limits.h>
#include <stdio.h>
#include <string.h>

#include "edid/target.h"
#include "edid/timing.h"
#include "message.h"

#define SLOT(number)	(BASE_DESCRIPTORS + ((number) - 1) * DESCRIPTOR_SIZE)
#define ALL_BUT_FIRST	(1 << 2 | 1 << 3 | 1 << 4)
#define WORDS_SIZE	64

const uint8_t dummy_descriptor[DESCRIPTOR_SIZE] = { [DESCRIPTOR_TAG] = TAG_DUMMY };

static bool is_free(const uint8_t *descriptor)
{
	enum part part = descriptor_part(descriptor);

	return part == PART_DUMMY || part == PART_EMPTY;
}

static bool is_text(const uint8_t *descriptor)
{
	uint8_t tag = descriptor[DESCRIPTOR_TAG];

	return !is_timing(descriptor) && (tag == TAG_NAME || tag == TAG_TEXT || tag == TAG_SERIAL);
}

/* Notebook panels keep binary data in a text, so every byte counts. */
bool is_blank_text(const uint8_t text[EDID_TEXT_SIZE])
{
	for (size_t i = 0; i < EDID_TEXT_SIZE; i++)
		if (text[i] && text[i] != '\n' && text[i] != ' ')
			return false;

	return true;
}

/* Established timings, CVT codes or standard timings */
static bool lists_modes(const uint8_t *descriptor)
{
	uint8_t tag = descriptor[DESCRIPTOR_TAG];

	return !is_timing(descriptor) && (tag == 0xf7 || tag == 0xf8 || tag == 0xfa);
}

static bool mode_stands_elsewhere(const struct target *edid, size_t slot)
{
	struct timing timing = decode_timing(edid->data + slot), other;
	size_t at = 0;

	while ((at = find(edid, PART_TIMING, at))) {
		other = decode_timing(edid->data + at);
		if (at != slot && same_timing(&timing, &other))
			return true;
	}
	while ((at = find(edid, PART_VIDEO, at)))
		for (size_t i = 1; i < cta_size(edid->data + at); i++)
			if (is_cta_timing(&timing, cta_vic(edid->data[at + i])))
				return true;

	return false;
}

static bool is_repeat(const struct target *edid, int number)
{
	const uint8_t *descriptor = edid->data + SLOT(number);

	if (is_timing(descriptor))
		return mode_stands_elsewhere(edid, SLOT(number));
	for (int i = 1; i <= BASE_SLOTS; i++)
		if (i != number && !memcmp(edid->data + SLOT(i), descriptor, DESCRIPTOR_SIZE))
			return true;

	return false;
}

static const char *describe(const struct target *edid, int number, char words[WORDS_SIZE])
{
	const uint8_t *descriptor = edid->data + SLOT(number);
	struct timing timing = decode_timing(descriptor);
	uint8_t tag = descriptor[DESCRIPTOR_TAG];
	char text[EDID_TEXT_SIZE + 1];

	descriptor_text(descriptor, text);
	if (is_timing(descriptor))
		snprintf(words, WORDS_SIZE, "a timing of %ux%u%s at %.2f Hz", timing.h.active,
			 timing.v.active << timing.interlaced, timing.interlaced ? "i" : "",
			 field_rate(&timing));
	else if (tag == TAG_RANGES)
		snprintf(words, WORDS_SIZE, "the range limits");
	else if (is_text(descriptor))
		snprintf(words, WORDS_SIZE, "the %s '%s'",
			 tag == TAG_NAME ? "name" : tag == TAG_SERIAL ? "serial" : "text", text);
	else if (lists_modes(descriptor))
		snprintf(words, WORDS_SIZE, "a list of further modes");
	else if (is_free(descriptor))
		snprintf(words, WORDS_SIZE, "nothing");
	else
		snprintf(words, WORDS_SIZE, "data of kind 0x%02x", tag);

	return words;
}

/* Follows what describe() says. */
static const char *loss(const struct target *edid, int number)
{
	return is_timing(edid->data + SLOT(number)) && !is_repeat(edid, number) ?
	       ", the only copy of that mode" : "";
}

static void remove_descriptor(const struct target *edid, int number)
{
	/* Timings must come before all else. */
	for (; number < BASE_SLOTS && is_timing(edid->data + SLOT(number + 1)); number++)
		put(edid, SLOT(number), edid->data + SLOT(number + 1), DESCRIPTOR_SIZE);
	put(edid, SLOT(number), dummy_descriptor, DESCRIPTOR_SIZE);
}

void drop_descriptors(const struct target *edid, unsigned int set)
{
	char words[WORDS_SIZE];

	for (int i = BASE_SLOTS; i > 1; i--) {
		if (!(set & 1 << i))
			continue;
		note("%s: dropped descriptor %d, %s%s", edid->name, i, describe(edid, i, words),
		     loss(edid, i));
		remove_descriptor(edid, i);
	}
}

/*
 * Returns the number of a descriptor that is no longer needed, or 0. A timing moves before it
 * counts as a repeat: that keeps the timings' order, by which a CTA extension refers to them.
 */
static int make_spare(const struct target *edid, const char **reason)
{
	int i;

	*reason = "said nothing new";
	for (i = BASE_SLOTS; i > 1; i--) {
		const uint8_t *descriptor = edid->data + SLOT(i);

		if ((is_text(descriptor) && is_blank_text(descriptor + DESCRIPTOR_TEXT)) ||
		    (!is_timing(descriptor) && !is_free(descriptor) && is_repeat(edid, i)))
			return i;
	}

	*reason = "moved to a CTA extension";
	for (i = BASE_SLOTS; i > 1; i--)
		if (is_timing(edid->data + SLOT(i)) && add_timing(edid, edid->data + SLOT(i)))
			return i;

	*reason = "stands elsewhere in the EDID too";
	for (i = BASE_SLOTS; i > 1; i--)
		if (is_timing(edid->data + SLOT(i)) && is_repeat(edid, i))
			return i;

	return 0;
}

bool make_free_room(const struct target *edid)
{
	char words[WORDS_SIZE];
	const char *reason;
	int number = make_spare(edid, &reason);

	if (!number)
		return false;
	note("%s: made room in place of %s, which %s", edid->name, describe(edid, number, words),
	     reason);
	remove_descriptor(edid, number);

	return true;
}

/* How many descriptors there would be room for, with those of @set dropped. */
static int room_without(const struct target *edid, unsigned int set)
{
	struct target trial = copy_target(edid);
	const char *reason;
	int i, room = 0;

	for (i = BASE_SLOTS; i > 1; i--)
		if (set & 1 << i)
			remove_descriptor(&trial, i);
	while ((i = make_spare(&trial, &reason)))
		remove_descriptor(&trial, i);
	for (i = 1; i <= BASE_SLOTS; i++)
		room += is_free(trial.data + SLOT(i));
	free(trial.data);

	return room;
}

/* How much it would be missed. A name or serial may be just what the edit is to set. */
static unsigned int worth(const struct target *edid, int number)
{
	const uint8_t *descriptor = edid->data + SLOT(number);
	const unsigned int above_any_timing = UINT16_MAX + 1;
	uint8_t tag = descriptor[DESCRIPTOR_TAG];

	if (is_timing(descriptor))
		return decode_timing(descriptor).clock;
	if (lists_modes(descriptor))
		return above_any_timing;
	if (tag == TAG_RANGES)
		return above_any_timing + 1;

	return tag == TAG_NAME || tag == TAG_SERIAL ? above_any_timing + 2 : 0;
}

/* The set to drop beside @dropped, for @count more places. */
static unsigned int least_missed(const struct target *edid, unsigned int dropped, int count)
{
	int wanted = room_without(edid, dropped) + count;
	unsigned int best = ALL_BUT_FIRST & ~dropped, least = UINT_MAX;

	for (unsigned int set = 1 << 2; set <= ALL_BUT_FIRST; set += 1 << 2) {
		unsigned int cost = 0;

		for (int i = 2; i <= BASE_SLOTS; i++)
			cost += set & 1 << i ? 1 + worth(edid, i) : 0;
		if (!(set & dropped) && cost <= least &&
		    room_without(edid, dropped | set) >= wanted) {
			best = set;
			least = cost;
		}
	}

	return best;
}

int offer_descriptors(const struct target *edid, unsigned int dropped, int count)
{
	unsigned int set = least_missed(edid, dropped, count);
	char words[WORDS_SIZE];

	for (int i = 1; i <= BASE_SLOTS; i++)
		note("descriptor %d holds %s%s", i, describe(edid, i, words),
		     i > 1 ? loss(edid, i) : ", the preferred mode");
	for (int i = 2; i <= BASE_SLOTS; i++)
		if (set & 1 << i)
			print_hint("to give up %s%s, add --drop-descriptor %d",
				   describe(edid, i, words), loss(edid, i), i);
	if (set & (set - 1))
		print_hint("the name and the serial both need room, so add each of those options");

	return -1;
}
