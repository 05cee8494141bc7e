// SPDX-License-Identifier: GPL-2.0-only
/* The course of a self-test, and the facts that a bug report needs besides. */
#include <signal.h>
#include <sys/utsname.h>

#include "doctor.h"

/* The terminal that has been told not to draw, or -1. */
static int paused_terminal = -1;

static void report_module(const char *folder)
{
	char version[64], source[64];

	peek_text(version, sizeof(version), "%s/version", folder);
	peek_text(source, sizeof(source), "%s/srcversion", folder);
	finding(VERDICT_FOUND, "module: %s%s%s%s%s", basename(folder), *version ? " " : "", version,
		*source ? ", source " : "", source);
}

/* The kernel's command line is left out: a Pi's holds its network address. */
void selftest_describe_system(void)
{
	struct utsname system;
	char model[1024], line[256];
	glob_t found;

	finding_display("system", "");
	finding_step("system");
	if (peek_text(model, sizeof(model), DEVICE_TREE "/model"))
		finding(VERDICT_FOUND, "board: %s", model);
	if (!uname(&system))
		finding(VERDICT_FOUND, "kernel: %s %s %s", system.release, system.machine,
			system.version);
	if (peek_line("PRETTY_NAME=*", line, sizeof(line), "/etc/os-release"))
		finding(VERDICT_FOUND, "distribution: %s", strchr(line, '=') + 1);

	peek_glob(&found, "/var/lib/dkms/smartpanel/[0-9]*");
	for (size_t i = 0; i < found.gl_pathc; i++)
		finding(VERDICT_FOUND, "version in DKMS: %s", basename(found.gl_pathv[i]));
	globfree(&found);

	peek_glob(&found, "/sys/module/smartpanel*");
	for (size_t i = 0; i < found.gl_pathc; i++)
		report_module(found.gl_pathv[i]);
	globfree(&found);
}

static void report_settings(const struct instance *instance)
{
	char text[1024], value[NAME_MAX];
	FILE *list = fmemopen(text, sizeof(text), "w");
	glob_t files;

	if (!list)
		return;

	peek_glob(&files, "%s/*", instance->node);
	for (size_t i = 0; i < files.gl_pathc; i++) {
		const char *property = basename(files.gl_pathv[i]);

		if (!strcmp(property, "name") || !strcmp(property, "phandle"))
			continue;
		node_describe_property(instance->node, property, value, sizeof(value));
		fprintf(list, " %s", value);
	}
	globfree(&files);
	fflush(list);
	finding(VERDICT_FOUND, "node:%.*s", (int)ftell(list), text);

	rewind(list);
	peek_glob(&files,
		  "%s/{panel/{plain,colours,contrast,*_ms},backlight/*/brightness,link/{operations,commands,errors}}",
		  instance->device);
	for (size_t i = 0; i < files.gl_pathc; i++)
		if (peek_text(value, sizeof(value), "%s", files.gl_pathv[i]))
			fprintf(list, "%s %s %s", i ? ";" : "", basename(files.gl_pathv[i]), value);
	globfree(&files);
	fflush(list);
	if (ftell(list))
		finding(VERDICT_FOUND, "sysfs:%.*s", (int)ftell(list), text);
	fclose(list);
}

static void resume_console(void)
{
	if (paused_terminal < 0)
		return;

	ioctl(paused_terminal, KDSETMODE, KD_TEXT);
	close(paused_terminal);
	paused_terminal = -1;
}

/* Each blink of the cursor would spoil a trial. If this user cannot stop it, trials say so. */
static void pause_console(const struct target *target)
{
	static bool registered;
	int mode;

	if (!console_is_on(target))
		return;

	paused_terminal = open(geteuid() ? "/dev/tty" : "/dev/tty0", O_WRONLY | O_CLOEXEC);
	if (paused_terminal >= 0 && (ioctl(paused_terminal, KDGETMODE, &mode) || mode != KD_TEXT ||
				     ioctl(paused_terminal, KDSETMODE, KD_GRAPHICS))) {
		close(paused_terminal);
		paused_terminal = -1;
	}

	/* display_sync() exits if the link fails, and the console must come back then too. */
	registered = registered || !atexit(resume_console);
}

static bool is_interrupted(void)
{
	sigset_t pending;

	return !sigpending(&pending) && !sigisemptyset(&pending);
}

static void answer_each(struct selftest *test, const struct assumption *assumption)
{
	for (; assumption->point && !is_interrupted(); assumption++) {
		finding_point(assumption->point);
		trial_begin(test);

		if (!assumption->answer)
			finding(VERDICT_UNKNOWN, "%s", assumption->why_not);
		else if (test->target->panel->set && !*test->findings)
			finding(VERDICT_UNKNOWN, "bring-up has not finished");
		else
			assumption->answer(test);
	}
}

static void answer_all(struct selftest *test)
{
	const struct panel *panel = test->target->panel;

	for (size_t i = 0; i < ARRAY_SIZE(panel->assumptions) && panel->assumptions[i]; i++)
		answer_each(test, panel->assumptions[i]);
}

static void show_card(struct selftest *test)
{
	static const int signals[] = { SIGHUP, SIGINT, SIGPIPE, SIGQUIT, SIGTERM };
	sigset_t deferred, former;

	/* Block these signals until the former picture is back. */
	sigemptyset(&deferred);
	for (size_t i = 0; i < ARRAY_SIZE(signals); i++)
		sigaddset(&deferred, signals[i]);
	sigprocmask(SIG_BLOCK, &deferred, &former);

	if (!panel_has(test->target->panel, FEATURE_PIXELS)) {
		lcd_card_show(test, answer_all);
	} else {
		pause_console(test->target);
		colour_card_show(test, answer_all);
		resume_console();
	}
	finding_flush();
	sigprocmask(SIG_SETMASK, &former, NULL);
}

void selftest_run(struct instance *instance, bool linked)
{
	struct selftest test = { &instance->target, instance->node };

	finding_step("settings");
	if (*instance->node)
		report_settings(instance);

	if (!linked) {
		finding_step("card");
		finding(VERDICT_UNKNOWN, "nothing can be tried until the link works");
		return;
	}

	test.verified = peek_is("up", "%s/link/state", instance->device);
	if (peek_text(test.findings, sizeof(test.findings), "%s/link/findings", instance->device) &&
	    test_found(&test, "firmware") > 0)
		finding(VERDICT_FOUND, "firmware: %02lXh", test_found(&test, "firmware"));

	finding_step("card");
	show_card(&test);
}
