// SPDX-License-Identifier: GPL-2.0-only
/*
 * The kernel gives the console to /dev/fb0, whatever that is. Its fbcon=map goes by number too,
 * and numbers change with each monitor and each race at boot. So this runs whenever a
 * framebuffer appears, and has the same result in any order.
 */
#include "console.h"

#define PROPERTY	"linux-console"
#define POLICIES		"auto|always|never"

/* The first three are in the order of POLICIES. */
enum { POLICY_AUTO, POLICY_ALWAYS, POLICY_NEVER, POLICY_PERSIST };

static int read_policy(const struct display *display, uint32_t *policy)
{
	char word[32], path[PATH_MAX];

	*policy = POLICY_AUTO;
	if (store_find(STORE_CONSOLE, display, path))
		*policy = POLICY_PERSIST;
	else if (store_find(STORE_NO_CONSOLE, display, path))
		*policy = POLICY_NEVER;
	if (*policy != POLICY_AUTO || !node_read_text(display, PROPERTY, word, sizeof(word)))
		return 0;

	return blame(parse_choice(word, POLICIES, policy), "%s: " PROPERTY, display->address);
}

/* Whether the console is on this panel because a lasting choice asks for that. */
bool console_belongs_on(const struct target *target)
{
	uint32_t policy;

	return *target->display.card && !read_policy(&target->display, &policy) &&
	       (policy == POLICY_ALWAYS || policy == POLICY_PERSIST) && console_is_on(target);
}

/* A stored font that is damaged must not cost the user the console. */
static int choose_font(const struct display *display, struct vt_font *vt_font)
{
	char name[16], path[PATH_MAX];

	if (store_find(STORE_CONSOLE, display, path) && peek_text(name, sizeof(name), "%s", path)) {
		if (!vt_font_choose(vt_font_is_builtin(name) ? name : path, vt_font))
			return 0;
		warnx("warning: %s", status_message());
	}

	return vt_font_choose(move_default_font(display), vt_font);
}

static int move_to(const struct move *move, const struct display *display, bool reset_font)
{
	static struct vt_font vt_font;
	struct winsize size;
	int status;

	/* Leave a console that is there already, as the user may have changed its font. */
	if (move->away && fbcon_is_on(move->fb, display) && !reset_font)
		return 0;

	status = choose_font(display, &vt_font);

	return status ? status : move_to_panel(move, display, &vt_font, &size);
}

static int move_away(const struct move *move, const struct display *displays, size_t count)
{
	int status = 0;

	if (!count || (move->away && state_has_choice()))
		return 0;

	for (size_t i = 0; i < count && !status; i++)
		status = move_off_panel(move, &displays[i], true);

	return status ? status : move_to_late_monitor(move);
}

static int target_of(const struct display *display, struct target *target)
{
	*target = (struct target){ .display = *display, .panel = panel_find(display->name) };

	return target->panel ? 0 : failure("this panelctl does not know the %s", display->name);
}

/* @home is the panel that is to have the console, or NULL. @never are those that are not. */
static int place(const struct display *home, const struct display *never, size_t count,
		 bool reset_font)
{
	struct target target;
	struct move move;
	int status = target_of(home ?: never, &target);

	if (status)
		return status;

	status = move_begin(&move, &target, false);
	if (!status && home && !state_has_choice())
		status = move_to(&move, home, reset_font);
	else if (!status)
		status = move_away(&move, never, count);
	move_end(&move);

	return status;
}

/* Whether the kernel has put the whole console here, where its font leaves too few columns. */
static bool is_cramped(const struct display *display)
{
	bool cramped = move_needs_small_font(display) && fbcon_is_bound();
	int fb = cramped ? open(display->node, O_RDONLY | O_CLOEXEC) : -1;
	char line[PATH_MAX];

	if (fb < 0)
		return false;

	for (unsigned int terminal = 1; terminal <= MAX_NR_CONSOLES; terminal++)
		cramped &= fbcon_get(fb, terminal) == fbcon_number_of(display);
	close(fb);

	return cramped && !peek_line("*fbcon=*font:*", line, sizeof(line), "/proc/cmdline");
}

static int place_login(const struct display *lcd)
{
	struct target target;
	char path[PATH_MAX];
	int status;

	if (!store_find(STORE_LOGIN, lcd, path) || login_runs_on(NULL))
		return 0;
	if (geteuid())
		return failure("starting the login needs root");

	status = target_of(lcd, &target);

	return status ? status : login_start(&target, false);
}

int console_place(bool reset_font)
{
	struct display *displays, home = { };
	size_t count = display_find_all(&displays), never = 0;
	uint32_t policy, strongest = POLICY_AUTO;
	int status = 0, login_status = 0;

	for (size_t i = 0; i < count && !login_status; i++)
		if (!*displays[i].card)
			login_status = place_login(&displays[i]);
	if (login_status)
		warnx("%s", status_message());

	for (size_t i = 0; i < count && !status; i++) {
		if (!*displays[i].card || !*displays[i].node)
			continue;

		status = read_policy(&displays[i], &policy);
		if (policy == POLICY_NEVER) {
			displays[never++] = displays[i];
		} else if (policy > strongest || (!*home.node && is_cramped(&displays[i]))) {
			home = displays[i];
			strongest = policy;
		}
	}

	if (!status && (*home.node || never))
		status = place(*home.node ? &home : NULL, displays, never, reset_font);
	free(displays);

	return status ?: login_status ? failure("the LCD has no login") : 0;
}
