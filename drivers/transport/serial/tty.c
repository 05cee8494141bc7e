// SPDX-License-Identifier: GPL-2.0-only
/* A serial port that is a tty under the driver's line discipline. */
#include <linux/device.h>
#include <linux/jiffies.h>
#include <linux/minmax.h>
#include <linux/string.h>
#include <linux/tty.h>

#include "port.h"
#include "smartpanel.h"

/*
 * A USB adapter cannot drop what is queued. So a write that is longer than any but an image
 * keeps only this much in the queue, and ends if the panel objects.
 */
#define TTY_LONG_WRITE		1024
#define TTY_SHORT_QUEUE		512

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

static ssize_t smartpanel_tty_queue(struct smartpanel_serial *serial, const u8 *bytes,
				    size_t length, bool sparingly)
{
	struct tty_struct *tty = serial->tty;

	if (READ_ONCE(serial->hung_up))
		return -ENODEV;

	if (sparingly) {
		size_t waiting = min_t(size_t, tty_chars_in_buffer(tty), TTY_SHORT_QUEUE);

		if (!kfifo_is_empty(&serial->input))
			return -FAULT_GARBLED;
		length = min(length, TTY_SHORT_QUEUE - waiting);
	}

	return length ? tty->ops->write(tty, bytes, length) : 0;
}

static ssize_t smartpanel_tty_write(struct smartpanel_serial *serial, const u8 *bytes,
				    size_t length, long timeout)
{
	DEFINE_WAIT_FUNC(wait, woken_wake_function);
	bool sparingly = !serial->tty->ops->flush_buffer && length > TTY_LONG_WRITE;
	size_t queued = 0;
	ssize_t ret;

	add_wait_queue(&serial->output_wait, &wait);
	for (;;) {
		ret = smartpanel_tty_queue(serial, bytes + queued, length - queued, sparingly);
		if (ret < 0)
			break;

		queued += ret;
		if (queued == length || !timeout)
			break;
		timeout = wait_woken(&wait, TASK_INTERRUPTIBLE, timeout);
	}
	remove_wait_queue(&serial->output_wait, &wait);

	return ret < 0 ? ret : queued;
}

static void smartpanel_tty_abort(struct smartpanel_serial *serial)
{
	long timeout = msecs_to_jiffies(smartpanel_serial_ms(serial->baud, TTY_LONG_WRITE)) + 1;
	struct tty_struct *tty = serial->tty;

	if (tty->ops->flush_buffer) {
		tty_driver_flush_buffer(tty);
		return;
	}

	/* What cannot be dropped must be gone before the rate changes, or the panel is reset. */
	timeout = wait_event_timeout(serial->output_wait, !tty_chars_in_buffer(tty), timeout);
	if (timeout && tty->ops->wait_until_sent && !READ_ONCE(serial->hung_up))
		tty->ops->wait_until_sent(tty, timeout);
}

static const struct smartpanel_serial_ops smartpanel_tty_ops = {
	.set_baud = smartpanel_tty_set_baud,
	.write = smartpanel_tty_write,
	.abort = smartpanel_tty_abort,
};

void smartpanel_tty_init(struct smartpanel_serial *serial, struct tty_struct *tty)
{
	smartpanel_serial_init(serial, &smartpanel_tty_ops);
	init_waitqueue_head(&serial->output_wait);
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
	unsigned int clear;
	u8 choice;
	int ret;

	ret = smartpanel_read_choice(link->dev, "reset-line", names, &choice);
	if (ret)
		return ERR_PTR(ret);

	serial->link = link;
	serial->reset_line = lines[choice];

	/*
	 * Opening has asserted both lines, and either may be holding the panel in reset.
	 * But some bridges of the class CDC ACM pass nothing on without DTR.
	 */
	clear = strcmp(tty->driver->name, "ttyACM") ? TIOCM_DTR | TIOCM_RTS : serial->reset_line;
	ret = tty->ops->tiocmset ? tty->ops->tiocmset(tty, 0, clear) : -EOPNOTSUPP;

	return ret && serial->reset_line ? ERR_PTR(ret) : serial;
}
