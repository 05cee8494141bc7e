// SPDX-License-Identifier: GPL-2.0-only
/* The state machine of the character LCD's link, for every phase and every event. */
#include "charlcd/link/link.h"
#include "unit.h"

#define ROW(phase, event, action, on_success, on_fault)				\
	{ LCD_PHASE_##phase, LCD_EVENT_##event,					\
	  { LCD_ACTION_##action, LCD_PHASE_##on_success, LCD_PHASE_##on_fault } }

static const struct row {
	enum lcd_phase phase;
	enum lcd_event event;
	struct lcd_step step;
} rows[] = {
	ROW(STARTING,	COMMIT,		INIT,		UP,		OFFLINE),
	ROW(STARTING,	REPAIR,		INIT,		UP,		OFFLINE),
	ROW(STARTING,	RESTART,	INIT,		UP,		OFFLINE),
	ROW(STARTING,	READ,		NONE,		STARTING,	STARTING),
	ROW(STARTING,	SUSPEND,	BLANK,		SUSPENDED,	SUSPENDED),
	ROW(STARTING,	RESUME,		NONE,		STARTING,	STARTING),
	ROW(STARTING,	STOP,		LIGHT_OFF,	STOPPED,	STOPPED),

	ROW(UP,		COMMIT,		UPDATE,		UP,		OFFLINE),
	ROW(UP,		REPAIR,		REPAIR,		UP,		OFFLINE),
	ROW(UP,		RESTART,	INIT,		UP,		OFFLINE),
	ROW(UP,		READ,		READ,		UP,		OFFLINE),
	ROW(UP,		SUSPEND,	BLANK,		SUSPENDED,	SUSPENDED),
	ROW(UP,		RESUME,		NONE,		UP,		UP),
	ROW(UP,		STOP,		LIGHT_OFF,	STOPPED,	STOPPED),

	ROW(OFFLINE,	COMMIT,		REPAIR,		UP,		OFFLINE),
	ROW(OFFLINE,	REPAIR,		REPAIR,		UP,		OFFLINE),
	ROW(OFFLINE,	RESTART,	INIT,		UP,		OFFLINE),
	ROW(OFFLINE,	READ,		NONE,		OFFLINE,	OFFLINE),
	ROW(OFFLINE,	SUSPEND,	BLANK,		SUSPENDED,	SUSPENDED),
	ROW(OFFLINE,	RESUME,		NONE,		OFFLINE,	OFFLINE),
	ROW(OFFLINE,	STOP,		LIGHT_OFF,	STOPPED,	STOPPED),

	ROW(SUSPENDED,	COMMIT,		NONE,		SUSPENDED,	SUSPENDED),
	ROW(SUSPENDED,	REPAIR,		NONE,		SUSPENDED,	SUSPENDED),
	ROW(SUSPENDED,	RESTART,	NONE,		SUSPENDED,	SUSPENDED),
	ROW(SUSPENDED,	READ,		NONE,		SUSPENDED,	SUSPENDED),
	ROW(SUSPENDED,	SUSPEND,	NONE,		SUSPENDED,	SUSPENDED),
	ROW(SUSPENDED,	RESUME,		NONE,		STARTING,	STARTING),
	ROW(SUSPENDED,	STOP,		LIGHT_OFF,	STOPPED,	STOPPED),

	ROW(STOPPED,	COMMIT,		NONE,		STOPPED,	STOPPED),
	ROW(STOPPED,	REPAIR,		NONE,		STOPPED,	STOPPED),
	ROW(STOPPED,	RESTART,	NONE,		STOPPED,	STOPPED),
	ROW(STOPPED,	READ,		NONE,		STOPPED,	STOPPED),
	ROW(STOPPED,	SUSPEND,	NONE,		STOPPED,	STOPPED),
	ROW(STOPPED,	RESUME,		NONE,		STOPPED,	STOPPED),
	ROW(STOPPED,	STOP,		NONE,		STOPPED,	STOPPED),
};

/* The rows are in the order of the enums, so a new phase or event fails until it has its own. */
static void every_pair_has_its_step(void **state)
{
	assert_int_equal(ARRAY_SIZE(rows), LCD_PHASE_COUNT * LCD_EVENT_COUNT);

	for (size_t i = 0; i < ARRAY_SIZE(rows); i++) {
		const struct row *row = &rows[i];
		struct lcd_step step = lcd_next_step(row->phase, row->event);

		assert_int_equal(row->phase * LCD_EVENT_COUNT + row->event, i);
		if (memcmp(&step, &row->step, sizeof(step)))
			fail_msg("phase %d, event %d: action %d, then phase %d or %d", row->phase,
				 row->event, step.action, step.on_success, step.on_fault);
	}
}

/* An update or a read relies on what the controller holds, which is known only while it is up. */
static void only_a_whole_frame_brings_the_link_up(void **state)
{
	for (int phase = 0; phase < LCD_PHASE_COUNT; phase++) {
		for (int event = 0; event < LCD_EVENT_COUNT; event++) {
			struct lcd_step step = lcd_next_step(phase, event);
			bool whole = step.action == LCD_ACTION_INIT ||
				     step.action == LCD_ACTION_REPAIR;

			if (step.action != LCD_ACTION_NONE)
				assert_int_not_equal(step.on_fault, LCD_PHASE_UP);
			if (phase == LCD_PHASE_UP)
				continue;

			assert_int_equal(step.on_success == LCD_PHASE_UP, whole);
			assert_int_not_equal(step.action, LCD_ACTION_UPDATE);
			assert_int_not_equal(step.action, LCD_ACTION_READ);
		}
	}
}

int main(int argc, char **argv)
{
	const struct CMUnitTest cases[] = {
		cmocka_unit_test(every_pair_has_its_step),
		cmocka_unit_test(only_a_whole_frame_brings_the_link_up),
	};

	return unit_run(cases, argv);
}
