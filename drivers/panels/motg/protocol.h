/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MOTG_PROTOCOL_H
#define MOTG_PROTOCOL_H

#include "commands.h"
#include "panels/fourd/fourd.h"
#include "transport/spi/wire.h"

/* A block's length byte counts data bytes, and a pixel must not straddle two blocks. */
#define MOTG_BLOCK_BYTES	254U

/* What the datasheet leaves open about the link. */
struct motg_framing {
	struct smartpanel_pacing pacing;
	enum smartpanel_select select;	/* before a poll, and between the blocks of an image */
	bool echo;			/* SDO idles on the last byte, and not at 00 or FF */
	bool header_ack;		/* an image's header has a reply to be polled for */
	bool refuses_polls;		/* the poll that ends a reply earns a NAK, as a command */
};

/* The host's end of the link. */
struct motg_port {
	struct smartpanel_wire wire;
	struct fourd_version id;	/* the type and size codes that the panel must report */
	struct motg_framing framing;
	u32 command_ns;			/* recent reply time of a command that draws nothing */
	u32 block_ns;			/* the same for a block of an image */
	u32 trained_ns;			/* @command_ns at the end of training */
	bool trained;			/* @trained_ns is known; on a slow host it can be 0 */
	unsigned int late_replies;	/* how many have come as if after a lost byte */
	/* The pixels of the last image up to the end of a block with such a reply, or 0. */
	unsigned int doubtful_end;
	u8 last_sent;
	bool heard_echo;		/* SDO repeated a byte in the last version request */
	bool heard_nak;			/* a NAK came out under that request */
};

int motg_resync(struct motg_port *port, unsigned int filler, struct fourd_version *version);
int motg_find_header_ack(struct motg_port *port);
int motg_command(struct motg_port *port, const struct fourd_command *command);
int motg_run(struct motg_port *port, const struct smartpanel_call *call, u8 *reply);
int motg_read_pixel(struct motg_port *port, const struct fourd_command *command, u16 *pixel);
int motg_send_image(struct motg_port *port, const struct fourd_command *header,
		    const struct smartpanel_image *image, unsigned int pixel_bytes);

#endif
