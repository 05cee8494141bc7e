// SPDX-License-Identifier: GPL-2.0-only
/* dtapply: apply overlays and their parameters as a Raspberry Pi's config.txt does. */
#include <stdlib.h>
#include <string.h>

#include "dtapply.h"

/* @line is what follows "dtoverlay=", with a path in place of the name. */
static void apply(void *base, char *line)
{
	void *overlay = tree_load(strsep(&line, ","));

	overlay_resolve(overlay, base);

	while (line && *line) {
		char *value = strsep(&line, ",");
		const char *name = strsep(&value, "=");

		overlay_set_parameter(overlay, name, value ?: "true");
	}

	overlay_merge(overlay, base);
	free(overlay);
}

int main(int argc, char **argv)
{
	void *base;

	if (argc < 3)
		errx(2, "usage: dtapply BASE.dtb OUT.dtb [OVERLAY.dtbo[,PARAM[=VALUE]]...]...");

	base = tree_load(argv[1]);
	for (int i = 3; i < argc; i++)
		apply(base, argv[i]);
	tree_save(base, argv[2]);
	free(base);

	return 0;
}
