// SPDX-License-Identifier: GPL-2.0-only
/* A serial port that is a serdev device. */
#include <linux/device.h>
#include <linux/serdev.h>
#include <linux/tty.h>
#include <linux/tty_flip.h>

#include "port.h"
#include "smartpanel.h"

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

/*
 * serdev passes on neither the count of overruns nor the flags of the bytes that it receives,
 * so find the tty behind an open @serdev. Returns that, NULL if none is found, or an error.
 */
static struct tty_struct *devm_smartpanel_tty_get(struct serdev_device *serdev)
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

/*
 * serdev refuses input until its open has ended, and the tty offers that again only when more
 * comes. Nothing follows the break of a shorted line. Unlocking the buffer restarts its work.
 */
static void smartpanel_tty_restart_input(struct tty_struct *tty)
{
	tty_buffer_lock_exclusive(tty->port);
	tty_buffer_unlock_exclusive(tty->port);
}

static u32 smartpanel_serdev_set_baud(struct smartpanel_serial *serial, u32 baud)
{
	return serdev_device_set_baudrate(to_serdev_device(serial->link->dev), baud);
}

static ssize_t smartpanel_serdev_write(struct smartpanel_serial *serial, const u8 *bytes,
				       size_t length, long timeout)
{
	return serdev_device_write(to_serdev_device(serial->link->dev), bytes, length, timeout);
}

static void smartpanel_serdev_abort(struct smartpanel_serial *serial)
{
	serdev_device_write_flush(to_serdev_device(serial->link->dev));
}

static const struct smartpanel_serial_ops smartpanel_serdev_ops = {
	.set_baud = smartpanel_serdev_set_baud,
	.write = smartpanel_serdev_write,
	.abort = smartpanel_serdev_abort,
};

static size_t smartpanel_serdev_receive_buf(struct serdev_device *serdev, const u8 *bytes,
					    size_t length)
{
	const struct smartpanel_link *link = serdev_device_get_drvdata(serdev);

	smartpanel_serial_receive(link->transport, bytes, length);

	return length;
}

static const struct serdev_device_ops smartpanel_serdev_client_ops = {
	.receive_buf = smartpanel_serdev_receive_buf,
	.write_wakeup = serdev_device_write_wakeup,
};

/* Open the port of a @link whose device is a serdev device. */
struct smartpanel_serial *devm_smartpanel_serdev_open(struct smartpanel_link *link)
{
	struct serdev_device *serdev = to_serdev_device(link->dev);
	struct smartpanel_serial *serial;
	int ret;

	serial = devm_kzalloc(link->dev, sizeof(*serial), GFP_KERNEL);
	if (!serial)
		return ERR_PTR(-ENOMEM);

	smartpanel_serial_init(serial, &smartpanel_serdev_ops);
	serial->link = link;

	/* Bytes can arrive as soon as the UART is open. */
	link->transport = serial;
	serdev_device_set_drvdata(serdev, link);
	serdev_device_set_client_ops(serdev, &smartpanel_serdev_client_ops);
	ret = devm_serdev_device_open(link->dev, serdev);
	if (ret)
		return ERR_PTR(ret);

	serial->tty = devm_smartpanel_tty_get(serdev);
	if (IS_ERR(serial->tty))
		return ERR_CAST(serial->tty);
	if (serial->tty)
		smartpanel_tty_restart_input(serial->tty);

	/* Opening has turned RTS/CTS on. */
	serdev_device_set_flow_control(serdev, false);

	ret = serdev_device_set_parity(serdev, SERDEV_PARITY_NONE);

	return ret ? ERR_PTR(ret) : serial;
}
