/* SPDX-License-Identifier: GPL-2.0-only */
/* The benchmark's scenes. A frame depends on its number, the size and the style alone. */
#ifndef SCENES_H
#define SCENES_H

#include <stdbool.h>
#include <stdint.h>

#define MAX_PIXELS	(240 * 320)
#define COUNT(array)	((int)(sizeof(array) / sizeof((array)[0])))

/* Colours are 0xRRGGBB until a frame is written. */
struct canvas {
	int width, height;
	uint32_t pixels[MAX_PIXELS];
};

struct area {
	int x, y, width, height;
};

struct font {
	struct FT_FaceRec_ *face;
	int ascent, height;
};

struct theme {
	uint32_t background, card, text, faint, accents[3];
	uint32_t console_background, console_text;
};

/* What the seed varies. Steps are pixels a frame. */
struct style {
	uint32_t seed;
	const struct theme *theme;
	struct font console, label, figure;
	int list_step, chart_step, sprite_step;
};

extern struct canvas canvas;
extern struct style style;

/* canvas.c: all drawing is clipped to the canvas. */
uint32_t mix(uint32_t from, uint32_t to, int alpha);
void blend(int x, int y, uint32_t colour, int alpha);
void fill(struct area area, uint32_t colour);
void clear(uint32_t colour);
void disc(int x, int y, int radius, uint32_t colour);

/* text.c */
struct font font_open(const char *file, int size);
void font_close(struct font *font);
int text(const struct font *font, int x, int y, uint32_t colour, const char *string);

/* style.c */
uint32_t hash(uint32_t a, uint32_t b);
void style_open(uint32_t seed);
void style_close(void);

/* terminal.c */
void draw_terminal(int frame);
void draw_pages(int frame);
void draw_overlay(int frame);

/* widgets.c */
void draw_dashboard(int frame);
void draw_list(int frame);
void draw_chart(int frame);

/* photo.c */
double smooth_noise(double x, double y, uint32_t layer);
void draw_sprite(int frame);
void draw_video(int frame);

/* hostile.c */
#define HOSTILE_FRAMES	32
void draw_hostile(int frame);
void draw_noise(int frame);

#endif
