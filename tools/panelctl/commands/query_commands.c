// SPDX-License-Identifier: GPL-2.0-only
/* Ask the driver or the panel, and print the answer. */
#include "commands.h"

static void report_firmware(const struct target *target)
{
	const char *const *keys = target->panel->ops->version_keys;

	for (size_t i = 0; keys[i]; i++)
		report_text(keys[i], "%02x", target->reply.bytes[i]);
}

static int report_version(struct target *target, void *context)
{
	report_begin(REPORT_KEYS);
	report_firmware(target);
	report_bytes("reply", target->reply.bytes, target->reply.length);
	report_end();

	return 0;
}

static void prepare_version(const struct request *request, struct batch *batch)
{
	request->panel->ops->version(batch, option_text(request, "on-screen"));
	batch_on_reply(batch, report_version, NULL, 0);
}

static void report_attribute(const struct display *display, const char *attribute)
{
	char text[SYSFS_TEXT_SIZE];

	if (!display_read(display, attribute, text, sizeof(text)) && *text)
		report_text(basename(attribute), "%s", text);
}

static void report_setting(const struct display *display, const char *key, const char *setting)
{
	long long value = setting_read(display, setting);

	if (value >= 0)
		report_number(key, value);
}

/* These values are left out if the channel cannot be opened, or the panel does not answer. */
static void report_channel(struct target *target)
{
	struct batch batch = { target };
	bool held;

	channel_close(target);
	if (!target->panel->set || channel_open(target))
		return;

	held = target->info.flags & SMARTPANEL_INFO_HELD;
	report_number("rotation", target->info.rotation);
	report_flag("held", held);

	/* Any command would stop a program that is running on the card. */
	if (held && panel_has(target->panel, FEATURE_CARD))
		return;

	target->panel->ops->version(&batch, false);
	if (!batch_run(&batch))
		report_firmware(target);
}

static int report_info(struct target *target, void *context)
{
	static const char *const counters[] = {
		"link/speed", "link/bytes", "link/commands", "link/errors"
	};
	const struct display *display = &target->display;

	report_begin(REPORT_KEYS);
	report_text("name", "%s", display->name);
	report_text("address", "%s", display->address);
	if (*display->node)
		report_text("node", "%s", display->node);
	if (*display->card)
		report_text("drm", "%s", display->card);
	report_setting(display, "width", "panel/width");
	report_setting(display, "height", "panel/height");
	report_setting(display, "backlight", SETTING_BACKLIGHT);
	report_setting(display, "contrast", SETTING_CONTRAST);
	report_attribute(display, "link/state");
	report_attribute(display, "link/reason");
	report_attribute(display, "link/operations");
	for (size_t i = 0; i < ARRAY_SIZE(counters); i++)
		report_setting(display, basename(counters[i]), counters[i]);
	if (setting_read(display, "panel/drawing_lost") > 0)
		report_text("drawing", "lost when the link failed or the system slept");
	report_attribute(display, SETTING_HARMED);
	report_channel(target);
	report_end();

	return 0;
}

static int report_reply(struct target *target, void *context)
{
	report_begin(REPORT_VALUES);
	report_bytes("reply", target->reply.bytes, target->reply.length);
	report_end();

	return 0;
}

static void prepare_raw(const struct request *request, struct batch *batch)
{
	static uint8_t bytes[SMARTPANEL_MAX_COMMAND];

	batch_raw(batch, bytes, operand_hex(request, 0, bytes, sizeof(bytes)));
	batch_on_reply(batch, report_reply, NULL, 0);
}

const struct command query_commands[] = {
	{
		.name = "info",
		.summary = "describe the display, its link and its firmware",
		.help = "The firmware is left out if the panel cannot be asked, and on a uLCD\n"
			"that may be running a card program.",
		.needs = FEATURE_DISPLAY,
		.action = report_info,
	}, {
		.name = "version",
		.summary = "ask the panel for its type and revisions, in hex",
		.options = OPTIONS({ "on-screen", NULL, "have a 4D Systems panel draw them too" }),
		.needs = FEATURE_PIXELS,
		.prepare = prepare_version,
	}, {
		.name = "raw",
		.usage = "HEX...",
		.summary = "send one command of the datasheet, and print the reply",
		.help = "Give the opcode and its data, without framing. The reply of a 4D\n"
			"Systems panel is 06, unless the command has data for one. The\n"
			"TFT128D's is only such data.\n\n"
			"It does not guard the card's file systems or the factory font.",
		.needs = FEATURE_PIXELS,
		.feature = "native channel",
		.prepare = prepare_raw,
	},
	{ }
};
