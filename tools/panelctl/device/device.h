/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What a panel's descriptor holds, and how commands reach a display. This folder names no
 * panel. It may use sysfs/, media/ and util/.
 */
#ifndef PANELCTL_DEVICE_H
#define PANELCTL_DEVICE_H

#include "media/media.h"
#include "smartpanel_command.h"
#include "sysfs/sysfs.h"
#include "uapi/smartpanel_native.h"

struct assumption;
struct batch;

/* A part of the glass, in the panel's own coordinates. */
struct area {
	uint32_t x;
	uint32_t y;
	uint32_t width;
	uint32_t height;
};

/* A picture, encoded as a panel takes it. */
struct image {
	struct area area;		/* where it goes, and its size */
	enum pixel_format format;
	uint8_t *bytes;			/* the pixels */
	size_t length;
	struct palette palette;		/* that @bytes refer to, if image_uses_palette() */
};

static inline bool image_uses_palette(const struct image *image)
{
	return image->format == PIXELS_PALETTE || image->format == PIXELS_RLE;
}

#define MAX_VERTICES	7

/* A line, a rectangle, a circle or the like. */
struct shape {
	/* @at: its coordinates and radii, in the order of the command's operands */
	uint32_t at[2 * MAX_VERTICES];
	size_t count;
	uint32_t colour;	/* RGB565 */
	uint32_t outline;	/* the width of its edge, or 0 if it is solid */
};

/* A text, with the options of the command "text". Colours are RGB565. */
struct label {
	const char *text;
	uint32_t at[2];
	uint32_t colour;
	uint32_t background;
	uint32_t font;
	uint32_t x_scale;
	uint32_t y_scale;
	bool opaque;
	bool invert;
	bool in_cells;
	bool proportional;
};

/*
 * What several panels can do, each in its own way. Each callback appends steps to a batch, or
 * leaves an error there. Corners come ordered, with the top left one first.
 */
struct panel_ops {
	/* @clear: to the panel's default colour if @colour is NULL */
	void (*clear)(struct batch *batch, const uint32_t *colour);
	void (*power)(struct batch *batch, bool on);
	/* These two are needed with %FEATURE_BACKLIGHT and with %FEATURE_REPLACE. */
	void (*backlight)(struct batch *batch, uint32_t level);
	void (*replace)(struct batch *batch, const uint32_t *corners, uint32_t old_is, uint32_t old,
			uint32_t new);
	/* All that follow are needed with %FEATURE_PIXELS. */
	void (*pixel)(struct batch *batch, const struct shape *shape);
	void (*line)(struct batch *batch, const struct shape *shape);
	void (*rectangle)(struct batch *batch, const struct shape *shape);
	void (*circle)(struct batch *batch, const struct shape *shape);
	void (*text)(struct batch *batch, const struct label *label);
	void (*image)(struct batch *batch, const struct image *image);
	/* @read_pixels: asks for those from the one at @index on, as many as a reply holds */
	void (*read_pixels)(struct batch *batch, const struct area *area, uint32_t index);
	void (*version)(struct batch *batch, bool on_screen);
	const char *version_keys[4];	/* names for that reply's first bytes; NULL ends them */
};

/* What the old colour of &panel_ops.replace is, in the order of --old-is. */
enum { OLD_IN_PALETTE, OLD_IS_COLOUR, OLD_IN_TABLE };

enum panel_feature {
	FEATURE_DISPLAY		= 0x00001,	/* every panel has it */
	FEATURE_PIXELS		= 0x00002,	/* a framebuffer and a native channel */
	FEATURE_4D_COMMANDS	= 0x00004,	/* the opcodes that all 4D Systems panels have */
	FEATURE_SCREENKEY	= 0x00008,	/* the ScreenKey's opcodes for drawing and video */
	FEATURE_BACKLIGHT	= 0x00010,
	FEATURE_DIMMER		= 0x00020,	/* the backlight has 255 levels and a time-out */
	FEATURE_CONTRAST	= 0x00040,
	FEATURE_SET_BACKGROUND	= 0x00080,	/* without repainting the screen */
	FEATURE_REPLACE		= 0x00100,	/* one colour by another */
	FEATURE_PROPORTIONAL	= 0x00200,	/* text whose glyphs vary in width */
	FEATURE_LARGE_FONT	= 0x00400,	/* 12x16 */
	FEATURE_LARGE_BITMAPS	= 0x00800,	/* 16x16 and 32x32 */
	FEATURE_ELLIPSE		= 0x01000,
	FEATURE_POINTER		= 0x02000,
	FEATURE_VSYNC		= 0x04000,
	FEATURE_AUTOBAUD	= 0x08000,
	FEATURE_CARD		= 0x10000,	/* a memory card, which can hold programs */
	FEATURE_FLASH		= 0x20000,	/* for a font, a palette and images */
	FEATURE_READ_AREAS	= 0x40000,	/* one command reads many pixels back */
};

enum panel_bus { PANEL_ON_SPI, PANEL_ON_UART, PANEL_ON_GPIO, PANEL_ON_I2C };

enum parameter_type {
	PARAMETER_SWITCH,
	PARAMETER_NUMBER,
	PARAMETER_PERIOD,	/* a number, or 0 for never */
	PARAMETER_BUS,		/* a number, or a path in the device tree */
	PARAMETER_WORD,
	PARAMETER_ADDRESS,	/* a number that is written in hexadecimal */
};

/* A parameter of an overlay, with its range or its words. A test compares these with dts/. */
struct parameter {
	const char *name;
	enum parameter_type type;
	uint32_t min;
	uint32_t max;
	const char *words;
	const char *property;	/* that it sets, if "attach" takes it */
};

#define HEADER_GPIOS	28
#define LAST_GPIO	(HEADER_GPIOS - 1)
#define UNWIRED		UINT_MAX

enum pin_role {
	PIN_SUPPLY, PIN_GPIO, PIN_MOSI, PIN_SCLK, PIN_MISO, PIN_CS, PIN_TXD, PIN_RXD, PIN_SDA,
	PIN_SCL, PIN_ROLES
};

/* A row of a panel's wiring table, as on its page of the manual. */
struct pin {
	const char *contact;	/* its label at the display */
	enum pin_role role;	/* what it is joined to on the Pi */
	const char *name;	/* the parameter that moves a %PIN_GPIO, or a %PIN_SUPPLY's rail */
	unsigned int number;	/* the default GPIO or %UNWIRED, or the rail's pin on the header */
	const char *unless;	/* optional; a parameter that leaves this row out */
	bool wide_bus;		/* such rows are wired only if a parameter names one of them */
};

/* Lines to print below the wiring table; if there is a @parameter, only when that is given. */
struct caution {
	const char *text;
	const char *parameter;
};

/* The descriptor of a kind of display. Its parameters, pins and cautions end with empty entries. */
struct panel {
	const char *name;		/* of its overlay, and in sysfs unless it has an @alias */
	const struct panel *alias;	/* optional; the panel that this one is, on another bus */
	const char *title;		/* as in its datasheet */
	const char *compatible;
	enum panel_bus bus;
	unsigned int spi_mode;		/* unless the parameter "mode" gives another */
	unsigned int features;		/* a set of &enum panel_feature */
	/* @set: its size and its commands; NULL without %FEATURE_PIXELS */
	const struct smartpanel_command_set *set;
	const struct panel_ops *ops;
	const struct parameter *parameters;
	const struct pin *pins;
	const struct caution *cautions;
	const struct assumption *assumptions[2];	/* its own, and optionally its family's */
};

static inline bool panel_has(const struct panel *panel, enum panel_feature feature)
{
	return (panel->features | FEATURE_DISPLAY) & feature;
}

static inline struct area area_of_glass(const struct panel *panel)
{
	return (struct area){ 0, 0, panel->set->width, panel->set->height };
}

struct reply {
	uint8_t bytes[SMARTPANEL_MAX_REPLY];
	size_t length;
};

/* A display in use. */
struct target {
	struct display display;	/* where it is */
	const struct panel *panel;
	bool opened;		/* @channel and @info are valid */
	int channel;		/* the file descriptor of its native channel */
	/* @info: the channel's last answer to SMARTPANEL_IOC_INFO */
	struct smartpanel_native_info info;
	struct reply reply;	/* to the last command */
	int error;		/* the driver's errno for the last command, or 0 */
	bool drawn_on;		/* the console has already been asked to leave this display */
};

/* What a step does on the host. The reply to the step's command is in &target.reply. */
typedef int step_action(struct target *target, void *context);

/* A native command, an action, or a command and then an action. */
struct step {
	struct target *target;	/* the display; NULL for a command that takes none */
	uint8_t *bytes;		/* the command, or NULL */
	size_t length;
	step_action *action;	/* or NULL */
	void *context;		/* a copy of what the action needs, or NULL */
	unsigned int line;	/* of the script, or 0 */
};

/* Steps that are gathered and checked first, and sent afterwards. All but @target start as zero. */
struct batch {
	struct target *target;	/* the display of the steps that are being added, or NULL */
	int status;		/* the first error. While it is set, nothing more is appended */
	struct step *steps;
	size_t count;
	size_t room;		/* for @steps */
	size_t bytes;		/* the size of all commands and contexts */
	const char *script;	/* the name of the script, or NULL */
	unsigned int line;	/* the line that is being added */
	bool stored;		/* the commands are for a card program, and will not be sent */
};

/* A command's fields, in the order of its table. */
struct fields {
	size_t count;
	uint32_t values[SMARTPANEL_MAX_FIELDS];
};

#define FIELDS(...) \
	(&(struct fields){ ARRAY_SIZE(((uint32_t[]){ __VA_ARGS__ })), { __VA_ARGS__ } })
#define NO_FIELDS	(&(struct fields){ })

/* channel.c */
int channel_open(struct target *target);
void channel_close(struct target *target);
int channel_send(struct target *target, const uint8_t *bytes, size_t length);
int channel_get_picture(struct target *target, uint16_t *pixels);

/* batch.c */
#define batch_refuse(batch, ...)	try_step(batch, refuse(__VA_ARGS__))

void batch_unchecked(struct batch *batch, const uint8_t *bytes, size_t length);
void batch_raw(struct batch *batch, const uint8_t *bytes, size_t length);
void batch_data(struct batch *batch, unsigned int opcode, const struct fields *fields,
		const void *data, size_t length);
void batch_add(struct batch *batch, unsigned int opcode, const struct fields *fields);
void batch_on_reply(struct batch *batch, step_action *action, const void *context, size_t size);
void batch_action(struct batch *batch, step_action *action, const void *context, size_t size);
void batch_unsupported(struct batch *batch, const char *what);
void batch_require(struct batch *batch, enum panel_feature feature, const char *what);
int batch_take_status(struct batch *batch);
int batch_send(const struct batch *batch);
int batch_run(struct batch *batch);
void batch_free(struct batch *batch);

/* frame.c: /dev/fbN, of any depth and on whichever page shows. Pixels are RGB565. */
struct area frame_area(const struct target *target);
int frame_read(int fb, const struct area *area, uint16_t *pixels);
int frame_write(int fb, const struct area *area, const uint16_t *pixels);
bool frame_is_shown_by(const struct target *target, long long deadline_us);

/* target.c */
int target_open_node(const struct target *target, int *fd);
bool fb_has_master(int fb);
bool target_link_is(const struct target *target, const char *state);
int target_send(struct target *target, unsigned int opcode, const struct fields *fields);
int target_read_pixels(struct target *target, const struct area *area, uint16_t *pixels,
		       bool show_progress);
int target_write_pixels(struct target *target, const struct area *area, const uint16_t *pixels);
uint16_t target_pixel_in_reply(const struct target *target);
void batch_blank(struct batch *batch, bool on);
void batch_backlight(struct batch *batch, uint32_t level);
void batch_setting(struct batch *batch, const char *setting, uint32_t value);

#endif
