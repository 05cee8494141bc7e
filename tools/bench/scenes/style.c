// SPDX-License-Identifier: GPL-2.0-only
/* Fonts, colours and step sizes from a seed. Seed 0 takes the first of each choice. */
#include "scenes.h"

#define TERMINUS	"/usr/share/fonts/opentype/terminus/terminus-"
#define DEJAVU		"/usr/share/fonts/truetype/dejavu/DejaVu"

struct style style;

static const struct theme themes[] = {
	{ 0x101820, 0x203040, 0xf0f0f0, 0x8090a0, { 0x30c0f0, 0xf0a030, 0x60d070 }, 0, 0xaaaaaa },
	{ 0xe8e8e8, 0xffffff, 0x202020, 0x707070, { 0x1060d0, 0xd03030, 0x208040 }, 0xffffff, 0 },
	{ 0x002b36, 0x073642, 0xeee8d5, 0x839496, { 0xb58900, 0xd33682, 0x2aa198 },
	  0x002b36, 0x93a1a1 },
	{ 0x000000, 0x282018, 0xffc060, 0x907040, { 0xff8000, 0xe0e040, 0xc04020 }, 0, 0x30ff50 },
};

uint32_t hash(uint32_t a, uint32_t b)
{
	uint32_t value = (a + 1) * 0x9e3779b1U + (b + 1) * 0x7feb352dU + style.seed * 0x846ca68bU;

	value = (value ^ value >> 16) * 0x85ebca6bU;
	value = (value ^ value >> 13) * 0xc2b2ae35U;

	return value ^ value >> 16;
}

static int choices_made;

static int choose(int count)
{
	return style.seed ? hash(choices_made++, 0) % count : 0;
}

/* For the canvas's size. */
void style_open(uint32_t seed)
{
	static const char *const consoles[] = { TERMINUS "normal.otb", TERMINUS "bold.otb" };
	static const char *const outlines[] = {
		DEJAVU "Sans.ttf", DEJAVU "Serif.ttf", DEJAVU "SansMono.ttf", DEJAVU "Sans-Bold.ttf"
	};
	static const int console_sizes[][3] = { { 12, 12, 14 }, { 16, 14, 12 } };
	static const int label_sizes[][3] = { { 9, 8, 10 }, { 14, 13, 15 } };
	static const int list_steps[][3] = { { 3, 2, 5 }, { 6, 5, 9 } };
	static const int chart_steps[] = { 2, 1, 3, 4 }, sprite_steps[] = { 4, 3, 5, 7 };
	bool large = canvas.width > 128;
	const char *console, *outline;
	int label_size, console_size;

	choices_made = 0;
	style.seed = seed;
	style.theme = &themes[choose(COUNT(themes))];
	console = consoles[choose(COUNT(consoles))];
	outline = outlines[choose(COUNT(outlines))];
	label_size = label_sizes[large][choose(COUNT(label_sizes[large]))];
	console_size = console_sizes[large][choose(COUNT(console_sizes[large]))];
	style.console = font_open(console, console_size);
	style.label = font_open(outline, label_size);
	style.figure = font_open(outline, label_size * 7 / 4);
	style.list_step = list_steps[large][choose(COUNT(list_steps[large]))];
	style.chart_step = chart_steps[choose(COUNT(chart_steps))];
	style.sprite_step = sprite_steps[choose(COUNT(sprite_steps))];
}

void style_close(void)
{
	font_close(&style.console);
	font_close(&style.label);
	font_close(&style.figure);
}
