// SPDX-License-Identifier: GPL-2.0-only
/* CPU time, by the scheduler's clock. */
#include <glob.h>

#include "bench.h"

#define IDLE_NS	(60000 * NS_PER_MS)

uint64_t cpu_own_ns(void)
{
	struct timespec used;

	if (clock_gettime(CLOCK_THREAD_CPUTIME_ID, &used))
		err(1, "cannot read the CPU clock");

	return used.tv_sec * 1000 * NS_PER_MS + used.tv_nsec;
}

/* A colour panel has a thread that bears its name. The LCD uses the kernel's work queues. */
static bool is_worker(const char *task)
{
	bool lcd = !strncmp(subject.display.node, "/dev/lcd", strlen("/dev/lcd"));
	const char *prefix = lcd ? "kworker/" : subject.display.name;
	char path[PATH_MAX], name[64];
	bool found;
	FILE *file;

	snprintf(path, sizeof(path), "/proc/%d/comm", atoi(task + strlen("/proc/")));
	file = fopen(path, "re");
	if (!file)
		return false;

	found = fgets(name, sizeof(name), file) && !strncmp(name, prefix, strlen(prefix));
	fclose(file);

	return found;
}

static bool is_other(const char *task)
{
	return atoi(task + strlen("/proc/")) != getpid();
}

/* Add up one field of schedstat, which @format picks, over the tasks that count. */
static uint64_t sum_of_tasks(bool (*counts)(const char *task), const char *format)
{
	uint64_t total = 0;
	glob_t tasks;

	if (glob("/proc/[0-9]*/schedstat", GLOB_NOSORT, NULL, &tasks))
		errx(1, "cannot list the tasks");

	for (size_t i = 0; i < tasks.gl_pathc; i++) {
		FILE *file = fopen(tasks.gl_pathv[i], "re");
		unsigned long long value;

		/* It has ended meanwhile. */
		if (!file)
			continue;
		if (counts(tasks.gl_pathv[i]) && fscanf(file, format, &value) == 1)
			total += value;
		fclose(file);
	}
	globfree(&tasks);

	return total;
}

/* Of every other task, so that no work escapes by moving from the worker to a work queue. */
uint64_t cpu_others_ns(void)
{
	return sum_of_tasks(is_other, "%llu");
}

/* How often the display's workers have been given the CPU. */
static uint64_t wakeups_so_far(void)
{
	return sum_of_tasks(is_worker, "%*u %*u %llu");
}

/* The UART's model runs mostly in interrupts, which no task pays for, so it is not subtracted. */
double cpu_without_model(uint64_t cpu_ns, const struct traffic *traffic)
{
	bool uart = !strncmp(subject.display.address, "serial", strlen("serial"));

	return (double)cpu_ns - (uart ? 0 : traffic->model_ns);
}

/* idle: for a minute, with a picture on the glass. */
static void idle(void)
{
	struct traffic traffic;
	uint64_t before, wakeups;

	display_sync(&subject.display);
	traffic_restart();
	before = cpu_others_ns();
	wakeups = wakeups_so_far();
	sleep_until(now_ns() + IDLE_NS);
	record("idle", "wakeups", wakeups_so_far() - wakeups);
	traffic = traffic_read();

	record("idle", "cpu", cpu_without_model(cpu_others_ns() - before, &traffic) / IDLE_NS);
}

const struct verb cpu_verbs[] = {
	{ "idle", idle },
	{ }
};
