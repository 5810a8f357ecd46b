// SPDX-License-Identifier: GPL-2.0-only
/*
 * CAT24C208: the quiet in which hot-plug detect rises
 *
 * The source reads on the rising edge, and gives up long before the chip's arbitration lets
 * it in. Any transfer that the chip hears, to whatever device, starts that hold afresh. So its
 * wires are kept quiet through the hold, the rise, and the start of the source's read. One
 * quiet serves all the lines that are due on those wires.
 *
 * Our own operations take the wires back, which makes one pulse of a burst.
 */

#include <linux/delay.h>
#include <linux/i2c.h>
#include <linux/jiffies.h>
#include <linux/list.h>
#include <linux/spinlock.h>

#include "cat24c208.h"

/* The datasheet gives the hold no tolerance; allow it a tenth. */
#define CAT24C208_QUIET_MS	(CAT24C208_HOLD_MS + CAT24C208_HOLD_MS / 10)
/* For the source to begin. From then on the chip itself keeps our bus waiting. */
#define CAT24C208_GRACE_US	USEC_PER_SEC

static bool cat24c208_quiet_is_wanted(struct cat24c208_wires *wires)
{
	struct cat24c208_hpd *hpd;
	bool wanted = false;

	spin_lock(&wires->due_lock);
	list_for_each_entry(hpd, &wires->due, node)
		wanted |= !atomic_read(&wires->operations) ||
			  time_is_before_eq_jiffies(READ_ONCE(hpd->deadline));
	spin_unlock(&wires->due_lock);

	return wanted;
}

/* A line may be on an I2C expander, and one task must not nest two buses' locks. */
static void cat24c208_let_lines_rise(struct cat24c208_wires *wires)
{
	struct cat24c208_hpd *hpd, *next;

	spin_lock(&wires->due_lock);
	list_for_each_entry_safe(hpd, next, &wires->due, node) {
		hpd->may_rise = true;
		mod_delayed_work(system_highpri_wq, &hpd->work, 0);
		list_del_init(&hpd->node);
	}
	spin_unlock(&wires->due_lock);
}

static void cat24c208_keep_quiet(struct cat24c208_wires *wires)
{
	/* Locking a mux's channel would lock the whole bus, which that mux keeps away already. */
	bool lock_bus = !i2c_parent_is_i2c_adapter(wires->adapter);

	guard(mutex)(&wires->turn);
	if (lock_bus)
		i2c_lock_bus(wires->adapter, I2C_LOCK_ROOT_ADAPTER);

	/* Timers in jiffies could add a tenth of a second to the other devices' wait. */
	if (wait_event_hrtimeout(wires->wait, !cat24c208_quiet_is_wanted(wires),
				 ms_to_ktime(CAT24C208_QUIET_MS))) {
		cat24c208_let_lines_rise(wires);
		usleep_range(CAT24C208_GRACE_US, CAT24C208_GRACE_US + USEC_PER_MSEC);
	}

	if (lock_bus)
		i2c_unlock_bus(wires->adapter, I2C_LOCK_ROOT_ADAPTER);
}

void cat24c208_quiet_work(struct work_struct *work)
{
	struct cat24c208_wires *wires = container_of(work, struct cat24c208_wires, quiet.work);

	if (cat24c208_quiet_is_wanted(wires))
		cat24c208_keep_quiet(wires);

	spin_lock(&wires->due_lock);
	if (!list_empty(&wires->due))
		mod_delayed_work(system_long_wq, &wires->quiet, CAT24C208_HPD_TURN);
	spin_unlock(&wires->due_lock);
}

/* Have @hpd's work raise the line in the next quiet, unless it is pinned. */
void cat24c208_quiet_join(struct cat24c208_wires *wires, struct cat24c208_hpd *hpd)
{
	spin_lock(&wires->due_lock);
	if (!hpd->pinned) {
		list_add_tail(&hpd->node, &wires->due);
		queue_delayed_work(system_long_wq, &wires->quiet, 0);
	}
	spin_unlock(&wires->due_lock);
}

/* Pin @hpd, and take it out of the queue. */
void cat24c208_quiet_leave(struct cat24c208_wires *wires, struct cat24c208_hpd *hpd)
{
	spin_lock(&wires->due_lock);
	hpd->pinned = true;
	list_del_init(&hpd->node);
	spin_unlock(&wires->due_lock);
}
