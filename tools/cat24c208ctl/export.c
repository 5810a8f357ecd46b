// SPDX-License-Identifier: GPL-2.0-only
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "export.h"
#include "file.h"

static void print_hex(FILE *out, const uint8_t *data, size_t size)
{
	for (size_t i = 0; i < size; i++)
		fprintf(out, "%02x%c", data[i], i % 16 == 15 || i == size - 1 ? '\n' : ' ');
}

static void print_c(FILE *out, const uint8_t *data, size_t size)
{
	fprintf(out, "const unsigned char edid[%zu] = {", size);
	for (size_t i = 0; i < size; i++)
		fprintf(out, "%s0x%02x,", i % 8 ? " " : "\n\t", data[i]);
	fputs("\n};\n", out);
}

int export_bytes(const char *path, enum format format, const uint8_t *data, size_t size)
{
	struct draft draft;

	if (format == FORMAT_DEFAULT)
		format = !strcmp(path, "-") && isatty(STDOUT_FILENO) ? FORMAT_HEX : FORMAT_BIN;
	if (format == FORMAT_BIN)
		return write_file(path, data, size);

	(format == FORMAT_HEX ? print_hex : print_c)(draft_begin(&draft), data, size);

	return draft_finish(&draft, path);
}
