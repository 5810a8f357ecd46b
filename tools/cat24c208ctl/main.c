// SPDX-License-Identifier: GPL-2.0-only
/* The command line. */
#include <ctype.h>
#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "commands.h"
#include "message.h"

static const char * const help[] = {
	"Usage: cat24c208ctl [-d DEVICE] COMMAND [OPTION]...",
	"Read and change the EDIDs in a CAT24C208.",
	"",
	"Commands:",
	"  list              the devices, without touching the bus",
	"  status            the configuration, and what each bank holds",
	"  read [FILE]       copy a bank's EDID to FILE or standard output",
	"  write FILE        put an EDID in a bank, and blank the rest of it",
	"  update FILE       write the inactive bank, then switch: safe if power is cut",
	"  verify FILE       compare a bank with an EDID",
	"  select MODE       what the source sees: lower, upper, pin or single",
	"  lock, unlock      forbid or allow writes from the DDC port",
	"  backup FILE       save the memory and the configuration",
	"  restore FILE      put a backup back",
	"  convert FILE      the EDID in FILE, to standard output; needs no device",
	"",
	"An EDID may be binary, or a dump in a log, source file or export. '-' is",
	"standard input or output.",
	"",
	"Options:",
	"  -d, --device DEV  a name from 'list', a label or a bus; optional with one chip",
	"  -b, --bank BANK   lower or upper, for read, write and verify;",
	"                    default: the one that the source sees",
	"  -n, --dry-run     for write, update and restore: say what would change",
	"      --no-save     for those three: do not save the old contents first",
	"      --index N     which of several EDIDs in FILE, from 1",
	"      --fix-checksum  correct the EDID's checksums",
	"      --force       take the bytes as they are, even if they are no sound EDID",
	"      --format FMT  bin, hex or c, for read and convert;",
	"                    default: bin, but hex on a terminal",
	"      --raw         for read: the whole bank",
	"      --json        for list and status",
	"  -h, --help        show this",
	"  -V, --version     show the version",
	"",
	"Exit status: 0 success, 1 failure or mismatch, 2 wrong usage.",
	NULL
};

/* The letters stand for the options in commands[]; only SHORT_OPTIONS can be typed. */
#define SHORT_OPTIONS	":b:d:hnV"
static const struct option options[] = {
	{ "bank", required_argument, NULL, 'b' },
	{ "device", required_argument, NULL, 'd' },
	{ "dry-run", no_argument, NULL, 'n' },
	{ "fix-checksum", no_argument, NULL, 'c' },
	{ "force", no_argument, NULL, 'f' },
	{ "format", required_argument, NULL, 'o' },
	{ "help", no_argument, NULL, 'h' },
	{ "index", required_argument, NULL, 'i' },
	{ "json", no_argument, NULL, 'j' },
	{ "no-save", no_argument, NULL, 's' },
	{ "raw", no_argument, NULL, 'r' },
	{ "version", no_argument, NULL, 'V' },
	{ }
};

enum operand {
	NO_OPERAND,
	OPTIONAL_FILE,
	FILE_OPERAND,
	MODE_OPERAND,
};

static const struct command {
	const char *name;
	int (*run)(const struct request *request);
	enum operand operand;
	const char *options;	/* besides -d */
} commands[] = {
	{ "list", cmd_list, NO_OPERAND, "j" },
	{ "status", cmd_status, NO_OPERAND, "j" },
	{ "read", cmd_read, OPTIONAL_FILE, "bor" },
	{ "write", cmd_write, FILE_OPERAND, "bcfins" },
	{ "update", cmd_update, FILE_OPERAND, "cfins" },
	{ "verify", cmd_verify, FILE_OPERAND, "bcfi" },
	{ "select", cmd_select, MODE_OPERAND, "" },
	{ "lock", cmd_lock, NO_OPERAND, "" },
	{ "unlock", cmd_unlock, NO_OPERAND, "" },
	{ "backup", cmd_backup, FILE_OPERAND, "" },
	{ "restore", cmd_restore, FILE_OPERAND, "ns" },
	{ "convert", cmd_convert, FILE_OPERAND, "cfio" },
	{ }
};

static int parse_choice(const char *text, const char * const *names, const char *choices)
{
	for (int i = 0; names[i]; i++)
		if (!strcasecmp(text, names[i]))
			return i;

	usage_error("'%s' is not %s", text, choices);
}

static size_t parse_index(const char *text)
{
	char *end;
	size_t index = strtoul(text, &end, 10);

	if (!isdigit((unsigned char)*text) || *end || !index)
		usage_error("--index takes a number from 1 up, not '%s'", text);

	return index;
}

static void take_option(int option, struct request *request)
{
	static const char * const banks[] = { "lower", "upper", NULL };
	static const char * const formats[] = { "bin", "hex", "c", NULL };

	switch (option) {
	case 'b':
		request->bank = parse_choice(optarg, banks, "a bank: give lower or upper");
		break;
	case 'c':
		request->load.fix_checksum = true;
		break;
	case 'd':
		/* An unset variable in a script must not pick a device. */
		if (!*optarg)
			usage_error("-d needs a device's name");
		request->device = optarg;
		break;
	case 'f':
		request->load.force = true;
		break;
	case 'i':
		request->load.index = parse_index(optarg);
		break;
	case 'j':
		request->json = true;
		break;
	case 'n':
		request->dry_run = true;
		break;
	case 'o':
		request->format = parse_choice(optarg, formats, "a format: give bin, hex or c");
		break;
	case 'r':
		request->raw = true;
		break;
	case 's':
		request->no_save = true;
		break;
	case 'h':
		for (const char * const *line = help; *line; line++)
			puts(*line);
		exit(exit_status(0));
	case 'V':
		puts("cat24c208ctl " VERSION);
		exit(exit_status(0));
	}
}

/* An option that would be ignored is an error: think of "lock --dry-run". */
static const struct command *find_command(const char *name, const bool *given)
{
	const struct command *command = commands;

	if (!name)
		usage_error("give a command");
	while (command->name && strcmp(name, command->name))
		command++;
	if (!command->name)
		usage_error("there is no command '%s'", name);

	for (const struct option *option = options; option->name; option++)
		if (given[option->val] && option->val != 'd' &&
		    !strchr(command->options, option->val))
			usage_error("--%s does not go with '%s'", option->name, name);

	return command;
}

static void take_operands(const struct command *command, char **words, struct request *request)
{
	const char *modes = "a mode: give lower, upper, pin or single";

	if (!*words && command->operand == FILE_OPERAND)
		usage_error("'%s' needs a file, or '-'", command->name);
	if (!*words && command->operand == MODE_OPERAND)
		usage_error("'%s' needs %s", command->name, modes);

	if (command->operand == MODE_OPERAND)
		request->mode = parse_choice(*words++, mode_names, modes);
	else if (*words && command->operand != NO_OPERAND)
		request->file = *words++;
	if (*words)
		usage_error("'%s' is one argument too many for '%s'", *words, command->name);
}

int main(int argc, char **argv)
{
	struct request request = { .bank = BANK_UNKNOWN, .format = FORMAT_DEFAULT };
	const struct command *command;
	bool given[UCHAR_MAX + 1] = { };
	int option;

	while ((option = getopt_long(argc, argv, SHORT_OPTIONS, options, NULL)) != -1) {
		if (option == ':')
			usage_error("%s needs a value", argv[optind - 1]);
		if (option == '?' && optopt && strncmp(argv[optind - 1], "--", 2))
			usage_error("there is no option -%c", optopt);
		if (option == '?')
			usage_error("'%s' is no option", argv[optind - 1]);
		given[option] = true;
		take_option(option, &request);
	}

	command = find_command(argv[optind], given);
	take_operands(command, argv + optind + 1, &request);

	return exit_status(command->run(&request));
}
