// SPDX-License-Identifier: GPL-2.0-only
/*
 * A line discipline for the ports that serdev cannot bind, such as USB adapters. An ioctl
 * makes a platform device for the panel, with a software node in place of a device tree's.
 */
#include <linux/capability.h>
#include <linux/cleanup.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/poll.h>
#include <linux/property.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/tty.h>

#include "ldisc.h"
#include "panels/ulcd320/ulcd320.h"
#include "transport/serial/port.h"
#include "uapi/smartpanel_ldisc.h"

#define LDISC_MAX_PROPERTIES	32

/* A tty that has this discipline. */
struct smartpanel_ldisc {
	struct smartpanel_serial serial;
	struct mutex lock;		/* guards pdev */
	struct platform_device *pdev;	/* the panel's, while it is attached */
};

static int smartpanel_ldisc_probe(struct platform_device *pdev)
{
	int ret;

	if (!dev_get_platdata(&pdev->dev))
		return -ENODEV;

	ret = ulcd320_probe(&pdev->dev, smartpanel_tty_open);

	return ret ? ret : devm_device_add_group(&pdev->dev, &ulcd320_card_group);
}

/* A device has its tty's name, so it matches no driver, and is bound by hand. */
static struct platform_driver smartpanel_ldisc_driver = {
	.driver = {
		.name = "smartpanel-ldisc",
		.dev_groups = smartpanel_groups,
		.pm = pm_sleep_ptr(&smartpanel_pm_ops),
		.suppress_bind_attrs = true,
	},
	.probe = smartpanel_ldisc_probe,
};

/* The @entries point into @text, which is taken apart. */
static int smartpanel_ldisc_parse(char *text, struct property_entry *entries)
{
	for (unsigned int count = 0; text && *text; count++) {
		char *value = strsep(&text, ",");
		const char *name = strsep(&value, "=");
		u32 number;

		if (count == LDISC_MAX_PROPERTIES || !*name)
			return -EINVAL;

		if (!value)
			entries[count] = PROPERTY_ENTRY_BOOL(name);
		else if (!kstrtou32(value, 10, &number))
			entries[count] = PROPERTY_ENTRY_U32(name, number);
		else
			entries[count] = PROPERTY_ENTRY_STRING(name, value);
	}

	return 0;
}

static int smartpanel_ldisc_add_panel(struct smartpanel_ldisc *ldisc,
				      const struct property_entry *properties)
{
	struct smartpanel_serial *serial = &ldisc->serial;
	const struct tty_struct *tty = serial->tty;
	/* The serial core removes the tty's own device before it hangs up, but not its parent. */
	const struct platform_device_info info = {
		.parent = tty->dev->parent,
		.name = tty_name(tty),
		.id = PLATFORM_DEVID_NONE,
		.data = &serial,
		.size_data = sizeof(serial),
		.properties = properties,
	};
	struct platform_device *pdev;
	int ret;

	guard(mutex)(&ldisc->lock);

	if (ldisc->pdev)
		return -EBUSY;

	pdev = platform_device_register_full(&info);
	if (IS_ERR(pdev))
		return PTR_ERR(pdev);

	ret = device_driver_attach(&smartpanel_ldisc_driver.driver, &pdev->dev);
	if (ret)
		platform_device_unregister(pdev);
	else
		ldisc->pdev = pdev;

	return ret;
}

static int smartpanel_ldisc_attach(struct smartpanel_ldisc *ldisc,
				   const struct smartpanel_attach __user *request)
{
	struct property_entry *entries __free(kfree) =
		kcalloc(LDISC_MAX_PROPERTIES + 1, sizeof(*entries), GFP_KERNEL);
	char *text __free(kfree) = NULL;
	int ret;

	if (!entries)
		return -ENOMEM;

	text = strndup_user(request->properties, sizeof(request->properties));
	if (IS_ERR(text))
		return PTR_ERR(no_free_ptr(text));

	ret = smartpanel_ldisc_parse(text, entries);

	return ret ? ret : smartpanel_ldisc_add_panel(ldisc, entries);
}

static int smartpanel_ldisc_detach(struct smartpanel_ldisc *ldisc)
{
	guard(mutex)(&ldisc->lock);

	if (!ldisc->pdev)
		return -ENODEV;

	platform_device_unregister(ldisc->pdev);
	ldisc->pdev = NULL;

	return 0;
}

/* The terminal's own ioctls are not passed on, so nobody can change the rate under the panel. */
static int smartpanel_ldisc_ioctl(struct tty_struct *tty, unsigned int command, unsigned long arg)
{
	if (command != SMARTPANEL_IOC_ATTACH && command != SMARTPANEL_IOC_DETACH)
		return -ENOIOCTLCMD;
	if (!capable(CAP_SYS_ADMIN))
		return -EPERM;

	if (command == SMARTPANEL_IOC_DETACH)
		return smartpanel_ldisc_detach(tty->disc_data);

	return smartpanel_ldisc_attach(tty->disc_data, (const void __user *)arg);
}

/* Whoever holds the port waits here for a hang-up, which the tty core reports itself. */
static __poll_t smartpanel_ldisc_poll(struct tty_struct *tty, struct file *file, poll_table *wait)
{
	poll_wait(file, &tty->read_wait, wait);

	return 0;
}

static void smartpanel_ldisc_receive_buf(struct tty_struct *tty, const u8 *bytes, const u8 *flags,
					 size_t length)
{
	struct smartpanel_ldisc *ldisc = tty->disc_data;

	smartpanel_serial_receive(&ldisc->serial, bytes, length);
}

static void smartpanel_ldisc_write_wakeup(struct tty_struct *tty)
{
	struct smartpanel_ldisc *ldisc = tty->disc_data;

	wake_up(&ldisc->serial.output_wait);
}

static void smartpanel_ldisc_hangup(struct tty_struct *tty)
{
	struct smartpanel_ldisc *ldisc = tty->disc_data;

	WRITE_ONCE(ldisc->serial.hung_up, true);
	smartpanel_ldisc_write_wakeup(tty);
}

/* The last close shuts the port down before it closes the discipline. This is the only warning. */
static void smartpanel_ldisc_flush_buffer(struct tty_struct *tty)
{
	if (tty->closing)
		smartpanel_ldisc_hangup(tty);
}

static int smartpanel_ldisc_open(struct tty_struct *tty)
{
	struct smartpanel_ldisc *ldisc;

	if (tty->driver->type != TTY_DRIVER_TYPE_SERIAL || !tty->ops->write || !tty->dev)
		return -EOPNOTSUPP;

	ldisc = kzalloc(sizeof(*ldisc), GFP_KERNEL);
	if (!ldisc)
		return -ENOMEM;

	smartpanel_tty_init(&ldisc->serial, tty);
	mutex_init(&ldisc->lock);
	tty->disc_data = ldisc;
	tty->receive_room = SMARTPANEL_SERIAL_INPUT;
	set_bit(TTY_DO_WRITE_WAKEUP, &tty->flags);

	return 0;
}

/* No reply can arrive from here on, so only a detach before this powers the panel down. */
static void smartpanel_ldisc_close(struct tty_struct *tty)
{
	struct smartpanel_ldisc *ldisc = tty->disc_data;

	smartpanel_ldisc_hangup(tty);
	smartpanel_ldisc_detach(ldisc);
	clear_bit(TTY_DO_WRITE_WAKEUP, &tty->flags);
	tty->disc_data = NULL;
	mutex_destroy(&ldisc->lock);
	kfree(ldisc);
}

/* The request has one layout for all callers, so it needs no translation for 32-bit ones. */
static struct tty_ldisc_ops smartpanel_ldisc_ops = {
	.owner = THIS_MODULE,
	.name = "smartpanel",
	.num = N_SMARTPANEL,
	.open = smartpanel_ldisc_open,
	.close = smartpanel_ldisc_close,
	.flush_buffer = smartpanel_ldisc_flush_buffer,
	.ioctl = smartpanel_ldisc_ioctl,
	.poll = smartpanel_ldisc_poll,
	.hangup = smartpanel_ldisc_hangup,
	.receive_buf = smartpanel_ldisc_receive_buf,
	.write_wakeup = smartpanel_ldisc_write_wakeup,
};

int smartpanel_ldisc_register(void)
{
	int ret;

	ret = platform_driver_register(&smartpanel_ldisc_driver);
	if (ret)
		return ret;

	ret = tty_register_ldisc(&smartpanel_ldisc_ops);
	if (ret)
		platform_driver_unregister(&smartpanel_ldisc_driver);

	return ret;
}

void smartpanel_ldisc_unregister(void)
{
	tty_unregister_ldisc(&smartpanel_ldisc_ops);
	platform_driver_unregister(&smartpanel_ldisc_driver);
}

MODULE_ALIAS_LDISC(N_SMARTPANEL);
