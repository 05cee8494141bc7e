// SPDX-License-Identifier: GPL-2.0-only
/* The commands that move the Linux console. */
#include "commands.h"

static int take_display(const struct move *move, const struct display *display,
			const struct vt_font *vt_font)
{
	struct winsize size = { };
	int status = move_to_panel(move, display, vt_font, &size);

	if (status)
		return status;

	report_begin(REPORT_KEYS);
	report_number("columns", size.ws_col);
	report_number("rows", size.ws_row);
	report_end();

	return 0;
}

/* The step's context is the font, or NULL to move the console away. */
static int move_console(struct target *target, void *context)
{
	struct move move;
	int status = move_begin(&move, target, true);

	if (!status && context)
		status = take_display(&move, &target->display, context);
	else if (!status)
		status = move_off_panel(&move, &target->display, false);
	move_end(&move);

	return status;
}

static int refuse_lcd(const struct display *display)
{
	int number = atoi(display->node + strlen("/dev/lcd"));

	return refuse("the virtual terminals need pixels, but the LCD has a terminal of its own:\n"
		      "  the kernel's messages now:  sudo dmesg --follow >%s\n"
		      "  and from each boot:         console=ttyLCD%d first in cmdline.txt\n"
		      "  a program's output:         TERM=smartpanel-lcd PROGRAM >/dev/ttyLCD%d",
		      display->node, number, number);
}

static void prepare_console(const struct request *request, struct batch *batch)
{
	const struct display *display = &batch->target->display;
	bool on = !request->count || operand_choice(request, 0, "off|on");
	const char *font = option_text(request, "font");
	static struct vt_font vt_font;

	if (!panel_has(request->panel, FEATURE_PIXELS))
		try_step(batch, refuse_lcd(display));
	if (!on && font)
		batch_refuse(batch, "--font does not go with off");
	if (on)
		try_step(batch, vt_font_choose(font ?: move_default_font(display), &vt_font));
	batch_action(batch, move_console, &vt_font, on ? sizeof(vt_font) : 0);
}

const struct command console_commands[] = {
	{
		.name = "console",
		.usage = "[on|off]",
		.summary = "move the Linux console to the display, or away from it",
		.help = "It needs root, and lasts until the next boot. With off the console goes\n"
			"back, and has its former font. If it took the display at boot, it goes\n"
			"to a monitor, or else to no screen at all. For a lasting choice, give\n"
			"'enable' console=always or console=never.\n\n"
			"For the character LCD it only explains how to use /dev/ttyLCD0.",
		.options = OPTIONS({ "font", "4x6|8x8|8x16|FILE",
				     "the default is 4x6 on 128 pixels, and 8x8 on the uLCD" }),
		.needs = FEATURE_DISPLAY,
		.unscripted = true,
		.prepare = prepare_console,
	}, {
		.name = "place-console",
		.summary = "put the Linux console where the overlays ask",
		.help = "It follows console=always and console=never, and needs root. udev runs\n"
			"it when a panel or a monitor appears. A move that was made by hand\n"
			"stands until the next boot.",
		.unscripted = true,
		.action = console_place,
	},
	{ }
};
