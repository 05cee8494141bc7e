/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * link/ gets a screen onto the glass, recovers from faults, and reports its state.
 * It uses text/, hd44780/ and wiring/. Its state and its locks are private to
 * link.c, and end at unbind.
 */
#ifndef LCD_LINK_H
#define LCD_LINK_H

#include "charlcd/text/text.h"

#define LCD_LINK_GROUP	"link"		/* its folder in sysfs */

enum lcd_phase {
	LCD_PHASE_STARTING,	/* the controller may just have been powered up */
	LCD_PHASE_UP,		/* it holds the last frame, as far as anyone can tell */
	LCD_PHASE_OFFLINE,	/* the last step failed, so what it holds is unknown */
	LCD_PHASE_SUSPENDED,	/* it is blank, and may lose power */
	LCD_PHASE_STOPPED,	/* the wiring must not be used again */
	LCD_PHASE_COUNT
};

enum lcd_event {
	LCD_EVENT_COMMIT,	/* the screen has changed */
	LCD_EVENT_REPAIR,	/* the repair period is over */
	LCD_EVENT_RESTART,	/* a writer has sent ESC [ L I */
	LCD_EVENT_READ,		/* a user wants the controller's memory */
	LCD_EVENT_SUSPEND,
	LCD_EVENT_RESUME,
	LCD_EVENT_STOP,
	LCD_EVENT_COUNT
};

enum lcd_action {
	LCD_ACTION_NONE,
	LCD_ACTION_INIT,	/* initialise the controller, and send the frame */
	LCD_ACTION_UPDATE,	/* send the difference, and repair at once if that fails */
	LCD_ACTION_REPAIR,	/* resync, and send all of the frame */
	LCD_ACTION_READ,
	LCD_ACTION_BLANK,	/* switch the display and the backlight off */
	LCD_ACTION_LIGHT_OFF,
};

struct lcd_step {
	enum lcd_action action;
	enum lcd_phase on_success;
	enum lcd_phase on_fault;
};

struct lcd_link_status {
	const char *state;
	const char *reason;	/* empty unless it is offline */
	bool offline;
	u64 errors;
	u64 bytes;
	u64 commands;
};

struct backlight_device;
struct lcd_link;

/* phase.c, which is pure */
struct lcd_step lcd_next_step(enum lcd_phase phase, enum lcd_event event);

/* link.c */
struct lcd_link *devm_lcd_link_create(struct device *dev, struct lcd_wiring *wiring,
				      struct backlight_device *backlight, enum lcd_rom rom);
int lcd_link_show(struct lcd_link *link, const struct lcd_screen *screen, bool repair);
int lcd_link_read(struct lcd_link *link, struct lcd_memory *memory);
void lcd_link_power_event(struct lcd_link *link, enum lcd_event event);
bool lcd_link_panic(struct lcd_link *link, const struct lcd_screen *screen);
struct lcd_link_status lcd_link_status(struct lcd_link *link);

#endif
