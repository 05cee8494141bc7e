// SPDX-License-Identifier: GPL-2.0-only
/* Shapes. */
#include <math.h>

#include "scenes.h"

struct canvas canvas;

/* @alpha runs from 0, for @from, to 255, for @to. */
uint32_t mix(uint32_t from, uint32_t to, int alpha)
{
	uint32_t mixed = 0;

	for (int shift = 0; shift < 24; shift += 8) {
		int a = from >> shift & 0xff, b = to >> shift & 0xff;

		mixed |= (a + (b - a) * alpha / 255) << shift;
	}

	return mixed;
}

void blend(int x, int y, uint32_t colour, int alpha)
{
	int i = y * canvas.width + x;

	if (x >= 0 && x < canvas.width && y >= 0 && y < canvas.height)
		canvas.pixels[i] = mix(canvas.pixels[i], colour, alpha);
}

void fill(struct area area, uint32_t colour)
{
	for (int y = 0; y < area.height; y++)
		for (int x = 0; x < area.width; x++)
			blend(area.x + x, area.y + y, colour, 255);
}

void clear(uint32_t colour)
{
	fill((struct area){ 0, 0, canvas.width, canvas.height }, colour);
}

/* With a soft edge. */
void disc(int x, int y, int radius, uint32_t colour)
{
	for (int dy = -radius; dy <= radius; dy++)
		for (int dx = -radius; dx <= radius; dx++)
			blend(x + dx, y + dy, colour,
			      255 * fmin(fmax(radius + 0.5 - hypot(dx, dy), 0), 1));
}
