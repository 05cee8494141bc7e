// SPDX-License-Identifier: GPL-2.0-only
/*
 * Usage: scenes FOLDER [SEED]
 *
 * Write each scene in both sizes to FOLDER/SCENE-WxH.raw, as little-endian
 * RGB565 frames back to back. Pictures that test limits go to FOLDER/stress.
 */
#include <err.h>
#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "scenes.h"

struct scene {
	const char *name;
	void (*draw)(int frame);
	int frames;
};

static const struct scene scenes[] = {
	{ "terminal", draw_terminal, 11 },
	{ "dashboard", draw_dashboard, 11 },
	{ "list", draw_list, 11 },
	{ "chart", draw_chart, 11 },
	{ "sprite", draw_sprite, 11 },
	{ "video", draw_video, 4 },
	{ }
};

/* For the targets other than speed. */
static const struct scene stress[] = {
	{ "pages", draw_pages, 3 },
	{ "overlay", draw_overlay, 4 },
	{ "noise", draw_noise, 2 },
	{ "hostile", draw_hostile, HOSTILE_FRAMES },
	{ }
};

static void write_frame(FILE *file)
{
	for (int i = 0; i < canvas.width * canvas.height; i++) {
		uint32_t rgb = canvas.pixels[i];
		int pixel = (rgb >> 8 & 0xf800) | (rgb >> 5 & 0x07e0) | (rgb >> 3 & 0x001f);

		putc(pixel & 0xff, file);
		putc(pixel >> 8, file);
	}
}

static void write_scene(const char *folder, const struct scene *scene)
{
	char path[PATH_MAX];
	FILE *file;

	snprintf(path, sizeof(path), "%s/%s-%dx%d.raw", folder, scene->name, canvas.width,
		 canvas.height);
	file = fopen(path, "w");
	if (!file)
		err(1, "%s", path);

	for (int frame = 0; frame < scene->frames; frame++) {
		scene->draw(frame);
		write_frame(file);
	}

	if (ferror(file) || fclose(file))
		err(1, "%s", path);
}

static void write_scenes(const char *folder, const struct scene *list, uint32_t seed)
{
	static const struct { int width, height; } sizes[] = { { 128, 128 }, { 240, 320 } };

	if (mkdir(folder, 0777) && errno != EEXIST)
		err(1, "%s", folder);

	for (int i = 0; i < COUNT(sizes); i++) {
		canvas.width = sizes[i].width;
		canvas.height = sizes[i].height;
		style_open(seed);
		for (const struct scene *scene = list; scene->name; scene++)
			write_scene(folder, scene);
		style_close();
	}
}

static uint32_t parse_seed(const char *word)
{
	char *end;
	unsigned long long seed = strtoull(word, &end, 10);

	if (end == word || *end || seed > UINT32_MAX)
		errx(2, "the seed must be a whole number below 2^32, not '%s'", word);

	return seed;
}

int main(int argc, char **argv)
{
	uint32_t seed;

	if (argc != 2 && argc != 3)
		errx(2, "usage: scenes FOLDER [SEED]");
	seed = argc == 3 ? parse_seed(argv[2]) : 0;

	write_scenes(argv[1], scenes, seed);
	if (chdir(argv[1]))
		err(1, "%s", argv[1]);
	write_scenes("stress", stress, seed);

	return 0;
}
