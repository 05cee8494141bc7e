// SPDX-License-Identifier: GPL-2.0-only
/* The assumptions about the character LCD. */
#include "panels.h"

static void answer_times(struct selftest *test)
{
	if (test_has_property(test, "read-back"))
		finding(VERDICT_SET, "by read-back: the driver polls the busy flag instead");
	else
		finding(VERDICT_UNKNOWN,
			"nothing can be read; they are long enough if the test card was whole");
}

static void answer_function_set(struct selftest *test)
{
	if (!test_number(test, "panel/repair_ms"))
		finding(VERDICT_SET, "by a repair period of 0, so it is not sent");
	else if (!test->card_is_right)
		finding(VERDICT_UNKNOWN, "that takes a test card that reads back");
	else if (test->no_trials)
		finding(VERDICT_UNKNOWN, "not tried, as %s", test->no_trials);
	else
		finding(VERDICT_FOUND,
			"the test card outlasted a repair; only you can see a flicker");
}

static void answer_rom(struct selftest *test)
{
	if (!test_is_set_by(test, "character-rom"))
		finding(VERDICT_UNKNOWN, "the ROM cannot be read; code 5Ch is a yen sign in A00");
}

const struct assumption mop_al204b_assumptions[] = {
	{ "Execution times, which the datasheet lacks", answer_times },
	{ "Function set 38h may be sent to a running controller", answer_function_set },
	{ "The character ROM", answer_rom },
	{ }
};
