// SPDX-License-Identifier: GPL-2.0-only
#include <getopt.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cli.h"
#include "message.h"

#define HELP_COLUMN	26
/* getopt_long() gives this plus its index for an option in its long form. */
#define LONG_FORM	(UCHAR_MAX + 1)

/* Ends a line of help that has @width characters so far. */
static void explain(int width, const char *help)
{
	if (width > HELP_COLUMN - 2) {
		putchar('\n');
		width = 0;
	}
	for (size_t len; *help; help += len + !!help[len], width = 0) {
		len = strcspn(help, "\n");
		printf("%*s%.*s\n", HELP_COLUMN - width, "", (int)len, help);
	}
}

static void print_options(const struct cli_tool *tool, const char *title, unsigned int set)
{
	int width;

	if (set)
		printf("\n%s:\n", title);
	for (const struct cli_option *option = tool->options; option->name; option++) {
		if (!(option->bit & set))
			continue;
		width = option->letter ? printf("  -%c, ", option->letter) : printf("      ");
		width += printf("--%s", option->name);
		if (option->value)
			width += printf(" %s", option->value);
		explain(width, option->help);
	}
}

/* Returns their width. */
static int print_words(const char *first, const char *rest)
{
	return printf("%s%s%s", first, rest ? " " : "", rest ?: "");
}

static void print_help(const struct cli_tool *tool, const struct cli_command *command)
{
	if (command) {
		printf("Usage: %s [OPTION]... ", tool->name);
		print_words(command->name, command->operands);
		printf("\n  %s\n", command->help);
		print_options(tool, "Required", command->required);
		print_options(tool, "Options",
			      (command->options | tool->common) & ~command->required);
	} else {
		printf("Usage: %s [OPTION]... COMMAND\n%s\n\nCommands:\n", tool->name,
		       tool->purpose);
		for (const struct cli_command *each = tool->commands; each->name; each++)
			explain(printf("  ") + print_words(each->name, each->operands), each->help);
		print_options(tool, "Options", UINT_MAX);
	}
	explain(printf("  -h, --help"), "print this; with a command, only its options");
	explain(printf("  -V, --version"), "print the version");
	if (command) {
		printf("\nExample:\n  %s ", tool->name);
		print_words(command->name, command->example);
		putchar('\n');
	}
	printf("\n%s\n", tool->notes);
}

static const struct cli_command *find_command(const struct cli_tool *tool, const char *name)
{
	for (const struct cli_command *command = tool->commands; name && command->name; command++)
		if (!strcmp(name, command->name))
			return command;

	return NULL;
}

struct getopt_tables {
	char letters[2 * CLI_MAX_OPTIONS + sizeof(":hV")];
	struct option names[4 * CLI_MAX_OPTIONS + 5];
};

static void make_tables(const struct cli_option *options, struct getopt_tables *tables)
{
	char *letter = stpcpy(tables->letters, ":hV");
	struct option *name = tables->names;

	*name++ = (struct option){ "help", no_argument, NULL, 'h' };
	*name++ = (struct option){ "version", no_argument, NULL, 'V' };
	/* Abbreviations that --vendor must not make ambiguous */
	*name++ = (struct option){ "ve", no_argument, NULL, 'V' };
	*name++ = (struct option){ "v", no_argument, NULL, 'V' };
	for (const struct cli_option *option = options; option->name; option++) {
		struct option entry = { option->name, !!option->value, NULL,
					LONG_FORM + (option - options) };

		*name++ = entry;
		for (int i = 0; i < 3 && (entry.name = option->aliases[i]); i++)
			*name++ = entry;
		if (option->letter)
			letter += sprintf(letter, "%c%s", option->letter, option->value ? ":" : "");
	}
}

static const struct cli_option *find_option(const struct cli_option *option, int code)
{
	if (code >= LONG_FORM)
		return option + (code - LONG_FORM);
	while (option->letter != code)
		option++;

	return option;
}

static struct cli_line take_options(const struct cli_tool *tool, int argc, char **argv,
				    struct request *request)
{
	struct getopt_tables tables = { };
	const struct cli_option *option;
	struct cli_line line = { };
	int code;

	make_tables(tool->options, &tables);
	while ((code = getopt_long(argc, argv, tables.letters, tables.names, NULL)) != -1) {
		switch (code) {
		case 'h':
			/* The command may come later. */
			while (getopt_long(argc, argv, tables.letters, tables.names, NULL) != -1)
				;
			print_help(tool, find_command(tool, optind < argc ? argv[optind] : NULL));
			exit(exit_status(0));
		case 'V':
			printf("%s " VERSION "\n", tool->name);
			exit(exit_status(0));
		case ':':
			/* musl has stepped past the end of argv. */
			if (optopt < LONG_FORM)
				usage_error("-%c needs a value", optopt);
			usage_error("--%s needs a value", find_option(tool->options, optopt)->name);
		case '?':
			if (optopt && optopt < LONG_FORM && !strchr("hV", optopt))
				tool->refuse(CLI_UNKNOWN_LETTER, (char[]){ optopt, '\0' }, NULL);
			tool->refuse(CLI_UNKNOWN_OPTION, argv[optind - 1], NULL);
			break;
		default:
			option = find_option(tool->options, code);
			line.given |= option->bit;
			line.values[__builtin_ctz(option->bit)] = optarg;
			if (option->take)
				option->take(request, optarg);
		}
	}

	return line;
}

struct cli_line cli_parse(const struct cli_tool *tool, int argc, char **argv,
			  struct request *request)
{
	struct cli_line line = take_options(tool, argc, argv, request);
	const struct cli_command *command;

	if (optind >= argc)
		tool->refuse(CLI_NO_COMMAND, NULL, NULL);
	command = find_command(tool, argv[optind]);
	if (!command)
		usage_error("there is no command '%s'", argv[optind]);

	line.command = command;
	line.operands = argv + optind + 1;
	line.count = argc - optind - 1;
	if (line.count < command->min)
		tool->refuse(CLI_TOO_FEW, NULL, command);
	if (line.count > command->max)
		tool->refuse(CLI_TOO_MANY, line.operands[command->max], command);

	/* An option that would be ignored is an error: think of "lock --dry-run". */
	for (const struct cli_option *option = tool->options; option->name; option++) {
		if (option->bit & line.given & ~(command->options | tool->common))
			tool->refuse(CLI_MISPLACED_OPTION, option->name, command);
		if (option->bit & command->required & ~line.given)
			usage_error("%s needs --%s", command->name, option->name);
	}

	return line;
}

int cli_choice(const char *text, const char * const *names, const char *what)
{
	for (int i = 0; names[i]; i++)
		if (!strcasecmp(text, names[i]))
			return i;

	usage_error("'%s' is not %s", text, what);
}
