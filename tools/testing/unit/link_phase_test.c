// SPDX-License-Identifier: GPL-2.0-only
/* The state machine of a colour panel's link, for every phase and every event. */
#include "core/link/phase.h"
#include "unit.h"

#define TO(phase, action)	{ true, { PHASE_##phase, ACTION_##action } }

/* What each phase that tries to connect has in common. */
#define CONNECTING						\
	[EVENT_INTERRUPTED] = TO(RESYNC, NONE),			\
	[EVENT_INTERRUPTED_SILENT] = TO(ABSENT, NONE),		\
	[EVENT_POWERED_DOWN] = TO(DOWN, INVALIDATE)

/* A pair that is not listed must leave the link where it is, and do nothing. */
static const struct {
	bool listed;
	struct smartpanel_step step;
} expected[SMARTPANEL_PHASES][SMARTPANEL_EVENTS] = {
	[PHASE_START] = {
		[EVENT_CONNECTED] = TO(REPAINT, REPORT_WORKING),
		[EVENT_CONNECT_FAILED] = TO(START_AGAIN, WAIT),
		CONNECTING,
	},
	[PHASE_START_AGAIN] = {
		[EVENT_CONNECTED] = TO(REPAINT, REPORT_WORKING),
		[EVENT_CONNECT_FAILED] = TO(SEARCH, GO_OFFLINE),
		CONNECTING,
	},
	[PHASE_RESYNC] = {
		[EVENT_CONNECTED] = TO(REPAINT, NONE),
		[EVENT_CONNECT_FAILED] = TO(RESET, WAIT),
		CONNECTING,
	},
	[PHASE_RESET] = {
		[EVENT_CONNECTED] = TO(REPAINT, NONE),
		[EVENT_CONNECT_FAILED] = TO(RESET_AGAIN, WAIT),
		CONNECTING,
	},
	[PHASE_RESET_AGAIN] = {
		[EVENT_CONNECTED] = TO(REPAINT, NONE),
		[EVENT_CONNECT_FAILED] = TO(SEARCH, GO_OFFLINE),
		CONNECTING,
	},
	[PHASE_SEARCH] = {
		[EVENT_CONNECTED] = TO(REPAINT, REPORT_FOUND),
		[EVENT_CONNECT_FAILED] = TO(SEARCH, GO_OFFLINE),
		CONNECTING,
	},
	[PHASE_REPAINT] = {
		[EVENT_PAINTED] = TO(RUNNING, REPORT_WORKING),
		[EVENT_DISCONNECTED] = TO(RESYNC, INVALIDATE),
		[EVENT_POWERED_DOWN] = TO(DOWN, INVALIDATE),
	},
	[PHASE_RUNNING] = {
		[EVENT_DISCONNECTED] = TO(RESYNC, INVALIDATE),
		[EVENT_POWERED_DOWN] = TO(DOWN, INVALIDATE),
	},
	[PHASE_ABSENT] = {
		[EVENT_POWERED_DOWN] = TO(DOWN, INVALIDATE),
	},
	[PHASE_DOWN] = {
		[EVENT_POWERED_DOWN] = TO(DOWN, INVALIDATE),
		[EVENT_RESUMED] = TO(RESYNC, REPORT_RESUMING),
	},
};

static void every_pair_has_its_step(void **state)
{
	for (int phase = 0; phase < SMARTPANEL_PHASES; phase++) {
		for (int event = 0; event < SMARTPANEL_EVENTS; event++) {
			struct smartpanel_step step = smartpanel_next_step(phase, event);
			struct smartpanel_step wanted = { phase, ACTION_NONE };

			if (expected[phase][event].listed)
				wanted = expected[phase][event].step;
			if (step.phase != wanted.phase || step.action != wanted.action)
				fail_msg("phase %d, event %d: phase %d, action %d", phase, event,
					 step.phase, step.action);
		}
	}
}

/* Native commands wait until the link works or is offline, so this bounds their wait. */
static void three_failures_end_offline_and_each_pauses(void **state)
{
	for (int start = 0; start < SMARTPANEL_PHASES; start++) {
		struct smartpanel_step step = { start };

		if (!smartpanel_is_connecting(start))
			continue;

		for (int failures = 0; failures < 3; failures++) {
			step = smartpanel_next_step(step.phase, EVENT_CONNECT_FAILED);
			assert_true(step.action == ACTION_WAIT || step.action == ACTION_GO_OFFLINE);
		}
		assert_int_equal(step.phase, PHASE_SEARCH);
		assert_int_equal(step.action, ACTION_GO_OFFLINE);
	}
}

/* Or "panelctl sync" would return while the glass is wrong. */
static void whatever_ends_a_connection_invalidates_the_glass(void **state)
{
	for (int phase = 0; phase < SMARTPANEL_PHASES; phase++) {
		for (int event = 0; event < SMARTPANEL_EVENTS; event++) {
			struct smartpanel_step step = smartpanel_next_step(phase, event);

			if (smartpanel_is_connected(phase) && !smartpanel_is_connected(step.phase))
				assert_int_equal(step.action, ACTION_INVALIDATE);
		}
	}
}

int main(int argc, char **argv)
{
	const struct CMUnitTest cases[] = {
		cmocka_unit_test(every_pair_has_its_step),
		cmocka_unit_test(three_failures_end_offline_and_each_pauses),
		cmocka_unit_test(whatever_ends_a_connection_invalidates_the_glass),
	};

	return unit_run(cases, argv);
}
