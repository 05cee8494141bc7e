/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MOTG_PROTOCOL_H
#define MOTG_PROTOCOL_H

#include "commands.h"
#include "panels/fourd/fourd.h"
#include "transport/spi/wire.h"

/* A block's length byte counts data bytes, and a pixel must not straddle two blocks. */
#define MOTG_BLOCK_BYTES	254U

/**
 * struct motg_framing - what the datasheet leaves open about the link
 * @pacing: the clock, the gap between bytes, and whether chip select rises in it
 * @select: whether it may rise before a poll, and between the blocks of an image
 * @echo: SDO repeats the last byte while it has no reply, instead of idling at 00 or FF
 * @header_ack: the header of an image has a reply of its own to be polled for
 * @refuses_polls: the poll that ends a reply is taken for a command, and earns a NAK
 */
struct motg_framing {
	struct smartpanel_pacing pacing;
	enum smartpanel_select select;
	bool echo;
	bool header_ack;
	bool refuses_polls;
};

/**
 * struct motg_port - the host's end of the link
 * @wire: the bus
 * @id: the device type and the size codes that the panel must report
 * @framing: the present settings
 * @command_ns: how long the reply to a command that draws nothing has been taking
 * @block_ns: the same for a block of an image
 * @trained_ns: @command_ns at the end of training, or 0 until then
 * @late_replies: how many have come as if after a lost byte
 * @doubtful_end: the pixels of the last image up to the end of a block with such a reply, or 0
 * @last_sent: the last byte
 * @heard_echo: whether SDO repeated a byte in the last request for the version
 * @heard_nak: whether a NAK came out under that request
 */
struct motg_port {
	struct smartpanel_wire wire;
	struct fourd_version id;
	struct motg_framing framing;
	u32 command_ns;
	u32 block_ns;
	u32 trained_ns;
	unsigned int late_replies;
	unsigned int doubtful_end;
	u8 last_sent;
	bool heard_echo;
	bool heard_nak;
};

int motg_resync(struct motg_port *port, unsigned int filler, struct fourd_version *version);
int motg_find_header_ack(struct motg_port *port);
int motg_command(struct motg_port *port, const struct fourd_command *command);
int motg_run(struct motg_port *port, const struct smartpanel_call *call, u8 *reply);
int motg_read_pixel(struct motg_port *port, const struct fourd_command *command, u16 *pixel);
int motg_send_image(struct motg_port *port, const struct fourd_command *header,
		    const struct smartpanel_image *image, unsigned int pixel_bytes);

#endif
