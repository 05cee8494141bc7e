// SPDX-License-Identifier: GPL-2.0-only
/* The assumptions about the TFT128D. */
#include "panels.h"

#define STATED_HZ	10000000

/* The datasheet's figure is only approximate. */
#define ABOUT_EMPTY	(FLASH_IMAGE_BYTES - FLASH_IMAGE_BYTES / 32)

static bool lacks_streams(const struct selftest *test)
{
	if (test_found(test, "stuck"))
		return finding(VERDICT_UNKNOWN, "not tried, as it cannot leave high-speed mode");
	if (test_lacks_read_back(test))
		return true;
	if (test_found(test, "stream_hz"))
		return false;

	return finding(VERDICT_UNKNOWN, "not tried, as high-speed mode %s",
		       test_has_property(test, "pixel-pacing") ? "is off, or fails as set" :
		       test_found(test, "stored_images") ? "could erase its stored images" :
							   "does not work");
}

static void answer_clock(struct selftest *test)
{
	test_answer_clock(test, STATED_HZ);
}

static void answer_pacing(struct selftest *test)
{
	if (test_is_set_by(test, "pixel-pacing") || lacks_streams(test))
		return;

	if (test_found(test, "stream_gap_ns"))
		finding(VERDICT_FOUND, "it cannot: the gaps are needed");
	else
		finding(VERDICT_FOUND, "it can, with a byte each %.2f us",
			8e6 / test_found(test, "stream_hz"));
}

static void answer_entry(struct selftest *test)
{
	if (!test_is_set_by(test, "entry-pause-us") && !lacks_streams(test))
		finding(VERDICT_FOUND,
			"%ld us is the least of 100000, 10000, 1000 and 20 that works",
			test_found(test, "entry_us"));
}

static void answer_deselect(struct selftest *test)
{
	if (!test_is_set_by(test, "long-deselect") && !lacks_streams(test))
		finding(VERDICT_FOUND, test_found(test, "long_deselect") ? "it may" : "it may not");
}

static void answer_exit_and_window(struct selftest *test)
{
	if (test_found(test, "stuck")) {
		finding(VERDICT_FOUND, "the exit signal does not work, so no window can be tried");
		return;
	}

	if (!lacks_streams(test))
		finding(VERDICT_FOUND, "the exit signal works");

	if (!test_is_set_by(test, "no-video-window") && !test_has_property(test, "write-only"))
		finding(VERDICT_FOUND, "the firmware %s a sub-window",
			test_found(test, "window") ? "accepts" : "refuses");
}

static void answer_miso(struct selftest *test)
{
	if (!test_is_set_by(test, "write-only"))
		finding(VERDICT_FOUND, "it is: the panel answers");
}

static unsigned int ask_free_bytes(struct selftest *test)
{
	trial_command(test, TFT128D_GET_FREE_SPACE, NO_FIELDS);

	return le16_at(test->target->reply.bytes);
}

/* Stream three pixels into a window of two. Each has equal bytes, so byte order does not matter. */
static void answer_wrapping(struct selftest *test)
{
	static const uint8_t stream[] = { 0x11, 0x11, 0x22, 0x22, 0x33, 0x33 };
	unsigned int free_bytes;
	uint16_t pixels[2];

	if (lacks_streams(test) || test_forbids_trials(test))
		return;

	free_bytes = ask_free_bytes(test);
	if (trial_is_void(test))
		return;

	if (!test_found(test, "window") || free_bytes < FLASH_IMAGE_BYTES) {
		finding(VERDICT_UNKNOWN,
			"not tried, as that takes a sub-window and an empty flash");
		return;
	}

	trial_command(test, TFT128D_SET_WINDOW, FIELDS(2, 2, 3, 2));
	trial_send(test, TFT128D_SET_MODE, FIELDS(TFT128D_HIGH_SPEED, TFT128D_PORTRAIT), stream,
		   sizeof(stream));
	trial_read(test, &(struct area){ 2, 2, 2, 1 }, pixels);
	if (trial_is_void(test))
		return;

	if (pixels[0] == 0x3333 && pixels[1] == 0x2222) {
		finding(VERDICT_FOUND, "it does");
	} else {
		finding(VERDICT_DIFFERS,
			"1111, 2222 and 3333 in a window of two left %04X and %04X",
			pixels[0], pixels[1]);
		finding_cure("set pacing=none");
	}
}

static void answer_packets(struct selftest *test)
{
	if (!test_lacks_read_back(test))
		finding(VERDICT_FOUND, test_found(test, "packets_free") ? "it may" : "it may not");
}

static void answer_key_reset(struct selftest *test)
{
	if (test_found(test, "key_reset"))
		finding(VERDICT_FOUND, "it is: the panel drew nothing without one");
	else if (!test_lacks_read_back(test))
		finding(VERDICT_FOUND, "it is not, unless an earlier driver had sent one");
}

static void answer_free_space(struct selftest *test)
{
	unsigned int bytes = ask_free_bytes(test);

	if (trial_is_void(test))
		return;

	if (bytes >= ABOUT_EMPTY && !test_found(test, "stored_images"))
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
	{ "Chip select may rise within a packet", answer_packets },
	{ "A key reset is needed after power-on", answer_key_reset },
	{ "A NACK needs a resynchronisation; BUSY may come before a checksum",
	  .why_not = "the driver suits both, and does not note which it meets" },
	{ "14.5 or 15.5 us between command bytes; a time-out of 50 or 250 ms",
	  .why_not = "the driver suits both, and so never meets either limit" },
	{ "About 9,300 bytes are free when no image is stored", answer_free_space },
	{ }
};
