/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Messages, on standard error, and the exit status: 0 success, 1 failure, 2 wrong usage.
 * A message is one line, given without its newline. It goes through printable(), so users'
 * text is safe in it.
 */
#ifndef MESSAGE_H
#define MESSAGE_H

#include "alloc.h"

#define EXIT_USAGE	2

/* "TOOL: " @kind, and the text */
__attribute__((format(printf, 2, 3))) void print_message(const char *kind, const char *format, ...);

#define note(...)		print_message("", __VA_ARGS__)
#define warn(...)		print_message("warning: ", __VA_ARGS__)
#define print_error(...)	print_message("error: ", __VA_ARGS__)
/* What to do, where that does not fit in the error before it. */
#define print_hint(...)		print_message("hint: ", __VA_ARGS__)

/* For "return fail(...)". Macros, so that compilers and analysers see the -1. */
#define fail(...)	(print_error(__VA_ARGS__), -1)
#define hint(...)	(print_hint(__VA_ARGS__), -1)

/* An error and a pointer to --help, then exit with status 2. */
#define usage_error(...)	(print_error(__VA_ARGS__), exit_with_usage())
_Noreturn void exit_with_usage(void);

/* For main(): 1 if @result is not 0 or standard output could not be written, else 0. */
int exit_status(int result);

#endif
