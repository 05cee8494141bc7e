// SPDX-License-Identifier: GPL-2.0-only
/* Test pictures, as raw RGB565 on standard output. */
#include "client.h"

#define WHITE	0xffff

static int width, height;

static void emit(uint16_t (*pixel_at)(int x, int y, long parameter), long parameter)
{
	for (int y = 0; y < height; y++) {
		for (int x = 0; x < width; x++) {
			uint16_t pixel = pixel_at(x, y, parameter);

			putchar_unlocked(pixel);
			putchar_unlocked(pixel >> 8);
		}
	}
}

/* size WIDTH HEIGHT: of the pictures that follow. */
static void size(void)
{
	width = next_number();
	height = next_number();
}

static uint16_t solid_pixel(int x, int y, long colour)
{
	return colour;
}

/* solid COLOUR */
static void solid(void)
{
	emit(solid_pixel, next_number());
}

static uint16_t noise_pixel(int x, int y, long seed)
{
	uint32_t hash = (y * width + x + 1) * 0x9e3779b1U + seed * 0x85ebca6bU;

	return (hash ^ hash >> 15) * 0xc2b2ae35U >> 16;
}

/* noise SEED */
static void noise(void)
{
	emit(noise_pixel, next_number());
}

static uint16_t diagonal_pixel(int x, int y, long unused)
{
	return x == y ? WHITE : 0;
}

static void diagonal(void)
{
	emit(diagonal_pixel, 0);
}

static uint16_t band_pixel(int x, int y, long unused)
{
	static const uint16_t colours[] = { 0xf800, 0x07e0, 0x001f, 0x1234 };

	if (!x || !y || x == width - 1 || y == height - 1)
		return WHITE;

	return colours[4 * y / height];
}

/* bands: four colours in a white frame. */
static void bands(void)
{
	emit(band_pixel, 0);
}

static uint16_t letter_pixel(int x, int y, long unused)
{
	int column = 8 * x / width, row = 8 * y / height;
	bool stem = column == 1 && row >= 1 && row <= 6;
	bool arms = column >= 1 && ((row == 1 && column <= 6) || (row == 3 && column <= 4));

	return stem || arms ? WHITE : 0x0010;
}

/* letter: an F, which no turn or mirror leaves alike. */
static void letter(void)
{
	emit(letter_pixel, 0);
}

static const uint16_t *source;

/* The source's left column, read upwards, becomes the top row. */
static uint16_t turned_pixel(int x, int y, long unused)
{
	return source[(width - 1 - x) * height + y];
}

/* turn FILE: a picture of the current size, turned a quarter clockwise. */
static void turn(void)
{
	int old_width = width;

	source = load_pixels(next_word(), width * height);
	width = height;
	height = old_width;
	emit(turned_pixel, 0);
}

const struct verb picture_verbs[] = {
	{ "size", size },
	{ "solid", solid },
	{ "noise", noise },
	{ "diagonal", diagonal },
	{ "bands", bands },
	{ "letter", letter },
	{ "turn", turn },
	{ }
};
