// SPDX-License-Identifier: GPL-2.0-only
/* The assumptions about the TFT128D. */

#include "../media/bytes.h"
#include "exam.h"

#define STATED_HZ	10000000

#define FREE_SPACE	0x34
#define IMAGE_BYTES	9300
/* The datasheet's figure is only approximate. */
#define ABOUT_EMPTY	(IMAGE_BYTES - IMAGE_BYTES / 32)

#define HIGH_SPEED	0x01
#define PORTRAIT	0x01

static bool lacks_streams(const struct exam *exam)
{
	if (exam_found(exam, "stuck"))
		return finding(VERDICT_UNKNOWN, "not tried, as it cannot leave high-speed mode");
	if (exam_lacks_read_back(exam))
		return true;
	if (exam_found(exam, "stream_hz"))
		return false;

	return finding(VERDICT_UNKNOWN, "not tried, as high-speed mode %s",
		       exam_has_property(exam, "pixel-pacing") ? "is off, or fails as set" :
		       exam_found(exam, "stored_images") ? "could erase its stored images" :
							   "does not work");
}

static void answer_clock(struct exam *exam)
{
	exam_answer_clock(exam, STATED_HZ);
}

static void answer_pacing(struct exam *exam)
{
	if (exam_is_set_by(exam, "pixel-pacing") || lacks_streams(exam))
		return;

	if (exam_found(exam, "stream_gap_ns"))
		finding(VERDICT_FOUND, "it cannot: the gaps are needed");
	else
		finding(VERDICT_FOUND, "it can, with a byte each %.2f us",
			8e6 / exam_found(exam, "stream_hz"));
}

static void answer_entry(struct exam *exam)
{
	if (!exam_is_set_by(exam, "entry-pause-us") && !lacks_streams(exam))
		finding(VERDICT_FOUND,
			"%ld us is the least of 100000, 10000, 1000 and 20 that works",
			exam_found(exam, "entry_us"));
}

static void answer_deselect(struct exam *exam)
{
	if (!exam_is_set_by(exam, "long-deselect") && !lacks_streams(exam))
		finding(VERDICT_FOUND, exam_found(exam, "long_deselect") ? "it may" : "it may not");
}

static void answer_exit_and_window(struct exam *exam)
{
	if (exam_found(exam, "stuck")) {
		finding(VERDICT_FOUND, "the exit signal does not work, so no window can be tried");
		return;
	}

	if (!lacks_streams(exam))
		finding(VERDICT_FOUND, "the exit signal works");

	if (!exam_is_set_by(exam, "no-video-window") && !exam_has_property(exam, "write-only"))
		finding(VERDICT_FOUND, "the firmware %s a sub-window",
			exam_found(exam, "window") ? "accepts" : "refuses");
}

static void answer_miso(struct exam *exam)
{
	if (!exam_is_set_by(exam, "write-only"))
		finding(VERDICT_FOUND, "it is: the panel answers");
}

static int ask_free_bytes(struct exam *exam, unsigned int *bytes)
{
	struct reply reply = { };
	int status = glass_send(exam, FREE_SPACE, NO_FIELDS, NULL, 0, &reply);

	*bytes = le16_at(reply.bytes);

	return status;
}

/* Three pixels into a window of two. Each has equal bytes, so their order does not matter. */
static int try_wrapping(struct exam *exam, uint16_t *pixels)
{
	static const uint8_t stream[] = { 0x11, 0x11, 0x22, 0x22, 0x33, 0x33 };
	struct reply reply;

	return glass_command(exam, TFT128D_SET_WINDOW, FIELDS(2, 2, 3, 2)) ?:
	       glass_send(exam, TFT128D_SET_MODE, FIELDS(HIGH_SPEED, PORTRAIT), stream, sizeof(stream),
			  &reply) ?:
	       glass_get(exam, &(struct area){ 2, 2, 2, 1 }, pixels);
}

static void answer_wrapping(struct exam *exam)
{
	unsigned int free_bytes;
	uint16_t pixels[2];

	if (lacks_streams(exam) || exam_forbids_trials(exam) ||
	    exam_trial_is_void(exam, ask_free_bytes(exam, &free_bytes)))
		return;

	if (!exam_found(exam, "window") || free_bytes < IMAGE_BYTES) {
		finding(VERDICT_UNKNOWN,
			"not tried, as that takes a sub-window and an empty flash");
	} else if (exam_trial_is_void(exam, try_wrapping(exam, pixels))) {
		return;
	} else if (pixels[0] == 0x3333 && pixels[1] == 0x2222) {
		finding(VERDICT_FOUND, "it does");
	} else {
		finding(VERDICT_DIFFERS,
			"1111, 2222 and 3333 in a window of two left %04X and %04X",
			pixels[0], pixels[1]);
		finding_cure("set pacing=none");
	}
}

static void answer_free_space(struct exam *exam)
{
	unsigned int bytes;

	if (exam_trial_is_void(exam, ask_free_bytes(exam, &bytes)))
		return;

	if (bytes >= ABOUT_EMPTY && !exam_found(exam, "stored_images"))
		finding(VERDICT_FOUND, "%u bytes are free", bytes);
	else
		finding(VERDICT_UNKNOWN,
			"%u bytes are free: images are stored, or the flash is smaller",
			bytes);
}

const struct assumption tft128d_assumptions[] = {
	{ "10 MHz, or the 6.25 that the clock's levels allow", answer_clock },
	{ "A gapless clock can stand in for the idle gaps of high-speed mode", answer_pacing },
	{ "The pause after entering that mode", answer_entry },
	{ "Chip select may stay high between frames, far beyond the stated 5 us",
	  answer_deselect },
	{ "The exit signal works, and the firmware has a video sub-window",
	  answer_exit_and_window },
	{ "MISO is wired", answer_miso },
	{ "A stream wraps round its window", answer_wrapping },
	{ "14.5 or 15.5 us between command bytes; a time-out of 50 or 250 ms",
	  .why_not = "the driver suits both, and so never meets either limit" },
	{ "About 9,300 bytes are free when no image is stored", answer_free_space },
	{ }
};
