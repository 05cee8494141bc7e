// SPDX-License-Identifier: GPL-2.0-only
/* Stand-ins for camera pictures: detail at every scale, and a sensor's grain. */
#include <math.h>

#include "scenes.h"

#define OCTAVES		5
#define GRAIN		12	/* of 255; more than a step of RGB565 */

static double ease(double from, double to, double part)
{
	return from + (to - from) * part * part * (3 - 2 * part);
}

static double lattice(int x, int y, uint32_t layer)
{
	return hash(hash(x, y), layer) / (double)UINT32_MAX;
}

/* Between 0 and 1, with features a unit wide. */
double smooth_noise(double x, double y, uint32_t layer)
{
	int left = floor(x), top = floor(y);
	double upper = ease(lattice(left, top, layer), lattice(left + 1, top, layer), x - left);
	double lower = ease(lattice(left, top + 1, layer), lattice(left + 1, top + 1, layer),
			    x - left);

	return ease(upper, lower, y - top);
}

static double clouds(double x, double y, uint32_t layer)
{
	double sum = 0;

	for (int scale = 1; scale < 1 << OCTAVES; scale *= 2)
		sum += smooth_noise(x * scale, y * scale, layer + scale) / (2 * scale);

	return sum;
}

/* Hills under a sky. With @time the camera pans and zooms, so no block merely moves. */
static void draw_landscape(int time)
{
	double scale = 4.0 / canvas.width / (1 + 0.04 * time);
	double depth = 4.0 * canvas.height / canvas.width;

	for (int i = 0; i < canvas.width * canvas.height; i++) {
		double x = i % canvas.width * scale + 0.13 * time, y = i / canvas.width * scale;
		double horizon = depth * (0.2 + 0.4 * clouds(x, 0, 100));
		uint32_t colour;

		if (y < horizon)
			colour = mix(0x2860c0, 0xfff4e8, 255 * clouds(x, 2 * y, 200));
		else
			colour = mix(mix(0x306018, 0xd0a060, 255 * clouds(x, y, 300)), 0,
				     200 * clouds(5 * x, 5 * y, 400));

		canvas.pixels[i] = mix(colour, hash(i, time), GRAIN);
	}
}

static void draw_ball(int x, int y, int radius, uint32_t colour)
{
	disc(x, y, radius, style.theme->background);
	disc(x, y, radius - 1, colour);
	disc(x - radius / 3, y - radius / 3, radius / 4, 0xffffff);
}

/* Two balls cross a still picture. With only one, every method would send the same box. */
void draw_sprite(int frame)
{
	int along = frame * style.sprite_step, across = frame * (style.sprite_step - 1);

	draw_landscape(0);
	draw_ball(canvas.width / 6 + along, canvas.height / 6 + across, canvas.width / 14,
		  style.theme->accents[1]);
	draw_ball(canvas.width * 5 / 6 - across, canvas.height * 5 / 6 - along / 2,
		  canvas.width / 24, style.theme->accents[2]);
}

void draw_video(int frame)
{
	draw_landscape(frame + 1);
}
