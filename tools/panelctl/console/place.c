// SPDX-License-Identifier: GPL-2.0-only
/*
 * The kernel gives the console to /dev/fb0, whatever that is. Its fbcon=map goes by number too,
 * and numbers change with each monitor and each race at boot. So this runs whenever a
 * framebuffer appears, and has the same result in any order.
 */
#include "../doctor/peek.h"
#include "../parse.h"
#include "move.h"
#include "place.h"

#define PROPERTY	"linux-console"
#define WISHES		"auto|always|never"

/* In the order of WISHES. */
enum wish {
	WISH_AUTO,
	WISH_ALWAYS,
	WISH_NEVER,
};

static int read_wish(const struct display *display, uint32_t *wish)
{
	char word[32];

	*wish = WISH_AUTO;
	if (!*display->card || !*display->node ||
	    !peek_exists("%s/of_node/" PROPERTY, display->folder))
		return 0;

	peek_text(word, sizeof(word), "%s/of_node/" PROPERTY, display->folder);

	return blame(parse_choice(word, WISHES, wish), "%s: " PROPERTY, display->address);
}

static int attract(const struct move *move, const struct display *display)
{
	static struct typeface typeface;
	struct winsize size;

	/* It may have been given another font since. */
	if (move->away && fbcon_is_on(move->fb, display))
		return 0;

	return typeface_choose(move_default_font(display), &typeface) ?:
	       move_to_panel(move, display, &typeface, &size);
}

static int repel(const struct move *move, const struct display *displays, size_t count)
{
	int status = 0;

	if (move->away)
		return 0;

	for (size_t i = 0; i < count && !status; i++)
		status = move_off_panel(move, &displays[i], REFUGE_NO_PANEL);

	return status ?: move_to_late_monitor(move);
}

/* @eager is the panel that always wants the console, or NULL. The @averse never do. */
static int place(const struct display *eager, const struct display *averse, size_t count)
{
	const struct display *any = eager ?: averse;
	struct target target = { .display = *any, .panel = panel_find(any->name) };
	struct move move;
	int status;

	if (!target.panel)
		return failure("this panelctl does not know the %s", any->name);

	status = move_begin(&move, &target);
	if (!status && eager && !home_has_choice())
		status = attract(&move, eager);
	else if (!status)
		status = repel(&move, averse, count);
	move_end(&move);

	return status;
}

int console_place(void)
{
	struct display *displays, eager = { };
	size_t count = display_find_all(&displays), averse = 0;
	int status = 0;

	for (size_t i = 0; i < count && !status; i++) {
		uint32_t wish;

		status = read_wish(&displays[i], &wish);
		if (wish == WISH_ALWAYS && !*eager.node)
			eager = displays[i];
		if (wish == WISH_NEVER)
			displays[averse++] = displays[i];
	}

	if (!status && (*eager.node || averse))
		status = place(*eager.node ? &eager : NULL, displays, averse);
	free(displays);

	return status;
}
