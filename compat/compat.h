/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Every difference between the supported kernels. Kbuild includes this file ahead of
 * each source file; a kernel tree gets the drivers without it.
 */
#ifndef CAT24C208_DS3508_COMPAT_H
#define CAT24C208_DS3508_COMPAT_H

#include <linux/version.h>

/* Until 6.3, the I2C probe callback without an id argument had another name. */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 3, 0)
#include <linux/i2c.h>
#define probe probe_new
#endif

/* struct nvmem_cell_info moved to the providers' header in 6.3. */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 3, 0)
#include <linux/nvmem-consumer.h>
#endif

/* Binary sysfs attributes are const since 6.16. */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 16, 0)
#define __bin_const
#else
#define __bin_const const
#endif

#endif
