// SPDX-License-Identifier: GPL-2.0-only
/*
 * Native commands on their way to the worker. One that concerns the glass waits
 * for the frames before it. The others go between two operations of a frame.
 */
#include <linux/cleanup.h>
#include <linux/completion.h>
#include <linux/delay.h>
#include <linux/export.h>
#include <linux/freezer.h>
#include <linux/ktime.h>
#include <linux/sched.h>

#include "core/core.h"

/* Within a pass, commands get the link for this long, and then the picture for as long. */
#define TURN_NS		(SMARTPANEL_STEP_NS / 2)

/* Time for a caller to wake, and to bring its next command. */
#define FOLLOW_UP_US	300

/**
 * struct smartpanel_job - a command, on its caller's stack
 * @node: in the queue, until the worker takes it
 * @call: the command
 * @reply: room for its reply
 * @frame: the last one that was committed before it
 * @abandoned: the caller is being killed or frozen
 * @result: for the caller
 * @done: the worker has let go of it
 */
struct smartpanel_job {
	struct list_head node;
	const struct smartpanel_call *call;
	u8 *reply;
	u64 frame;
	bool abandoned;
	int result;
	struct completion done;
};

int smartpanel_parse(const struct smartpanel_link *link, const u8 *bytes, size_t length,
		     struct smartpanel_call *call)
{
	if (smartpanel_command_parse(link->type->native->commands, bytes, length, call) ||
	    call->traits & SMARTPANEL_STORED_ONLY)
		return -EINVAL;

	return 0;
}

static int smartpanel_enqueue(struct smartpanel *panel, struct smartpanel_job *job)
{
	guard(mutex)(&panel->lock);

	if (panel->stopping && !panel->suspended)
		return -ENODEV;
	if (panel->state == SMARTPANEL_OFFLINE && !panel->suspended)
		return -ENOLINK;

	job->frame = panel->committed;
	list_add_tail(&job->node, &panel->jobs);
	smartpanel_kick(panel);

	return 0;
}

/* Returns false if it is too late. */
static bool smartpanel_withdraw(struct smartpanel *panel, struct smartpanel_job *job)
{
	guard(mutex)(&panel->lock);

	if (list_empty(&job->node))
		return false;
	list_del(&job->node);

	return true;
}

/* The wait ends, as the supervisor either gets the link to work or reports it offline. */
int smartpanel_queue_run(struct smartpanel *panel, const struct smartpanel_call *call, u8 *reply)
{
	struct smartpanel_job job = { .call = call, .reply = reply };
	int ret;

	init_completion(&job.done);
	ret = smartpanel_enqueue(panel, &job);
	if (ret)
		return ret;

	if (wait_for_completion_interruptible(&job.done)) {
		if (smartpanel_withdraw(panel, &job))
			return -ERESTARTSYS;
		/* At a low baud rate an image takes minutes, and even a strip seconds. */
		if (freezing(current) || wait_for_completion_killable(&job.done)) {
			WRITE_ONCE(job.abandoned, true);
			wait_for_completion_state(&job.done, TASK_IDLE);
		}
	}

	return job.result;
}

/**
 * smartpanel_command() - have the worker run a command, as the native channel does
 * @link: the link; not during a callback
 * @bytes: the opcode and its data
 * @length: of @bytes
 * @reply: room for the reply
 *
 * Return: 0, or one of the errors in Documentation/native.rst.
 */
int smartpanel_command(struct smartpanel_link *link, const u8 *bytes, size_t length, u8 *reply)
{
	struct smartpanel_call call;

	return smartpanel_parse(link, bytes, length, &call) ?:
	       smartpanel_queue_run(link->panel, &call, reply);
}
EXPORT_SYMBOL_GPL(smartpanel_command);

/* While a command runs: whether it should end at its next pause, with -ECANCELED. */
bool smartpanel_queue_is_cancelled(struct smartpanel *panel)
{
	return READ_ONCE(panel->job->abandoned) || smartpanel_stopping(panel->link);
}

static void smartpanel_finish_job(struct smartpanel_job *job, int result)
{
	job->result = result;
	complete(&job->done);
}

void smartpanel_queue_fail(struct smartpanel *panel, int error)
{
	struct smartpanel_job *job, *next;

	guard(mutex)(&panel->lock);

	list_for_each_entry_safe(job, next, &panel->jobs, node) {
		list_del_init(&job->node);
		smartpanel_finish_job(job, error);
	}
}

static struct smartpanel_job *smartpanel_take_job(struct smartpanel *panel, bool in_pass)
{
	struct smartpanel_job *job;

	guard(mutex)(&panel->lock);

	if (panel->stopping)
		return NULL;

	list_for_each_entry(job, &panel->jobs, node) {
		if (job->call->traits & SMARTPANEL_FOLLOWS_FRAMES &&
		    (in_pass || job->frame > panel->completed))
			continue;
		list_del_init(&job->node);
		return job;
	}

	return NULL;
}

static int smartpanel_error_for_caller(int error)
{
	switch (error) {
	case 0:
	case -EREMOTEIO:
		return error;
	case -ENXIO:
	case -ENODATA:
	case -ETIMEDOUT:
		return -ETIMEDOUT;
	case -ECANCELED:
	case -ESHUTDOWN:
		return -ECANCELED;
	default:
		return -EIO;
	}
}

/* Returns the link's error. A refusal is none if the panel is in step after it. */
static int smartpanel_do_job(struct smartpanel *panel, struct smartpanel_job *job)
{
	const struct smartpanel_native *native = panel->link->type->native;
	struct smartpanel_link *link = panel->link;
	u64 began = ktime_get_ns();
	int ret;

	ret = native->vet ? native->vet(link, job->call) : 0;
	if (ret) {
		smartpanel_finish_job(job, ret);
		return 0;
	}

	ret = smartpanel_rouse(panel);
	if (!ret && job->call->traits & SMARTPANEL_HOLDS)
		ret = smartpanel_hold(panel);
	if (ret) {
		/* Whatever was refused, it was not the caller's command. */
		smartpanel_finish_job(job, ret == -EREMOTEIO ? -EIO :
							       smartpanel_error_for_caller(ret));
		return ret;
	}

	panel->job = job;
	ret = native->run(link, job->call, job->reply);
	smartpanel_finish_job(job, smartpanel_error_for_caller(ret));

	/* After a lost byte, it may have been operands that were refused, or drawn. */
	if (ret == -EREMOTEIO || ret == -ENXIO) {
		link->suspect = true;
		ret = native->hail(link);
	}

	panel->upkeep.heard_at = ktime_get_ns();
	smartpanel_note_drawing(panel, began, false);

	return ret == -ECANCELED ? 0 : ret;
}

/* Between two passes. Returns 1 if it ran a command, or else 0 or the link's error. */
int smartpanel_queue_serve(struct smartpanel *panel)
{
	struct smartpanel_job *job = smartpanel_take_job(panel, false);

	return job ? smartpanel_do_job(panel, job) ?: 1 : 0;
}

/* Between two operations of a pass. */
int smartpanel_queue_take_turn(struct smartpanel *panel)
{
	struct smartpanel_job *job;
	u64 began;
	int ret;

	if (list_empty_careful(&panel->jobs))
		return 0;

	began = ktime_get_ns();
	if (began < panel->turn_at)
		return 0;

	while (ktime_get_ns() - began < TURN_NS && (job = smartpanel_take_job(panel, true))) {
		ret = smartpanel_do_job(panel, job);
		if (ret)
			return ret;
		usleep_range(FOLLOW_UP_US, 2 * FOLLOW_UP_US);
	}
	panel->turn_at = 2 * ktime_get_ns() - began;

	return 0;
}
