// SPDX-License-Identifier: GPL-2.0-only
/*
 * The kernel gives the console to /dev/fb0, whatever that is. Its fbcon=map goes by number too,
 * and numbers change with each monitor and each race at boot. So this runs whenever a
 * framebuffer appears, and has the same result in any order.
 */
#include "console.h"

#define PROPERTY	"linux-console"
#define POLICIES		"auto|always|never"

/* In the order of POLICIES. */
enum { POLICY_AUTO, POLICY_ALWAYS, POLICY_NEVER };

static int read_policy(const struct display *display, uint32_t *policy)
{
	char word[32];

	*policy = POLICY_AUTO;
	if (!*display->card || !*display->node ||
	    !peek_exists("%s/of_node/" PROPERTY, display->folder))
		return 0;

	peek_text(word, sizeof(word), "%s/of_node/" PROPERTY, display->folder);

	return blame(parse_choice(word, POLICIES, policy), "%s: " PROPERTY, display->address);
}

static int move_to(const struct move *move, const struct display *display)
{
	static struct vt_font vt_font;
	struct winsize size;
	int status;

	/* Leave a console that is there already, as the user may have changed its font. */
	if (move->away && fbcon_is_on(move->fb, display))
		return 0;

	status = vt_font_choose(move_default_font(display), &vt_font);
	if (status)
		return status;

	return move_to_panel(move, display, &vt_font, &size);
}

static int move_away(const struct move *move, const struct display *displays, size_t count)
{
	int status = 0;

	if (move->away)
		return 0;

	for (size_t i = 0; i < count && !status; i++)
		status = move_off_panel(move, &displays[i], true);

	return status ? status : move_to_late_monitor(move);
}

/* @always is the panel with console=always, or NULL. @never are those with console=never. */
static int place(const struct display *always, const struct display *never, size_t count)
{
	const struct display *any = always ?: never;
	struct target target = { .display = *any, .panel = panel_find(any->name) };
	struct move move;
	int status;

	if (!target.panel)
		return failure("this panelctl does not know the %s", any->name);

	status = move_begin(&move, &target, false);
	if (!status && always && !state_has_choice())
		status = move_to(&move, always);
	else if (!status)
		status = move_away(&move, never, count);
	move_end(&move);

	return status;
}

int console_place(struct target *unused, void *context)
{
	struct display *displays, always = { };
	size_t count = display_find_all(&displays), never = 0;
	int status = 0;

	for (size_t i = 0; i < count && !status; i++) {
		uint32_t policy;

		status = read_policy(&displays[i], &policy);
		if (policy == POLICY_ALWAYS && !*always.node)
			always = displays[i];
		if (policy == POLICY_NEVER)
			displays[never++] = displays[i];
	}

	if (!status && (*always.node || never))
		status = place(*always.node ? &always : NULL, displays, never);
	free(displays);

	return status;
}
