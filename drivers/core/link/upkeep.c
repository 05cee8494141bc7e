// SPDX-License-Identifier: GPL-2.0-only
/*
 * Mend the faults that no command reports. A check finds a panel that has restarted, a
 * repaint follows a byte that may have been lost, and a slow sweep mends a flipped bit.
 * Each waits for a pause in the drawing, but not for ever.
 */
#include <linux/ktime.h>
#include <linux/math64.h>

#include "core/native/native.h"
#include "link.h"

#define PAUSE_MS		2300
#define PAUSE_NS		(PAUSE_MS * (u64)NSEC_PER_MSEC)

/* On a still picture, the checks share their wake-ups with the steps of the default sweep. */
#define CHECK_PERIOD_NS		(4ULL * NSEC_PER_SEC)

/* A repaint waits no longer for a pause, so that the picture is back within ten seconds. */
#define REPAINT_LIMIT_NS	(5ULL * NSEC_PER_SEC)
#define MAX_FALSE_ALARMS	6

/* A sweep that needs more CPU time than this, 0.05% of the default period, is stretched. */
#define SWEEP_CPU_MS		30
#define SWEEP_STEPS		16U

static void smartpanel_count_sweep(struct smartpanel_scene *scene)
{
	guard(mutex)(&scene->lock);

	scene->sweeps++;
}

static u64 smartpanel_check_due(const struct smartpanel_supervisor *sup)
{
	const struct smartpanel_paint *paint = sup->paint;
	const struct smartpanel_link *link = sup->link;
	bool held = sup->scene->held;

	if (link->write_only && (held || !sup->upkeep.sweep_ms))
		return U64_MAX;
	if (link->write_only)
		return paint->checked_at + SMARTPANEL_CHECK_NS;
	if (link->type->boot_ms && (!link->verified || held))
		return smartpanel_trusted_until(paint);

	if (paint->checked_at > sup->upkeep.drawn_at)
		return paint->checked_at + CHECK_PERIOD_NS;

	return sup->upkeep.drawn_at + PAUSE_NS;
}

static int smartpanel_begin_repaint(struct smartpanel_supervisor *sup)
{
	sup->upkeep.suspect_since = 0;
	sup->paint->suspect = false;
	sup->paint->stale_rows = sup->scene->height;
	sup->link->redrawn = 0;

	scoped_guard(mutex, &sup->scene->lock)
		smartpanel_scene_commit(sup->scene);

	return smartpanel_paint_refresh_state(sup->paint);
}

/* A write-only panel cannot be asked, so it is treated as if it had restarted. */
static int smartpanel_check_or_repaint(struct smartpanel_supervisor *sup)
{
	if (!sup->link->write_only)
		return smartpanel_check(sup->paint);

	sup->paint->checked_at = ktime_get_ns();
	smartpanel_count_sweep(sup->scene);

	return smartpanel_begin_repaint(sup);
}

static u64 smartpanel_repaint_due(struct smartpanel_supervisor *sup)
{
	struct smartpanel_upkeep *upkeep = &sup->upkeep;

	if (!sup->paint->suspect || sup->scene->held) {
		upkeep->suspect_since = 0;
		return U64_MAX;
	}

	if (!upkeep->suspect_since)
		upkeep->suspect_since = ktime_get_ns();

	return min(upkeep->drawn_at + (PAUSE_NS << upkeep->false_alarms),
		   upkeep->suspect_since + (REPAINT_LIMIT_NS << upkeep->false_alarms));
}

/* Note that frames have had the link @since then. That time does not make the sweep lag. */
void smartpanel_note_drawing(struct smartpanel_supervisor *sup, u64 since, bool repaint)
{
	struct smartpanel_upkeep *upkeep = &sup->upkeep;

	/* A panel that looks suspect whatever it is sent must not be repainted all the time. */
	if (!repaint || !sup->paint->suspect)
		upkeep->false_alarms = 0;
	else if (upkeep->false_alarms < MAX_FALSE_ALARMS)
		upkeep->false_alarms++;

	upkeep->drawn_at = ktime_get_ns();
	if (upkeep->sweep_at < upkeep->drawn_at)
		upkeep->sweep_at += upkeep->drawn_at - max(since, upkeep->sweep_at);
}

static u64 smartpanel_sweep_pause(const struct smartpanel_upkeep *upkeep)
{
	return min_t(u32, PAUSE_MS, upkeep->sweep_ms / 2) * (u64)NSEC_PER_MSEC;
}

/* The further the sweep lags, the shorter a pause it waits for. After a whole period, none. */
static u64 smartpanel_sweep_due(struct smartpanel_supervisor *sup)
{
	struct smartpanel_upkeep *upkeep = &sup->upkeep;
	u64 now = ktime_get_ns(), lag_ms;

	scoped_guard(mutex, &sup->scene->lock) {
		if (upkeep->sweep_ms != sup->scene->sweep_ms)
			upkeep->sweep_at = now;
		upkeep->sweep_ms = sup->scene->sweep_ms;
	}
	if (!upkeep->sweep_ms || sup->link->write_only || sup->scene->held)
		return U64_MAX;

	lag_ms = div_u64(now - min(now, upkeep->sweep_at), NSEC_PER_MSEC);
	if (lag_ms > upkeep->sweep_ms) {
		lag_ms = upkeep->sweep_ms;
		upkeep->sweep_at = now - lag_ms * NSEC_PER_MSEC;
	}

	return max(upkeep->sweep_at,
		   upkeep->drawn_at + div_u64(smartpanel_sweep_pause(upkeep) *
					      (upkeep->sweep_ms - lag_ms), upkeep->sweep_ms));
}

/* Send a step's rows in as many images as they take, but stop for a frame or a command. */
static int smartpanel_sweep_step(struct smartpanel_supervisor *sup)
{
	struct smartpanel_scene *scene = sup->scene;
	int done = 0, step = DIV_ROUND_UP(scene->height, SWEEP_STEPS);

	do {
		int rows = smartpanel_resend_rows(sup->paint, step - done), ret;

		if (rows < 0)
			return rows;
		done += rows;

		/* An image may leave pixels a shade off, which must not wait for the next one. */
		do
			ret = smartpanel_flush_step(sup->paint);
		while (ret > 0);
		if (ret)
			return ret;
	} while (done < step && sup->paint->row && smartpanel_queue_is_empty(sup->link->queue) &&
		 !smartpanel_scene_has_newer(scene, scene->completed));

	return done;
}

/* Returns the rows that were swept. A blanked panel gets no pixels, only its state. */
static int smartpanel_sweep_rows(struct smartpanel_supervisor *sup)
{
	struct smartpanel_paint *paint = sup->paint;
	struct smartpanel_link *link = sup->link;
	int rows = sup->scene->height, ret;

	if (paint->applied.on) {
		rows = smartpanel_sweep_step(sup);
		if (rows < 0)
			return rows;

		ret = link->type->idle ? link->type->idle(link) : 0;
		if (ret)
			return ret;
		if (paint->row)
			return rows;
	}

	smartpanel_count_sweep(sup->scene);
	ret = smartpanel_paint_refresh_state(paint);

	return ret ? ret : rows;
}

static int smartpanel_sweep(struct smartpanel_supervisor *sup)
{
	u64 began = ktime_get_ns(), polled_ns = sup->link->polled_ns;
	struct smartpanel_upkeep *upkeep = &sup->upkeep;
	u64 by_rows, by_cpu;
	int rows;

	rows = smartpanel_sweep_rows(sup);
	if (rows < 0)
		return rows;

	/* Once the link is idle there is no hurry to catch up. */
	if (began >= upkeep->drawn_at + smartpanel_sweep_pause(upkeep))
		upkeep->sweep_at = began;

	/* This step has used up so many millionths of the period. */
	by_rows = div_u64((u64)rows * NSEC_PER_MSEC, sup->scene->height);
	by_cpu = div_u64(sup->link->polled_ns - polled_ns, SWEEP_CPU_MS);
	upkeep->sweep_at += upkeep->sweep_ms * max(by_rows, by_cpu);

	return 0;
}

/* Do the most pressing of what is due, and set @next to when to call again. */
int smartpanel_do_upkeep(struct smartpanel_supervisor *sup, u64 *next)
{
	u64 sweep = smartpanel_sweep_due(sup), repaint = smartpanel_repaint_due(sup);
	u64 check = smartpanel_check_due(sup), now = ktime_get_ns();

	*next = min(min3(check, repaint, sweep), now + SMARTPANEL_CHECK_NS);

	if (now >= check)
		return smartpanel_check_or_repaint(sup);
	if (now >= repaint)
		return smartpanel_begin_repaint(sup);
	if (now >= sweep && !smartpanel_scene_has_newer(sup->scene, sup->scene->completed))
		return smartpanel_sweep(sup);

	return 0;
}
