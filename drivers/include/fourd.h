/* SPDX-License-Identifier: GPL-2.0-only */
/* What the command sets of the 4D Systems panels have in common. */
#ifndef SMARTPANEL_FOURD_H
#define SMARTPANEL_FOURD_H

#include <linux/errno.h>
#include <linux/types.h>

#define FOURD_ACK		0x06
#define FOURD_NAK		0x15

#define FOURD_ERASE		0x45
#define FOURD_IMAGE		0x49
#define FOURD_IMAGE_RGB565	0x10
#define FOURD_READ_PIXEL	0x52
#define FOURD_VERSION		0x56
#define FOURD_VERSION_QUIET	0x00	/* do not print it on the glass too */
#define FOURD_CONTROL		0x59

/* The first operand of FOURD_CONTROL. */
enum fourd_control {
	FOURD_CONTROL_BACKLIGHT,
	FOURD_CONTROL_DISPLAY,
	FOURD_CONTROL_CONTRAST,
	FOURD_CONTROL_POWER,
};

/* The reply to FOURD_VERSION, which comes without an ACK. Sizes are codes, not pixels. */
struct fourd_version {
	u8 device_type;
	u8 hardware;
	u8 firmware;
	u8 width;
	u8 height;
};

static inline int fourd_ack_to_errno(u8 reply)
{
	if (reply == FOURD_ACK)
		return 0;

	return reply == FOURD_NAK ? -EREMOTEIO : -EPROTO;
}

#endif
