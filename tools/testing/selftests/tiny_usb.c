// SPDX-License-Identifier: GPL-2.0-only
/*
 * Both drivers on the kernel's i2c-tiny-usb, which talks to a model of the adapter's firmware.
 *
 * Kernels: 6.12-arm64 newest
 * Suite: more
 */
#include <sys/time.h>

#include "harness.h"

#define TINY_USB	3
#define PARAMETERS	"/sys/module/displaysim_usb/parameters"

#define MEMORY		"cat24c208/memory"
#define CONFIG		"cat24c208/config"
#define CYCLES		"cat24c208/cycles"
#define DAC		"ds3508-74"
#define CURVE		"0 31 64 127 128 200 254 255"

#define BLOCK		128
#define PAGE		16
#define LOWER		0x0c

/* The adapter logs each attempt once it is unplugged. */
#define LOG_LINES	350

static const u8 curve[CHANNELS] = { 0, 31, 64, 127, 128, 200, 254, 255 };
static const u8 factory[CHANNELS] = { 128, 128, 128, 128, 128, 128, 128, 128 };
static u8 old[CHIP_SIZE], new[CHIP_SIZE], found[CHIP_SIZE];
static const char *eeprom, *dac;

/* Plug the adapter in afresh, and bind both chips. */
static void plug(void)
{
	sim_set("dsp/adapter", OWN_ADAPTER);
	sim_set("dsp/adapter", TINY_USB);
	eeprom = attach("dsp", "cat24c208", 0x50);
	dac = child_dir(attach("dsp", "ds3508", 0x74), "iio:device*");
}

static void load(void)
{
	fill(old, CHIP_SIZE, 1);
	fill(new, CHIP_SIZE, 2);
	sim_write(MEMORY, old, CHIP_SIZE);
	sim_set(CONFIG, LOWER);
}

static int unplug_after(int bytes)
{
	char text[16];

	snprintf(text, sizeof(text), "%d", bytes);

	return put(PARAMETERS, "unplug_after", text);
}

static bool unplugged(void)
{
	return !strcmp(get(PARAMETERS, "unplug_after"), "0");
}

/* Make the first bank of @new an EDID of four blocks. */
static void make_edid(void)
{
	memset(new, 0, 8);
	memset(new + 1, 0xff, 6);
	new[126] = BANK_SIZE / BLOCK - 1;
	for (u8 *block = new; block < new + BANK_SIZE; block += BLOCK) {
		block[BLOCK - 1] = 0;
		for (int i = 0; i < BLOCK - 1; i++)
			block[BLOCK - 1] -= block[i];
	}
}

static bool source_sees(const u8 *bank)
{
	sim_read(MEMORY, found, CHIP_SIZE);

	return !memcmp(found + (sim_get(CONFIG) & 2 ? BANK_SIZE : 0), bank, BANK_SIZE);
}

BOARD_TEST(all_1024_bytes)
{
	load();
	plug();
	ASSERT_EQ(0, read_at(eeprom, "eeprom", 0, found, CHIP_SIZE));
	EXPECT_EQ(0, memcmp(found, old, CHIP_SIZE));
	EXPECT_EQ(0, write_at(eeprom, "eeprom", 0, new, CHIP_SIZE));
	EXPECT_TRUE(sim_holds(MEMORY, new, CHIP_SIZE));
	EXPECT_EQ(CHIP_SIZE / PAGE, sim_get(CYCLES));
}

BOARD_TEST(active_edid)
{
	load();
	make_edid();
	plug();
	EXPECT_EQ(0, write_at(eeprom, "active_edid", 0, new, BANK_SIZE));
	EXPECT_TRUE(source_sees(new));
	EXPECT_TRUE(sim_holds(MEMORY, old, BANK_SIZE));
	EXPECT_EQ(0, read_at(eeprom, "active_edid", 0, found, BANK_SIZE));
	EXPECT_EQ(0, memcmp(found, new, BANK_SIZE));
}

BOARD_TEST(curve_and_store)
{
	plug();
	EXPECT_EQ(0, put(dac, "gamma_curve", CURVE));
	EXPECT_EQ(0, sim_get(DAC "/cycles"));
	EXPECT_EQ(0, put(dac, "store_eeprom", "1"));
	EXPECT_EQ(2, sim_get(DAC "/cycles"));
	EXPECT_EQ(0x80, sim_get(DAC "/control"));
	sim_power_cycle(DAC);
	EXPECT_STREQ(CURVE, get(dac, "gamma_curve"));
}

BOARD_TEST(busy_chips)
{
	load();
	plug();
	sim_set("cat24c208/cycle_us", 30000);
	EXPECT_EQ(0, write_at(eeprom, "eeprom", CHIP_SIZE - 4 * PAGE, new, 4 * PAGE));
	memcpy(old + CHIP_SIZE - 4 * PAGE, new, 4 * PAGE);
	EXPECT_TRUE(sim_holds(MEMORY, old, CHIP_SIZE));
	EXPECT_EQ(4, sim_get(CYCLES));
	EXPECT_GT(sim_get("dsp/failed_polls"), 0);

	sim_set("dsp/failed_polls", 0);
	sim_set(DAC "/cycle_us", 40000);
	EXPECT_EQ(0, put(dac, "gamma_curve", CURVE));
	EXPECT_EQ(0, put(dac, "store_eeprom", "1"));
	EXPECT_TRUE(sim_holds(DAC "/eeprom", curve, CHANNELS));
	EXPECT_EQ(2, sim_get(DAC "/cycles"));
	EXPECT_GT(sim_get("dsp/failed_polls"), 0);
}

BOARD_TEST(hold_is_waited_out)
{
	load();
	plug();
	source_pokes();
	EXPECT_EQ(0, write_at(eeprom, "upper_bank", 0, new, PAGE));
	memcpy(old + BANK_SIZE, new, PAGE);
	EXPECT_TRUE(sim_holds(MEMORY, old, CHIP_SIZE));

	source_pokes();
	EXPECT_EQ(0, put(dac, "gamma_curve", CURVE));
	EXPECT_TRUE(sim_holds(DAC "/sram", curve, CHANNELS));
	EXPECT_EQ(0, sim_get(DAC "/cycles"));
}

BOARD_TEST(longer_hold_restarts_the_adapter)
{
	load();
	plug();
	sim_set("cat24c208/hold_ms", 1200);
	source_pokes();
	EXPECT_EQ(-ETIMEDOUT, write_at(eeprom, "upper_bank", 0, new, PAGE));
	EXPECT_EQ(0, sim_get(CYCLES));

	/* The bus comes back by itself, without its devices. */
	sleep(2);
	EXPECT_FALSE(exists(eeprom, "driver"));
	EXPECT_EQ(0, write_at(attach("dsp", "cat24c208", 0x50), "upper_bank", 0, new, PAGE));
}

static sig_atomic_t signals;

static void on_alarm(int number)
{
	(void)number;
	signals++;
}

BOARD_TEST(signals_tear_nothing)
{
	struct sigaction action = { .sa_handler = on_alarm };
	struct itimerval timer = { .it_value.tv_usec = 3000, .it_interval.tv_usec = 3000 };
	pid_t child;

	load();
	plug();
	ASSERT_EQ(0, put(dac, "gamma_curve", CURVE));
	sigaction(SIGALRM, &action, NULL);
	setitimer(ITIMER_REAL, &timer, NULL);
	EXPECT_EQ(0, write_at(eeprom, "lower_bank", 0, new, BLOCK));
	EXPECT_EQ(0, put(dac, "store_eeprom", "1"));
	alarm(0);
	EXPECT_GE(signals, 2);
	EXPECT_EQ(BLOCK / PAGE, sim_get(CYCLES));
	EXPECT_EQ(2, sim_get(DAC "/cycles"));

	child = fork();
	if (!child)
		_exit(write_at(eeprom, "lower_bank", 0, new, BANK_SIZE));
	while (sim_get(CYCLES) == BLOCK / PAGE)
		usleep(5000);
	kill(child, SIGKILL);
	EXPECT_LT(sim_get(CYCLES), BANK_SIZE / PAGE);
	waitpid(child, NULL, 0);
	EXPECT_TRUE(sim_holds(MEMORY, new, BANK_SIZE));
}

BOARD_TEST(unplugged_in_active_edid)
{
	int failures = 0;

	plug();
	/* The step is no multiple of a page's transfer, so that it tears them at various bytes. */
	for (int bytes = 1; ; bytes += 211, failures++) {
		double start;
		int ret;

		load();
		make_edid();
		ASSERT_EQ(0, unplug_after(bytes));
		log_mark();
		start = now_ms();
		ret = write_at(eeprom, "active_edid", 0, new, BANK_SIZE);
		if (!unplugged())
			break;

		EXPECT_EQ(-ETIMEDOUT, ret);
		EXPECT_LT(now_ms() - start, 4000);
		EXPECT_LT(log_count("failure"), LOG_LINES);
		EXPECT_TRUE(source_sees(old) || source_sees(new));
		EXPECT_TRUE(sim_holds(MEMORY, old, BANK_SIZE));

		plug();
		EXPECT_EQ(0, write_at(eeprom, "active_edid", 0, new, BANK_SIZE));
		EXPECT_TRUE(source_sees(new));
	}
	unplug_after(0);
	EXPECT_GE(failures, 4);
}

BOARD_TEST(unplugged_in_a_store)
{
	int torn = 0;

	plug();
	for (int bytes = 1; ; bytes += 5) {
		int ret;

		sim_write(DAC "/eeprom", factory, CHANNELS);
		ASSERT_EQ(0, put(dac, "gamma_curve", CURVE));
		ASSERT_EQ(0, unplug_after(bytes));
		log_mark();
		ret = put(dac, "store_eeprom", "1");
		if (!unplugged())
			break;

		EXPECT_EQ(-ETIMEDOUT, ret);
		EXPECT_LT(log_count("failure"), LOG_LINES);
		sim_read(DAC "/eeprom", found, CHANNELS);
		torn += memcmp(found, factory, CHANNELS) && memcmp(found, curve, CHANNELS);

		plug();
		EXPECT_EQ(0, put(dac, "store_eeprom", "1"));
		EXPECT_TRUE(sim_holds(DAC "/eeprom", curve, CHANNELS));
	}
	unplug_after(0);
	EXPECT_GT(torn, 0);
}

/* The firmware hides a NACK of data, so only the read-back can tell. */
BOARD_TEST(hidden_nack_is_never_a_success)
{
	int byte = 0, misplaced = 0;

	plug();
	do {
		int ret;

		load();
		log_mark();
		sim_set("dsp/nack_byte", ++byte);
		ret = write_at(eeprom, "upper_bank", 0, new, 4);
		memcpy(old + BANK_SIZE, new, 4);
		EXPECT_TRUE(ret || sim_holds(MEMORY, old, CHIP_SIZE))
			TH_LOG("at byte %d", byte);

		/* If the pointer's byte was lost, the log must own up to the damage. */
		sim_read(MEMORY, found, CHIP_SIZE);
		if (memcmp(found, old, SEGMENT_SIZE)) {
			EXPECT_EQ(1, log_count("write not undone"));
			misplaced++;
		}
	} while (!sim_get("dsp/nack_byte"));
	EXPECT_EQ(1, misplaced);
}

TEST_HARNESS_MAIN
