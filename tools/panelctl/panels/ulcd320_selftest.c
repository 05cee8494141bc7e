// SPDX-License-Identifier: GPL-2.0-only
/* The assumptions about the uLCD-320-PMD2 alone. */
#include <errno.h>
#include <string.h>

#include "exam.h"

#define STATED_BAUD	500000

#define READ_SECTOR	0x4052
/* Beyond any card that the panel takes, and yet with a byte address that fits 32 bits. */
#define NO_SECTOR	0x7fffff

static void answer_rate(struct exam *exam)
{
	long baud = exam_found(exam, "speed");

	if (baud == STATED_BAUD && exam->verified)
		finding(VERDICT_FOUND, "it does");
	else if (exam_is_set_by(exam, "current-speed") || exam_lacks_read_back(exam))
		return;
	else if (exam_found(exam, "kept_rate") || !exam_has_property(exam, "reset-gpios") ||
		 peek_is("power", "%s/baud-unlock", exam->patient->node))
		finding(VERDICT_UNKNOWN,
			"not tried, as no reset frees it from %ld baud; set speed=%d, and cycle its power",
			baud, STATED_BAUD);
	else
		finding(VERDICT_FOUND, "it does not; %ld does", baud);
}

static void answer_unlock(struct exam *exam)
{
	if (exam_is_set_by(exam, "baud-unlock"))
		return;

	if (!exam_has_property(exam, "reset-gpios"))
		finding(VERDICT_UNKNOWN, "RESET is not wired");
	else if (exam_found(exam, "kept_rate"))
		finding(VERDICT_FOUND, "it does not, or the wire is open: the panel kept %ld baud",
			exam_found(exam, "speed"));
	else if (!exam_is_set_by(exam, "current-speed"))
		finding(VERDICT_FOUND, "it does");
}

static void answer_second_u(struct exam *exam)
{
	int status = glass_command(exam, ULCD320_AUTOBAUD, NO_FIELDS);

	if (exam->error == EREMOTEIO || !exam_trial_is_void(exam, status))
		finding(VERDICT_FOUND, status ? "NAK" : "ACK");
}

static void answer_dialect(struct exam *exam)
{
	struct reply reply;

	if (exam_lacks_read_back(exam) ||
	    exam_trial_is_void(exam, glass_send(exam, FOURD_VERSION, FIELDS(0), NULL, 0, &reply)))
		return;

	finding(VERDICT_FOUND,
		"pixels read back with a one-byte x; it gives its size as %02Xh by %02Xh",
		reply.bytes[3], reply.bytes[4]);
}

static int read_sector(struct exam *exam, uint32_t sector, struct reply *reply)
{
	return glass_send(exam, READ_SECTOR, FIELDS(sector), NULL, 0, reply);
}

static bool is_refusal(int error)
{
	return error == EREMOTEIO || error == ETIMEDOUT;
}

static void answer_bad_read(struct exam *exam)
{
	struct reply first, beyond, further;
	int status;

	if (exam_is_set_by(exam, "card-sectors"))
		return;

	status = read_sector(exam, 0, &first);
	if (is_refusal(exam->error)) {
		finding(VERDICT_UNKNOWN, "that takes a card, and sector 0 cannot be read");
		return;
	}

	status = status ?: read_sector(exam, NO_SECTOR, &beyond) ?:
		 read_sector(exam, NO_SECTOR - 1, &further);
	if (is_refusal(exam->error)) {
		finding(VERDICT_FOUND, exam->error == EREMOTEIO ? "a NAK" : "silence");
	} else if (exam_trial_is_void(exam, status)) {
		return;
	} else if (!memcmp(beyond.bytes, first.bytes, beyond.length)) {
		finding(VERDICT_UNKNOWN,
			"it gives the same as for sector 0, so there may be no card");
	} else if (!memcmp(beyond.bytes, further.bytes, beyond.length)) {
		finding(VERDICT_FOUND, "a fixed pattern, which begins %02X %02X", beyond.bytes[0],
			beyond.bytes[1]);
	} else {
		finding(VERDICT_DIFFERS, "it gives data that varies");
		finding_cure("set card_sectors");
	}
}

const struct assumption ulcd320_assumptions[] = {
	{ "500000 baud works", answer_rate },
	{ "A reset unlocks the rate", answer_unlock },
	{ "The reply to a second U", answer_second_u },
	{ "x is one byte, unlike in later 4D firmware; 240 pixels are code 24h", answer_dialect },
	{ "Bytes sent during its start-up do no harm",
	  .why_not = "cycle its power while the driver runs, and see whether the picture returns" },
	{ "A write beyond the card's end is refused",
	  .why_not = "the self-test never writes the card" },
	{ "A read beyond the card's end gives a NAK, silence or a fixed pattern", answer_bad_read },
	{ "@P is acknowledged when the program starts, and 0C may go unanswered",
	  .why_not = "that takes a program on the card; try program-run and program-stop" },
	{ }
};
