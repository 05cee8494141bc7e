// SPDX-License-Identifier: GPL-2.0-only
/* Draw a QR code, with libqrencode. */
#include <errno.h>
#include <qrencode.h>

#include "label.h"

/* The standard asks for four empty modules on each side. Scanners manage with two. */
#define QUIET_ZONE		4
#define LEAST_QUIET_ZONE	2

/* A screen does not get dirty, so the least error correction leaves the largest modules. */
void qr_draw(const struct job *job)
{
	const QRcode *code = QRcode_encodeString(job->text, 0, QR_ECLEVEL_L, QR_MODE_8, true);
	int room = MIN(job->width, job->height), zone = QUIET_ZONE, scale, side, left, top;

	if (!code && errno == ERANGE)
		quit(LABEL_REFUSED, "the text is too long for a QR code");
	if (!code)
		quit(EXIT_FAILURE, "cannot make the QR code: %s", strerror(errno));

	if (room / (code->width + 2 * zone) < 2)
		zone = LEAST_QUIET_ZONE;
	side = code->width + 2 * zone;
	scale = room / side;
	if (!scale)
		quit(LABEL_REFUSED, "the QR code does not fit: it needs %dx%d pixels", side, side);

	left = label_offset(job->width - side * scale, job->place % 3) + zone * scale;
	top = label_offset(job->height - side * scale, job->place / 3) + zone * scale;
	for (int i = 0; i < code->width * code->width; i++)
		if (code->data[i] & 1)
			cairo_rectangle(job->cairo, left + i % code->width * scale,
					top + i / code->width * scale, scale, scale);
	cairo_fill(job->cairo);
}
