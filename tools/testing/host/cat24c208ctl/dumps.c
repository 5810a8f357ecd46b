// SPDX-License-Identifier: GPL-2.0-only
#include <stdlib.h>
#include <string.h>

#include "chip/geometry.h"
#include "dumps.h"
#include "file.h"
#include "input/scan.h"
#include "message.h"

#define ONE_OF(...)	one_of((const char *[]){ __VA_ARGS__ }, \
			       COUNT(((const char *[]){ __VA_ARGS__ })))

struct style {
	const char *prefix;
	const char *offset;
	const char *marker;
	const char *byte;
	const char *separator;
	const char *newline;
	size_t group;
	size_t width;
	bool swapped;
	bool column;
};

size_t below(size_t limit)
{
	return random() % limit;
}

static const char *one_of(const char * const *choices, size_t count)
{
	return choices[below(count)];
}

void sum_up(uint8_t *block)
{
	block[127] = 0;
	for (int i = 0; i < 127; i++)
		block[127] -= block[i];
}

/* Some are full of bytes whose characters look like hex, comments or more columns. */
size_t random_edid(uint8_t *edid)
{
	static const char awkward[] = "0123456789abcdefx   ,:|*/#<>";
	size_t blocks = 1 + below(4);
	bool is_awkward = below(2);

	for (size_t i = 0; i < 128 * blocks; i++)
		edid[i] = is_awkward ? (size_t)awkward[below(sizeof(awkward))] : below(256);
	memcpy(edid, (uint8_t[]){ 0, 255, 255, 255, 255, 255, 255, 0 }, 8);
	edid[18] = 1;
	edid[126] = blocks - 1;
	if (blocks > 1)
		edid[128] = 0x70;

	for (size_t at = 0; at < 128 * blocks; at += 128)
		sum_up(edid + at);

	return 128 * blocks;
}

size_t lifelike_edid(uint8_t *edid)
{
	static const uint8_t timing[18] = {
		0x02, 0x3a, 0x80, 0x18, 0x71, 0x38, 0x2d, 0x40, 0x58,
		0x2c, 0x45, 0x00, 0x13, 0x2b, 0x21, 0x00, 0x00, 0x1e,
	};
	static const uint8_t tags[] = { 0x10, 0xfc, 0xfd, 0xfe, 0xff };
	size_t size = random_edid(edid);

	edid[8] &= 0x7f;
	/* With revision 1, the version reads the same in both byte orders. */
	edid[19] = below(5);
	for (uint8_t *descriptor = edid + 54; descriptor < edid + 126; descriptor += 18)
		if (descriptor == edid + 54 || !below(4))
			memcpy(descriptor, timing, 18);
		else
			memcpy(descriptor, (uint8_t[]){ 0, 0, 0, tags[below(COUNT(tags))], 0 }, 5);
	for (size_t at = 0; at < size; at += 128) {
		if (at)
			edid[at] = 0x70;
		if (at && below(2))
			memset(edid + at + 30, 0, 97);
		sum_up(edid + at);
	}

	return size;
}

static struct style random_style(void)
{
	struct style style = {
		.prefix = ONE_OF("", "", "\t", "> ", ">> > ", "# ", "// ", "(--) GPU-0: ",
				 "Dec 20 12:00:01 cafe kernel: [ 10.50] "),
		.offset = ONE_OF("", "", "%04zx: ", "%08zX  ", "%07zo ", "%zu | ", "0x%03zx: "),
		.marker = ONE_OF("", "", "0x"),
		.byte = ONE_OF("%02x", "%02X"),
		.separator = ONE_OF(" ", " ", ",", ", ", "\t", ";", "-", "  "),
		.newline = ONE_OF("\n", "\r\n", "\r", "\t\n", "\n\n"),
		.group = 1 << below(3),
		.column = below(2),
	};

	style.width = style.group * (1 + below(40));
	style.swapped = style.group > 1 && below(2);

	return style;
}

static void print_row(FILE *out, const struct style *style, const uint8_t *edid, size_t at,
		      size_t count)
{
	size_t chars = strlen(style->marker) + 2 * style->group + strlen(style->separator);

	fputs(style->prefix, out);
	fprintf(out, style->offset, at);
	for (size_t i = 0; i < count; i++) {
		if (!(i % style->group))
			fprintf(out, "%s%s", i ? style->separator : "", style->marker);
		fprintf(out, style->byte, edid[at + (style->swapped ? i ^ (style->group - 1) : i)]);
	}
	if (style->column) {
		fprintf(out, "%*s  ", (int)((style->width - count) / style->group * chars), "");
		for (size_t i = at; i < at + count; i++)
			fputc(edid[i] >= ' ' && edid[i] <= '~' ? edid[i] : '.', out);
	}
	fputs(style->newline, out);
}

static size_t row_size(size_t at, size_t width, size_t size)
{
	return size - at < width ? size - at : width;
}

static void print_hex_rows(FILE *out, const uint8_t *edid, size_t size, size_t lost)
{
	struct style style = random_style();

	fputs(ONE_OF("", "EDID of 256 bytes:\n", "00 01 02 03\n----\n", "a bad face\n\n"), out);
	for (size_t at = 0; at < size; at += style.width)
		if (lost - at >= style.width)
			print_row(out, &style, edid, at, row_size(at, style.width, size));
	/* Hex after the dump could make up for the lost row, and pass the checksum by chance. */
	if (lost == SIZE_MAX)
		fputs(ONE_OF("", "};\n", "\t\nEd\n", "be good\n", "\t\n2024-01-02\n",
			     "--\n12 ab\n"), out);
}

/* As printf() would, if it had binary digits: "%8b" stands for those of one byte. */
static void print_number(FILE *out, const char *format, unsigned int value)
{
	const char *bits = strstr(format, "%8b");

	if (!bits) {
		fprintf(out, format, value);
		return;
	}
	fprintf(out, "%.*s", (int)(bits - format), format);
	for (int bit = value > 0xff ? 8 : 7; bit >= 0; bit--)
		fputc('0' + (value >> bit & 1), out);
	fputs(bits + 3, out);
}

static void print_list(FILE *out, const uint8_t *edid, size_t size, size_t lost)
{
	const char *format = ONE_OF("%02x", "%u", "%3u", "%03u", "%03o", "%8b", "0b%8b", "\"%8b\"",
				    "x\"%02X\"", "8'h%x", "8'd%u", "$%02X", "0%02Xh", "16#%X#",
				    "(byte)0x%02x", "&H%X", NULL);
	const char *separator = ONE_OF(" ", ", ", ",");
	const char *comment = ONE_OF("", "", "// at %zu\n", "\n/* %zu,\n * 0x80 */\n", "-- %zu\n",
				     "\n# 12 ab %zu\n");
	const char *prefix = ONE_OF("", "\t", "> ", "[ 1.5] drm: ", ".byte ");
	bool labelled = !below(3), ragged = below(2);
	size_t width = 1 + below(20);

	for (size_t at = 0; at < size; at += width) {
		width = ragged ? 1 + below(20) : width;
		if (lost - at < width)
			continue;
		fprintf(out, comment, at);
		fputs(prefix, out);
		if (labelled)
			fputs(ONE_OF("header: ", "serial number: ", "descriptor 1:   "), out);
		for (size_t i = 0; i < row_size(at, width, size); i++) {
			fputs(i ? separator : "", out);
			print_number(out, format ?: ONE_OF("%u", "0x%02x", "%#o"), edid[at + i]);
		}
		fprintf(out, "%s\n", separator);
	}
}

static void print_strings(FILE *out, const uint8_t *edid, size_t size, size_t lost)
{
	const char *open = ONE_OF("b'", "\""), *quote = open + strlen(open) - 1;
	const char *joint = ONE_OF("\n    ", " + ", " +\n", "  # it's 12\n", " \\\n", "\ne += ");
	const char *escape = ONE_OF("\\x%02x", "\\%03o", "\\u%04x");
	size_t width = 1 + below(200);

	fputs("e = ", out);
	for (size_t at = 0; at < size; at += width) {
		if (lost - at < width)
			continue;
		fprintf(out, "%s%s", at ? joint : "", open);
		for (const uint8_t *p = edid + at; p < edid + at + row_size(at, width, size); p++)
			if (*p == (uint8_t)*quote || *p == '\\' || *p == '\n')
				fprintf(out, "\\%c", *p == '\n' ? 'n' : *p);
			else
				fprintf(out, *p >= ' ' && *p <= '~' ? "%c" : escape, *p);
		fputs(quote, out);
	}
	fputs("\nprint('done')\n", out);
}

/* The numbers below @count: upwards, downwards, or shuffled. */
static void random_order(size_t *order, size_t count)
{
	size_t kind = below(3);

	for (size_t i = 0; i < count; i++) {
		size_t other = kind == 2 ? below(i + 1) : i;

		order[i] = other < i ? order[other] : 0;
		order[other] = kind == 1 ? count - 1 - i : i;
	}
}

static void print_table(FILE *out, const uint8_t *edid, size_t size, size_t lost)
{
	static const char * const mif[][2] = {
		{ "HEX", "%X" }, { "UNS", "%u" }, { "DEC", "%u" }, { "OCT", "%o" },
		{ "BIN", "%8b" },
	};
	static const char * const entries[][2] = {
		{ "9'h%03x: data = ", "8'h%02X;\n" }, { "%u : q <= ", "8'b%8b; // 1: 2;\n" },
		{ "when %u => d <= ", "x\"%02x\";\n" }, { "%u => ", "\"%8b\", " },
		{ "rom[0x%x] = ", "%u;\n" }, { "\"%u\":", "%u," }, { "@%x\n", "%02x\n" },
	};
	const char * const *entry = entries[below(COUNT(entries))];
	const char * const *address = mif[below(COUNT(mif))];
	const char * const *data = mif[below(COUNT(mif))];
	size_t order[BANK_BYTES];
	bool is_mif = below(2);

	if (is_mif)
		fprintf(out, "WIDTH=8;\nDATA_RADIX=%s;\nADDRESS_RADIX = %s;\nCONTENT\nBEGIN\n",
			data[0], address[0]);
	random_order(order, size);
	for (size_t i = 0; i < size; i++) {
		if (order[i] == lost)
			continue;
		print_number(out, is_mif ? address[1] : entry[0], order[i]);
		fputs(is_mif ? " : " : "", out);
		print_number(out, is_mif ? data[1] : entry[1], edid[order[i]]);
		fputs(is_mif ? ";\n" : "", out);
	}
	fputs("END;\n", out);
}

/* Intel HEX, or S-records with addresses of 2 to 4 bytes. */
static void print_records(FILE *out, const uint8_t *edid, size_t size, size_t lost)
{
	size_t type = below(4), width = 1 + below(64), base = below(0x8000), order[BANK_BYTES];
	size_t rows = (size + width - 1) / width;

	random_order(order, rows);
	for (size_t i = 0; i < rows; i++) {
		size_t at = order[i] * width, count = row_size(at, width, size);
		size_t address = base + at, length = type ? count + type + 2 : count;
		uint8_t sum = length + (address >> 8) + address + !!type;

		if (lost - at < width)
			continue;
		if (type)
			fprintf(out, "S%zu%02zX%0*zX", type, length, 2 * (int)type + 2, address);
		else
			fprintf(out, ":%02zX%04zX00", length, address);
		for (; count--; sum += edid[at++])
			fprintf(out, "%02X", edid[at]);
		fprintf(out, "%02X\n", (uint8_t)-sum);
	}
}

void print_with(FILE *out, const char *command, const uint8_t *data, size_t size)
{
	char line[80], text[4096];
	FILE *pipe;

	snprintf(line, sizeof(line), "<listed %s", command);
	if (write_file("listed", data, size))
		exit(EXIT_FAILURE);
	pipe = allocated(popen(line, "r"));
	while ((size = fread(text, 1, sizeof(text), pipe)))
		fwrite(text, 1, size, out);
	if (pclose(pipe))
		exit(exit_status(fail("'%s' failed", command)));
}

const char *random_lister(void)
{
	return ONE_OF("xxd", "xxd", "xxd -a", "xxd -g1", "xxd -u -g4 -c32", "xxd -c8", "xxd -e",
		      "hexdump -C", "hexdump -C", "hexdump -Cv", "hexdump", "hexdump -x",
		      "od", "od -b", "od -t x1", "od -A x -t x1z", "od -A d -t x2", "od -A x",
		      "od -t x4", "od -t x8", "xxd -p", "xxd -p -c16", "xxd -p -c0",
		      "od -A n -v -t x1", "od -A n -v -t x1 -w20");
}

printer *random_printer(void)
{
	static printer * const printers[] = {
		print_hex_rows, print_hex_rows, print_hex_rows, print_list, print_list,
		print_strings, print_table, print_records,
	};

	return printers[below(COUNT(printers))];
}
