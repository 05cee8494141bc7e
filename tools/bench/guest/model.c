// SPDX-License-Identifier: GPL-2.0-only
/* The display under test, as its model shows it. */
#include "bench.h"

static int model_open(const char *file, int flags)
{
	char path[PATH_MAX];

	snprintf(path, sizeof(path), "/sys/kernel/debug/smartpanel-sim/%s/%s", subject.display.name,
		 file);

	return open_or_die(path, flags);
}

static uint64_t statistic(const char *stats, const char *key)
{
	const char *line = strstr(stats, key);

	if (!line)
		errx(1, "the model does not count %s", key);

	return strtoull(line + strlen(key), NULL, 10);
}

/* Since the last restart. Exits if the model has come to harm. */
struct traffic traffic_read(void)
{
	int fd = model_open("stats", O_RDONLY);
	char stats[1024] = "";

	if (read(fd, stats, sizeof(stats) - 1) < 0)
		err(1, "cannot read the model's stats");
	close(fd);

	if (statistic(stats, "violations") || statistic(stats, "card_writes") ||
	    statistic(stats, "flash_writes"))
		errx(1, "the model reports harm:\n%s", stats);

	return (struct traffic){
		.first_ns = statistic(stats, "first_ns"),
		.link_ns = statistic(stats, "last_ns") - statistic(stats, "first_ns"),
		.bytes = statistic(stats, "bytes"),
		.commands = statistic(stats, "commands"),
		.model_ns = statistic(stats, "model_ns"),
	};
}

void traffic_restart(void)
{
	int fd = model_open("stats", O_WRONLY);

	/* A restart must not hide harm. */
	traffic_read();
	write_or_die(fd, "\n", 1);
	close(fd);
}

void glass_read(void *glass, size_t size)
{
	int fd = model_open("glass", O_RDONLY);

	if (read(fd, glass, size) != (ssize_t)size)
		err(1, "cannot read the glass");
	close(fd);
}

/* Wait for the driver, and check its word against the glass. */
void glass_expect(const uint16_t *wanted, const char *what)
{
	static uint16_t glass[MAX_PIXELS];
	int i = 0;

	display_sync(&subject.display);
	glass_read(glass, subject.pixels * sizeof(*glass));
	if (!memcmp(glass, wanted, subject.pixels * sizeof(*glass)))
		return;

	while (glass[i] == wanted[i])
		i++;
	errx(1, "%s: pixel %d,%d is %04x, not %04x", what, i % subject.width, i / subject.width,
	     glass[i], wanted[i]);
}
