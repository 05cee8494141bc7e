// SPDX-License-Identifier: GPL-2.0-only
#include <err.h>
#include <fcntl.h>
#include <linux/fb.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "../doctor/peek.h"
#include "../setting.h"
#include "move.h"

/* With fewer columns than this in the kernel's 8x8, the small font is the default. */
#define LEAST_COLUMNS	30

static struct home home;

/* Unlike the driver's files in sysfs, this link is there while a panel is still being probed. */
static bool is_panel(int number)
{
	char driver[PATH_MAX];

	return peek_resolve(driver, "/sys/class/graphics/fb%d/device/driver", number) &&
	       !strncmp(basename(driver), "smartpanel-", strlen("smartpanel-"));
}

static uint32_t find_panels(void)
{
	uint32_t numbers = 0;

	for (int number = 0; number < FB_MAX; number++)
		if (is_panel(number))
			numbers |= 1U << number;

	return numbers;
}

/* The first framebuffer that is none of ours, such as HDMI's. */
static int find_monitor(void)
{
	for (int number = 0; number < FB_MAX; number++)
		if (peek_exists("/sys/class/graphics/fb%d", number) && !is_panel(number))
			return number;

	return FBCON_NONE;
}

/* Sets *@size to that of the first terminal. */
static int set_fonts(const struct typeface *typeface, struct winsize *size)
{
	int status = 0;

	for (unsigned int terminal = MAX_NR_CONSOLES; terminal && !status; terminal--) {
		int tty = terminal_open_for_text(terminal);

		if (tty < 0)
			continue;

		status = typeface_set(tty, typeface ?: home_typeface(&home, terminal));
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

/* Send each terminal home. One whose home is gone or among the @barred goes to a monitor. */
static int move_out(int fb, int number, uint32_t barred)
{
	bool homeless = false;
	struct winsize size;
	int status = 0;

	for (unsigned int terminal = 1; terminal <= MAX_NR_CONSOLES && !status; terminal++) {
		int to = home.count ? home.framebuffers[terminal] : number;

		if (fbcon_get(fb, terminal) != number)
			continue;
		if (to != FBCON_NONE &&
		    (barred & 1U << to || !peek_exists("/sys/class/graphics/fb%d", to)))
			to = find_monitor();

		if (to == FBCON_NONE)
			homeless = true;
		else
			status = fbcon_put(fb, terminal, to);
	}

	if (!status && home.count)
		status = set_fonts(NULL, &size);
	if (!status && homeless)
		status = fbcon_unbind();

	return status ?: home_forget();
}

/* The console leaves its last text behind. */
static void wipe(const struct display *display)
{
	static const uint8_t black[SMARTPANEL_MAX_COMMAND];
	int fd = open(display->node, O_WRONLY | O_CLOEXEC);

	/* The write ends with the framebuffer. */
	if (fd < 0 || write(fd, black, sizeof(black)) < 0)
		warn("cannot clear %s", display->node);
	if (fd >= 0)
		close(fd);
}

/* Any panel will do for @target. Call move_end() also after a failure. */
int move_begin(struct move *move, const struct target *target)
{
	size_t count;
	int status;

	*move = (struct move){ .lock = -1, .fb = -1 };
	if (geteuid())
		return failure("moving the console needs root");

	status = home_lock(&move->lock) ?: home_load(&home) ?: target_open_node(target, &move->fb);
	if (status)
		return status;

	move->away = home.count;
	count = display_find_all(&move->hosts);
	for (size_t i = 0; i < count; i++)
		if (*move->hosts[i].card && fbcon_is_on(move->fb, &move->hosts[i]))
			move->hosts[move->count++] = move->hosts[i];

	return 0;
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

const char *move_default_font(const struct display *display)
{
	long long width = 0;

	setting_read(display, "panel/width", &width);

	return width / 8 < LEAST_COLUMNS ? "4x6" : "8x8";
}

/* Sets *@size to that of the first terminal. */
int move_to_panel(const struct move *move, const struct display *display,
		  const struct typeface *typeface, struct winsize *size)
{
	int number = fbcon_number_of(display);
	char fault[256];
	int status;

	/* After a second move, home is still where it first came from. */
	status = home.count ? 0 : home_record(&home, move->fb);
	if (status)
		return status;

	if (!(move_in(move->fb, number) ?: set_fonts(typeface, size)))
		return 0;

	snprintf(fault, sizeof(fault), "%s", status_message());
	if (fbcon_is_bound() && move_out(move->fb, number, 0))
		warnx("cannot put the console back: %s", status_message());

	return failure("%s", fault);
}

/* Does nothing if the console is elsewhere. */
int move_off_panel(const struct move *move, const struct display *display, enum refuge refuge)
{
	int number = fbcon_number_of(display);

	if (!fbcon_is_on(move->fb, display))
		return 0;

	return move_out(move->fb, number, refuge == REFUGE_NO_PANEL ? find_panels() : 1U << number);
}

/* Give a monitor the console, if that had to leave a panel while there was none. */
int move_to_late_monitor(const struct move *move)
{
	int monitor = find_monitor();

	return monitor != FBCON_NONE && fbcon_was_unbound() ? move_in(move->fb, monitor) : 0;
}
