// SPDX-License-Identifier: GPL-2.0-only
/* Usage: scene sunset|fractal. Print a 128x128 picture for the demo, as little-endian RGB565. */
#include <err.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#define SIZE		128
#define HORIZON		0.62
#define MAX_ITERATIONS	120

/* Each from 0 to 1. */
struct colour {
	double red;
	double green;
	double blue;
};

static struct colour blend(struct colour from, struct colour to, double share)
{
	share = fmin(fmax(share, 0), 1);

	return (struct colour){
		from.red + (to.red - from.red) * share,
		from.green + (to.green - from.green) * share,
		from.blue + (to.blue - from.blue) * share,
	};
}

static struct colour landscape(double x, double y)
{
	const struct colour night = { 0.12, 0.08, 0.40 }, glow = { 1.0, 0.45, 0.20 };
	const struct colour sun = { 1.0, 0.95, 0.60 }, hill = { 0.15, 0.05, 0.20 };
	double ridge = HORIZON - 0.30 * fabs(x - 0.55) + 0.025 * sin(23 * x) + 0.012 * sin(57 * x);
	struct colour sky = blend(night, glow, pow(y / HORIZON, 1.6));

	sky = blend(sky, sun, (0.13 - hypot(x - 0.55, y - 0.47)) * SIZE);

	return blend(sky, hill, (y - ridge) * SIZE);
}

/* Below the horizon a rippled lake mirrors it. */
static struct colour sunset(double x, double y)
{
	const struct colour water = { 0.02, 0.10, 0.30 };
	double depth = y - HORIZON;

	if (depth < 0)
		return landscape(x, y);

	return blend(landscape(x + 0.12 * depth * sin(170 * y), HORIZON - depth), water,
		     0.25 + depth);
}

static struct colour fractal(double x, double y)
{
	double real = 2.4 * (x - 0.5), imaginary = 2.4 * (y - 0.5);
	double phase, light;
	int i = 0;

	while (hypot(real, imaginary) < 16 && ++i < MAX_ITERATIONS) {
		double next = real * real - imaginary * imaginary - 0.39;

		imaginary = 2 * real * imaginary + 0.59;
		real = next;
	}
	if (i == MAX_ITERATIONS)
		return (struct colour){ 1, 1, 0.9 };

	phase = sqrt(fmax(i + 1 - log2(log2(hypot(real, imaginary))), 0));
	light = fmin(phase / 4, 1) / 2;

	return (struct colour){
		light * (1 + cos(0.7 * phase + 1.0)),
		light * (1 + cos(0.7 * phase + 2.6)),
		light * (1 + cos(0.7 * phase + 4.4)),
	};
}

int main(int argc, char *argv[])
{
	struct colour (*scene)(double x, double y) = NULL;

	if (argc == 2 && !strcmp(argv[1], "sunset"))
		scene = sunset;
	else if (argc == 2 && !strcmp(argv[1], "fractal"))
		scene = fractal;
	else
		errx(2, "usage: scene sunset|fractal");

	for (int i = 0; i < SIZE * SIZE; i++) {
		struct colour colour = scene((double)(i % SIZE) / SIZE, (double)(i / SIZE) / SIZE);
		long pixel = lround(31 * colour.red) << 11 | lround(63 * colour.green) << 5 |
			     lround(31 * colour.blue);

		putchar(pixel);
		putchar(pixel >> 8);
	}

	if (fflush(stdout))
		err(1, "cannot write the picture");

	return 0;
}
