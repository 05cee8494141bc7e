// SPDX-License-Identifier: GPL-2.0-only
/* The sectors that a fault may have harmed, and that the driver cannot restore. */
#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/minmax.h>

#include "guard.h"

bool ulcd320_is_harmed(struct ulcd320_guard *guard)
{
	guard(mutex)(&guard->harmed_lock);

	return guard->harmed_count;
}

/* Returns false if the list had them already. When it is full, its last entry grows. */
static bool ulcd320_list_harm(struct ulcd320_guard *guard, u32 first, u32 end)
{
	struct ulcd320_extent *extent = guard->harmed;

	guard(mutex)(&guard->harmed_lock);

	for (; extent < guard->harmed + guard->harmed_count; extent++)
		if (extent->first <= first && end <= extent->first + extent->count)
			return false;

	if (guard->harmed_count < ARRAY_SIZE(guard->harmed)) {
		guard->harmed_count++;
	} else {
		extent--;
		end = max(end, extent->first + extent->count);
		first = min(first, extent->first);
	}
	*extent = (struct ulcd320_extent){ first, end - first };

	return true;
}

void ulcd320_report_harm(struct ulcd320_guard *guard, u32 first, u32 count)
{
	struct device *dev = guard->link->dev;

	if (!ulcd320_is_harmed(guard))
		dev_err(dev, "the card takes no more writes until 'panelctl card-resume'\n");
	if (!ulcd320_list_harm(guard, first, first + count))
		return;

	if (count == 1)
		dev_err(dev, "card sector %u may be harmed\n", first);
	else
		dev_err(dev, "card sectors %u to %u may be harmed\n", first, first + count - 1);
}
