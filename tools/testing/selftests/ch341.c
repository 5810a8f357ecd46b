// SPDX-License-Identifier: GPL-2.0-only
/*
 * Both drivers on an imitation of the CH341's out-of-tree drivers, which see no NACK. A busy
 * chip then seems to take a write, and reads as 0xff.
 */
#include "harness.h"

#define MEMORY	"cat24c208/memory"

static u8 old[CHIP_SIZE], new[CHIP_SIZE];

static const char *prepare(bool blank)
{
	board_reset();
	sim_set("dsp/ignores_nacks", 1);
	sim_set("dsp/khz", 100);
	fill(new, CHIP_SIZE, 2);
	fill(old, CHIP_SIZE, 1);
	if (blank)
		memset(old, 0xff, CHIP_SIZE);
	sim_write(MEMORY, old, CHIP_SIZE);

	return attach("dsp", "cat24c208", 0x50);
}

BOARD_TEST(lost_pages_are_an_error)
{
	EXPECT_EQ(-EIO, write_at(prepare(false), "segment0", 0, new, SEGMENT_SIZE));
}

BOARD_TEST(lost_pointer_is_taken_back)
{
	for (int blank = 0; blank < 2; blank++) {
		const char *dev = prepare(blank);

		sim_set("dsp/stop_between", 1);
		EXPECT_EQ(-EIO, write_at(dev, "upper_bank", 0, new, BANK_SIZE));
		EXPECT_TRUE(sim_holds(MEMORY, old, CHIP_SIZE));
	}
}

BOARD_TEST(curve_is_stored)
{
	const char *dac;

	prepare(false);
	dac = child_dir(attach("dsp", "ds3508", 0x74), "iio:device*");
	EXPECT_EQ(0, put(dac, "gamma_curve", "1 2 3 4 5 6 7 8"));
	EXPECT_EQ(0, put(dac, "store_eeprom", "1"));
	EXPECT_TRUE(sim_holds("ds3508-74/eeprom", "\1\2\3\4\5\6\7\10", CHANNELS));
}

TEST_HARNESS_MAIN
