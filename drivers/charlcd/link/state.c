// SPDX-License-Identifier: GPL-2.0-only
/* The state of the link, and how its changes are announced. */
#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/kobject.h>

#include "lcd.h"

const char *const lcd_state_names[] = {
	[LCD_STARTING] = "starting",
	[LCD_UP] = "up",
	[LCD_WRITE_ONLY] = "write-only",
	[LCD_OFFLINE] = "offline",
	[LCD_SUSPENDED] = "suspended",
};

const char *lcd_symptom(int error)
{
	switch (error) {
	case 0:
		return "";
	case -ETIMEDOUT:
		return "always busy; check VDD, VSS, CE, R/W and DB7";
	case -EILSEQ:
		return "text reads back wrong; check RS, R/W, CE and the data lines";
	default:
		return "cannot drive data-gpios; check their controller";
	}
}

static void lcd_log_state(struct lcd *lcd)
{
	if (!__ratelimit(&lcd->log_limit))
		return;

	if (lcd->error)
		dev_err(lcd->dev, "offline: %s (%d)\n", lcd_symptom(lcd->error), lcd->error);
	else
		dev_info(lcd->dev, "%s\n", lcd_state_names[lcd->state]);
}

static void lcd_send_uevent(struct lcd *lcd)
{
	char variable[32];
	char *variables[2] = { variable };

	snprintf(variable, sizeof(variable), "SMARTPANEL_STATE=%s", lcd_state_names[lcd->state]);

	/* This fails only for want of memory, and sysfs still has the state. */
	kobject_uevent_env(&lcd->dev->kobj, KOBJ_CHANGE, variables);
}

/* @error is why the link is offline, and otherwise 0. The bus lock keeps the news in order. */
void lcd_set_state(struct lcd *lcd, enum lcd_state state, int error)
{
	bool changed = state != lcd->state;

	lockdep_assert_held(&lcd->bus_lock);

	if (!changed && error == lcd->error)
		return;

	scoped_guard(mutex, &lcd->lock) {
		lcd->state = state;
		lcd->error = error;
	}

	lcd_log_state(lcd);
	lcd_sysfs_notify(lcd, "state");
	if (changed)
		lcd_send_uevent(lcd);
}
