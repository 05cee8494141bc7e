/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef TFT128D_PROTOCOL_H
#define TFT128D_PROTOCOL_H

#include "smartpanel_draw.h"
#include "wire.h"

#define TFT128D_SIZE		128
#define TFT128D_TRIES		3

/* Section 9.9 */
enum tft128d_opcode {
	TFT128D_SET_MODE	= 0x01,
	TFT128D_SET_WINDOW	= 0x02,
	TFT128D_SET_ORIENTATION	= 0x10,
	TFT128D_SET_COLOUR	= 0x11,
	TFT128D_CLEAR		= 0x13,
	TFT128D_SET_BACKLIGHT	= 0x15,
	TFT128D_DRAW_INDEXED	= 0x21,
	TFT128D_DRAW_RGB565	= 0x22,
	TFT128D_DRAW_NIBBLES	= 0x23,
	TFT128D_DRAW_RECTANGLE	= 0x24,
	TFT128D_DRAW_RLE8	= 0x27,
	TFT128D_READ_PIXELS	= 0x35,
	TFT128D_GET_VERSION	= 0x36,
};

#define TFT128D_MODE_HIGH_SPEED	0x01
#define TFT128D_PORTRAIT	0x01	/* and filled from the top left */

/**
 * struct tft128d_timing - how hard the link is driven
 * @command_hz: the clock in command mode
 * @stream_hz: the gapless clock in high-speed mode; 0 to keep to command mode
 * @entry_us: the pause after entering high-speed mode
 * @linger: high-speed mode survives a long deselect, so can be kept between frames
 */
struct tft128d_timing {
	u32 command_hz;
	u32 stream_hz;
	u32 entry_us;
	bool linger;
};

/**
 * struct tft128d_port - the host's end of the link
 * @wire: the bus
 * @timing: the present settings
 * @last_byte_ns: when the packet in progress last sent a byte
 * @window: that of the last stream
 * @lingering: the panel was left in high-speed mode
 */
struct tft128d_port {
	struct smartpanel_wire wire;
	struct tft128d_timing timing;
	u64 last_byte_ns;
	struct smartpanel_rect window;
	bool lingering;
};

/* A command without its framing, room for its reply if it has one, and its time if known. */
struct tft128d_packet {
	enum tft128d_opcode opcode;
	const u8 *data;
	unsigned int length;
	u8 *reply;
	unsigned int reply_length;
	u32 busy_ns;
};

static inline void tft128d_corners(const struct smartpanel_rect *rect, u8 corners[4])
{
	corners[0] = rect->x;
	corners[1] = rect->y;
	corners[2] = rect->x + rect->width - 1;
	corners[3] = rect->y + rect->height - 1;
}

int tft128d_resync(struct tft128d_port *port);
int tft128d_command(struct tft128d_port *port, const struct tft128d_packet *packet);
int tft128d_stream(struct tft128d_port *port, const struct smartpanel_image *image, bool linger);
int tft128d_stop_lingering(struct tft128d_port *port);

#endif
