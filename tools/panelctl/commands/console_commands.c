// SPDX-License-Identifier: GPL-2.0-only
/* The commands that move the Linux console. */
#include "commands.h"

#define MAX_FONT_BYTES	(64 << 20)

struct wish {
	bool on;
	bool persist;
	const char *font;	/* as it was given, or "" */
	struct vt_font vt_font;
};

static void report_size(unsigned int columns, unsigned int rows)
{
	report_begin(REPORT_KEYS);
	report_number("columns", columns);
	report_number("rows", rows);
	report_end();
}

/* A font file is copied, as it may be gone or not yet mounted at the next boot. */
static int remember_console(const struct display *display, const char *font)
{
	bool is_file = *font && !vt_font_is_builtin(font);
	size_t size = strlen(font);
	uint8_t *bytes = NULL;
	int status = is_file ? input_read(font, MAX_FONT_BYTES, &bytes, &size) : 0;

	if (!status)
		status = store_write_sole(STORE_CONSOLE, display, is_file ? (char *)bytes : font,
					  size);
	free(bytes);

	return status ?: store_remove(STORE_NO_CONSOLE, display);
}

static int take_panel(const struct move *move, const struct display *display,
		      const struct wish *wish)
{
	struct winsize size = { };
	int status = move_to_panel(move, display, &wish->vt_font, &size);

	if (!status && wish->persist)
		status = remember_console(display, wish->font);
	if (!status)
		report_size(size.ws_col, size.ws_row);

	return status;
}

static int leave_panel(const struct move *move, const struct display *display, bool persist)
{
	int status = move_off_panel(move, display, false);

	if (!status)
		status = store_remove(STORE_CONSOLE, display);
	if (status)
		return status;

	return persist ? store_write(STORE_NO_CONSOLE, display, "", 0) :
			 store_remove(STORE_NO_CONSOLE, display);
}

static int move_console(struct target *target, void *context)
{
	const struct wish *wish = context;
	struct move move;
	int status = move_begin(&move, target, true);

	if (!status && wish->on)
		status = take_panel(&move, &target->display, wish);
	else if (!status)
		status = leave_panel(&move, &target->display, wish->persist);
	move_end(&move);

	return status;
}

static int switch_login(struct target *target, void *context)
{
	const struct display *lcd = &target->display;
	const struct wish *wish = context;
	static struct page page;
	int status;

	if (geteuid())
		return failure("a login on the LCD needs root");
	/* The command may not outlive the session, and a read-only /etc must not keep that open. */
	if (!wish->on) {
		status = store_remove(STORE_LOGIN, lcd);

		return login_stop(lcd) ?: status;
	}

	status = page_of_lcd(&page, lcd);
	if (!status)
		status = login_start(target, true);
	if (!status && wish->persist)
		status = store_write_sole(STORE_LOGIN, lcd, "", 0);
	if (!status)
		report_size(page.columns, page.rows);

	return status;
}

static void prepare_console(const struct request *request, struct batch *batch)
{
	const char *font = option_text(request, "font");
	static struct wish wish;
	struct stat file;

	wish.on = !request->count || operand_choice(request, 0, "off|on");
	wish.persist = option_text(request, "persist");
	wish.font = font ?: "";
	if (!wish.on && font)
		batch_refuse(batch, "--font does not go with off");

	if (!panel_has(request->panel, FEATURE_PIXELS)) {
		if (font)
			batch_unsupported(batch, "choice of fonts");
		batch_action(batch, switch_login, &wish, sizeof(wish));
		return;
	}

	/* A pipe cannot be read a second time. */
	if (wish.persist && font && !vt_font_is_builtin(font) && !stat(font, &file) &&
	    !S_ISREG(file.st_mode))
		batch_refuse(batch, "%s: --persist needs a regular file", font);
	if (wish.on)
		try_step(batch, vt_font_choose(font ?: move_default_font(&batch->target->display),
					       &wish.vt_font));
	batch_action(batch, move_console, &wish, sizeof(wish));
}

static int place_console(struct target *unused, void *reset_font)
{
	return console_place(*(bool *)reset_font);
}

static void prepare_place(const struct request *request, struct batch *batch)
{
	bool reset_font = option_text(request, "reset-font");

	batch_action(batch, place_console, &reset_font, sizeof(reset_font));
}

const struct command console_commands[] = {
	{
		.name = "console",
		.usage = "[on|off]",
		.summary = "move the Linux console to the display, or away from it",
		.help = "It needs root, and without --persist lasts until the next boot. With off\n"
			"the console goes back, and has its former font. If it took the display\n"
			"at boot, it goes to a monitor, or else to no screen at all. A plain off\n"
			"also forgets what --persist has stored.\n\n"
			"The character LCD gets a login of its own, on tty12, and the keyboard\n"
			"goes there. Ctrl+Alt+F1 and Ctrl+Alt+F12 switch between it and a\n"
			"monitor. With off that session ends.",
		.options = OPTIONS({ "font", "4x6|8x8|8x16|FILE",
				     "the default is 4x6 on 128 pixels, and 8x8 on the uLCD" },
				   { "persist", NULL, "do the same at each boot" }),
		.needs = FEATURE_DISPLAY,
		.unscripted = true,
		.prepare = prepare_console,
	}, {
		.name = "place-console",
		.summary = "put the Linux console where --persist or the overlays ask",
		.help = "It follows 'console --persist', or else console=always and\n"
			"console=never, and needs root. udev runs it when a display or a monitor\n"
			"appears. A move that was made by hand stands until the next boot.",
		.options = OPTIONS({ "reset-font", NULL, "also replace a font loaded later" }),
		.unscripted = true,
		.prepare = prepare_place,
	},
	{ }
};
