// SPDX-License-Identifier: GPL-2.0-only
#include "offline.h"

/* The commands that open no file of the input's choosing. */
const struct command_group groups[] = {
	{ "", display_commands }, { "", query_commands }, { "", control_commands },
	{ "", shape_commands }, { "", text_commands }, { "", area_commands },
	{ "", bitmap_commands }, { "", script_commands }, { "", tft_commands },
	{ "", ulcd_commands }, { }
};

const char *input_name(const char *path)
{
	return path;
}

/* Each file holds its name. */
int input_read(const char *path, size_t most, uint8_t **bytes, size_t *length)
{
	*bytes = (uint8_t *)strdup(path);
	*length = strlen(path);

	return *bytes ? 0 : out_of_memory();
}

size_t offline_panel_count(void)
{
	size_t count = 0;

	while (panels[count])
		count++;

	return count;
}

int offline_target(const char *name, struct target **target)
{
	static struct target targets[UINT8_MAX];

	for (size_t i = 0; panels[i]; i++) {
		if (panels[i] == panel_find(name)) {
			targets[i].panel = panels[i];
			*target = &targets[i];
			return 0;
		}
	}

	return failure("no display is called '%s'", name);
}

void require_valid_steps(const struct batch *batch)
{
	for (size_t i = 0; i < batch->count; i++) {
		const struct step *step = &batch->steps[i];
		struct smartpanel_call call;

		require(step->bytes || step->action, "a step does something");
		if (step->bytes)
			require(!smartpanel_command_parse(step->target->panel->set, step->bytes,
							  step->length, &call) &&
				!(call.traits & SMARTPANEL_STORED_ONLY), "the driver takes a step");
	}
}
