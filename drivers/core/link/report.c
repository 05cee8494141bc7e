// SPDX-License-Identifier: GPL-2.0-only
/* Report the link's state: in sysfs, by a uevent and in the log. */
#include <linux/device.h>
#include <linux/kobject.h>
#include <linux/ratelimit.h>

#include "link.h"

#define LOG_INTERVAL	(60 * HZ)
#define LOG_BURST	10

void smartpanel_report_init(struct smartpanel_supervisor *sup)
{
	for (unsigned int i = 0; i < ARRAY_SIZE(sup->log_limits); i++) {
		ratelimit_state_init(&sup->log_limits[i], LOG_INTERVAL, LOG_BURST);
		ratelimit_set_flags(&sup->log_limits[i], RATELIMIT_MSG_ON_RELEASE);
	}
}

void smartpanel_report_settings(struct smartpanel_supervisor *sup)
{
	struct smartpanel_scene *scene = sup->scene;

	guard(mutex)(&scene->lock);

	scene->speed = sup->link->speed;
	scene->operations = 0;
	for (unsigned int kind = 0; kind < SMARTPANEL_KINDS; kind++)
		if (sup->link->costs.of[kind].max_pixels)
			scene->operations |= BIT(kind);
}

/* Returns whether to log this. A link that stays offline is logged again for a new reason. */
static bool smartpanel_set_state(struct smartpanel_supervisor *sup, enum smartpanel_state state,
				 const char *reason)
{
	struct smartpanel_scene *scene = sup->scene;
	bool changed = state != scene->state;
	char variable[32];

	if (!changed && (state != SMARTPANEL_OFFLINE || !strcmp(reason, scene->reason)))
		return false;

	scoped_guard(mutex, &scene->lock) {
		scene->state = state;
		if (state >= SMARTPANEL_RECOVERING)
			smartpanel_scene_forget_crc(scene);
		strscpy(scene->reason, reason, SMARTPANEL_REASON_SIZE);
	}

	if (changed) {
		smartpanel_scene_notify(scene, "state");
		snprintf(variable, sizeof(variable), "SMARTPANEL_STATE=%s",
			 smartpanel_state_names[state]);
		kobject_uevent_env(&scene->dev->kobj, KOBJ_CHANGE, (char *[]){ variable, NULL });
	}

	return __ratelimit(&sup->log_limits[state != SMARTPANEL_OFFLINE]);
}

/* Report a change that is no failure. @reason may be empty. */
void smartpanel_report(struct smartpanel_supervisor *sup, enum smartpanel_state state,
		       const char *reason)
{
	const char *name = smartpanel_state_names[state];

	if (!smartpanel_set_state(sup, state, reason))
		return;

	if (*reason)
		dev_info(sup->link->dev, "%s: %s\n", name, reason);
	else
		dev_info(sup->link->dev, "%s, at speed %u\n", name, sup->scene->speed);
}

static const char *smartpanel_symptom(int error)
{
	switch (error) {
	case -FAULT_NAK:
		return "command refused";
	case -FAULT_MISMATCH:
		return "pixels read back wrong";
	case -FAULT_WRONG_ID:
		return "another product answered";
	default:
		return "garbled reply";
	}
}

/* Say what the user should check. */
static void smartpanel_explain(const struct smartpanel_type *type, int error, const char *activity,
			       char *text, size_t size)
{
	const char *wiring = type->wiring ?: "the wiring";
	const char *input = type->input ?: "the panel's input";
	const char *output = type->output ?: "the panel's output";

	if (error >= -MAX_ERRNO) {
		snprintf(text, size, "bus error %d while %s; check the host's controller", error,
			 activity);
		return;
	}

	if (type->explain && type->explain(-error, activity, text, size))
		return;

	switch (error) {
	case -FAULT_NO_REPLY:
		snprintf(text, size, "no reply while %s, and %s stays high; check %s", activity,
			 output, wiring);
		break;
	case -FAULT_LINE_LOW:
		snprintf(text, size,
			 "no reply while %s, and %s stays low; check it for a short or a loose wire, and %s",
			 activity, output, wiring);
		break;
	case -FAULT_LOOPBACK:
		snprintf(text, size, "the host hears itself; check that %s is not joined to %s",
			 input, output);
		break;
	case -FAULT_IN_RESET:
		snprintf(text, size, "the panel is held in reset; check RESET for a short to GND");
		break;
	case -FAULT_RESTARTED:
		snprintf(text, size, "the panel restarted; check its supply and GND");
		break;
	case -FAULT_HOST_LATE:
		snprintf(text, size, "host too busy to keep the panel's timing while %s", activity);
		break;
	default:
		snprintf(text, size, "%s while %s; check %s", smartpanel_symptom(error), activity,
			 wiring);
	}
}

void smartpanel_report_failure(struct smartpanel_supervisor *sup, enum smartpanel_state state,
			       int error, const char *activity)
{
	char reason[SMARTPANEL_REASON_SIZE];

	/* The error then says nothing about the panel or its wiring. */
	if (sup->link->gone) {
		smartpanel_report(sup, SMARTPANEL_OFFLINE, "the port has gone");
		return;
	}

	smartpanel_explain(sup->link->type, error, activity, reason, sizeof(reason));
	if (!smartpanel_set_state(sup, state, reason))
		return;

	if (state == SMARTPANEL_OFFLINE)
		dev_err(sup->link->dev, "offline: %s\n", reason);
	else
		dev_warn(sup->link->dev, "%s: %s\n", smartpanel_state_names[state], reason);
}
