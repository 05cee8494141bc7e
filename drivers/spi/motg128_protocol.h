/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MOTG128_PROTOCOL_H
#define MOTG128_PROTOCOL_H

#include "fourd.h"
#include "wire.h"

/* A block's length byte counts data bytes, and a pixel must not straddle two blocks. */
#define MOTG128_BLOCK_BYTES	254U

/* When an image lets go of the bus between two blocks. */
enum motg128_yield {
	MOTG128_YIELD_NEVER,
	MOTG128_YIELD_WHEN_WANTED,
	MOTG128_YIELD_ON_TRIAL,		/* after each of some short blocks */
};

/**
 * struct motg128_port - the host's end of the link
 * @wire: the bus
 * @hz: its clock
 * @yield: the datasheet does not say whether chip select may rise within an image
 * @command_ns: how long the reply to a command that draws nothing has been taking
 * @block_ns: the same for a block of an image
 */
struct motg128_port {
	struct smartpanel_wire wire;
	u32 hz;
	enum motg128_yield yield;
	u32 command_ns;
	u32 block_ns;
};

int motg128_command(struct motg128_port *port, const struct fourd_command *command);
int motg128_get_version(struct motg128_port *port, struct fourd_version *version);
int motg128_read_pixel(struct motg128_port *port, const struct fourd_command *command, u16 *pixel);
int motg128_send_image(struct motg128_port *port, const struct fourd_command *header,
		       const struct smartpanel_image *image, unsigned int pixel_bytes);

#endif
