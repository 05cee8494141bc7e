// SPDX-License-Identifier: GPL-2.0-only
/* Run the commands that wait in the native channel's queue. */
#include <linux/delay.h>
#include <linux/ktime.h>

#include "core/native/native.h"
#include "link.h"

/* Within a pass, commands get the link for this long, and then the picture for as long. */
#define TURN_NS		(SMARTPANEL_STEP_NS / 2)

/* A caller needs this long to wake, and to bring its next command. */
#define FOLLOW_UP_US	300

#define JOB_TRIES	3

static int smartpanel_errno_for_caller(int error)
{
	switch (error) {
	case 0:
		return 0;
	case -FAULT_NAK:
		return -EREMOTEIO;
	case -FAULT_NO_REPLY:
	case -FAULT_LINE_LOW:
	case -FAULT_UNANSWERED:
		return -ETIMEDOUT;
	case -FAULT_DECLINED:
		return -EILSEQ;
	case -FAULT_STOPPING:
		return -ECANCELED;
	default:
		return -EIO;
	}
}

static void smartpanel_end_job(struct smartpanel_queue *queue, struct smartpanel_job *job,
			       int result)
{
	if ((result == -EIO || result == -ETIMEDOUT) &&
	    job->call->traits & SMARTPANEL_REPEATABLE && ++job->failures < JOB_TRIES)
		smartpanel_queue_put_back(queue, job);
	else
		smartpanel_job_finish(job, result);
}

/* Returns 1 if the panel had a step to take, or else 0 or the link's error. */
static int smartpanel_settle(struct smartpanel_link *link)
{
	const struct smartpanel_native *native = link->type->native;

	return native && native->settle ? native->settle(link) : 0;
}

/* Returns the link's error. A refusal is none if the panel is in step after it. */
static int smartpanel_run_job(struct smartpanel_supervisor *sup, struct smartpanel_job *job)
{
	const struct smartpanel_native *native = sup->link->type->native;
	struct smartpanel_link *link = sup->link;
	u64 began = ktime_get_ns();
	int ret;

	ret = native->validate ? native->validate(link, job->call) : 0;
	if (ret) {
		smartpanel_job_finish(job, ret);
		return 0;
	}

	ret = smartpanel_check_if_due(sup->paint);
	if (!ret && job->call->traits & SMARTPANEL_HOLDS)
		ret = smartpanel_begin_hold(sup->paint);
	if (ret) {
		/* If the panel has refused a command, it was not the caller's. */
		smartpanel_end_job(link->queue, job,
				   ret == -FAULT_NAK ? -EIO : smartpanel_errno_for_caller(ret));
		return ret;
	}

	ret = native->run(link, job->call, job->reply);
	if (ret == -FAULT_AGAIN) {
		smartpanel_queue_put_back(link->queue, job);
		ret = smartpanel_settle(link);
		return min(ret, 0);
	}
	smartpanel_end_job(link->queue, job, smartpanel_errno_for_caller(ret));

	/* If a byte was lost, the panel has taken operands for commands, and may have drawn. */
	if (ret == -FAULT_NAK || ret == -FAULT_UNANSWERED) {
		smartpanel_schedule_repaint(link);
		ret = native->ping(link);
	}

	sup->paint->heard_at = ktime_get_ns();
	smartpanel_note_drawing(sup, began, false);

	return ret == -FAULT_STOPPING || ret == -FAULT_DECLINED ? 0 : ret;
}

/* Call this between two passes. Returns 1 if it found work, or else 0 or the link's error. */
int smartpanel_serve_command(struct smartpanel_supervisor *sup)
{
	struct smartpanel_job *job = smartpanel_queue_take(sup->link->queue, false);
	int ret;

	if (!job)
		return smartpanel_settle(sup->link);

	ret = smartpanel_run_job(sup, job);

	return ret ? ret : 1;
}

/* Call this between two steps of a pass. */
int smartpanel_give_commands_a_turn(struct smartpanel_supervisor *sup)
{
	struct smartpanel_queue *queue = sup->link->queue;
	u64 began;

	if (smartpanel_queue_is_empty(queue))
		return 0;

	began = ktime_get_ns();
	if (began < sup->turn_at)
		return 0;

	while (ktime_get_ns() - began < TURN_NS) {
		struct smartpanel_job *job = smartpanel_queue_take(queue, true);
		int ret;

		if (!job)
			break;

		ret = smartpanel_run_job(sup, job);
		if (ret)
			return ret;
		usleep_range(FOLLOW_UP_US, 2 * FOLLOW_UP_US);
	}
	sup->turn_at = 2 * ktime_get_ns() - began;

	return 0;
}
