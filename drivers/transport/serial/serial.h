/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The serial transport: bytes over a UART, in 8N1 and without flow control. The port is a
 * serdev device, or a tty that has the driver's line discipline.
 *
 * After probe only the link's worker calls this folder. The queue of received bytes has
 * one writer and one reader, so it needs no lock either.
 */
#ifndef SMARTPANEL_SERIAL_H
#define SMARTPANEL_SERIAL_H

#include <linux/math.h>
#include <linux/time64.h>
#include <linux/types.h>

struct smartpanel_link;
struct smartpanel_serial;

#define SMARTPANEL_SERIAL_BITS		10

/* How many received bytes are kept. A reply must be shorter. */
#define SMARTPANEL_SERIAL_INPUT		1024

/* The time that so many @bytes take on the wire. */
static inline unsigned int smartpanel_serial_ms(u32 baud, unsigned int bytes)
{
	return DIV_ROUND_UP(bytes * SMARTPANEL_SERIAL_BITS * (u32)MSEC_PER_SEC, baud);
}

/* serdev.c */
struct smartpanel_serial *devm_smartpanel_serdev_open(struct smartpanel_link *link);

/* serial.c */
u32 smartpanel_serial_set_baud(struct smartpanel_serial *serial, u32 baud);
int smartpanel_serial_write(struct smartpanel_serial *serial, const u8 *bytes, unsigned int length);
unsigned int smartpanel_serial_read(struct smartpanel_serial *serial, u8 *bytes,
				    unsigned int length, unsigned int timeout_ms);
void smartpanel_serial_abort(struct smartpanel_serial *serial);
bool smartpanel_serial_get_overruns(struct smartpanel_serial *serial, u32 *overruns);
bool smartpanel_serial_has_reset(const struct smartpanel_serial *serial);
void smartpanel_serial_set_reset(struct smartpanel_serial *serial, bool asserted);

#endif
