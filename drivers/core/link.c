// SPDX-License-Identifier: GPL-2.0-only
/* The life of a link: its worker thread, bring-up, failure and power-down. */
#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/reboot.h>

#include "core.h"

static bool smartpanel_link_works(struct smartpanel *panel)
{
	guard(mutex)(&panel->lock);

	return panel->state == SMARTPANEL_UP || panel->state == SMARTPANEL_UNVERIFIED;
}

static void smartpanel_set_state(struct smartpanel *panel, enum smartpanel_state state)
{
	scoped_guard(mutex, &panel->lock)
		panel->state = state;
	smartpanel_sysfs_notify(panel, "state");
}

static const char *smartpanel_symptom(int error)
{
	switch (error) {
	case -ETIMEDOUT:
		return "no reply";
	case -EREMOTEIO:
		return "command refused";
	case -EPROTO:
		return "garbled reply";
	case -EAGAIN:
		return "host too busy";
	case -ENODEV:
		return "another product answered";
	default:
		return "bus error";
	}
}

static void smartpanel_link_fail(struct smartpanel *panel, int error, const char *activity)
{
	const struct smartpanel_link *link = panel->link;

	/* Work that gave way to unbind or shutdown has not failed. */
	if (error == -ESHUTDOWN && smartpanel_stopping(link))
		return;

	scoped_guard(mutex, &panel->lock)
		snprintf(panel->reason, sizeof(panel->reason), "%s (%d) while %s; check %s",
			 smartpanel_symptom(error), error, activity, link->type->wiring);

	dev_err(link->dev, "offline: %s\n", panel->reason);
	smartpanel_set_state(panel, SMARTPANEL_OFFLINE);
}

static void smartpanel_start_work(struct kthread_work *work)
{
	struct smartpanel *panel = container_of(work, struct smartpanel, start_work);
	struct smartpanel_link *link = panel->link;
	int ret;

	ret = link->type->start(link);
	if (!ret) {
		scoped_guard(mutex, &panel->lock)
			panel->applied = panel->controls;
		ret = link->type->control(link, &panel->applied);
	}
	if (ret) {
		smartpanel_link_fail(panel, ret, "starting");
		return;
	}

	if (!link->verified)
		dev_warn(link->dev, "pixels do not read back; keeping to the safest settings\n");

	smartpanel_set_state(panel, link->verified ? SMARTPANEL_UP : SMARTPANEL_UNVERIFIED);
}

static void smartpanel_flush_work(struct kthread_work *work)
{
	struct smartpanel *panel = container_of(work, struct smartpanel, flush_work);
	int ret;

	if (!smartpanel_link_works(panel))
		return;

	ret = smartpanel_flush(panel);
	if (ret)
		smartpanel_link_fail(panel, ret, "drawing");
}

/* Tell the worker that the wanted picture or the controls have changed. */
void smartpanel_commit(struct smartpanel *panel)
{
	lockdep_assert_held(&panel->lock);

	panel->committed++;
	panel->committed_at = ktime_get_ns();
	if (!panel->stopping)
		kthread_queue_work(panel->worker, &panel->flush_work);
}

/**
 * smartpanel_stopping() - whether unbind or shutdown is waiting for the link
 * @link: the link
 *
 * A long &smartpanel_type.start asks this between tries.
 *
 * Return: true if the caller should give up with -ESHUTDOWN.
 */
bool smartpanel_stopping(const struct smartpanel_link *link)
{
	guard(mutex)(&link->panel->lock);

	return link->panel->stopping;
}
EXPORT_SYMBOL_GPL(smartpanel_stopping);

static void smartpanel_stop_work(struct kthread_work *work)
{
	struct smartpanel *panel = container_of(work, struct smartpanel, stop_work);
	struct smartpanel_link *link = panel->link;
	int ret;

	/* A failed link may be in mid-command, where further bytes could mean anything. */
	if (!smartpanel_link_works(panel))
		return;

	ret = link->type->stop(link);
	if (ret) {
		smartpanel_link_fail(panel, ret, "powering down");
		return;
	}

	scoped_guard(mutex, &panel->lock)
		strscpy(panel->reason, "powered down", sizeof(panel->reason));
	smartpanel_set_state(panel, SMARTPANEL_OFFLINE);
}

/* Let the operation in flight finish, then power the panel down. */
static void smartpanel_link_stop(struct smartpanel *panel)
{
	scoped_guard(mutex, &panel->lock)
		panel->stopping = true;

	kthread_queue_work(panel->worker, &panel->stop_work);
	kthread_flush_work(&panel->stop_work);
}

/* This runs before any bus is shut down, and serves buses that have no shutdown callback. */
static int smartpanel_reboot(struct notifier_block *notifier, unsigned long action, void *unused)
{
	smartpanel_link_stop(container_of(notifier, struct smartpanel, reboot_notifier));

	return NOTIFY_DONE;
}

static void smartpanel_link_release(void *data)
{
	struct smartpanel *panel = data;

	smartpanel_link_stop(panel);
	kthread_destroy_worker(panel->worker);
}

int devm_smartpanel_link_start(struct smartpanel *panel)
{
	struct device *dev = panel->link->dev;
	int ret;

	kthread_init_work(&panel->start_work, smartpanel_start_work);
	kthread_init_work(&panel->flush_work, smartpanel_flush_work);
	kthread_init_work(&panel->stop_work, smartpanel_stop_work);

	panel->worker = kthread_create_worker(0, "%s/%s", panel->link->type->name, dev_name(dev));
	if (IS_ERR(panel->worker))
		return PTR_ERR(panel->worker);

	/* The worker keeps order, so flushes that are queued meanwhile run after this. */
	kthread_queue_work(panel->worker, &panel->start_work);

	ret = devm_add_action_or_reset(dev, smartpanel_link_release, panel);
	if (ret)
		return ret;

	panel->reboot_notifier.notifier_call = smartpanel_reboot;

	return devm_register_reboot_notifier(dev, &panel->reboot_notifier);
}
