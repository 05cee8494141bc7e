// SPDX-License-Identifier: GPL-2.0-only
/* Usage: samples FOLDER. Write a file of each kind there. */
#include <err.h>
#include <png.h>
#include <unistd.h>

#include "samples.h"

static FILE *create(const char *name)
{
	if (fflush(stdout) || !freopen(name, "w", stdout))
		err(1, "%s", name);

	return stdout;
}

int main(int argc, char **argv)
{
	const struct sample_animation three = SAMPLE_FRAMES({ 0, 0, 8, 8, 0, 2000 },
							    { 0, 0, 8, 8, 1, 2000 },
							    { 0, 0, 8, 8, 2, 2000 });
	struct sample_animation flicker = SAMPLE_FRAMES({ 0, 0, 8, 8, 4, 20 },
							{ 0, 0, 8, 8, 2, 20 });

	flicker.count = 200;
	if (argc != 2 || chdir(argv[1]))
		errx(2, "usage: samples FOLDER");

	sample_png(create("quarters.png"), 16, 8, (struct sample_png){ PNG_COLOR_TYPE_RGB, 16 });
	sample_png(create("transparent.png"), 16, 8,
		   (struct sample_png){ PNG_COLOR_TYPE_PALETTE, 2, true, true });
	sample_jpeg(create("turned.jpg"), 256, 256, (struct sample_jpeg){ 3, true, 6 });
	sample_jpeg(create("grey.jpg"), 16, 8, (struct sample_jpeg){ 1, false, 3, true });
	sample_bmp(create("quarters.bmp"), 16, 8, (struct sample_bmp){ 16 });
	sample_bmp(create("runs4.bmp"), 16, 8, (struct sample_bmp){ 4, true });
	sample_bmp(create("runs8.bmp"), 16, 8, (struct sample_bmp){ 8, true });
	sample_gif(create("quarters.gif"), 16, 8, SAMPLE_FRAMES({ 0, 0, 16, 8, 4 }));
	sample_webp(create("quarters.webp"), 16, 8, SAMPLE_FRAMES({ .colour = 4 }));
	sample_gif(create("three.gif"), 8, 8, three);
	sample_webp(create("three.webp"), 8, 8, three);
	sample_gif(create("flicker.gif"), 8, 8, flicker);
	sample_psf1(create("old.psf"), true);
	sample_psf2(create("small.psf"), 4, 2);
	sample_psf2(create("large.psf"), 16, 32);
	sample_bdf(create("three.bdf"));

	return fflush(stdout) ? 1 : 0;
}
