/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the drivers use of the kernel beyond the shim's pure code. Each file is compiled
 * with this one first, and finds empty files in place of the headers that the shim lacks.
 */
#ifndef FAULTS_KERNEL_H
#define FAULTS_KERNEL_H

#include <linux/atomic.h>
#include <linux/bitmap.h>
#include <linux/delay.h>
#include <linux/ktime.h>
#include <linux/list.h>
#include <linux/mutex.h>

#define __packed
#define WARN_ON(condition)		({ assert(!(condition)); false; })
#define WARN_ON_ONCE			WARN_ON

#define ERESTARTSYS			512
#define MAX_ERRNO			4095
#define ERR_PTR(error)			((void *)(long)(error))
#define PTR_ERR(pointer)		((long)(pointer))
#define IS_ERR(pointer)			((unsigned long)(pointer) >= -(unsigned long)MAX_ERRNO)
#define IS_ERR_OR_NULL(pointer)		((unsigned long)(pointer) - 1 >= -(MAX_ERRNO + 1UL))

#define PAGE_SIZE			4096
#define strscpy(to, from, size)		snprintf(to, size, "%s", from)
#define strlcat(to, from, size)		({ char *_s = (to); \
					   strncat(_s, from, (size) - strlen(_s) - 1); })
#define sysfs_emit(page, ...)		scnprintf(page, PAGE_SIZE, __VA_ARGS__)
#define sysfs_emit_at(page, at, ...)	({ int _at = (at); \
					   scnprintf((page) + _at, PAGE_SIZE - _at, __VA_ARGS__); })

static inline int match_string(const char *const *names, size_t count, const char *name)
{
	for (size_t i = 0; i < count; i++)
		if (!strcmp(names[i], name))
			return i;

	return -EINVAL;
}

/* clock.c */

#define HZ				250
#define nsecs_to_jiffies(ns)		((ns) / (NSEC_PER_SEC / HZ))

struct kthread_work {
	void (*run)(struct kthread_work *work);
};

struct kthread_delayed_work {
	struct kthread_work work;
};

struct completion {
	bool done;
};

struct kthread_worker;

#define kthread_init_work(work, function)	((work)->run = (function))
#define kthread_init_delayed_work(timed, run)	kthread_init_work(&(timed)->work, run)
#define kthread_run_worker(...)			NULL
#define kthread_destroy_worker(worker)		((void)(worker))
#define init_completion(completion)		((completion)->done = false)
#define complete(completion)			((completion)->done = true)
#define wait_for_completion_killable		wait_for_completion_interruptible
#define wait_for_completion_state(done, ...)	wait_for_completion_interruptible(done)
#define freezing(...)				false
#define memalloc_noio_save()			0
#define memalloc_noio_restore(flags)		((void)(flags))

void ndelay(unsigned long ns);
void kthread_queue_work(struct kthread_worker *worker, struct kthread_work *work);
void kthread_flush_work(struct kthread_work *work);
void kthread_mod_delayed_work(struct kthread_worker *worker, struct kthread_delayed_work *timed,
			      unsigned long jiffies);
void kthread_cancel_delayed_work_sync(struct kthread_delayed_work *timed);
int wait_for_completion_interruptible(struct completion *completion);

/* device.c */

#define GFP_KERNEL			0
#define GPIOD_OUT_LOW			0
#define NOTIFY_DONE			0
#define DRM_MODE_CONNECTOR_Unknown	0
#define DRM_MODE_CONNECTOR_SPI		19

struct device {
	int kobj;
};

struct notifier_block {
	int (*notifier_call)(struct notifier_block *block, unsigned long action, void *data);
};

struct miscdevice {
	int unused;
};

struct ratelimit_state {
	int unused;
};

struct gpio_desc;

#define dev_err(dev, ...)		device_log(dev, true, __VA_ARGS__)
#define dev_warn(dev, ...)		device_log(dev, false, __VA_ARGS__)
#define dev_info			dev_warn
#define dev_err_ratelimited		dev_err
#define dev_warn_ratelimited		dev_warn
#define dev_info_ratelimited		dev_warn
#define dev_err_probe(dev, error, ...)	({ dev_err(dev, __VA_ARGS__); (error); })

#define devm_kmalloc			devm_kzalloc
#define device_property_read_bool	device_property_present
#define device_property_count_u32	device_property_present
#define gpiod_is_shared(...)		false

/* Nobody listens for events, the log has no limit, and the driver is never unbound. */
#define sysfs_notify(kobj, ...)			((void)(kobj))
#define kobject_uevent_env(kobj, ...)		((void)(kobj))
#define ratelimit_state_init(state, ...)	((void)(state))
#define ratelimit_set_flags(state, ...)		((void)(state))
#define __ratelimit(...)			true
#define devm_register_reboot_notifier(...)	0
#define devm_add_action_or_reset(dev, action, data)	((void)(dev), (void)(action), !(data))

void device_log(const struct device *dev, bool error, const char *format, ...);
void *devm_kzalloc(struct device *dev, size_t size, int flags);
bool device_property_present(struct device *dev, const char *name);
int device_property_read_string(struct device *dev, const char *name, const char **value);
int device_property_read_u32(struct device *dev, const char *name, u32 *value);
struct gpio_desc *devm_gpiod_get_optional(struct device *dev, const char *name, int flags);
void gpiod_set_value_cansleep(struct gpio_desc *gpio, int value);
int gpiod_get_value_cansleep(struct gpio_desc *gpio);

/* A tracepoint is a function of device.c's. */
#define TP_PROTO(...)			(__VA_ARGS__)
#define TRACE_EVENT(name, proto, ...)	void trace_##name proto

/* spi.c */

enum { SPI_MODE_0, SPI_MODE_1, SPI_MODE_2, SPI_MODE_3 };
enum { SPI_DELAY_UNIT_USECS, SPI_DELAY_UNIT_NSECS };

struct spi_delay {
	u16 value;
	u8 unit;
};

struct spi_device {
	struct device dev;
	u32 max_speed_hz;
	u32 mode;
	u8 bits_per_word;
	struct spi_delay cs_setup;
	struct spi_delay cs_hold;
};

struct spi_transfer {
	const u8 *tx_buf;
	u8 *rx_buf;
	unsigned int len;
	u32 speed_hz;
	u32 effective_speed_hz;
	bool cs_change;
	struct spi_delay delay;
	struct spi_delay cs_change_delay;
};

struct spi_message {
	struct spi_transfer *transfers;
	unsigned int count;
};

#define spi_message_init_with_transfers(message, ...) \
	(*(message) = (struct spi_message){ __VA_ARGS__ })

/* For the virtual board's fault.c. */
#define spinlock_t			struct mutex
#define spin_lock_irq			mutex_lock
#define spin_unlock_irq			mutex_unlock

#endif
