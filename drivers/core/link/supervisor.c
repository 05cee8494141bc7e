// SPDX-License-Identifier: GPL-2.0-only
/*
 * Keep a link working. After an error the supervisor climbs:
 *
 * - Get in step again, and send the picture anew. A panel that was out of step
 *   may have taken pixels for commands, so all of the glass is in doubt.
 * - If that fails, reset the panel. If that fails too, report it offline, and keep looking.
 * - If it answers but errors keep coming, slow down; from the slowest, train afresh.
 */
#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/ktime.h>
#include <linux/string.h>

#include "core/core.h"

#define RETRY_NS		NSEC_PER_SEC
#define OFFLINE_ATTEMPTS	3

/* Errors count together unless the picture was whole for this long in between. */
#define WELL_NS			NSEC_PER_SEC
#define SLOW_DOWN_STRIKES	4
#define OFFLINE_STRIKES		(6 * SLOW_DOWN_STRIKES)

/* The wait doubles with each further slowdown, as a change of speed can be seen. */
#define SPEED_UP_NS		(300ULL * NSEC_PER_SEC)
#define MAX_SPEED_UP_SHIFT	4

static enum smartpanel_state smartpanel_working_state(const struct smartpanel_link *link)
{
	if (link->write_only)
		return SMARTPANEL_WRITE_ONLY;

	return link->verified ? SMARTPANEL_UP : SMARTPANEL_UNVERIFIED;
}

/* Whoever waits for the glass from now on waits for the repair too. */
static void smartpanel_disconnect(struct smartpanel *panel)
{
	panel->health.connected = false;
	panel->health.well_since = 0;

	guard(mutex)(&panel->lock);

	panel->committed++;
}

static void smartpanel_plan_speed_up(struct smartpanel_health *health)
{
	if (health->speed_up_at)
		return;

	health->speed_up_at = ktime_get_ns() + (SPEED_UP_NS << health->slowdowns);
	if (health->slowdowns < MAX_SPEED_UP_SHIFT)
		health->slowdowns++;
}

static int smartpanel_train(struct smartpanel *panel)
{
	struct smartpanel_health *health = &panel->health;
	struct smartpanel_link *link = panel->link;
	int ret;

	link->costs = (struct smartpanel_costs){};
	link->verified = false;
	health->notches = 0;
	health->lost = true;

	ret = link->type->train(link);
	if (ret)
		return ret;
	link->trained = true;

	if (link->verified && link->speed >= health->best_speed)
		health->best_speed = link->speed;
	else if (health->best_speed)
		smartpanel_plan_speed_up(health);

	if (!link->verified && !link->write_only && !health->strikes)
		dev_warn(link->dev, "pixels do not read back; keeping to the safest settings\n");

	return 0;
}

/* Make the glass black where that loses nothing, as a plan from black is quickest. */
static int smartpanel_doubt_glass(struct smartpanel *panel)
{
	struct smartpanel_link *link = panel->link;
	int ret;

	panel->upkeep.stale_rows = panel->height;
	if (!panel->health.lost)
		return 0;

	ret = link->type->restore(link) ?: link->type->clear(link);
	if (ret)
		return ret;

	memset(panel->shown, 0, panel->width * panel->height * sizeof(*panel->shown));
	panel->upkeep.stale_rows = 0;
	panel->health.lost = false;

	return 0;
}

static void smartpanel_publish_settings(struct smartpanel *panel)
{
	guard(mutex)(&panel->lock);

	panel->speed = panel->link->speed;
	panel->operations = 0;
	for (unsigned int kind = 0; kind < SMARTPANEL_KINDS; kind++)
		if (panel->link->costs.of[kind].max_pixels)
			panel->operations |= BIT(kind);
}

/* Get from a panel that is in step, in whatever state, to one that frames can be drawn on. */
static int smartpanel_take_over(struct smartpanel *panel)
{
	int ret;

	panel->link->suspect = false;
	ret = smartpanel_end_hold(panel) ?: smartpanel_doubt_glass(panel);
	if (ret)
		return ret;

	scoped_guard(mutex, &panel->lock)
		panel->applied = panel->controls;

	return smartpanel_reassert(panel->link);
}

static int smartpanel_connect(struct smartpanel *panel)
{
	struct smartpanel_health *health = &panel->health;
	struct smartpanel_link *link = panel->link;
	bool hard = health->attempts || !link->trained;
	int ret;

	health->tried = true;
	health->lost |= hard;
	ret = link->type->connect(link, hard);
	health->absent = hard && ret == -ETIMEDOUT && smartpanel_stopping(link);
	if (!ret && !link->trained)
		ret = smartpanel_train(panel);
	ret = ret ?: smartpanel_take_over(panel);
	if (ret)
		return ret;

	health->connected = true;
	health->attempts = 0;
	panel->upkeep.heard_at = ktime_get_ns();
	panel->upkeep.drawn_at = panel->upkeep.heard_at;
	panel->upkeep.checked_at = panel->upkeep.heard_at;
	smartpanel_publish_settings(panel);

	if (panel->state == SMARTPANEL_STARTING)
		smartpanel_report(panel, smartpanel_working_state(link), "");
	else if (panel->state == SMARTPANEL_OFFLINE && health->strikes < OFFLINE_STRIKES)
		smartpanel_report(panel, SMARTPANEL_RECOVERING, "the panel answers again");

	return 0;
}

static void smartpanel_connect_failed(struct smartpanel *panel, int error)
{
	struct smartpanel_health *health = &panel->health;
	bool garbled = error == -EPROTO || error == -EREMOTEIO || error == -EINPROGRESS;

	/* The first attempt of all was a hard one already. */
	if (panel->state == SMARTPANEL_STARTING && !health->attempts)
		health->attempts++;

	health->retry_at = ktime_get_ns() + RETRY_NS;
	if (health->attempts < OFFLINE_ATTEMPTS - 1) {
		health->attempts++;
		return;
	}

	/* Something is there, but not at the settings that were chosen for it. */
	if (garbled)
		panel->link->trained = false;

	health->strikes = 0;
	smartpanel_report_failure(panel, SMARTPANEL_OFFLINE, error, "connecting");
}

static void smartpanel_slow_down(struct smartpanel *panel)
{
	struct smartpanel_health *health = &panel->health;
	struct smartpanel_link *link = panel->link;

	if (link->type->pace(link, health->notches + 1)) {
		link->trained = false;
		return;
	}

	health->notches++;
	smartpanel_plan_speed_up(health);
}

static void smartpanel_link_failed(struct smartpanel *panel, int error, const char *activity)
{
	struct smartpanel_health *health = &panel->health;
	enum smartpanel_state state = SMARTPANEL_RECOVERING;
	u64 now = ktime_get_ns();

	if (health->well_since && now - health->well_since > WELL_NS)
		health->strikes = 0;
	smartpanel_disconnect(panel);

	if (health->strikes == OFFLINE_STRIKES) {
		health->retry_at = now + RETRY_NS;
		state = SMARTPANEL_OFFLINE;
	} else if (error == -ESTALE) {
		health->lost = true;
	} else if (++health->strikes % SLOW_DOWN_STRIKES == 0) {
		smartpanel_slow_down(panel);
	}

	smartpanel_report_failure(panel, state, error, activity);
}

static void smartpanel_speed_up(struct smartpanel *panel)
{
	struct smartpanel_health *health = &panel->health;
	struct smartpanel_link *link = panel->link;

	if (!health->notches || link->type->pace(link, 0))
		link->trained = false;
	health->notches = 0;
	health->strikes = 0;
	health->speed_up_at = 0;

	smartpanel_disconnect(panel);
	smartpanel_report(panel, SMARTPANEL_RECOVERING, "trying the former speed");
}

static int smartpanel_catch_up(struct smartpanel *panel)
{
	int ret;

	if (!panel->held)
		return smartpanel_flush(panel);

	ret = smartpanel_keep_hold(panel);
	if (ret <= 0)
		return ret;

	if (!panel->link->trained) {
		smartpanel_disconnect(panel);
		return 0;
	}

	return smartpanel_rouse(panel) ?: smartpanel_take_over(panel) ?: smartpanel_flush(panel);
}

/* Do all that is due on a connected link, and set @next to when more will be. */
static int smartpanel_serve(struct smartpanel *panel, const char **activity, u64 *next)
{
	struct smartpanel_health *health = &panel->health;
	int served, ret;

	*next = 0;

	*activity = "drawing";
	if (smartpanel_is_behind(panel)) {
		ret = smartpanel_catch_up(panel);
		if (ret || !health->connected)
			return ret;
	}

	if (!health->well_since) {
		health->well_since = ktime_get_ns();
		smartpanel_report(panel, smartpanel_working_state(panel->link), "");
	}

	*activity = "running a command";
	served = smartpanel_queue_serve(panel);
	if (served < 0)
		return served;

	*activity = "idle";
	ret = smartpanel_keep_up(panel, next);
	if (served)
		*next = 0;
	if (ret || !health->speed_up_at || panel->held)
		return ret;

	*next = min(*next, health->speed_up_at);
	if (ktime_get_ns() >= health->speed_up_at)
		smartpanel_speed_up(panel);

	return 0;
}

/* The worker's one job. Returns when it is to be called again at the latest. */
u64 smartpanel_supervise(struct smartpanel *panel)
{
	struct smartpanel_health *health = &panel->health;
	const char *activity;
	u64 next;
	int ret;

	if (panel->state == SMARTPANEL_SUSPENDED)
		smartpanel_report(panel, SMARTPANEL_RECOVERING, "resuming");

	if (!health->connected) {
		if (ktime_get_ns() < health->retry_at)
			return health->retry_at;

		ret = smartpanel_connect(panel);
		if (ret && !smartpanel_stopping(panel->link))
			smartpanel_connect_failed(panel, ret);
		if (ret)
			return health->retry_at;
	}

	ret = smartpanel_serve(panel, &activity, &next);
	if (!ret)
		return next;

	/* Work that gave way between two commands has not failed. */
	if (ret != -ESHUTDOWN || !smartpanel_stopping(panel->link))
		smartpanel_link_failed(panel, ret, activity);

	return health->retry_at;
}

/* A panel that is out of step gets one chance, so that this ends soon even if it is dead. */
static int smartpanel_stop_panel(struct smartpanel *panel)
{
	const struct smartpanel_health *health = &panel->health;
	struct smartpanel_link *link = panel->link;

	if (health->absent)
		return -ETIMEDOUT;
	if (health->connected && !link->type->stop(link))
		return 0;

	return link->type->connect(link, !health->tried) ?: link->type->stop(link);
}

void smartpanel_power_down(struct smartpanel *panel)
{
	struct smartpanel_health *health = &panel->health;
	int ret = smartpanel_stop_panel(panel);
	bool suspended;

	smartpanel_disconnect(panel);
	health->absent = false;
	health->lost = true;
	health->attempts = 0;
	health->retry_at = 0;

	scoped_guard(mutex, &panel->lock)
		suspended = panel->suspended;

	if (ret && panel->state != SMARTPANEL_OFFLINE)
		smartpanel_report_failure(panel, SMARTPANEL_OFFLINE, ret, "powering down");
	if (suspended)
		smartpanel_report(panel, SMARTPANEL_SUSPENDED, ret ? "no answer" : "powered down");
	else if (!ret)
		smartpanel_report(panel, SMARTPANEL_OFFLINE, "powered down");
}
