// SPDX-License-Identifier: GPL-2.0-only
/* The character LCD, under this project's driver or the kernel's. */
#include "bench.h"

#define COLUMNS		20
#define ROWS		4
#define CELLS		(COLUMNS * ROWS)
#define REPAINTS	10

struct lcd {
	const char *driver;
	int fd;
	char cells[CELLS];
};

/* Write the whole screen, as a simple program does. Adds the write's CPU time to @cpu_ns. */
static struct traffic show(const struct lcd *lcd, uint64_t *cpu_ns)
{
	char text[2 * CELLS], glass[CELLS];
	uint64_t before;
	int length = 0;

	for (int row = 0; row < ROWS; row++)
		length += sprintf(text + length, "\033[Lx0y%d;%.*s", row, COLUMNS,
				  lcd->cells + row * COLUMNS);

	traffic_restart();
	before = cpu_own_ns();
	write_or_die(lcd->fd, text, length);
	*cpu_ns += cpu_own_ns() - before;

	/* The kernel's driver has finished when the write returns. */
	if (*subject.display.folder)
		display_sync(&subject.display);

	glass_read(glass, CELLS);
	if (memcmp(glass, lcd->cells, CELLS))
		errx(1, "%s: the glass shows '%.*s'", lcd->driver, CELLS, glass);

	return traffic_read();
}

static void time_repaints(struct lcd *lcd)
{
	uint64_t others_ns = cpu_others_ns(), cpu_ns = 0;
	struct traffic sum = {};

	for (int repaint = 0; repaint < REPAINTS; repaint++) {
		struct traffic traffic;

		for (int i = 0; i < CELLS; i++)
			lcd->cells[i] = '0' + (i + repaint) % 10;
		traffic = show(lcd, &cpu_ns);
		sum.link_ns += traffic.link_ns;
		sum.model_ns += traffic.model_ns;
	}
	cpu_ns += cpu_others_ns() - others_ns;

	record(lcd->driver, "link_ns", (double)sum.link_ns / REPAINTS);
	record(lcd->driver, "cpu_ns", cpu_without_model(cpu_ns, &sum) / REPAINTS);
}

/* lcd DRIVER MODEL: give "panel" first for this project's driver. */
static void measure_lcd(void)
{
	struct lcd lcd = { .driver = next_word(), .fd = open_or_die("/dev/lcd", O_WRONLY) };
	uint64_t unused = 0;

	snprintf(subject.display.name, sizeof(subject.display.name), "%s", next_word());
	memset(lcd.cells, '#', CELLS);
	show(&lcd, &unused);

	time_repaints(&lcd);
	lcd.cells[COLUMNS + 7] ^= 1;
	record(lcd.driver, "digit_writes", show(&lcd, &unused).commands);
	record(lcd.driver, "unchanged_writes", show(&lcd, &unused).commands);
	close(lcd.fd);
}

/* lcd-flood MEGABYTES: of log lines, a pipe's worth at a time, until the last is on the glass. */
static void pipe_in(void)
{
	int fd = open_or_die("/dev/lcd", O_WRONLY);
	long total = next_number() * 1000000, line = 0;
	uint64_t start = now_ns();
	char text[4096], glass[CELLS + 1] = "";

	for (long done = 0, length; done < total; done += length) {
		for (length = 0; length + COLUMNS < sizeof(text);)
			length += sprintf(text + length, "line %014ld\n", ++line);
		write_or_die(fd, text, length);
	}
	if (fsync(fd))
		err(1, "fsync");

	record("flood", "total_ns", now_ns() - start);

	glass_read(glass, CELLS);
	if (strtol(glass + CELLS - COLUMNS + strlen("line "), NULL, 10) != line)
		errx(1, "after the flood the glass shows '%.*s'", CELLS, glass);
	close(fd);
}

const struct verb lcd_verbs[] = {
	{ "lcd", measure_lcd },
	{ "lcd-flood", pipe_in },
	{ }
};
