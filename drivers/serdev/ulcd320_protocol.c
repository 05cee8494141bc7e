// SPDX-License-Identifier: GPL-2.0-only
/* The uLCD-320's framing: one command in flight, and a reply of known length (section 2.1). */
#include <linux/jiffies.h>
#include <linux/serdev.h>

#include "ulcd320_protocol.h"

#define ULCD320_AUTOBAUD	0x55

/* The manual says "several milliseconds", but sibling modules repaint for up to 1.8 s. */
#define ULCD320_REPLY_MS	500
#define ULCD320_REPAINT_MS	4000

void ulcd320_port_init(struct ulcd320_port *port, struct serdev_device *serdev,
		       struct smartpanel_counters *counters)
{
	port->serdev = serdev;
	port->counters = counters;
	INIT_KFIFO(port->input);
	init_waitqueue_head(&port->input_wait);
}

/* No reply is as long as the queue, so whatever does not fit is noise. */
void ulcd320_receive(struct ulcd320_port *port, const u8 *bytes, size_t length)
{
	kfifo_in(&port->input, bytes, length);
	wake_up(&port->input_wait);
}

/* The panel measures the rate, so it need not be exactly the one asked for. */
int ulcd320_set_baud(struct ulcd320_port *port, u32 baud)
{
	port->baud = serdev_device_set_baudrate(port->serdev, baud);

	return port->baud ? 0 : -EINVAL;
}

static int ulcd320_exchange(struct ulcd320_port *port, const u8 *command, unsigned int length,
			    void *reply, unsigned int reply_length, unsigned int execution_ms)
{
	unsigned int wire_ms = (length + reply_length) * ULCD320_BITS_PER_BYTE * MSEC_PER_SEC /
			       port->baud;
	unsigned long timeout = msecs_to_jiffies(wire_ms + execution_ms);
	ssize_t queued;

	/* The panel babbles while it starts, and an owner reports stray bytes after a reply. */
	kfifo_reset_out(&port->input);

	atomic64_inc(&port->counters->commands);
	queued = serdev_device_write(port->serdev, command, length, timeout);
	if (queued < 0)
		return queued;
	atomic64_add(queued, &port->counters->bytes);
	if (queued < length)
		return -ETIMEDOUT;

	wait_event_timeout(port->input_wait, kfifo_len(&port->input) >= reply_length, timeout);

	return kfifo_out(&port->input, reply, reply_length) == reply_length ? 0 : -ETIMEDOUT;
}

/* After a wrong reply the panel is out of step, and must get no more of the command. */
static int ulcd320_finish(struct ulcd320_port *port, int result)
{
	if (result) {
		serdev_device_write_flush(port->serdev);
		atomic64_inc(&port->counters->errors);
	}

	return result;
}

static int ulcd320_query(struct ulcd320_port *port, const u8 *command, unsigned int length,
			 void *reply, unsigned int reply_length)
{
	return ulcd320_finish(port, ulcd320_exchange(port, command, length, reply, reply_length,
						     ULCD320_REPLY_MS));
}

/* This must be the first byte after a reset. A panel that has its rate already may refuse it. */
int ulcd320_autobaud(struct ulcd320_port *port)
{
	static const u8 command = ULCD320_AUTOBAUD;
	u8 reply;
	int ret;

	ret = ulcd320_query(port, &command, 1, &reply, 1);
	if (ret)
		return ret;

	return reply == FOURD_NAK ? 0 : ulcd320_finish(port, fourd_ack_to_errno(reply));
}

/* Run a command whose only reply is an acknowledgment. */
int ulcd320_command(struct ulcd320_port *port, const u8 *command, unsigned int length)
{
	u8 reply;
	int ret;

	ret = ulcd320_exchange(port, command, length, &reply, 1, ULCD320_REPAINT_MS);

	return ulcd320_finish(port, ret ?: fourd_ack_to_errno(reply));
}

int ulcd320_get_version(struct ulcd320_port *port, struct fourd_version *version)
{
	static const u8 command[] = { FOURD_VERSION, FOURD_VERSION_QUIET };

	return ulcd320_query(port, command, sizeof(command), version, sizeof(*version));
}

int ulcd320_read_pixel(struct ulcd320_port *port, const struct fourd_command *command, u16 *pixel)
{
	__be16 reply;
	int ret;

	ret = ulcd320_query(port, command->bytes, command->length, &reply, sizeof(reply));
	if (ret)
		return ret;

	*pixel = be16_to_cpu(reply);

	return 0;
}

/* One write, so that the UART never runs dry. One acknowledgment follows the last pixel. */
int ulcd320_send_image(struct ulcd320_port *port, const struct fourd_command *header,
		       const struct smartpanel_image *image, unsigned int pixel_bytes)
{
	unsigned int pixels = smartpanel_rect_area(&image->rect);
	unsigned int length = header->length + pixels * pixel_bytes;

	if (WARN_ON(length > sizeof(port->strip)))
		return -EINVAL;

	memcpy(port->strip, header->bytes, header->length);
	smartpanel_image_pack(image, pixel_bytes, 0, pixels, port->strip + header->length);

	return ulcd320_command(port, port->strip, length);
}
