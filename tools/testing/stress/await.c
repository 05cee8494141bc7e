// SPDX-License-Identifier: GPL-2.0-only
/* Hold a model against what it ought to show, without helping the driver. */
#include <poll.h>
#include <sys/param.h>

#include "stress.h"

#define RECOVERY_NS	(10 * SECOND)
#define BITS_PER_BYTE	10	/* a UART's, and more than SPI's */

#define FIRST_LOOK_NS	(125 * MS)
#define LONGEST_LOOK_NS	SECOND

/* The driver stretches a sweep that costs much CPU time, so the count is the real bound. */
#define QUICK_SWEEP_MS	"1000"
#define SWEEPS_NS	(300 * SECOND)

static char difference[128];

#define DIFFERS(...)	(snprintf(difference, sizeof(difference), __VA_ARGS__), true)

bool link_is_good(const struct subject *subject)
{
	return !strcmp(read_text(subject->display.folder, "link/state"),
		       subject->is_lcd && !subject->read_back ? "write-only" : "up");
}

static bool key_differs(const char *state, const char *key, uint64_t wanted)
{
	return value_in(state, key) != wanted && DIFFERS("the model's %s is not %lu", key, wanted);
}

static bool state_differs(const struct subject *subject)
{
	const char *state = read_text(subject->model, "state");

	if (key_differs(state, "power", 1) ||
	    (!subject_is(subject, "tft128d") && key_differs(state, "display", 1)) ||
	    (subject->max_brightness && key_differs(state, "backlight", subject->brightness)))
		return true;

	return subject->is_lcd &&
	       (key_differs(state, "half_byte", 0) || key_differs(state, "mode", 4) ||
		key_differs(state, "lines", 2) || key_differs(state, "shift", 0) ||
		key_differs(state, "cursor", 0) || key_differs(state, "blink", 0) ||
		key_differs(state, "increment", 1) || key_differs(state, "autoshift", 0));
}

static bool glyphs_differ(const struct subject *subject)
{
	uint8_t rows[GLYPHS * GLYPH_ROWS] = { };

	read_file(subject->model, "cgram", rows, sizeof(rows));
	for (int i = 0; i < sizeof(rows); i++)
		if (rows[i] != subject->glyphs[i / GLYPH_ROWS][i % GLYPH_ROWS])
			return DIFFERS("row %d of glyph %d is %02x", i % GLYPH_ROWS, i / GLYPH_ROWS,
				       rows[i]);

	return false;
}

static bool glass_differs(const struct subject *subject)
{
	static uint8_t glass[240 * 320 * 2];
	size_t stride = subject->size / subject->height, unit = stride / subject->width, at = 0;
	const uint8_t *picture = subject->picture;
	unsigned int shown = 0, wanted = 0;

	if (read_file(subject->model, "glass", glass, sizeof(glass)) != subject->size)
		errx(1, "the glass has another size than the picture");

	while (at < subject->size && !memcmp(glass + at, picture + at, stride))
		at += stride;
	if (at == subject->size)
		return false;

	while (!memcmp(glass + at, picture + at, unit))
		at += unit;
	memcpy(&shown, glass + at, unit);
	memcpy(&wanted, picture + at, unit);

	return DIFFERS("the glass has %04x for %04x at %zu,%zu", shown, wanted, at % stride / unit,
		       at / stride);
}

/* This comes last, as reading link/committed hurries fbdev along. */
static bool is_behind(const struct subject *subject)
{
	uint64_t committed = read_number(subject->display.folder, "link/committed");

	return read_number(subject->display.folder, "link/completed") < committed &&
	       DIFFERS("link/completed is behind");
}

/* The cheap looks come first. */
static bool differs(const struct subject *subject)
{
	if (!link_is_good(subject))
		return DIFFERS("the link is not up");

	return state_differs(subject) || glass_differs(subject) ||
	       (subject->is_lcd && glyphs_differ(subject)) || is_behind(subject);
}

static uint64_t allowance_ns(const struct subject *subject)
{
	uint64_t speed = read_number(subject->display.folder, "link/speed");

	return RECOVERY_NS + (speed ? subject->size * BITS_PER_BYTE * SECOND / speed : 0);
}

/* Sleep until the link's state changes, or for @ns. Reading arms the file again. */
static void watch(int fd, uint64_t ns)
{
	char state[32];

	if (poll(&(struct pollfd){ fd, POLLPRI }, 1, howmany(ns, MS)) < 0 ||
	    display_read_fd(fd, state, sizeof(state)))
		err(1, "cannot poll link/state");
}

static int open_state(const struct subject *subject)
{
	int fd = display_open(&subject->display, "link/state");

	if (fd < 0)
		err(1, "link/state");
	watch(fd, 0);

	return fd;
}

static void give_up(uint64_t since)
{
	errx(1, "after %llu ms, %s", (now_ns() - since) / MS, difference);
}

/* Returns how long after @since all was first seen to be right. */
uint64_t await_picture(const struct subject *subject, uint64_t since)
{
	uint64_t pause = FIRST_LOOK_NS, taken;
	int fd;

	suspect(subject);
	fd = open_state(subject);
	sleep_until(since);
	if (now_ns() < since + pause)
		watch(fd, pause);

	for (;;) {
		uint64_t allowance;

		taken = now_ns() - since;
		if (!differs(subject))
			break;

		allowance = allowance_ns(subject);
		if (taken >= allowance)
			give_up(since);

		pause = MIN(2 * pause, LONGEST_LOOK_NS);
		watch(fd, MIN(pause, allowance - taken));
	}
	close(fd);

	return taken;
}

/*
 * The same, with one sweep more. The first that ends may have begun too early.
 * One must end even if the glass is right, as a stored bitmap may not be.
 */
uint64_t await_sweep(const struct subject *subject, uint64_t since)
{
	const char *folder = subject->display.folder;
	uint64_t first, taken;
	char period[16];

	suspect(subject);
	sleep_until(since + FIRST_LOOK_NS);
	snprintf(period, sizeof(period), "%lu", read_number(folder, "panel/sweep_ms"));
	first = read_number(folder, "link/sweeps");
	write_text(folder, "panel/sweep_ms", QUICK_SWEEP_MS);

	for (;; sleep_until(now_ns() + LONGEST_LOOK_NS / 2)) {
		uint64_t sweeps = read_number(folder, "link/sweeps") - first;

		taken = now_ns() - since;
		if (!sweeps)
			snprintf(difference, sizeof(difference), "no sweep has ended");
		else if (!differs(subject))
			break;

		if (taken >= SWEEPS_NS || (sweeps >= 2 && taken >= allowance_ns(subject)))
			give_up(since);
	}
	write_text(folder, "panel/sweep_ms", period);

	return taken;
}

void expect_storage_untouched(const struct subject *subject)
{
	const char *stats = read_text(subject->model, "stats");

	suspect(subject);
	if (value_in(stats, "card_writes") || value_in(stats, "flash_writes"))
		errx(1, "the card or the flash was written");
}

/* As an unbind leaves it. */
void expect_dark(const struct subject *subject)
{
	const char *key = subject->is_lcd || subject_is(subject, "tft128d") ? "backlight" : "power";

	suspect(subject);
	if (key_differs(read_text(subject->model, "state"), key, 0))
		errx(1, "%s", difference);
}
