// SPDX-License-Identifier: GPL-2.0-only
/* The assumptions about the MOTG modules alone. */
#include "panels.h"

#define STATED_HZ	12000000
#define TIMED_REPLIES	32
#define VERSION_US	25000

static void answer_choice(struct selftest *test, const char *property, const char *key,
			  const char *yes, const char *no)
{
	if (!test_is_set_by(test, property))
		finding(VERDICT_FOUND, "%s", test_found(test, key) ? yes : no);
}

static void answer_mode(struct selftest *test)
{
	if (!test_is_set_by(test, "fixed-spi-mode"))
		finding(VERDICT_FOUND, "mode %ld is the first in which it makes sense",
			test_found(test, "mode"));
}

static void answer_clock(struct selftest *test)
{
	test_answer_clock(test, STATED_HZ);
}

static void answer_gap(struct selftest *test)
{
	if (!test_is_set_by(test, "byte-gap-ns") && !test_lacks_read_back(test))
		finding(VERDICT_FOUND, "%ld ns is the least of 10000, 1000 and 0 that works",
			test_found(test, "gap_ns"));
}

static void answer_select(struct selftest *test)
{
	answer_choice(test, "chip-select", "select_per_byte", "it must rise after each byte",
		      "it may stay low");
}

static void answer_blocks(struct selftest *test)
{
	if (test_has_property(test, "block-select") || !test_lacks_read_back(test))
		answer_choice(test, "block-select", "blocks_free", "it may rise",
			      "it must stay low");
}

static void answer_sdo(struct selftest *test)
{
	answer_choice(test, "idle-sdo", "sdo_echoes", "an echo",
		      "a steady level; the driver does not note which");
}

static void answer_header(struct selftest *test)
{
	answer_choice(test, "image-header", "header_acknowledged", "it has",
		      "it has none to wait for");
}

static void answer_polls(struct selftest *test)
{
	finding(VERDICT_FOUND, test_found(test, "polls_refused") ? "it is" : "it is not");
}

static void answer_contrast(struct selftest *test)
{
	finding(VERDICT_FOUND, "the firmware %s the command",
		test_found(test, "contrast") ? "acknowledges" : "refuses");
}

/* Delays on the host only lengthen a time, so the shortest one is closest to the panel's own. */
static void answer_reply_times(struct selftest *test)
{
	double least = 0, most = 0;

	for (int i = 0; i < TIMED_REPLIES; i++) {
		trial_command(test, FOURD_VERSION, FIELDS(0));
		least = i ? MIN(least, test->took_us) : test->took_us;
		most = MAX(most, test->took_us);
	}

	if (!trial_is_void(test))
		finding(least < VERSION_US ? VERDICT_FOUND : VERDICT_DIFFERS,
			"%d requests for the version took from %.1f to %.1f ms, with the host's share",
			TIMED_REPLIES, least / 1000, most / 1000);
}

const struct assumption motg_assumptions[] = {
	{ "SPI mode", answer_mode },
	{ "12 MHz, or the 5 that the hold time allows", answer_clock },
	{ "Idle time between bytes", answer_gap },
	{ "Chip select within a command", answer_select },
	{ "Chip select between an image's blocks", answer_blocks },
	{ "SDO before a reply: 00, FF or an echo", answer_sdo },
	{ "An image's header has its own reply", answer_header },
	{ "The poll that ends a reply is taken for a command, and refused", answer_polls },
	{ "Contrast can be set", answer_contrast },
	{ "Replies take a steady time, under 300 ms; the version's under 25 ms",
	  answer_reply_times },
	{ }
};
