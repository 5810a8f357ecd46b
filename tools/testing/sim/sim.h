/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A simulated display board. Documentation/simulator.md describes each control; here they
 * are the u32 fields. The board's lock guards everything. Each file calls only those after
 * it in Kbuild.
 */
#ifndef DISPLAYSIM_H
#define DISPLAYSIM_H

#include <linux/cleanup.h>
#include <linux/gpio/driver.h>
#include <linux/i2c.h>
#include <linux/ktime.h>
#include <linux/mutex.h>
#include <linux/types.h>
#include <linux/workqueue.h>

#define SIM_GAMMAS	2
#define SIM_CHIPS	(SIM_GAMMAS + 2)
#define SIM_CHANNELS	8
#define SIM_EEPROM_SIZE	1024
#define SIM_EDID_SIZE	512
#define SIM_SPD_SIZE	256

enum sim_port { SIM_DSP, SIM_DDC, SIM_PORTS };

struct dentry;
struct platform_device;
struct sim_board;
struct sim_chip;

/*
 * What a chip sees of the wire. Every START and STOP reaches every chip that has power;
 * data goes to the one that acknowledged its address. A true return is an ACK.
 */
struct sim_chip_ops {
	bool (*start)(struct sim_chip *chip, enum sim_port port, u8 address, bool read);
	bool (*write)(struct sim_chip *chip, enum sim_port port, u8 byte);
	u8 (*read)(struct sim_chip *chip, enum sim_port port);
	void (*stop)(struct sim_chip *chip, enum sim_port port);
	void (*power_up)(struct sim_chip *chip);
};

struct sim_chip {
	const struct sim_chip_ops *ops;
	struct sim_board *board;
	bool unsupplied;	/* switched off by its GPIO line */
	bool alive;
	ktime_t deaf_until;

	u32 power;
	u32 power_up_us;
	u32 cycle_us;
	u32 cycles;
	u32 cut_after;
	u32 cut_tears;
	u32 cut_is_dip;
};

enum sim_high_bits { SIM_HIGH_ONES, SIM_HIGH_ZEROS, SIM_HIGH_AS_WRITTEN };
enum sim_beyond_bank { SIM_BEYOND_ALIAS, SIM_BEYOND_VOID, SIM_BEYOND_NACK };

struct sim_cat24c208 {
	struct sim_chip chip;
	u8 memory[SIM_EEPROM_SIZE];
	u8 counter[SIM_PORTS];

	/* The transfer under way */
	u8 address;
	unsigned int received;
	bool pointed;
	u8 segment;
	u8 latch[16];
	u16 latched;

	u32 config;
	u32 edid_sel;
	u32 hold_ms;
	u32 hears_others;
	u32 command_writes;
	u32 drop_data;
	u32 drop_config;
	u32 stuck_offset;
	u32 stuck_mask;

	/* What the datasheet leaves open */
	u32 locked_nacks;
	u32 locked_config;
	u32 high_bits;
	u32 instant_config;
	u32 read_runs_on;
	u32 beyond_bank;
};

struct sim_ds3508 {
	struct sim_chip chip;
	u8 address;
	u8 sram[SIM_CHANNELS];
	u8 eeprom[SIM_CHANNELS];
	u8 counter;

	/* The transfer under way */
	bool addressed;
	unsigned int received;
	u8 latch[9];
	u16 latched;

	u32 control;
	u32 reserved_accesses;
	u32 dip_after;
	u32 drop_control;

	/* What the datasheet leaves open */
	u32 instant_control;
};

struct sim_spd {
	struct sim_chip chip;
	u8 memory[SIM_SPD_SIZE];
	u8 counter;
	u8 address;
	unsigned int received;

	u32 commands;
	u32 protected;
	u32 writes;
};

enum sim_smbus { SIM_FULL_I2C, SIM_SMBUS_BLOCK, SIM_SMBUS_BYTE };

enum sim_adapter { SIM_OWN, SIM_I2C_GPIO, SIM_I2C_MUX_GPIO, SIM_I2C_TINY_USB, SIM_ADAPTERS };
enum sim_bus_line { SIM_SDA, SIM_SCL, SIM_MUX, SIM_BUS_LINES };
enum sim_phase { SIM_DEAF, SIM_ADDRESS, SIM_WRITE, SIM_READ };

struct sim_lines {
	/* Who pulls a line low */
	bool master_sda;
	bool master_scl;
	bool chip_sda;

	bool scl_low;
	bool mux_open;
	bool busy;		/* from START to STOP */
	enum sim_phase phase;
	unsigned int bits;
	u8 byte;
	bool acked;
};

struct sim_bus {
	struct i2c_adapter own;
	struct i2c_adapter_quirks quirks;
	struct sim_lines lines;
	struct platform_device *layers[SIM_ADAPTERS];
	enum sim_adapter stacked;
	struct sim_board *board;
	enum sim_port port;
	struct sim_chip *selected;
	bool heard;		/* this transfer starts the hold */
	ktime_t last_stop;

	u32 adapter;
	u32 number;
	u32 khz;
	u32 timeout_ms;
	u32 transfers;
	u32 bits;
	u32 failed_polls;
	u32 nack_byte;
	u32 clock_stuck;

	/* The ways of the board's own adapter */
	u32 nack_errno;
	u32 late_ms;
	u32 smbus_only;
	u32 readdress_errno;
	u32 refuses_late;
	u32 refusals;
	u32 interruptible;
	u32 empty_block_reads;
	u32 fail_count;
	u32 fail_after;
	u32 fail_errno;
	u32 fail_unsent;
	u32 fail_writes_only;
	u32 fail_min_len;
	u32 single_messages;
	u32 stop_between;
	u32 ignores_nacks;
	u32 read_last_only;
	u32 quirk_flags;
	u32 max_msgs;
	u32 max_read;
	u32 max_write;
};

enum sim_line {
	SIM_LINE_HPD,
	SIM_LINE_EDID_SEL,
	SIM_LINE_EEPROM_POWER,
	SIM_LINE_GAMMA_POWER,
	SIM_LINE_SPARE,
	SIM_LINE_BUSES,		/* SIM_BUS_LINES for each port */
	SIM_LINE_SOURCE_HPD = SIM_LINE_BUSES + SIM_PORTS * SIM_BUS_LINES,
	SIM_LINES
};

/* The video source at the other end of the cable */
struct sim_source {
	struct delayed_work read;
	struct delayed_work recheck;
	struct delayed_work poll;
	unsigned int rechecks_left;
	bool replaced;		/* by a driver that watches HPD itself */
	ktime_t fell_at;
	u8 edid[SIM_EDID_SIZE];

	u32 hpd;
	u32 pulses;
	u32 low_ms;
	u32 idle_ms;
	u32 unannounced;
	u32 reads;
	u32 failures;

	/* The habits of real ones */
	u32 delay_ms;
	u32 poll_ms;
	u32 rechecks;
};

struct sim_board {
	struct device *dev;
	struct mutex lock;	/* the whole board */
	ktime_t now;		/* on the wire; runs ahead of the clock inside a transfer */
	enum sim_port holder;
	ktime_t held_until;
	struct sim_bus buses[SIM_PORTS];
	struct sim_cat24c208 eeprom;
	struct sim_ds3508 gammas[SIM_GAMMAS];
	struct sim_spd spd;
	struct sim_chip *chips[SIM_CHIPS];
	struct gpio_chip gpio;
	unsigned long lines;
	struct sim_source source;
};

extern const struct sim_chip_ops sim_cat24c208_ops;
extern const struct sim_chip_ops sim_ds3508_ops;
extern const struct sim_chip_ops sim_spd_ops;

void sim_settle(struct sim_board *board);
void sim_settle_power(struct sim_chip *chip);
bool sim_begin_cycle(struct sim_chip *chip, u32 us);

void sim_sleep_until(ktime_t time);
ktime_t sim_wire_free_at(struct sim_bus *bus);
bool sim_wire_start(struct sim_bus *bus, u8 address, bool read);
bool sim_wire_write(struct sim_bus *bus, u8 byte);
u8 sim_wire_read(struct sim_bus *bus);
void sim_wire_stop(struct sim_bus *bus);

int sim_bus_add(struct sim_board *board, enum sim_port port);
void sim_bus_settle(struct sim_bus *bus);

void sim_lines_set(struct sim_bus *bus, enum sim_bus_line line, bool high);
bool sim_lines_get(struct sim_bus *bus, enum sim_bus_line line);

int sim_stack_settle(struct sim_bus *bus);
void sim_stack_remove(void *board);

int sim_source_add(struct sim_board *board);
void sim_source_settle(struct sim_source *source);
void sim_source_set_hpd(struct sim_board *board, bool high);

int sim_pins_add(struct sim_board *board);

void sim_reset(struct sim_board *board);
int sim_controls_add(struct sim_board *board, struct dentry *root);

#endif
