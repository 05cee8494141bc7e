/* SPDX-License-Identifier: GPL-2.0-only */
/* The self-test of one display: a test card, and an answer to each assumption of the manual. */
#ifndef PANELCTL_EXAM_H
#define PANELCTL_EXAM_H

#include "../area.h"
#include "../doctor/patient.h"

/* How long the test card stays for the user to see. */
#define CARD_SECONDS	2

/**
 * struct exam - a self-test in progress
 * @patient: the display
 * @target: the same, for its channel
 * @findings: the text of link/findings
 * @verified: bring-up has read pixels back right
 * @no_trials: why nothing may be drawn but the test card, or NULL
 * @card_is_right: the test card has been read back right
 * @committed: link/committed as the present trial began
 * @took_us: the time of the last command
 * @error: and its errno, or 0
 */
struct exam {
	struct patient *patient;
	struct target *target;
	char findings[512];
	bool verified;
	const char *no_trials;
	bool card_is_right;
	long long committed;
	double took_us;
	int error;
};

/**
 * struct assumption - an array of these ends with an entry that has no point
 * @point: as Documentation/assumptions.rst words it
 * @answer: reports at least one finding; NULL if there is no way to tell
 * @why_not: what stands in the way then
 */
struct assumption {
	const char *point;
	void (*answer)(struct exam *exam);
	const char *why_not;
};

/* Each in the file of its name. */
extern const struct assumption fourd_assumptions[];
extern const struct assumption mop_al204b_assumptions[];
extern const struct assumption motg128_assumptions[];
extern const struct assumption tft128d_assumptions[];
extern const struct assumption ulcd320_assumptions[];

/* evidence.c. Those that return true have reported why there is no more to say. */
long exam_found(const struct exam *exam, const char *key);
long long exam_number(const struct exam *exam, const char *attribute);
bool exam_has_property(const struct exam *exam, const char *property);
bool exam_is_set_by(const struct exam *exam, const char *property);
bool exam_lacks_read_back(const struct exam *exam);
bool exam_forbids_trials(const struct exam *exam);
void exam_begin_trial(struct exam *exam);
bool exam_was_disturbed(const struct exam *exam);
bool exam_trial_is_void(const struct exam *exam, int status);
void exam_answer_clock(const struct exam *exam, long stated_hz);

/* glass.c */
int glass_send(struct exam *exam, unsigned int opcode, const struct fields *fields,
	       const void *data, size_t length, struct reply *reply);
int glass_command(struct exam *exam, unsigned int opcode, const struct fields *fields);
int glass_put(struct exam *exam, const struct area *area, const uint16_t *pixels);
int glass_get(struct exam *exam, const struct area *area, uint16_t *pixels);
int glass_get_pixel(struct exam *exam, unsigned int x, unsigned int y, uint16_t *pixel);

/* colour_card.c and lcd_card.c. They call @trials once, while the card is on the glass. */
void colour_card_show(struct exam *exam, void (*trials)(struct exam *exam));
void lcd_card_show(struct exam *exam, void (*trials)(struct exam *exam));

/* selftest.c */
void selftest_describe_system(void);
void selftest(struct patient *patient, bool linked);

#endif
