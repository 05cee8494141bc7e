// SPDX-License-Identifier: GPL-2.0-only
/* Ask the driver or the panel, and print the answer. */
#include <string.h>

#include "command.h"
#include "setting.h"

static void report_firmware(const struct panel *panel, const struct reply *reply)
{
	const uint8_t *bytes = reply->bytes;

	report_text("type", "%02x", *bytes++);
	if (panel->kind != TFT128D)
		report_text("hardware", "%02x", *bytes++);
	report_text("firmware", "%02x", *bytes);
}

static int report_version(struct target *target, const struct step *step, const struct reply *reply)
{
	report_begin(REPORT_KEYS);
	report_firmware(target->panel, reply);
	report_bytes("reply", reply->bytes, reply->length);
	report_end();

	return 0;
}

static int prepare_version(const struct request *request, struct batch *batch)
{
	bool show = option_text(request, "on-screen");

	if (request->panel->kind == TFT128D && show)
		return lacks(request->panel, "way to show its version");

	return (request->panel->kind == TFT128D ? batch_add(batch, TFT128D_GET_VERSION, NO_FIELDS) :
						  batch_add(batch, FOURD_VERSION, FIELDS(show))) ?:
	       batch_on_reply(batch, report_version, NULL, 0);
}

static void report_attribute(const struct display *display, const char *attribute)
{
	char text[256];

	if (!display_read(display, attribute, text, sizeof(text)) && *text)
		report_text(basename(attribute), "%s", text);
}

static void report_setting(const struct display *display, const char *key, const char *setting)
{
	long long value;

	if (setting_read(display, setting, &value))
		report_number(key, value);
}

/* What takes the node's permission or a working link is left out without them. */
static void report_channel(struct target *target)
{
	struct reply reply;
	bool held;

	channel_close(target);
	if (!target->panel->set || channel_open(target))
		return;

	held = target->info.flags & SMARTPANEL_INFO_HELD;
	report_number("rotation", target->info.rotation);
	report_flag("held", held);

	/* The question would stop a card program. */
	if (held && target->panel->kind == ULCD320)
		return;

	if (!(target->panel->kind == TFT128D ? ask_panel(target, TFT128D_GET_VERSION, NO_FIELDS, &reply) :
					       ask_panel(target, FOURD_VERSION, FIELDS(0), &reply)))
		report_firmware(target->panel, &reply);
}

static int report_info(struct target *target, const struct step *step, const struct reply *reply)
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
	report_channel(target);
	report_end();

	return 0;
}

static int prepare_info(const struct request *request, struct batch *batch)
{
	return batch_action(batch, report_info, NULL, 0);
}

static int report_reply(struct target *target, const struct step *step, const struct reply *reply)
{
	report_begin(REPORT_VALUES);
	report_bytes("reply", reply->bytes, reply->length);
	report_end();

	return 0;
}

static int prepare_raw(const struct request *request, struct batch *batch)
{
	static uint8_t bytes[SMARTPANEL_MAX_COMMAND];
	size_t length;

	return parse_hex(request->operands, request->count, bytes, sizeof(bytes), &length) ?:
	       batch_raw(batch, bytes, length) ?: batch_on_reply(batch, report_reply, NULL, 0);
}

const struct command query_commands[] = {
	{
		.name = "info",
		.summary = "describe the display, its link and its firmware",
		.help = "The firmware is left out if the panel cannot be asked, and on a uLCD\n"
			"that may be running a card program.",
		.panels = ALL_PANELS,
		.prepare = prepare_info,
	}, {
		.name = "version",
		.summary = "ask the panel for its type and revisions, in hex",
		.options = OPTIONS({ "on-screen", NULL, "have a 4D Systems panel draw them too" }),
		.panels = COLOUR_PANELS,
		.prepare = prepare_version,
	}, {
		.name = "raw",
		.usage = "HEX...",
		.summary = "send one command of the datasheet, and print the reply",
		.help = "Give the opcode and its data, without framing. The reply of a 4D\n"
			"Systems panel is 06, unless the command has data for one. The\n"
			"TFT128D's is only such data.\n\n"
			"It does not guard the card's file systems or the factory font.",
		.least = 1, .most = ANY_NUMBER,
		.panels = COLOUR_PANELS,
		.feature = "native channel",
		.prepare = prepare_raw,
	},
	{ }
};
