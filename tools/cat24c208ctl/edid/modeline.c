// SPDX-License-Identifier: GPL-2.0-only
#include <stdlib.h>
#include <string.h>

#include "edid/modeline.h"
#include "message.h"

#define BLANKS		" \t\r\n"
#define DIGITS		"0123456789"
#define NUMBERS		9
/* A modeline's numbers are far below this, and their differences fit any integer. */
#define TOO_LARGE	1e9

struct modeline {
	double numbers[NUMBERS];	/* the clock in MHz, then four places on each axis */
	int count;
	char hsync, vsync;		/* '+', '-' or 0 */
	bool interlaced;
};

/* Undo what a web page does to blanks, quotes and minus signs. */
static void make_ascii(char *text)
{
	static const char * const forms[] = {
		" \u00a0", "\"\u201c", "\"\u201d", "\"\u2033", "-\u2013", "-\u2212",
	};
	char *at;

	for (size_t i = 0; i < sizeof(forms) / sizeof(*forms); i++) {
		while ((at = strstr(text, forms[i] + 1))) {
			const char *rest = at + strlen(forms[i] + 1);

			*at = *forms[i];
			memmove(at + 1, rest, strlen(rest) + 1);
		}
	}
}

static void blank_comments(char *text)
{
	for (char *at = text; (at = strpbrk(at, "#("));) {
		size_t len = strcspn(at, *at == '#' ? "\r\n" : ")\r\n");
		/* cvt's comment, where the two lines were joined */
		const char *joined = *at == '#' ? strcasestr(at, "MHz Modeline") : NULL;

		if (joined && joined < at + len)
			len = joined - at + strlen("MHz");
		memset(at, ' ', len + (at[len] == ')'));
	}
}

static bool is_number(const char *word, size_t len)
{
	size_t whole = strspn(word, DIGITS);

	return whole && (whole == len || (strchr(".,", word[whole]) &&
					  whole + 1 + strspn(word + whole + 1, DIGITS) == len));
}

/* What comes before the numbers: a log's prefix or a command, the keyword, and the name. */
static char *skip_name(char *text)
{
	char *prefixed = strstr(text, ": Modeline") ?: strstr(text, "--newmode");

	text = prefixed ?: text;
	text += strspn(text, BLANKS ":");
	if (!strncasecmp(text, "Modeline", strlen("Modeline")) || *text == '-')
		text += strcspn(text, BLANKS "\"");

	text += strspn(text, BLANKS);
	if ((*text == '"' || *text == '\'') && strchr(text + 1, *text))
		text = strchr(text + 1, *text);

	return is_number(text, strcspn(text, BLANKS)) ? text : text + strcspn(text, BLANKS);
}

static int take_word(char *word, struct modeline *line)
{
	bool has_sign = *word == '+' || *word == '-';

	if (is_number(word, strlen(word))) {
		char *point = word + strspn(word, DIGITS);

		if (*point && line->count)
			return fail("--mode: '%s' is not a whole number of pixels or lines", word);
		if (*point)
			*point = '.';
		if (strtod(word, NULL) > TOO_LARGE)
			return fail("--mode: %s is far too large for a modeline", word);
		if (line->count < NUMBERS)
			line->numbers[line->count] = strtod(word, NULL);
		line->count++;
	} else if (has_sign && !strcasecmp(word + 1, "hsync") && !line->hsync) {
		line->hsync = *word;
	} else if (has_sign && !strcasecmp(word + 1, "vsync") && !line->vsync) {
		line->vsync = *word;
	} else if (!strcasecmp(word, "interlace")) {
		line->interlaced = true;
	} else if (line->count >= NUMBERS) {
		print_error("--mode: '%s' cannot follow the modeline's numbers", word);
		return hint("give each --mode one modeline; its flags are %s",
			    "+hsync or -hsync, +vsync or -vsync, and interlace");
	} else if (line->count) {
		return fail("--mode: '%s' is not a number", word);
	}

	return 0;
}

static int split(char *text, struct modeline *line)
{
	make_ascii(text);
	blank_comments(text);
	text = skip_name(text);
	for (char *word; (word = strsep(&text, BLANKS));)
		if (*word && take_word(word, line))
			return -1;
	if (line->count == NUMBERS)
		return 0;

	print_error("--mode takes a modeline, which has %d numbers, and this has %d", NUMBERS,
		    line->count);
	print_hint("they are the clock in MHz, then for each axis: %s",
		   "active, sync start, sync end and total");

	return hint("take them from the panel's datasheet; for a monitor, use %s",
		    "--mode \"$(cvt WIDTH HEIGHT RATE)\"");
}

static int take_clock(double mhz, unsigned int *clock)
{
	/* By way of tenths of a hertz, as the product may fall just short of a whole number. */
	unsigned long long hz = ((unsigned long long)(mhz * 1e7) + 5) / 10;
	unsigned long long steps = (hz + CLOCK_STEP_HZ / 2) / CLOCK_STEP_HZ;

	/* Readers take a descriptor with a slower clock for damage. */
	if (steps < 1000 || steps > UINT16_MAX)
		return fail("--mode: the clock is %.10g MHz, and an EDID holds 10 to 655.35 MHz",
			    mhz);
	if (hz % CLOCK_STEP_HZ)
		note("rounded the clock from %.10g to %.2f MHz, as an EDID counts in 10 kHz", mhz,
		     steps / 100.0);
	*clock = steps;

	return 0;
}

/* @place has the four numbers of one axis. */
static int take_axis(const double *place, bool vertical, int fields, struct axis *axis)
{
	const char *name = vertical ? "vertical" : "horizontal";
	long most = vertical ? 63 : 1023;
	long active = place[0], start = place[1], end = place[2], total = place[3];
	/* Linux ignores a smaller picture, and edid-decode refuses a porch of 0. */
	const struct {
		const char *name;
		long value, least, most;
	} parts[] = {
		{ "active size", active, 64, 4095 },
		{ "front porch (sync start - active)", start - active, 1, most },
		{ "sync width (sync end - sync start)", end - start, 1, most },
		{ "back porch (total - sync end)", total - end, 1, 4095 },
		{ "blanking (total - active)", total - active, 1, 4095 },
	};

	for (size_t i = 0; i < sizeof(parts) / sizeof(*parts); i++)
		if (parts[i].value < parts[i].least * fields ||
		    parts[i].value > parts[i].most * fields)
			return fail("--mode: the %s %s is %ld, and an EDID holds %ld to %ld",
				    name, parts[i].name, parts[i].value, parts[i].least * fields,
				    parts[i].most * fields);

	axis->active = active / fields;
	axis->front_porch = (start - active) / fields;
	axis->sync = (end - start) / fields;
	axis->blanking = (total - active) / fields;

	return 0;
}

/* An EDID counts one field's lines, and Linux doubles them only for television's sizes. */
static int check_interlace(const double *numbers)
{
	long width = numbers[1], height = numbers[5], start = numbers[6], end = numbers[7];
	bool standard = (width == 720 || width == 1440 || width == 2880) &&
			(height == 480 || height == 576);

	if (!standard && (width != 1920 || height != 1080))
		return fail("--mode: Linux reads an interlaced timing only if it is 1920x1080, %s",
			    "or 720, 1440 or 2880 wide and 480 or 576 high");
	if (start % 2 || end % 2 || !((long)numbers[8] % 2))
		return fail("--mode: in an interlaced timing, %s",
			    "the vertical sync start and end must be even, and the total odd");

	return 0;
}

int parse_modeline(const char *text, struct timing *timing)
{
	char *copy = allocated(strdup(text));
	struct modeline line = { };
	int ret = split(copy, &line);

	free(copy);
	if (ret || (line.interlaced && check_interlace(line.numbers)) ||
	    take_axis(line.numbers + 1, false, 1, &timing->h) ||
	    take_axis(line.numbers + 5, true, 1 + line.interlaced, &timing->v) ||
	    take_clock(line.numbers[0], &timing->clock))
		return -1;

	timing->interlaced = line.interlaced;
	timing->h.positive = line.hsync == '+';
	timing->v.positive = line.vsync == '+';
	if (!line.hsync || !line.vsync)
		note("the modeline leaves a sync polarity open; taking %chsync %cvsync",
		     line.hsync ?: '-', line.vsync ?: '-');

	return 0;
}
