// SPDX-License-Identifier: GPL-2.0-only
/* The command line. Each command checks all of its input before it changes an output. */
#include <ctype.h>
#include <string.h>

#include "commands.h"

static void take_uri(struct request *request, const char *text)
{
	/* As from ip:$UNSET, for which libiio would pick any board on the network */
	if (!*text || !strcmp(text, "ip:") || (!strncmp(text, "ip::", 4) && text[4] != ':'))
		usage_error("--uri '%s' names no board; give one like ip:HOST", text);
	request->uri = text;
}

static void take_use(struct request *request, const char *text)
{
	if (strcmp(text, "codes") && strcmp(text, "volts"))
		usage_error("--use takes codes or volts, not '%s'", text);
	request->use = strcmp(text, "codes") ? USE_VOLTS : USE_CODES;
}

static void take_meter(struct request *request, const char *text)
{
	if (!text[strspn(text, " \t")])
		usage_error("--meter needs a command");
	request->meter = text;
}

static void take_normally(struct request *request, const char *text)
{
	static const char * const kinds[] = { "white", "black", NULL };

	request->kind = NORMALLY_WHITE + cli_choice(text, kinds, "white or black");
}

static const struct cli_option options[] = {
	{ OPT_DEVICE, "device", 'd', "DEVICE",
	  .help = "a name from 'list'; optional with one chip" },
	{ OPT_URI, "uri", 'u', "URI", "a remote board that runs iiod, like ip:HOST",
	  .take = take_uri },
	{ OPT_REFS, "refs", 0, "VHH,VHM,VLM,VLL", "the reference voltages, like 14.8,8,7,0.2",
	  .take = take_refs },
	{ OPT_JSON, "json", .help = "print JSON" },
	{ OPT_STORE, "store", .help = "store the curve too", .aliases = { "s" } },
	{ OPT_DRY_RUN, "dry-run", 'n', .help = "check and print, but change nothing" },
	{ OPT_USE, "use", 0, "codes|volts", "the column to use where a profile has both",
	  .take = take_use },
	{ OPT_OUTPUT, "output", 'o', "FILE", .help = "write here, not to standard output" },
	{ OPT_CENTRE, "centre", 0, "VOLTS", "the voltage between the two polarities",
	  take_centre, { "center", "c" } },
	{ OPT_LEVELS, "levels", 0, "A,B,C,D", "the grey levels that the four pairs of outputs set",
	  take_levels, { "l" } },
	{ OPT_GAMMA, "gamma", 0, "GAMMA", "the target; default 2.2", .take = take_gamma },
	{ OPT_BITS, "bits", 0, "BITS", "bits per colour of the panel; default 8",
	  take_bits, { "b" } },
	{ OPT_LADDER, "ladder", 0, "FILE|linear",
	  .help = "the source driver's resistors, as level,ohms;\n"
		  "fit then aims at all levels, not the taps" },
	{ OPT_BLACK, "black", 0, "VOLTS", "the voltage across a black pixel", .take = take_black },
	{ OPT_WHITE, "white", 0, "VOLTS", "the voltage across a white pixel", .take = take_white },
	{ OPT_NORMALLY, "normally", 0, "white|black", "what the panel shows with no voltage",
	  .take = take_normally },
	{ OPT_FROM, "from", 0, "FILE",
	  .help = "the profile that the ramp was measured at;\ndefault: the chip's codes" },
	{ OPT_METER, "meter", 0, "COMMAND",
	  "measure and set the outputs; COMMAND LEVEL must\nshow that grey and print its luminance",
	  .take = take_meter },
	{ OPT_SAVE_LADDER, "save-ladder", 0, "FILE", .help = "keep the ladder that --meter finds" },
	{ OPT_COLUMNS, "columns", 0, "volts=NAME,...",
	  "name a file's columns; also luminance, level,\nohms, channel and code",
	  .take = take_columns },
	{ OPT_PLOT, "plot", 0, "FILE", .help = "draw the response and its error as SVG" },
	{ }
};

#define OPT_GOAL	(OPT_LEVELS | OPT_GAMMA | OPT_BITS | OPT_LADDER | OPT_BLACK | OPT_WHITE | \
			 OPT_COLUMNS | OPT_OUTPUT | OPT_PLOT)
#define NOTHING		0, 0, "no arguments"
#define ONE_FILE	1, 1, "one file"

static const struct cli_command commands[] = {
	{ "list", NULL, "the DS3508s that have a driver", cmd_list, NOTHING, .options = OPT_JSON },
	{ "show", NULL, "each channel's code, volts and range", cmd_show, NOTHING, OPT_JSON,
	  .example = "--json" },
	{ "set", "CHANNEL VALUE...", "GM1 to GM8; a code (128, 0x80) or a voltage (11.5V)",
	  cmd_set, 1, 2 * CHANNELS, "channels and values, like GM3 128", OPT_DRY_RUN,
	  .example = "GM3 11.5V GM6 124" },
	{ "save", "FILE", "write the outputs to a CSV profile", cmd_save, ONE_FILE,
	  .example = "original.csv" },
	{ "load", "FILE", "check a profile, then set the outputs from it", cmd_load, ONE_FILE,
	  OPT_STORE | OPT_DRY_RUN | OPT_USE | OPT_COLUMNS, .example = "--store tuned.csv" },
	{ "store", NULL, "make the outputs the power-up values, in the EEPROM", cmd_store,
	  .takes = "no arguments; for a file, use load --store" },
	{ "verify", "FILE", "compare the outputs with a profile", cmd_verify, ONE_FILE,
	  OPT_USE | OPT_COLUMNS, .example = "tuned.csv" },
	{ "fit", "FILE", "compute a profile from a panel's volts,luminance CSV", cmd_fit, ONE_FILE,
	  OPT_GOAL | OPT_CENTRE, OPT_CENTRE | OPT_LEVELS,
	  "panel.csv --centre 7.5 --levels 0,48,224,255 -o fitted.csv" },
	{ "tune", "[FILE]", "compute a better profile from a grey ramp, or a meter", cmd_tune, 0, 1,
	  "one ramp, or --meter",
	  OPT_GOAL | OPT_NORMALLY | OPT_FROM | OPT_USE | OPT_METER | OPT_SAVE_LADDER, OPT_LEVELS,
	  "ramp.ti3 --from old.csv --levels 0,48,224,255 --normally white -o new.csv" },
	{ "plot", "[FILE]", "draw the outputs, or a profile, as SVG", cmd_plot, 0, 1,
	  "one profile at most; -o names the picture", OPT_OUTPUT | OPT_USE | OPT_COLUMNS,
	  .example = "-o curve.svg" },
	{ }
};

static void refuse(enum cli_mistake mistake, const char *word, const struct cli_command *command)
{
	switch (mistake) {
	case CLI_NO_COMMAND:
		usage_error("give a command, such as 'show'");
	case CLI_UNKNOWN_LETTER:
		if (isdigit((unsigned char)*word))
			usage_error("no code or voltage is negative; codes run from 0 to %d",
				    CODE_MAX);
		usage_error("there is no option '-%s'", word);
	case CLI_UNKNOWN_OPTION:
		usage_error("there is no option '%s'", word);
	case CLI_MISPLACED_OPTION:
		usage_error("--%s does not go with %s", word, command->name);
	case CLI_TOO_FEW:
	case CLI_TOO_MANY:
		usage_error("%s takes %s", command->name, command->takes);
	}
}

static const struct cli_tool tool = {
	.name = "ds3508ctl",
	.purpose = "Set the eight gamma voltages of a DS3508.",
	.notes = "A FILE of - is standard input or output. A replaced file is kept as FILE.~N~.\n"
		 "Only store and load --store write the EEPROM; do that only at 0 to 70 C.\n"
		 "Exit status: 0 success, 1 failure, 2 wrong usage. See ds3508ctl(1).",
	.commands = commands,
	.options = options,
	.common = OPT_DEVICE | OPT_URI | OPT_REFS,
	.refuse = refuse,
};

int main(int argc, char **argv)
{
	struct request request = { .goal = { .gamma = 2.2, .white_level = 255 } };
	int ret;

	request.line = cli_parse(&tool, argc, argv, &request);
	request.file = request.line.operands[0];
	request.output = cli_value(&request.line, OPT_OUTPUT) ?: "-";
	request.plot = cli_value(&request.line, OPT_PLOT);
	request.ladder_file = cli_value(&request.line, OPT_LADDER);
	request.new_ladder = cli_value(&request.line, OPT_SAVE_LADDER);
	request.from = cli_value(&request.line, OPT_FROM);
	if (given(&request, OPT_LEVELS))
		check_levels(&request);

	ret = request.line.command->run(&request);
	series_free(&request.ladder);
	free(request.profile_text);
	board_close(&request.board);
	return exit_status(ret);
}
