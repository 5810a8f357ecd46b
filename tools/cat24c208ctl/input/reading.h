/* SPDX-License-Identifier: GPL-2.0-only */
/* What the gathering hands on: one way to read a dump, as runs of bytes with their addresses. */
#ifndef READING_H
#define READING_H

#include "edid/edid.h"

#define HEADER_DIGITS	(2 * EDID_HEADER_SIZE)
#define BLOCK_DIGITS	(2 * EDID_BLOCK)

enum run_kind {
	RUN_DATA = 1,
	RUN_FILL,	/* stands in for data that may follow */
	RUN_DEFAULT,	/* one word, for each address that no run has */
};

struct run {
	uint32_t address;
	uint32_t start;		/* in the reading's data; it goes on to the next run's */
	uint32_t line;
	enum run_kind kind;
};

struct reading {
	uint8_t *data;		/* in the text's order */
	size_t digits;		/* hex digits: two for each byte, as a line may end inside one */
	size_t room;
	struct run *runs;
	size_t run_count;
	size_t run_room;
	/* What it means if an address comes again */
	enum { AGAIN_MUST_AGREE, AGAIN_OVERRIDES, AGAIN_NEW_IMAGE } again;
	bool broken;		/* it ends at a number that makes no sense */
	bool counted;		/* offsets show that its bytes are one file's */
	bool closed;		/* a bracket shows that its end was not cut off */
	bool doubtful;		/* only the length that it declares speaks for its size */
	uint32_t condition;	/* the line of an #if or #else between its rows, or 0 */
	const char *end;	/* in the text */
};

/* How a number stands for bytes */
struct word_format {
	size_t size;
	bool swapped;	/* the lowest byte comes first */
};

#define WORD_FORMATS	7
/* Single bytes come first. */
extern const struct word_format word_formats[WORD_FORMATS];

/* Empty it, and begin a run at address 0. */
void reading_begin(struct reading *reading, uint32_t line);
void free_reading(struct reading *reading);

/* The address of the byte that has, or will have, hex digit number @digit of the last run. */
uint32_t reading_address(const struct reading *reading, size_t digit);

/* Let @run, which begins within the last one, take over. */
void add_run(struct reading *reading, struct run run);
void add_digit(struct reading *reading, unsigned int value);
void add_byte(struct reading *reading, uint8_t byte);
/* Add @count bytes, each a copy of the one that stands @width before it. */
void repeat_bytes(struct reading *reading, size_t width, size_t count);
void reverse_bytes(uint8_t *bytes, size_t count);

/* False if @value, signed or not, is too large for @format. */
bool add_word(struct reading *reading, uint64_t value, struct word_format format);

/* The digits so far agree with the EDID header. */
bool may_be_edid(const struct reading *reading);

/* It has the header, and nothing speaks against its having been read in @format. */
bool is_edid(const struct reading *reading, struct word_format format);

/* It has whole blocks, as many as it declares or more. Nothing else shows where some dumps end. */
bool is_complete(const struct reading *reading);

/* It ends with a block, whose checksum is right. */
bool ends_sound(const struct reading *reading);

void swap_readings(struct reading *one, struct reading *other);
/* Let the two change places if @trial passes more of an EDID's own checks than @best. */
void keep_better(struct reading *best, struct reading *trial);

#endif
