// SPDX-License-Identifier: GPL-2.0-only
#include <math.h>
#include <string.h>

#include "commands.h"
#include "file.h"
#include "text.h"

#define BAR_WIDTH	32

static void print_json_names(const struct chip *chip)
{
	fputs("\"device\": ", stdout);
	json_string(stdout, chip->id);
	fputs(", \"i2c\": ", stdout);
	json_string(stdout, *chip->i2c ? chip->i2c : NULL);
	fputs(", \"label\": ", stdout);
	json_string(stdout, chip->label);
}

static void print_names(const struct chip *chip)
{
	char *id = printable(chip->id), *label = printable(chip->label ?: "-");

	printf("%-13s %-8s %s\n", id, *chip->i2c ? chip->i2c : "-", label);
	free(label);
	free(id);
}

static void show_list(const struct board *board, bool json)
{
	struct chip chip;

	if (json)
		putchar('[');
	for (int i = 0; board_chip(board, i, &chip); i++) {
		if (json) {
			fputs(i ? ",\n {" : "{", stdout);
			print_json_names(&chip);
			putchar('}');
			continue;
		}
		if (!i)
			printf("%-13s %-8s %s\n", "device", "i2c", "label");
		print_names(&chip);
	}
	if (json)
		puts("]");
}

void show_curve(const struct curve *curve, const struct refs *refs, unsigned int channels)
{
	printf("%-7s %4s %8s  %-16s  %s\n", "channel", "code", "volts", "range", "place in range");
	for (int i = 0; i < CHANNELS; i++) {
		const struct range *range = channel_range(refs, i);
		int code = curve->code[i], filled = lround(code_height(refs, i, code) * BAR_WIDTH);

		if (!(channels & 1U << i))
			continue;
		printf("GM%-5d %4d ", i + 1, code);
		if (range->known)
			printf("%8.3f  %6.3f to %6.3f", code_to_volts(range, code),
			       range_min(range), range_max(range));
		else
			printf("%8s  %-16s", "-", i < HALF_CHANNELS ? "VHM to VHH" : "VLL to VLM");
		fputs("  [", stdout);
		for (int n = 0; n < BAR_WIDTH; n++)
			putchar(n < filled ? '#' : '.');
		puts("]");
	}
}

static void print_json_volts(const char *key, const struct range *range, double volts)
{
	if (range->known)
		printf(", \"%s\": %.6f", key, volts);
	else
		printf(", \"%s\": null", key);
}

static void show_json(const struct chip *chip, const struct curve *curve, const struct refs *refs)
{
	putchar('{');
	print_json_names(chip);
	printf(", \"monotonic\": %s, \"channels\": [\n",
	       curve_first_rise(curve, refs) < 0 ? "true" : "false");
	for (int i = 0; i < CHANNELS; i++) {
		const struct range *range = channel_range(refs, i);

		printf(" {\"name\": \"GM%d\", \"code\": %d", i + 1, curve->code[i]);
		print_json_volts("volts", range, code_to_volts(range, curve->code[i]));
		print_json_volts("min_volts", range, range_min(range));
		print_json_volts("max_volts", range, range_max(range));
		puts(i < CHANNELS - 1 ? "}," : "}");
	}
	puts("]}");
}

int cmd_list(struct request *request)
{
	if (board_open(&request->board, request->uri))
		return -1;
	show_list(&request->board, given(request, OPT_JSON));
	if (!board_count(&request->board))
		note("%s", board_why_no_chip(&request->board));
	return 0;
}

int cmd_show(struct request *request)
{
	struct curve curve;

	if (read_outputs(request, &curve))
		return -1;
	if (given(request, OPT_JSON)) {
		show_json(&request->chip, &curve, &request->refs);
		return 0;
	}
	show_curve(&curve, &request->refs, ALL_CHANNELS);
	if (!refs_known(&request->refs))
		note("for volts, " REFS_HINT);
	return 0;
}

int cmd_save(struct request *request)
{
	struct curve curve;
	struct draft draft;

	if (read_outputs(request, &curve))
		return -1;
	profile_write(draft_begin(&draft), &curve, &request->refs);
	return draft_finish_keeping_old(&draft, request->file);
}

int cmd_verify(struct request *request)
{
	struct curve wanted, found;

	check_columns(request, PROFILE_QUANTITIES);
	if (open_chip(request) || read_profile(request, request->file, &wanted) ||
	    chip_read(&request->chip, &found))
		return -1;
	for (int i = 0; i < CHANNELS; i++)
		if (found.code[i] != wanted.code[i])
			printf("GM%d is %d, but the profile has %d\n", i + 1, found.code[i],
			       wanted.code[i]);
	fflush(stdout);
	if (!same_curve(&found, &wanted))
		return fail("the outputs differ from the profile");
	note("all eight outputs match the profile");
	return 0;
}

int cmd_plot(struct request *request)
{
	struct curve curve;
	struct draft draft;
	const char *title;

	protect_files(request);
	check_columns(request, request->file ? PROFILE_QUANTITIES : 0);
	if (request->file) {
		if (find_refs(request) || read_profile(request, request->file, &curve))
			return -1;
		title = strcmp(request->file, "-") ? request->file : "standard input";
	} else {
		if (read_outputs(request, &curve))
			return -1;
		title = request->chip.label ?: request->chip.id;
	}
	warn_unless_monotonic(&curve, &request->refs);
	plot_curve(draft_begin(&draft), title, &curve, &request->refs);
	return draft_finish_keeping_old(&draft, request->output);
}
