// SPDX-License-Identifier: GPL-2.0-only
/* Virtual time, and the link's worker. Code takes no time, and whoever waits runs the worker. */
#include "host.h"

struct clock clock_state;
jmp_buf clock_hang;

u64 ktime_get_ns(void)
{
	return clock_state.now;
}

void clock_advance(u64 ns)
{
	clock_state.now += ns;
	if (clock_state.now > clock_state.limit)
		longjmp(clock_hang, 1);
}

void ndelay(unsigned long ns)
{
	clock_advance(ns);
}

void fsleep(unsigned long us)
{
	if (clock_state.in_worker)
		clock_advance(us * SIM_US);
	else
		worker_run(us * SIM_US);
}

void kthread_queue_work(struct kthread_worker *worker, struct kthread_work *work)
{
	struct kthread_work **queued = clock_state.queued;

	if (queued[0] == work || queued[1] == work)
		return;

	assert(!queued[1]);
	queued[!!queued[0]] = work;
}

void kthread_mod_delayed_work(struct kthread_worker *worker, struct kthread_delayed_work *timed,
			      unsigned long jiffies)
{
	clock_state.timed = &timed->work;
	clock_state.timed_at = clock_state.now + jiffies * (NSEC_PER_SEC / HZ);
}

void kthread_cancel_delayed_work_sync(struct kthread_delayed_work *timed)
{
	clock_state.timed = NULL;
}

/* Run one work item, if any is due by @until. Otherwise go on to that time, and return false. */
bool worker_step(u64 until)
{
	struct clock *clock = &clock_state;
	struct kthread_work *work = clock->queued[0];

	assert(!clock->in_worker);

	if (work) {
		clock->queued[0] = clock->queued[1];
		clock->queued[1] = NULL;
	} else if (clock->timed && clock->timed_at <= until) {
		work = clock->timed;
		clock->timed = NULL;
		clock->now = max(clock->now, clock->timed_at);
	} else {
		clock->now = max(clock->now, until);
	}

	/* Waking takes a moment, so a worker that never rests reaches the limit too. */
	clock_advance(10 * SIM_US);
	if (!work)
		return false;

	clock->in_worker = true;
	work->run(work);
	clock->in_worker = false;

	return true;
}

void worker_run(u64 ns)
{
	u64 until = clock_state.now + ns;

	while (clock_state.now < until)
		worker_step(until);
}

void kthread_flush_work(struct kthread_work *work)
{
	while (clock_state.queued[0] == work || clock_state.queued[1] == work)
		worker_step(clock_state.now);
}

int wait_for_completion_interruptible(struct completion *completion)
{
	while (!completion->done)
		worker_step(clock_state.limit);

	return 0;
}
