/* SPDX-License-Identifier: GPL-2.0-only */
/* The phases of a link, and how events move it between them. This is pure code. */
#ifndef SMARTPANEL_PHASE_H
#define SMARTPANEL_PHASE_H

#include <linux/types.h>

/* What the worker does next. */
enum smartpanel_phase {
	PHASE_START,		/* make the first attempt to connect */
	PHASE_START_AGAIN,	/* make the second */
	PHASE_RESYNC,		/* get in step again, and leave the reset line alone */
	PHASE_RESET,		/* reset the panel and connect */
	PHASE_RESET_AGAIN,	/* try that once more */
	PHASE_SEARCH,		/* the panel is offline; go on trying that */
	PHASE_REPAINT,		/* connected; send the whole picture */
	PHASE_RUNNING,		/* connected, and the picture has been whole since */
	PHASE_ABSENT,		/* a reset has just met silence, so a power-down need not search */
	PHASE_DOWN,		/* the panel is powered down */
	SMARTPANEL_PHASES
};

/* What has just happened. */
enum smartpanel_event {
	EVENT_CONNECTED,		/* the panel is in step, trained and set up */
	EVENT_CONNECT_FAILED,		/* an attempt at that has failed */
	EVENT_INTERRUPTED,		/* one has failed while a power-down was waiting */
	EVENT_INTERRUPTED_SILENT,	/* the same, after a reset and without any reply */
	EVENT_PAINTED,			/* the glass shows the whole picture */
	EVENT_DISCONNECTED,		/* a command has failed, or the settings are to change */
	EVENT_POWERED_DOWN,		/* the panel has been stopped, for a suspend or for good */
	EVENT_RESUMED,			/* the worker runs again */
	SMARTPANEL_EVENTS
};

/* What to do on the way into a phase. */
enum smartpanel_action {
	ACTION_NONE,
	ACTION_WAIT,		/* pause before the next attempt */
	ACTION_GO_OFFLINE,	/* pause, and report the panel as offline */
	ACTION_REPORT_WORKING,	/* report it as working */
	ACTION_REPORT_FOUND,	/* report that it answers again */
	ACTION_REPORT_RESUMING,	/* report that it is on its way back */
	ACTION_INVALIDATE,	/* have those who wait for the glass wait for a repaint too */
};

struct smartpanel_step {
	enum smartpanel_phase phase;
	enum smartpanel_action action;
};

static inline bool smartpanel_is_connecting(enum smartpanel_phase phase)
{
	return phase < PHASE_REPAINT;
}

static inline bool smartpanel_is_connected(enum smartpanel_phase phase)
{
	return phase == PHASE_REPAINT || phase == PHASE_RUNNING;
}

struct smartpanel_step smartpanel_next_step(enum smartpanel_phase phase,
					    enum smartpanel_event event);

#endif
