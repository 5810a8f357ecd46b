// SPDX-License-Identifier: GPL-2.0-only
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "chip/backup.h"
#include "message.h"
#include "text.h"

#define MAGIC		"cat24c208-backup"
#define FORMAT_VERSION	"1"
#define ROW_BYTES	16
#define HEX_DIGITS	"0123456789abcdefABCDEF"
#define BLANKS		" \t\r\n"

/* The CRC of gzip and PNG; eight lines here spare small boards a library. */
static uint32_t crc32(const char *text, size_t len)
{
	uint32_t crc = UINT32_MAX;

	for (size_t i = 0; i < len; i++) {
		crc ^= (uint8_t)text[i];
		for (int bit = 0; bit < 8; bit++)
			crc = crc >> 1 ^ (crc & 1 ? 0xedb88320 : 0);
	}

	return ~crc;
}

/* Everything that the checksum covers. */
static size_t format_body(const struct backup *backup, char *text)
{
	const struct image *memory = &backup->memory;
	size_t len;

	len = sprintf(text, MAGIC " " FORMAT_VERSION "\nport %s\nconfig %02x\n",
		      backup->ddc ? "ddc" : "dsp", backup->config);
	for (size_t at = 0; at < memory->size; at += ROW_BYTES) {
		len += sprintf(text + len, "%04zx", memory->offset + at);
		for (size_t i = 0; i < ROW_BYTES; i++)
			len += sprintf(text + len, " %02x", memory->data[at + i]);
		text[len++] = '\n';
	}

	return len;
}

size_t format_backup(const struct backup *backup, char text[BACKUP_TEXT_SIZE])
{
	size_t len = format_body(backup, text);

	return len + sprintf(text + len, "crc32 %08x\n", (unsigned int)crc32(text, len));
}

/* These two move @text past the next word if it is the one expected, and else up to it. */
static bool take_word(const char **text, const char *word)
{
	size_t len = strlen(word);

	*text += strspn(*text, BLANKS);
	if (strcspn(*text, BLANKS) != len || strncasecmp(*text, word, len))
		return false;
	*text += len;

	return true;
}

static bool take_hex(const char **text, size_t digits, unsigned long *value)
{
	*text += strspn(*text, BLANKS);
	if (strcspn(*text, BLANKS) != digits || strspn(*text, HEX_DIGITS) != digits)
		return false;
	*value = strtoul(*text, NULL, 16);
	*text += digits;

	return true;
}

static bool take_memory(const char **text, size_t limit, struct image *memory)
{
	unsigned long value;

	while (take_hex(text, 4, &value)) {
		if (!memory->size)
			memory->offset = value;
		if (memory->offset % BANK_BYTES || value != memory->offset + memory->size ||
		    value >= limit)
			return false;

		for (size_t i = 0; i < ROW_BYTES; i++) {
			if (!take_hex(text, 2, &value))
				return false;
			memory->data[memory->size++] = value;
		}
	}

	return memory->size && !(memory->size % SEGMENT_BYTES);
}

static bool take_fields(const char **text, struct backup *backup, unsigned long *crc)
{
	unsigned long config;

	if (!take_word(text, "port"))
		return false;
	backup->ddc = take_word(text, "ddc");
	if ((!backup->ddc && !take_word(text, "dsp")) || !take_word(text, "config") ||
	    !take_hex(text, 2, &config) || config > 0x0f)
		return false;
	backup->config = config;

	return take_memory(text, backup->ddc ? BANK_BYTES : CHIP_BYTES, &backup->memory) &&
	       take_word(text, "crc32") && take_hex(text, 8, crc) && take_word(text, "");
}

static int parse_text(const char *name, const char *start, struct backup *backup)
{
	char body[BACKUP_TEXT_SIZE];
	const char *text = start;
	unsigned long crc;
	size_t line = 1;

	if (!take_word(&text, MAGIC))
		return fail("%s is not a backup: it does not begin with '" MAGIC "'", name);
	if (!take_word(&text, FORMAT_VERSION)) {
		print_error("%s is not a backup of version " FORMAT_VERSION, name);
		return hint("restore it with the cat24c208ctl that made it, or a newer one");
	}

	if (!take_fields(&text, backup, &crc)) {
		for (; start < text; start++)
			line += *start == '\n';
		return fail("%s is damaged or cut short at line %zu", name, line);
	}
	if (crc != crc32(body, format_body(backup, body)))
		return fail("%s is damaged: its checksum does not match", name);

	return 0;
}

int parse_backup(const struct input *input, struct backup *backup)
{
	char *text = decode_text(input->data, input->size);
	int ret;

	/* A backup is ASCII, but a web page has blanks of its own. The CRC judges the rest. */
	for (char *p = text; *p; p++)
		if (!isascii(*p))
			*p = ' ';

	*backup = (struct backup){ };
	ret = parse_text(input->name, text, backup);
	free(text);

	return ret;
}

int load_backup(const char *path, struct backup *backup)
{
	struct input input;
	int ret;

	if (read_file(path, &input))
		return -1;
	ret = parse_backup(&input, backup);
	free(input.data);

	return ret ? hint("if the file holds a sound EDID, 'write' or 'update' can take that") : 0;
}

int save_backup(const char *path, const struct backup *backup)
{
	char text[BACKUP_TEXT_SIZE];

	return write_file(path, text, format_backup(backup, text));
}
