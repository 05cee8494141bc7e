// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reset a 4D Systems panel, and wait until it has started.
 *
 * A panel can take longer than its datasheet says, as the uLCD starts its card too.
 * Another reset would begin that time again, so a silent panel is polled instead. But
 * silence has other causes, such as a rate that is too fast, and those a reset does
 * cure. So most starts get only as long as this panel has been seen to need.
 */
#include <linux/delay.h>
#include <linux/export.h>
#include <linux/ktime.h>
#include <linux/math64.h>
#include <linux/minmax.h>

#include "fourd.h"

/* The MOTG-128 asks for 2 us, and the uLCD's manual gives no figure. */
#define FOURD_RESET_US		10000

/* The pause between two tries leaves a shared bus to others. */
#define FOURD_POLL_MS		100

/* A try takes this long if the panel is ready for it. */
#define FOURD_TRY_MS		100

/* One start may be this much slower than the one before. */
#define FOURD_START_MARGIN_MS	500

/* Of the starts that end in silence, every third is waited for in full. */
#define FOURD_SHORT_WAITS	2

void fourd_note_start(struct fourd *fourd)
{
	fourd->start.began_at = ktime_get_ns();
	fourd->start.pending = true;
}

static u64 fourd_start_ms(const struct fourd *fourd, u64 at)
{
	return div_u64(at - fourd->start.began_at, NSEC_PER_MSEC);
}

/* Wait for the stated start-up time; if asked to @reset, after a pulse on that line if wired. */
void fourd_await_start(struct fourd *fourd, bool reset)
{
	u64 ms;

	if (reset && fourd->set_reset) {
		fourd->set_reset(fourd, true);
		fsleep(FOURD_RESET_US);
		fourd->set_reset(fourd, false);
		fourd_note_start(fourd);
	}

	ms = fourd_start_ms(fourd, ktime_get_ns());
	if (ms < fourd->ops->power_up_ms)
		msleep(fourd->ops->power_up_ms - ms);

	fourd->start.tried_at = ktime_get_ns();
}
EXPORT_SYMBOL_GPL(fourd_await_start);

static void fourd_learn_start(struct fourd *fourd)
{
	struct fourd_start *start = &fourd->start;
	u64 ms = fourd_start_ms(fourd, ktime_get_ns());

	start->slow_ms = 0;
	if (ms > fourd->ops->power_up_ms + FOURD_TRY_MS)
		start->slow_ms = min_t(u64, ms + FOURD_START_MARGIN_MS, FOURD_MAX_START_MS);
	start->short_waits = FOURD_SHORT_WAITS;
	start->pending = false;
}

/**
 * fourd_may_be_starting() - whether to try again, without a reset, to reach the panel
 * @fourd: the panel, after fourd_await_start() and a try
 * @result: of that try
 *
 * Return: true, after a pause, if the try may have come before the end of a start-up.
 */
bool fourd_may_be_starting(struct fourd *fourd, int result)
{
	struct fourd_start *start = &fourd->start;
	unsigned int limit_ms = start->short_waits ? start->slow_ms : FOURD_MAX_START_MS;

	if (!start->pending)
		return false;

	/* A panel babbles while it starts, and garbles a try that it wakes in the middle of. */
	if (result != -FAULT_NO_REPLY && result != -FAULT_LINE_LOW && result != -FAULT_GARBLED) {
		fourd_learn_start(fourd);
		return false;
	}

	if (fourd_start_ms(fourd, start->tried_at) >= limit_ms) {
		if (start->short_waits)
			start->short_waits--;
		else
			start->short_waits = FOURD_SHORT_WAITS;
		start->pending = false;
		return false;
	}

	msleep(FOURD_POLL_MS);
	start->tried_at = ktime_get_ns();

	return !smartpanel_stopping(&fourd->link);
}
EXPORT_SYMBOL_GPL(fourd_may_be_starting);
