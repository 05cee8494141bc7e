/* SPDX-License-Identifier: GPL-2.0-only */
/* Timers, threads, GPIOs and serial lines, as the newest kernel has them. */
#ifndef SMARTPANEL_COMPAT_KERNEL_H
#define SMARTPANEL_COMPAT_KERNEL_H

#include <linux/console.h>
#include <linux/hrtimer.h>
#include <linux/kthread.h>

/* Before this existed, a worker ran as soon as it was created. */
#ifndef kthread_run_worker
#define kthread_run_worker kthread_create_worker
#endif

#ifndef COMPAT_HAS_HRTIMER_SETUP
static inline void hrtimer_setup(struct hrtimer *timer,
				 enum hrtimer_restart (*function)(struct hrtimer *),
				 clockid_t clock, enum hrtimer_mode mode)
{
	hrtimer_init(timer, clock, mode);
	timer->function = function;
}
#endif

#ifndef COMPAT_HAS_CONSOLE_QUERY
static inline bool console_is_registered(const struct console *console)
{
	return console->flags & CON_ENABLED;
}
#endif

/* Older kernels share no pin: they refuse the second driver that asks for one. */
#ifndef COMPAT_HAS_SHARED_GPIO
#define gpiod_is_shared(desc) false
#endif

/* A device had one chip select, and so no mask of them. */
#ifndef COMPAT_HAS_SELECT_MASK
#define COMPAT_NO_SELECT_MASK
#endif

/*
 * These callbacks had other types. Each macro turns the head of the driver's definition into
 * a function of the old type, under the same name, which calls the driver's code.
 */
#ifndef COMPAT_HAS_TTY_SIZES
#define lcd_tty_write(...)								\
	compat_tty_write(__VA_ARGS__);							\
	static int (lcd_tty_write)(struct tty_struct *tty, const u8 *text, int length)	\
	{										\
		return compat_tty_write(tty, text, length);				\
	}										\
	static ssize_t compat_tty_write(__VA_ARGS__)

#define smartpanel_ldisc_receive_buf(...)						\
	compat_ldisc_receive(__VA_ARGS__);						\
	static void (smartpanel_ldisc_receive_buf)(struct tty_struct *tty, const u8 *bytes, \
						   const char *flags, int length)	\
	{										\
		compat_ldisc_receive(tty, bytes, flags, length);			\
	}										\
	static void compat_ldisc_receive(__VA_ARGS__)
#endif

#ifdef COMPAT_HAS_I2C_PROBE_ID
#define lcd_i2c_probe(...)								\
	compat_i2c_probe(__VA_ARGS__);							\
	static int (lcd_i2c_probe)(struct i2c_client *client, const struct i2c_device_id *id) \
	{										\
		return compat_i2c_probe(client);					\
	}										\
	static int compat_i2c_probe(__VA_ARGS__)
#endif

#ifndef COMPAT_HAS_SERDEV_SIZES
#define smartpanel_serdev_receive_buf(...)						\
	compat_receive_buf(__VA_ARGS__);						\
	static typeof(((struct serdev_device_ops *)0)->receive_buf(NULL, NULL, 0))	\
	(smartpanel_serdev_receive_buf)(__VA_ARGS__)					\
	{										\
		return compat_receive_buf(serdev, bytes, length);			\
	}										\
	static size_t compat_receive_buf(__VA_ARGS__)
#endif

#endif
