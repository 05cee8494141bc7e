// SPDX-License-Identifier: GPL-2.0-only
/*
 * Find the tty behind a serdev device, for the sake of its count of overruns.
 * serdev passes on neither that count nor the flags of the bytes that it receives.
 */
#include <linux/device.h>
#include <linux/serdev.h>
#include <linux/tty.h>

#include "serial.h"

/* A tty can be looked up only by its name. These are the UARTs of the usual boards. */
static const char *const smartpanel_tty_names[] = {
	"ttyAMA", "ttyS", "ttyAML", "ttyLP", "ttyMSM", "ttymxc", "ttyPS", "ttySAC", "ttySC",
	"ttySTM", "ttyTHS",
};

#define SERIAL_MAX_TTYS	256

static struct tty_struct *smartpanel_tty_search(struct serdev_device *serdev, const char *prefix)
{
	for (unsigned int line = 0; line < SERIAL_MAX_TTYS; line++) {
		struct tty_struct *tty;
		char name[16];
		dev_t number;

		snprintf(name, sizeof(name), "%s%u", prefix, line);
		if (tty_dev_name_to_number(name, &number))
			break;

		/* This only takes a reference, and only to a tty that is open already. */
		tty = tty_kopen_shared(number);
		if (IS_ERR_OR_NULL(tty))
			continue;
		if (tty->port && tty->port->client_data == serdev->ctrl)
			return tty;
		tty_kref_put(tty);
	}

	return NULL;
}

static void smartpanel_tty_put(void *tty)
{
	tty_kref_put(tty);
}

/* Call this once @serdev is open. Returns its tty, NULL if none is found, or an error. */
struct tty_struct *devm_smartpanel_tty_get(struct serdev_device *serdev)
{
	for (unsigned int i = 0; i < ARRAY_SIZE(smartpanel_tty_names); i++) {
		struct tty_struct *tty = smartpanel_tty_search(serdev, smartpanel_tty_names[i]);
		int ret;

		if (!tty)
			continue;

		ret = devm_add_action_or_reset(&serdev->dev, smartpanel_tty_put, tty);

		return ret ? ERR_PTR(ret) : tty;
	}

	return NULL;
}
