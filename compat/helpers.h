/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Mainline helpers, for kernels that lack them. Stable releases gained each one at a
 * different time, so the version number does not tell which are there.
 */
#ifndef CAT24C208_DS3508_HELPERS_H
#define CAT24C208_DS3508_HELPERS_H

#include <linux/gpio/driver.h>
#include <linux/i2c.h>
#include <linux/mutex.h>
#include <linux/property.h>
#include <linux/version.h>

/* Mainline since 6.5, which also dropped this warning. Only guard(mutex) is supplied. */
#ifndef guard
#pragma GCC diagnostic ignored "-Wdeclaration-after-statement"

static inline struct mutex *compat_mutex_lock(struct mutex *lock)
{
	mutex_lock(lock);

	return lock;
}

static inline void compat_mutex_unlock(struct mutex **lock)
{
	mutex_unlock(*lock);
}

#define compat_guard_mutex						\
	struct mutex *__UNIQUE_ID(guard) __maybe_unused			\
		__attribute__((__cleanup__(compat_mutex_unlock))) = compat_mutex_lock
#define guard(kind) compat_guard_##kind
#endif

/* Mainline since 6.10. Leaving out mutex_destroy() loses only a debugging check. */
#ifndef devm_mutex_init
#define devm_mutex_init(dev, lock) ({ (void)(dev); mutex_init(lock); 0; })
#endif

/* Mainline since 6.5. The preprocessor cannot see a function, so a backport goes unused. */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 5, 0)
static inline const void *compat_i2c_get_match_data(const struct i2c_client *client)
{
	const struct i2c_device_id *ids = to_i2c_driver(client->dev.driver)->id_table;
	const struct i2c_device_id *id = i2c_match_id(ids, client);

	return device_get_match_data(&client->dev) ?: id ? (const void *)id->driver_data : NULL;
}

#define i2c_get_match_data compat_i2c_get_match_data
#endif

/* Mainline since 6.7. The controller's own device serves our purposes as well. */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 7, 0)
#define gpiod_to_gpio_device(desc) gpiod_to_chip(desc)
#define gpio_device_to_device(controller) ((controller)->parent)
#endif

#endif
