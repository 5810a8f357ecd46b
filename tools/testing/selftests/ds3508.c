// SPDX-License-Identifier: GPL-2.0-only
/*
 * The ds3508 driver without a device tree, on sound buses and bad ones.
 */
#include <sys/time.h>

#include "harness.h"

#define CHIP	"ds3508-74"
#define SRAM	CHIP "/sram"
#define EEPROM	CHIP "/eeprom"
#define CYCLES	CHIP "/cycles"
#define CURVE	"0 31 64 127 128 200 254 255"

static const u8 curve[CHANNELS] = { 0, 31, 64, 127, 128, 200, 254, 255 };
static const u8 factory[CHANNELS] = { 128, 128, 128, 128, 128, 128, 128, 128 };

static const char *dac(int address)
{
	return child_dir(attach("dsp", "ds3508", address), "iio:device*");
}

static const char *channel(int number, const char *suffix)
{
	static char name[32];

	snprintf(name, sizeof(name), "out_voltage%d_%s", number, suffix);

	return name;
}

BOARD_TEST(probe_changes_nothing)
{
	const char *dev;

	sim_write(SRAM, curve, CHANNELS);
	dev = dac(0x74);
	EXPECT_STREQ("ds3508", get(dev, "name"));
	EXPECT_STREQ(CURVE, get(dev, "gamma_curve"));
	EXPECT_TRUE(sim_holds(EEPROM, factory, CHANNELS));
	EXPECT_EQ(0, sim_get(CHIP "/control"));
}

BOARD_TEST(probe_refusals)
{
	log_mark();
	EXPECT_EQ(NULL, attach("dsp", "ds3508", 0x50));
	EXPECT_EQ(1, log_count("must be 0x74 or 0x75"));
	sim_set(CHIP "/power", 0);
	EXPECT_EQ(NULL, attach("dsp", "ds3508", 0x74));
	EXPECT_EQ(1, log_count("no answer"));
}

BOARD_TEST(channels)
{
	const char *dev = dac(0x74);
	char text[8];

	EXPECT_STREQ("[0 1 255]", get(dev, "out_voltage_raw_available"));
	for (int i = 0; i < CHANNELS; i++) {
		sprintf(text, "GM%d", i + 1);
		EXPECT_STREQ(text, get(dev, channel(i, "label")));
		EXPECT_FALSE(exists(dev, channel(i, "scale")));
		EXPECT_FALSE(exists(dev, channel(i, "offset")));
		sprintf(text, "%d", curve[i]);
		EXPECT_EQ(0, put(dev, channel(i, "raw"), text));
		EXPECT_STREQ(text, get(dev, channel(i, "raw")));
	}
	EXPECT_TRUE(sim_holds(SRAM, curve, CHANNELS));
	EXPECT_EQ(0, sim_get(CYCLES));
}

BOARD_TEST(bad_values_change_nothing)
{
	static const char * const bad[][2] = {
		{ "out_voltage0_raw", "256" }, { "out_voltage0_raw", "-1" },
		{ "out_voltage0_raw", "1.5" }, { "out_voltage0_raw", "x" },
		{ "gamma_curve", "1 2 3 4 5 6 7" }, { "gamma_curve", "1 2 3 4 5 6 7 8 9" },
		{ "gamma_curve", "1 2 3 4 5 6 7 256" }, { "gamma_curve", "1 2 3 4 5 6 7 -1" },
		{ "gamma_curve", "1 2 3 4 5 6 7 8x" }, { "gamma_curve", "1,2,3,4,5,6,7,8" },
		{ "gamma_curve", "1 2 3 4 5 6 7 4294967297" }, { "gamma_curve", "\n" },
		{ "store_eeprom", "2" }, { "store_eeprom", "1 2 3 4 5 6 7 8" },
	};
	const char *dev = dac(0x74);

	sim_set("dsp/transfers", 0);
	for (size_t i = 0; i < COUNT(bad); i++) {
		EXPECT_EQ(-EINVAL, put(dev, bad[i][0], bad[i][1]))
			TH_LOG("%s = %s", bad[i][0], bad[i][1]);
	}
	EXPECT_EQ(-ERANGE, put(dev, "out_voltage0_raw", "4294967297"));
	EXPECT_EQ(0, put(dev, "store_eeprom", "0"));
	EXPECT_EQ(0, sim_get("dsp/transfers"));
}

BOARD_TEST(curve_and_store_on_every_adapter)
{
	static const struct {
		const char *control;
		int value, cycles;
	} adapters[] = {
		{ "dsp/smbus_only", 0, 2 }, { "dsp/smbus_only", 1, 2 }, { "dsp/smbus_only", 2, 8 },
		{ "dsp/max_write", 5, 2 }, { "dsp/max_write", 4, 4 }, { "dsp/max_read", 1, 8 },
		{ "dsp/nack_errno", EREMOTEIO, 2 }, { "dsp/nack_errno", EIO, 2 },
		{ "dsp/late_ms", 5000, 2 }, { "dsp/stop_between", 1, 2 },
		{ "dsp/empty_block_reads", 1, 2 }, { "dsp/single_messages", 1, 2 },
	};

	for (size_t i = 0; i < COUNT(adapters); i++) {
		const char *dev;

		board_reset();
		sim_set(adapters[i].control, adapters[i].value);
		dev = dac(0x74);
		EXPECT_EQ(0, put(dev, "gamma_curve", " 0\t31  64 127 128 200 254 255\n"));
		EXPECT_TRUE(sim_holds(SRAM, curve, CHANNELS));
		EXPECT_EQ(0, sim_get(CYCLES));

		EXPECT_EQ(0, put(dev, "store_eeprom", "1\n"));
		EXPECT_TRUE(sim_holds(EEPROM, curve, CHANNELS));
		EXPECT_EQ(adapters[i].cycles, sim_get(CYCLES));
		EXPECT_EQ(0x80, sim_get(CHIP "/control"));

		EXPECT_EQ(0, put(dev, "out_voltage3_raw", "9"));
		sim_power_cycle(CHIP);
		EXPECT_STREQ(CURVE, get(dev, "gamma_curve"));
		EXPECT_EQ(0, sim_get(CHIP "/reserved_accesses"));
	}
}

BOARD_TEST(two_chips)
{
	const char *first = dac(0x74), *second = dac(0x75);

	EXPECT_EQ(0, put(second, "gamma_curve", CURVE));
	EXPECT_EQ(0, put(second, "store_eeprom", "1"));
	EXPECT_TRUE(sim_holds("ds3508-75/eeprom", curve, CHANNELS));
	EXPECT_STREQ("128", get(first, "out_voltage0_raw"));
	EXPECT_EQ(0, sim_get(CYCLES));
}

BOARD_TEST(no_cycle_after_a_power_dip)
{
	const char *dev = dac(0x74);

	EXPECT_EQ(0, put(dev, "out_voltage0_raw", "1"));
	sim_power_cycle(CHIP);
	EXPECT_EQ(0, put(dev, "out_voltage0_raw", "2"));
	sim_power_cycle(CHIP);
	EXPECT_EQ(0, put(dev, "gamma_curve", CURVE));
	EXPECT_EQ(0, sim_get(CYCLES));
}

BOARD_TEST(no_cycle_with_a_dip_inside_a_write)
{
	const char *dev = dac(0x74);

	/* Long enough for the driver to meet the silence, however late its thread runs. */
	sim_set(CHIP "/power_up_us", 200000);
	for (int transfer = 1; transfer < 4; transfer++) {
		sim_write(SRAM, factory, CHANNELS);
		sim_set(CHIP "/dip_after", transfer);
		EXPECT_EQ(0, put(dev, "gamma_curve", CURVE));
		EXPECT_EQ(0, sim_get(CHIP "/dip_after"));
		EXPECT_TRUE(sim_holds(SRAM, curve, CHANNELS));
	}
	EXPECT_EQ(0, sim_get(CYCLES));
}

BOARD_TEST(no_cycle_with_an_unseen_dip_between_pages)
{
	const char *dev = dac(0x74);

	sim_set(CHIP "/power_up_us", 0);
	sim_set(CHIP "/dip_after", 2);
	EXPECT_EQ(0, put(dev, "gamma_curve", CURVE));
	EXPECT_EQ(0, sim_get(CYCLES));
	EXPECT_STREQ("128", get(dev, "out_voltage0_raw"));
}

BOARD_TEST(nack_at_every_byte)
{
	const char *dev = dac(0x74);
	int byte = 0;

	do {
		sim_write(SRAM, factory, CHANNELS);
		sim_set(CHIP "/control", 0);
		sim_set("dsp/nack_byte", ++byte);
		ASSERT_EQ(0, put(dev, "gamma_curve", CURVE));
		ASSERT_TRUE(sim_holds(SRAM, curve, CHANNELS));
	} while (!sim_get("dsp/nack_byte"));
	EXPECT_GT(byte, CHANNELS);
	EXPECT_EQ(0, sim_get(CYCLES));
}

BOARD_TEST(hold_is_waited_out)
{
	const char *dev = dac(0x74);

	for (int slow = 0; slow < 2; slow++) {
		sim_set("dsp/timeout_ms", slow ? 990 : 35);
		sim_write(SRAM, factory, CHANNELS);
		source_pokes();
		EXPECT_EQ(0, put(dev, "gamma_curve", CURVE));
		EXPECT_TRUE(sim_holds(SRAM, curve, CHANNELS));
	}
}

BOARD_TEST(hold_after_a_long_wait_for_the_bus)
{
	static const int timeouts_ms[] = { 35, 100, 1000 };
	const char *dev = dac(0x74), *neighbour = dac(0x75);

	for (size_t i = 0; i < COUNT(timeouts_ms); i++) {
		sim_write(SRAM, factory, CHANNELS);
		sim_set("dsp/timeout_ms", timeouts_ms[i]);
		sim_set("cat24c208/hold_ms", 1200);
		/* The neighbour keeps the bus locked until just after the source has read. */
		sim_set("dsp/nack_byte", 1);
		sim_set("dsp/late_ms", 2100);
		if (!fork())
			_exit(put(neighbour, "out_voltage0_raw", "1"));
		if (!fork()) {
			source_pokes();
			_exit(0);
		}
		usleep(100000);
		EXPECT_EQ(0, put(dev, "gamma_curve", CURVE));
		EXPECT_TRUE(sim_holds(SRAM, curve, CHANNELS));
		while (wait(NULL) > 0)
			;
	}
}

BOARD_TEST(endless_hold_or_no_chip)
{
	const char *dev = dac(0x74);
	pid_t holder;
	double start;

	log_mark();
	sim_set("dsp/clock_stuck", 1);
	start = now_ms();
	EXPECT_EQ(-ETIMEDOUT, put(dev, "gamma_curve", CURVE));
	EXPECT_LT(now_ms() - start, 3000);
	EXPECT_EQ(1, log_count("no answer"));
	sim_set("dsp/clock_stuck", 0);

	sim_set(CHIP "/power", 0);
	start = now_ms();
	EXPECT_EQ(-ETIMEDOUT, put(dev, "store_eeprom", "1"));
	EXPECT_LT(now_ms() - start, 3000);
	EXPECT_STREQ("ETIMEDOUT", get(dev, "gamma_curve"));
	EXPECT_STREQ("ETIMEDOUT", get(dev, "out_voltage0_raw"));
	EXPECT_LT(ms_to_kill(dev, "gamma_curve", CURVE), 500);

	holder = fork();
	if (!holder)
		_exit(put(dev, "gamma_curve", CURVE));
	usleep(100000);
	EXPECT_LT(ms_to_kill(dev, "gamma_curve", CURVE), 500);
	EXPECT_LT(ms_to_kill(dev, "store_eeprom", "1"), 500);
	waitpid(holder, NULL, 0);

	sim_set(CHIP "/power", 1);
	EXPECT_STREQ("128", get(dev, "out_voltage0_raw"));
}

BOARD_TEST(power_fails_in_every_cycle_of_a_store)
{
	const char *dev = dac(0x74);

	for (int cut = 0; cut < 6; cut++) {
		bool dip = cut >= 4;

		sim_write(EEPROM, factory, CHANNELS);
		sim_set(CHIP "/cut_after", 1 + (cut & 1));
		sim_set(CHIP "/cut_tears", cut >= 2);
		sim_set(CHIP "/cut_is_dip", dip);
		ASSERT_EQ(0, put(dev, "gamma_curve", CURVE));
		EXPECT_EQ(dip ? -EIO : -ETIMEDOUT, put(dev, "store_eeprom", "1"));

		sim_set(CHIP "/power", 1);
		EXPECT_EQ(0, put(dev, "gamma_curve", CURVE));
		EXPECT_EQ(0, put(dev, "store_eeprom", "1"));
		EXPECT_TRUE(sim_holds(EEPROM, curve, CHANNELS));
	}
	EXPECT_TRUE(sim_holds("ds3508-75/eeprom", factory, CHANNELS));
}

BOARD_TEST(store_notices_a_mode_that_did_not_change)
{
	const char *dev = dac(0x74);

	ASSERT_EQ(0, put(dev, "gamma_curve", CURVE));
	sim_set(CHIP "/drop_control", 1);
	log_mark();
	EXPECT_EQ(-EIO, put(dev, "store_eeprom", "1"));
	EXPECT_EQ(1, log_count("not stored"));
}

/* A chip whose outputs are CURVE, and whose EEPROM is the factory's. */
static const char *dac_with_curve(void)
{
	board_reset();
	sim_write(SRAM, curve, CHANNELS);
	sim_set(CHIP "/control", 0x80);

	return dac(0x74);
}

/* The next @count transfers but @after fail, although the chip has taken them. */
static void fail_transfers(int after, int count, int error)
{
	sim_set("dsp/fail_after", after);
	sim_set("dsp/fail_errno", error);
	sim_set("dsp/fail_count", count);
}

BOARD_TEST(absent_chip_is_given_up_quickly)
{
	static const int nacks[] = { ENXIO, EREMOTEIO };

	sim_set(CHIP "/power", 0);
	for (size_t i = 0; i < COUNT(nacks); i++) {
		sim_set("dsp/nack_errno", nacks[i]);
		sim_set("dsp/transfers", 0);
		EXPECT_EQ(NULL, attach("dsp", "ds3508", 0x74));
		EXPECT_EQ(40, sim_get("dsp/transfers"));
	}
}

BOARD_TEST(probe_waits_out_a_hold)
{
	/* The second, I2C_AQ_NO_CLK_STRETCH, shows the hold as a NACK. */
	for (int quirks = 0; quirks <= 16; quirks += 16) {
		board_reset();
		sim_set("dsp/timeout_ms", 2);
		sim_set("dsp/quirk_flags", quirks);
		source_pokes();
		EXPECT_NE(NULL, attach("dsp", "ds3508", 0x74));
	}
}

BOARD_TEST(false_block_read_without_plain_i2c)
{
	const char *dev;

	sim_set("dsp/smbus_only", 1);
	sim_set("dsp/empty_block_reads", 1);
	sim_write(SRAM, curve, CHANNELS);
	dev = dac(0x74);
	EXPECT_STREQ(CURVE, get(dev, "gamma_curve"));
	EXPECT_EQ(0, put(dev, "store_eeprom", "1"));
	EXPECT_TRUE(sim_holds(EEPROM, curve, CHANNELS));
}

BOARD_TEST(half_read_curve_is_not_stored)
{
	const char *dev = dac_with_curve();

	/* After the second read the outputs fall back to the EEPROM's, and the next two differ. */
	sim_set(CHIP "/dip_after", 2);
	log_mark();
	EXPECT_EQ(-EIO, put(dev, "store_eeprom", "1"));
	EXPECT_EQ(1, log_count("two reads of the curve differ"));
	EXPECT_EQ(0, sim_get(CYCLES));
}

BOARD_TEST(final_errors_are_not_repeated)
{
	static const struct {
		int adapter, user;
		const char *log;
	} errors[] = {
		{ ENODEV, ENODEV, "is gone" }, { ESHUTDOWN, ESHUTDOWN, "is gone" },
		{ EINVAL, EINVAL, "refuses" }, { EINTR, EINTR, NULL },
		{ 512 /* ERESTARTSYS */, EINTR, NULL },
	};
	const char *dev = dac(0x74);

	for (size_t i = 0; i < COUNT(errors); i++) {
		log_mark();
		fail_transfers(0, 2, errors[i].adapter);
		EXPECT_EQ(-errors[i].user, put(dev, "gamma_curve", CURVE));
		EXPECT_EQ(1, sim_get("dsp/fail_count"));
		EXPECT_EQ(!!errors[i].log, log_count(errors[i].log ?: "ds3508 "));
	}
}

BOARD_TEST(failing_page_costs_three_cycles)
{
	static const int errors[] = { EIO, ETIMEDOUT, ENXIO, EPROTO };

	for (size_t i = 0; i < COUNT(errors); i++) {
		const char *dev = dac_with_curve();

		/* Longer writes than that of the mode: the pages */
		sim_set("dsp/fail_min_len", 3);
		fail_transfers(0, 1000, errors[i]);
		log_mark();
		EXPECT_EQ(-EIO, put(dev, "store_eeprom", "1"));
		EXPECT_EQ(3, sim_get(CYCLES));
		EXPECT_EQ(0x80, sim_get(CHIP "/control"));
		EXPECT_EQ(1, log_count("keeps failing"));
	}
}

BOARD_TEST(failed_store_leaves_the_eeprom_protected)
{
	int after = 0, ret;

	do {
		const char *dev = dac_with_curve();

		fail_transfers(after++, 1, EINVAL);
		ret = put(dev, "store_eeprom", "1");
		EXPECT_EQ(sim_get("dsp/fail_count") ? 0 : -EINVAL, ret);
		EXPECT_EQ(0x80, sim_get(CHIP "/control"));
		EXPECT_LE(sim_get(CYCLES), 2);
	} while (ret);
	EXPECT_GT(after, 8);
}

static void on_alarm(int number)
{
	(void)number;
}

BOARD_TEST(signal_at_any_time_of_a_store)
{
	struct sigaction restarting = { .sa_handler = on_alarm, .sa_flags = SA_RESTART };
	int interrupted = 0;

	sigaction(SIGALRM, &restarting, NULL);
	for (int us = 100; us < 50000; us += us / 2) {
		struct itimerval timer = { .it_value.tv_usec = us };
		const char *dev = dac_with_curve();
		int ret;

		sim_set("dsp/interruptible", 1);
		setitimer(ITIMER_REAL, &timer, NULL);
		ret = put(dev, "store_eeprom", "1");
		alarm(0);
		interrupted += ret == -EINTR;
		EXPECT_TRUE(ret == -EINTR || (!ret && sim_holds(EEPROM, curve, CHANNELS)));
		EXPECT_LE(sim_get(CYCLES), 2);
		EXPECT_EQ(0x80, sim_get(CHIP "/control"));
	}
	EXPECT_GT(interrupted, 4);
}

BOARD_TEST(store_does_not_poll)
{
	EXPECT_EQ(0, put(dac_with_curve(), "store_eeprom", "1"));
	EXPECT_EQ(0, sim_get("dsp/failed_polls"));
}

TEST_HARNESS_MAIN
