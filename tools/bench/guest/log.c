// SPDX-License-Identifier: GPL-2.0-only
/* The kernel's own console, printing a log on the display under test. */
#include "tally.h"

#define HIDE_CURSOR	"\033[?25l"	/* its blinking would be traffic of its own */

struct printer {
	FILE *log;
	int tty;
	struct winsize size;
};

/* Cut to the screen's width, so that each scrolls once. Returns the write's CPU time. */
static uint64_t print_line(const struct printer *printer)
{
	char line[1024];
	uint64_t before;
	size_t length;

	if (!fgets(line, sizeof(line), printer->log)) {
		rewind(printer->log);
		if (!fgets(line, sizeof(line), printer->log))
			errx(1, "the log is empty");
	}
	length = MIN(strcspn(line, "\n"), printer->size.ws_col - 1U);
	line[length++] = '\n';

	before = cpu_own_ns();
	write_or_die(printer->tty, line, length);

	return cpu_own_ns() - before;
}

/* The console draws into the framebuffer, so that is what the glass must show. */
static uint16_t *await_glass(void)
{
	uint16_t *wanted;

	display_sync(&subject.display);
	wanted = load_pixels(subject.display.node, subject.pixels);
	glass_expect(wanted, "console");

	return wanted;
}

static void time_lines(const struct printer *printer, long lines)
{
	uint16_t *before = await_glass();
	struct tally tally;

	tally_begin(&tally);
	while (lines-- > 0) {
		uint64_t called = now_ns(), call_ns = print_line(printer);
		uint16_t *after = await_glass();

		tally_add(&tally, before, after, called, call_ns);
		free(before);
		before = after;
	}
	free(before);

	if (!tally.box_ns)
		errx(1, "the console is not on %s", subject.display.name);
	tally_record(&tally, "console");
}

static void time_burst(const struct printer *printer, long lines)
{
	uint64_t start = now_ns();

	record("burst", "lines", lines);
	while (lines-- > 0)
		print_line(printer);
	display_sync(&subject.display);
	record("burst", "total_ns", now_ns() - start);
	free(await_glass());
}

/* log FILE LINES BURST: fill the screen, print LINES one by one, then BURST without waiting. */
static void print_log(void)
{
	struct printer printer = {
		.log = fopen_or_die(next_word()),
		.tty = open_or_die("/dev/tty1", O_RDWR | O_NOCTTY),
	};

	CHECKED_IOCTL(printer.tty, TIOCGWINSZ, &printer.size);
	write_or_die(printer.tty, HIDE_CURSOR, strlen(HIDE_CURSOR));
	for (int row = 0; row < printer.size.ws_row; row++)
		print_line(&printer);

	time_lines(&printer, next_number());
	time_burst(&printer, next_number());
	fclose(printer.log);
	close(printer.tty);
}

const struct verb log_verbs[] = {
	{ "log", print_log },
	{ }
};
