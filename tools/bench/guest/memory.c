// SPDX-License-Identifier: GPL-2.0-only
/* The memory that the drivers hold, as the kernel's allocators saw it. */
#include "bench.h"

#define MAX_BLOCKS	4096

static struct block {
	unsigned long long address, size;
} blocks[MAX_BLOCKS];
static int count;

static unsigned long long field(const char *line, const char *name, int base)
{
	const char *found = strstr(line, name);

	return found ? strtoull(found + strlen(name), NULL, base) : 0;
}

/* The DRM device's structure is allocated for us, by a helper that hides its caller. */
static bool is_ours(const char *line)
{
	return (strstr(line, "[smartpanel") && !strstr(line, "[smartpanel_sim")) ||
	       strstr(line, "drm_dev_alloc");
}

static void replay(const char *line)
{
	unsigned long long address = field(line, " ptr=", 16);

	if (strstr(line, " kfree: ")) {
		for (int i = 0; i < count; i++)
			if (blocks[i].address == address)
				blocks[i--] = blocks[--count];
	} else if (strstr(line, " kmalloc: ") && address && is_ours(line)) {
		if (count == MAX_BLOCKS)
			errx(1, "too many allocations");
		blocks[count++] = (struct block){ address, field(line, " bytes_alloc=", 10) };
	}
}

static uint64_t kmalloc_bytes(const char *path)
{
	FILE *trace = fopen_or_die(path);
	uint64_t bytes = 0;
	char line[512];

	while (fgets(line, sizeof(line), trace))
		replay(line);
	fclose(trace);

	for (int i = 0; i < count; i++)
		bytes += blocks[i].size;

	return bytes;
}

/* Mappings of a client's or fbdev's buffer have no pages of their own. */
static uint64_t vmalloc_bytes(void)
{
	FILE *areas = fopen_or_die("/proc/vmallocinfo");
	uint64_t pages = 0;
	char line[512];

	while (fgets(line, sizeof(line), areas))
		if (is_ours(line))
			pages += field(line, " pages=", 10);
	fclose(areas);

	return pages * getpagesize();
}

/* memory TRACE: of kmalloc and kfree, from before the driver was bound. */
static void count_memory(void)
{
	uint64_t bytes = kmalloc_bytes(next_word()) + vmalloc_bytes();

	if (!bytes)
		errx(1, "no memory was traced to the driver");
	record("memory", "frames", (double)bytes / (subject.pixels * sizeof(uint16_t)));
}

const struct verb memory_verbs[] = {
	{ "memory", count_memory },
	{ }
};
