// SPDX-License-Identifier: GPL-2.0-only
/*
 * The cat24c208 driver's active_edid file. Its hot-plug pulse is in hotplug.sh.
 */
#include <fcntl.h>

#include "harness.h"

#define MEMORY	"cat24c208/memory"
#define CONFIG	"cat24c208/config"
#define CYCLES	"cat24c208/cycles"
#define FILE_NAME "active_edid"

#define BLOCK	128
#define SINGLE	0x0f
#define LOWER	0x0c
#define UPPER	0x0e

/* Each holds an EDID that is padded to a bank, or more. */
static u8 old[CHIP_SIZE], new[CHIP_SIZE], memory[CHIP_SIZE];

static void seal(u8 *edid, size_t len)
{
	for (u8 *block = edid; block < edid + len; block += BLOCK) {
		block[BLOCK - 1] = 0;
		for (int i = 0; i < BLOCK - 1; i++)
			block[BLOCK - 1] -= block[i];
	}
}

static void make_edid(u8 *edid, size_t len, int seed)
{
	memset(edid, 0xff, CHIP_SIZE);
	fill(edid, len, seed);
	memset(edid, 0, 8);
	memset(edid + 1, 0xff, 6);
	edid[126] = len / BLOCK - 1;
	seal(edid, len);
}

/* One extension by the base block's count, and the truth in an EEODB. */
static void make_eeodb_edid(u8 *edid, size_t len, int extensions)
{
	make_edid(edid, len, 9);
	edid[126] = 1;
	memcpy(edid + BLOCK, (u8[]){ 0x02, 0x03, 7, 0, 0xe2, 0x78, extensions }, 7);
	seal(edid, len);
}

/* The source sees @old, and the other bank holds something else. */
static void load(int config)
{
	make_edid(old, SEGMENT_SIZE, 1);
	fill(memory, CHIP_SIZE, 50);
	memcpy(memory + (config == UPPER ? BANK_SIZE : 0), old, BANK_SIZE);
	sim_write(MEMORY, memory, CHIP_SIZE);
	sim_set(CONFIG, config);
}

static const char *prepare(int config)
{
	load(config);

	return attach("dsp", "cat24c208", 0x50);
}

static bool source_sees(const u8 *edid)
{
	u8 now[CHIP_SIZE];

	sim_read(MEMORY, now, CHIP_SIZE);

	return !memcmp(now + ((sim_get(CONFIG) & 7) == 6 ? BANK_SIZE : 0), edid, BANK_SIZE);
}

/* Whether reading to the end, @step bytes at a time, gives just these bytes. */
static bool reads_as(const char *dev, const u8 *edid, size_t len, size_t step)
{
	int fd = open(path(dev, FILE_NAME), O_RDONLY);
	u8 back[2 * CHIP_SIZE];
	size_t total = 0;
	ssize_t count;

	while ((count = read(fd, back + total, step)) > 0)
		total += count;
	close(fd);

	return !count && total == len && !memcmp(back, edid, len);
}

static void expect_refusal(struct __test_metadata *_metadata, const char *dev, size_t offset,
			   size_t len, int error, const char *cause)
{
	log_mark();
	EXPECT_EQ(-error, write_at(dev, FILE_NAME, offset, new, len));
	EXPECT_EQ(1, log_count(cause))
		TH_LOG("no line says '%s'", cause);
	EXPECT_EQ(0, sim_get(CYCLES));
}

BOARD_TEST(each_length_from_each_mode)
{
	static const int configs[][2] = {
		{ SINGLE, UPPER }, { LOWER, UPPER }, { UPPER, LOWER }, { 0x01, 0x06 },
	};
	const char *dev = prepare(SINGLE);

	for (size_t i = 0; i < COUNT(configs); i++) {
		size_t len = (i + 1) * BLOCK;

		load(configs[i][0]);
		make_edid(new, len, 2);
		ASSERT_EQ(0, write_at(dev, FILE_NAME, 0, new, len));
		EXPECT_EQ(configs[i][1], sim_get(CONFIG) & 0x0f);
		memcpy(memory + (configs[i][0] == UPPER ? 0 : BANK_SIZE), new, BANK_SIZE);
		EXPECT_TRUE(sim_holds(MEMORY, memory, CHIP_SIZE));
		EXPECT_TRUE(reads_as(dev, new, len, CHIP_SIZE));
		EXPECT_TRUE(reads_as(dev, new, len, 100));
	}
}

BOARD_TEST(blank_chip)
{
	const char *dev = attach("dsp", "cat24c208", 0x50);

	EXPECT_TRUE(reads_as(dev, new, 0, CHIP_SIZE));
	make_edid(new, SEGMENT_SIZE, 2);
	ASSERT_EQ(0, write_at(dev, FILE_NAME, 0, new, SEGMENT_SIZE));
	EXPECT_TRUE(source_sees(new));
	EXPECT_EQ(16 + 1, sim_get(CYCLES));
}

BOARD_TEST(same_edid_is_free_and_the_last_one_costs_a_switch)
{
	const char *dev = prepare(LOWER);

	/* Whatever follows it in the bank. */
	memory[BANK_SIZE - 1] = 0;
	sim_write(MEMORY, memory, CHIP_SIZE);
	ASSERT_EQ(0, write_at(dev, FILE_NAME, 0, old, SEGMENT_SIZE));
	EXPECT_EQ(0, sim_get(CYCLES));

	load(LOWER);
	make_edid(new, BLOCK, 2);
	ASSERT_EQ(0, write_at(dev, FILE_NAME, 0, new, BLOCK));
	sim_set(CYCLES, 0);
	ASSERT_EQ(0, write_at(dev, FILE_NAME, 0, old, SEGMENT_SIZE));
	EXPECT_EQ(1, sim_get(CYCLES));
	EXPECT_TRUE(source_sees(old));
}

BOARD_TEST(eeodb_gives_the_length)
{
	const char *dev = prepare(LOWER);

	make_eeodb_edid(new, BANK_SIZE, 3);
	expect_refusal(_metadata, dev, 0, 2 * BLOCK, EINVAL, "too short: it declares 512 bytes");
	make_eeodb_edid(new, BANK_SIZE, 4);
	expect_refusal(_metadata, dev, 0, BANK_SIZE, EINVAL, "640 bytes, and a bank holds 512");

	make_eeodb_edid(new, 3 * BLOCK, 2);
	ASSERT_EQ(0, write_at(dev, FILE_NAME, 0, new, 3 * BLOCK));
	EXPECT_TRUE(reads_as(dev, new, 3 * BLOCK, CHIP_SIZE));

	/* Without data blocks, the same bytes are a pixel clock of 309.46 MHz. */
	new[BLOCK + 2] = 4;
	seal(new, 2 * BLOCK);
	ASSERT_EQ(0, write_at(dev, FILE_NAME, 0, new, 2 * BLOCK));
	EXPECT_TRUE(reads_as(dev, new, 2 * BLOCK, CHIP_SIZE));
}

BOARD_TEST(unsound_input_never_reaches_the_bus)
{
	const char *dev = prepare(LOWER);

	sim_set("dsp/transfers", 0);
	make_edid(new, SEGMENT_SIZE, 2);
	expect_refusal(_metadata, dev, 0, BLOCK - 1, EINVAL, "127 bytes are less than a block");
	expect_refusal(_metadata, dev, 0, BLOCK, EINVAL, "too short: it declares 256 bytes");
	new[SEGMENT_SIZE] = 1;
	expect_refusal(_metadata, dev, 0, SEGMENT_SIZE + 1, EINVAL, "too long");
	expect_refusal(_metadata, dev, 0, BANK_SIZE, EINVAL, "too long");
	/* A line end is one only at the end. */
	new[SEGMENT_SIZE] = '\n';
	expect_refusal(_metadata, dev, 0, BANK_SIZE, EINVAL, "too long");
	expect_refusal(_metadata, dev, SEGMENT_SIZE, SEGMENT_SIZE, EINVAL, "begins at offset 256");

	/* Cut down to a bank, this one would be sound. */
	make_edid(new, BANK_SIZE, 2);
	new[BANK_SIZE] = 1;
	expect_refusal(_metadata, dev, 0, BANK_SIZE + 1, EINVAL, "the write has 513");

	/* The two errors cancel out over the whole. */
	new[3 * BLOCK]++;
	expect_refusal(_metadata, dev, 0, BANK_SIZE, EINVAL, "block 3 has a bad checksum");
	new[20]--;
	expect_refusal(_metadata, dev, 0, BANK_SIZE, EINVAL, "block 0 has a bad checksum");

	make_edid(new, 5 * BLOCK, 2);
	expect_refusal(_metadata, dev, 0, 5 * BLOCK, EINVAL, "a bank holds 512");
	memcpy(new, "00 ff ff ff ff ff ff 00", 24);
	expect_refusal(_metadata, dev, 0, 3 * BLOCK, EINVAL, "no EDID header");
	EXPECT_EQ(0, sim_get("dsp/transfers"));
}

BOARD_TEST(padding_and_a_line_end_are_dropped)
{
	static const struct {
		u8 byte;
		size_t count;
		const char *line_end;
	} tails[] = {
		{ 0xff, 256, "" }, { 0x00, 768, "" }, { 0xff, 1, "" },
		{ 0xff, 0, "\n" }, { 0xff, 0, "\r\n" }, { 0x00, 256, "\n" },
	};
	const char *dev = prepare(LOWER);
	u8 file[CHIP_SIZE + 2];

	make_edid(new, SEGMENT_SIZE, 2);
	memcpy(file, new, SEGMENT_SIZE);
	for (size_t i = 0; i < COUNT(tails); i++) {
		size_t len = SEGMENT_SIZE + tails[i].count, more = strlen(tails[i].line_end);

		load(LOWER);
		memset(file + SEGMENT_SIZE, tails[i].byte, tails[i].count);
		memcpy(file + len, tails[i].line_end, more);
		EXPECT_EQ(0, write_at(dev, FILE_NAME, 0, file, len + more));
		EXPECT_TRUE(source_sees(new));
	}
}

BOARD_TEST(padding_may_follow_in_later_writes)
{
	const char *dev = prepare(LOWER);

	make_edid(new, SEGMENT_SIZE, 2);
	for (size_t offset = 0; offset < CHIP_SIZE; offset += SEGMENT_SIZE)
		EXPECT_EQ(0, write_at(dev, FILE_NAME, offset, new + offset, SEGMENT_SIZE));
	EXPECT_TRUE(source_sees(new));

	/* Byte 0 is a zero, which within the EDID is no padding. */
	sim_set(CYCLES, 0);
	expect_refusal(_metadata, dev, SEGMENT_SIZE - 1, 1, EINVAL, "begins at offset 255");
}

BOARD_TEST(pin_mode_has_no_spare_bank)
{
	const char *dev = prepare(0x08);

	make_edid(new, BLOCK, 2);
	expect_refusal(_metadata, dev, 0, BLOCK, EBUSY, "bank_select");
	EXPECT_STREQ("ENODATA", get(dev, FILE_NAME));
	EXPECT_EQ(1, log_count("no GPIO senses it"));
}

BOARD_TEST(spare_bank_out_of_reach)
{
	const char *dev = prepare(LOWER);

	make_edid(new, BLOCK, 2);
	sim_set("dsp/stop_between", 1);
	expect_refusal(_metadata, dev, 0, BLOCK, EIO, "all segments read alike");

	/* Segment 0 holds this EDID, and passes for the upper bank, which does not. */
	sim_set(CONFIG, UPPER);
	memcpy(new, old, SEGMENT_SIZE);
	expect_refusal(_metadata, dev, 0, SEGMENT_SIZE, EIO, "all segments read alike");

	sim_set("dsp/stop_between", 0);
	sim_set("dsp/readdress_errno", EINVAL);
	make_edid(new, BLOCK, 2);
	expect_refusal(_metadata, dev, 0, BLOCK, EOPNOTSUPP, "use i2c-gpio");
	sim_set(CONFIG, LOWER);
	expect_refusal(_metadata, dev, 0, BLOCK, EOPNOTSUPP, "use i2c-gpio");
	EXPECT_TRUE(reads_as(dev, old, SEGMENT_SIZE, CHIP_SIZE));
}

BOARD_TEST(alike_segments_after_a_write_has_proved_the_pointer)
{
	const char *dev = attach("dsp", "cat24c208", 0x50);

	make_edid(old, SEGMENT_SIZE, 1);
	for (size_t i = 0; i < CHIP_SIZE; i += SEGMENT_SIZE)
		memcpy(memory + i, old, SEGMENT_SIZE);
	ASSERT_EQ(0, write_at(dev, "eeprom", 0, memory, CHIP_SIZE));

	make_edid(new, BLOCK, 2);
	EXPECT_EQ(0, write_at(dev, FILE_NAME, 0, new, BLOCK));
	EXPECT_TRUE(reads_as(dev, new, BLOCK, CHIP_SIZE));
}

BOARD_TEST(reading_shows_an_unsound_edid_too)
{
	const char *dev = prepare(LOWER);

	memory[126] = 200;
	sim_write(MEMORY, memory, CHIP_SIZE);
	EXPECT_TRUE(reads_as(dev, memory, BANK_SIZE, CHIP_SIZE));
	EXPECT_FALSE(exists(attach("ddc", "cat24c208-ddc", 0x50), FILE_NAME));
}

BOARD_TEST(bad_cell_stops_the_switch)
{
	const char *dev = prepare(LOWER);

	make_edid(new, BLOCK, 2);
	sim_set("cat24c208/stuck_offset", BANK_SIZE + 100);
	sim_set("cat24c208/stuck_mask", 0xff);
	EXPECT_EQ(-EIO, write_at(dev, FILE_NAME, 0, new, BLOCK));
	EXPECT_TRUE(source_sees(old));
}

BOARD_TEST(power_fails_in_every_cycle)
{
	const int cycles = BANK_SIZE / 16 + 1;
	const char *dev = prepare(LOWER);

	make_edid(new, BANK_SIZE, 2);
	sim_set("cat24c208/cycle_us", 100);
	for (int cut = 0; cut < 4 * cycles; cut++) {
		bool tears = cut & 1, from_upper = cut & 2, last = cut / 4 == cycles - 1;

		/* The pages fare alike in both directions; the switch does not. */
		if (from_upper != tears && !last)
			continue;

		load(from_upper ? UPPER : LOWER);
		sim_set("cat24c208/cut_after", 1 + cut / 4);
		sim_set("cat24c208/cut_tears", tears);
		ASSERT_EQ(-ETIMEDOUT, write_at(dev, FILE_NAME, 0, new, BANK_SIZE));
		/* A torn configuration is 0xff, which shows the lower bank. */
		ASSERT_TRUE(source_sees(last && (from_upper || !tears) ? new : old));

		sim_set("cat24c208/power", 1);
		ASSERT_EQ(0, write_at(dev, FILE_NAME, 0, new, BANK_SIZE));
		ASSERT_TRUE(source_sees(new));
	}
}

static int keep_setting(const char *dev, int seed)
{
	for (int i = 0; i < 6; i++) {
		make_edid(new, SEGMENT_SIZE, seed + i);
		if (write_at(dev, FILE_NAME, 0, new, SEGMENT_SIZE))
			return 1;
	}

	return 0;
}

BOARD_TEST(two_writers_take_turns)
{
	const char *dev = prepare(LOWER);
	int status, writers = 2, looks = 0;

	for (int i = 0; i < writers; i++)
		if (!fork())
			_exit(keep_setting(dev, 10 + 100 * i));

	while (writers) {
		long config = sim_get(CONFIG);
		const u8 *bank = memory + (config & 2 ? BANK_SIZE : 0);

		sim_read(MEMORY, memory, CHIP_SIZE);
		make_edid(new, SEGMENT_SIZE, bank[8] - 8 * 7);
		if (config == sim_get(CONFIG)) {
			ASSERT_EQ(0, memcmp(bank, new, BANK_SIZE));
			looks++;
		}
		if (waitpid(-1, &status, WNOHANG) > 0) {
			EXPECT_EQ(0, status);
			writers--;
		}
		usleep(20000);
	}
	EXPECT_GT(looks, 24);
}

TEST_HARNESS_MAIN
