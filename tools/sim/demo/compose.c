// SPDX-License-Identifier: GPL-2.0-only
/* Usage: compose PNG. Draw the four displays from their models' files in the current folder. */
#include <err.h>
#include <png.h>
#include <stdio.h>

#include "../models/font.h"

#define WIDTH		1148
#define HEIGHT		744
#define ZOOM		2
#define BEZEL		8

#define LCD_COLUMNS	20
#define LCD_ROWS	4
#define LCD_DOT		4
#define LCD_GLYPH_ROWS	8
#define LCD_CELL_WIDTH	(LCD_DOT * (SIM_FONT_WIDTH + 1) + 2)
#define LCD_CELL_HEIGHT	(LCD_DOT * (LCD_GLYPH_ROWS + 2))
#define LCD_MARGIN	18

/* 0xRRGGBB */
#define BACKGROUND	0x2b303b
#define BEZEL_COLOUR	0x14161a
#define CAPTION		0xe8eaee
#define FOOTNOTE	0x9aa3b2
#define LCD_LIGHT	0x9fc437
#define LCD_DOT_OFF	0x92b632
#define LCD_DOT_ON	0x16260c

static u8 canvas[HEIGHT][WIDTH][3];

static void fill(int left, int top, int width, int height, u32 colour)
{
	for (int y = top; y < top + height; y++)
		for (int x = left; x < left + width; x++)
			for (int channel = 0; channel < 3; channel++)
				canvas[y][x][channel] = colour >> (16 - 8 * channel);
}

static void print(int left, int top, const char *text, u32 colour)
{
	for (; *text; text++, left += ZOOM * (SIM_FONT_WIDTH + 1))
		for (int y = 0; y < SIM_FONT_HEIGHT; y++)
			for (int x = 0; x < SIM_FONT_WIDTH; x++)
				if (sim_font_dot(*text, x, y))
					fill(left + ZOOM * x, top + ZOOM * y, ZOOM, ZOOM, colour);
}

static void frame(int left, int top, int width, int height, const char *caption)
{
	fill(left - BEZEL, top - BEZEL, width + 2 * BEZEL, height + 2 * BEZEL, BEZEL_COLOUR);
	print(left, top + height + 2 * BEZEL + 2, caption, CAPTION);
}

static void load(const char *path, u8 *data, size_t size)
{
	FILE *file = fopen(path, "r");

	if (!file)
		err(1, "%s", path);
	if (fread(data, 1, size, file) != size)
		errx(1, "%s is too short", path);
	fclose(file);
}

static u32 widen(u16 pixel)
{
	return (pixel >> 11) * 255 / 31 << 16 | (pixel >> 5 & 63) * 255 / 63 << 8 |
	       (pixel & 31) * 255 / 31;
}

static void draw_panel(int left, int top, int width, int height, const char *path,
		       const char *caption)
{
	static u8 glass[2 * 240 * 320];

	load(path, glass, 2 * width * height);
	frame(left, top, ZOOM * width, ZOOM * height, caption);
	for (int i = 0; i < width * height; i++)
		fill(left + i % width * ZOOM, top + i / width * ZOOM, ZOOM, ZOOM,
		     widen(glass[2 * i] | glass[2 * i + 1] << 8));
}

/* Codes below 16 are the user's glyphs. */
static bool lcd_dot(const u8 *cgram, u8 code, int x, int y)
{
	if (code < 16)
		return cgram[code % 8 * LCD_GLYPH_ROWS + y] >> (SIM_FONT_WIDTH - 1 - x) & 1;

	return y < SIM_FONT_HEIGHT && sim_font_dot(code, x, y);
}

static void draw_lcd(int left, int top, const char *caption)
{
	int width = LCD_COLUMNS * LCD_CELL_WIDTH + 2 * LCD_MARGIN - LCD_DOT;
	int height = LCD_ROWS * LCD_CELL_HEIGHT + 2 * LCD_MARGIN - 2 * LCD_DOT;
	u8 codes[LCD_ROWS * LCD_COLUMNS], cgram[8 * LCD_GLYPH_ROWS];

	load("mop-al204b.glass", codes, sizeof(codes));
	load("mop-al204b.cgram", cgram, sizeof(cgram));
	frame(left, top, width, height, caption);
	fill(left, top, width, height, LCD_LIGHT);

	for (int i = 0; i < LCD_ROWS * LCD_COLUMNS; i++) {
		int cell_left = left + LCD_MARGIN + i % LCD_COLUMNS * LCD_CELL_WIDTH;
		int cell_top = top + LCD_MARGIN + i / LCD_COLUMNS * LCD_CELL_HEIGHT;

		for (int y = 0; y < LCD_GLYPH_ROWS; y++)
			for (int x = 0; x < SIM_FONT_WIDTH; x++)
				fill(cell_left + LCD_DOT * x, cell_top + LCD_DOT * y,
				     LCD_DOT, LCD_DOT,
				     lcd_dot(cgram, codes[i], x, y) ? LCD_DOT_ON : LCD_DOT_OFF);
	}
}

int main(int argc, char *argv[])
{
	png_image png = {
		.version = PNG_IMAGE_VERSION,
		.width = WIDTH,
		.height = HEIGHT,
		.format = PNG_FORMAT_RGB,
	};

	if (argc != 2)
		errx(2, "usage: compose PNG");

	fill(0, 0, WIDTH, HEIGHT, BACKGROUND);
	draw_panel(36, 36, 240, 320, "ulcd320.glass", "uLCD-320: the Linux console");
	draw_panel(560, 36, 128, 128, "motg128.glass", "MOTG-128: cat");
	draw_panel(856, 36, 128, 128, "tft128d.glass", "TFT128D: mmap");
	draw_lcd(560, 380, "MOP-AL204B: printf > /dev/lcd");
	print(560, 670, "The real drivers, in Linux under QEMU.", FOOTNOTE);
	print(560, 694, "The displays are models, not hardware.", FOOTNOTE);

	if (!png_image_write_to_file(&png, argv[1], 0, canvas, 0, NULL))
		errx(1, "%s: %s", argv[1], png.message);

	return 0;
}
