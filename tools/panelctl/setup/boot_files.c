// SPDX-License-Identifier: GPL-2.0-only
/* The files that go with config.txt: the kernel's command lines, and our overlays. */
#include <libgen.h>

#include "setup.h"

#define SHARED_OVERLAYS	"share/smartpanel/overlays"
#define MAX_OVERLAY	(1024 * 1024)

/* Returns whether the file is there. A name that begins with a slash takes no prefix. */
static bool find_file(char *path, const struct config *config, const char *prefix,
		      const char *name, const char *suffix)
{
	return snprintf(path, PATH_MAX, "%s/%s%s%s", config->folder, *name == '/' ? "" : prefix,
			name + (*name == '/'), suffix) < PATH_MAX && !access(path, F_OK);
}

static int adapt_cmdline(struct boot *boot, const struct entries *entries, const char *prefix,
			 const char *name)
{
	char path[PATH_MAX], *former, *text = NULL;
	int status;

	if (!*name || !find_file(path, &boot->config, prefix, name, ""))
		return 0;

	status = text_load(path, &former);
	if (!status)
		status = cmdline_adapt(former, entries, &text);
	if (!status)
		status = boot_change_text(boot, path, text, former);
	free(former);
	free(text);

	return status;
}

static bool may_set(const struct directive *directive, const char *option)
{
	return directive_is(directive, DIRECTIVE_OPTION, option) &&
	       directive_may_apply(directive, ALL_PIS);
}

static int adapt_cmdlines_of(struct boot *boot, const struct entries *entries, const char *prefix)
{
	int status = adapt_cmdline(boot, entries, prefix, "cmdline.txt");

	for (const struct directive *each = boot->config.directives; each; each = each->next)
		if (!status && may_set(each, "cmdline"))
			status = adapt_cmdline(boot, entries, prefix, each->value);

	return status;
}

/* Filters may choose among several command lines, so adapt each that the firmware might use. */
int boot_adapt_cmdlines(struct boot *boot, const struct entries *entries)
{
	int status = adapt_cmdlines_of(boot, entries, "");

	for (const struct directive *each = boot->config.directives; each; each = each->next)
		if (!status && may_set(each, "os_prefix"))
			status = adapt_cmdlines_of(boot, entries, each->value);

	return status;
}

static const char *option_value(const struct config *config, const char *name,
				unsigned int models, const char *otherwise)
{
	const char *value = otherwise;

	for (const struct directive *each = config->directives; each; each = each->next)
		if (directive_is(each, DIRECTIVE_OPTION, name) &&
		    directive_sure_models(each) & models)
			value = each->value;

	return value;
}

/* Look for an overlay as the firmware does, which applies os_prefix only if there is a README. */
bool boot_find_overlay(char *path, const struct config *config, const char *file,
		       unsigned int models)
{
	const char *folder = option_value(config, "overlay_prefix", models, "overlays/");
	const char *prefix = option_value(config, "os_prefix", models, "");

	if (!find_file(path, config, prefix, folder, "README"))
		prefix = "";

	return find_file(path, config, prefix, folder, file);
}

/* Look for an overlay below this program's own prefix, and then below /usr. */
static bool find_installed(char *path, const char *file)
{
	char program[PATH_MAX];

	if (realpath("/proc/self/exe", program) &&
	    snprintf(path, PATH_MAX, "%s/" SHARED_OVERLAYS "/%s", dirname(dirname(program)),
		     file) < PATH_MAX && !access(path, R_OK))
		return true;

	snprintf(path, PATH_MAX, "/usr/" SHARED_OVERLAYS "/%s", file);

	return !access(path, R_OK);
}

/* An overlay in the boot folder that differs may be the user's own work, so it is not replaced. */
static void compare_overlay(const char *path, const char *source, const uint8_t *bytes,
			    size_t length)
{
	size_t copy_length;
	uint8_t *copy;

	if (input_read(path, MAX_OVERLAY, &copy, &copy_length)) {
		warnx("warning: %s", status_message());
		return;
	}

	if (copy_length != length || memcmp(copy, bytes, length))
		warnx("warning: %s differs from %s; to update it, delete it and enable again", path,
		      source);
	free(copy);
}

static bool has_folder(const char *path)
{
	char copy[PATH_MAX];

	snprintf(copy, sizeof(copy), "%s", path);

	return !access(dirname(copy), F_OK);
}

int boot_supply_overlay(struct boot *boot, const struct panel *panel, unsigned int models)
{
	char file[NAME_MAX], path[PATH_MAX], source[PATH_MAX];
	uint8_t *bytes;
	size_t length;
	bool present;
	int status;

	snprintf(file, sizeof(file), "%s.dtbo", panel->name);
	present = boot_find_overlay(path, &boot->config, file, models);
	if (!find_installed(source, file) || !has_folder(path)) {
		if (!present)
			warnx("warning: %s is missing; put it there before you reboot", path);
		return 0;
	}

	status = input_read(source, MAX_OVERLAY, &bytes, &length);
	if (status)
		return status;

	if (present)
		compare_overlay(path, source, bytes, length);
	else
		status = boot_change(boot, path, bytes, length, NULL);
	free(bytes);

	return status;
}
