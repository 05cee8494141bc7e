// SPDX-License-Identifier: GPL-2.0-only
/* Draw a display's glass as one would see it, by the light that it has. */
#include "../models/font.h"
#include "view.h"

#define ZOOM		2
#define FULL		255

/* What a room's light shows of an LCD or a TFT without a backlight, out of FULL. */
#define ROOM_LIGHT_LCD	110
#define ROOM_LIGHT_TFT	12

#define LCD_DOT		4	/* with a gap of one pixel */
#define LCD_ROWS_OF_DOTS 8
#define LCD_CELL_WIDTH	(LCD_DOT * (SIM_FONT_WIDTH + 1) + 2)
#define LCD_CELL_HEIGHT	(LCD_DOT * (LCD_ROWS_OF_DOTS + 2))
#define LCD_MARGIN	18
#define LCD_BLINK_NS	(NS_PER_S * 2 / 5)

#define LCD_LIGHT	0x9fc437
#define LCD_DOT_OFF	0x92b632
#define LCD_DOT_ON	0x16260c

/* The addresses of an HD44780's text. */
#define LCD_SECOND_LINE	0x40
#define LCD_LINE_LENGTH	40

static bool is_a(const struct display *display, const char *kind)
{
	return !strncmp(display->parts[PART_NAME], kind, strlen(kind));
}

static long state(const struct display *display, const char *key, long absent)
{
	return display_number(display, PART_STATE, key, absent);
}

/* In pixels or characters. Only its driver knows how an LCD's cells are arranged. */
static struct rect resolution(const struct display *display)
{
	int cells = display->sizes[PART_GLASS], width;

	if (!is_a(display, "mop-al204b")) {
		width = is_a(display, "ulcd320") ? 240 : is_a(display, "motg96") ? 96 : 128;
		return (struct rect){ .width = width, .height = cells / 2 / width };
	}

	width = display_number(display, PART_LINK, "width", 0);
	if (width <= 0 || width > cells)
		width = cells % 20 ? MIN(MAX(cells, 1), 16) : 20;

	return (struct rect){ .width = width, .height = cells / width };
}

struct rect glass_size(const struct display *display)
{
	struct rect size = resolution(display);

	if (!is_a(display, "mop-al204b"))
		return (struct rect){ .width = ZOOM * size.width, .height = ZOOM * size.height };

	return (struct rect){
		.width = size.width * LCD_CELL_WIDTH + 2 * LCD_MARGIN - LCD_DOT - 2,
		.height = size.height * LCD_CELL_HEIGHT + 2 * LCD_MARGIN - 2 * LCD_DOT,
	};
}

static uint32_t lit(uint32_t colour, unsigned int light)
{
	return (colour >> 16) * light / FULL << 16 | (colour >> 8 & 0xff) * light / FULL << 8 |
	       (colour & 0xff) * light / FULL;
}

/* An OLED gives its own light, which its contrast dims. */
static unsigned int light_of(const struct display *display)
{
	if (!state(display, "power", 0) || !state(display, "display", 1))
		return 0;
	if (is_a(display, "motg"))
		return FULL * (state(display, "contrast", 15) + 3) / 18;
	if (is_a(display, "tft128d"))
		return MAX(state(display, "backlight", 0), ROOM_LIGHT_TFT);

	return state(display, "backlight", 0) ? FULL : ROOM_LIGHT_TFT;
}

static void draw_pixels(struct canvas *canvas, const struct display *display)
{
	const uint8_t *bytes = (const uint8_t *)display->parts[PART_GLASS];
	unsigned int light = MIN(light_of(display), FULL);
	struct rect size = resolution(display);

	for (int i = 0; i < size.width * size.height; i++) {
		unsigned int pixel = bytes[2 * i] | bytes[2 * i + 1] << 8;
		uint32_t colour = (pixel >> 11) * 255 / 31 << 16 |
				  (pixel >> 5 & 63) * 255 / 63 << 8 | (pixel & 31) * 255 / 31;
		struct rect square = {
			display->glass.x + i % size.width * ZOOM,
			display->glass.y + i / size.width * ZOOM, ZOOM, ZOOM
		};

		canvas_fill(canvas, square, lit(colour, light));
	}
}

/* The cell that the address counter points at, or -1. Rows 3 and 4 continue rows 1 and 2. */
static int cursor_cell(const struct display *display, int columns)
{
	const char *memory = display_text(display, PART_STATE, "memory");
	int address = state(display, "address", 0), place;

	if (!memory || strncmp(memory, "ddram", strlen("ddram")))
		return -1;

	place = (address % LCD_SECOND_LINE + 2 * LCD_LINE_LENGTH - state(display, "shift", 0)) %
		LCD_LINE_LENGTH;

	return (address / LCD_SECOND_LINE + place / columns * 2) * columns + place % columns;
}

/* Codes below 16 are the user's glyphs. */
static bool lcd_dot(const struct display *display, int cell, int x, int y)
{
	uint8_t code = display->parts[PART_GLASS][cell];

	if (code >= 16)
		return sim_font_dot(code, x, y);

	return display->parts[PART_CGRAM][code % 8 * LCD_ROWS_OF_DOTS + y] >>
	       (SIM_FONT_WIDTH - 1 - x) & 1;
}

static void draw_lcd(struct canvas *canvas, const struct display *display, uint64_t time_ns)
{
	unsigned int light = state(display, "backlight", 0) ? FULL : ROOM_LIGHT_LCD;
	bool block = state(display, "blink", 0) && time_ns / LCD_BLINK_NS % 2;
	bool on = state(display, "display", 0), underline = state(display, "cursor", 0);
	struct rect size = resolution(display);
	int cursor = cursor_cell(display, size.width);

	canvas_fill(canvas, display->glass, lit(LCD_LIGHT, light));

	for (int cell = 0; cell < size.width * size.height; cell++) {
		int left = display->glass.x + LCD_MARGIN + cell % size.width * LCD_CELL_WIDTH;
		int top = display->glass.y + LCD_MARGIN + cell / size.width * LCD_CELL_HEIGHT;

		for (int i = 0; i < SIM_FONT_WIDTH * LCD_ROWS_OF_DOTS; i++) {
			int x = i % SIM_FONT_WIDTH, y = i / SIM_FONT_WIDTH;
			struct rect dot = {
				left + LCD_DOT * x, top + LCD_DOT * y, LCD_DOT - 1, LCD_DOT - 1
			};
			bool dark = lcd_dot(display, cell, x, y);

			if (cell == cursor)
				dark |= block || (underline && y == LCD_ROWS_OF_DOTS - 1);
			canvas_fill(canvas, dot, lit(on && dark ? LCD_DOT_ON : LCD_DOT_OFF, light));
		}
	}
}

void glass_draw(struct canvas *canvas, const struct display *display, uint64_t time_ns)
{
	if (is_a(display, "mop-al204b"))
		draw_lcd(canvas, display, time_ns);
	else
		draw_pixels(canvas, display);
}
