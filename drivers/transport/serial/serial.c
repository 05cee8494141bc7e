// SPDX-License-Identifier: GPL-2.0-only
/* Bytes to and from a serdev device. */
#include <linux/jiffies.h>
#include <linux/kfifo.h>
#include <linux/serdev.h>
#include <linux/serial.h>
#include <linux/tty.h>
#include <linux/wait.h>

#include "serial.h"
#include "smartpanel.h"

/* A UART may take bytes no faster than it sends them, and the host may be busy. */
#define SERIAL_WRITE_MARGIN_MS	500

/**
 * struct smartpanel_serial - the serial device, and what it has received
 * @serdev: the device
 * @link: whose traffic this is
 * @tty: the tty behind the device, if that was found
 * @baud: the present rate
 * @input: bytes from the panel
 * @input_wait: woken when @input grows
 */
struct smartpanel_serial {
	struct serdev_device *serdev;
	struct smartpanel_link *link;
	struct tty_struct *tty;
	u32 baud;
	DECLARE_KFIFO(input, u8, SMARTPANEL_SERIAL_INPUT);
	wait_queue_head_t input_wait;
};

/* No reply is as long as the queue, so whatever does not fit is noise. */
static size_t smartpanel_serial_receive_buf(struct serdev_device *serdev, const u8 *bytes,
					    size_t length)
{
	const struct smartpanel_link *link = serdev_device_get_drvdata(serdev);
	struct smartpanel_serial *serial = link->transport;

	kfifo_in(&serial->input, bytes, length);
	wake_up(&serial->input_wait);

	return length;
}

static const struct serdev_device_ops smartpanel_serial_ops = {
	.receive_buf = smartpanel_serial_receive_buf,
	.write_wakeup = serdev_device_write_wakeup,
};

struct smartpanel_serial *devm_smartpanel_serial_open(struct serdev_device *serdev,
						      struct smartpanel_link *link)
{
	struct smartpanel_serial *serial;
	int ret;

	serial = devm_kzalloc(&serdev->dev, sizeof(*serial), GFP_KERNEL);
	if (!serial)
		return ERR_PTR(-ENOMEM);

	serial->serdev = serdev;
	serial->link = link;
	INIT_KFIFO(serial->input);
	init_waitqueue_head(&serial->input_wait);

	/* Bytes can arrive as soon as the UART is open. */
	link->transport = serial;
	serdev_device_set_drvdata(serdev, link);
	serdev_device_set_client_ops(serdev, &smartpanel_serial_ops);
	ret = devm_serdev_device_open(&serdev->dev, serdev);
	if (ret)
		return ERR_PTR(ret);

	serial->tty = devm_smartpanel_tty_get(serdev);
	if (IS_ERR(serial->tty))
		return ERR_CAST(serial->tty);

	/* Opening has turned RTS/CTS on. */
	serdev_device_set_flow_control(serdev, false);

	ret = serdev_device_set_parity(serdev, SERDEV_PARITY_NONE);

	return ret ? ERR_PTR(ret) : serial;
}

/* Returns the nearest rate that the UART has, or 0 if it has none. */
u32 smartpanel_serial_set_baud(struct smartpanel_serial *serial, u32 baud)
{
	baud = serdev_device_set_baudrate(serial->serdev, baud);
	if (baud)
		serial->baud = baud;

	return baud;
}

/* Returns once the bytes are queued. The rate must have been set. */
int smartpanel_serial_write(struct smartpanel_serial *serial, const u8 *bytes, unsigned int length)
{
	unsigned int ms = smartpanel_serial_ms(serial->baud, length) + SERIAL_WRITE_MARGIN_MS;
	ssize_t queued;

	queued = serdev_device_write(serial->serdev, bytes, length, msecs_to_jiffies(ms));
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

	return kfifo_out(&serial->input, bytes, length);
}

/* Drop what is queued. What has reached the UART's FIFO still goes. */
void smartpanel_serial_abort(struct smartpanel_serial *serial)
{
	serdev_device_write_flush(serial->serdev);
}

/* Get how often the UART's FIFO or the tty's buffer has overrun. Returns false if none counts. */
bool smartpanel_serial_get_overruns(struct smartpanel_serial *serial, u32 *overruns)
{
	struct serial_icounter_struct icount;

	if (!serial->tty || tty_get_icount(serial->tty, &icount))
		return false;

	*overruns = (u32)icount.overrun + (u32)icount.buf_overrun;

	return true;
}
