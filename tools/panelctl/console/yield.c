// SPDX-License-Identifier: GPL-2.0-only
/* Move the console out of the way of what panelctl draws. */
#include "console.h"

bool console_is_on(const struct target *target)
{
	bool found;
	int fb;

	/* The drawing will meet the same error, and report it. */
	if (!fbcon_is_bound() || target_open_node(target, &fb))
		return false;

	found = fbcon_is_on(fb, &target->display);
	close(fb);

	return found;
}

/* Call this before drawing. A console that cannot be moved is no reason not to draw. */
void console_yield(struct target *target, bool by_user)
{
	const struct display *display = &target->display;
	bool first = !target->drawn_on;
	struct move move;
	int status;

	target->drawn_on = true;
	if (!first || !console_is_on(target))
		return;

	status = move_begin(&move, target, by_user);
	if (!status)
		status = move_off_panel(&move, display, true);
	move_end(&move);

	if (status)
		warnx("warning: the console is on the %s, and will draw over this (%s);\n"
		      "  to move it: sudo panelctl console %s off",
		      target->panel->title, status_message(), display->address);
	else
		warnx("note: the console has left the %s; to bring it back: %s %s",
		      target->panel->title, "sudo panelctl console", display->address);
}

static bool draws(const struct step *step)
{
	struct smartpanel_call call;

	return step->bytes &&
	       !smartpanel_command_parse(step->target->panel->set, step->bytes, step->length,
					 &call) &&
	       call.traits & SMARTPANEL_DRAWS;
}

/* This sees the batch's native commands. An action that draws calls console_yield() itself. */
void console_yield_to_batch(const struct batch *batch)
{
	for (const struct step *step = batch->steps; step < batch->steps + batch->count; step++)
		if (draws(step))
			console_yield(step->target, true);
}
