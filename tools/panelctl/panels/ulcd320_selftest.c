// SPDX-License-Identifier: GPL-2.0-only
/* The assumptions about the uLCD-320-PMD2 alone. */
#include "panels.h"

#define STATED_BAUD	500000

/* This sector is beyond any card that the panel takes, but its byte address fits 32 bits. */
#define NO_SECTOR	0x7fffff

static void answer_rate(struct selftest *test)
{
	long baud = test_found(test, "speed");

	if (baud == STATED_BAUD && test->verified)
		finding(VERDICT_FOUND, "it does");
	else if (test_is_set_by(test, "current-speed") || test_lacks_read_back(test))
		return;
	else if (test_found(test, "kept_rate") || !test_has_property(test, "reset-gpios") ||
		 peek_is("power", "%s/baud-unlock", test->node))
		finding(VERDICT_UNKNOWN,
			"not tried, as no reset frees it from %ld baud; set speed=%d, and cycle its power",
			baud, STATED_BAUD);
	else
		finding(VERDICT_FOUND, "it does not; %ld does", baud);
}

static void answer_unlock(struct selftest *test)
{
	if (test_is_set_by(test, "baud-unlock"))
		return;

	if (!test_has_property(test, "reset-gpios"))
		finding(VERDICT_UNKNOWN, "RESET is not wired");
	else if (test_found(test, "kept_rate"))
		finding(VERDICT_FOUND, "it does not, or the wire is open: the panel kept %ld baud",
			test_found(test, "speed"));
	else if (!test_is_set_by(test, "current-speed"))
		finding(VERDICT_FOUND, "it does");
}

static void answer_second_u(struct selftest *test)
{
	trial_command(test, ULCD320_AUTOBAUD, NO_FIELDS);
	if (trial_failed_with(test, EREMOTEIO) || !trial_is_void(test))
		finding(VERDICT_FOUND, test->status ? "NAK" : "ACK");
}

static void answer_dialect(struct selftest *test)
{
	const uint8_t *reply = test->target->reply.bytes;

	if (test_lacks_read_back(test))
		return;

	trial_command(test, FOURD_VERSION, FIELDS(0));
	if (!trial_is_void(test))
		finding(VERDICT_FOUND,
			"pixels read back with a one-byte x; it gives its size as %02Xh by %02Xh",
			reply[3], reply[4]);
}

static struct reply read_sector(struct selftest *test, uint32_t sector)
{
	trial_command(test, ULCD320_READ_SECTOR, FIELDS(sector));

	return test->target->reply;
}

static bool was_refused(const struct selftest *test)
{
	return trial_failed_with(test, EREMOTEIO) || trial_failed_with(test, ETIMEDOUT);
}

static void answer_bad_read(struct selftest *test)
{
	struct reply first, beyond, further;

	if (test_is_set_by(test, "card-sectors"))
		return;

	first = read_sector(test, 0);
	if (was_refused(test)) {
		finding(VERDICT_UNKNOWN, "that takes a card, and sector 0 cannot be read");
		return;
	}

	beyond = read_sector(test, NO_SECTOR);
	further = read_sector(test, NO_SECTOR - 1);
	if (was_refused(test)) {
		finding(VERDICT_FOUND, trial_failed_with(test, EREMOTEIO) ? "a NAK" : "silence");
	} else if (trial_is_void(test)) {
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
	{ "The byte address stays after a failed @r or @w",
	  .why_not = "an address that wraps would point at the partition table" },
	{ "Bytes sent while it works or replies are lost",
	  .why_not = "the driver waits for each reply" },
	{ "A read beyond the card's end gives a NAK, silence or a fixed pattern", answer_bad_read },
	{ "@P is acknowledged when the program starts, and 0C may go unanswered",
	  .why_not = "that takes a program on the card; try program-run and program-stop" },
	{ }
};
