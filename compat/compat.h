/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Every difference between the supported kernels. Kbuild includes this file ahead of
 * each source file; scripts/upstream makes the same changes to the text, for a kernel tree.
 */
#ifndef CAT24C208_DS3508_COMPAT_H
#define CAT24C208_DS3508_COMPAT_H

#include <linux/version.h>

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 1, 0)
#error "The cat24c208 and ds3508 drivers need Linux 6.1 or later"
#endif

/* Until 6.3, the I2C probe callback without an id argument had another name. */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 3, 0)
#include <linux/i2c.h>
#define probe probe_new
#endif

/* struct nvmem_cell_info moved to the providers' header in 6.3. */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 3, 0)
#include <linux/nvmem-consumer.h>
#endif

/* Binary sysfs attributes are const since 6.16. 6.13 to 6.15 take both kinds, by two names. */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 16, 0)
#define __bin_const
#else
#define __bin_const const
#endif

#endif
