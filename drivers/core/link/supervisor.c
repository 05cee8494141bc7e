// SPDX-License-Identifier: GPL-2.0-only
/*
 * Keep a link working. The supervisor does what the link's phase asks for, and turns
 * the outcome into an event. After an error, phase.c has it climb this ladder:
 *
 * - Get in step again, and send the picture anew. A panel that was out of step
 *   may have taken pixels for commands, so none of the glass can be trusted.
 * - If that fails, reset the panel.
 * - If that fails twice, report the panel as offline, and keep looking for it.
 */
#include <linux/device.h>
#include <linux/ktime.h>

#include "core/native/native.h"
#include "core/train/train.h"
#include "link.h"

#define RETRY_NS	NSEC_PER_SEC

/* Errors count together unless the picture was whole for this long in between. */
#define HEALTHY_NS	NSEC_PER_SEC

static enum smartpanel_state smartpanel_working_state(const struct smartpanel_link *link)
{
	if (link->write_only)
		return SMARTPANEL_WRITE_ONLY;

	return link->verified ? SMARTPANEL_UP : SMARTPANEL_UNVERIFIED;
}

static void smartpanel_go_offline(struct smartpanel_supervisor *sup, int error)
{
	/* Something is there, but not at the settings that were chosen for it. */
	if (error == -FAULT_GARBLED || error == -FAULT_NAK || error == -FAULT_STUCK)
		sup->link->trained = false;

	sup->speed.strikes = 0;
	smartpanel_report_failure(sup, SMARTPANEL_OFFLINE, error, "connecting");
}

/* This is the only function that changes the phase. @error is that of a failure to connect. */
static void smartpanel_handle(struct smartpanel_supervisor *sup, enum smartpanel_event event,
			      int error)
{
	struct smartpanel_step step = smartpanel_next_step(sup->phase, event);

	sup->phase = step.phase;

	switch (step.action) {
	case ACTION_NONE:
		break;
	case ACTION_GO_OFFLINE:
		smartpanel_go_offline(sup, error);
		fallthrough;
	case ACTION_WAIT:
		sup->retry_at = ktime_get_ns() + RETRY_NS;
		break;
	case ACTION_REPORT_WORKING:
		sup->running_since = ktime_get_ns();
		smartpanel_report(sup, smartpanel_working_state(sup->link), "");
		break;
	case ACTION_REPORT_FOUND:
		smartpanel_report(sup, SMARTPANEL_RECOVERING, "the panel answers again");
		break;
	case ACTION_REPORT_RESUMING:
		smartpanel_report(sup, SMARTPANEL_RECOVERING, "resuming");
		break;
	case ACTION_INVALIDATE:
		scoped_guard(mutex, &sup->scene->lock)
			sup->scene->committed++;
		break;
	}
}

static int smartpanel_set_up(struct smartpanel_supervisor *sup)
{
	struct smartpanel_link *link = sup->link;
	int ret;

	if (!link->trained) {
		sup->speed.steps = 0;
		sup->paint->lost = true;

		ret = smartpanel_train(link);
		if (ret)
			return ret;

		smartpanel_speed_trained(sup);
		if (link->type->read && !link->verified && !link->write_only && !sup->speed.strikes)
			dev_warn(link->dev,
				 "pixels do not read back; keeping to the safest settings\n");
	}

	ret = smartpanel_paint_take_over(sup->paint);
	if (ret)
		return ret;

	sup->upkeep.drawn_at = ktime_get_ns();
	sup->paint->heard_at = sup->upkeep.drawn_at;
	sup->paint->checked_at = sup->upkeep.drawn_at;
	smartpanel_report_settings(sup);

	return 0;
}

static void smartpanel_connect(struct smartpanel_supervisor *sup)
{
	struct smartpanel_link *link = sup->link;
	bool hard = sup->phase != PHASE_RESYNC || !link->trained;
	bool silent;
	int ret;

	sup->paint->lost |= hard;
	ret = link->type->connect(link, hard);
	silent = hard && ret == -FAULT_NO_REPLY;
	if (!ret)
		ret = smartpanel_set_up(sup);

	if (!ret)
		smartpanel_handle(sup, EVENT_CONNECTED, 0);
	else if (!smartpanel_stopping(link))
		smartpanel_handle(sup, EVENT_CONNECT_FAILED, ret);
	else
		smartpanel_handle(sup, silent ? EVENT_INTERRUPTED_SILENT : EVENT_INTERRUPTED, ret);
}

static void smartpanel_link_failed(struct smartpanel_supervisor *sup, int error,
				   const char *activity)
{
	enum smartpanel_state state = SMARTPANEL_RECOVERING;
	u64 now = ktime_get_ns();

	if (sup->phase == PHASE_RUNNING && now - sup->running_since > HEALTHY_NS)
		sup->speed.strikes = 0;
	smartpanel_handle(sup, EVENT_DISCONNECTED, 0);

	if (smartpanel_speed_gave_up(sup)) {
		sup->retry_at = now + RETRY_NS;
		state = SMARTPANEL_OFFLINE;
	} else if (error == -FAULT_RESTARTED) {
		sup->paint->lost = true;
	} else {
		smartpanel_speed_strike(sup);
	}

	smartpanel_report_failure(sup, state, error, activity);
	smartpanel_lose_hold(sup->paint);
}

/* Run one pass, with turns for native commands between its steps. */
static int smartpanel_flush(struct smartpanel_supervisor *sup)
{
	const atomic64_t *commands = &sup->link->counters.commands;
	s64 commands_before = atomic64_read(commands);
	bool repaint = sup->paint->stale_rows;
	u64 began = ktime_get_ns();
	int ret;

	smartpanel_pass_begin(sup->paint);
	while ((ret = smartpanel_pass_step(sup->paint)) > 0) {
		ret = smartpanel_give_commands_a_turn(sup);
		if (ret)
			return ret;
	}
	if (ret)
		return ret;

	ret = smartpanel_pass_end(sup->paint);
	if (!ret && atomic64_read(commands) != commands_before)
		smartpanel_note_drawing(sup, began, repaint);

	return ret;
}

static int smartpanel_catch_up(struct smartpanel_supervisor *sup)
{
	int ret;

	if (!sup->scene->held)
		return smartpanel_flush(sup);

	ret = smartpanel_keep_hold(sup->paint);
	if (ret <= 0)
		return ret;

	/* A client has drawn, so the hold ends. A native command may have outdated the training. */
	if (!sup->link->trained) {
		smartpanel_handle(sup, EVENT_DISCONNECTED, 0);
		return 0;
	}

	ret = smartpanel_check_if_due(sup->paint);
	if (ret)
		return ret;

	ret = smartpanel_paint_take_over(sup->paint);
	if (ret)
		return ret;

	return smartpanel_flush(sup);
}

/* Do all that is due on a connected link, and set @next to when more will be. */
static int smartpanel_serve(struct smartpanel_supervisor *sup, const char **activity, u64 *next)
{
	struct smartpanel_scene *scene = sup->scene;
	int served, ret;

	*next = 0;

	*activity = "drawing";
	if (ktime_get_ns() >= smartpanel_pass_due(sup->paint)) {
		ret = smartpanel_catch_up(sup);
		if (ret || !smartpanel_is_connected(sup->phase))
			return ret;
	}
	smartpanel_handle(sup, EVENT_PAINTED, 0);

	/* A command may draw over the picture or read it back, so a draft is made exact first. */
	if (smartpanel_is_draft(sup->paint) && !smartpanel_queue_is_empty(sup->link->queue)) {
		ret = smartpanel_flush(sup);
		if (ret)
			return ret;
	}

	*activity = "running a command";
	served = smartpanel_serve_command(sup);
	if (served < 0)
		return served;

	*activity = "idle";
	sup->link->in_upkeep = true;
	ret = smartpanel_do_upkeep(sup, next);
	sup->link->in_upkeep = false;
	*next = served ? 0 : min(*next, smartpanel_pass_due(sup->paint));
	if (ret || !sup->speed.speed_up_at || scene->held)
		return ret;

	*next = min(*next, sup->speed.speed_up_at);
	if (ktime_get_ns() >= sup->speed.speed_up_at) {
		smartpanel_speed_up(sup);
		smartpanel_handle(sup, EVENT_DISCONNECTED, 0);
		smartpanel_report(sup, SMARTPANEL_RECOVERING, "trying the former speed");
	}

	return 0;
}

/* The worker's one job. Returns when it is to be called again at the latest. */
u64 smartpanel_supervise(struct smartpanel_supervisor *sup)
{
	const char *activity;
	u64 next;
	int ret;

	/* A link that is powered down gets here only after a resume. */
	smartpanel_handle(sup, EVENT_RESUMED, 0);

	if (smartpanel_is_connecting(sup->phase) && ktime_get_ns() >= sup->retry_at)
		smartpanel_connect(sup);
	if (!smartpanel_is_connected(sup->phase))
		return sup->retry_at;

	ret = smartpanel_serve(sup, &activity, &next);
	if (!ret)
		return next;

	if (ret != -FAULT_STOPPING)
		smartpanel_link_failed(sup, ret, activity);

	return sup->retry_at;
}

/* A panel that is out of step gets only one chance, so that this ends soon even if it is dead. */
static int smartpanel_stop_panel(struct smartpanel_supervisor *sup)
{
	struct smartpanel_link *link = sup->link;
	int ret;

	if (!link->type->stop)
		return 0;
	if (sup->phase == PHASE_ABSENT)
		return -FAULT_NO_REPLY;
	if (smartpanel_is_connected(sup->phase) && !link->type->stop(link))
		return 0;
	if (link->gone)
		return -ENODEV;

	ret = link->type->connect(link, sup->phase == PHASE_START);
	if (ret)
		return ret;

	return link->type->stop(link);
}

void smartpanel_power_down(struct smartpanel_supervisor *sup)
{
	int ret = smartpanel_stop_panel(sup);
	enum smartpanel_power power;

	smartpanel_handle(sup, EVENT_POWERED_DOWN, 0);
	sup->paint->lost = true;
	sup->retry_at = 0;

	scoped_guard(mutex, &sup->scene->lock)
		power = sup->scene->power;

	if (ret && sup->scene->state != SMARTPANEL_OFFLINE)
		smartpanel_report_failure(sup, SMARTPANEL_OFFLINE, ret, "powering down");
	if (power == SMARTPANEL_SUSPEND) {
		smartpanel_report(sup, SMARTPANEL_SUSPENDED, ret ? "no answer" : "powered down");
		smartpanel_lose_hold(sup->paint);
	} else if (!ret) {
		smartpanel_report(sup, SMARTPANEL_OFFLINE, "powered down");
	}
}
