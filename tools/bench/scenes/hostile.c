// SPDX-License-Identifier: GPL-2.0-only
/* Pictures that make a planner work hard. */
#include <assert.h>

#include "scenes.h"

#define WHITE	0xffffff

static uint32_t noise(int x, int y)
{
	return hash(x, y) & WHITE;
}

static uint32_t checkerboard(int x, int y)
{
	return (x + y) & 1 ? WHITE : 0;
}

static uint32_t coarse_checkerboard(int x, int y)
{
	return checkerboard(x / 5, y / 5);
}

static uint32_t rows(int x, int y)
{
	return checkerboard(0, y);
}

static uint32_t columns(int x, int y)
{
	return checkerboard(x, 0);
}

static uint32_t dots(int x, int y)
{
	return hash(y, x) % 40 ? 0 : noise(x, y);
}

static uint32_t one_bit_noise(int x, int y)
{
	return hash(x, y) & 1 ? WHITE : 0;
}

static void draw_pattern(uint32_t (*pattern)(int x, int y), int dx, int dy)
{
	for (int i = 0; i < canvas.width * canvas.height; i++)
		canvas.pixels[i] = pattern(i % canvas.width + dx, i / canvas.width + dy);
}

/* Every cell has a character, and each a colour of its own. */
static void draw_dense_text(int dx, int dy)
{
	clear(0);
	for (int y = 0; y < canvas.height + dy; y += style.console.height) {
		for (int x = 0; x < canvas.width + dx;) {
			char character[] = { '!' + hash(y, x) % 94, 0 };

			x = text(&style.console, x - dx, y - dy, noise(x, y), character) + dx;
		}
	}
}

/* Each picture in turn: as it is, then moved up, left, and both ways. */
void draw_hostile(int frame)
{
	static uint32_t (*const patterns[])(int x, int y) = {
		noise, checkerboard, coarse_checkerboard, rows, columns, dots, one_bit_noise,
	};
	static const struct { int x, y; } shifts[] = { { 0, 0 }, { 0, 1 }, { 3, 1 }, { 8, 7 } };
	int picture = frame / COUNT(shifts), shift = frame % COUNT(shifts);

	static_assert(HOSTILE_FRAMES == (COUNT(patterns) + 1) * COUNT(shifts), "one is text");

	if (picture < COUNT(patterns))
		draw_pattern(patterns[picture], shifts[shift].x, shifts[shift].y);
	else
		draw_dense_text(shifts[shift].x, shifts[shift].y);
}

/* No frame has anything in common with another. */
void draw_noise(int frame)
{
	draw_pattern(noise, 0, frame * canvas.height);
}
