// SPDX-License-Identifier: GPL-2.0-only
/* From the options that edit an EDID to the bytes of its fields. A text of NULL is no edit. */
#include <ctype.h>
#include <fnmatch.h>
#include <stdio.h>
#include <stdlib.h>

#include "commands.h"
#include "message.h"

#define MAX_BLOCKS	256
/* The base block has a byte for each, in centimetres, and 0 is no size. */
#define MIN_SIZE_MM	5
#define MAX_SIZE_MM	2550
#define YEAR		"[0-9][0-9][0-9][0-9]"

static void parse_text(const char *option, const char *text, struct edid_field *field)
{
	size_t len;

	if (!text)
		return;
	for (len = 0; text[len]; len++)
		if (!isascii(text[len]) || iscntrl((unsigned char)text[len]))
			usage_error("%s takes only printable ASCII, and '%s' is not", option, text);
	if (!text[strspn(text, " ")])
		usage_error("%s needs some text", option);
	if (len > EDID_TEXT_SIZE)
		usage_error("%s takes up to %zu characters, and '%s' has %zu", option,
			    EDID_TEXT_SIZE, text, len);

	field->size = EDID_TEXT_SIZE;
	for (size_t i = 0; i < EDID_TEXT_SIZE; i++)
		field->bytes[i] = i < len ? text[i] : i == len ? '\n' : ' ';
}

static void parse_vendor(const char *text, struct edid_field *field)
{
	unsigned int id = 0;
	size_t len;

	if (!text)
		return;
	for (len = 0; isascii(text[len]) && isalpha((unsigned char)text[len]); len++)
		id = id << 5 | (text[len] & 0x1f);
	if (len != 3 || text[len])
		usage_error("--vendor takes three letters, such as DEL, and not '%s'", text);
	*field = (struct edid_field){ 2, { id >> 8, id } };
}

/* Never octal, as batches are numbered 007, 008 and so on. What is no number is too large. */
static uint64_t number(const char *text)
{
	bool hex = !strncasecmp(text, "0x", 2);
	const char *digits = hex ? text + 2 : text;

	if (!*digits || digits[strspn(digits, hex ? "0123456789abcdefABCDEF" : "0123456789")])
		return UINT64_MAX;

	return strtoull(digits, NULL, hex ? 16 : 10);
}

static uint32_t parse_count(const char *option, const char *text, uint32_t most)
{
	if (!text)
		return 0;
	if (!number(text) || number(text) > most)
		usage_error("%s takes a number from 1 to %u, and not '%s'", option, most, text);

	return number(text);
}

static void parse_id(const char *option, const char *text, size_t size, struct edid_field *field)
{
	unsigned long long most = (1ULL << 8 * size) - 1;

	if (!text)
		return;
	if (number(text) > most)
		usage_error("%s takes a number from 0 to %llu, or 0x0 to 0x%llx, and not '%s'",
			    option, most, most, text);

	field->size = size;
	for (size_t i = 0; i < size; i++)
		field->bytes[i] = number(text) >> 8 * i;
}

static void parse_address(const char *text, struct edid_field *field)
{
	unsigned int address = 0;

	if (!text)
		return;
	for (size_t i = 0; i < 8; i += 2) {
		if (!isxdigit((unsigned char)text[i]) || text[i + 1] != (i < 6 ? '.' : '\0'))
			usage_error("--physical-address takes four hex digits as in %s, not '%s'",
				    "1.0.0.0", text);
		address = address << 4 | strtoul(text + i, NULL, 16);
	}
	/* It is the path of inputs from the TV, and a 0 ends it. */
	for (const char *p = strchr(text, '0'); p && *p; p++)
		if (!strchr("0.", *p))
			usage_error("--physical-address %s is not valid: only 0 may follow a 0",
				    text);
	*field = (struct edid_field){ 2, { address >> 8, address } };
}

/* A length in millimetres, as tenths. Moves @text past it; 0 if it is none, or out of range. */
static unsigned int take_length(const char **text)
{
	size_t len = strspn(*text, "0123456789.");
	char *end, *digits = allocated(strndup(*text, len));
	double mm = strtod(digits, &end);
	bool valid = !*end && mm >= MIN_SIZE_MM && mm <= MAX_SIZE_MM;

	free(digits);
	*text += len;

	return valid ? mm * 10 + 0.5 : 0;
}

static void parse_size(const char *text, struct edid_edits *edits)
{
	const char *rest = text;

	if (!text)
		return;
	edits->width = take_length(&rest);
	if (tolower((unsigned char)*rest) == 'x') {
		rest++;
		edits->height = take_length(&rest);
	}
	if (!edits->width || !edits->height || (*rest && strcasecmp(rest, "mm")))
		usage_error("--size takes millimetres from %d to %d, as in 154x86, and not '%s'",
			    MIN_SIZE_MM, MAX_SIZE_MM, text);
}

static void parse_date(const char *text, struct edid_edits *edits)
{
	bool has_week;

	if (!text)
		return;
	has_week = !fnmatch(YEAR "-[Ww][0-9]", text, 0) ||
		   !fnmatch(YEAR "-[Ww][0-9][0-9]", text, 0);
	if (!has_week && fnmatch(YEAR, text, 0))
		usage_error("--date takes a year, or a week as in 2026-W07, and not '%s'",
			    text);

	edits->year = strtoul(text, NULL, 10);
	edits->week = has_week ? strtoul(text + strlen("2026-W"), NULL, 10) : 0;
	if (edits->year < 1990 || edits->year > 2245)
		usage_error("--date takes a year from 1990 to 2245, and not %u", edits->year);
	if (has_week && (!edits->week || edits->week > 53))
		usage_error("--date takes a week from 1 to 53, and not %u", edits->week);
}

void take_edits(const struct cli_line *line, struct edid_edits *edits)
{
	static const char * const answers[] = { "yes", "no", NULL };
	const char *audio = cli_value(line, OPT_AUDIO);
	char digits[EDID_TEXT_SIZE];

	edits->any = line->given & OPT_EDITS;
	edits->blocks = parse_count("--blocks", cli_value(line, OPT_BLOCKS), MAX_BLOCKS);
	parse_text("--name", cli_value(line, OPT_NAME), &edits->name);
	parse_text("--serial", cli_value(line, OPT_SERIAL), &edits->serial);
	parse_vendor(cli_value(line, OPT_VENDOR), &edits->vendor);
	parse_id("--product", cli_value(line, OPT_PRODUCT), 2, &edits->product);
	parse_id("--serial-number", cli_value(line, OPT_SERIAL_NUMBER), 4, &edits->serial_number);
	parse_address(cli_value(line, OPT_PHYSICAL_ADDRESS), &edits->physical_address);
	parse_size(cli_value(line, OPT_SIZE), edits);
	parse_date(cli_value(line, OPT_DATE), edits);
	edits->rgb_only = line->given & OPT_RGB_ONLY;
	if (audio)
		edits->audio = AUDIO_STEREO + cli_choice(audio, answers, "yes or no");

	/* From 1, since a serial number of 0 stands for none. */
	edits->unit = parse_count("--unit", cli_value(line, OPT_UNIT), UINT32_MAX);
	snprintf(digits, sizeof(digits), "%u", edits->unit);
	parse_text("--unit", digits, &edits->unit_text);
}
