// SPDX-License-Identifier: GPL-2.0-only
/*
 * The guest's part of "make bench". Documentation/benchmarks.md has the method.
 */
#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "board.h"

#define DRIVERS		"/sys/bus/i2c/drivers"
#define PAGE_SIZE	16
#define ROUNDS		5
#define HOLD_MS		1000
#define SOURCE_KHZ	100

/* Bits on the wire: nine for a byte, one for each START and STOP. */
#define WRITE_BITS(len)	(2 + 9 * (2 + (len)))
#define READ_BITS(len)	(3 + 9 * (3 + (len)))
#define POINTER_BITS	(1 + 9 * 2)

struct work {
	const char *name;
	size_t offset;
	int pages;	/* that differ from what the chip holds */
};

struct result {
	double ms;
	long cycles;
	long polls;	/* that failed: the most in any write but the first */
};

static const char *eeprom;
static int khz, cycle_ms;

/* Until a pulse has ended, and the hold after the source's read */
static void settle(void)
{
	sleep(3);
}

static void bind_driver(const char *driver)
{
	const char *name = strrchr(eeprom, '/') + 1;

	put(eeprom, "driver/unbind", name);
	settle();
	if (put(path(DRIVERS, driver), "bind", name))
		errx(1, "%s did not bind", driver);
}

static void make_change(const struct work *work, u8 *image, int round)
{
	if (work->pages == SEGMENT_SIZE / PAGE_SIZE) {
		fill(image, SEGMENT_SIZE, round + 1);
	} else if (work->pages) {
		/* A serial number, and the checksum with it */
		image[12]++;
		image[127]--;
	}
}

/* The mean of several writes; at24 does not verify, so its time includes a read-back. */
static struct result time_write(const struct work *work, bool at24)
{
	u8 chip[CHIP_SIZE], back[SEGMENT_SIZE], *image = chip + work->offset;
	struct result result = { };

	bind_driver(at24 ? "at24" : "cat24c208");
	fill(chip, CHIP_SIZE, 0);
	fill(image, SEGMENT_SIZE, 0);
	sim_write("cat24c208/memory", chip, CHIP_SIZE);
	sim_set("cat24c208/cycles", 0);
	sim_set("source/reads", 0);
	for (int round = 0; round < ROUNDS; round++) {
		double start;

		make_change(work, image, round);
		sim_set("dsp/failed_polls", 0);
		start = now_ms();
		if (write_at(eeprom, "eeprom", work->offset, image, SEGMENT_SIZE) ||
		    (at24 && read_at(eeprom, "eeprom", work->offset, back, SEGMENT_SIZE)))
			errx(1, "%s failed", work->name);
		result.ms += (now_ms() - start) / ROUNDS;
		if (round && sim_get("dsp/failed_polls") > result.polls)
			result.polls = sim_get("dsp/failed_polls");
		if (!sim_holds("cat24c208/memory", chip, CHIP_SIZE))
			errx(1, "%s stored the wrong bytes", work->name);
	}
	if (sim_get("source/reads"))
		errx(1, "%s was more than one pulse", work->name);
	result.cycles = sim_get("cat24c208/cycles") / ROUNDS;

	return result;
}

static void print_row(const char *name, struct result ours, struct result at24, double floor_ms)
{
	printf("%-22s %4d %5d %7.2f %7.2f %7.3f", name, khz, cycle_ms, ours.ms, floor_ms,
	       ours.ms / floor_ms);
	if (at24.ms)
		printf(" %7.2f %6.3f %4ld/%-2ld %4ld/%ld\n", at24.ms, ours.ms / at24.ms,
		       ours.cycles, at24.cycles, ours.polls, at24.polls);
	else
		printf(" %7s %6s %4ld %7ld\n", "-", "-", ours.cycles, ours.polls);
}

static void bench_write(const struct work *work)
{
	int pointer = work->offset ? POINTER_BITS : 0;
	int bits = work->pages * (pointer + WRITE_BITS(PAGE_SIZE)) + pointer +
		   READ_BITS(SEGMENT_SIZE);
	struct result at24 = { };

	/* at24 knows no segments, and learns the page size from the device tree alone. */
	if (!work->offset && exists(eeprom, "of_node"))
		at24 = time_write(work, true);
	print_row(work->name, time_write(work, false), at24,
		  (double)bits / khz + work->pages * cycle_ms);
}

static void bench_read(void)
{
	double floor_ms = (4.0 * READ_BITS(SEGMENT_SIZE) + 3 * POINTER_BITS) / khz, start;
	struct result ours = { }, none = { };
	u8 chip[CHIP_SIZE];

	start = now_ms();
	if (read_at(eeprom, "eeprom", 0, chip, CHIP_SIZE))
		errx(1, "the read failed");
	ours.ms = now_ms() - start;
	if (!sim_holds("cat24c208/memory", chip, CHIP_SIZE))
		errx(1, "the read gave the wrong bytes");
	print_row("read 1024 bytes", ours, none, floor_ms);
}

static void bench_curve(void)
{
	const char *dac = child_dir(device_dir("dsp", 0x74), "iio:device*");
	struct result ours = { }, none = { };
	double start;

	settle();
	start = now_ms();
	if (put(dac, "gamma_curve", "1 2 3 4 5 6 7 8"))
		errx(1, "the curve failed");
	ours.ms = now_ms() - start;
	ours.cycles = sim_get("ds3508-74/cycles");
	if (!sim_holds("ds3508-74/sram", "\1\2\3\4\5\6\7\10", CHANNELS))
		errx(1, "the curve set the wrong codes");
	print_row("gamma curve", ours, none, 2.0 * (WRITE_BITS(1) + WRITE_BITS(4)) / khz);
}

/* Read an output twice a second, until the source has read the EDID. */
static _Noreturn void be_neighbour(void)
{
	const char *dac = child_dir(device_dir("dsp", 0x74), "iio:device*");

	while (!sim_get("source/reads")) {
		if (*get(dac, "out_voltage0_raw") == 'E')
			errx(1, "the neighbour's read failed");
		usleep(500000);
	}
	_exit(0);
}

static void run(char *const argv[], const char *output)
{
	pid_t child = fork();
	int status;

	if (!child) {
		if (freopen(output, "w", stdout))
			execvp(argv[0], argv);
		_exit(1);
	}
	if (waitpid(child, &status, 0) < 0 || status)
		errx(1, "%s failed", argv[0]);
}

/* From the start of "cat" until the source has the new EDID */
static void bench_whole_job(const char *name, bool neighbour)
{
	double floor_ms = (16.0 * WRITE_BITS(PAGE_SIZE) + READ_BITS(SEGMENT_SIZE)) / khz +
			  16 * cycle_ms + HOLD_MS +
			  (2.0 * READ_BITS(SEGMENT_SIZE) + POINTER_BITS) / SOURCE_KHZ, start;
	struct result ours = { }, none = { };
	u8 edid[BANK_SIZE];
	int status = 0;

	run((char *[]){ "make-edid", "Bench", "2", NULL }, "edid.bin");
	memset(edid, 0xff, sizeof(edid));
	read_at(".", "edid.bin", 0, edid, SEGMENT_SIZE);
	settle();
	sim_set("reset", 1);
	sim_set("ddc/khz", SOURCE_KHZ);
	sim_set("ddc/timeout_ms", 2);
	fflush(stdout);
	if (neighbour && !fork())
		be_neighbour();

	start = now_ms();
	run((char *[]){ "cat", "edid.bin", NULL }, path(eeprom, "active_edid"));
	while (!sim_get("source/reads") && now_ms() - start < 10 * HOLD_MS)
		usleep(2000);
	ours.ms = now_ms() - start;
	ours.cycles = sim_get("cat24c208/cycles");
	if (!sim_holds("source/edid", edid, sizeof(edid)))
		errx(1, "the source did not get the EDID");
	if (neighbour && (wait(&status) < 0 || status))
		exit(1);
	print_row(name, ours, none, floor_ms);
}

static void bench_i2c_gpio(void)
{
	static const struct work work = { "256 new, on i2c-gpio", 0, 16 };

	settle();
	sim_set("reset", 1);
	sim_set("dsp/adapter", I2C_GPIO);
	khz = 100;
	sim_set("dsp/khz", khz);
	eeprom = attach("dsp", "cat24c208", 0x50);
	if (!eeprom)
		errx(1, "cat24c208 did not bind on i2c-gpio");

	for (cycle_ms = 5; cycle_ms >= 3; cycle_ms -= 2) {
		sim_set("cat24c208/cycle_us", cycle_ms * 1000);
		bench_write(&work);
	}
}

int main(void)
{
	static const struct work works[] = {
		{ "256 new bytes", 0, 16 },
		{ "256 new, in segment 2", BANK_SIZE, 16 },
		{ "2 of 256 changed", 0, 2 },
		{ "the same 256 again", 0, 0 },
	};

	eeprom = device_dir("dsp", 0x50);
	printf("%-22s %4s %5s %7s %7s %7s %7s %6s %7s %s\n", "work (times in ms)", "kHz", "cycle",
	       "ours", "floor", "x floor", "at24", "x at24", "cycles", "failed polls");
	for (khz = 400; khz >= 100; khz -= 300) {
		for (cycle_ms = 5; cycle_ms >= 3; cycle_ms -= 2) {
			sim_set("reset", 1);
			sim_set("dsp/khz", khz);
			sim_set("cat24c208/cycle_us", cycle_ms * 1000);
			for (size_t i = 0; i < sizeof(works) / sizeof(*works); i++)
				bench_write(&works[i]);
		}
		cycle_ms = 0;
		bench_read();
		bench_curve();
	}
	khz = 400;
	cycle_ms = 5;
	bench_whole_job("cat, to the source", false);
	bench_whole_job("the same, neighbour", true);
	bench_i2c_gpio();

	return 0;
}
