// SPDX-License-Identifier: GPL-2.0-only
/* Draw a native image or text in pieces, when the guard has declined it as a whole. */
#include <linux/string.h>

#include "tft128d.h"

/* Command 20h: the colours and the bit operation. */
#define TFT128D_TEXT_FIELDS	2

/* An image on its way, a row at a time. */
struct tft128d_rows {
	struct tft128d *tft;
	const u32 *area;		/* x, y, width and height */
	enum smartpanel_kind kind;	/* how a row is sent */
	unsigned int row;		/* how many are done */
	unsigned int count;		/* the pixels in @pixels */
	u16 pixels[TFT128D_SIZE];	/* of the next row: colours, indices or references */
};

static int tft128d_end_row(struct tft128d_rows *rows)
{
	const u32 *area = rows->area;
	unsigned int y = rows->tft->hold.bottom_up ? area[3] - 1 - rows->row : rows->row;
	const struct smartpanel_image image = {
		{ area[0], area[1] + y, rows->count, 1 }, rows->pixels, rows->count
	};

	if (smartpanel_cancelled(&rows->tft->link))
		return -FAULT_STOPPING;

	rows->row++;
	rows->count = 0;

	return image.rect.width ? tft128d_draw_packet(rows->tft, rows->kind, &image) : 0;
}

/* A full row is sent only with the next pixel, as a marker may still end it. */
static int tft128d_put_run(struct tft128d_rows *rows, u16 pixel, unsigned int count)
{
	while (count--) {
		int ret = rows->count == rows->area[2] ? tft128d_end_row(rows) : 0;

		if (ret)
			return ret;
		rows->pixels[rows->count++] = pixel;
	}

	return 0;
}

/* Section 6.3. The command's rule has checked these data. */
static int tft128d_put_runs(struct tft128d_rows *rows, const u8 *data)
{
	int ret = 0;

	while (!ret && (data[0] || data[1] != TFT128D_END_OF_DATA)) {
		unsigned int count = *data++, second = *data++;

		if (count) {
			ret = tft128d_put_run(rows, second, count);
		} else if (second == TFT128D_END_OF_LINE) {
			ret = tft128d_end_row(rows);
		} else {
			for (unsigned int i = 0; !ret && i < second; i++)
				ret = tft128d_put_run(rows, data[i], 1);
			data += second + second % 2;
		}
	}

	return ret;
}

static int tft128d_put_pixels(struct tft128d_rows *rows, const u8 *data)
{
	int ret = 0;

	for (unsigned int i = 0; !ret && i < rows->area[2] * rows->area[3]; i++) {
		if (rows->kind == SMARTPANEL_IMAGE)
			ret = tft128d_put_run(rows, get_unaligned_be16(data + 2 * i), 1);
		else if (rows->kind == SMARTPANEL_NIBBLES)
			ret = tft128d_put_run(rows, data[i / 2] >> (i % 2 ? 0 : 4) & 0xf, 1);
		else
			ret = tft128d_put_run(rows, data[i], 1);
	}

	return ret;
}

static int tft128d_divide_image(struct tft128d *tft, const struct smartpanel_call *call,
				enum smartpanel_kind kind)
{
	struct tft128d_rows rows = { tft, call->values, kind };
	int ret;

	ret = call->bytes[0] == TFT128D_DRAW_RLE8 ? tft128d_put_runs(&rows, call->data) :
						    tft128d_put_pixels(&rows, call->data);

	return ret ? ret : tft128d_end_row(&rows);
}

/* The cursor moves on from one piece to the next, and two characters can spell nothing. */
static int tft128d_divide_text(struct tft128d *tft, const struct smartpanel_call *call)
{
	u8 piece[TFT128D_TEXT_FIELDS + 2] = { call->values[0], call->values[1] };
	struct tft128d_packet packet = { TFT128D_DRAW_TEXT, piece };
	int ret = 0;

	if (tft->link.write_only)
		packet.busy_ns = call->command->busy_ms * NSEC_PER_MSEC;

	for (unsigned int done = 0, count; !ret && done < call->data_length; done += count) {
		count = min_t(size_t, call->data_length - done, 2);
		memcpy(piece + TFT128D_TEXT_FIELDS, call->data + done, count);
		packet.length = TFT128D_TEXT_FIELDS + count;
		ret = tft128d_command(&tft->port, &packet);
	}

	return ret;
}

bool tft128d_is_divisible(const struct smartpanel_call *call)
{
	u8 opcode = call->bytes[0];

	return (opcode >= TFT128D_DRAW_TEXT && opcode <= TFT128D_DRAW_NIBBLES) ||
	       opcode == TFT128D_DRAW_RLE8;
}

int tft128d_divide(struct tft128d *tft, const struct smartpanel_call *call)
{
	switch (call->bytes[0]) {
	case TFT128D_DRAW_TEXT:
		return tft128d_divide_text(tft, call);
	case TFT128D_DRAW_RGB565:
		return tft128d_divide_image(tft, call, SMARTPANEL_IMAGE);
	case TFT128D_DRAW_NIBBLES:
		return tft128d_divide_image(tft, call, SMARTPANEL_NIBBLES);
	default:
		return tft128d_divide_image(tft, call, SMARTPANEL_INDEXED);
	}
}
