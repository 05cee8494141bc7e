// SPDX-License-Identifier: GPL-2.0-only
/* CPU time, by the scheduler's clock. */
#include <glob.h>

#include "bench.h"

#define IDLE_NS	(10000 * NS_PER_MS)

uint64_t cpu_own_ns(void)
{
	struct timespec used;

	if (clock_gettime(CLOCK_THREAD_CPUTIME_ID, &used))
		err(1, "cannot read the CPU clock");

	return used.tv_sec * 1000 * NS_PER_MS + used.tv_nsec;
}

/* Of every other task, so that no work escapes by moving from the worker to a work queue. */
uint64_t cpu_others_ns(void)
{
	uint64_t total = 0;
	glob_t tasks;

	if (glob("/proc/[0-9]*/schedstat", GLOB_NOSORT, NULL, &tasks))
		errx(1, "cannot list the tasks");

	for (size_t i = 0; i < tasks.gl_pathc; i++) {
		FILE *file = fopen(tasks.gl_pathv[i], "re");
		unsigned long long ns;

		/* It has ended meanwhile. */
		if (!file)
			continue;
		if (atoi(tasks.gl_pathv[i] + strlen("/proc/")) != getpid() &&
		    fscanf(file, "%llu", &ns) == 1)
			total += ns;
		fclose(file);
	}
	globfree(&tasks);

	return total;
}

/* The UART's model runs mostly in interrupts, which no task pays for, so it is not subtracted. */
double cpu_without_model(uint64_t cpu_ns, const struct traffic *traffic)
{
	bool uart = !strncmp(subject.display.address, "serial", strlen("serial"));

	return (double)cpu_ns - (uart ? 0 : traffic->model_ns);
}

/* idle: with a picture on the glass. */
static void idle(void)
{
	struct traffic traffic;
	uint64_t before;

	display_sync(&subject.display);
	traffic_restart();
	before = cpu_others_ns();
	sleep_until(now_ns() + IDLE_NS);
	traffic = traffic_read();

	record("idle", "cpu", cpu_without_model(cpu_others_ns() - before, &traffic) / IDLE_NS);
}

const struct verb cpu_verbs[] = {
	{ "idle", idle },
	{ }
};
