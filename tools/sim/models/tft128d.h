/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The state of the ScreenKey TFT128D model, shared by its parts. Section
 * numbers are those of the datasheet, version 1.2.
 *
 * A function that returns a string checks something the host sent. It returns
 * NULL if all is well, and otherwise the reason to reject the command.
 *
 * Documentation/models-tft128d-lcd.rst has its keys. "glass" is the picture memory in portrait
 * order, also while it is dark.
 *
 * A panel that kept its power through the host's reboot is lit and grey (8410h), and has had its
 * key reset. The time-out of its old packet starts only with the next byte, so that the host
 * meets that packet however late its driver loads. The key "found" says where it was left:
 *
 * - mid-packet: 511 bytes of an image are to come.
 * - mid-reply: 31 bytes of a 35h reply are unread.
 * - high-speed: The full screen, half a pixel in.
 * - high-speed-window: The same, with the window 96x54+16+37.
 *
 * State:
 *
 * - "power": 1.
 * - "backlight": The level shining now: 0 before the first valid command, asleep or set below
 *   40; 255 in high-speed mode.
 * - backlight_timeout: Minutes, or 0 for none.
 * - "mode": "command" or high-speed.
 * - "orientation": "portrait" or "landscape".
 * - "wipe": "down" or "up".
 * - "window": The video sub-window, as "WxH+X+Y".
 * - "cursor": The text position, as "X,Y".
 * - "flashing": 1 while 26h is in effect.
 * - "font": "factory" or "downloaded".
 * - "images": How many are stored.
 * - spoiled_exits: Exit signals lost to long-deselect or "exit".
 *
 * Rules:
 *
 * - Mode 3, within "clock"; select low 100 ns before the clock and high for 220 ns. If broken:
 *   Both directions slip by a bit.
 * - Command mode: idle for "gap" before each byte. If broken: MISO repeats the previous byte, as
 *   in high-speed mode. The byte is lost, except in a header, so streamed pixels can start a
 *   flash write.
 * - Send a byte again after BUSY or FFh. If broken: The byte is lost.
 * - Right XOR, command, length, 55h and AAh. If broken: NACK on the next byte, which is dropped;
 *   the rest parse as commands.
 * - Values in range, images on the screen, RLE8 well formed and ended, room in the flash, image
 *   ids unique. If broken: NACK. Pixels and flash pages already taken stay.
 * - Zeros for the trailer's last byte and for a reply. If broken: The byte is swallowed.
 * - key-reset=needed: 01h to command mode before any drawing. If broken: CMDOK and the echo are
 *   as usual, but the glass stays white, as 35h shows.
 * - resync=needed: a zero after the byte that carried a NACK. If broken: Each byte is lost and
 *   gets NACK, however late. The zero gets the last one.
 * - checksum=busy: zeros until BUSY ends, then the whole reply. If broken: The checksum reads
 *   0909h, and the reply swallows the next two bytes.
 * - mode-bit=lost: no entry to high-speed mode while images are stored. If broken: CMDOK, but
 *   the images are erased, the screen and settings are reset, and command mode stays.
 * - packet-select=held: select low from a packet's first byte to the end of its reply. If
 *   broken: The packet, its CMDOK or NACK and its reply are dropped; the rest parse as commands.
 *   What has been painted, written or run stays.
 * - High-speed mode: the entry pause; 11.75 us from select to the first byte; 2.25 us idle
 *   within a pixel and 2.75 us after it, or "pacing". If broken: The byte is lost but still
 *   echoed.
 * - 2.75 us from the last byte to deselect. If broken: The last pixel is lost.
 * - Select high for 2 us. If broken: No frame sync and no exit.
 * - Exit signal: after the entry pause, select low and empty for 11.75 us. If broken: No exit.
 * - 15.5 us from the exit signal's end to the next byte. If broken: The byte is lost.
 *
 * These count as no violation: preamble zeros, an empty select in command mode, a deselect in
 * mid-packet under packet-select=free, abandoning a packet to the time-out, trying a command
 * that old firmware lacks, and a spoiled exit.
 *
 * Under packet-select=held, a packet that "found" left survives any deselect before the host's
 * first byte. A stalled panel does not see select rise.
 *
 * Assumptions:
 *
 * - Painting takes 4.2 us a pixel. Images are painted as they arrive; other commands run on the
 *   trailer's AAh, and its 00h carries BUSY until they end.
 * - Each 128 bytes of a download take 10 ms and count in flash_writes, as does erasing stored
 *   images. Images share 9,300 bytes.
 * - 37h sums bitmap bytes without their parameters. The factory font reports the datasheet's
 *   4042h, though its shapes are a stand-in.
 * - Landscape's origin is portrait's top right corner.
 * - 14h resets the video sub-window. 33h ignores the wipe direction.
 * - T_PSS and T_EHS run from select's falling edge. Start-up takes no time.
 */
#ifndef SIM_TFT128D_H
#define SIM_TFT128D_H

#include "model.h"

#define TFT128D_SIDE		128
#define TFT128D_PIXELS		(TFT128D_SIDE * TFT128D_SIDE)
#define TFT128D_REFERENCES	16
#define TFT128D_PALETTE_BYTES	512
#define TFT128D_FONT_BYTES	8196	/* with its parameters; command 30h */
#define TFT128D_IMAGES		10	/* command 32h */
#define TFT128D_IMAGE_BYTES	9300	/* command 34h */
#define TFT128D_PAGE_BYTES	128	/* section 9.2 */
#define TFT128D_REPLY_BYTES	512	/* command 35h */
#define TFT128D_MAX_FIELDS	9

/* Section 9.8: clearing the screen takes 69 ms. */
#define TFT128D_PAINT_NS	4200ULL

/* The orientation byte of commands 01h and 10h. */
#define TFT128D_PORTRAIT	0x01
#define TFT128D_BOTTOM_UP	0x10

enum tft128d_pacing {
	TFT128D_PACING_MEAN_PERIOD,
	TFT128D_PACING_LONG_PERIOD,
	TFT128D_PACING_GAPS,
};

enum tft128d_found {
	TFT128D_FOUND_FRESH,
	TFT128D_FOUND_MID_PACKET,
	TFT128D_FOUND_MID_REPLY,
	TFT128D_FOUND_HIGH_SPEED,
	TFT128D_FOUND_HIGH_SPEED_WINDOW,
};

/* The reading chosen for each open point. Zero is the default throughout. */
struct tft128d_readings {
	u8 slow;
	u8 low_clock;
	u8 long_gap;
	u8 short_timeout;
	u8 nack_at_once;
	u8 pacing;
	u8 long_entry;
	u8 fragile_exit;
	u8 background_high;
	u8 tight_flash;
	u8 wrong_readback;
	u8 old_firmware;
	u8 no_exit;
	u8 stored_images;
	u8 needs_reset;
	u8 needs_resync;
	u8 slow_checksum;
	u8 loses_mode_bit;
	u8 packets_held;
	u8 found;
};

struct tft128d_rect {
	int x, y;
	int width, height;
};

struct tft128d_point {
	int x, y;
};

/* A walk over a rectangle, a row at a time in the wipe direction. */
struct tft128d_raster {
	struct tft128d_rect area;
	bool bottom_up;
	int column, row;
};

/* Numbered as in command 32h. */
enum tft128d_format {
	TFT128D_FORMAT_PALETTE,
	TFT128D_FORMAT_RGB565,
	TFT128D_FORMAT_REFERENCE,
	TFT128D_FORMAT_RLE8,
};

enum tft128d_rle {
	TFT128D_RLE_COUNT,
	TFT128D_RLE_COLOUR,
	TFT128D_RLE_ESCAPE,
	TFT128D_RLE_LITERAL,
	TFT128D_RLE_PADDING,
	TFT128D_RLE_END,
};

struct tft128d_decoder {
	struct tft128d_raster raster;
	enum tft128d_format format;
	enum tft128d_rle rle;
	u8 held;	/* the high byte of a pixel, or what is left of a run */
	bool odd;	/* half a pixel is held, or the literal run is padded */
};

/* Numbered as in command 20h. */
enum tft128d_ink {
	TFT128D_INK_OPAQUE,
	TFT128D_INK_TRANSPARENT,
	TFT128D_INK_INVERT,
};

/* The parameters of command 30h, in their order on the wire. */
struct tft128d_font {
	u8 glyphs;
	u8 first;
	u8 line_spacing;
	u8 glyph_spacing;
	u8 glyph_bytes;
	u8 row_bytes;
	u8 width;
};

struct tft128d_stored_image {
	u8 id;
	u8 format;
	u8 width, height;
	u16 offset, size;
};

/* What survives a power cycle. */
struct tft128d_flash {
	u8 palette[TFT128D_PALETTE_BYTES];
	bool factory_font;
	struct tft128d_font font;
	u8 glyphs[TFT128D_FONT_BYTES];
	unsigned int image_count;
	struct tft128d_stored_image images[TFT128D_IMAGES];
	u8 image_data[TFT128D_IMAGE_BYTES];
};

struct tft128d_download {
	u8 *target;
	unsigned int left;
	unsigned int buffered;
	u8 page[TFT128D_PAGE_BYTES];
};

/* The select line and the shift register. */
struct tft128d_link {
	bool selected;
	bool empty;	/* no byte since the last select */
	bool runt;	/* the last deselect was too short for the hardware */
	u64 select_ns;
	u64 deselect_ns;
	u8 last_mosi;
};

enum tft128d_phase {
	TFT128D_IDLE,
	TFT128D_CHECK,
	TFT128D_LENGTH_HIGH,
	TFT128D_LENGTH_LOW,
	TFT128D_REJECTED,
	TFT128D_DATA,
	TFT128D_TRAILER_55,
	TFT128D_TRAILER_AA,
	TFT128D_TRAILER_00,
	TFT128D_REPLY,
};

/* Command mode's progress through a packet. */
struct tft128d_packet {
	enum tft128d_phase phase;
	const struct tft128d_command *command;
	u8 id;
	bool doomed;	/* rejected, but the NACK waits for the trailer */
	bool owed;	/* the host has to send @refused again */
	bool unsynced;	/* a NACK stands until the host sends a zero */
	bool lingers;	/* left by an earlier host: no time-out before the next byte */
	u8 refused;
	unsigned int length;
	unsigned int received;
	unsigned int fields;
	u8 data[255];
	unsigned int reply_size;
	unsigned int replied;
	u8 reply[TFT128D_REPLY_BYTES];
};

/* High-speed mode. */
struct tft128d_stream {
	bool requested;
	bool active;
	bool leaving;	/* the exit signal lacks only its second pulse */
	bool synced;	/* the current select began a frame */
	bool exit_armed;
	struct tft128d_raster raster;
	bool odd;
	u8 high_byte;
	u16 *last_pixel;
	u16 overwritten;
	unsigned int spoiled_exits;
};

/* Command 26h. The datasheet's word is "flash", which here means the memory. */
struct tft128d_blink {
	bool active;
	bool alternate;
	u64 next_ns;
	struct tft128d_rect area;
	struct tft128d_point text_at;
	u8 area_colours;
	u8 text_colours;
	unsigned int length;
	u8 text[255];
};

/* What command 01h puts back to the power-on values. */
struct tft128d_settings {
	u8 orientation;
	u8 backlight;
	u8 backlight_minutes;
	u16 references[TFT128D_REFERENCES];
	struct tft128d_point cursor;
	struct tft128d_rect window;
};

/**
 * struct tft128d - one display
 * @model: what all models have
 * @readings: the choices made with --model keys
 * @flash: palette, font and stored images
 * @link: the SPI port
 * @packet: command mode
 * @stream: high-speed mode
 * @settings: colours, positions and backlight
 * @decoder: the image being received or recalled
 * @download: the flash area being written
 * @blink: the flashing rectangle
 * @awaits_reset: the display controller takes no pixels until a key reset
 * @awake: a valid command has arrived since power-on
 * @woken_ns: when the backlight's time-out last restarted
 * @taken_ns: the end of the last byte that the firmware kept up with
 * @ready_ns: the end of the last change of mode
 * @busy_ns: the end of the painting under way
 * @writing_ns: the end of the flash write under way
 * @glass: the picture memory, in portrait order
 */
struct tft128d {
	struct sim_model model;
	struct tft128d_readings readings;
	struct tft128d_flash flash;
	struct tft128d_link link;
	struct tft128d_packet packet;
	struct tft128d_stream stream;
	struct tft128d_settings settings;
	struct tft128d_decoder decoder;
	struct tft128d_download download;
	struct tft128d_blink blink;
	bool awaits_reset;
	bool awake;
	u64 woken_ns;
	u64 taken_ns;
	u64 ready_ns;
	u64 busy_ns;
	u64 writing_ns;
	u16 glass[TFT128D_PIXELS];
};

/**
 * struct tft128d_command - one command of section 9.9
 * @id: its first byte
 * @fields: the kind of each fixed data byte, up to the first zero
 * @max_payload: how many bytes may follow those
 * @recent: old firmware lacks it
 * @stops_blink: it ends the flashing of command 26h
 * @begin: called once the fields are in
 * @feed: takes each payload byte; without it the payload is buffered
 * @run: called when the trailer has shown the packet to be whole
 */
struct tft128d_command {
	u8 id;
	u8 fields[TFT128D_MAX_FIELDS + 1];
	u16 max_payload;
	bool recent;
	bool stops_blink;
	const char *(*begin)(struct tft128d *tft, const u8 *field);
	const char *(*feed)(struct tft128d *tft, u8 byte);
	const char *(*run)(struct tft128d *tft, const u8 *field);
};

static inline struct tft128d *to_tft128d(struct sim_model *model)
{
	return container_of(model, struct tft128d, model);
}

static inline unsigned int tft128d_payload_size(const struct tft128d *tft)
{
	return tft->packet.length - tft->packet.fields;
}

/* Landscape is taken to have its origin in portrait's top right corner. */
static inline u16 *tft128d_pixel(struct tft128d *tft, int x, int y)
{
	if (tft->settings.orientation & TFT128D_PORTRAIT)
		return &tft->glass[y * TFT128D_SIDE + x];

	return &tft->glass[x * TFT128D_SIDE + TFT128D_SIDE - 1 - y];
}

/* The next pixel of the walk, or NULL once the rectangle is full. */
static inline u16 *tft128d_raster_next(struct tft128d *tft, struct tft128d_raster *raster)
{
	const struct tft128d_rect *area = &raster->area;
	int y;

	/* Wrap late, so that an RLE8 end-of-line after a full row skips nothing. */
	if (raster->column == area->width) {
		raster->column = 0;
		raster->row++;
	}
	if (raster->row >= area->height)
		return NULL;

	y = raster->bottom_up ? area->height - 1 - raster->row : raster->row;

	return tft128d_pixel(tft, area->x + raster->column++, area->y + y);
}

/* Section 9.10 asks for a key reset after power-on, which may be what sets the glass up. */
static inline void tft128d_store(struct tft128d *tft, u16 *pixel, u16 colour)
{
	if (tft->awaits_reset)
		sim_violation(&tft->model, "drawing before the key reset");
	else
		*pixel = colour;
}

/* Set a pixel in command mode, where that takes time. */
static inline void tft128d_paint(struct tft128d *tft, u16 *pixel, u16 colour)
{
	tft128d_store(tft, pixel, colour);
	tft->busy_ns += TFT128D_PAINT_NS;
}

static inline u16 tft128d_palette(const struct tft128d *tft, u8 index)
{
	return tft->flash.palette[2 * index] << 8 | tft->flash.palette[2 * index + 1];
}

/* tft128d_link.c */
void tft128d_select(struct sim_model *model, u64 now, bool selected);
u8 tft128d_exchange(struct sim_model *model, const struct sim_spi_byte *wire);

/* tft128d_found.c */
void tft128d_find(struct sim_model *model, u64 now);

/* tft128d_packet.c */
void tft128d_packet_deselect(struct tft128d *tft, u64 now);
u8 tft128d_packet_exchange(struct tft128d *tft, const struct sim_spi_byte *wire, u8 byte);

/* tft128d_stream.c */
void tft128d_stream_enter(struct tft128d *tft, u64 now);
void tft128d_stream_select(struct tft128d *tft, u64 now);
void tft128d_stream_deselect(struct tft128d *tft, u64 now);
void tft128d_stream_take(struct tft128d *tft, const struct sim_spi_byte *wire, u8 byte);

/* tft128d_commands.c */
const struct tft128d_command *tft128d_find_command(u8 id);
const char *tft128d_check_fields(const struct tft128d_command *command, const u8 *field);
void tft128d_restore_defaults(struct tft128d *tft);

/* tft128d_draw.c */
void tft128d_fill(struct tft128d *tft, struct tft128d_rect area, u16 colour);
void tft128d_replace(struct tft128d *tft, struct tft128d_rect area, u16 from, u16 to);
void tft128d_draw_frame(struct tft128d *tft, struct tft128d_rect area, int line, u16 colour);
void tft128d_draw_ring(struct tft128d *tft, struct tft128d_point centre, int radius, int line,
		       u16 colour);
void tft128d_draw_glyph(struct tft128d *tft, struct tft128d_point *cursor, u8 code,
			enum tft128d_ink ink, u16 foreground, u16 background);
void tft128d_blink_start(struct tft128d *tft);
void tft128d_blink_advance(struct tft128d *tft, u64 now);

/* tft128d_image.c */
const char *tft128d_check_image_size(enum tft128d_format format, int pixels, unsigned int size);
void tft128d_image_begin(struct tft128d *tft, struct tft128d_rect area,
			 enum tft128d_format format, bool bottom_up);
const char *tft128d_image_feed(struct tft128d *tft, u8 byte);
const char *tft128d_image_end(struct tft128d *tft);

/* tft128d_flash.c */
const char *tft128d_begin_font(struct tft128d *tft, const u8 *field);
const char *tft128d_feed_font(struct tft128d *tft, u8 byte);
const char *tft128d_begin_palette(struct tft128d *tft, const u8 *field);
const char *tft128d_begin_store(struct tft128d *tft, const u8 *field);
const char *tft128d_feed_flash(struct tft128d *tft, u8 byte);
const char *tft128d_finish_store(struct tft128d *tft, const u8 *field);
const char *tft128d_recall(struct tft128d *tft, const u8 *field);
const char *tft128d_report_free(struct tft128d *tft, const u8 *field);
const char *tft128d_report_checksum(struct tft128d *tft, const u8 *field);
void tft128d_stock_images(struct tft128d_flash *flash);
void tft128d_erase_images(struct tft128d *tft);

/* tft128d_factory.c */
void tft128d_load_factory_flash(struct tft128d_flash *flash);

#endif
