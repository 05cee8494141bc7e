// SPDX-License-Identifier: GPL-2.0-only
/* panelctl-label. interface.h describes its command line. */
#include <stdio.h>
#include <unistd.h>

#include "label.h"

/* On a small board, fontconfig's first look at many fonts takes some of this. */
#define TIME_LIMIT_S	120

#define MAX_SIDE	4096

void quit(int status, const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	vprintf(format, arguments);
	va_end(arguments);
	exit(status);
}

static int argument(const char *text, int least, int most)
{
	char *end;
	long value = strtol(text, &end, 0);

	if (end == text || *end || value < least || value > most)
		quit(EXIT_FAILURE, "'%s' is no number from %d to %d\n", text, least, most);

	return value;
}

static const char *read_text(void)
{
	static char text[LABEL_MAX_BYTES + 1];
	size_t length = fread(text, 1, sizeof(text), stdin);

	if (ferror(stdin) || length > LABEL_MAX_BYTES || !g_utf8_validate(text, length, NULL))
		quit(LABEL_REFUSED, "the text is not UTF-8, or too long");

	return text;
}

static cairo_status_t write_bytes(void *file, const unsigned char *bytes, unsigned int length)
{
	return fwrite(bytes, 1, length, file) == length ? CAIRO_STATUS_SUCCESS :
							  CAIRO_STATUS_WRITE_ERROR;
}

int main(int argc, char **argv)
{
	cairo_surface_t *surface;
	cairo_status_t status;
	struct job job;
	int rgb;

	if (argc != 8)
		quit(EXIT_FAILURE, "This is a part of panelctl; see 'panelctl help label'.\n");

	alarm(TIME_LIMIT_S);
	job.width = argument(argv[2], 1, MAX_SIDE);
	job.height = argument(argv[3], 1, MAX_SIDE);
	job.size = argument(argv[4], 0, LABEL_MAX_SIZE);
	job.place = argument(argv[5], 0, 8);
	rgb = argument(argv[6], 0, 0xffffff);
	job.font = argv[7];
	job.text = read_text();

	surface = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, job.width, job.height);
	job.cairo = cairo_create(surface);
	cairo_set_source_rgb(job.cairo, (rgb >> 16) / 255.0, (rgb >> 8 & 0xff) / 255.0,
			     (rgb & 0xff) / 255.0);

	if (!strcmp(argv[1], "qr"))
		qr_draw(&job);
	else
		text_draw(&job);

	status = cairo_status(job.cairo) ?:
		 cairo_surface_write_to_png_stream(surface, write_bytes, stdout);
	if (status)
		quit(EXIT_FAILURE, "cannot draw the label: %s", cairo_status_to_string(status));

	return fflush(stdout) ? EXIT_FAILURE : 0;
}
