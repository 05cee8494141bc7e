// SPDX-License-Identifier: GPL-2.0-only
/* The life of a link's worker thread: from probe to unbind, through sleep and shutdown. */
#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/pm.h>
#include <linux/reboot.h>
#include <linux/sched/mm.h>

#include <drm/drm_modeset_helper.h>

#include "core/core.h"

static void smartpanel_run(struct smartpanel *panel)
{
	unsigned int flags;
	u64 next, now;

	if (smartpanel_stopping(panel->link))
		return;

	/* Reclaim could wait for a panel's disk, which only this worker serves. */
	flags = memalloc_noio_save();
	next = smartpanel_supervise(panel);
	memalloc_noio_restore(flags);

	if (panel->state == SMARTPANEL_OFFLINE)
		smartpanel_queue_fail(panel, -ENOLINK);

	now = ktime_get_ns();
	kthread_mod_delayed_work(panel->worker, &panel->timed_work,
				 next > now ? nsecs_to_jiffies(next - now) + 1 : 0);
}

static void smartpanel_work(struct kthread_work *work)
{
	smartpanel_run(container_of(work, struct smartpanel, work));
}

static void smartpanel_timed_work(struct kthread_work *work)
{
	smartpanel_run(container_of(work, struct smartpanel, timed_work.work));
}

static void smartpanel_stop_work(struct kthread_work *work)
{
	unsigned int flags = memalloc_noio_save();

	smartpanel_power_down(container_of(work, struct smartpanel, stop_work));
	memalloc_noio_restore(flags);
}

/* Have the worker look at what there is to do. */
void smartpanel_kick(struct smartpanel *panel)
{
	lockdep_assert_held(&panel->lock);

	if (!panel->stopping)
		kthread_queue_work(panel->worker, &panel->work);
}

/* Tell the worker that the wanted picture or the controls have changed. */
void smartpanel_commit(struct smartpanel *panel)
{
	panel->committed++;
	panel->committed_at = ktime_get_ns();
	smartpanel_kick(panel);
}

/**
 * smartpanel_stopping() - whether unbind, sleep or shutdown is waiting for the link
 * @link: the link
 *
 * A long callback asks this between tries.
 *
 * Return: true if the caller should give up with -ESHUTDOWN.
 */
bool smartpanel_stopping(const struct smartpanel_link *link)
{
	guard(mutex)(&link->panel->lock);

	return link->panel->stopping;
}
EXPORT_SYMBOL_GPL(smartpanel_stopping);

/* Let the operation in flight finish, then power the panel down. */
static void smartpanel_link_stop(struct smartpanel *panel, bool suspend)
{
	scoped_guard(mutex, &panel->lock) {
		/* Unbind can follow, or race with, the reboot notifier. */
		if (!panel->stopping)
			kthread_queue_work(panel->worker, &panel->stop_work);
		panel->stopping = true;
		panel->suspended = suspend;
	}

	kthread_flush_work(&panel->stop_work);
	kthread_cancel_delayed_work_sync(&panel->timed_work);

	if (!suspend)
		smartpanel_queue_fail(panel, -ENODEV);
}

static void smartpanel_link_resume(struct smartpanel *panel)
{
	guard(mutex)(&panel->lock);

	if (!panel->suspended)
		return;

	panel->suspended = false;
	panel->stopping = false;
	smartpanel_commit(panel);
}

static struct smartpanel *dev_to_smartpanel(struct device *dev)
{
	const struct smartpanel_link *link = dev_get_drvdata(dev);

	return link->panel;
}

static int smartpanel_suspend(struct device *dev)
{
	struct smartpanel *panel = dev_to_smartpanel(dev);
	int ret;

	smartpanel_link_stop(panel, true);

	ret = drm_mode_config_helper_suspend(&panel->drm);
	if (ret)
		smartpanel_link_resume(panel);

	return ret;
}

/* The panel comes back in the background, as at probe. */
static int smartpanel_resume(struct device *dev)
{
	struct smartpanel *panel = dev_to_smartpanel(dev);
	int ret;

	ret = drm_mode_config_helper_resume(&panel->drm);
	smartpanel_link_resume(panel);

	return ret;
}

EXPORT_GPL_SIMPLE_DEV_PM_OPS(smartpanel_pm_ops, smartpanel_suspend, smartpanel_resume);

/* This runs before any bus is shut down, and serves buses that have no shutdown callback. */
static int smartpanel_reboot(struct notifier_block *notifier, unsigned long action, void *unused)
{
	smartpanel_link_stop(container_of(notifier, struct smartpanel, reboot_notifier), false);

	return NOTIFY_DONE;
}

static void smartpanel_link_release(void *data)
{
	struct smartpanel *panel = data;

	smartpanel_link_stop(panel, false);
	kthread_destroy_worker(panel->worker);
}

int devm_smartpanel_link_start(struct smartpanel *panel)
{
	struct device *dev = panel->link->dev;
	int ret;

	smartpanel_report_init(panel);
	kthread_init_work(&panel->work, smartpanel_work);
	kthread_init_delayed_work(&panel->timed_work, smartpanel_timed_work);
	kthread_init_work(&panel->stop_work, smartpanel_stop_work);

	panel->worker = kthread_run_worker(0, "%s/%s", panel->link->type->name, dev_name(dev));
	if (IS_ERR(panel->worker))
		return PTR_ERR(panel->worker);

	kthread_queue_work(panel->worker, &panel->work);

	ret = devm_add_action_or_reset(dev, smartpanel_link_release, panel);
	if (ret)
		return ret;

	panel->reboot_notifier.notifier_call = smartpanel_reboot;

	return devm_register_reboot_notifier(dev, &panel->reboot_notifier);
}
