// SPDX-License-Identifier: GPL-2.0-only
/* Save and restore the driver, the model and the host, so that a trial needs no bring-up. */
#include <err.h>

#include "host.h"

static struct region {
	void *state;
	size_t size;
	bool owned;
	void *copies[SNAPSHOTS];
} regions[32];

static unsigned int region_count;

void *must_alloc(size_t size)
{
	void *memory = calloc(1, size);

	if (!memory)
		err(2, "cannot allocate %zu bytes", size);

	return memory;
}

/* @state is zeroed, as it is left over from the last board. */
void snapshot_add(void *state, size_t size)
{
	assert(region_count < ARRAY_SIZE(regions));
	regions[region_count++] = (struct region){ memset(state, 0, size), size };
}

/* Only the first @kept bytes are saved. */
void *snapshot_alloc(size_t size, size_t kept)
{
	void *state = must_alloc(size);

	snapshot_add(state, kept);
	regions[region_count - 1].owned = true;

	return state;
}

void snapshot_take(enum snapshot which)
{
	for (struct region *region = regions; region < regions + region_count; region++) {
		if (!region->copies[which])
			region->copies[which] = must_alloc(region->size);
		memcpy(region->copies[which], region->state, region->size);
	}
}

void snapshot_restore(enum snapshot which)
{
	for (struct region *region = regions; region < regions + region_count; region++) {
		/* The driver may allocate only while it probes. */
		assert(region->copies[which]);
		memcpy(region->state, region->copies[which], region->size);
	}
}

void snapshot_forget(void)
{
	while (region_count) {
		struct region *region = &regions[--region_count];

		for (unsigned int i = 0; i < SNAPSHOTS; i++)
			free(region->copies[i]);
		if (region->owned)
			free(region->state);
	}
}
