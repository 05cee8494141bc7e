// SPDX-License-Identifier: GPL-2.0-only
/* Light, contrast and power. They go through the driver, which keeps them for later frames. */
#include <linux/fb.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/param.h>
#include <unistd.h>

#include "command.h"
#include "lcd.h"
#include "setting.h"

/* The modes of the 4D Systems panels' command 59h. */
#define CONTROL_BACKLIGHT	0
#define CONTROL_POWER		3

#define MAX_CONTRAST		15

/* TFT128D command 15h */
#define FULL_LIGHT		255
#define DIMMEST_LIGHT		40

struct level {
	const char *key;
	const char *setting;
	uint32_t value;
	uint32_t most;
};

static int report_level(struct target *target, const struct step *step, const struct reply *reply)
{
	const struct level *level = step->context;
	long long value;

	if (!setting_read(&target->display, level->setting, &value))
		return failure("%s: cannot read the %s: %m", target->display.name, level->key);

	report_begin(REPORT_VALUES);
	report_number(level->key, value);
	if (report_is_json())
		report_number("maximum", level->most);
	report_end();

	return 0;
}

static int write_level(struct target *target, const struct step *step, const struct reply *reply)
{
	const struct level *level = step->context;

	return setting_write(&target->display, level->setting, level->value);
}

/* A number, on, off, or a percentage. That rounds up, so that only 0% is off. */
static int parse_level(char *text, struct level *level)
{
	char *last = text + strlen(text) - !!*text;
	uint32_t share;
	int status;

	if (!parse_choice(text, "off|on", &share)) {
		level->value = share * level->most;
		return 0;
	}
	if (*last != '%')
		return parse_number(text, "the level", 0, level->most, &level->value);

	*last = '\0';
	status = parse_number(text, "the percentage", 0, 100, &share);
	if (!status)
		level->value = howmany(share * level->most, 100);

	return status;
}

static int prepare_level(const struct request *request, struct batch *batch, struct level *level)
{
	int status;

	if (!request->count && request->panel->kind == CHARACTER_LCD)
		return lacks(request->panel, "way to report its backlight");
	if (!request->count)
		return batch_action(batch, report_level, level, sizeof(*level));

	status = parse_level(*request->operands, level);
	if (status)
		return status;
	if (batch->stored)
		return batch_add(batch, FOURD_CONTROL, FIELDS(CONTROL_BACKLIGHT, level->value));
	if (request->panel->kind == CHARACTER_LCD)
		return lcd_add(batch, level->value ? LCD_LIGHT_ON : LCD_LIGHT_OFF);

	return batch_action(batch, write_level, level, sizeof(*level));
}

static int prepare_backlight(const struct request *request, struct batch *batch)
{
	bool dimmable = request->panel->kind == TFT128D;
	struct level level = { "backlight", SETTING_BACKLIGHT, 0, dimmable ? FULL_LIGHT : 1 };
	uint32_t minutes;

	if (!option_text(request, "timeout"))
		return prepare_level(request, batch, &level);
	if (!dimmable)
		return lacks(request->panel, "backlight time-out");
	if (!request->count)
		return refuse("--timeout needs a level too");

	return option_number(request, "timeout", 0, 255, &minutes) ?:
	       prepare_level(request, batch, &level) ?:
	       batch_add(batch, TFT128D_SET_BACKLIGHT,
			 FIELDS(level.value ? MAX(level.value, DIMMEST_LIGHT) : 0, minutes));
}

static int prepare_contrast(const struct request *request, struct batch *batch)
{
	struct level level = { "contrast", SETTING_CONTRAST, 0, MAX_CONTRAST };

	return prepare_level(request, batch, &level);
}

static int set_blanking(struct target *target, const struct step *step, const struct reply *reply)
{
	const uint32_t *on = step->context;
	int fd, status = target_open_node(target, &fd);

	if (status)
		return status;

	if (ioctl(fd, FBIOBLANK, *on ? FB_BLANK_UNBLANK : FB_BLANK_POWERDOWN))
		status = failure("%s: cannot change the blanking: %m", target->display.name);
	close(fd);
	if (!status)
		display_sync(&target->display);

	return status;
}

static int prepare_power(const struct request *request, struct batch *batch)
{
	uint32_t on;
	int status = parse_choice(*request->operands, "off|on", &on);

	if (status)
		return status;
	if (request->panel->kind == CHARACTER_LCD)
		return lcd_add(batch, on ? LCD_DISPLAY_ON LCD_LIGHT_ON :
					   LCD_DISPLAY_OFF LCD_LIGHT_OFF);

	if (!batch->stored)
		status = batch_action(batch, set_blanking, &on, sizeof(on));
	if (status || request->panel->kind == TFT128D)
		return status;

	/* Blanking leaves their voltage boosters running. */
	return batch_add(batch, FOURD_CONTROL, FIELDS(CONTROL_POWER, on));
}

const struct command control_commands[] = {
	{
		.name = "backlight",
		.usage = "[on|off|LEVEL|PERCENT%]",
		.summary = "set the backlight, or print its level",
		.help = "LEVEL is from 0 to 255 on the TFT128D, where 1 to 39 act as 40, and\n"
			"otherwise 0 or 1. On a colour panel it takes the right to write the\n"
			"backlight's file in sysfs.",
		.options = OPTIONS({ "timeout", "MINUTES",
				     "TFT128D: go dark when idle; the next frame ends this" }),
		.most = 1,
		.panels = ALL_PANELS & ~MOTG128,
		.feature = "backlight control",
		.prepare = prepare_backlight,
	}, {
		.name = "contrast",
		.usage = "[LEVEL|PERCENT%]",
		.summary = "set the contrast, or print it",
		.help = "LEVEL is from 0 to 15. It takes the right to write panel/contrast in\n"
			"sysfs.",
		.most = 1,
		.panels = MOTG128,
		.feature = "contrast control",
		.prepare = prepare_contrast,
	}, {
		.name = "power",
		.usage = "on|off",
		.summary = "switch the display on or off",
		.help = "Off blanks it, and puts a 4D Systems panel into its low-power mode, as\n"
			"the uLCD wants before its supply is cut. On brings the picture back.",
		.least = 1, .most = 1,
		.panels = ALL_PANELS,
		.prepare = prepare_power,
	},
	{ }
};
