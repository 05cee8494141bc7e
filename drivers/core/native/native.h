/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The native channel takes a panel's own commands from programs, checks them against the
 * panel's table and queues them. It sends nothing: the link's worker takes them from here.
 */
#ifndef SMARTPANEL_NATIVE_H
#define SMARTPANEL_NATIVE_H

#include <linux/completion.h>
#include <linux/list.h>
#include <linux/miscdevice.h>

#include "core/scene/scene.h"

struct smartpanel_kms;

/* The traits of the commands that begin a hold, and of those that wait for earlier frames. */
#define SMARTPANEL_HOLDS		(SMARTPANEL_SETS | SMARTPANEL_DRAWS)
#define SMARTPANEL_FOLLOWS_FRAMES	(SMARTPANEL_HOLDS | SMARTPANEL_LOOKS)

/* A command, on its caller's stack. */
struct smartpanel_job {
	struct list_head node;	/* in the queue, until the worker takes it */
	const struct smartpanel_call *call;
	u8 *reply;		/* room for its reply */
	u64 frame;		/* the last one that was committed before it */
	u8 failures;		/* how often the link has failed under it */
	bool interrupted;	/* the caller has a signal; under the scene's lock */
	bool abandoned;		/* the caller is being killed or frozen */
	int result;		/* for the caller */
	struct completion done;	/* the worker has let go of it */
};

/* The commands that wait for the worker. */
struct smartpanel_queue {
	struct smartpanel_scene *scene;	/* its lock guards @jobs, and orders them with frames */
	struct list_head jobs;		/* the oldest first */
	struct smartpanel_job *running;	/* the one taken last; only the worker uses this */
};

/* What an open file of the channel points to. */
struct smartpanel_access {
	struct smartpanel_channel *channel;
	bool may_write;
};

/*
 * /dev/smartpanelN. Nothing here changes after probe. Each open file keeps @kms alive, and
 * the scene and the queue with it.
 */
struct smartpanel_channel {
	struct miscdevice misc;
	char name[24];
	struct smartpanel_access access[2];	/* for readers, and for those who may write */
	struct smartpanel_kms *kms;
	struct smartpanel_queue *queue;
	const struct smartpanel_link *link;	/* only within drm_dev_enter(); it ends at unbind */
};

/* This takes no lock. A job that it misses wakes the worker anyway. */
static inline bool smartpanel_queue_is_empty(const struct smartpanel_queue *queue)
{
	return list_empty_careful(&queue->jobs);
}

/* channel.c */
void smartpanel_channel_init(struct smartpanel_channel *channel, const struct smartpanel_link *link,
			     struct smartpanel_kms *kms);
int devm_smartpanel_channel_register(struct smartpanel_channel *channel);

/* queue.c */
void smartpanel_queue_init(struct smartpanel_queue *queue, struct smartpanel_link *link);
struct smartpanel_job *smartpanel_queue_take(struct smartpanel_queue *queue, bool in_pass);
void smartpanel_queue_put_back(struct smartpanel_queue *queue, struct smartpanel_job *job);
void smartpanel_job_finish(struct smartpanel_job *job, int result);
void smartpanel_queue_fail(struct smartpanel_queue *queue, int error);

/* The rest is for this folder alone. */
int smartpanel_parse(const struct smartpanel_type *type, const u8 *bytes, size_t length,
		     struct smartpanel_call *call);
int smartpanel_queue_run(struct smartpanel_queue *queue, const struct smartpanel_call *call,
			 u8 *reply);

#endif
