/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the panels' self-tests are made of: findings, trials and test cards. This folder names
 * no panel. It may use device/ and what that uses.
 */
#ifndef PANELCTL_SELFTEST_H
#define PANELCTL_SELFTEST_H

#include "device/device.h"

/* finding.c: a line or JSON object a result. Documentation/troubleshooting.rst has the verdicts. */
enum verdict {
	VERDICT_OK,
	VERDICT_BROKEN,
	VERDICT_WARNING,
	VERDICT_HELD,
	VERDICT_UNKNOWN,
	VERDICT_FOUND,
	VERDICT_SET,
	VERDICT_DIFFERS,
};

/* Each of these three applies to the findings that follow it. */
void finding_display(const char *name, const char *address);
void finding_step(const char *step);
void finding_point(const char *point);

/*
 * These return false for %VERDICT_BROKEN, after which the doctor checks no further step. A cure
 * belongs to the finding before it. A newline in @format is printed as a space.
 */
__printf(2, 3) bool finding(enum verdict verdict, const char *format, ...);
__printf(1, 2) bool finding_cure(const char *format, ...);

void finding_flush(void);
int finding_status(void);

/* How long the test card stays for the user to see. */
#define CARD_SECONDS	2

/* The self-test of one display. */
struct selftest {
	struct target *target;
	const char *node;	/* its folder in the device tree */
	char findings[512];	/* the text of link/findings */
	bool verified;		/* the driver has read pixels back right */
	const char *no_trials;	/* why nothing may be drawn but the test card, or NULL */
	bool card_is_right;	/* the test card has been read back right */
	long long committed;	/* link/committed as the present trial began */
	/* @status: the first error of the present trial. Its later steps are skipped */
	int status;
	double took_us;		/* the time that the last trial_send() took */
};

/* An array of these ends with an entry that has no point. */
struct assumption {
	const char *point;			/* as Documentation/assumptions.rst words it */
	void (*answer)(struct selftest *test);	/* reports at least one finding */
	const char *why_not;			/* without @answer, why it cannot be tested */
};

/* evidence.c. The last three return true if they have reported why nothing can be tried. */
long test_found(const struct selftest *test, const char *key);
long long test_number(const struct selftest *test, const char *attribute);
bool test_has_property(const struct selftest *test, const char *property);
void test_answer_clock(const struct selftest *test, long stated_hz);
bool test_is_set_by(const struct selftest *test, const char *property);
bool test_lacks_read_back(const struct selftest *test);
bool test_forbids_trials(const struct selftest *test);

/* trial.c: a trial is trial_begin(), some steps on the panel, and then trial_is_void(). */
void trial_begin(struct selftest *test);
void trial_send(struct selftest *test, unsigned int opcode, const struct fields *fields,
		const void *data, size_t length);
void trial_command(struct selftest *test, unsigned int opcode, const struct fields *fields);
void trial_put_pixel(struct selftest *test, uint32_t x, uint32_t y, uint16_t colour);
void trial_read(struct selftest *test, const struct area *area, uint16_t *pixels);
uint16_t trial_read_pixel(struct selftest *test, uint32_t x, uint32_t y);
bool trial_failed_with(const struct selftest *test, int error);
bool trial_is_void(const struct selftest *test);

/* colour_card.c and lcd_card.c. They call @trials once, while the card is on the glass. */
void colour_card_show(struct selftest *test, void (*trials)(struct selftest *test));
void lcd_card_show(struct selftest *test, void (*trials)(struct selftest *test));

#endif
