// SPDX-License-Identifier: GPL-2.0-only
#include "phase.h"

/* Where each attempt to connect leads. */
static const struct {
	enum smartpanel_action on_success;
	struct smartpanel_step on_failure;
} smartpanel_ladder[] = {
	[PHASE_START] = { ACTION_REPORT_WORKING, { PHASE_START_AGAIN, ACTION_WAIT } },
	[PHASE_START_AGAIN] = { ACTION_REPORT_WORKING, { PHASE_SEARCH, ACTION_GO_OFFLINE } },
	[PHASE_RESYNC] = { ACTION_NONE, { PHASE_RESET, ACTION_WAIT } },
	[PHASE_RESET] = { ACTION_NONE, { PHASE_RESET_AGAIN, ACTION_WAIT } },
	[PHASE_RESET_AGAIN] = { ACTION_NONE, { PHASE_SEARCH, ACTION_GO_OFFLINE } },
	[PHASE_SEARCH] = { ACTION_REPORT_FOUND, { PHASE_SEARCH, ACTION_GO_OFFLINE } },
};

static struct smartpanel_step step(enum smartpanel_phase phase, enum smartpanel_action action)
{
	return (struct smartpanel_step){ phase, action };
}

/* An event that means nothing in @phase leaves the link there. */
struct smartpanel_step smartpanel_next_step(enum smartpanel_phase phase,
					    enum smartpanel_event event)
{
	bool connecting = smartpanel_is_connecting(phase);

	if (event == EVENT_CONNECTED && connecting)
		return step(PHASE_REPAINT, smartpanel_ladder[phase].on_success);
	if (event == EVENT_CONNECT_FAILED && connecting)
		return smartpanel_ladder[phase].on_failure;
	if (event == EVENT_INTERRUPTED && connecting)
		return step(PHASE_RESYNC, ACTION_NONE);
	if (event == EVENT_INTERRUPTED_SILENT && connecting)
		return step(PHASE_ABSENT, ACTION_NONE);
	if (event == EVENT_PAINTED && phase == PHASE_REPAINT)
		return step(PHASE_RUNNING, ACTION_REPORT_WORKING);
	if (event == EVENT_DISCONNECTED && smartpanel_is_connected(phase))
		return step(PHASE_RESYNC, ACTION_INVALIDATE);
	if (event == EVENT_POWERED_DOWN)
		return step(PHASE_DOWN, ACTION_INVALIDATE);
	if (event == EVENT_RESUMED && phase == PHASE_DOWN)
		return step(PHASE_RESYNC, ACTION_REPORT_RESUMING);

	return step(phase, ACTION_NONE);
}
