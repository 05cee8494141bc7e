// SPDX-License-Identifier: GPL-2.0-only
/* The life of a link's worker thread: from probe to unbind, through sleep and shutdown. */
#include <linux/device.h>
#include <linux/reboot.h>
#include <linux/sched/mm.h>

#include "core/native/native.h"
#include "link.h"

static void smartpanel_run(struct smartpanel_supervisor *sup)
{
	unsigned int flags;
	u64 next, now;

	if (smartpanel_stopping(sup->link))
		return;

	/* Memory reclaim could wait for a panel's disk, which only this worker serves. */
	flags = memalloc_noio_save();
	next = smartpanel_supervise(sup);
	memalloc_noio_restore(flags);

	if (sup->scene->state == SMARTPANEL_OFFLINE)
		smartpanel_queue_fail(sup->link->queue, -ENOLINK);

	now = ktime_get_ns();
	kthread_mod_delayed_work(sup->scene->worker, &sup->timed_work,
				 next > now ? nsecs_to_jiffies(next - now) + 1 : 0);
}

static void smartpanel_work(struct kthread_work *work)
{
	smartpanel_run(container_of(work, struct smartpanel_supervisor, work));
}

static void smartpanel_timed_work(struct kthread_work *work)
{
	smartpanel_run(container_of(work, struct smartpanel_supervisor, timed_work.work));
}

static void smartpanel_stop_work(struct kthread_work *work)
{
	unsigned int flags = memalloc_noio_save();

	smartpanel_power_down(container_of(work, struct smartpanel_supervisor, stop_work));
	memalloc_noio_restore(flags);
}

/* Let the operation in flight finish, then power the panel down. */
void smartpanel_worker_stop(struct smartpanel_supervisor *sup, enum smartpanel_power power)
{
	struct smartpanel_scene *scene = sup->scene;

	scoped_guard(mutex, &scene->lock) {
		/* Unbind can follow, or race with, the reboot notifier. */
		if (scene->power == SMARTPANEL_RUN)
			kthread_queue_work(scene->worker, &sup->stop_work);
		scene->power = max(scene->power, power);
	}

	kthread_flush_work(&sup->stop_work);
	kthread_cancel_delayed_work_sync(&sup->timed_work);

	if (power == SMARTPANEL_STOP)
		smartpanel_queue_fail(sup->link->queue, -ENODEV);
}

/* The panel comes back in the background, as at probe. */
void smartpanel_worker_resume(struct smartpanel_supervisor *sup)
{
	struct smartpanel_scene *scene = sup->scene;

	guard(mutex)(&scene->lock);

	if (scene->power != SMARTPANEL_SUSPEND)
		return;

	scene->power = SMARTPANEL_RUN;
	smartpanel_scene_commit(scene);
}

/* This runs before any bus is shut down, and serves buses that have no shutdown callback. */
static int smartpanel_reboot(struct notifier_block *nb, unsigned long action, void *unused)
{
	smartpanel_worker_stop(container_of(nb, struct smartpanel_supervisor, reboot_notifier),
			       SMARTPANEL_STOP);

	return NOTIFY_DONE;
}

static void smartpanel_worker_release(void *data)
{
	struct smartpanel_supervisor *sup = data;

	smartpanel_worker_stop(sup, SMARTPANEL_STOP);
	kthread_destroy_worker(sup->scene->worker);
}

int devm_smartpanel_worker_start(struct smartpanel_supervisor *sup, struct smartpanel_link *link)
{
	struct smartpanel_scene *scene = link->scene;
	int ret;

	sup->link = link;
	sup->scene = scene;
	sup->paint = link->paint;
	sup->reboot_notifier.notifier_call = smartpanel_reboot;
	smartpanel_report_init(sup);
	kthread_init_work(&sup->work, smartpanel_work);
	kthread_init_delayed_work(&sup->timed_work, smartpanel_timed_work);
	kthread_init_work(&sup->stop_work, smartpanel_stop_work);

	scene->work = &sup->work;
	scene->worker = kthread_run_worker(0, "%s/%s", link->type->name, dev_name(link->dev));
	if (IS_ERR(scene->worker))
		return PTR_ERR(scene->worker);

	kthread_queue_work(scene->worker, scene->work);

	ret = devm_add_action_or_reset(link->dev, smartpanel_worker_release, sup);
	if (ret)
		return ret;

	return devm_register_reboot_notifier(link->dev, &sup->reboot_notifier);
}
