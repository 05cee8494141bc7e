/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MOTG128_PROTOCOL_H
#define MOTG128_PROTOCOL_H

#include "fourd.h"
#include "smartpanel_draw.h"
#include "wire.h"

/* A block's length byte counts data bytes, and a pixel must not straddle two blocks. */
#define MOTG128_BLOCK_PIXELS	127U

struct motg128_port {
	struct smartpanel_wire wire;
	u32 hz;
};

int motg128_command(struct motg128_port *port, const u8 *command, unsigned int length);
int motg128_get_version(struct motg128_port *port, struct fourd_version *version);
int motg128_read_pixel(struct motg128_port *port, u8 x, u8 y, u16 *pixel);
int motg128_send_image(struct motg128_port *port, const struct smartpanel_image *image);

#endif
