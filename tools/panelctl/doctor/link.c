// SPDX-License-Identifier: GPL-2.0-only
/* Does the display answer? */
#include "doctor.h"

/* The driver takes about this long to start a uLCD at a low baud rate. */
#define SETTLE_SECONDS	20
#define POLLS_A_SECOND	5

static bool is_transient(const char *state)
{
	return !strcmp(state, "starting") || !strcmp(state, "recovering");
}

static bool explain_fault(const struct instance *instance, const char *state)
{
	char reason[256], *advice;

	/* The driver puts its advice after a semicolon. */
	peek_text(reason, sizeof(reason), "%s/link/reason", instance->device);
	advice = strstr(reason, "; ");
	if (advice)
		*advice = '\0';

	finding(VERDICT_BROKEN, "%s%s%s", state, *reason ? ": " : "", reason);
	if (advice && strstr(reason, "stays low") && instance->panel->bus == PANEL_ON_SPI)
		return finding_cure("%s.\n"
				    "A Pi has no pull-up on MISO, so a loose wire can read low too",
				    advice + 2);
	if (advice)
		return finding_cure("%s", advice + 2);

	return finding_cure(is_transient(state) ? "wait, and ask again" :
			    "check its power and its wires; the driver keeps trying");
}

bool check_link(struct instance *instance)
{
	bool lcd = !panel_has(instance->panel, FEATURE_PIXELS);
	char state[32], speed[32], errors[32], line[32];

	for (int polls = SETTLE_SECONDS * POLLS_A_SECOND; ; polls--) {
		if (!peek_text(state, sizeof(state), "%s/link/state", instance->device))
			return finding(VERDICT_BROKEN, "the display was removed");
		if (!is_transient(state) || !polls)
			break;
		usleep(1000000 / POLLS_A_SECOND);
	}

	peek_text(speed, sizeof(speed), "%s/link/speed", instance->device);
	peek_text(errors, sizeof(errors), "%s/link/errors", instance->device);

	if (!strcmp(state, "up"))
		return finding(VERDICT_OK, "up at %s bit/s; %s errors, with bring-up's tries",
			       speed, errors);

	if (!strcmp(state, "unverified") &&
	    peek_line("stuck 1", line, sizeof(line), "%s/link/findings", instance->device)) {
		finding(VERDICT_WARNING, "unverified: it does not leave high-speed mode");
		return finding_cure("check SS, and cycle its power; if it recurs, set pacing=none");
	}

	if (!strcmp(state, "unverified")) {
		finding(VERDICT_WARNING,
			"unverified: pixels do not read back, so it keeps to %s bit/s",
			speed);
		return finding_cure("check the wire from the panel's output,\n"
				    "and shorten all wires");
	}

	if (!strcmp(state, "write-only")) {
		finding(VERDICT_UNKNOWN, "write-only: nothing is heard from it");
		return finding_cure("if it is dark or garbled, %scheck each wire",
				    lcd ? "turn the contrast potentiometer, and " : "");
	}

	if (!strcmp(state, "offline") && instance->panel->bus == PANEL_ON_I2C &&
	    explain_silent_backpack(instance))
		return false;

	return explain_fault(instance, state);
}
