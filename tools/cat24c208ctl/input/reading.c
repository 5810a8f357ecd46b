// SPDX-License-Identifier: GPL-2.0-only
#include <string.h>
#include <sys/param.h>

#include "alloc.h"
#include "input/header.h"
#include "input/reading.h"

/* What an offset or a number in a text may add to a reading */
#define STRAY_DIGITS	16

const struct word_format word_formats[WORD_FORMATS] = {
	{ 1, false }, { 2, false }, { 2, true }, { 4, false }, { 4, true }, { 8, false },
	{ 8, true },
};

static void grow(struct reading *reading)
{
	reading->room = 2 * reading->room + EDID_BLOCK;
	reading->data = allocated(realloc(reading->data, reading->room));
}

void reading_begin(struct reading *reading, uint32_t line)
{
	if (!reading->room)
		grow(reading);
	reading->digits = 0;
	reading->run_count = 0;
	reading->broken = false;
	reading->counted = false;
	reading->closed = false;
	reading->doubtful = false;
	reading->condition = 0;
	reading->again = AGAIN_MUST_AGREE;
	add_run(reading, (struct run){ .line = line, .kind = RUN_DATA });
}

void free_reading(struct reading *reading)
{
	free(reading->data);
	free(reading->runs);
}

uint32_t reading_address(const struct reading *reading, size_t digit)
{
	const struct run *last = &reading->runs[reading->run_count - 1];

	return last->address + digit / 2 - last->start;
}

void add_run(struct reading *reading, struct run run)
{
	if (reading->run_count) {
		const struct run *last = &reading->runs[reading->run_count - 1];
		/* Rows that descend may start over, at the address just above the last. */
		bool again = last > reading->runs && last[-1].address == run.address;

		if (last->start == run.start)
			reading->run_count--;
		else if (!again && last->kind == run.kind && run.kind != RUN_DEFAULT &&
			 run.address == reading_address(reading, 2 * (size_t)run.start))
			return;
	}
	if (reading->run_count == reading->run_room) {
		reading->run_room = 2 * reading->run_room + 1;
		reading->runs = allocated(realloc(reading->runs, reading->run_room * sizeof(run)));
	}
	reading->runs[reading->run_count++] = run;
}

void add_digit(struct reading *reading, unsigned int value)
{
	size_t at = reading->digits / 2;

	if (at == reading->room)
		grow(reading);
	reading->data[at] = reading->digits++ % 2 ? (reading->data[at] & 0xf0) | value : value << 4;
}

void add_byte(struct reading *reading, uint8_t byte)
{
	if (!(reading->digits % 2) && reading->digits / 2 < reading->room) {
		reading->data[reading->digits / 2] = byte;
		reading->digits += 2;
		return;
	}
	add_digit(reading, byte >> 4);
	add_digit(reading, byte & 0x0f);
}

void repeat_bytes(struct reading *reading, size_t width, size_t count)
{
	while (count--)
		add_byte(reading, reading->data[reading->digits / 2 - width]);
}

void reverse_bytes(uint8_t *bytes, size_t count)
{
	for (size_t i = 0; i < count / 2; i++) {
		uint8_t byte = bytes[i];

		bytes[i] = bytes[count - 1 - i];
		bytes[count - 1 - i] = byte;
	}
}

bool add_word(struct reading *reading, uint64_t value, struct word_format format)
{
	uint64_t most = UINT64_MAX >> (64 - 8 * format.size);

	if (value > most && ~value > most / 2)
		return false;
	for (size_t i = 0; i < format.size; i++)
		add_byte(reading, value >> 8 * (format.swapped ? i : format.size - 1 - i));

	return true;
}

bool may_be_edid(const struct reading *reading)
{
	for (size_t i = MIN(reading->digits / 2, EDID_HEADER_SIZE); i--;)
		if (reading->data[i] != edid_header[i])
			return false;

	return true;
}

static bool is_version_at(const struct reading *reading, size_t at)
{
	return reading->digits / 2 > at && reading->data[at] == 1;
}

/* In long words, the header and the checksums read the same both ways. The rest does not. */
bool is_edid(const struct reading *reading, struct word_format format)
{
	if (!edid_has_header(reading->data, reading->digits / 2))
		return false;
	if (format.size == EDID_HEADER_SIZE && is_version_at(reading, VERSION_BYTE ^ 7))
		return likeness_of(reading->data, reading->digits / 2) == PLAINLY_EDID;
	if (format.size < EDID_HEADER_SIZE || is_version_at(reading, VERSION_BYTE))
		return true;

	return !format.swapped;
}

bool is_complete(const struct reading *reading)
{
	size_t size = reading->digits / 2;

	return !(reading->digits % BLOCK_DIGITS) && size >= edid_length(reading->data, size);
}

bool ends_sound(const struct reading *reading)
{
	return reading->digits && !(reading->digits % BLOCK_DIGITS) &&
	       edid_block_is_sound(reading->data + reading->digits / 2 - EDID_BLOCK);
}

static uint64_t evidence(const struct reading *reading)
{
	size_t size = reading->digits / 2, digits = reading->digits;
	/* A wrong reading has a right checksum more often than the very length that it declares. */
	uint64_t points = digits == 2 * edid_length(reading->data, size) ? 3 : 0;

	for (size_t at = 0; at + EDID_BLOCK <= size; at += EDID_BLOCK)
		points += edid_block_is_sound(reading->data + at) ? 2 : 0;

	/* Between damaged readings the longer wins, unless it adds little to whole blocks. */
	if (is_complete(reading))
		digits = UINT32_MAX;
	else if (!(digits % BLOCK_DIGITS))
		digits += BLOCK_DIGITS / 2;

	return points << 32 | digits;
}

void swap_readings(struct reading *one, struct reading *other)
{
	struct reading kept = *one;

	*one = *other;
	*other = kept;
}

void keep_better(struct reading *best, struct reading *trial)
{
	if (best->digits && evidence(trial) <= evidence(best))
		return;
	if (best->digits && !trial->closed && trial->digits <= best->digits + STRAY_DIGITS)
		trial->doubtful |= best->doubtful || trial->digits > best->digits;
	swap_readings(best, trial);
}
