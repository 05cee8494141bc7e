// SPDX-License-Identifier: GPL-2.0-only
/*
 * The assumptions about all 4D Systems panels. No operand here is 40h, because a uLCD that has
 * lost a byte could take that for the start of a card command.
 */
#include "panels.h"

#define GROUND		0x0821
#define INK		0xffff
#define COPY_SIDE	32

/* The user may have ruled a command out because it upsets this panel, so do not try it. */
static bool is_ruled_out(const struct selftest *test, const char *property)
{
	return test_is_set_by(test, "plain-images") || test_is_set_by(test, property) ||
	       test_forbids_trials(test);
}

static bool was_refused(const struct selftest *test)
{
	if (trial_failed_with(test, EREMOTEIO))
		return finding(VERDICT_FOUND,
			       "the firmware refuses the command, so images stand in");

	return trial_is_void(test);
}

/* A rectangle's pixels on its diagonal: just outside, its first, and its last two. */
struct diagonal {
	uint16_t pixels[4];
	double took_us;
};

static struct diagonal try_square(struct selftest *test, uint32_t x, uint32_t y, uint32_t side)
{
	const int steps[] = { -1, 0, side - 2, side - 1 };
	struct diagonal diagonal;

	for (size_t i = 0; i < ARRAY_SIZE(steps); i++)
		trial_put_pixel(test, x + steps[i], y + steps[i], GROUND);

	trial_command(test, FOURD_RECTANGLE, FIELDS(x, y, x + side - 1, y + side - 1, INK));
	diagonal.took_us = test->took_us;

	for (size_t i = 0; i < ARRAY_SIZE(steps); i++)
		diagonal.pixels[i] = trial_read_pixel(test, x + steps[i], y + steps[i]);

	return diagonal;
}

static void answer_corner(struct selftest *test)
{
	struct diagonal got;

	if (test_is_set_by(test, "rectangle-corner") || is_ruled_out(test, "no-fill"))
		return;

	got = try_square(test, 1, 1, 4);
	if (was_refused(test))
		return;

	if (got.pixels[0] != GROUND || got.pixels[1] != INK || got.pixels[2] != INK)
		finding(VERDICT_DIFFERS, "a rectangle misses its other pixels too");
	else
		finding(VERDICT_FOUND, got.pixels[3] == INK ? "it does" : "it does not");
}

/* Draw a bitmap with a set left half, after blanking its neighbour and those of other sizes. */
static void answer_bitmaps(struct selftest *test)
{
	bool sized = panel_has(test->target->panel, FEATURE_LARGE_BITMAPS);
	uint8_t left_half[8], blank[128] = { };
	uint16_t one, zero;

	if (is_ruled_out(test, "no-bitmaps"))
		return;

	memset(left_half, 0xf0, sizeof(left_half));
	trial_put_pixel(test, 0, 0, GROUND);
	trial_put_pixel(test, 7, 0, GROUND);
	trial_send(test, FOURD_STORE_BITMAP, sized ? FIELDS(0, 0) : FIELDS(0), left_half, 8);
	trial_send(test, FOURD_STORE_BITMAP, sized ? FIELDS(0, 1) : FIELDS(1), blank, 8);
	if (sized) {
		trial_send(test, FOURD_STORE_BITMAP, FIELDS(1, 0), blank, 32);
		trial_send(test, FOURD_STORE_BITMAP, FIELDS(2, 0), blank, 128);
	}

	trial_command(test, FOURD_DRAW_BITMAP,
		      sized ? FIELDS(0, 0, 0, 0, INK) : FIELDS(0, 0, 0, INK));
	one = trial_read_pixel(test, 0, 0);
	zero = trial_read_pixel(test, 7, 0);
	if (!was_refused(test))
		finding(VERDICT_FOUND, "zeros are %s, and slots %s",
			zero == GROUND ? "transparent" : "painted",
			one == INK ? "are apart" : "share memory");
}

static void report_overlaps(const struct selftest *test)
{
	long mask = test_found(test, "overlaps");
	char line[256];

	if (test_is_set_by(test, "no-overlapping-copy"))
		return;

	if (!peek_line("*copy*", line, sizeof(line), "%s/link/operations",
		       test->target->display.folder))
		finding(VERDICT_UNKNOWN,
			"overlaps were not tried, as bring-up found copies slower than images, or inexact");
	else
		finding(VERDICT_FOUND, "a block can be moved onto itself:%s%s%s%s%s",
			mask & 1 ? " left" : "", mask & 2 ? " right" : "", mask & 4 ? " up" : "",
			mask & 8 ? " down" : "", mask ? "" : " never");
}

static void answer_copies(struct selftest *test)
{
	if (is_ruled_out(test, "no-copy"))
		return;

	trial_command(test, FOURD_COPY, FIELDS(0, 0, COPY_SIDE, 0, COPY_SIDE, COPY_SIDE));
	if (was_refused(test))
		return;

	finding(VERDICT_FOUND, "a copy of %dx%d takes %.1f ms", COPY_SIDE, COPY_SIDE,
		test->took_us / 1000);
	report_overlaps(test);
}

static void answer_palette(struct selftest *test)
{
	static const uint8_t indices[] = { 0xe0, 0x1c, 0x03, 0xff };
	const struct area row = { 0, 0, ARRAY_SIZE(indices), 1 };
	uint16_t colours[ARRAY_SIZE(indices)];

	if (is_ruled_out(test, "no-palette"))
		return;

	trial_send(test, FOURD_IMAGE, FIELDS(0, 0, row.width, 1, 8), indices, sizeof(indices));
	trial_read(test, &row, colours);
	if (!was_refused(test))
		finding(VERDICT_FOUND, "E0, 1C, 03 and FF are %04X, %04X, %04X and %04X in RGB565",
			colours[0], colours[1], colours[2], colours[3]);
}

static void answer_uniformity(struct selftest *test)
{
	const struct area glass = area_of_glass(test->target->panel);
	const uint32_t squares[][3] = {
		{ 1, 1, 4 }, { glass.width - 9, 1, 8 }, { 1, glass.height - 17, 16 },
		{ glass.width - 33, glass.height - 33, 32 },
		{ 1, 1, MIN(glass.width, glass.height) - 2 },
	};
	struct diagonal got[ARRAY_SIZE(squares)] = { };
	size_t last = ARRAY_SIZE(squares) - 1;
	bool alike = true;

	if (is_ruled_out(test, "no-fill"))
		return;

	for (size_t i = 0; i <= last; i++) {
		got[i] = try_square(test, squares[i][0], squares[i][1], squares[i][2]);
		alike &= !memcmp(got[i].pixels, got->pixels, sizeof(got->pixels));
	}
	if (was_refused(test))
		return;

	finding(alike ? VERDICT_FOUND : VERDICT_DIFFERS,
		"fills of 5 sizes, in each corner, come out %s, in %.1f to %.1f ms; other commands were not tried",
		alike ? "alike" : "differently", got->took_us / 1000, got[last].took_us / 1000);
	if (!alike)
		finding_cure("set plain");
}

static void answer_repeats(struct selftest *test)
{
	if (test_number(test, "panel/sweep_ms"))
		finding(VERDICT_UNKNOWN,
			"only you can see that: watch a still picture for a blink every %lld seconds or more",
			test_number(test, "panel/sweep_ms") / 1000);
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
