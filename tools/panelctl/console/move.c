// SPDX-License-Identifier: GPL-2.0-only
/* Move the Linux console to a panel, and off it. */
#include <linux/fb.h>

#include "console.h"

/* With fewer columns than this in the kernel's 8x8, the small font is the default. */
#define LEAST_COLUMNS	30

static struct console_state saved;

/* Unlike the driver's files in sysfs, this link is there while a panel is still being probed. */
static bool is_panel(int number)
{
	char driver[PATH_MAX];

	return peek_resolve(driver, "/sys/class/graphics/fb%d/device/driver", number) &&
	       text_begins(basename(driver), "smartpanel-");
}

static uint32_t find_panels(void)
{
	uint32_t numbers = 0;

	for (int number = 0; number < FB_MAX; number++)
		if (is_panel(number))
			numbers |= 1U << number;

	return numbers;
}

/* Find the first framebuffer that is no panel, such as HDMI's. */
static int find_monitor(void)
{
	for (int number = 0; number < FB_MAX; number++)
		if (peek_exists("/sys/class/graphics/fb%d", number) && !is_panel(number))
			return number;

	return FBCON_NONE;
}

/* Without @vt_font, restore the saved fonts. Sets *@size to that of the first terminal. */
static int set_fonts(const struct vt_font *vt_font, struct winsize *size)
{
	int status = 0;

	for (unsigned int terminal = MAX_NR_CONSOLES; terminal && !status; terminal--) {
		int tty = terminal_open_for_text(terminal);

		if (tty < 0)
			continue;

		status = vt_font_set(tty, vt_font ?: state_font(&saved, terminal));
		if (!status && ioctl(tty, TIOCGWINSZ, size))
			status = failure("cannot get the size of tty%u: %m", terminal);
		close(tty);
	}

	return status;
}

/* A terminal that a desktop is using stays with it. */
static bool shows_graphics(unsigned int terminal)
{
	int tty = terminal_open_for_text(terminal);

	if (tty >= 0)
		close(tty);

	return tty < 0 && peek_exists("/sys/class/vc/vcs%u", terminal);
}

static int move_in(int fb, int number)
{
	int status = 0;

	for (unsigned int terminal = 1; terminal <= MAX_NR_CONSOLES && !status; terminal++)
		if (!shows_graphics(terminal))
			status = fbcon_put(fb, terminal, number);

	return status;
}

/* Send each terminal home. One whose home is gone or among the @excluded goes to a monitor. */
static int move_out(int fb, int number, uint32_t excluded)
{
	bool unplaced = false;
	struct winsize size;
	int status = 0;

	for (unsigned int terminal = 1; terminal <= MAX_NR_CONSOLES && !status; terminal++) {
		int to = saved.count ? saved.framebuffers[terminal] : number;

		if (fbcon_get(fb, terminal) != number)
			continue;
		if (to != FBCON_NONE &&
		    (excluded & 1U << to || !peek_exists("/sys/class/graphics/fb%d", to)))
			to = find_monitor();

		if (to == FBCON_NONE)
			unplaced = true;
		else
			status = fbcon_put(fb, terminal, to);
	}

	if (!status && saved.count)
		status = set_fonts(NULL, &size);
	if (!status && unplaced)
		status = fbcon_unbind();

	return status ? status : state_forget();
}

/* Clear the text that the console has left behind. */
static void wipe(const struct display *display)
{
	static const uint8_t black[SMARTPANEL_MAX_COMMAND];
	int fd = open(display->node, O_WRONLY | O_CLOEXEC);

	/* The kernel cuts the write short at the end of the framebuffer. */
	if (fd < 0 || write(fd, black, sizeof(black)) < 0)
		warn("cannot clear %s", display->node);
	if (fd >= 0)
		close(fd);
}

/* Any panel will do for @target. Call move_end() also after a failure. */
int move_begin(struct move *move, const struct target *target, bool by_user)
{
	size_t count;
	int status;

	*move = (struct move){ .lock = -1, .fb = -1 };
	if (geteuid())
		return failure("moving the console needs root");

	status = state_lock(&move->lock);
	if (!status)
		status = state_load(&saved);
	if (!status)
		status = target_open_node(target, &move->fb);
	if (status)
		return status;

	move->away = saved.count;
	count = display_find_all(&move->hosts);
	for (size_t i = 0; i < count; i++)
		if (*move->hosts[i].card && fbcon_is_on(move->fb, &move->hosts[i]))
			move->hosts[move->count++] = move->hosts[i];

	return by_user ? state_note_choice() : 0;
}

/* Clears each panel that the console has left. */
void move_end(struct move *move)
{
	for (size_t i = 0; i < move->count; i++)
		if (!fbcon_is_on(move->fb, &move->hosts[i]))
			wipe(&move->hosts[i]);

	free(move->hosts);
	if (move->fb >= 0)
		close(move->fb);
	if (move->lock >= 0)
		close(move->lock);
}

bool move_needs_small_font(const struct display *display)
{
	return setting_read(display, "panel/width") / 8 < LEAST_COLUMNS;
}

const char *move_default_font(const struct display *display)
{
	return move_needs_small_font(display) ? "4x6" : "8x8";
}

/* Sets *@size to that of the first terminal. */
int move_to_panel(const struct move *move, const struct display *display,
		  const struct vt_font *vt_font, struct winsize *size)
{
	int number = fbcon_number_of(display);
	char fault[256];
	int status;

	/* A second move keeps the state from before the first. */
	status = saved.count ? 0 : state_record(&saved, move->fb);
	if (status)
		return status;

	if (!move_in(move->fb, number) && !set_fonts(vt_font, size))
		return 0;

	snprintf(fault, sizeof(fault), "%s", status_message());
	if (fbcon_is_bound() && move_out(move->fb, number, 0))
		warnx("cannot put the console back: %s", status_message());

	return failure("%s", fault);
}

/* Does nothing if the console is elsewhere. */
int move_off_panel(const struct move *move, const struct display *display, bool avoid_panels)
{
	int number = fbcon_number_of(display);

	if (!fbcon_is_on(move->fb, display))
		return 0;

	return move_out(move->fb, number, avoid_panels ? find_panels() : 1U << number);
}

/* Give a monitor the console, if that had to leave a panel while there was none. */
int move_to_late_monitor(const struct move *move)
{
	int monitor = find_monitor();

	return monitor != FBCON_NONE && fbcon_was_unbound() ? move_in(move->fb, monitor) : 0;
}
