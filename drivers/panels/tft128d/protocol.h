/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef TFT128D_PROTOCOL_H
#define TFT128D_PROTOCOL_H

#include <linux/kernel.h>
#include <linux/unaligned.h>

#include "commands.h"
#include "smartpanel.h"
#include "transport/spi/wire.h"

#define TFT128D_TRIES		3

/* Section 9.1: the opcode, its complement and the length; then after the data, 55h and AAh. */
#define TFT128D_HEADER_BYTES	4
#define TFT128D_TRAILER_BYTES	2

/* The idle time between bytes in command mode: the longer of the two that are given. */
#define TFT128D_GAP_NS		15500

/* Sections 10.3 and 10.4: how long select is low before bytes, and after them. */
#define TFT128D_SETUP_US	14
#define TFT128D_HOLD_US		3

/* A pulse may last 2 to 5 us. Ask for the least, since moving a GPIO twice only adds to it. */
#define TFT128D_PULSE_US	2

#define TFT128D_MODE_COMMAND	0x00	/* a key reset, which erases the stored images */
#define TFT128D_MODE_HIGH_SPEED	0x01
#define TFT128D_PORTRAIT	0x01	/* and filled from the top left */
#define TFT128D_BOTTOM_UP	0x10

/* How hard the link is driven. */
struct tft128d_timing {
	u32 command_hz;			/* the clock in command mode */
	/* The pacing in high-speed mode. Without a clock, the link keeps to command mode. */
	struct smartpanel_pacing stream;
	u32 entry_us;			/* the pause after entering high-speed mode */
	enum smartpanel_select select;	/* whether chip select may rise within a packet */
	bool linger;			/* that mode survives a long deselect between frames */
	bool windowless;		/* the video sub-window stays the whole screen */
	bool stuck;			/* high-speed mode cannot be left */
};

/* The host's end of the link. */
struct tft128d_port {
	struct smartpanel_wire wire;
	struct tft128d_timing timing;
	u64 last_byte_ns;		/* when the packet in progress last sent a byte */
	struct smartpanel_rect window;	/* that of the last stream */
	u16 sentinel;			/* what the window's first pixel must read back as */
	bool has_sentinel;		/* that stream left such a pixel */
	bool lingering;			/* the panel was left in high-speed mode */
	bool absent;			/* the last resynchronisation found nobody */
};

/*
 * A command without its framing, room for its reply if it has one, and its time if known.
 * It is divisible if its sender can draw the same with smaller ones.
 */
struct tft128d_packet {
	enum tft128d_opcode opcode;
	const u8 *data;
	unsigned int length;
	u8 *reply;
	unsigned int reply_length;
	u32 busy_ns;
	bool divisible;
};

static inline void tft128d_corners(const struct smartpanel_rect *rect, u8 corners[4])
{
	corners[0] = rect->x;
	corners[1] = rect->y;
	corners[2] = rect->x + rect->width - 1;
	corners[3] = rect->y + rect->height - 1;
}

static inline bool tft128d_writes_flash(u8 opcode)
{
	return opcode >= TFT128D_STORE_FONT && opcode <= TFT128D_STORE_IMAGE;
}

/* Whether these two bytes begin a packet that writes the flash, or can erase its images. */
static inline bool tft128d_is_hazard(u8 opcode, u8 check)
{
	return (opcode ^ check) == 0xff &&
	       (opcode == TFT128D_SET_MODE || tft128d_writes_flash(opcode));
}

/* The index of the byte after the first hazard from @at on, or @length if there is none. */
static inline unsigned int tft128d_skip_to_hazard(const u8 *bytes, unsigned int at,
						  unsigned int length)
{
	const u64 ones = U64_MAX / 0xff;

	while (at + 1 < length) {
		/* Eight pairs at a time, as few are each other's complement. */
		if (at + sizeof(u64) < length) {
			u64 pairs = get_unaligned_le64(bytes + at) ^
				    get_unaligned_le64(bytes + at + 1);

			if (!((~pairs - ones) & pairs & ones << 7)) {
				at += sizeof(u64);
				continue;
			}
		}
		if (tft128d_is_hazard(bytes[at], bytes[at + 1]))
			return at + 2;
		at++;
	}

	return length;
}

/* MISO is not wired, so every status and echo is taken to be good. */
static inline bool tft128d_is_blind(const struct tft128d_port *port)
{
	return port->wire.link->write_only;
}

/* In high-speed mode, chip select can be left high only if the panel bears a long deselect. */
static inline enum smartpanel_select tft128d_select_in_any_mode(const struct tft128d_port *port)
{
	return port->timing.linger && port->timing.select == SMARTPANEL_SELECT_FREE ?
	       SMARTPANEL_SELECT_FREE : SMARTPANEL_SELECT_HELD;
}

/* The pixel at @x and @y of the glass: from @image where that covers it, or else from @screen. */
static inline u16 tft128d_overlay(const struct smartpanel_image *image,
				  const struct smartpanel_image *screen, unsigned int x,
				  unsigned int y)
{
	if (x - image->rect.x >= image->rect.width || y - image->rect.y >= image->rect.height)
		image = screen;

	return image->pixels[(y - image->rect.y) * image->pitch + x - image->rect.x];
}

/* guard.c */
u8 tft128d_packet_byte(const struct tft128d_packet *packet, unsigned int at);
bool tft128d_spells_write(const struct tft128d_packet *packet);

/* protocol.c */
int tft128d_probe_byte(struct tft128d_port *port, u8 byte);
int tft128d_send_packet(struct tft128d_port *port, const struct tft128d_packet *packet);
int tft128d_yield(struct tft128d_port *port, u32 ns);
int tft128d_reselect(struct tft128d_port *port);
int tft128d_leave_high_speed(struct tft128d_port *port);
int tft128d_poll(struct tft128d_port *port);
int tft128d_resync(struct tft128d_port *port);
bool tft128d_try_again(struct tft128d_port *port, int error, unsigned int *tries);
int tft128d_command(struct tft128d_port *port, const struct tft128d_packet *packet);

/* stream.c */
unsigned int tft128d_band_rows(struct tft128d_port *port, unsigned int width);
int tft128d_stream(struct tft128d_port *port, const struct smartpanel_image *band,
		   const struct smartpanel_image *screen, bool has_sentinel, bool linger);
int tft128d_stream_bytes(struct tft128d_port *port, u8 orientation, const u8 *bytes,
			 unsigned int length);
int tft128d_stop_lingering(struct tft128d_port *port);

#endif
