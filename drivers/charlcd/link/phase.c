// SPDX-License-Identifier: GPL-2.0-only
/* The link's state machine: what to do about an event, and which phase follows. */
#include "charlcd/link/link.h"

static struct lcd_step lcd_always(enum lcd_action action, enum lcd_phase next)
{
	return (struct lcd_step){ action, next, next };
}

static struct lcd_step lcd_try(enum lcd_action action)
{
	return (struct lcd_step){ action, LCD_PHASE_UP, LCD_PHASE_OFFLINE };
}

struct lcd_step lcd_next_step(enum lcd_phase phase, enum lcd_event event)
{
	if (phase == LCD_PHASE_STOPPED)
		return lcd_always(LCD_ACTION_NONE, phase);
	if (event == LCD_EVENT_STOP)
		return lcd_always(LCD_ACTION_LIGHT_OFF, LCD_PHASE_STOPPED);
	if (phase == LCD_PHASE_SUSPENDED)
		return lcd_always(LCD_ACTION_NONE,
				  event == LCD_EVENT_RESUME ? LCD_PHASE_STARTING : phase);

	switch (event) {
	case LCD_EVENT_COMMIT:
	case LCD_EVENT_REPAIR:
	case LCD_EVENT_RESTART:
		if (phase == LCD_PHASE_STARTING || event == LCD_EVENT_RESTART)
			return lcd_try(LCD_ACTION_INIT);
		if (phase == LCD_PHASE_OFFLINE || event == LCD_EVENT_REPAIR)
			return lcd_try(LCD_ACTION_REPAIR);
		return lcd_try(LCD_ACTION_UPDATE);
	case LCD_EVENT_READ:
		if (phase == LCD_PHASE_UP)
			return lcd_try(LCD_ACTION_READ);
		return lcd_always(LCD_ACTION_NONE, phase);
	case LCD_EVENT_SUSPEND:
		/* A dead display must not keep the system awake. */
		return lcd_always(LCD_ACTION_BLANK, LCD_PHASE_SUSPENDED);
	default:
		return lcd_always(LCD_ACTION_NONE, phase);
	}
}
