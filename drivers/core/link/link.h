/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The link's worker thread, and the supervisor that it runs. The supervisor decides what the
 * link does next: connect, train, paint, run a native command, or repair. All errors end here.
 *
 * After probe only the worker uses this state, so no lock guards it.
 */
#ifndef SMARTPANEL_LINK_H
#define SMARTPANEL_LINK_H

#include <linux/kthread.h>
#include <linux/notifier.h>
#include <linux/ratelimit_types.h>

#include "core/paint/paint.h"
#include "phase.h"

/* How errors have slowed the link. */
struct smartpanel_speed {
	u8 strikes;		/* the failures of a connected link, in quick succession */
	u8 steps;		/* how far it runs below the trained speed */
	u8 slowdowns;		/* how often it has been slowed */
	u32 best;		/* the fastest that it has been verified at */
	u64 speed_up_at;	/* when to try the former speed, or 0 */
};

/* The timing of checks, repaints and the sweep. */
struct smartpanel_upkeep {
	u64 drawn_at;		/* when the panel last got anything but a check or a sweep step */
	u64 suspect_since;	/* when a repaint was found to be due, or 0 */
	u64 sweep_at;		/* when the next step of the sweep is due */
	u32 sweep_ms;		/* the period that this follows from */
	u8 false_alarms;	/* the repaints in a row that have asked for another */
};

struct smartpanel_supervisor {
	struct smartpanel_link *link;
	struct smartpanel_scene *scene;
	struct smartpanel_paint *paint;

	enum smartpanel_phase phase;
	u64 retry_at;				/* when the worker may try to connect */
	u64 running_since;			/* when PHASE_RUNNING began */
	u64 turn_at;				/* when native commands may next interrupt a pass */
	struct smartpanel_speed speed;
	struct smartpanel_upkeep upkeep;
	struct ratelimit_state log_limits[2];	/* for going offline, and for all other messages */

	struct kthread_work work;		/* runs the supervisor for a change to the scene */
	struct kthread_delayed_work timed_work;	/* runs it when it is due anyway */
	struct kthread_work stop_work;		/* powers the panel down */
	struct notifier_block reboot_notifier;	/* does that at shutdown */
};

int devm_smartpanel_worker_start(struct smartpanel_supervisor *sup, struct smartpanel_link *link);
void smartpanel_worker_stop(struct smartpanel_supervisor *sup, enum smartpanel_power power);
void smartpanel_worker_resume(struct smartpanel_supervisor *sup);

/* The rest is for this folder alone. */
u64 smartpanel_supervise(struct smartpanel_supervisor *sup);
void smartpanel_power_down(struct smartpanel_supervisor *sup);

void smartpanel_speed_trained(struct smartpanel_supervisor *sup);
bool smartpanel_speed_gave_up(const struct smartpanel_supervisor *sup);
void smartpanel_speed_strike(struct smartpanel_supervisor *sup);
void smartpanel_speed_up(struct smartpanel_supervisor *sup);

int smartpanel_serve_command(struct smartpanel_supervisor *sup);
int smartpanel_give_commands_a_turn(struct smartpanel_supervisor *sup);

void smartpanel_note_drawing(struct smartpanel_supervisor *sup, u64 since, bool repaint);
int smartpanel_do_upkeep(struct smartpanel_supervisor *sup, u64 *next);

void smartpanel_report_init(struct smartpanel_supervisor *sup);
void smartpanel_report_settings(struct smartpanel_supervisor *sup);
void smartpanel_report(struct smartpanel_supervisor *sup, enum smartpanel_state state,
		       const char *reason);
void smartpanel_report_failure(struct smartpanel_supervisor *sup, enum smartpanel_state state,
			       int error, const char *activity);

#endif
