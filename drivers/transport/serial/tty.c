// SPDX-License-Identifier: GPL-2.0-only
/* A serial port that is a tty under the driver's line discipline. */
#include <linux/device.h>
#include <linux/jiffies.h>
#include <linux/tty.h>

#include "port.h"
#include "smartpanel.h"

/* A break or an overrun is passed on as a zero, as serdev does. */
static u32 smartpanel_tty_set_baud(struct smartpanel_serial *serial, u32 baud)
{
	struct tty_struct *tty = serial->tty;
	struct ktermios termios = tty->termios;

	termios.c_iflag = 0;
	termios.c_oflag = 0;
	termios.c_lflag = 0;
	termios.c_cflag = CS8 | CREAD | CLOCAL | HUPCL;
	tty_termios_encode_baud_rate(&termios, baud, baud);

	return tty_set_termios(tty, &termios) ? 0 : tty_get_baud_rate(tty);
}

static ssize_t smartpanel_tty_write(struct smartpanel_serial *serial, const u8 *bytes,
				    size_t length, long timeout)
{
	DEFINE_WAIT_FUNC(wait, woken_wake_function);
	struct tty_struct *tty = serial->tty;
	size_t queued = 0;
	ssize_t ret;

	/* The tty's driver wakes this queue when it has room again, and so does a hang-up. */
	add_wait_queue(&tty->write_wait, &wait);
	for (;;) {
		ret = READ_ONCE(serial->hung_up) ? -ENODEV :
		      tty->ops->write(tty, bytes + queued, length - queued);
		if (ret < 0)
			break;

		queued += ret;
		if (queued == length || !timeout)
			break;
		timeout = wait_woken(&wait, TASK_INTERRUPTIBLE, timeout);
	}
	remove_wait_queue(&tty->write_wait, &wait);

	return ret < 0 ? ret : queued;
}

static void smartpanel_tty_abort(struct smartpanel_serial *serial)
{
	tty_driver_flush_buffer(serial->tty);
}

static const struct smartpanel_serial_ops smartpanel_tty_ops = {
	.set_baud = smartpanel_tty_set_baud,
	.write = smartpanel_tty_write,
	.abort = smartpanel_tty_abort,
};

void smartpanel_tty_init(struct smartpanel_serial *serial, struct tty_struct *tty)
{
	smartpanel_serial_init(serial, &smartpanel_tty_ops);
	serial->tty = tty;
}

/* Open the port of a @link whose platform data points to it. The port outlives the device. */
struct smartpanel_serial *smartpanel_tty_open(struct smartpanel_link *link)
{
	static const char *const names[] = { NULL, "none", "dtr", "rts", NULL };
	static const unsigned int lines[] = { 0, 0, TIOCM_DTR, TIOCM_RTS };
	struct smartpanel_serial *const *data = dev_get_platdata(link->dev);
	struct smartpanel_serial *serial = *data;
	struct tty_struct *tty = serial->tty;
	u8 choice;
	int ret;

	ret = smartpanel_read_choice(link->dev, "reset-line", names, &choice);
	if (ret)
		return ERR_PTR(ret);

	serial->link = link;
	serial->reset_line = lines[choice];

	/* Opening has asserted both lines, and either may be holding the panel in reset. */
	ret = tty->ops->tiocmset ? tty->ops->tiocmset(tty, 0, TIOCM_DTR | TIOCM_RTS) : -EOPNOTSUPP;

	return ret && serial->reset_line ? ERR_PTR(ret) : serial;
}
