// SPDX-License-Identifier: GPL-2.0-only
/* Arrange the displays, each with a caption and buttons, and find out what a click means. */
#include "view.h"

#define GAP		16
#define BEZEL		8
#define LINE		(LETTER_HEIGHT + 8)
#define PADDING		5
#define MIN_TILE_WIDTH	322

/* A display that is taller than this gets a column of its own. The rest share one. */
#define TALL		400
#define COLUMN_WIDTH	(2 * MIN_TILE_WIDTH + GAP)

/* The size that the four default displays take, so that a viewer need not follow a change. */
#define BOOT_WIDTH	1204
#define BOOT_HEIGHT	740

#define BACKGROUND	0x2b303b
#define BEZEL_COLOUR	0x14161a
#define BUTTON		0x475063
#define CAPTION		0xe8eaee
#define FOOTNOTE	0x9aa3b2
#define GOOD		0x7fd17f
#define WARNING		0xffb84d

/* Below this percentage of real time, the view says that the host is behind. */
#define FAIR_PACE	90

enum button {
	BUTTON_PLUG,
	BUTTON_POWER,
	BUTTON_GLITCH,
	BUTTONS
};

/* The first is as long as "Plug in", which takes its place. */
static const char *const labels[BUTTONS] = { "Unplug ", "Power-cycle", "Glitch" };

static bool is_plugged(const struct display *display)
{
	/* A 4D panel that was told to power down still has the rest of its state. */
	return display_number(display, PART_STATE, "power", 0) ||
	       display_text(display, PART_STATE, "pen");
}

static struct rect button_of(const struct display *display, enum button button)
{
	struct rect rect = {
		display->glass.x - BEZEL,
		display->glass.y + display->glass.height + BEZEL + LINE + PADDING,
		.height = LETTER_HEIGHT + 2 * PADDING,
	};

	for (unsigned int i = 0; i <= button; i++) {
		rect.x += rect.width + (i ? PADDING : 0);
		rect.width = strlen(labels[i]) * LETTER_WIDTH + PADDING;
	}

	return rect;
}

/* Returns the size of its tile. */
static struct rect place(struct display *display, int x, int y, enum purpose purpose)
{
	struct rect size = glass_size(display);

	display->glass = (struct rect){ x + BEZEL, y + BEZEL, size.width, size.height };

	return (struct rect){
		.width = MAX(size.width + 2 * BEZEL, MIN_TILE_WIDTH),
		.height = size.height + 2 * BEZEL + LINE + (purpose == FOR_LIVE ? LINE + BEZEL : 0),
	};
}

/* Place the displays and size the canvas. Returns the place for the footnotes. */
static struct rect arrange(struct canvas *canvas, struct board *board, enum purpose purpose)
{
	int left = GAP, x, y = GAP, row = 0, right, bottom = 0;

	for (int i = 0; i < board->count; i++) {
		struct rect tile = place(&board->displays[i], left, GAP, purpose);

		if (tile.height > TALL) {
			left += tile.width + GAP;
			bottom = MAX(bottom, tile.height + 2 * GAP);
		}
	}

	x = left;
	right = left + COLUMN_WIDTH;
	for (int wide = false; wide <= true; wide++) {
		for (int i = 0; i < board->count; i++) {
			struct display *display = &board->displays[i];
			struct rect kept = display->glass, tile = place(display, x, y, purpose);
			bool is_wide = tile.width > MIN_TILE_WIDTH;

			if (tile.height > TALL || is_wide != wide) {
				display->glass = kept;
				continue;
			}

			if (x > left && x + tile.width > left + COLUMN_WIDTH) {
				x = left;
				y += row + GAP;
				row = 0;
				place(display, x, y, purpose);
			}
			right = MAX(right, x + tile.width);
			row = MAX(row, tile.height);
			x += tile.width + GAP;
		}
	}

	y += row + GAP;
	canvas_resize(canvas, right + GAP,
		      MAX(bottom, y + (purpose == FOR_LIVE ? 4 : 2) * LINE + GAP));

	return (struct rect){ left, y };
}

static void draw_caption(struct canvas *canvas, const struct display *display,
			 enum purpose purpose)
{
	const char *state = display_text(display, PART_LINK, "state") ?: "";
	int x = display->glass.x - BEZEL;
	int y = display->glass.y + display->glass.height + 2 * BEZEL - 2;
	bool good = !strncmp(state, "up", 2) || !strncmp(state, "write-only", 10);
	char rate[32];

	canvas_print(canvas, x, y, display->parts[PART_NAME], CAPTION);
	x += (display->sizes[PART_NAME] + 1) * LETTER_WIDTH;
	canvas_print(canvas, x, y, state, good ? GOOD : WARNING);
	x += (strcspn(state, "\n") + 1) * LETTER_WIDTH;

	snprintf(rate, sizeof(rate), "%.*f kB/s", display->bytes_per_second < 9950,
		 display->bytes_per_second / 1000.0);
	if (purpose >= FOR_RECORDING)
		canvas_print(canvas, x, y, rate, FOOTNOTE);
}

static void draw_display(struct canvas *canvas, const struct display *display, uint64_t time_ns,
			 enum purpose purpose)
{
	struct rect glass = display->glass, bezel = {
		glass.x - BEZEL, glass.y - BEZEL, glass.width + 2 * BEZEL, glass.height + 2 * BEZEL
	};

	canvas_fill(canvas, bezel, BEZEL_COLOUR);
	glass_draw(canvas, display, time_ns);
	if (!is_plugged(display))
		canvas_print(canvas, glass.x + BEZEL, glass.y + BEZEL, "(unplugged)", WARNING);
	draw_caption(canvas, display, purpose);

	for (enum button button = 0; purpose == FOR_LIVE && button < BUTTONS; button++) {
		struct rect rect = button_of(display, button);
		bool plug = button == BUTTON_PLUG && !is_plugged(display);

		canvas_fill(canvas, rect, BUTTON);
		canvas_print(canvas, rect.x + PADDING - 1, rect.y + PADDING,
			     plug ? "Plug in" : labels[button], CAPTION);
	}
}

void layout_draw(struct canvas *canvas, struct board *board, enum purpose purpose)
{
	struct rect notes = { GAP, GAP };
	char pace[80];

	if (board->time_ns)
		notes = arrange(canvas, board, purpose);
	else
		canvas_resize(canvas, BOOT_WIDTH, BOOT_HEIGHT);
	canvas_fill(canvas, (struct rect){ 0, 0, canvas->width, canvas->height }, BACKGROUND);

	if (!board->time_ns) {
		canvas_print(canvas, notes.x, notes.y, "The board is booting.", CAPTION);
		return;
	}

	for (int i = 0; i < board->count; i++)
		draw_display(canvas, &board->displays[i], board->time_ns, purpose);

	canvas_print(canvas, notes.x, notes.y, "The real drivers, in Linux under QEMU.", FOOTNOTE);
	canvas_print(canvas, notes.x, notes.y + LINE, "The displays are models, not hardware.",
		     FOOTNOTE);
	if (purpose != FOR_LIVE)
		return;

	canvas_print(canvas, notes.x, notes.y + 2 * LINE, "What you type here goes to the console.",
		     FOOTNOTE);
	snprintf(pace, sizeof(pace), "The host is too slow: this is %d%% of real speed.",
		 board->pace);
	if (board->pace < FAIR_PACE)
		canvas_print(canvas, notes.x, notes.y + 3 * LINE, pace, WARNING);
}

static int give_faults(int index, const struct display *display, enum button button,
		       struct order orders[2])
{
	if (button == BUTTON_POWER) {
		orders[0] = (struct order){ index, "power-cycle" };
	} else if (button == BUTTON_PLUG && is_plugged(display)) {
		orders[0] = (struct order){ index, "unplug" };
	} else if (button == BUTTON_PLUG) {
		orders[0] = (struct order){ index, "plug" };
	} else if (!display->sizes[PART_CGRAM]) {
		orders[0] = (struct order){ index, "drop" };
	} else {
		/* A stray pulse alone shows only with the next text, so shift the display too. */
		orders[0] = (struct order){ index, "write 0 18" };
		orders[1] = (struct order){ index, "glitch" };
		return 2;
	}

	return 1;
}

/* Returns how many orders a click there gives. */
int layout_click(const struct board *board, int x, int y, struct order orders[2])
{
	for (int i = 0; board->time_ns && i < board->count * BUTTONS; i++) {
		const struct display *display = &board->displays[i / BUTTONS];
		struct rect rect = button_of(display, i % BUTTONS);

		if (x >= rect.x && x < rect.x + rect.width &&
		    y >= rect.y && y < rect.y + rect.height)
			return give_faults(i / BUTTONS, display, i % BUTTONS, orders);
	}

	return 0;
}
