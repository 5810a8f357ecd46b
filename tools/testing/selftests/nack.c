// SPDX-License-Identifier: GPL-2.0-only
/*
 * One missed acknowledge, at each byte of an operation in turn, on the kernel's i2c-gpio or
 * on $ADAPTER. The operation is right or fails, and nothing outside its range changes.
 *
 * Kernels: 6.12-arm64 newest
 */
#include <err.h>
#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <sys/ioctl.h>

#include "harness.h"

#define MEMORY	"cat24c208/memory"
#define CONFIG	"cat24c208/config"

static u8 old[CHIP_SIZE], new[CHIP_SIZE];
static const char *bus, *dev;
/* The range, in the device's "eeprom" file and in the chip */
static size_t offset, at, len;

/* Each returns whether the outcome is allowed, and counts an error in @failures. */
static bool try_write(int *failures)
{
	int ret = write_at(dev, "eeprom", offset, new + at, len);
	u8 expected[CHIP_SIZE], after[CHIP_SIZE];

	*failures += !!ret;
	sim_read(MEMORY, after, CHIP_SIZE);
	memcpy(expected, old, CHIP_SIZE);
	memcpy(expected + at, (ret ? after : new) + at, len);

	return sim_holds(MEMORY, expected, CHIP_SIZE) && (sim_get(CONFIG) & 0x0f) == 0x0e;
}

static bool try_read(int *failures)
{
	u8 back[CHIP_SIZE];
	int ret = read_at(dev, "eeprom", offset, back, len);

	*failures += !!ret;

	return (ret || !memcmp(back, old + at, len)) && sim_holds(MEMORY, old, CHIP_SIZE);
}

static bool try_switch(int *failures)
{
	int ret = put(dev, "bank_select", "lower");
	long config = sim_get(CONFIG) & 0x0f;

	*failures += !!ret;

	return (config == 0x0c || (ret && config == 0x0e)) && sim_holds(MEMORY, old, CHIP_SIZE);
}

static void nack_each_byte(struct __test_metadata *_metadata, bool (*try)(int *failures))
{
	int byte = 0, wrong = 0, failures = 0, before;

	do {
		sim_write(MEMORY, old, CHIP_SIZE);
		sim_set(CONFIG, 0x0e);
		sim_set(path(bus, "nack_byte"), ++byte);
		before = failures;
		if (!try(&failures) && !wrong++)
			TH_LOG("first wrong with a NACK at byte %d", byte);
	} while (!sim_get(path(bus, "nack_byte")));

	TH_LOG("%d places: %d wrong, %d errors", byte - 1, wrong, failures);
	EXPECT_EQ(0, wrong);
	EXPECT_GT(byte, 4);
	/* The last round met no NACK, so a driver that always fails does not pass. */
	EXPECT_EQ(before, failures);
}

/* The range is $LENGTH bytes around @middle, in a file that begins at @base in the chip. */
static void prepare(const char *port, const char *id, size_t base, size_t middle)
{
	use_adapter(setting("ADAPTER", I2C_GPIO));
	sim_set("cat24c208/cycle_us", 100);
	fill(old, CHIP_SIZE, 100);
	fill(new, CHIP_SIZE, 200);
	bus = port;
	dev = attach(bus, id, 0x50);
	len = setting("LENGTH", 48);
	offset = middle - len / 2;
	at = base + offset;
}

BOARD_TEST(writing_the_upper_bank)
{
	prepare("dsp", "cat24c208", 0, BANK_SIZE + 32);
	nack_each_byte(_metadata, try_write);
}

BOARD_TEST(reading_across_segments)
{
	prepare("dsp", "cat24c208", 0, BANK_SIZE + SEGMENT_SIZE);
	nack_each_byte(_metadata, try_read);
}

BOARD_TEST(switching_banks)
{
	prepare("dsp", "cat24c208", 0, BANK_SIZE);
	nack_each_byte(_metadata, try_switch);
}

BOARD_TEST(across_segments_on_the_ddc_port)
{
	prepare("ddc", "cat24c208-ddc", BANK_SIZE, SEGMENT_SIZE);
	nack_each_byte(_metadata, try_write);
	nack_each_byte(_metadata, try_read);
}

static int open_bus(unsigned long request, unsigned long value)
{
	char name[32];
	int fd;

	snprintf(name, sizeof(name), "/dev/i2c-%ld", sim_get("dsp/number"));
	fd = open(name, O_RDWR);
	if (ioctl(fd, request, value))
		err(1, "%s", name);

	return fd;
}

BOARD_TEST(retries_that_come_back)
{
	log_mark();
	prepare("dsp", "cat24c208", 0, BANK_SIZE + SEGMENT_SIZE);
	EXPECT_EQ(1, log_count("turned off"));
	/* As many programs do, whatever their device */
	close(open_bus(I2C_RETRIES, 3));
	len = 4;
	nack_each_byte(_metadata, try_read);
}

/* What another driver on the bus makes of one missed acknowledge */
static bool neighbour_survives_a_nack(void)
{
	int fd = open_bus(I2C_SLAVE, 0x74);
	bool ok;
	u8 byte;

	sim_set("dsp/nack_byte", 1);
	ok = read(fd, &byte, 1) == 1;
	close(fd);

	return ok;
}

BOARD_TEST(retries_are_put_back)
{
	prepare("dsp", "cat24c208", 0, BANK_SIZE);
	EXPECT_FALSE(neighbour_survives_a_nack());
	detach("dsp", 0x50);
	EXPECT_TRUE(neighbour_survives_a_nack());
}

TEST_HARNESS_MAIN
