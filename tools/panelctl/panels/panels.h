/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * One descriptor for each panel, with the data and the callbacks that it points to. This folder
 * may use selftest/, device/ and what they use.
 */
#ifndef PANELCTL_PANELS_H
#define PANELCTL_PANELS_H

#include "panels/motg/commands.h"
#include "panels/tft128d/commands.h"
#include "panels/ulcd320/commands.h"
#include "selftest/selftest.h"

/* Each descriptor is in the file of its name. */
extern const struct panel motg128_panel;
extern const struct panel tft128d_panel;
extern const struct panel ulcd320_panel;
extern const struct panel mop_al204b_panel;
extern const struct panel motg96_panel;
extern const struct panel mop_al204b_i2c_panel;	/* beside mop_al204b_panel */

/* panels.c. The table ends with NULL. */
extern const struct panel *const panels[];

const struct panel *panel_find(const char *name);
const char *panel_names(const char *separator, const char *last);
bool target_is_name(const char *name);
int target_find(const char *name, struct target *target);

/* The overlay parameters that all colour panels have, and those of all 4D Systems panels. */
#define PARAMETER_LIST(...)	__VA_ARGS__

#define COLOUR_PARAMETERS \
	PARAMETER_LIST({ "rotate", PARAMETER_WORD, 0, 0, "0|90|180|270", "rotation" }, \
		       { "rotation", PARAMETER_WORD, 0, 0, "0|90|180|270", "rotation" }, \
		       { "mirror", .property = "flip-horizontal" }, \
		       { "depth", PARAMETER_WORD, 0, 0, "16|32", "fbdev-depth" }, \
		       { "pages", PARAMETER_WORD, 0, 0, "1|2|3", "fbdev-pages" }, \
		       { "console", PARAMETER_WORD, 0, 0, "auto|always|never", "linux-console" }, \
		       { "plain", .property = "plain-images" }, \
		       { "sweep_ms", PARAMETER_PERIOD, 1000, 3600000, NULL, "sweep-period-ms" })

#define FOURD_PARAMETERS \
	PARAMETER_LIST({ "colours", PARAMETER_WORD, 0, 0, "65536|256|auto", "colors" }, \
		       { "colours256", .property = "use-256-colors" }, \
		       { "corner", PARAMETER_WORD, 0, 0, "auto|inside|outside", \
			 "rectangle-corner" }, \
		       { "no_fill", .property = "no-fill" }, \
		       { "no_copy", .property = "no-copy" }, \
		       { "no_overlap", .property = "no-overlapping-copy" }, \
		       { "no_bitmaps", .property = "no-bitmaps" }, \
		       { "no_palette", .property = "no-palette" })

/* GPIO 0 and 1 would give a panel's node the name of one on CE0 or CE1. */
#define SPI_PARAMETERS \
	PARAMETER_LIST({ "bus", PARAMETER_BUS, 0, 6 }, \
		       { "cs", PARAMETER_NUMBER, 0, 7 }, \
		       { "cs_pin", PARAMETER_NUMBER, 2, LAST_GPIO })

#define FOURD_BURN_IN \
	"A picture that stands still for long burns in, says the datasheet. Blank the\n" \
	"panel or change the picture from time to time.\n"

/* fourd.c: the commands that all 4D Systems panels share. */
extern const struct panel_ops fourd_ops;

void fourd_set_background(struct batch *batch, uint32_t colour, bool repaint);
void fourd_edges(struct batch *batch, const uint32_t *at, size_t count, uint32_t colour);

static inline unsigned int fourd_depth(enum pixel_format format)
{
	return format == PIXELS_RGB332 ? 8 : 16;
}

/* motg.c: what the MOTG modules of all sizes share. */
#define MOTG_FEATURES	(FEATURE_PIXELS | FEATURE_4D_COMMANDS | FEATURE_CONTRAST | \
			 FEATURE_SET_BACKGROUND | FEATURE_REPLACE | FEATURE_PROPORTIONAL)

extern const struct parameter motg_parameters[];
extern const struct pin motg_pins[];
extern const struct caution motg_cautions[];

/* tft128d_draw.c. Shapes and text take colours only from a table of 16, and borrow this entry. */
#define TFT128D_INK		8
#define TFT128D_MAX_TEXT	253

/* The operands of TFT128D_SET_MODE and TFT128D_SET_ORIENTATION. */
#define TFT128D_COMMAND_MODE	0x00
#define TFT128D_HIGH_SPEED	0x01
#define TFT128D_PORTRAIT	0x01
#define TFT128D_BOTTOM_UP	0x10

extern const struct panel_ops tft128d_ops;

int tft128d_encode_text(const char *text, uint8_t *codes, size_t *length);

/* tft128d_flash.c: what the flash holds, as far as its checksums tell. */
#define FLASH_PALETTE_BYTES	(2 * PALETTE_COLOURS)
#define FLASH_IMAGE_BYTES	9300

/* The operand of TFT128D_GET_CHECKSUM. An image's id is added to the last. */
enum flash_item {
	ITEM_PALETTE	= 0x00,
	ITEM_FONT	= 0x01,
	ITEM_IMAGES	= 0x10,
};

uint16_t flash_sum(const uint8_t *bytes, size_t length);
void flash_palette_bytes(const struct palette *palette, uint8_t *bytes);
uint16_t flash_palette_sum(const struct palette *palette);
int flash_read_sum(struct target *target, unsigned int item, int *sum);
void flash_expect_palette(struct batch *batch, const struct palette *palette);
void flash_restore_references(struct batch *batch);

/* Each of these is in the *_selftest.c of its name. */
extern const struct assumption fourd_assumptions[];
extern const struct assumption mop_al204b_assumptions[];
extern const struct assumption motg_assumptions[];
extern const struct assumption tft128d_assumptions[];
extern const struct assumption ulcd320_assumptions[];

#endif
