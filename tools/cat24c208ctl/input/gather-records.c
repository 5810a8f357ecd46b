// SPDX-License-Identifier: GPL-2.0-only
/*
 * What programmers save. Intel HEX is ":", count, address, type, data, checksum; an S-record is
 * "S", type, count, address, data, checksum.
 */
#include <ctype.h>
#include <string.h>

#include "input/gather.h"

#define LEAST_DIGITS	8

#define INTEL_DATA	0
#define INTEL_END	1
#define INTEL_SEGMENT	2
#define INTEL_LINEAR	4

struct record {
	const char *format;
	const char *data;
	const char *end;
	size_t count;		/* of data bytes */
	uint32_t address;
	bool sound;
	bool last;
};

static uint32_t hex_value(const char *digits, size_t bytes)
{
	uint32_t value = 0;

	for (size_t i = 0; i < 2 * bytes; i++)
		value = value << 4 | digit_value(digits[i]);

	return value;
}

/* The bytes that the digits at @text make, or 0 if they are too few for a record. */
static size_t scan_digits(const char *text, struct record *record, uint8_t sum)
{
	size_t digits = strspn(text, HEX_DIGITS);

	for (size_t i = 0; i + 1 < digits; i += 2)
		sum -= hex_value(text + i, 1);
	record->end = text + digits;
	record->sound = !sum && !(digits % 2);

	return digits < LEAST_DIGITS ? 0 : digits / 2;
}

/* @base is what the records before have set for the address's upper part. */
static bool parse_intel(const char *text, struct record *record, uint32_t *base)
{
	size_t bytes = scan_digits(text, record, 0);
	unsigned int type;

	if (!bytes)
		return false;
	type = hex_value(text + 6, 1);
	record->format = "Intel HEX record";
	record->data = text + 8;
	record->sound &= bytes == hex_value(text, 1) + 5;
	record->address = *base + hex_value(text + 2, 2);
	record->count = record->sound && type == INTEL_DATA ? bytes - 5 : 0;
	record->last = type == INTEL_END;
	if (record->sound && bytes == 7 && (type == INTEL_SEGMENT || type == INTEL_LINEAR))
		*base = hex_value(record->data, 2) << (type == INTEL_LINEAR ? 16 : 4);

	return true;
}

static bool parse_motorola(const char *text, struct record *record)
{
	static const uint8_t address_bytes[] = { 2, 2, 3, 4, 2, 2, 3, 4, 3, 2 };
	size_t type = *text++ - '0', head = 1 + address_bytes[type];
	size_t bytes = scan_digits(text, record, 0xff);

	if (bytes <= head)
		return false;
	record->format = "S-record";
	record->data = text + 2 * head;
	record->sound &= bytes == hex_value(text, 1) + 1;
	record->address = hex_value(text + 2, address_bytes[type]);
	record->count = record->sound && type >= 1 && type <= 3 ? bytes - head - 1 : 0;
	record->last = type >= 7;

	return true;
}

static bool parse_record(const char *text, struct record *record, uint32_t *base)
{
	if (*text == ':')
		return parse_intel(text + 1, record, base);

	return is_one_of(*text, "Ss") && isdigit((unsigned char)text[1]) &&
	       parse_motorola(text + 1, record);
}

bool gather_records(struct reading *reading, const struct token *token, const char **damaged)
{
	const char *text = token->text;
	uint32_t base = 0, line = token->line;
	struct record record;

	/* A first record that is damaged shows by the header that it was meant as one. */
	if (!parse_record(text, &record, &base) ||
	    (!record.sound && strncasecmp(record.data, "00ffffffffffff00", HEADER_DIGITS)))
		return false;

	reading_begin(reading, line);
	reading->again = AGAIN_NEW_IMAGE;
	while (record.sound) {
		struct run run = { record.address, reading->digits / 2, line, RUN_DATA };

		add_run(reading, run);
		for (size_t i = 0; i < 2 * record.count; i++)
			add_digit(reading, digit_value(record.data[i]));
		reading->end = record.end;

		for (text = record.end; is_one_of(*text, LINE_BREAK); text++)
			line += *text == '\n';
		if (record.last || reading->run_count == MAX_RUNS ||
		    !parse_record(text, &record, &base))
			return true;
	}
	reading->end = text;
	*damaged = record.format;

	return true;
}
