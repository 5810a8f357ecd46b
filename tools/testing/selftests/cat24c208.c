// SPDX-License-Identifier: GPL-2.0-only
/*
 * The cat24c208 driver on a sound bus.
 */
#include <sys/stat.h>

#include "harness.h"

#define MEMORY	"cat24c208/memory"
#define CONFIG	"cat24c208/config"
#define CYCLES	"cat24c208/cycles"

static const char *dsp_port(void)
{
	return attach("dsp", "cat24c208", 0x50);
}

static const char *ddc_port(void)
{
	return attach("ddc", "cat24c208-ddc", 0x50);
}

static struct stat status(const char *dir, const char *name)
{
	struct stat st = { };

	stat(path(dir, name), &st);

	return st;
}

BOARD_TEST(probe_only_reads)
{
	ASSERT_NE(NULL, dsp_port());
	ASSERT_NE(NULL, ddc_port());
	EXPECT_EQ(0, sim_get("cat24c208/command_writes"));
	EXPECT_EQ(0, sim_get(CYCLES));
}

BOARD_TEST(nothing_touches_the_bus_unasked)
{
	const char *dev = dsp_port();

	sim_set("dsp/transfers", 0);
	EXPECT_STREQ("dsp", get(dev, "port"));
	sleep(60);
	detach("dsp", 0x50);
	EXPECT_EQ(0, sim_get("dsp/transfers"));
}

BOARD_TEST(probe_claims_three_addresses_from_either)
{
	static const int addresses[] = { 0x50, 0x31, 0x30 };

	for (int own = 0; own < 2; own++) {
		ASSERT_NE(NULL, attach("dsp", "cat24c208", addresses[own]));
		for (size_t i = 0; i < COUNT(addresses); i++)
			EXPECT_TRUE(exists(device_dir("dsp", addresses[i]), "driver"));
		EXPECT_STREQ("0x0f", get(device_dir("dsp", addresses[own]), "config"));
		detach("dsp", addresses[own]);
		for (size_t i = 0; i < COUNT(addresses); i++)
			EXPECT_FALSE(exists(device_dir("dsp", addresses[i]), ""));
	}
}

BOARD_TEST(probe_names_a_taken_address)
{
	ASSERT_NE(NULL, attach("dsp", "dummy", 0x31));
	log_mark();
	EXPECT_EQ(NULL, dsp_port());
	EXPECT_EQ(1, log_count("address 0x31 is taken"));
	EXPECT_FALSE(exists(device_dir("dsp", 0x30), ""));
}

BOARD_TEST(probe_refuses_another_address)
{
	log_mark();
	EXPECT_EQ(NULL, attach("dsp", "cat24c208", 0x51));
	EXPECT_EQ(1, log_count("must be 0x50 or 0x31"));
}

BOARD_TEST(probe_fails_cleanly_without_a_chip)
{
	sim_set("cat24c208/power", 0);
	log_mark();
	EXPECT_EQ(NULL, dsp_port());
	EXPECT_EQ(1, log_count("no answer at 0x50"));
	sim_set("cat24c208/power", 1);
	EXPECT_NE(NULL, dsp_port());
}

BOARD_TEST(probe_refuses_smbus)
{
	sim_set("dsp/smbus_only", 1);
	log_mark();
	EXPECT_EQ(NULL, dsp_port());
	EXPECT_EQ(1, log_count("SMBus-only"));
	EXPECT_EQ(0, sim_get("dsp/transfers"));
}

static const struct {
	const char *name;
	size_t offset, size;
} windows[] = {
	{ "eeprom", 0, 1024 }, { "lower_bank", 0, 512 }, { "upper_bank", 512, 512 },
	{ "segment0", 0, 256 }, { "segment1", 256, 256 }, { "segment2", 512, 256 },
	{ "segment3", 768, 256 },
};

BOARD_TEST(windows_map_their_range)
{
	u8 expected[CHIP_SIZE], data[CHIP_SIZE], back[CHIP_SIZE];
	const char *dev = dsp_port();

	for (size_t i = 0; i < COUNT(windows); i++) {
		const char *name = windows[i].name;
		size_t size = windows[i].size;

		EXPECT_EQ((off_t)size, status(dev, name).st_size);
		EXPECT_EQ(0600U, status(dev, name).st_mode & 0777);
		fill(data, size, i);
		memcpy(expected + windows[i].offset, data, size);
		ASSERT_EQ(0, write_at(dev, name, 0, data, size));
		ASSERT_EQ(0, read_at(dev, name, 0, back, size));
		EXPECT_EQ(0, memcmp(data, back, size));
		EXPECT_EQ(-EFBIG, write_at(dev, name, size, data, 1));
		EXPECT_TRUE(sim_holds(MEMORY, expected, CHIP_SIZE));
	}
}

BOARD_TEST(any_offset_and_length)
{
	static const size_t offsets[] = { 0, 1, 15, 16, 241, 255, 256, 500, 767, 1008, 1023 };
	static const size_t lengths[] = { 1, 2, 16, 17, 33, 257, 520 };
	u8 expected[CHIP_SIZE], back[CHIP_SIZE];
	const char *dev = dsp_port();
	int seed = 0;

	sim_set("cat24c208/cycle_us", 300);
	memset(expected, 0xff, CHIP_SIZE);
	for (size_t i = 0; i < COUNT(offsets); i++) {
		for (size_t j = 0; j < COUNT(lengths); j++) {
			size_t offset = offsets[i], len = lengths[j];

			if (offset + len > CHIP_SIZE)
				continue;
			fill(expected + offset, len, seed++);
			ASSERT_EQ(0, write_at(dev, "eeprom", offset, expected + offset, len));
			ASSERT_TRUE(sim_holds(MEMORY, expected, CHIP_SIZE));
			ASSERT_EQ(0, read_at(dev, "eeprom", offset, back, len));
			ASSERT_EQ(0, memcmp(back, expected + offset, len));
		}
	}
}

BOARD_TEST(only_changed_pages_cost_a_cycle)
{
	const char *dev = dsp_port();
	u8 data[CHIP_SIZE];

	fill(data, CHIP_SIZE, 1);
	ASSERT_EQ(0, write_at(dev, "eeprom", 0, data, CHIP_SIZE));
	EXPECT_EQ(64, sim_get(CYCLES));
	ASSERT_EQ(0, write_at(dev, "eeprom", 0, data, CHIP_SIZE));
	EXPECT_EQ(64, sim_get(CYCLES));

	/* The first and last bytes of pages, in neighbours and apart */
	data[0]++, data[16]++, data[47]++, data[256 + 15]++, data[1023]++;
	ASSERT_EQ(0, write_at(dev, "eeprom", 0, data, CHIP_SIZE));
	EXPECT_EQ(64 + 5, sim_get(CYCLES));
	EXPECT_TRUE(sim_holds(MEMORY, data, CHIP_SIZE));
}

BOARD_TEST(a_write_returns_after_its_cycle)
{
	const char *dev = dsp_port();

	ASSERT_EQ(0, put(dev, "segment0", "x"));
	sim_set("dsp/transfers", 0);
	EXPECT_STREQ("0x0f", get(dev, "config"));
	EXPECT_EQ(1, sim_get("dsp/transfers"));

	ASSERT_EQ(0, put(dev, "config", "0"));
	sim_set("dsp/transfers", 0);
	EXPECT_STREQ("0x00", get(dev, "config"));
	EXPECT_EQ(1, sim_get("dsp/transfers"));
}

BOARD_TEST(segment0_needs_no_pointer)
{
	const char *dev = dsp_port();
	u8 data[SEGMENT_SIZE];

	fill(data, sizeof(data), 1);
	ASSERT_EQ(0, write_at(dev, "segment0", 0, data, sizeof(data)));
	ASSERT_EQ(0, read_at(dev, "segment0", 0, data, sizeof(data)));
	EXPECT_EQ(0, sim_get("cat24c208/command_writes"));
}

BOARD_TEST(nvmem_device)
{
	const char *nvmem = child_dir(dsp_port(), "*-0050");
	u8 data[CHIP_SIZE], back[CHIP_SIZE];

	EXPECT_STREQ("EEPROM", get(nvmem, "type"));
	EXPECT_EQ(0600U, status(nvmem, "nvmem").st_mode & 0777);
	fill(data, CHIP_SIZE, 2);
	ASSERT_EQ(0, write_at(nvmem, "nvmem", 0, data, CHIP_SIZE));
	EXPECT_TRUE(sim_holds(MEMORY, data, CHIP_SIZE));
	ASSERT_EQ(0, read_at(nvmem, "nvmem", 0, back, CHIP_SIZE));
	EXPECT_EQ(0, memcmp(data, back, CHIP_SIZE));
}

BOARD_TEST(config_raw_and_by_field)
{
	static const char * const selects[] = { "pin", "single", "pin", "single",
						"lower", "single", "upper", "single" };
	static const char * const actives[] = { "unknown", "lower", "unknown", "lower",
						"lower", "lower", "upper", "lower" };
	const char *dev = dsp_port();
	char text[8];

	for (int value = 0; value < 16; value++) {
		sprintf(text, "%d\n", value | 0xa0);
		ASSERT_EQ(0, put(dev, "config", text));
		EXPECT_EQ(value, sim_get(CONFIG) & 0x0f);
		sprintf(text, "0x%02x", value);
		EXPECT_STREQ(text, get(dev, "config"));
		EXPECT_STREQ(selects[value & 7], get(dev, "bank_select"));
		EXPECT_STREQ(actives[value & 7], get(dev, "active_bank"));
		EXPECT_STREQ(value & 8 ? "1" : "0", get(dev, "ddc_write_enable"));
	}
	ASSERT_EQ(0, put(dev, "config", "0x0d"));
	EXPECT_STREQ("0x0d", get(dev, "config"));
	ASSERT_EQ(0, put(dev, "config", "014"));
	EXPECT_STREQ("0x0c", get(dev, "config"));
	EXPECT_EQ(0600U, status(dev, "config").st_mode & 0777);
	EXPECT_EQ(0400U, status(dev, "active_bank").st_mode & 0777);
}

BOARD_TEST(fields_leave_the_rest_alone)
{
	static const struct {
		const char *name, *value;
		int config;
	} steps[] = {
		{ "bank_select", "upper\n", 0x0e }, { "ddc_write_enable", "0\n", 0x06 },
		{ "bank_select", "pin", 0x02 }, { "bank_select", "lower", 0x04 },
		{ "ddc_write_enable", "1", 0x0c }, { "bank_select", "single", 0x0d },
	};
	const char *dev = dsp_port();

	for (size_t i = 0; i < COUNT(steps); i++) {
		/* The second time costs no cycle. */
		ASSERT_EQ(0, put(dev, steps[i].name, steps[i].value));
		ASSERT_EQ(0, put(dev, steps[i].name, steps[i].value));
		EXPECT_EQ(steps[i].config, sim_get(CONFIG) & 0x0f);
		EXPECT_EQ((long)i + 1, sim_get(CYCLES));
	}
}

BOARD_TEST(bad_values_change_nothing)
{
	static const char * const bad[][2] = {
		{ "config", "256" }, { "config", "-1" }, { "config", "0x" }, { "config", "\n" },
		{ "config", "1 2" }, { "config", "99999999999999999999999" },
		{ "bank_select", "low" }, { "bank_select", "UPPER" }, { "bank_select", "1" },
		{ "bank_select", "unknown" }, { "ddc_write_enable", "2" },
		{ "ddc_write_enable", "10" }, { "ddc_write_enable", "0x0d" },
	};
	const char *dev = dsp_port();

	sim_set("dsp/transfers", 0);
	for (size_t i = 0; i < COUNT(bad); i++) {
		EXPECT_EQ(-EINVAL, put(dev, bad[i][0], bad[i][1]))
			TH_LOG("%s = %s", bad[i][0], bad[i][1]);
	}
	EXPECT_EQ(0, sim_get("dsp/transfers"));
}

BOARD_TEST(ddc_port_is_the_active_bank)
{
	u8 expected[CHIP_SIZE], back[BANK_SIZE];
	const char *dev = ddc_port();

	EXPECT_STREQ("ddc", get(dev, "port"));
	EXPECT_EQ(BANK_SIZE, status(dev, "eeprom").st_size);
	for (size_t i = 1; i < COUNT(windows); i++)
		EXPECT_FALSE(exists(dev, windows[i].name));

	fill(expected, CHIP_SIZE, 3);
	for (int upper = 0; upper < 2; upper++) {
		u8 *bank = expected + upper * BANK_SIZE;

		ASSERT_EQ(0, put(dev, "bank_select", upper ? "upper" : "lower"));
		ASSERT_EQ(0, write_at(dev, "eeprom", 0, bank, BANK_SIZE));
		ASSERT_EQ(0, read_at(dev, "eeprom", 0, back, BANK_SIZE));
		EXPECT_EQ(0, memcmp(back, bank, BANK_SIZE));
	}
	EXPECT_TRUE(sim_holds(MEMORY, expected, CHIP_SIZE));
}

BOARD_TEST(ddc_port_obeys_write_enable)
{
	const char *dsp = dsp_port(), *ddc = ddc_port();

	ASSERT_EQ(0, put(ddc, "ddc_write_enable", "0"));
	EXPECT_EQ(-EROFS, put(ddc, "eeprom", "x"));
	EXPECT_TRUE(sim_holds(MEMORY, "\xff", 1));
	EXPECT_EQ(0, put(dsp, "eeprom", "y"));
	ASSERT_EQ(0, put(dsp, "ddc_write_enable", "1"));
	EXPECT_EQ(0, write_at(ddc, "eeprom", 1, "z", 1));
	EXPECT_TRUE(sim_holds(MEMORY, "yz", 2));
}

BOARD_TEST(ddc_port_unlocks_itself_only_if_the_chip_lets_it)
{
	const char *ddc = ddc_port();

	for (int reading = 0; reading < 4; reading++) {
		bool guarded = reading & 1;
		double start = now_ms();

		sim_set("cat24c208/locked_config", guarded);
		sim_set("cat24c208/locked_nacks", reading >> 1);
		sim_set(CONFIG, 0x01);
		EXPECT_EQ(guarded ? -EROFS : 0, put(ddc, "ddc_write_enable", "1"));
		EXPECT_EQ(guarded ? 0x01 : 0x09, sim_get(CONFIG) & 0x0f);
		EXPECT_LT(now_ms() - start, 1000);
	}
}

TEST_HARNESS_MAIN
