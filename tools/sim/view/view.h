/* SPDX-License-Identifier: GPL-2.0-only */
/* The host's half of the view. It draws the displays for VNC, a PNG or a GIF. */
#ifndef VIEW_H
#define VIEW_H

#include <err.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "message.h"

#define NS_PER_S	1000000000ULL

/* The size of a character of a caption. */
#define LETTER_WIDTH	12
#define LETTER_HEIGHT	14

struct rect {
	int x, y, width, height;
};

/* Pixels are 0xRRGGBB. */
struct canvas {
	int width, height;
	uint32_t *pixels;
};

/* What the guest has told of a display. Each part ends with a zero. */
struct display {
	char parts[PARTS][MAX_PART_SIZE + 1];
	uint32_t sizes[PARTS];
	uint64_t bytes;			/* on its wire, when the rate was last worked out */
	uint64_t bytes_per_second;
	struct rect glass;		/* its place on the canvas */
};

struct board {
	struct display displays[MAX_DISPLAYS];
	int count;
	uint64_t time_ns;		/* of the guest at the last tick; 0 before the first */
	uint64_t rated_ns;		/* the same, when the rates were last worked out */
	int pace;			/* the guest's time, in percent of the host's */
};

/* What a picture of the board is for. Each shows more than the one before. */
enum purpose {
	FOR_STILL,
	FOR_RECORDING,
	FOR_LIVE,
};

/* board.c */
bool board_read(struct board *board, int fd, void (*tick)(void));
const char *display_text(const struct display *display, enum part part, const char *key);
long display_number(const struct display *display, enum part part, const char *key, long absent);

/* canvas.c */
void canvas_resize(struct canvas *canvas, int width, int height);
void canvas_fill(struct canvas *canvas, struct rect rect, uint32_t colour);
void canvas_print(struct canvas *canvas, int x, int y, const char *text, uint32_t colour);
struct rect canvas_difference(const struct canvas *a, const struct canvas *b, int top, int bottom);
void canvas_save(const struct canvas *canvas, const char *path);

/* gif.c */
void gif_add(const char *path, const struct canvas *canvas, uint64_t time_ns);
void gif_finish(uint64_t time_ns);

/* glass.c */
struct rect glass_size(const struct display *display);
void glass_draw(struct canvas *canvas, const struct display *display, uint64_t time_ns);

/* layout.c */
void layout_draw(struct canvas *canvas, struct board *board, enum purpose purpose);
int layout_click(const struct board *board, int x, int y, struct order orders[2]);

/* vnc.c */
void vnc_start(int port, const struct board *board, const struct canvas *canvas, int orders_fd);
void vnc_show(const struct canvas *canvas);
void vnc_serve(void);
void vnc_stop(void);

#endif
