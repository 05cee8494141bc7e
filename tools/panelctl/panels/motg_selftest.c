// SPDX-License-Identifier: GPL-2.0-only
/* The assumptions about the MOTG-128 alone. */
#include <sys/param.h>

#include "exam.h"

#define STATED_HZ	12000000
#define TIMED_REPLIES	32
#define VERSION_US	25000

static void answer_choice(struct exam *exam, const char *property, const char *key,
			  const char *yes, const char *no)
{
	if (!exam_is_set_by(exam, property))
		finding(VERDICT_FOUND, "%s", exam_found(exam, key) ? yes : no);
}

static void answer_mode(struct exam *exam)
{
	if (!exam_is_set_by(exam, "fixed-spi-mode"))
		finding(VERDICT_FOUND, "mode %ld is the first in which it makes sense",
			exam_found(exam, "mode"));
}

static void answer_clock(struct exam *exam)
{
	exam_answer_clock(exam, STATED_HZ);
}

static void answer_gap(struct exam *exam)
{
	if (!exam_is_set_by(exam, "byte-gap-ns") && !exam_lacks_read_back(exam))
		finding(VERDICT_FOUND, "%ld ns is the least of 10000, 1000 and 0 that works",
			exam_found(exam, "gap_ns"));
}

static void answer_select(struct exam *exam)
{
	answer_choice(exam, "chip-select", "select_per_byte", "it must rise after each byte",
		      "it may stay low");
}

static void answer_blocks(struct exam *exam)
{
	if (exam_has_property(exam, "block-select") || !exam_lacks_read_back(exam))
		answer_choice(exam, "block-select", "blocks_free", "it may rise",
			      "it must stay low");
}

static void answer_sdo(struct exam *exam)
{
	answer_choice(exam, "idle-sdo", "sdo_echoes", "an echo",
		      "a steady level; the driver does not note which");
}

static void answer_header(struct exam *exam)
{
	answer_choice(exam, "image-header", "header_acknowledged", "it has",
		      "it has none to wait for");
}

static void answer_contrast(struct exam *exam)
{
	finding(VERDICT_FOUND, "the firmware %s the command",
		exam_found(exam, "contrast") ? "acknowledges" : "refuses");
}

/* The host can only add to a time, so the least of them is the evidence. */
static void answer_reply_times(struct exam *exam)
{
	double least = 0, most = 0;
	int status = 0;

	for (int i = 0; i < TIMED_REPLIES && !status; i++) {
		status = glass_command(exam, FOURD_VERSION, FIELDS(0));
		least = i ? MIN(least, exam->took_us) : exam->took_us;
		most = MAX(most, exam->took_us);
	}

	if (!exam_trial_is_void(exam, status))
		finding(least < VERSION_US ? VERDICT_FOUND : VERDICT_DIFFERS,
			"%d requests for the version took from %.1f to %.1f ms, with the host's share",
			TIMED_REPLIES, least / 1000, most / 1000);
}

const struct assumption motg128_assumptions[] = {
	{ "SPI mode", answer_mode },
	{ "12 MHz, or the 5 that the hold time allows", answer_clock },
	{ "Idle time between bytes", answer_gap },
	{ "Chip select within a command", answer_select },
	{ "Chip select between an image's blocks", answer_blocks },
	{ "SDO before a reply: 00, FF or an echo", answer_sdo },
	{ "An image's header has its own reply", answer_header },
	{ "Contrast can be set", answer_contrast },
	{ "Replies take a steady time, under 300 ms; the version's under 25 ms",
	  answer_reply_times },
	{ }
};
