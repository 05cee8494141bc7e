// SPDX-License-Identifier: GPL-2.0-only
/* Is the driver's module installed for the running kernel, and loaded? */
#include <sys/utsname.h>

#include "doctor.h"

/* The part after "smartpanel-", whose dash may also be written as an underscore. */
static const char *suffix_of(const char *module)
{
	return strchr(module, '-') + 1;
}

static bool is_installed(const char *module, const char *release)
{
	char pattern[64], line[PATH_MAX];

	snprintf(pattern, sizeof(pattern), "*/smartpanel[-_]%s.ko*:*", suffix_of(module));

	return peek_line(pattern, line, sizeof(line), "/lib/modules/%s/modules.dep", release);
}

static bool explain_missing(const char *module, const char *release)
{
	const char *other = NULL;
	glob_t kernels;

	peek_glob(&kernels, "/lib/modules/*");
	for (size_t i = 0; i < kernels.gl_pathc; i++)
		if (is_installed(module, basename(kernels.gl_pathv[i])))
			other = basename(kernels.gl_pathv[i]);
	finding(VERDICT_BROKEN, "%s is not installed for Linux %s%s%s", module, release,
		other ? ", but is for " : "", other ?: "");
	globfree(&kernels);

	if (!peek_exists("/lib/modules/%s/build", release))
		return finding_cure("sudo apt install linux-headers-%s && sudo dkms autoinstall",
				    release);

	return finding_cure("sudo dkms autoinstall; or, in the sources, make && sudo make install");
}

bool check_module(struct instance *instance)
{
	const char *module = instance->module;
	char pattern[64], line[256];
	struct utsname system;

	if (peek_exists("/sys/bus/%s/drivers/%s", instance->bus, instance->driver))
		return finding(VERDICT_OK, "%s is loaded", module);

	if (uname(&system))
		return finding(VERDICT_BROKEN, "cannot tell which kernel runs: %m");
	if (!is_installed(module, system.release))
		return explain_missing(module, system.release);

	/* Without a device nothing loads the module. The next step finds out why there is none. */
	if (!*instance->device)
		return finding(VERDICT_OK, "%s is installed, and no device has asked for it",
			       module);

	snprintf(pattern, sizeof(pattern), "blacklist*smartpanel[-_]%s*", suffix_of(module));
	if (peek_line(pattern, line, sizeof(line), "/{etc,run,lib}/modprobe.d/*.conf")) {
		finding(VERDICT_BROKEN, "%s is installed, but blacklisted", module);
		return finding_cure("remove '%s' from modprobe.d, and run: sudo modprobe %s", line,
				    module);
	}

	finding(VERDICT_BROKEN, "%s is installed, but not loaded", module);

	return finding_cure("sudo modprobe %s", module);
}
