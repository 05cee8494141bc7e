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

/**
 * struct smartpanel_speed - how errors have slowed the link
 * @strikes: the failures of a connected link, in quick succession
 * @steps: how far it runs below the trained speed
 * @slowdowns: how often it has been slowed
 * @best: the fastest that it has been verified at
 * @speed_up_at: when to try the former speed, or 0
 */
struct smartpanel_speed {
	u8 strikes;
	u8 steps;
	u8 slowdowns;
	u32 best;
	u64 speed_up_at;
};

/**
 * struct smartpanel_upkeep - the timing of checks, repaints and the sweep
 * @drawn_at: when the panel was last sent anything but a check or a step of the sweep
 * @suspect_since: when a repaint was found to be due, or 0
 * @sweep_at: when the next step of the sweep is due
 * @sweep_ms: the period that this follows from
 * @false_alarms: the repaints in a row that have asked for another
 */
struct smartpanel_upkeep {
	u64 drawn_at;
	u64 suspect_since;
	u64 sweep_at;
	u32 sweep_ms;
	u8 false_alarms;
};

/**
 * struct smartpanel_supervisor - the state of a link's worker
 * @link: the link
 * @scene: its scene
 * @paint: its painter
 * @phase: what the worker does next
 * @retry_at: when it may try to connect
 * @running_since: when %PHASE_RUNNING began
 * @turn_at: when native commands may next interrupt a pass
 * @speed: how errors have slowed the link
 * @upkeep: when checks, repaints and the sweep are due
 * @log_limits: one for going offline, and one for all other messages
 * @work: runs the supervisor for a change to the scene
 * @timed_work: runs it when it is due anyway
 * @stop_work: powers the panel down
 * @reboot_notifier: does that at shutdown
 */
struct smartpanel_supervisor {
	struct smartpanel_link *link;
	struct smartpanel_scene *scene;
	struct smartpanel_paint *paint;

	enum smartpanel_phase phase;
	u64 retry_at;
	u64 running_since;
	u64 turn_at;
	struct smartpanel_speed speed;
	struct smartpanel_upkeep upkeep;
	struct ratelimit_state log_limits[2];

	struct kthread_work work;
	struct kthread_delayed_work timed_work;
	struct kthread_work stop_work;
	struct notifier_block reboot_notifier;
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
