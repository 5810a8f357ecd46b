// SPDX-License-Identifier: GPL-2.0-only
/* The command line. */
#include <ctype.h>
#include <stdlib.h>

#include "commands.h"
#include "edid/modeline.h"
#include "message.h"

static void take_device(struct request *request, const char *text)
{
	/* An unset variable in a script must not pick a device. */
	if (!*text)
		usage_error("-d needs a device's name");
	request->device = text;
}

static void take_bank(struct request *request, const char *text)
{
	static const char * const banks[] = { "lower", "upper", NULL };

	request->bank = cli_choice(text, banks, "a bank: give lower or upper");
}

static void take_format(struct request *request, const char *text)
{
	static const char * const formats[] = { "bin", "hex", "c", NULL };

	request->format = cli_choice(text, formats, "a format: give bin, hex or c");
}

static void take_index(struct request *request, const char *text)
{
	char *end;

	request->load.index = strtoul(text, &end, 10);
	if (!isdigit((unsigned char)*text) || *end || !request->load.index)
		usage_error("--index takes a number from 1 up, not '%s'", text);
}

static void take_descriptor(struct request *request, const char *text)
{
	static const char * const numbers[] = { "2", "3", "4", NULL };

	request->load.edits.dropped |=
		1 << (2 + cli_choice(text, numbers, "a descriptor to drop: give 2, 3 or 4"));
}

static void take_mode(struct request *request, const char *text)
{
	struct modes *modes = &request->modes;

	if (modes->count == MAX_MODES)
		usage_error("'create' takes up to %d modes", MAX_MODES);
	if (parse_modeline(text, &modes->list[modes->count++]))
		exit_with_usage();
}

static const struct cli_option options[] = {
	{ OPT_DEVICE, "device", 'd', "DEVICE",
	  "a name from 'list', a label or a bus;\nnot needed if there is only one device",
	  .take = take_device },
	{ OPT_BANK, "bank", 'b', "lower|upper", "default: the bank that the source sees",
	  .take = take_bank, .aliases = { "b" } },
	{ OPT_DRY_RUN, "dry-run", 'n', .help = "only say what would change",
	  .aliases = { "dr" } },
	{ OPT_NO_SAVE, "no-save", .help = "do not save the old contents, and allow no undo",
	  .aliases = { "n" } },
	{ OPT_INDEX, "index", 0, "N", "if FILE has several EDIDs, take the Nth",
	  .take = take_index, .aliases = { "i" } },
	{ OPT_FIX_CHECKSUM, "fix-checksum", .help = "correct the EDID's checksums",
	  .aliases = { "fix-", "fix", "fi" } },
	{ OPT_FIX_HEADER, "fix-header", .help = "put the EDID's first eight bytes right" },
	{ OPT_FORCE, "force",
	  .help = "take the bytes even if they are no sound EDID;\n"
		  "back up all segments even if they read alike" },
	{ OPT_FORMAT, "format", 0, "bin|hex|c", "default: bin, but hex on a terminal",
	  .take = take_format },
	{ OPT_RAW, "raw", .help = "read the whole bank, and not just its EDID",
	  .aliases = { "r" } },
	{ OPT_JSON, "json", .help = "print JSON" },
	{ OPT_MODE, "mode", 0, "MODELINE",
	  "a video mode, as an X modeline; may be repeated,\nand the first is the preferred mode",
	  .take = take_mode },
	{ OPT_UNIT, "unit", 0, "N", .help = "number a board: set each of its serials to N" },
	{ OPT_NAME, "name", 0, "TEXT", .help = "set the display's name: up to 13 characters" },
	{ OPT_SERIAL, "serial", 0, "TEXT", .help = "set the serial text: up to 13 characters" },
	{ OPT_VENDOR, "vendor", 0, "ABC", .help = "set the vendor's three letters" },
	{ OPT_PRODUCT, "product", 0, "N", .help = "set the product code" },
	{ OPT_SERIAL_NUMBER, "serial-number", 0, "N", .help = "set the serial number" },
	{ OPT_DATE, "date", 0, "YYYY[-Wnn]", .help = "set the year and week of manufacture" },
	{ OPT_IDENTITY_FROM, "identity-from", 0, "FILE",
	  .help = "take the six fields above from another EDID" },
	{ OPT_DROP_DESCRIPTOR, "drop-descriptor", 0, "N",
	  "give up descriptor 2, 3 or 4, to make room\nfor a name or a serial text",
	  .take = take_descriptor },
	{ OPT_SIZE, "size", 0, "WxH", .help = "set the picture's size, in millimetres" },
	{ OPT_RGB_ONLY, "rgb-only", .help = "offer no YCbCr: cures a pink or green picture" },
	{ OPT_AUDIO, "audio", 0, "yes|no", .help = "offer stereo sound, or no sound" },
	{ OPT_PHYSICAL_ADDRESS, "physical-address", 0, "A.B.C.D",
	  .help = "set the HDMI address, which CEC uses" },
	{ OPT_BLOCKS, "blocks", 0, "N", .help = "keep the first N blocks of 128 bytes" },
	{ }
};

#define OPT_EDID	(OPT_INDEX | OPT_FIX_CHECKSUM | OPT_FIX_HEADER | OPT_FORCE | OPT_EDITS)
#define OPT_CHANGE	(OPT_DRY_RUN | OPT_NO_SAVE)
#define ONE_FILE	1, 1, "a file, or '-'"

static const struct cli_command commands[] = {
	{ "list", NULL, "show the devices, without touching the bus", cmd_list,
	  .options = OPT_JSON },
	{ "status", NULL, "show the configuration, and what each bank holds", cmd_status,
	  .options = OPT_JSON, .example = "--json" },
	{ "read", "[FILE]", "copy a bank's EDID to FILE or standard output", cmd_read, .max = 1,
	  .options = OPT_BANK | OPT_FORMAT | OPT_RAW, .example = "--bank upper edid.bin" },
	{ "write", "FILE", "put an EDID in a bank, and blank the rest of it", cmd_write, ONE_FILE,
	  OPT_BANK | OPT_EDID | OPT_CHANGE, .example = "--bank upper edid.bin" },
	{ "update", "FILE", "replace the EDID, safely against a power cut", cmd_update,
	  ONE_FILE, OPT_EDID | OPT_CHANGE, .example = "--unit 7 edid.bin" },
	{ "provision", "FILE", "finish a board: fill both banks, lock, read back", cmd_provision,
	  ONE_FILE, (OPT_EDID & ~OPT_FORCE) | OPT_CHANGE | OPT_JSON,
	  .example = "--unit 7 --json edid.bin >>boards.log" },
	{ "verify", "FILE", "compare a bank with an EDID", cmd_verify, ONE_FILE,
	  OPT_BANK | OPT_EDID | OPT_JSON, .example = "edid.bin" },
	{ "select", "MODE", "choose the active bank: lower, upper, pin or single", cmd_select,
	  1, 1, "a mode: give lower, upper, pin or single", .example = "upper" },
	{ "lock", NULL, "forbid writes from the DDC port", .run = cmd_lock },
	{ "unlock", NULL, "allow writes from the DDC port", .run = cmd_unlock },
	{ "hotplug", "pulse|low|high", "make the source read again, unplug it, or plug it in",
	  cmd_hotplug, 1, 1, "an action: give pulse, low or high", .example = "pulse" },
	{ "backup", "FILE", "save the memory and the configuration", cmd_backup, ONE_FILE,
	  OPT_FORCE, .example = "board.backup" },
	{ "restore", "FILE", "put a backup back", cmd_restore, ONE_FILE, OPT_CHANGE,
	  .example = "board.backup" },
	{ "undo", NULL, "take back this tool's last change to the chip", cmd_undo,
	  .options = OPT_CHANGE, .example = "--dry-run" },
	{ "convert", "FILE", "print the EDID in FILE; needs no device", cmd_convert, ONE_FILE,
	  OPT_EDID | OPT_FORMAT, .example = "--index 2 Xorg.0.log >edid.bin" },
	{ "create", NULL, "print a new EDID; needs no device", cmd_create,
	  .options = OPT_MODE | OPT_EDITS | OPT_FORMAT, .required = OPT_MODE,
	  .example = "--mode \"$(cvt -r 1024 600)\" --name Panel --size 154x86 >edid.bin" },
	{ }
};

static void refuse(enum cli_mistake mistake, const char *word, const struct cli_command *command)
{
	switch (mistake) {
	case CLI_NO_COMMAND:
		usage_error("give a command");
	case CLI_UNKNOWN_LETTER:
		usage_error("there is no option -%s", word);
	case CLI_UNKNOWN_OPTION:
		usage_error("'%s' is no option", word);
	case CLI_MISPLACED_OPTION:
		usage_error("--%s does not go with '%s'", word, command->name);
	case CLI_TOO_FEW:
		usage_error("'%s' needs %s", command->name, command->takes);
	case CLI_TOO_MANY:
		usage_error("'%s' is one argument too many for '%s'", word, command->name);
	}
}

static const struct cli_tool tool = {
	.name = "cat24c208ctl",
	.purpose = "Read and change the EDIDs in a CAT24C208.",
	.notes = "The chip has two banks, each with room for an EDID. The video source sees\n"
		 "the active bank, through the DDC port. The display-side (DSP) port reaches\n"
		 "both banks. A segment is 256 bytes, half a bank.\n"
		 "\n"
		 "An EDID may be binary, or a dump in a log, in source code or in an export.\n"
		 "A FILE of - is standard input or output.\n"
		 "Exit status: 0 success, 1 failure or mismatch, 2 wrong usage.",
	.commands = commands,
	.options = options,
	.common = OPT_DEVICE,
	.refuse = refuse,
};

int main(int argc, char **argv)
{
	struct request request = { .bank = BANK_UNKNOWN, .format = FORMAT_DEFAULT };

	request.line = cli_parse(&tool, argc, argv, &request);
	request.file = request.line.operands[0];
	request.load.fix_checksum = given(&request, OPT_FIX_CHECKSUM);
	request.load.fix_header = given(&request, OPT_FIX_HEADER);
	request.load.force = given(&request, OPT_FORCE);
	request.load.identity_from = cli_value(&request.line, OPT_IDENTITY_FROM);
	take_edits(&request.line, &request.load.edits);

	return exit_status(request.line.command->run(&request));
}
