/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef CAT24C208_H
#define CAT24C208_H

#include <linux/atomic.h>
#include <linux/bits.h>
#include <linux/cat24c208.h>
#include <linux/ktime.h>
#include <linux/mutex.h>
#include <linux/types.h>
#include <linux/wait.h>
#include <linux/workqueue.h>

#define CAT24C208_ADDR_POINTER	0x30
#define CAT24C208_ADDR_CONFIG	0x31
#define CAT24C208_ADDR_MEMORY	0x50

#define CAT24C208_PAGE_SIZE	16
#define CAT24C208_SEGMENT_SIZE	256
#define CAT24C208_SIZE		1024
#define CAT24C208_BUILTIN_CELLS	6

#define EDID_BLOCK		128

#define CAT24C208_CONFIG_NB	BIT(0)	/* one bank only */
#define CAT24C208_CONFIG_AB0	BIT(1)	/* the upper bank, given AB1 */
#define CAT24C208_CONFIG_AB1	BIT(2)	/* AB0 decides, not the EDID_SEL pin */
#define CAT24C208_CONFIG_WE	BIT(3)	/* the DDC port may write */
#define CAT24C208_CONFIG_MASK	GENMASK(3, 0)

/* After any access, the chip holds the other port's clock low for this long. */
#define CAT24C208_HOLD_MS	1000

struct attribute_group;
struct device;
struct gpio_desc;
struct i2c_adapter;
struct i2c_msg;
struct nvmem_cell_info;

enum cat24c208_bank {
	CAT24C208_BANK_LOWER,
	CAT24C208_BANK_UPPER,
	CAT24C208_BANK_UNKNOWN,
};

/* Why a write might land in another segment. With the lower bank active, segment 0 cannot. */
enum cat24c208_doubt {
	CAT24C208_DOUBT_NONE,
	CAT24C208_DOUBT_PORT,		/* this may be the DDC port */
	CAT24C208_DOUBT_POINTER,	/* that, or the adapter may lose the pointer */
};

/**
 * struct cat24c208_cycle - what is known of the chip's write cycles
 * @start: when one began that has not been seen to end, or 0
 * @us: how long to sleep from then
 * @hits: how many times in a row that was long enough
 */
struct cat24c208_cycle {
	ktime_t start;
	unsigned int us;
	unsigned int hits;
};

/**
 * struct cat24c208_hpd - the hot-plug detect line to the video source
 * @gpio: the line, or NULL if the board has none
 * @supplier: the device behind the line, or NULL
 * @finish: ends a pulse
 * @rise: raises the line for @finish
 * @wait: where @finish sits out the hold
 * @waiters: the operations that want the chip's lock
 * @deadline: until when @finish gives way to them, in jiffies
 * @unfinished: the line has yet to come to rest
 * @low: the line is low
 * @held: it is to rest there, until told otherwise
 */
struct cat24c208_hpd {
	struct gpio_desc *gpio;
	struct device *supplier;
	struct delayed_work finish;
	struct work_struct rise;
	wait_queue_head_t wait;
	atomic_t waiters;
	unsigned long deadline;
	bool unfinished;
	bool low;
	bool held;
};

/**
 * struct cat24c208 - one port of a chip
 * @dev: the I2C device
 * @adapter: its bus
 * @root: the adapter that drives the wires: that one, or the one above its muxes
 * @edid_sel: senses the EDID_SEL pin, or NULL
 * @ddc: this is the DDC port, not the DSP port
 * @found: probe has identified the chip
 * @read_only: the firmware forbids every write
 * @size: the bytes that this port reaches
 * @max_read: the most data bytes in one read
 * @max_write: the most data bytes in one write
 * @node: in the list of bound chips
 * @nvmem_calls: those under way, which unbind waits for
 * @lock: held from cat24c208_begin() to cat24c208_end(); guards the fields below
 * @adapter_error: what the adapter made of the last transfer
 * @cycle: the write cycle
 * @refusal: its error if it cannot send the segment pointer, or 0
 * @pointer_works: the last test write stayed in its own segment
 * @changed: this operation may have changed what the source sees
 * @listener: is told of that, or NULL
 * @listener_data: its argument
 * @hpd: hot-plug state
 * @scratch: the segment that a write is working on
 */
struct cat24c208 {
	struct device *dev;
	struct i2c_adapter *adapter;
	struct i2c_adapter *root;
	struct gpio_desc *edid_sel;
	bool ddc;
	bool found;
	bool read_only;
	unsigned int size;
	unsigned int max_read;
	unsigned int max_write;
	struct list_head node;
	atomic_t nvmem_calls;
	struct mutex lock; /* one operation at a time */
	int adapter_error;
	struct cat24c208_cycle cycle;
	int refusal;
	bool pointer_works;
	bool changed;
	const struct cat24c208_listener *listener;
	void *listener_data;
	struct cat24c208_hpd hpd;
	u8 scratch[CAT24C208_SEGMENT_SIZE];
};

/* The index of the first byte that differs, or @len. */
static inline unsigned int cat24c208_mismatch(const u8 *a, const u8 *b, unsigned int len)
{
	unsigned int i = 0;

	while (i < len && a[i] == b[i])
		i++;

	return i;
}

/* cat24c208-transfer.c */
int cat24c208_try(struct cat24c208 *chip, struct i2c_msg *msgs, int num);
int cat24c208_poll(struct cat24c208 *chip, u16 address);
int cat24c208_transfer(struct cat24c208 *chip, struct i2c_msg *msgs, int num);
int cat24c208_bus_error(struct cat24c208 *chip, int err, const char *what);

/* cat24c208-bus.c: single accesses. They and the __ functions need cat24c208_begin(). */
int cat24c208_bus_init(struct cat24c208 *chip);
void cat24c208_forbid_retries(struct cat24c208 *chip);
int cat24c208_begin(struct cat24c208 *chip);
int cat24c208_end(struct cat24c208 *chip, int ret);
int cat24c208_bus_read(struct cat24c208 *chip, unsigned int offset, u8 *buf, unsigned int len);
int cat24c208_bus_write(struct cat24c208 *chip, unsigned int offset, const u8 *buf,
			unsigned int len);
int cat24c208_bus_read_config(struct cat24c208 *chip, u8 *config);
int cat24c208_bus_write_config(struct cat24c208 *chip, u8 config, bool may_refuse);

/* cat24c208-config.c */
enum cat24c208_bank cat24c208_active_bank(struct cat24c208 *chip, u8 config);
int cat24c208_read_config(struct cat24c208 *chip, u8 *config);
int __cat24c208_update_config(struct cat24c208 *chip, u8 mask, u8 bits);
int cat24c208_update_config(struct cat24c208 *chip, u8 mask, u8 bits);

/* cat24c208-alias.c */
int cat24c208_alias_test(struct cat24c208 *chip, enum cat24c208_doubt doubt,
			 unsigned int offset, const u8 *new, unsigned int len);
int cat24c208_segments_alike(struct cat24c208 *chip);

/* cat24c208-memory.c */
int cat24c208_read(struct cat24c208 *chip, unsigned int offset, void *buf, size_t len);
int __cat24c208_write(struct cat24c208 *chip, unsigned int offset, const u8 *buf, unsigned int len);
int cat24c208_write(struct cat24c208 *chip, unsigned int offset, const void *buf, size_t len);

/* cat24c208-cells.c */
int cat24c208_builtin_cells(struct cat24c208 *chip, struct nvmem_cell_info *cells);
int cat24c208_keep_cells(struct cat24c208 *chip, unsigned int base, u8 *bank, unsigned int len);

/* cat24c208-edid.c */
bool cat24c208_has_header(const u8 *edid);
int cat24c208_set_edid_from_file(struct cat24c208 *chip, const u8 *buf, loff_t pos, size_t len);

/* cat24c208-hpd.c */
int cat24c208_hpd_get(struct cat24c208 *chip);
int cat24c208_hpd_init(struct cat24c208 *chip);
int cat24c208_hpd_drop(struct cat24c208 *chip);
void cat24c208_announce(struct cat24c208 *chip);
void cat24c208_hpd_flush(struct cat24c208 *chip);

/* cat24c208-users.c */
int cat24c208_check_nvmem_name(struct device *dev);
int cat24c208_publish(struct cat24c208 *chip);

/* cat24c208-sysfs.c */
extern const struct attribute_group *cat24c208_groups[];

#endif
