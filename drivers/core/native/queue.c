// SPDX-License-Identifier: GPL-2.0-only
/*
 * Native commands on their way to the worker. One that concerns the glass waits
 * for the frames before it. The others go between two operations of a frame.
 */
#include <linux/export.h>
#include <linux/freezer.h>
#include <linux/sched.h>

#include "native.h"

void smartpanel_queue_init(struct smartpanel_queue *queue, struct smartpanel_link *link)
{
	link->queue = queue;
	queue->scene = link->scene;
	INIT_LIST_HEAD(&queue->jobs);
}

int smartpanel_parse(const struct smartpanel_type *type, const u8 *bytes, size_t length,
		     struct smartpanel_call *call)
{
	if (!type->native)
		return -EOPNOTSUPP;

	if (smartpanel_command_parse(type->commands, bytes, length, call) ||
	    call->traits & SMARTPANEL_STORED_ONLY)
		return -EINVAL;

	return 0;
}

/* During a suspend, a command waits for the resume. */
static int smartpanel_enqueue(struct smartpanel_queue *queue, struct smartpanel_job *job)
{
	struct smartpanel_scene *scene = queue->scene;

	guard(mutex)(&scene->lock);

	if (scene->power == SMARTPANEL_STOP)
		return -ENODEV;
	if (scene->power == SMARTPANEL_RUN && scene->state == SMARTPANEL_OFFLINE)
		return -ENOLINK;

	job->frame = scene->committed;
	list_add_tail(&job->node, &queue->jobs);
	smartpanel_scene_kick(scene);

	return 0;
}

/* Returns false if the worker has taken @job already. */
static bool smartpanel_dequeue(struct smartpanel_queue *queue, struct smartpanel_job *job)
{
	guard(mutex)(&queue->scene->lock);

	job->interrupted = true;
	if (list_empty(&job->node))
		return false;
	list_del(&job->node);

	return true;
}

/* The wait ends, as the supervisor either gets the link to work or reports it offline. */
int smartpanel_queue_run(struct smartpanel_queue *queue, const struct smartpanel_call *call,
			 u8 *reply)
{
	struct smartpanel_job job = { .call = call, .reply = reply };
	int ret;

	init_completion(&job.done);
	ret = smartpanel_enqueue(queue, &job);
	if (ret)
		return ret;

	if (wait_for_completion_interruptible(&job.done)) {
		if (smartpanel_dequeue(queue, &job))
			return -ERESTARTSYS;

		/* On a slow link an image takes minutes, so have the worker give it up. */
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
 * Return: 0, or one of the errors in Documentation/interfaces.rst.
 */
int smartpanel_command(struct smartpanel_link *link, const u8 *bytes, size_t length, u8 *reply)
{
	struct smartpanel_call call;
	int ret;

	ret = smartpanel_parse(link->type, bytes, length, &call);
	if (ret)
		return ret;

	return smartpanel_queue_run(link->queue, &call, reply);
}
EXPORT_SYMBOL_GPL(smartpanel_command);

/**
 * smartpanel_cancelled() - whether a long native command should end early
 * @link: the link, during &smartpanel_native.run
 *
 * Return: true if the caller should give up with %FAULT_STOPPING.
 */
bool smartpanel_cancelled(const struct smartpanel_link *link)
{
	return READ_ONCE(link->queue->running->abandoned) || smartpanel_stopping(link);
}
EXPORT_SYMBOL_GPL(smartpanel_cancelled);

/* Returns the oldest job that may run now, or NULL. */
struct smartpanel_job *smartpanel_queue_take(struct smartpanel_queue *queue, bool in_pass)
{
	struct smartpanel_job *job;

	guard(mutex)(&queue->scene->lock);

	if (queue->scene->power != SMARTPANEL_RUN)
		return NULL;

	list_for_each_entry(job, &queue->jobs, node) {
		if (job->call->traits & SMARTPANEL_FOLLOWS_FRAMES &&
		    (in_pass || job->frame > queue->scene->completed))
			continue;

		list_del_init(&job->node);
		queue->running = job;
		return job;
	}

	return NULL;
}

/* @result is 0 or an errno. @job must not be used after this. */
void smartpanel_job_finish(struct smartpanel_job *job, int result)
{
	job->result = result;
	complete(&job->done);
}

/* Have @job taken again, before any other. It must not be used after this. */
void smartpanel_queue_put_back(struct smartpanel_queue *queue, struct smartpanel_job *job)
{
	guard(mutex)(&queue->scene->lock);

	if (job->interrupted)
		smartpanel_job_finish(job, -ERESTARTSYS);
	else
		list_add(&job->node, &queue->jobs);
}

void smartpanel_queue_fail(struct smartpanel_queue *queue, int error)
{
	struct smartpanel_job *job, *next;

	guard(mutex)(&queue->scene->lock);

	list_for_each_entry_safe(job, next, &queue->jobs, node) {
		list_del_init(&job->node);
		smartpanel_job_finish(job, error);
	}
}
