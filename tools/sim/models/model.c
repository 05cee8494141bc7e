// SPDX-License-Identifier: GPL-2.0-only
/* Helpers that all the models share. */
#include <linux/errno.h>
#include <linux/string.h>

#include "model.h"

/* Count a broken rule. The first is kept, as later ones tend to follow from it. */
void sim_violation(struct sim_model *model, const char *format, ...)
{
	va_list args;

	if (model->counters.violations++)
		return;

	va_start(args, format);
	vsnprintf(model->violation, sizeof(model->violation), format, args);
	va_end(args);
}

/* The index of @value among the NULL-terminated @choices, or -EINVAL. */
int sim_choose(const char *value, const char *const choices[])
{
	for (int i = 0; choices[i]; i++)
		if (!strcmp(value, choices[i]))
			return i;

	return -EINVAL;
}
