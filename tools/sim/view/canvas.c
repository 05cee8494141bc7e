// SPDX-License-Identifier: GPL-2.0-only
/* A picture in memory. */
#include <png.h>

#include "../models/font.h"
#include "view.h"

#define TEXT_ZOOM	2

void canvas_resize(struct canvas *canvas, int width, int height)
{
	if (width == canvas->width && height == canvas->height)
		return;

	free(canvas->pixels);
	*canvas = (struct canvas){ width, height, calloc(width * height, sizeof(uint32_t)) };
	if (!canvas->pixels)
		err(1, "cannot draw the displays");
}

void canvas_fill(struct canvas *canvas, struct rect rect, uint32_t colour)
{
	int right = MIN(rect.x + rect.width, canvas->width);
	int bottom = MIN(rect.y + rect.height, canvas->height);

	for (int y = rect.y; y < bottom; y++)
		for (int x = rect.x; x < right; x++)
			canvas->pixels[y * canvas->width + x] = colour;
}

/* Up to the end of its first line. */
void canvas_print(struct canvas *canvas, int x, int y, const char *text, uint32_t colour)
{
	for (; *text && *text != '\n'; text++, x += LETTER_WIDTH) {
		for (int i = 0; i < SIM_FONT_WIDTH * SIM_FONT_HEIGHT; i++) {
			int column = i % SIM_FONT_WIDTH, row = i / SIM_FONT_WIDTH;
			struct rect dot = {
				x + TEXT_ZOOM * column, y + TEXT_ZOOM * row, TEXT_ZOOM, TEXT_ZOOM
			};

			if (sim_font_dot(*text, column, row))
				canvas_fill(canvas, dot, colour);
		}
	}
}

/* The bounds of what differs in those rows of two canvases of one size. Its height may be 0. */
struct rect canvas_difference(const struct canvas *a, const struct canvas *b, int top, int bottom)
{
	int left = a->width, right = 0, first = -1, last = -2;

	for (int y = top; y < MIN(bottom, a->height); y++) {
		const uint32_t *one = a->pixels + y * a->width, *other = b->pixels + y * a->width;

		if (!memcmp(one, other, a->width * sizeof(*one)))
			continue;

		first = first < 0 ? y : first;
		last = y;
		for (int x = 0; x < a->width; x++) {
			if (one[x] != other[x]) {
				left = MIN(left, x);
				right = MAX(right, x + 1);
			}
		}
	}

	return (struct rect){ left, first, right - left, last + 1 - first };
}

void canvas_save(const struct canvas *canvas, const char *path)
{
	png_image png = {
		.version = PNG_IMAGE_VERSION,
		.width = canvas->width,
		.height = canvas->height,
		.format = PNG_FORMAT_RGB,
	};
	uint8_t *bytes = malloc(PNG_IMAGE_SIZE(png));

	if (!bytes)
		err(1, "%s", path);

	for (size_t i = 0; i < PNG_IMAGE_SIZE(png); i++)
		bytes[i] = canvas->pixels[i / 3] >> (16 - i % 3 * 8);
	if (!png_image_write_to_file(&png, path, 0, bytes, 0, NULL))
		errx(1, "%s: %s", path, png.message);
	free(bytes);
}
