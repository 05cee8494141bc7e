// SPDX-License-Identifier: GPL-2.0-only
/* Tell of the link's state, in sysfs, by a uevent and in the log. */
#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/kobject.h>
#include <linux/ratelimit.h>

#include "core/core.h"

#define LOG_INTERVAL	(60 * HZ)
#define LOG_BURST	10

const char *const smartpanel_state_names[] = {
	[SMARTPANEL_STARTING] = "starting",
	[SMARTPANEL_UP] = "up",
	[SMARTPANEL_UNVERIFIED] = "unverified",
	[SMARTPANEL_WRITE_ONLY] = "write-only",
	[SMARTPANEL_RECOVERING] = "recovering",
	[SMARTPANEL_OFFLINE] = "offline",
	[SMARTPANEL_SUSPENDED] = "suspended",
};

void smartpanel_report_init(struct smartpanel *panel)
{
	for (unsigned int i = 0; i < ARRAY_SIZE(panel->log_limits); i++) {
		ratelimit_state_init(&panel->log_limits[i], LOG_INTERVAL, LOG_BURST);
		ratelimit_set_flags(&panel->log_limits[i], RATELIMIT_MSG_ON_RELEASE);
	}
}

/* Returns whether there is news. A link that stays offline is news only for another reason. */
static bool smartpanel_set_state(struct smartpanel *panel, enum smartpanel_state state,
				 const char *reason)
{
	char variable[32];
	bool changed;

	scoped_guard(mutex, &panel->lock) {
		changed = state != panel->state;
		if (!changed && (state != SMARTPANEL_OFFLINE || !strcmp(reason, panel->reason)))
			return false;
		panel->state = state;
		strscpy(panel->reason, reason, SMARTPANEL_REASON_SIZE);
	}

	if (changed) {
		smartpanel_sysfs_notify(panel, "state");
		snprintf(variable, sizeof(variable), "SMARTPANEL_STATE=%s",
			 smartpanel_state_names[state]);
		kobject_uevent_env(&panel->drm.dev->kobj, KOBJ_CHANGE,
				   (char *[]){ variable, NULL });
	}

	return __ratelimit(&panel->log_limits[state != SMARTPANEL_OFFLINE]);
}

/* For a change that is no failure. @reason may be empty. */
void smartpanel_report(struct smartpanel *panel, enum smartpanel_state state, const char *reason)
{
	struct device *dev = panel->drm.dev;

	if (!smartpanel_set_state(panel, state, reason))
		return;

	if (*reason)
		dev_info(dev, "%s: %s\n", smartpanel_state_names[state], reason);
	else
		dev_info(dev, "%s, at speed %u\n", smartpanel_state_names[state], panel->speed);
}

/* These are the errors that a &struct smartpanel_type returns, besides those of its bus. */
static void smartpanel_explain(const struct smartpanel_type *type, int error, const char *activity,
			       char *text, size_t size)
{
	const char *symptom;

	switch (error) {
	case -ETIMEDOUT:
		snprintf(text, size, "no reply while %s, and %s stays high; check %s", activity,
			 type->output, type->wiring);
		return;
	case -ENODATA:
		snprintf(text, size,
			 "no reply while %s, and %s stays low; check it for a short or a loose wire, and %s",
			 activity, type->output, type->wiring);
		return;
	case -ELOOP:
		snprintf(text, size, "the host hears itself; check that %s is not joined to %s",
			 type->input, type->output);
		return;
	case -EHOSTDOWN:
		snprintf(text, size, "the panel is held in reset; check RESET for a short to GND");
		return;
	case -ECOMM:
		snprintf(text, size,
			 "the panel answers at another rate; cycle its power, and check RESET and the pull-up on %s",
			 type->input);
		return;
	case -EPROTONOSUPPORT:
		snprintf(text, size,
			 "the panel has the later firmware, with a two-byte x, which is not supported; load a PmmC file with a one-byte x");
		return;
	case -ESTALE:
		snprintf(text, size, "the panel restarted; check its supply and GND");
		return;
	case -EAGAIN:
		snprintf(text, size, "host too busy to keep the panel's timing while %s", activity);
		return;
	case -EOVERFLOW:
		snprintf(text, size,
			 "the host's UART overran while %s; use one with a deeper FIFO, or set a lower speed",
			 activity);
		return;
	case -EREMOTEIO:
		symptom = "command refused";
		break;
	case -EPROTO:
		symptom = "garbled reply";
		break;
	case -EILSEQ:
		symptom = "pixels read back wrong";
		break;
	case -EINPROGRESS:
		symptom = "stuck in high-speed mode";
		break;
	case -ENODEV:
		symptom = "another product answered";
		break;
	default:
		snprintf(text, size, "bus error %d while %s; check the host's controller", error,
			 activity);
		return;
	}

	snprintf(text, size, "%s while %s; check %s", symptom, activity, type->wiring);
}

void smartpanel_report_failure(struct smartpanel *panel, enum smartpanel_state state, int error,
			       const char *activity)
{
	char reason[SMARTPANEL_REASON_SIZE];

	smartpanel_explain(panel->link->type, error, activity, reason, sizeof(reason));
	if (!smartpanel_set_state(panel, state, reason))
		return;

	if (state == SMARTPANEL_OFFLINE)
		dev_err(panel->drm.dev, "offline: %s\n", reason);
	else
		dev_warn(panel->drm.dev, "%s: %s\n", smartpanel_state_names[state], reason);
}
