// SPDX-License-Identifier: GPL-2.0-only
/* tools-lib OPERATION ARGUMENT: one call into tools/lib, for tools-lib.sh. */
#include <stdlib.h>
#include <string.h>

#include "file.h"
#include "message.h"
#include "text.h"

int main(int argc, char **argv)
{
	struct input input;
	char *text;
	int ret;

	if (argc != 3)
		usage_error("give an operation and its argument");

	if (!strcmp(argv[1], "json")) {
		json_string(stdout, argv[2]);
		return exit_status(0);
	}
	if (!strcmp(argv[1], "note")) {
		note("%s", argv[2]);
		return exit_status(0);
	}
	if (!strcmp(argv[1], "keep")) {
		struct draft draft;

		fputs("new\n", draft_begin(&draft));
		return exit_status(draft_finish_keeping_old(&draft, argv[2]));
	}

	if (read_file(strcmp(argv[1], "save") ? argv[2] : "-", &input))
		return exit_status(-1);
	text = decode_text(input.data, input.size);
	ret = write_file(strcmp(argv[1], "save") ? "-" : argv[2], text, strlen(text));
	free(text);
	free(input.data);

	return exit_status(ret);
}
