// SPDX-License-Identifier: GPL-2.0-only
/* Light, contrast and power. They go through the driver, which keeps them for later frames. */
#include "commands.h"

#define MAX_CONTRAST	15

/* The levels of a backlight with FEATURE_DIMMER. */
#define FULL_LIGHT	255
#define DIMMEST_LIGHT	40

struct level {
	const char *key;
	const char *setting;
	uint32_t max;
};

static int report_level(struct target *target, void *context)
{
	const struct level *level = context;
	long long value = setting_read(&target->display, level->setting);

	if (value < 0)
		return failure("%s: cannot read the %s: %m", target->display.name, level->key);

	if (!strcmp(level->setting, SETTING_BACKLIGHT) &&
	    setting_read(&target->display, SETTING_BACKLIGHT_POWER) > 0)
		value = 0;

	report_begin(REPORT_VALUES);
	report_number(level->key, value);
	if (report_is_json())
		report_number("maximum", level->max);
	report_end();

	return 0;
}

/* The operand is a number, on, off, or a percentage, which rounds up so that only 0% is off. */
static uint32_t operand_level(const struct request *request, uint32_t max)
{
	char *text = *request->operands, *last = text + strlen(text) - !!*text;

	if (!strcasecmp(text, "on") || !strcasecmp(text, "off"))
		return strcasecmp(text, "on") ? 0 : max;
	if (*last != '%')
		return operand_number(request, 0, "the level", 0, max);

	*last = '\0';

	return howmany(operand_number(request, 0, "the percentage", 0, 100) * max, 100);
}

static void prepare_backlight(const struct request *request, struct batch *batch)
{
	uint32_t max = panel_has(request->panel, FEATURE_DIMMER) ? FULL_LIGHT : 1, minutes, value;
	const struct level level = { "backlight", SETTING_BACKLIGHT, max };
	bool timeout = option_text(request, "timeout");

	if (timeout)
		batch_require(batch, FEATURE_DIMMER, "backlight time-out");
	if (!request->count) {
		if (timeout)
			batch_refuse(batch, "--timeout needs a level too");
		/* Only a panel with a framebuffer has a backlight device in sysfs. */
		batch_require(batch, FEATURE_PIXELS, "way to report its backlight");
		batch_action(batch, report_level, &level, sizeof(level));
		return;
	}

	minutes = option_number(request, "timeout", 0, 255, 0);
	value = operand_level(request, max);
	request->panel->ops->backlight(batch, value);
	if (timeout)
		batch_add(batch, TFT128D_SET_BACKLIGHT,
			  FIELDS(value ? MAX(value, DIMMEST_LIGHT) : 0, minutes));
}

static void prepare_contrast(const struct request *request, struct batch *batch)
{
	const struct level level = { "contrast", SETTING_CONTRAST, MAX_CONTRAST };

	if (request->count)
		batch_setting(batch, SETTING_CONTRAST, operand_level(request, MAX_CONTRAST));
	else
		batch_action(batch, report_level, &level, sizeof(level));
}

static void prepare_power(const struct request *request, struct batch *batch)
{
	request->panel->ops->power(batch, operand_choice(request, 0, "off|on"));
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
		.needs = FEATURE_BACKLIGHT,
		.feature = "backlight control",
		.prepare = prepare_backlight,
	}, {
		.name = "contrast",
		.usage = "[LEVEL|PERCENT%]",
		.summary = "set the contrast, or print it",
		.help = "LEVEL is from 0 to 15. It takes the right to write panel/contrast in\n"
			"sysfs.",
		.needs = FEATURE_CONTRAST,
		.feature = "contrast control",
		.prepare = prepare_contrast,
	}, {
		.name = "power",
		.usage = "on|off",
		.summary = "switch the display on or off",
		.help = "Off blanks it, and puts a 4D Systems panel into its low-power mode, as\n"
			"the uLCD wants before its supply is cut. On brings the picture back.",
		.needs = FEATURE_DISPLAY,
		.prepare = prepare_power,
	},
	{ }
};
