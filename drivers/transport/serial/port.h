/* SPDX-License-Identifier: GPL-2.0-only */
/* What the two kinds of serial port have in common. Panels need only serial.h. */
#ifndef SMARTPANEL_SERIAL_PORT_H
#define SMARTPANEL_SERIAL_PORT_H

#include <linux/kfifo.h>
#include <linux/wait.h>

#include "serial.h"

struct tty_struct;

/**
 * struct smartpanel_serial_ops - one kind of port
 * @set_baud: return the rate that the port has taken, or 0
 * @write: return how many bytes were queued within @timeout jiffies, or an error
 * @abort: drop what is queued
 */
struct smartpanel_serial_ops {
	u32 (*set_baud)(struct smartpanel_serial *serial, u32 baud);
	ssize_t (*write)(struct smartpanel_serial *serial, const u8 *bytes, size_t length,
			 long timeout);
	void (*abort)(struct smartpanel_serial *serial);
};

/**
 * struct smartpanel_serial - a port, and what it has received
 * @ops: of its kind
 * @link: whose traffic this is
 * @tty: the tty behind the port, if that is known
 * @hung_up: the tty must not be used any more. Any thread may set this
 * @reset_line: the modem line that reaches the panel's reset, as a TIOCM bit, or 0
 * @baud: the present rate
 * @input: bytes from the panel
 * @input_wait: woken when @input grows
 * @output_wait: woken when a discipline's tty has room again, or is hung up. The tty's own
 *	queue will not do, as the tty core cannot close a port while somebody waits there
 */
struct smartpanel_serial {
	const struct smartpanel_serial_ops *ops;
	struct smartpanel_link *link;
	struct tty_struct *tty;
	bool hung_up;
	unsigned int reset_line;
	u32 baud;
	DECLARE_KFIFO(input, u8, SMARTPANEL_SERIAL_INPUT);
	wait_queue_head_t input_wait;
	wait_queue_head_t output_wait;
};

/* serial.c */
void smartpanel_serial_init(struct smartpanel_serial *serial,
			    const struct smartpanel_serial_ops *ops);
void smartpanel_serial_receive(struct smartpanel_serial *serial, const u8 *bytes, size_t length);

/* tty.c */
void smartpanel_tty_init(struct smartpanel_serial *serial, struct tty_struct *tty);
struct smartpanel_serial *smartpanel_tty_open(struct smartpanel_link *link);

#endif
