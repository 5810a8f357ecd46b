/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Every difference between the supported kernels. Kbuild includes this file ahead of
 * each source file; scripts/upstream makes the same changes to the text, for a kernel tree.
 */
#ifndef CAT24C208_DS3508_COMPAT_H
#define CAT24C208_DS3508_COMPAT_H

#include <linux/slab.h>
#include <linux/version.h>

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 1, 0)
#error "The cat24c208 and ds3508 drivers need Linux 6.1 or later"
#endif

#include "helpers.h"

/*
 * Until 6.3, an I2C probe took a second argument. These macros apply only where a
 * parenthesis follows, so they change the two definitions and nothing else.
 */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 3, 0)
#define cat24c208_probe(client) cat24c208_probe(client, const struct i2c_device_id *unused)
#define ds3508_probe(client) ds3508_probe(client, const struct i2c_device_id *unused)
#endif

/* is_bin_visible() is given a const attribute since 6.13. */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 13, 0)
#define __bin_visible_const
#else
#define __bin_visible_const const
#endif

/* Binary sysfs attributes are const since 6.16. 6.13 to 6.15 take both kinds, by two names. */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 16, 0)
#define __bin_const
#else
#define __bin_const const
#endif

#ifndef kzalloc_obj
#define kzalloc_obj(object) kzalloc(sizeof(object), GFP_KERNEL)
#endif

#endif
