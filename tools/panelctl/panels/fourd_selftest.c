// SPDX-License-Identifier: GPL-2.0-only
/* The assumptions about both 4D Systems panels. No operand is 40h, as in a card command. */
#include <errno.h>
#include <string.h>

#include "exam.h"

#define GROUND		0x0821
#define INK		0xffff
#define COPY_SIDE	32

static bool is_ulcd(const struct exam *exam)
{
	return exam->target->panel->kind == ULCD320;
}

/* A command that the device tree rules out may be one that upsets this panel. */
static bool is_ruled_out(const struct exam *exam, const char *property)
{
	return exam_is_set_by(exam, "plain-images") || exam_is_set_by(exam, property) ||
	       exam_forbids_trials(exam);
}

static bool was_refused(const struct exam *exam, int status)
{
	if (status && exam->error == EREMOTEIO)
		return finding(VERDICT_FOUND,
			       "the firmware refuses the command, so images stand in");

	return exam_trial_is_void(exam, status);
}

static int lay_ground(struct exam *exam, uint32_t x, uint32_t y)
{
	return glass_put(exam, &(struct area){ x, y, 1, 1 }, &(uint16_t){ GROUND });
}

/* A rectangle's pixels on its diagonal: just outside, its first, and its last two. */
struct diagonal {
	uint16_t pixels[4];
	double took_us;
};

static int try_square(struct exam *exam, uint32_t x, uint32_t y, uint32_t side,
		      struct diagonal *diagonal)
{
	const int steps[] = { -1, 0, side - 2, side - 1 };
	int status = 0;

	for (size_t i = 0; i < ARRAY_SIZE(steps) && !status; i++)
		status = lay_ground(exam, x + steps[i], y + steps[i]);

	status = status ?: glass_command(exam, FOURD_RECTANGLE,
					 FIELDS(x, y, x + side - 1, y + side - 1, INK));
	diagonal->took_us = exam->took_us;

	for (size_t i = 0; i < ARRAY_SIZE(steps) && !status; i++)
		status = glass_get_pixel(exam, x + steps[i], y + steps[i], &diagonal->pixels[i]);

	return status;
}

static void answer_corner(struct exam *exam)
{
	struct diagonal got;

	if (exam_is_set_by(exam, "rectangle-corner") || is_ruled_out(exam, "no-fill") ||
	    was_refused(exam, try_square(exam, 1, 1, 4, &got)))
		return;

	if (got.pixels[0] != GROUND || got.pixels[1] != INK || got.pixels[2] != INK)
		finding(VERDICT_DIFFERS, "a rectangle misses its other pixels too");
	else
		finding(VERDICT_FOUND, got.pixels[3] == INK ? "it does" : "it does not");
}

static int store_bitmap(struct exam *exam, uint32_t size, uint32_t slot, uint8_t row)
{
	uint8_t bits[128];
	struct reply reply;

	memset(bits, row, sizeof(bits));

	return glass_send(exam, FOURD_STORE_BITMAP, is_ulcd(exam) ? FIELDS(size, slot) : FIELDS(slot),
			  bits, 8 << 2 * size, &reply);
}

/* Draw a bitmap with a set left half, after blanking its neighbour and those of other sizes. */
static int try_bitmap(struct exam *exam, uint16_t *one, uint16_t *zero)
{
	int status = lay_ground(exam, 0, 0) ?: lay_ground(exam, 7, 0) ?:
		     store_bitmap(exam, 0, 0, 0xf0) ?: store_bitmap(exam, 0, 1, 0);

	if (!status && is_ulcd(exam))
		status = store_bitmap(exam, 1, 0, 0) ?: store_bitmap(exam, 2, 0, 0);

	return status ?: glass_command(exam, FOURD_DRAW_BITMAP,
				       is_ulcd(exam) ? FIELDS(0, 0, 0, 0, INK) :
						       FIELDS(0, 0, 0, INK)) ?:
	       glass_get_pixel(exam, 0, 0, one) ?: glass_get_pixel(exam, 7, 0, zero);
}

static void answer_bitmaps(struct exam *exam)
{
	uint16_t one = 0, zero = 0;

	if (!is_ruled_out(exam, "no-bitmaps") && !was_refused(exam, try_bitmap(exam, &one, &zero)))
		finding(VERDICT_FOUND, "zeros are %s, and slots %s",
			zero == GROUND ? "transparent" : "painted",
			one == INK ? "are apart" : "share memory");
}

static void report_overlaps(const struct exam *exam)
{
	long mask = exam_found(exam, "overlaps");
	char line[256];

	if (exam_is_set_by(exam, "no-overlapping-copy"))
		return;

	if (!peek_line("*copy*", line, sizeof(line), "%s/link/operations", exam->patient->device))
		finding(VERDICT_UNKNOWN,
			"overlaps were not tried, as bring-up found copies slower than images, or inexact");
	else
		finding(VERDICT_FOUND, "a block can be moved onto itself:%s%s%s%s%s",
			mask & 1 ? " left" : "", mask & 2 ? " right" : "", mask & 4 ? " up" : "",
			mask & 8 ? " down" : "", mask ? "" : " never");
}

static void answer_copies(struct exam *exam)
{
	int status;

	if (is_ruled_out(exam, "no-copy"))
		return;

	status = glass_command(exam, FOURD_COPY, FIELDS(0, 0, COPY_SIDE, 0, COPY_SIDE, COPY_SIDE));
	if (was_refused(exam, status))
		return;

	finding(VERDICT_FOUND, "a copy of %dx%d takes %.1f ms", COPY_SIDE, COPY_SIDE,
		exam->took_us / 1000);
	report_overlaps(exam);
}

static void answer_palette(struct exam *exam)
{
	static const uint8_t indices[] = { 0xe0, 0x1c, 0x03, 0xff };
	const struct area row = { 0, 0, ARRAY_SIZE(indices), 1 };
	uint16_t colours[ARRAY_SIZE(indices)];
	struct reply reply;
	int status;

	if (is_ruled_out(exam, "no-palette"))
		return;

	status = glass_send(exam, FOURD_IMAGE, FIELDS(0, 0, row.width, 1, 8), indices,
			    sizeof(indices), &reply) ?: glass_get(exam, &row, colours);
	if (!was_refused(exam, status))
		finding(VERDICT_FOUND, "E0, 1C, 03 and FF are %04X, %04X, %04X and %04X in RGB565",
			colours[0], colours[1], colours[2], colours[3]);
}

static void answer_uniformity(struct exam *exam)
{
	const struct area glass = area_of_glass(exam->target->panel);
	const uint32_t squares[][3] = {
		{ 1, 1, 4 }, { glass.width - 9, 1, 8 }, { 1, glass.height - 17, 16 },
		{ glass.width - 33, glass.height - 33, 32 }, { 1, 1, glass.width - 2 },
	};
	struct diagonal got[ARRAY_SIZE(squares)] = { };
	size_t last = ARRAY_SIZE(squares) - 1;
	bool alike = true;
	int status = 0;

	if (is_ruled_out(exam, "no-fill"))
		return;

	for (size_t i = 0; i <= last && !status; i++) {
		status = try_square(exam, squares[i][0], squares[i][1], squares[i][2], &got[i]);
		alike &= !memcmp(got[i].pixels, got->pixels, sizeof(got->pixels));
	}
	if (was_refused(exam, status))
		return;

	finding(alike ? VERDICT_FOUND : VERDICT_DIFFERS,
		"fills of 5 sizes, in each corner, come out %s, in %.1f to %.1f ms; other commands were not tried",
		alike ? "alike" : "differently", got->took_us / 1000, got[last].took_us / 1000);
	if (!alike)
		finding_cure("set plain");
}

static void answer_repeats(struct exam *exam)
{
	if (exam_number(exam, "panel/sweep_ms"))
		finding(VERDICT_UNKNOWN,
			"only you can see that: watch a still picture for a blink every %lld seconds or more",
			exam_number(exam, "panel/sweep_ms") / 1000);
	else
		finding(VERDICT_SET, "by a sweep period of 0, so they are not repeated");
}

const struct assumption fourd_assumptions[] = {
	{ "A rectangle includes its second corner", answer_corner },
	{ "A bitmap's zeros are transparent, and its slots are apart", answer_bitmaps },
	{ "Copies are quick, and may overlap", answer_copies },
	{ "The colours of 8-bit pixels", answer_palette },
	{ "A command does the same at every place and size, in a time that grows with its area",
	  answer_uniformity },
	{
	  "A restart leaves the glass in one colour, and the panel deaf for at least half its stated start-up time",
	  .why_not = "cycle its power, and see whether the log says 'the panel restarted'" },
	{ "Repeating power-up, display-on and contrast does not show", answer_repeats },
	{ }
};
