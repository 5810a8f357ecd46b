// SPDX-License-Identifier: GPL-2.0-only
/*
 * The controls in debugfs: a directory for each part of the board, a file for each number
 * or memory
 */

#include <linux/debugfs.h>
#include <linux/device.h>
#include <linux/module.h>
#include <linux/string.h>
#include <linux/uaccess.h>

#include "sim.h"

static unsigned int readings;
module_param(readings, uint, 0644);
MODULE_PARM_DESC(readings, "One bit for each point that the datasheets leave open");

enum sim_kind {
	SIM_NUMBER,
	SIM_STATUS,	/* a number that only the board changes */
	SIM_HABIT,	/* a number that only the board's own adapter heeds */
	SIM_MEMORY,
};

/* A memory has @max bytes, each @initial after a reset. */
struct sim_control {
	const char *name;
	enum sim_kind kind;
	size_t offset;
	u32 initial;
	u32 min;
	u32 max;
};

struct sim_file {
	struct sim_board *board;
	const struct sim_control *control;
	void *field;
};

#define RANGE(_field, _initial, _min, _max) \
	{ __stringify(_field), SIM_NUMBER, offsetof(PART, _field), _initial, _min, _max }
#define NUMBER(_field, _initial)	RANGE(_field, _initial, 0, U32_MAX)
#define FLAG(_field, _initial)		RANGE(_field, _initial, 0, 1)
#define HABIT(_field, _initial, _min, _max) \
	{ __stringify(_field), SIM_HABIT, offsetof(PART, _field), _initial, _min, _max }
#define STATUS(_field)	{ __stringify(_field), SIM_STATUS, offsetof(PART, _field) }
#define MEMORY(_field, _size, _initial) \
	{ __stringify(_field), SIM_MEMORY, offsetof(PART, _field), _initial, 0, _size }

#define PART struct sim_bus
static const struct sim_control sim_bus_controls[] = {
	RANGE(adapter, SIM_OWN, 0, SIM_ADAPTERS - 1),
	STATUS(number),
	RANGE(khz, 400, 1, 400),
	NUMBER(timeout_ms, 1000),
	NUMBER(transfers, 0),
	NUMBER(bits, 0),
	NUMBER(failed_polls, 0),
	NUMBER(refusals, 0),
	NUMBER(nack_byte, 0),
	FLAG(clock_stuck, 0),
	HABIT(nack_errno, ENXIO, 1, MAX_ERRNO),
	HABIT(late_ms, 0, 0, U32_MAX),
	HABIT(smbus_only, 0, 0, SIM_SMBUS_BYTE),
	HABIT(readdress_errno, 0, 0, MAX_ERRNO),
	HABIT(refuses_late, 0, 0, 1),
	HABIT(interruptible, 0, 0, 1),
	HABIT(empty_block_reads, 0, 0, 1),
	HABIT(single_messages, 0, 0, 1),
	HABIT(stop_between, 0, 0, 1),
	HABIT(ignores_nacks, 0, 0, 1),
	HABIT(read_last_only, 0, 0, 1),
	HABIT(fail_count, 0, 0, U32_MAX),
	HABIT(fail_after, 0, 0, U32_MAX),
	HABIT(fail_errno, EIO, 1, MAX_ERRNO),
	HABIT(fail_unsent, 0, 0, 1),
	HABIT(fail_writes_only, 0, 0, 1),
	HABIT(fail_min_len, 0, 0, U16_MAX),
	HABIT(quirk_flags, 0, 0, U32_MAX),
	HABIT(max_msgs, 0, 0, U16_MAX),
	HABIT(max_read, 0, 0, U16_MAX),
	HABIT(max_write, 0, 0, U16_MAX),
	{ }
};

#undef PART
#define PART struct sim_chip
static const struct sim_control sim_chip_controls[] = {
	FLAG(power, 1),
	/* From the CAT24C208's datasheet. The DS3508's names no time, and gets the same. */
	NUMBER(power_up_us, 1000),
	NUMBER(cycle_us, 0),
	NUMBER(cycles, 0),
	NUMBER(cut_after, 0),
	FLAG(cut_tears, 0),
	FLAG(cut_is_dip, 0),
	{ }
};

#undef PART
#define PART struct sim_cat24c208
static const struct sim_control sim_cat24c208_controls[] = {
	MEMORY(memory, SIM_EEPROM_SIZE, 0xff),
	RANGE(config, 0xff, 0, 0xff),
	FLAG(edid_sel, 0),
	NUMBER(hold_ms, 1000),
	FLAG(hears_others, 1),
	NUMBER(command_writes, 0),
	FLAG(drop_data, 0),
	FLAG(drop_config, 0),
	RANGE(stuck_offset, 0, 0, SIM_EEPROM_SIZE - 1),
	RANGE(stuck_mask, 0, 0, 0xff),
	FLAG(locked_nacks, 0),
	FLAG(locked_config, 0),
	RANGE(high_bits, 0, 0, SIM_HIGH_AS_WRITTEN),
	FLAG(instant_config, 0),
	FLAG(read_runs_on, 0),
	RANGE(beyond_bank, 0, 0, SIM_BEYOND_NACK),
	{ }
};

#undef PART
#define PART struct sim_ds3508
static const struct sim_control sim_ds3508_controls[] = {
	MEMORY(sram, SIM_CHANNELS, 0x80),
	MEMORY(eeprom, SIM_CHANNELS, 0x80),
	RANGE(control, 0, 0, 0xff),
	NUMBER(reserved_accesses, 0),
	NUMBER(dip_after, 0),
	FLAG(drop_control, 0),
	FLAG(instant_control, 0),
	{ }
};

#undef PART
#define PART struct sim_spd
static const struct sim_control sim_spd_controls[] = {
	MEMORY(memory, SIM_SPD_SIZE, 0),
	FLAG(commands, 1),
	FLAG(protected, 0),
	NUMBER(writes, 0),
	{ }
};

#undef PART
#define PART struct sim_source
static const struct sim_control sim_source_controls[] = {
	STATUS(hpd),
	NUMBER(pulses, 0),
	NUMBER(low_ms, 0),
	NUMBER(idle_ms, 0),
	NUMBER(unannounced, 0),
	NUMBER(reads, 0),
	NUMBER(failures, 0),
	NUMBER(delay_ms, 0),
	NUMBER(poll_ms, 0),
	NUMBER(rechecks, 0),
	MEMORY(edid, SIM_EDID_SIZE, 0),
	{ }
};

#undef PART

#define AT(_member)	offsetof(struct sim_board, _member)

static const struct sim_part {
	const char *dir;
	size_t offset;
	const struct sim_control *controls;
} sim_parts[] = {
	{ "dsp", AT(buses[SIM_DSP]), sim_bus_controls },
	{ "ddc", AT(buses[SIM_DDC]), sim_bus_controls },
	{ "cat24c208", AT(eeprom), sim_cat24c208_controls },
	{ NULL, AT(eeprom.chip), sim_chip_controls },
	{ "ds3508-74", AT(gammas[0]), sim_ds3508_controls },
	{ NULL, AT(gammas[0].chip), sim_chip_controls },
	{ "ds3508-75", AT(gammas[1]), sim_ds3508_controls },
	{ NULL, AT(gammas[1].chip), sim_chip_controls },
	{ "spd", AT(spd), sim_spd_controls },
	{ NULL, AT(spd.chip), sim_chip_controls },
	{ "source", AT(source), sim_source_controls },
};

static void sim_apply(struct sim_board *board)
{
	sim_settle(board);
	sim_bus_settle(&board->buses[SIM_DSP]);
	sim_bus_settle(&board->buses[SIM_DDC]);
	sim_source_settle(&board->source);
}

/* Chips as they leave the factory, with their slowest cycles, on a sound and idle bus. */
void sim_reset(struct sim_board *board)
{
	struct sim_cat24c208 *cat = &board->eeprom;
	const struct sim_control *control;
	unsigned int i;
	void *field;

	for (i = 0; i < ARRAY_SIZE(sim_parts); i++) {
		for (control = sim_parts[i].controls; control->name; control++) {
			field = (void *)board + sim_parts[i].offset + control->offset;
			if (control->kind == SIM_MEMORY)
				memset(field, control->initial, control->max);
			else if (control->kind != SIM_STATUS)
				*(u32 *)field = control->initial;
		}
	}

	board->spd.chip.power = 0;
	cat->chip.cycle_us = 5000;
	for (i = 0; i < SIM_GAMMAS; i++) {
		board->gammas[i].chip.cycle_us = 20000;
		board->gammas[i].instant_control = !!(readings & BIT(6));
	}

	cat->locked_nacks = !!(readings & BIT(0));
	cat->locked_config = !(readings & BIT(1));
	cat->high_bits = !!(readings & BIT(2));
	cat->instant_config = !!(readings & BIT(3));
	cat->read_runs_on = !!(readings & BIT(4));
	cat->beyond_bank = !!(readings & BIT(5));

	sim_apply(board);
	board->held_until = 0;
	/* A refused transfer may have left the pointer set. */
	cat->chip.ops->power_up(&cat->chip);
	for (i = 0; i < SIM_CHIPS; i++)
		board->chips[i]->deaf_until = 0;
}

static int sim_restack(struct sim_board *board)
{
	int ret = sim_stack_settle(&board->buses[SIM_DSP]);

	return sim_stack_settle(&board->buses[SIM_DDC]) ?: ret;
}

static int sim_reset_set(void *data, u64 value)
{
	struct sim_board *board = data;

	if (value != 1)
		return -EINVAL;

	scoped_guard(mutex, &board->lock)
		sim_reset(board);

	return sim_restack(board);
}
DEFINE_DEBUGFS_ATTRIBUTE(sim_reset_fops, NULL, sim_reset_set, "%llu\n");

static int sim_number_get(void *data, u64 *value)
{
	struct sim_file *file = data;

	guard(mutex)(&file->board->lock);
	*value = *(u32 *)file->field;

	return 0;
}

static int sim_number_set(void *data, u64 value)
{
	struct sim_file *file = data;

	if (file->control->kind == SIM_STATUS)
		return -EPERM;
	if (value < file->control->min || value > file->control->max)
		return -EINVAL;
	if (file->control->kind == SIM_HABIT) {
		struct sim_bus *bus = file->field - file->control->offset;

		if (bus->stacked)
			return -EOPNOTSUPP;
	}

	scoped_guard(mutex, &file->board->lock) {
		*(u32 *)file->field = value;
		sim_apply(file->board);
	}

	return sim_restack(file->board);
}
DEFINE_DEBUGFS_ATTRIBUTE(sim_number_fops, sim_number_get, sim_number_set, "%llu\n");

static ssize_t sim_memory_read(struct file *filp, char __user *buf, size_t count, loff_t *pos)
{
	struct sim_file *file = filp->private_data;

	guard(mutex)(&file->board->lock);

	return simple_read_from_buffer(buf, count, pos, file->field, file->control->max);
}

static ssize_t sim_memory_write(struct file *filp, const char __user *buf, size_t count,
				loff_t *pos)
{
	struct sim_file *file = filp->private_data;

	if (*pos + count > file->control->max)
		return -EFBIG;

	guard(mutex)(&file->board->lock);

	return simple_write_to_buffer(file->field, file->control->max, pos, buf, count);
}

static const struct file_operations sim_memory_fops = {
	.owner = THIS_MODULE,
	.open = simple_open,
	.read = sim_memory_read,
	.write = sim_memory_write,
	.llseek = default_llseek,
};

static void sim_controls_remove(void *dir)
{
	debugfs_remove(dir);
}

int sim_controls_add(struct sim_board *board, struct dentry *root)
{
	struct dentry *top, *dir = NULL;
	const struct sim_control *control;
	const struct sim_part *part;
	struct sim_file *file;
	size_t count = 0;

	/* Allocated first, so that the files are gone before it is. */
	for (part = sim_parts; part < sim_parts + ARRAY_SIZE(sim_parts); part++)
		for (control = part->controls; control->name; control++)
			count++;
	file = devm_kcalloc(board->dev, count, sizeof(*file), GFP_KERNEL);
	if (!file)
		return -ENOMEM;

	top = debugfs_create_dir(board->dev->of_node ? dev_name(board->dev) : "board", root);
	debugfs_create_file_unsafe("reset", 0200, top, board, &sim_reset_fops);

	for (part = sim_parts; part < sim_parts + ARRAY_SIZE(sim_parts); part++) {
		/* A part without a name adds to the one before it. */
		if (part->dir)
			dir = debugfs_create_dir(part->dir, top);

		for (control = part->controls; control->name; control++, file++) {
			file->board = board;
			file->control = control;
			file->field = (void *)board + part->offset + control->offset;
			if (control->kind == SIM_MEMORY)
				debugfs_create_file(control->name, 0600, dir, file,
						    &sim_memory_fops);
			else
				debugfs_create_file_unsafe(control->name, 0600, dir, file,
							   &sim_number_fops);
		}
	}

	return devm_add_action_or_reset(board->dev, sim_controls_remove, top);
}
