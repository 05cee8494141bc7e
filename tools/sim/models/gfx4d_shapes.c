// SPDX-License-Identifier: GPL-2.0-only
/* Outlines and solid shapes. Which pixels a slope or a curve takes is this model's own choice. */
#include <linux/minmax.h>

#include "gfx4d.h"

static void gfx4d_span(struct gfx4d *gfx, int left, int right, int y, u16 color)
{
	gfx4d_fill(gfx, (struct gfx4d_rect){ left, y, right - left + 1, 1 }, color);
}

/* The area between a top left and a bottom right corner. Returns false if they are out of range. */
bool gfx4d_corners(const struct gfx4d *gfx, const u32 *xy, struct gfx4d_rect *area)
{
	int extra = !gfx->reading.exclusive_corner;

	if (xy[2] < xy[0] || xy[3] < xy[1])
		return false;

	*area = (struct gfx4d_rect){ xy[0], xy[1], xy[2] - xy[0] + extra, xy[3] - xy[1] + extra };

	return area->x + area->width <= gfx->panel->width &&
	       area->y + area->height <= gfx->panel->height;
}

void gfx4d_frame(struct gfx4d *gfx, struct gfx4d_rect area, u16 top_left, u16 bottom_right)
{
	int right = area.x + area.width - 1;
	int bottom = area.y + area.height - 1;

	if (!area.width || !area.height)
		return;

	gfx4d_span(gfx, area.x, right, area.y, top_left);
	gfx4d_fill(gfx, (struct gfx4d_rect){ area.x, area.y, 1, area.height }, top_left);
	gfx4d_span(gfx, area.x, right, bottom, bottom_right);
	gfx4d_fill(gfx, (struct gfx4d_rect){ right, area.y, 1, area.height }, bottom_right);
}

/* The coordinate that lies @step of @steps along the way, to the nearest pixel. */
static int gfx4d_between(int from, int to, int step, int steps)
{
	return steps ? (from * (steps - step) + to * step + steps / 2) / steps : from;
}

void gfx4d_line(struct gfx4d *gfx, const u32 *from, const u32 *to, u16 color)
{
	int across = abs((int)(to[0] - from[0]));
	int down = abs((int)(to[1] - from[1]));
	int steps = max(across, down);

	for (int step = 0; step <= steps; step++)
		gfx4d_plot(gfx, gfx4d_between(from[0], to[0], step, steps),
			   gfx4d_between(from[1], to[1], step, steps), color);
}

void gfx4d_polygon(struct gfx4d *gfx, const u32 *xy, unsigned int vertices, u16 color)
{
	for (unsigned int i = 0; i < vertices; i++)
		gfx4d_line(gfx, &xy[2 * i], &xy[2 * ((i + 1) % vertices)], color);
}

static void gfx4d_triangle_row(struct gfx4d *gfx, const u32 *xy, int y, u16 color)
{
	int left = gfx->panel->width, right = -1;

	for (int i = 0; i < 3; i++) {
		const u32 *from = &xy[2 * i], *to = &xy[2 * ((i + 1) % 3)];
		int start = from[1], end = to[1];
		int x;

		if (y < min(start, end) || y > max(start, end))
			continue;

		x = gfx4d_between(from[0], to[0], abs(y - start), abs(end - start));
		left = min(left, x);
		right = max(right, x);
	}

	gfx4d_span(gfx, left, right, y, color);
}

void gfx4d_triangle(struct gfx4d *gfx, const u32 *xy, u16 color)
{
	gfx4d_polygon(gfx, xy, 3, color);

	if (!gfx->wire_frame)
		for (int y = 0; y < gfx->panel->height; y++)
			gfx4d_triangle_row(gfx, xy, y, color);
}

/* Counted in half pixels, as the edge runs half a pixel beyond each radius. */
static bool gfx4d_in_ellipse(s64 x, s64 y, s64 x_radius, s64 y_radius)
{
	s64 width = 2 * x_radius + 1, height = 2 * y_radius + 1;
	s64 across = 2 * x * height, down = 2 * y * width, edge = width * height;

	return across * across + down * down <= edge * edge;
}

void gfx4d_ellipse(struct gfx4d *gfx, int x, int y, int x_radius, int y_radius, u16 color)
{
	int outer = x_radius;

	for (int row = 0; row <= y_radius; row++) {
		int next = outer;
		int inner;

		while (next >= 0 && !gfx4d_in_ellipse(next, row + 1, x_radius, y_radius))
			next--;

		/* An outline is what the next row out leaves uncovered. */
		inner = gfx->wire_frame ? min(next + 1, outer) : 0;
		for (int side = -1; side <= 1; side += 2) {
			gfx4d_span(gfx, x - outer, x - inner, y + side * row, color);
			gfx4d_span(gfx, x + inner, x + outer, y + side * row, color);
		}
		outer = next;
	}
}
