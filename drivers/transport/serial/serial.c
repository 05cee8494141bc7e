// SPDX-License-Identifier: GPL-2.0-only
/* Bytes to and from a serial port of either kind. */
#include <linux/jiffies.h>
#include <linux/serial.h>
#include <linux/tty.h>

#include "port.h"
#include "smartpanel.h"

/* A UART may take bytes no faster than it sends them, and the host may be busy. */
#define SERIAL_WRITE_MARGIN_MS	500

void smartpanel_serial_init(struct smartpanel_serial *serial,
			    const struct smartpanel_serial_ops *ops)
{
	serial->ops = ops;
	INIT_KFIFO(serial->input);
	init_waitqueue_head(&serial->input_wait);
}

/* No reply is as long as the queue, so whatever does not fit is noise. */
void smartpanel_serial_receive(struct smartpanel_serial *serial, const u8 *bytes, size_t length)
{
	kfifo_in(&serial->input, bytes, length);
	wake_up(&serial->input_wait);
}

/* Returns the nearest rate that the UART has, or 0 if it has none. */
u32 smartpanel_serial_set_baud(struct smartpanel_serial *serial, u32 baud)
{
	/* The next write tells of a hang-up. */
	if (!READ_ONCE(serial->hung_up))
		baud = serial->ops->set_baud(serial, baud);
	if (baud)
		serial->baud = baud;

	return baud;
}

/* Returns once the bytes are queued. The rate must have been set. */
int smartpanel_serial_write(struct smartpanel_serial *serial, const u8 *bytes, unsigned int length)
{
	unsigned int ms = smartpanel_serial_ms(serial->baud, length) + SERIAL_WRITE_MARGIN_MS;
	ssize_t queued;

	queued = serial->ops->write(serial, bytes, length, msecs_to_jiffies(ms));
	serial->link->gone |= queued == -ENODEV;
	if (queued < 0)
		return queued;
	atomic64_add(queued, &serial->link->counters.bytes);

	return queued < length ? -ETIMEDOUT : 0;
}

/* Wait up to @timeout_ms for @length bytes, and return how many there are. */
unsigned int smartpanel_serial_read(struct smartpanel_serial *serial, u8 *bytes,
				    unsigned int length, unsigned int timeout_ms)
{
	if (timeout_ms)
		wait_event_timeout(serial->input_wait, kfifo_len(&serial->input) >= length,
				   msecs_to_jiffies(timeout_ms) + 1);
	serial->link->gone |= READ_ONCE(serial->hung_up);

	return kfifo_out(&serial->input, bytes, length);
}

/* Drop what is queued. What has reached the UART's FIFO still goes. */
void smartpanel_serial_abort(struct smartpanel_serial *serial)
{
	if (!READ_ONCE(serial->hung_up))
		serial->ops->abort(serial);
}

/* Get how often the UART's FIFO or the tty's buffer has overrun. Returns false if none counts. */
bool smartpanel_serial_get_overruns(struct smartpanel_serial *serial, u32 *overruns)
{
	struct serial_icounter_struct icount;

	if (!serial->tty || READ_ONCE(serial->hung_up) || tty_get_icount(serial->tty, &icount))
		return false;

	*overruns = (u32)icount.overrun + (u32)icount.buf_overrun;

	return true;
}

bool smartpanel_serial_has_reset(const struct smartpanel_serial *serial)
{
	return serial->reset_line;
}

/* An asserted modem line is low at the adapter's pin, which holds the panel in reset. */
void smartpanel_serial_set_reset(struct smartpanel_serial *serial, bool asserted)
{
	unsigned int line = serial->reset_line;
	int ret;

	if (READ_ONCE(serial->hung_up))
		return;

	ret = serial->tty->ops->tiocmset(serial->tty, asserted ? line : 0, asserted ? 0 : line);
	if (ret)
		dev_err_ratelimited(serial->link->dev, "cannot drive the reset line: %d\n", ret);
}
