// SPDX-License-Identifier: GPL-2.0-only
/* dtapply: apply overlays and their parameters as a Raspberry Pi's config.txt does. */
#include "overlay/overlay.h"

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
}

static void apply_all(void *context)
{
	char **arguments = context;
	void *base = tree_load(arguments[0]);
	const char *path = arguments[1];
	FILE *file;

	for (arguments += 2; *arguments; arguments++)
		apply(base, *arguments);
	tree_check(fdt_pack(base), path);

	file = fopen(path, "wb");
	if (!file || fwrite(base, fdt_totalsize(base), 1, file) != 1 || fclose(file))
		tree_fail("%s: %m", path);
}

int main(int argc, char **argv)
{
	if (argc < 3)
		errx(2, "usage: dtapply BASE.dtb OUT.dtb [OVERLAY.dtbo[,PARAM[=VALUE]]...]...");
	if (tree_try(apply_all, argv + 1))
		errx(1, "%s", status_message());

	return 0;
}
