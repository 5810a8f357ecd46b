/* SPDX-License-Identifier: GPL-2.0-only */
/* The command line: a tool declares its commands and options once, for parsing and for help. */
#ifndef CLI_H
#define CLI_H

#define CLI_MAX_OPTIONS	32

/* Each tool defines its own; the frame only passes it on. */
struct request;

/* NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): ordered for the tables */
struct cli_option {
	unsigned int bit;	/* stands for it in the sets below */
	const char *name;
	char letter;		/* or 0 */
	const char *value;	/* "FILE", or NULL if it takes none */
	const char *help;	/* a newline continues it */
	/* Calls usage_error() for a bad @text. Without it, see ->given and cli_value(). */
	void (*take)(struct request *request, const char *text);
	/* Unlisted spellings, and abbreviations that a newer option would make ambiguous. */
	const char *aliases[3];
};

struct cli_command {
	const char *name;
	const char *operands;	/* "[FILE]", or NULL */
	const char *help;
	/* Returns 0, or says why not and returns -1. */
	int (*run)(struct request *request);
	int min, max;		/* operands */
	const char *takes;	/* the operands in words, for refuse() */
	unsigned int options;
	unsigned int required;	/* some of those */
	const char *example;	/* what follows the command's name, or NULL */
};

/* Each comes with the word at fault, if there is one; the last three, with the command. */
enum cli_mistake {
	CLI_NO_COMMAND,
	CLI_UNKNOWN_LETTER,	/* "x" */
	CLI_UNKNOWN_OPTION,	/* "--fast" */
	CLI_MISPLACED_OPTION,	/* "json" */
	CLI_TOO_FEW,
	CLI_TOO_MANY,
};

struct cli_tool {
	const char *name;
	const char *purpose;
	const char *notes;			/* lines for the end of each help */
	const struct cli_command *commands;	/* both end with an empty one */
	const struct cli_option *options;	/* without --help and --version */
	unsigned int common;			/* the options of every command */
	/* Calls usage_error(). Scripts may know a tool's words, so each keeps its own. */
	void (*refuse)(enum cli_mistake mistake, const char *word,
		       const struct cli_command *command);
};

struct cli_line {
	const struct cli_command *command;
	char **operands;	/* ends with NULL */
	int count;
	unsigned int given;	/* options */
	const char *values[CLI_MAX_OPTIONS];
};

/* The last value that the option with this @bit was given, or NULL. */
static inline const char *cli_value(const struct cli_line *line, unsigned int bit)
{
	return line->values[__builtin_ctz(bit)];
}

/* Wrong usage, --help and --version end the program. */
struct cli_line cli_parse(const struct cli_tool *tool, int argc, char **argv,
			  struct request *request);

/* The index of @text among @names, in any case; or else "'@text' is not @what" and exit. */
int cli_choice(const char *text, const char * const *names, const char *what);

#endif
