// SPDX-License-Identifier: GPL-2.0-only
/* Timed commands, and pixels to and from the glass, through the native channel. */
#include <errno.h>
#include <time.h>

#include "../media/bytes.h"
#include "exam.h"

#define LONGEST_ROW	240

static double now_us(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);

	return now.tv_sec * 1e6 + now.tv_nsec / 1e3;
}

int glass_send(struct exam *exam, unsigned int opcode, const struct fields *fields,
	       const void *data, size_t length, struct reply *reply)
{
	struct batch batch = { .target = exam->target };
	int status = batch_data(&batch, opcode, fields, data, length);
	double start = now_us();

	exam->error = EINVAL;
	if (!status) {
		status = channel_send(exam->target, batch.steps->bytes, batch.steps->length, reply);
		exam->error = status ? errno : 0;
	}
	exam->took_us = now_us() - start;
	batch_free(&batch);

	return status;
}

int glass_command(struct exam *exam, unsigned int opcode, const struct fields *fields)
{
	struct reply reply;

	return glass_send(exam, opcode, fields, NULL, 0, &reply);
}

int glass_put(struct exam *exam, const struct area *area, const uint16_t *pixels)
{
	bool tft = exam->target->panel->kind == TFT128D;
	uint8_t row[2 * LONGEST_ROW];
	struct reply reply;
	int status = 0;

	for (uint32_t y = area->y; y < area->y + area->height && !status; y++) {
		for (size_t x = 0; x < area->width; x++)
			put_be16(row + 2 * x, *pixels++);
		status = glass_send(exam, tft ? TFT128D_DRAW_RGB565 : FOURD_IMAGE,
				    tft ? FIELDS(area->x, y, area->width, 1) :
					  FIELDS(area->x, y, area->width, 1, 16),
				    row, 2 * area->width, &reply);
	}

	return status;
}

/* The TFT128D gives a row at a time, and a 4D panel a pixel. */
int glass_get(struct exam *exam, const struct area *area, uint16_t *pixels)
{
	bool tft = exam->target->panel->kind == TFT128D;
	struct reply reply;

	for (size_t at = 0; at < area->width * area->height;) {
		uint32_t x = area->x + at % area->width, y = area->y + at / area->width;
		int status = glass_send(exam, tft ? TFT128D_READ_PIXELS : FOURD_READ_PIXEL,
					tft ? FIELDS(x, y, x + area->width - 1, y) : FIELDS(x, y),
					NULL, 0, &reply);

		if (status)
			return status;

		/* The MOTG-128's reply begins with an ACK. */
		for (size_t i = reply.length % 2; i < reply.length; i += 2)
			pixels[at++] = be16_at(reply.bytes + i);
	}

	return 0;
}

int glass_get_pixel(struct exam *exam, unsigned int x, unsigned int y, uint16_t *pixel)
{
	return glass_get(exam, &(struct area){ x, y, 1, 1 }, pixel);
}
