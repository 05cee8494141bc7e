/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The graphics processor that the 4D Systems panels have in common.
 *
 * A panel's link feeds bytes to gfx4d_parse(), hands each whole request to
 * gfx4d_execute() and delivers the reply once its time has passed.
 *
 * Documentation/models-4d.rst has the keys and the times of these models.
 *
 * Panels that kept their power:
 *
 * "found" starts a panel as a host finds it after its own reboot: long since started, and with a
 * grey (8410h) screen. The default is "fresh". The uLCD is locked to the rate that "locked"
 * names: 500000, 230400, 115200, 38400, 9600 or 2400.
 *
 * - "locked" (uLCD): Idle.
 * - mid-command (Both): A rectangle has only its first x.
 * - mid-image (MOTG-128): 153 bytes of a block, and 4507 of the image, are to come.
 * - mid-image (uLCD): 3607 bytes are to come.
 * - mid-reply (MOTG-128): Four bytes of the version are unread.
 * - mid-string (uLCD): A string lacks its terminator.
 * - "program" (uLCD): A program in sector 1000h, if there is a card, blinks a square.
 * - shut-down (Both): Power, display and any backlight are switched off.
 *
 * State:
 *
 * "glass" is the picture memory, even while the display is off.
 *
 * - Both: "power", "display", "pen", "font", "opaque", "background" (hex).
 * - MOTG-128: "contrast".
 * - uLCD: "backlight", "baud" (0 while unlocked), "pointer", "program".
 *
 * "display" and "backlight" read 0 while "power" is 0.
 *
 * Rules:
 *
 * Each of these counts in "violations".
 *
 * - Both: A byte during reset or the start-up delay. Damage: It is lost.
 * - Both: A reset pulse under 2 us. Damage: No restart.
 * - Both: An unknown opcode. Damage: NAK.
 * - Both: A value out of range, including an image, copy or rectangle that leaves the screen,
 *   and a clockwise triangle. Damage: NAK, and nothing is drawn; an image's pixels are then
 *   parsed as commands.
 * - MOTG-128: A wrong mode, too fast a clock, or a clock within 100 ns of chip select. Damage:
 *   Bits slip one place, in both directions.
 * - MOTG-128: Chip select rising within 190 ns of the clock, or against select=held or
 *   block-select=held. Damage: The command, image or reply is dropped.
 * - MOTG-128: Chip select rising against reply-select=held. Damage: The reply is lost, so polls
 *   are parsed as input; the command has run, and an image goes on.
 * - MOTG-128: A byte against "gap" or select=toggled. Damage: It is lost.
 * - MOTG-128: Polling with a byte other than 00, FF or 02. Damage: It is lost.
 * - MOTG-128: A block length of 0 or 255, past the image's end, or that splits a pixel. Damage:
 *   NAK, and the image ends.
 * - uLCD: A first byte other than U, or a rate out of range. Damage: It locks 1200 baud.
 * - uLCD: A byte more than 4% off the locked rate. Damage: It is garbled.
 * - uLCD: A byte before the reply has ended. Damage: It is lost, unless busy=hears.
 * - uLCD: Any byte but 0C while a card program runs. Damage: It is lost.
 * - uLCD: @r or @w before any @A. Damage: It uses sector 0.
 * - uLCD: Moving a hidden pointer. Damage: NAK.
 *
 * An unlocked uLCD also locks 1200 baud if the host's TX is low later than 100 ms after a start.
 * That counts only once the host sends to it, so a host that opens its UART and then pulses
 * reset has no violation. Reading or writing past the card's end is no violation.
 *
 * Other assumptions:
 *
 * - A command's pixels are in "glass" from its last byte; only its reply waits.
 * - Fonts, buttons, the pointer, the splash screen and the exact pixels of slopes and curves are
 *   stand-ins. Vertical sync comes 60 times a second.
 * - Circles, bitmaps and text that overhang an edge are clipped.
 */
#ifndef SIM_GFX4D_H
#define SIM_GFX4D_H

#include "model.h"

#define GFX4D_ACK		0x06
#define GFX4D_NAK		0x15

#define GFX4D_MAX_VERTICES	7
#define GFX4D_MAX_DATA		512	/* a string or a sector */
#define GFX4D_BITMAP_GROUPS	3
#define GFX4D_GROUP_SIZE	1024	/* the largest: eight bitmaps of 32x32 */

struct gfx4d;
struct gfx4d_request;

enum gfx4d_result {
	GFX4D_DONE,	/* ACK */
	GFX4D_FAILED,	/* NAK, through no fault of the host's */
	GFX4D_INVALID,	/* NAK, and a violation */
	GFX4D_ANSWERED,	/* the command has made its own reply */
};

/**
 * struct gfx4d_command - one entry of a command set
 * @name: the opcode, after its prefix if it has one
 * @fields: what follows the opcode, a letter a field (see gfx4d_parse.c)
 * @run: carry the command out; called only if the parser found no fault
 */
struct gfx4d_command {
	const char *name;
	const char *fields;
	enum gfx4d_result (*run)(struct gfx4d *gfx, const struct gfx4d_request *request);
};

/* A command on its way in. Its numeric fields collect in @arg, in order. */
struct gfx4d_request {
	const struct gfx4d_command *command;
	const char *field;	/* the one being received; NULL between commands */
	unsigned int received;	/* bytes of that field */
	u32 value;
	u8 prefix;

	bool out_of_range;
	u8 group;
	unsigned int args;
	u32 arg[2 * GFX4D_MAX_VERTICES + 2];
	unsigned int length;
	u8 data[GFX4D_MAX_DATA];
};

enum gfx4d_progress {
	GFX4D_INCOMPLETE,
	GFX4D_COMPLETE,
	GFX4D_UNKNOWN,
};

enum gfx4d_profile { GFX4D_QUICK, GFX4D_SLOW, GFX4D_PROFILES };
enum gfx4d_rgb332 { GFX4D_RGB332_REPLICATE, GFX4D_RGB332_SHIFT, GFX4D_RGB332_SWAPPED };

enum gfx4d_overlap {
	GFX4D_OVERLAP_WHOLE,
	GFX4D_OVERLAP_FORWARD,
	GFX4D_OVERLAP_BACKWARD,
	GFX4D_OVERLAP_ROW_BUFFER,
};

/* What tells one panel from the other. Its tables end with an empty entry. */
struct gfx4d_panel {
	int width;
	int height;
	unsigned int x_bytes;
	unsigned int y_bytes;
	unsigned int fonts;
	bool proportional_text;
	unsigned int max_string;
	unsigned int max_radius;
	u8 bitmaps[GFX4D_BITMAP_GROUPS];
	u64 boot_ns[GFX4D_PROFILES];
	u64 reply_ns[GFX4D_PROFILES];
	const struct gfx4d_command *commands;
	const struct sim_key *keys;
};

struct gfx4d_rect {
	int x;
	int y;
	int width;
	int height;
};

/* An image whose pixels are still arriving. */
struct gfx4d_image {
	unsigned int bytes_left;
	unsigned int pixel_bytes;
	u16 *row;
	int width;
	int column;
	u16 color;
	bool refused;	/* its pixels go nowhere, and a NAK follows them */
};

struct gfx4d_text {
	const u8 *string;
	unsigned int length;
	unsigned int font;
	int x;
	int y;
	int x_scale;
	int y_scale;
	u16 color;
	bool opaque;
	bool proportional;
};

struct gfx4d {
	struct sim_model model;
	const struct gfx4d_panel *panel;
	u16 *pixels;

	struct {
		u8 profile;
		u8 wrong_readback;
		u8 odd_defaults;
		u8 opaque_bitmaps;
		u8 exclusive_corner;
		u8 overlap;
		u8 rgb332;
		u8 drawing_refused;
		u8 shared_bitmaps;
		bool startup_given;	/* otherwise the profile decides */
		u16 startup_ms;
	} reading;

	bool in_reset;
	u64 reset_at;
	u64 started_at;
	u64 listening_at;

	bool powered;
	bool display_on;
	bool wire_frame;
	bool opaque_text;
	u8 font;
	u16 background;
	u8 bitmaps[GFX4D_BITMAP_GROUPS][GFX4D_GROUP_SIZE];

	struct gfx4d_request request;
	struct gfx4d_image image;

	/* The latest command: when its work ends, and what it then answers. */
	u64 done_at;
	unsigned int reply_length;
	u8 reply[GFX4D_MAX_DATA];
};

static inline struct gfx4d *to_gfx4d(struct sim_model *model)
{
	return container_of(model, struct gfx4d, model);
}

/* The area given by a request's first four fields. */
static inline struct gfx4d_rect gfx4d_area(const struct gfx4d_request *request)
{
	const u32 *arg = request->arg;

	return (struct gfx4d_rect){ arg[0], arg[1], arg[2], arg[3] };
}

/* gfx4d.c */
int gfx4d_configure(struct sim_model *model, const char *key, const char *value);
void gfx4d_glass(struct sim_model *model, u64 now, u8 *out);
int gfx4d_state(const struct gfx4d *gfx, char *out, size_t size);
void gfx4d_restart(struct gfx4d *gfx, u64 now);
bool gfx4d_reset_pin(struct gfx4d *gfx, u64 now, bool asserted);
bool gfx4d_listening(struct gfx4d *gfx, u64 now);
enum gfx4d_result gfx4d_answer(struct gfx4d *gfx, const u8 *reply, unsigned int length);
void gfx4d_acknowledge(struct gfx4d *gfx, u64 now, u8 reply);
enum gfx4d_result gfx4d_run(struct gfx4d *gfx, const struct gfx4d_request *request);
void gfx4d_execute(struct gfx4d *gfx, u64 now);
void gfx4d_swallow_image(struct gfx4d *gfx);
void gfx4d_refuse_opcode(struct gfx4d *gfx, u64 now, u8 opcode);

/* gfx4d_found.c */
void gfx4d_leave_used(struct gfx4d *gfx);
void gfx4d_leave_parsing(struct gfx4d *gfx, const char *bytes, unsigned int length);
void gfx4d_leave_in_image(struct gfx4d *gfx, unsigned int received);

/* gfx4d_parse.c */
enum gfx4d_progress gfx4d_parse(const struct gfx4d_panel *panel, struct gfx4d_request *request,
				u8 byte);
bool gfx4d_parsing(const struct gfx4d_request *request);
void gfx4d_parse_reset(struct gfx4d_request *request);

/* gfx4d_commands.c */
extern const struct gfx4d_command gfx4d_commands[];
enum gfx4d_result gfx4d_version(struct gfx4d *gfx, bool show, u8 type, u8 x_code, u8 y_code);
enum gfx4d_result gfx4d_switch(bool *setting, u32 value);

/* gfx4d_draw.c */
bool gfx4d_on_screen(const struct gfx4d *gfx, struct gfx4d_rect area);
struct gfx4d_rect gfx4d_screen(const struct gfx4d *gfx);
u16 *gfx4d_pixel(const struct gfx4d *gfx, int x, int y);
u16 gfx4d_read_back(const struct gfx4d *gfx, int x, int y);
void gfx4d_fill(struct gfx4d *gfx, struct gfx4d_rect area, u16 color);
void gfx4d_plot(struct gfx4d *gfx, int x, int y, u16 color);
void gfx4d_recolor(struct gfx4d *gfx, struct gfx4d_rect area, u16 from, u16 to);
void gfx4d_copy(struct gfx4d *gfx, struct gfx4d_rect from, int x, int y);
void gfx4d_bitmap(struct gfx4d *gfx, const u8 *bits, int side, int x, int y, u16 color);
bool gfx4d_image_begin(struct gfx4d *gfx, struct gfx4d_rect area, unsigned int depth);
void gfx4d_image_byte(struct gfx4d *gfx, u8 byte);

/* gfx4d_shapes.c; @xy holds x and y of each vertex in turn */
bool gfx4d_corners(const struct gfx4d *gfx, const u32 *xy, struct gfx4d_rect *area);
void gfx4d_frame(struct gfx4d *gfx, struct gfx4d_rect area, u16 top_left, u16 bottom_right);
void gfx4d_line(struct gfx4d *gfx, const u32 *from, const u32 *to, u16 color);
void gfx4d_polygon(struct gfx4d *gfx, const u32 *xy, unsigned int vertices, u16 color);
void gfx4d_triangle(struct gfx4d *gfx, const u32 *xy, u16 color);
void gfx4d_ellipse(struct gfx4d *gfx, int x, int y, int x_radius, int y_radius, u16 color);

/* gfx4d_text.c; the first two return false, and draw nothing, for a value out of range */
bool gfx4d_text(struct gfx4d *gfx, const struct gfx4d_text *text);
bool gfx4d_button(struct gfx4d *gfx, const struct gfx4d_text *text, bool raised, u16 face);
bool gfx4d_text_place(const struct gfx4d *gfx, struct gfx4d_text *text, int column, int row);
void gfx4d_message(struct gfx4d *gfx, const char *message);

#endif
