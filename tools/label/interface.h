/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * panelctl-label draws a text or a QR code for panelctl. It is a program of its own because Pango
 * brings some forty libraries, which cannot be linked statically and would slow every command.
 *
 *	panelctl-label text|qr WIDTH HEIGHT SIZE PLACE RGB FONT
 *
 * It reads clean UTF-8, and writes a PNG of that size with a transparent background. SIZE is 0 for
 * as large as fits, PLACE is an index into LABEL_PLACES, and FONT may be empty. If it fails, it
 * writes a message in place of the picture.
 */
#ifndef LABEL_INTERFACE_H
#define LABEL_INTERFACE_H

/* The largest panel holds about 3000 characters in the smallest size, and so does a QR code. */
#define LABEL_MAX_BYTES		8192
#define LABEL_MIN_SIZE		6
#define LABEL_MAX_SIZE		1000

/* Three rows of three. */
#define LABEL_PLACES	"top-left|top|top-right|left|centre|right|bottom-left|bottom|bottom-right"
#define LABEL_CENTRE	4

/* Exit statuses, besides 0 and 1. */
#define LABEL_REFUSED	2
#define LABEL_NO_FONT	3

/* The offset of something that leaves @spare room. @third is a row or a column of the places. */
static inline int label_offset(int spare, unsigned int third)
{
	return spare * (int)third / 2;
}

#endif
