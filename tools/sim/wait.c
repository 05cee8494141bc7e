// SPDX-License-Identifier: GPL-2.0-only
/* Let time pass. */
#include <linux/hrtimer.h>
#include <linux/sched.h>

#include "sim.h"

/* Reading the clock is slow to emulate. QEMU counts 1 ns for each instruction, so count those. */
void sim_spin(unsigned int ns)
{
	unsigned long turns = ns / 2;

	if (turns)
		asm volatile("1: subs %0, %0, #1; b.ne 1b" : "+r"(turns) : : "cc");
}

/* Up to a moment on CLOCK_MONOTONIC, without the slack that usleep_range() and its kin may add. */
void sim_sleep_until(u64 ns)
{
	ktime_t expiry = ns_to_ktime(ns);

	while (ktime_get_ns() < ns) {
		set_current_state(TASK_UNINTERRUPTIBLE);
		schedule_hrtimeout(&expiry, HRTIMER_MODE_ABS);
	}
}
