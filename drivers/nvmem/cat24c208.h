/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef CAT24C208_H
#define CAT24C208_H

#include <linux/atomic.h>
#include <linux/bits.h>
#include <linux/cat24c208.h>
#include <linux/ktime.h>
#include <linux/mutex.h>
#include <linux/refcount.h>
#include <linux/spinlock.h>
#include <linux/string.h>
#include <linux/types.h>
#include <linux/wait.h>
#include <linux/workqueue.h>

#define CAT24C208_ADDR_POINTER	0x30
#define CAT24C208_ADDR_CONFIG	0x31
#define CAT24C208_ADDR_MEMORY	0x50

#define CAT24C208_PAGE_SIZE	16
#define CAT24C208_SEGMENT_SIZE	256
#define CAT24C208_SIZE		1024
#define CAT24C208_PAGES		(CAT24C208_SIZE / CAT24C208_PAGE_SIZE)
#define CAT24C208_BUILTIN_CELLS	6

#define EDID_BLOCK		128

#define CAT24C208_CONFIG_NB	BIT(0)	/* one bank only */
#define CAT24C208_CONFIG_AB0	BIT(1)	/* the upper bank, given AB1 */
#define CAT24C208_CONFIG_AB1	BIT(2)	/* AB0 decides, not the EDID_SEL pin */
#define CAT24C208_CONFIG_WE	BIT(3)	/* the DDC port may write */
#define CAT24C208_CONFIG_MASK	GENMASK(3, 0)

/* After any access, the chip holds the other port's clock low for this long. */
#define CAT24C208_HOLD_MS	1000

/* A write cycle takes up to 5 ms. Silence well beyond that has another cause. */
#define CAT24C208_BUSY_MS	20
#define CAT24C208_TIMEOUT_MS	2500

/* The other devices' turn on the bus, before each try to end a pulse */
#define CAT24C208_HPD_TURN	(HZ / 10L)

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

/* What an operation does if the source keeps the chip busy */
enum cat24c208_purpose {
	CAT24C208_WRITE,	/* unplug it */
	CAT24C208_READ,		/* take the copy if the source cannot have changed the chip */
	CAT24C208_PEEK,		/* take the copy or fail, but never unplug it */
};

enum cat24c208_reach {
	CAT24C208_UNTRIED,
	CAT24C208_ANSWERED,
	CAT24C208_BUSY,
};

/**
 * struct cat24c208_wires - wires whose traffic some chips hear, and what those chips share
 * @adapter: a root adapter, or the channel of a mux that disconnects when idle
 * @node: in the list of all
 * @users: the chips
 * @retries: the adapter's own count, while it is cleared
 * @turn: held through each of the chips' transfers, and through each quiet
 * @quiet: keeps the wires quiet, and lets the hot-plug lines rise
 * @wait: where @quiet sits out the hold
 * @operations: those under way on any of the chips
 * @due_lock: guards @due
 * @due: the lines that wait for @quiet
 */
struct cat24c208_wires {
	struct i2c_adapter *adapter;
	struct list_head node;
	refcount_t users;
	int retries;
	struct mutex turn; /* one transfer or quiet at a time */
	struct delayed_work quiet;
	wait_queue_head_t wait;
	atomic_t operations;
	spinlock_t due_lock; /* never held while sleeping */
	struct list_head due;
};

/**
 * struct cat24c208_copy - the chip as it was last read
 * @memory: its bytes
 * @known: the pages that were read whole, and have not been written since
 * @config: the configuration; WE is set too if a write may have set it
 * @config_known: it has not been written since it was read
 */
struct cat24c208_copy {
	u8 memory[CAT24C208_SIZE];
	DECLARE_BITMAP(known, CAT24C208_PAGES);
	u8 config;
	bool config_known;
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
 * @work: ends a pulse; the fields below are its own unless the line is pinned
 * @node: among the lines that wait for a quiet
 * @deadline: until when that quiet gives way to operations, in jiffies
 * @pinned: an operation or a suspend keeps @work off the line
 * @may_rise: the quiet has come
 * @unfinished: the line has yet to come to rest
 * @low: the line is low
 * @held: it is to rest there, until told otherwise
 */
struct cat24c208_hpd {
	struct gpio_desc *gpio;
	struct device *supplier;
	struct delayed_work work;
	struct list_head node;
	unsigned long deadline;
	bool pinned;
	bool may_rise;
	bool unfinished;
	bool low;
	bool held;
};

/**
 * struct cat24c208 - one port of a chip
 * @dev: the I2C device
 * @adapter: its bus
 * @root: the wires of the adapter that drives that bus, above any muxes
 * @wires: the wires that the chip hears: @root, or its own channel's
 * @edid_sel: senses the EDID_SEL pin, or NULL
 * @ddc: this is the DDC port, not the DSP port
 * @found: probe has identified the chip
 * @read_only: the firmware forbids every write
 * @size: the bytes that this port reaches
 * @max_read: the most data bytes in one read
 * @max_write: the most data bytes in one write
 * @node: in the list of bound chips
 * @nvmem_name: that of the nvmem device
 * @nvmem_calls: those under way, which unbind waits for
 * @lock: held from cat24c208_begin() to cat24c208_end(); guards the fields below
 * @purpose: this operation's
 * @reach: how its last access went
 * @polled_until: until when the source is taken to be polling still
 * @patience_ms: how long a transfer waits before it reports a busy chip; 0 if it never does
 * @timeout_ms: how long it waits before it gives up
 * @queued: all the time that transfers have waited for the bus
 * @adapter_error: what the adapter made of the last transfer
 * @cycle: the write cycle
 * @refusal: its error if it cannot send the segment pointer, or 0
 * @pointer_works: the last test write stayed in its own segment
 * @changed: this operation may have changed what the source sees
 * @listener: is told of that, or NULL
 * @listener_data: its argument
 * @hpd: hot-plug state
 * @copy: is kept always, but answers only if there is a hot-plug line
 * @scratch: the segment that a write is working on
 */
struct cat24c208 {
	struct device *dev;
	struct i2c_adapter *adapter;
	struct cat24c208_wires *root;
	struct cat24c208_wires *wires;
	struct gpio_desc *edid_sel;
	bool ddc;
	bool found;
	bool read_only;
	unsigned int size;
	unsigned int max_read;
	unsigned int max_write;
	struct list_head node;
	const char *nvmem_name;
	atomic_t nvmem_calls;
	struct mutex lock; /* one operation at a time */
	enum cat24c208_purpose purpose;
	enum cat24c208_reach reach;
	ktime_t polled_until;
	unsigned int patience_ms;
	unsigned int timeout_ms;
	ktime_t queued;
	int adapter_error;
	struct cat24c208_cycle cycle;
	int refusal;
	bool pointer_works;
	bool changed;
	const struct cat24c208_listener *listener;
	void *listener_data;
	struct cat24c208_hpd hpd;
	struct cat24c208_copy copy;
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

static inline bool cat24c208_has_header(const u8 *edid)
{
	return !memcmp(edid, "\x00\xff\xff\xff\xff\xff\xff\x00", 8);
}

/* Whether a mux keeps all but its own channel's transfers from the chip. */
static inline bool cat24c208_is_shielded(struct cat24c208 *chip)
{
	return chip->wires != chip->root;
}

/* Each file calls only those before it here. */

/* cat24c208-wires.c */
int cat24c208_wires_init(struct cat24c208 *chip, work_func_t quiet);
void cat24c208_forbid_retries(struct cat24c208 *chip);

/* cat24c208-transfer.c */
int cat24c208_try(struct cat24c208 *chip, struct i2c_msg *msgs, int num);
int cat24c208_poll(struct cat24c208 *chip, u16 address);
bool cat24c208_mux_is_stuck(struct cat24c208 *chip);
int cat24c208_transfer(struct cat24c208 *chip, struct i2c_msg *msgs, int num);
int cat24c208_bus_error(struct cat24c208 *chip, int err, const char *what);

/* cat24c208-bus.c */
int cat24c208_bus_init(struct cat24c208 *chip);
int cat24c208_bus_read(struct cat24c208 *chip, unsigned int offset, u8 *buf, unsigned int len);
int cat24c208_bus_write(struct cat24c208 *chip, unsigned int offset, const u8 *buf,
			unsigned int len);
int cat24c208_bus_read_config(struct cat24c208 *chip, u8 *config);
int cat24c208_bus_write_config(struct cat24c208 *chip, u8 config, bool may_refuse);

/* cat24c208-quiet.c */
void cat24c208_quiet_work(struct work_struct *work);
void cat24c208_quiet_join(struct cat24c208_wires *wires, struct cat24c208_hpd *hpd);
void cat24c208_quiet_leave(struct cat24c208_wires *wires, struct cat24c208_hpd *hpd);

/* cat24c208-hpd.c */
int cat24c208_hpd_get(struct cat24c208 *chip);
int cat24c208_hpd_init(struct cat24c208 *chip);
void cat24c208_hpd_enter(struct cat24c208 *chip);
int cat24c208_hpd_drop(struct cat24c208 *chip);
void cat24c208_hpd_leave(struct cat24c208 *chip);
void cat24c208_hpd_suspend(struct cat24c208 *chip);
void cat24c208_hpd_resume(struct cat24c208 *chip);

/* cat24c208-copy.c */
bool cat24c208_copy_has(const struct cat24c208_copy *copy, unsigned int offset, unsigned int len);
unsigned int cat24c208_copy_gap(const struct cat24c208_copy *copy, unsigned int *offset);
void cat24c208_remember(struct cat24c208_copy *copy, unsigned int offset, const u8 *buf,
			unsigned int len);
void cat24c208_forget(struct cat24c208_copy *copy, unsigned int offset, unsigned int len);
void cat24c208_remember_config(struct cat24c208_copy *copy, u8 config);
void cat24c208_forget_config(struct cat24c208_copy *copy, u8 config);

/* cat24c208-operation.c. Its single accesses and the __ functions need cat24c208_begin(). */
int cat24c208_begin(struct cat24c208 *chip, enum cat24c208_purpose purpose);
int cat24c208_end(struct cat24c208 *chip, int ret);
int cat24c208_fetch(struct cat24c208 *chip, unsigned int offset, u8 *buf, unsigned int len);
int cat24c208_store(struct cat24c208 *chip, unsigned int offset, const u8 *buf, unsigned int len);
int cat24c208_fetch_config(struct cat24c208 *chip, u8 *config);
int cat24c208_store_config(struct cat24c208 *chip, u8 config, bool may_refuse);
void cat24c208_announce(struct cat24c208 *chip);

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
int cat24c208_set_edid_from_file(struct cat24c208 *chip, const u8 *buf, loff_t pos, size_t len);

/* cat24c208-sysfs.c */
extern const struct attribute_group *cat24c208_groups[];
bool cat24c208_has_file(struct cat24c208 *chip, const char *name);

/* cat24c208-users.c */
int cat24c208_name_nvmem(struct cat24c208 *chip);
int cat24c208_publish(struct cat24c208 *chip);

#endif
