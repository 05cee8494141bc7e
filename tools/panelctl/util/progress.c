// SPDX-License-Identifier: GPL-2.0-only
/* Show a progress bar for work that takes a while. */
#include <time.h>

#include "util.h"

#define BAR		"########################################"
#define BAR_WIDTH	((int)sizeof(BAR) - 1)
#define FIRST_MS	500
#define NEXT_MS		100

static long long due_ms;
static bool visible;

long long monotonic_us(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);

	return now.tv_sec * 1000000LL + now.tv_nsec / 1000;
}

/* @time is one of monotonic_us(). panelctl catches no signals, so nothing ends this early. */
void sleep_until_us(long long time)
{
	const struct timespec until = { time / 1000000, time % 1000000 * 1000 };

	clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &until, NULL);
}

void progress_show(size_t done, size_t total)
{
	long long now = monotonic_us() / 1000;

	if (!due_ms)
		due_ms = now + FIRST_MS;
	if (now < due_ms || done >= total || !isatty(STDERR_FILENO))
		return;

	fprintf(stderr, "\r[%-*.*s] %3llu%%", BAR_WIDTH, (int)(1ULL * BAR_WIDTH * done / total),
		BAR, 100ULL * done / total);
	due_ms = now + NEXT_MS;
	visible = true;
}

/* Clear the line for other output. */
void progress_hide(void)
{
	if (visible)
		fputs("\r\033[K", stderr);
	visible = false;
}
