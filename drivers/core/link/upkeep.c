// SPDX-License-Identifier: GPL-2.0-only
/*
 * Faults that no command reports. A check finds a panel that restarted, a repaint
 * follows a byte that may have been lost, and a slow sweep mends a flipped bit.
 * Each waits for a lull in the drawing, but not for ever.
 */
#include <linux/cleanup.h>
#include <linux/export.h>
#include <linux/ktime.h>
#include <linux/math64.h>
#include <linux/sched.h>

#include "core/core.h"

#define LULL_MS			2300
#define LULL_NS			(LULL_MS * (u64)NSEC_PER_MSEC)

/* Without a lull. These leave time to have the picture back within ten seconds. */
#define CHECK_LIMIT_NS		(6ULL * NSEC_PER_SEC)
#define SUSPECT_LIMIT_NS	(5ULL * NSEC_PER_SEC)
#define MAX_FALSE_ALARMS	6

/* A sweep that takes more CPU time is stretched: 0.05% of the default period. */
#define SWEEP_CPU_MS		30
#define SWEEP_STEPS		16

/**
 * smartpanel_reassert() - set all of the panel's state but the picture again
 * @link: the link, during a callback
 *
 * Return: 0 or the link's error.
 */
int smartpanel_reassert(struct smartpanel_link *link)
{
	smartpanel_plan_forget_bitmaps(link->panel->plan);

	return link->type->restore(link) ?: link->type->control(link, &link->panel->applied);
}
EXPORT_SYMBOL_GPL(smartpanel_reassert);

static int smartpanel_check(struct smartpanel *panel)
{
	struct smartpanel_upkeep *upkeep = &panel->upkeep;
	struct smartpanel_link *link = panel->link;
	u64 boot_ns = (u64)link->type->boot_ms * NSEC_PER_MSEC;
	int ret = panel->held ? link->type->native->hail(link) : link->type->check(link);

	upkeep->checked_at = ktime_get_ns();

	/* Without read-back, its deafness is the only sign, and this may have come too late. */
	if (boot_ns && !link->verified && upkeep->checked_at - upkeep->heard_at > boot_ns)
		link->suspect = true;
	upkeep->heard_at = upkeep->checked_at;

	return ret;
}

/* While a panel that has restarted would still be deaf, any command is a check. */
static u64 smartpanel_trusted_until(const struct smartpanel *panel)
{
	unsigned int boot_ms = panel->link->type->boot_ms;

	if (boot_ms)
		return panel->upkeep.heard_at + (u64)boot_ms * NSEC_PER_MSEC / 2;

	return panel->upkeep.checked_at + CHECK_LIMIT_NS;
}

/* Call this before sending anything, which could wipe out the evidence of a restart. */
int smartpanel_rouse(struct smartpanel *panel)
{
	if (panel->link->write_only || ktime_get_ns() < smartpanel_trusted_until(panel))
		return 0;

	return smartpanel_check(panel);
}

int smartpanel_power_up(struct smartpanel *panel)
{
	struct smartpanel_link *link = panel->link;

	return smartpanel_rouse(panel) ?: link->type->power_up ? link->type->power_up(link) : 0;
}

static u64 smartpanel_check_due(const struct smartpanel *panel)
{
	const struct smartpanel_upkeep *upkeep = &panel->upkeep;
	const struct smartpanel_link *link = panel->link;

	if (link->write_only)
		return upkeep->sweep_ms && !panel->held ? upkeep->checked_at + CHECK_LIMIT_NS :
							  U64_MAX;
	if (link->type->boot_ms && (!link->verified || panel->held))
		return smartpanel_trusted_until(panel);

	return max(upkeep->drawn_at, upkeep->checked_at) + LULL_NS;
}

static int smartpanel_begin_repaint(struct smartpanel *panel)
{
	panel->link->suspect = false;
	panel->upkeep.suspect_since = 0;
	panel->upkeep.stale_rows = panel->height;

	scoped_guard(mutex, &panel->lock)
		smartpanel_commit(panel);

	return smartpanel_power_up(panel) ?: smartpanel_reassert(panel->link);
}

/* A write-only panel cannot be asked, so it is treated as if it had restarted. */
static int smartpanel_check_or_repaint(struct smartpanel *panel)
{
	if (!panel->link->write_only)
		return smartpanel_check(panel);

	panel->upkeep.checked_at = ktime_get_ns();
	scoped_guard(mutex, &panel->lock)
		panel->sweeps++;

	return smartpanel_begin_repaint(panel);
}

static u64 smartpanel_repaint_due(struct smartpanel *panel)
{
	struct smartpanel_upkeep *upkeep = &panel->upkeep;

	if (!panel->link->suspect || panel->held) {
		upkeep->suspect_since = 0;
		return U64_MAX;
	}

	if (!upkeep->suspect_since)
		upkeep->suspect_since = ktime_get_ns();

	return min(upkeep->drawn_at + (LULL_NS << upkeep->false_alarms),
		   upkeep->suspect_since + (SUSPECT_LIMIT_NS << upkeep->false_alarms));
}

/* Send up to @limit rows, in one image, and return how many. They go round the glass. */
static int smartpanel_resend_rows(struct smartpanel *panel, unsigned int limit)
{
	struct smartpanel_upkeep *upkeep = &panel->upkeep;
	unsigned int rows = min3(limit, panel->height - upkeep->row,
				 panel->costs.of[SMARTPANEL_IMAGE].max_pixels / panel->width);
	int ret;

	ret = smartpanel_resend(panel, rect_between(0, upkeep->row, panel->width,
						    upkeep->row + rows));
	if (ret)
		return ret;

	upkeep->row = (upkeep->row + rows) % panel->height;

	return rows;
}

/* A repaint that fails starts again from where it was, so every row gets its turn. */
int smartpanel_repaint_some(struct smartpanel *panel)
{
	struct smartpanel_upkeep *upkeep = &panel->upkeep;
	int rows = smartpanel_resend_rows(panel, upkeep->stale_rows);

	if (rows < 0)
		return rows;

	upkeep->stale_rows -= rows;

	return 0;
}

/* Note that frames have had the link @since then. That time does not make the sweep lag. */
void smartpanel_note_drawing(struct smartpanel *panel, u64 since, bool repaint)
{
	struct smartpanel_upkeep *upkeep = &panel->upkeep;

	/* A panel that looks suspect whatever it is sent must not be repainted all the time. */
	if (!repaint || !panel->link->suspect)
		upkeep->false_alarms = 0;
	else if (upkeep->false_alarms < MAX_FALSE_ALARMS)
		upkeep->false_alarms++;

	upkeep->drawn_at = ktime_get_ns();
	if (upkeep->sweep_at < upkeep->drawn_at)
		upkeep->sweep_at += upkeep->drawn_at - max(since, upkeep->sweep_at);
}

static u64 smartpanel_sweep_lull(const struct smartpanel_upkeep *upkeep)
{
	return min_t(u32, LULL_MS, upkeep->sweep_ms / 2) * (u64)NSEC_PER_MSEC;
}

/* The further the sweep lags, the shorter a lull will do: none at all, after a whole period. */
static u64 smartpanel_sweep_due(struct smartpanel *panel)
{
	struct smartpanel_upkeep *upkeep = &panel->upkeep;
	u64 now = ktime_get_ns(), lag_ms;

	scoped_guard(mutex, &panel->lock) {
		if (upkeep->sweep_ms != panel->sweep_ms)
			upkeep->sweep_at = now;
		upkeep->sweep_ms = panel->sweep_ms;
	}
	if (!upkeep->sweep_ms || panel->link->write_only || panel->held)
		return U64_MAX;

	lag_ms = div_u64(now - min(now, upkeep->sweep_at), NSEC_PER_MSEC);
	if (lag_ms > upkeep->sweep_ms) {
		lag_ms = upkeep->sweep_ms;
		upkeep->sweep_at = now - lag_ms * NSEC_PER_MSEC;
	}

	return max(upkeep->sweep_at,
		   upkeep->drawn_at + div_u64(smartpanel_sweep_lull(upkeep) *
					      (upkeep->sweep_ms - lag_ms), upkeep->sweep_ms));
}

/* Returns the rows that were swept. A blanked panel gets no pixels, only its state. */
static int smartpanel_sweep_rows(struct smartpanel *panel)
{
	struct smartpanel_link *link = panel->link;
	int rows = panel->height, ret = 0;

	if (panel->applied.on) {
		rows = smartpanel_resend_rows(panel, panel->height / SWEEP_STEPS);
		if (rows < 0)
			return rows;
		if (link->type->rest)
			ret = link->type->rest(link);
		if (ret || panel->upkeep.row)
			return ret ?: rows;
	}

	scoped_guard(mutex, &panel->lock)
		panel->sweeps++;

	return smartpanel_power_up(panel) ?: smartpanel_reassert(link) ?: rows;
}

static int smartpanel_sweep(struct smartpanel *panel)
{
	struct smartpanel_upkeep *upkeep = &panel->upkeep;
	u64 began = ktime_get_ns(), cpu_ns = current->se.sum_exec_runtime;
	int rows = smartpanel_sweep_rows(panel);

	if (rows < 0)
		return rows;
	cpu_ns = current->se.sum_exec_runtime - cpu_ns;

	/* Once the link is idle there is no hurry to catch up. */
	if (began >= upkeep->drawn_at + smartpanel_sweep_lull(upkeep))
		upkeep->sweep_at = began;
	upkeep->sweep_at += upkeep->sweep_ms * max_t(u64, rows * NSEC_PER_MSEC / panel->height,
						     div_u64(cpu_ns, SWEEP_CPU_MS));

	return 0;
}

/* Do the most pressing of what is due, and set @next to when to call again. */
int smartpanel_keep_up(struct smartpanel *panel, u64 *next)
{
	u64 sweep = smartpanel_sweep_due(panel), repaint = smartpanel_repaint_due(panel);
	u64 check = smartpanel_check_due(panel), now = ktime_get_ns();

	*next = min(min3(check, repaint, sweep), now + CHECK_LIMIT_NS);

	if (now >= check)
		return smartpanel_check_or_repaint(panel);
	if (now >= repaint)
		return smartpanel_begin_repaint(panel);
	if (now >= sweep && !smartpanel_is_behind(panel))
		return smartpanel_sweep(panel);

	return 0;
}
