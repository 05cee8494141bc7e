// SPDX-License-Identifier: GPL-2.0-only
/* Let wire time pass, up to a moment on CLOCK_MONOTONIC. */
#include <linux/hrtimer.h>
#include <linux/sched.h>

#include "sim.h"

void sim_spin_until(u64 ns)
{
	s64 left;

	/*
	 * Reading the clock is slow to emulate and counting is not. A turn of
	 * the inner loop is two instructions, so it burns half of what is left.
	 */
	while ((left = ns - ktime_get_ns()) > 0)
		for (s64 turns = left / 4; turns; turns--)
			barrier();
}

/* Without the slack that usleep_range() and its kin may add. */
void sim_sleep_until(u64 ns)
{
	ktime_t expiry = ns_to_ktime(ns);

	while (ktime_get_ns() < ns) {
		set_current_state(TASK_UNINTERRUPTIBLE);
		schedule_hrtimeout(&expiry, HRTIMER_MODE_ABS);
	}
}
