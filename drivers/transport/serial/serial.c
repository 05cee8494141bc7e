// SPDX-License-Identifier: GPL-2.0-only
/* Bytes to and from the UART. */
#include <linux/jiffies.h>
#include <linux/kfifo.h>
#include <linux/ktime.h>
#include <linux/serdev.h>
#include <linux/serial.h>
#include <linux/tty.h>
#include <linux/wait.h>

#include "compat.h"
#include "panels/ulcd320/ulcd320.h"

/* For a UART that takes bytes no faster than it sends them, on a busy host. */
#define ULCD320_WRITE_MARGIN_MS	500

/**
 * struct ulcd320_uart - the serial device, and what it has received
 * @serdev: the device
 * @tty: the tty behind it, if that was found
 * @input: bytes from the panel, with one writer and one reader
 * @input_wait: woken when @input grows
 */
struct ulcd320_uart {
	struct serdev_device *serdev;
	struct tty_struct *tty;
	DECLARE_KFIFO(input, u8, ULCD320_INPUT_BYTES);
	wait_queue_head_t input_wait;
};

/* No reply is as long as the queue, so whatever does not fit is noise. */
static COMPAT_SERDEV_RECEIVED ulcd320_uart_receive_buf(struct serdev_device *serdev,
						       const u8 *bytes, size_t length)
{
	struct ulcd320_uart *uart = to_ulcd320(serdev_device_get_drvdata(serdev))->port.uart;

	kfifo_in(&uart->input, bytes, length);
	wake_up(&uart->input_wait);

	return length;
}

static const struct serdev_device_ops ulcd320_uart_ops = {
	.receive_buf = ulcd320_uart_receive_buf,
	.write_wakeup = serdev_device_write_wakeup,
};

/* Get how often the UART's FIFO or the tty's buffer has overrun. Returns false if none counts. */
bool ulcd320_uart_get_overruns(struct ulcd320_port *port, u32 *overruns)
{
	struct serial_icounter_struct icount;

	if (!port->uart->tty || tty_get_icount(port->uart->tty, &icount))
		return false;

	*overruns = (u32)icount.overrun + (u32)icount.buf_overrun;

	return true;
}

int devm_ulcd320_uart_open(struct ulcd320 *ulcd, struct serdev_device *serdev)
{
	struct ulcd320_uart *uart = devm_kzalloc(&serdev->dev, sizeof(*uart), GFP_KERNEL);
	int ret;

	if (!uart)
		return -ENOMEM;

	uart->serdev = serdev;
	INIT_KFIFO(uart->input);
	init_waitqueue_head(&uart->input_wait);
	ulcd->port.uart = uart;
	ulcd->port.counters = &ulcd->fourd.link.counters;

	/* Power may have come only just now, and the panel may be a slow one. */
	ulcd->port.boot_ms = ULCD320_MAX_BOOT_MS;
	ulcd->port.terminate_at = ktime_get_ns() + (u64)FOURD_MAX_START_MS * NSEC_PER_MSEC;

	/* Bytes can arrive as soon as the UART is open. */
	serdev_device_set_drvdata(serdev, &ulcd->fourd.link);
	serdev_device_set_client_ops(serdev, &ulcd320_uart_ops);
	ret = devm_serdev_device_open(&serdev->dev, serdev);
	if (ret)
		return ret;

	uart->tty = devm_ulcd320_tty_get(serdev);
	if (IS_ERR(uart->tty))
		return PTR_ERR(uart->tty);

	ulcd->port.counts_overruns = ulcd320_uart_get_overruns(&ulcd->port, &ulcd->port.overruns);
	if (!ulcd->port.counts_overruns)
		dev_info(&serdev->dev,
			 "the UART gives no count of overruns; replies that hold a zero are read twice\n");

	/* Opening turns RTS/CTS on, and the panel has neither. */
	serdev_device_set_flow_control(serdev, false);

	return serdev_device_set_parity(serdev, SERDEV_PARITY_NONE);
}

/* The panel measures the rate, so it need not be exactly the one asked for. */
int ulcd320_uart_set_baud(struct ulcd320_port *port, u32 baud)
{
	baud = serdev_device_set_baudrate(port->uart->serdev, baud);
	if (!baud)
		return -EINVAL;

	port->baud = baud;

	return 0;
}

/* Returns once the bytes are queued. */
int ulcd320_uart_write(struct ulcd320_port *port, const u8 *bytes, unsigned int length)
{
	unsigned int ms = ulcd320_wire_ms(port, length) + ULCD320_WRITE_MARGIN_MS;
	ssize_t queued;

	queued = serdev_device_write(port->uart->serdev, bytes, length, msecs_to_jiffies(ms));
	if (queued < 0)
		return queued == -ETIMEDOUT ? -ETIME : queued;
	atomic64_add(queued, &port->counters->bytes);

	return queued < length ? -ETIME : 0;
}

/* Wait up to @timeout_ms for @length bytes, and return how many there are. */
unsigned int ulcd320_uart_read(struct ulcd320_port *port, u8 *bytes, unsigned int length,
			       unsigned int timeout_ms)
{
	struct ulcd320_uart *uart = port->uart;

	if (timeout_ms)
		wait_event_timeout(uart->input_wait, kfifo_len(&uart->input) >= length,
				   msecs_to_jiffies(timeout_ms) + 1);

	return kfifo_out(&uart->input, bytes, length);
}

/* Drop what is queued. What has reached the UART's FIFO still goes. */
void ulcd320_uart_abort(struct ulcd320_port *port)
{
	serdev_device_write_flush(port->uart->serdev);
}
