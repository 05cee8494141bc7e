// SPDX-License-Identifier: GPL-2.0-only
/* Things to draw in the planner's tests. All is clipped to the screen. */
#include "plan_panel.h"

#define LETTER_SIDE	8

static bool on_screen(int x, int y)
{
	return x >= 0 && x < width && y >= 0 && y < height;
}

static void plot(int x, int y, u16 colour)
{
	if (on_screen(x, y))
		wanted[y * width + x] = colour;
}

void paint(int x, int y, int across, int down, u16 colour)
{
	for (int i = 0; i < across * down; i++)
		plot(x + i % across, y + i / across, colour);
}

/* From the first @colours of the palette, or from all 65,536 if that is 0. */
void paint_noise(u64 *seed, int x, int y, int across, int down, unsigned int colours)
{
	for (int i = 0; i < across * down; i++)
		plot(x + i % across, y + i / across,
		     colours ? palette.colours[unit_random(seed, colours)] :
			       unit_random(seed, U16_MAX + 1));
}

/* Seven dots square, on what is there. */
void paint_letter(unsigned int letter, int x, int y, u16 colour)
{
	u64 seed = letter;

	for (int i = 0; i < 49; i++)
		if (unit_random(&seed, 2) || !i || i == 48)
			plot(x + i % 7, y + i / 7, colour);
}

void paint_text(u64 *seed, int x, int y, int across, int down, u16 colour)
{
	for (int row = 0; row < down; row += LETTER_SIDE)
		for (int column = 0; column < across; column += LETTER_SIDE)
			paint_letter(unit_random(seed, 26), x + column, y + row, colour);
}

/* Anti-aliased letters of five pixels by seven, in cells of six by ten, on black. */
void paint_smooth_text(u64 *seed, int x, int y, int across, int down)
{
	paint(x, y, across, down, 0);
	for (int row = 1; row + 7 <= down; row += 10) {
		for (int column = 1; column + 5 <= across; column += 6) {
			u64 letter = unit_random(seed, 26);

			for (int i = 0; i < 35; i++)
				plot(x + column + i % 5, y + row + i / 5,
				     (1 + unit_random(&letter, 31)) * 0x0841);
		}
	}
}

void move(int x, int y, int across, int down, int dx, int dy)
{
	static u16 before[WIDTH * HEIGHT];

	memcpy(before, wanted, width * height * sizeof(u16));
	for (int row = y; row < y + down; row++)
		for (int column = x; column < x + across; column++)
			if (on_screen(column, row))
				plot(column + dx, row + dy, before[row * width + column]);
}

static int random_size(u64 *seed, int limit)
{
	return 1 + unit_random(seed, unit_random(seed, 2) ? limit : min(limit, 12));
}

static int random_shift(u64 *seed, int limit)
{
	int size = unit_random(seed, 3) ? random_size(seed, limit) : 0;

	return unit_random(seed, 2) ? size : -size;
}

void change_at_random(u64 *seed)
{
	int across = random_size(seed, width), down = random_size(seed, height);
	int x = unit_random(seed, width - across + 1), y = unit_random(seed, height - down + 1);
	int dx = random_shift(seed, width), dy = random_shift(seed, height);
	u16 colour = palette.colours[unit_random(seed, 4)] ^ !unit_random(seed, 4);

	switch (unit_random(seed, 9)) {
	case 0:
		paint(x, y, across, down, colour);
		break;
	case 1:
		paint_noise(seed, x, y, across, down, (1 << unit_random(seed, 10)) % 512);
		break;
	case 2:
		paint(x, y, across, down, palette.colours[0]);
		fallthrough;
	case 3:
		paint_text(seed, x, y, across, down, colour);
		break;
	case 4:
		for (int dots = across; dots; dots--) {
			x = unit_random(seed, width);
			plot(x, unit_random(seed, height), colour);
		}
		break;
	case 5:
		move(x, y, across, down, dx, dy);
		break;
	case 6:
		paint_smooth_text(seed, x, y, across, down);
		break;
	default:
		move(0, 0, width, height, dx, dy);
	}
}
