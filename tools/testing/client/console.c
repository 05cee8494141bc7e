// SPDX-License-Identifier: GPL-2.0-only
/* The framebuffer console, on /dev/tty1. */
#include <linux/fb.h>
#include <linux/kd.h>

#include "client.h"

#define GLYPH_SIZE	8
#define GLYPH_PITCH	32	/* rows that the kernel expects for each glyph */
#define GLYPHS		256
#define CONSOLE_GREY	0xad55

/* Not for reading: each code has dots of its own, so that any wrong character shows. */
static uint8_t glyph_row(uint8_t code, int row)
{
	return code == ' ' ? 0 : code * (2 * row + 1);
}

/* console NODE: move the console to /dev/fbN. */
static void console(void)
{
	const char *node = next_word();
	struct fb_con2fbmap map = { .console = 1, .framebuffer = atoi(node + strlen("/dev/fb")) };

	CHECKED_IOCTL(open_or_die(node, O_RDWR), FBIOPUT_CON2FBMAP, &map);
}

/* console-font: load the 8x8 test font. */
static void console_font(void)
{
	static uint8_t dots[GLYPHS][GLYPH_PITCH];
	struct console_font_op font = {
		.op = KD_FONT_OP_SET,
		.width = GLYPH_SIZE,
		.height = GLYPH_SIZE,
		.charcount = GLYPHS,
		.data = dots[0],
	};

	for (int code = 0; code < GLYPHS; code++)
		for (int row = 0; row < GLYPH_SIZE; row++)
			dots[code][row] = glyph_row(code, row);

	CHECKED_IOCTL(open_or_die("/dev/tty1", O_RDWR), KDFONTOP, &font);
}

/* console-picture WIDTH: print as RGB565 the lines on standard input, in the test font. */
static void console_picture(void)
{
	int width = next_number();
	char line[256];

	while (fgets(line, sizeof(line), stdin)) {
		int length = strcspn(line, "\n");

		for (int i = 0; i < width * GLYPH_SIZE; i++) {
			int x = i % width, column = x / GLYPH_SIZE;
			uint8_t dots = glyph_row(column < length ? line[column] : ' ', i / width);
			uint16_t pixel = dots & 0x80 >> x % GLYPH_SIZE ? CONSOLE_GREY : 0;

			fwrite(&pixel, sizeof(pixel), 1, stdout);
		}
	}
}

const struct verb console_verbs[] = {
	{ "console", console },
	{ "console-font", console_font },
	{ "console-picture", console_picture },
	{ }
};
