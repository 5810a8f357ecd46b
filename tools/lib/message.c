// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "message.h"
#include "text.h"

void print_message(const char *kind, const char *format, ...)
{
	char *text, *safe;
	va_list args;

	va_start(args, format);
	if (vasprintf(&text, format, args) < 0)
		text = NULL;
	va_end(args);
	safe = printable(allocated(text));
	/* Keep the order when both streams go to one place. */
	fflush(stdout);
	fprintf(stderr, "%s: %s%s\n", program_invocation_short_name, kind, safe);
	free(safe);
	free(text);
}

void exit_with_usage(void)
{
	print_hint("try '%s --help'", program_invocation_short_name);
	exit(EXIT_USAGE);
}

int exit_status(int result)
{
	if (fflush(stdout))
		result = fail("cannot write to standard output: %s", strerror(errno));
	else if (ferror(stdout))
		result = fail("some of standard output was lost; check where it goes");

	return result ? EXIT_FAILURE : EXIT_SUCCESS;
}
