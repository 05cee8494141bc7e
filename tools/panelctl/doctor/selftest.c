// SPDX-License-Identifier: GPL-2.0-only
/* The course of a self-test, and the facts that a bug report needs besides. */
#include <fcntl.h>
#include <linux/kd.h>
#include <signal.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/utsname.h>
#include <unistd.h>

#include "../console/fbcon.h"
#include "exam.h"

/* The terminal that has been told not to draw, or -1. */
static int paused_terminal = -1;

static void report_file(const char *label, const char *path)
{
	char text[1024];

	if (peek_text(text, sizeof(text), "%s", path))
		finding(VERDICT_FOUND, "%s: %s", label, text);
}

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
	char line[256];
	glob_t found;

	finding_display("system", "");
	finding_step("system");
	report_file("board", DEVICE_TREE "/model");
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

static void report_settings(const struct patient *patient)
{
	char text[1024], value[NAME_MAX];
	FILE *list = fmemopen(text, sizeof(text), "w");
	glob_t files;

	if (!list)
		return;

	peek_glob(&files, "%s/*", patient->node);
	for (size_t i = 0; i < files.gl_pathc; i++) {
		const char *property = basename(files.gl_pathv[i]);

		if (!strcmp(property, "name") || !strcmp(property, "phandle"))
			continue;
		node_describe_property(patient->node, property, value, sizeof(value));
		fprintf(list, " %s", value);
	}
	globfree(&files);
	fflush(list);
	finding(VERDICT_FOUND, "node:%.*s", (int)ftell(list), text);

	rewind(list);
	peek_glob(&files,
		  "%s/{panel/{plain,colours,contrast,*_ms},backlight/*/brightness,link/{operations,commands,errors}}",
		  patient->device);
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

/* Each blink of its cursor would end a trial. Without the right, the trials say so. */
static void pause_console(const struct target *target)
{
	static bool registered;
	int fb, mode;

	if (target_open_node(target, &fb))
		return;

	if (fbcon_is_on(fb, &target->display)) {
		paused_terminal = open(geteuid() ? "/dev/tty" : "/dev/tty0", O_WRONLY | O_CLOEXEC);
		if (paused_terminal >= 0 &&
		    (ioctl(paused_terminal, KDGETMODE, &mode) || mode != KD_TEXT ||
		     ioctl(paused_terminal, KDSETMODE, KD_GRAPHICS))) {
			close(paused_terminal);
			paused_terminal = -1;
		}
	}
	close(fb);

	/* display_sync() exits if the link fails. */
	registered = registered || !atexit(resume_console);
}

static bool is_interrupted(void)
{
	sigset_t pending;

	return !sigpending(&pending) && !sigisemptyset(&pending);
}

static void answer_each(struct exam *exam, const struct assumption *assumption)
{
	for (; assumption->point && !is_interrupted(); assumption++) {
		finding_point(assumption->point);
		exam_begin_trial(exam);

		if (!assumption->answer)
			finding(VERDICT_UNKNOWN, "%s", assumption->why_not);
		else if (exam->target->panel->set && !*exam->findings)
			finding(VERDICT_UNKNOWN, "bring-up has not finished");
		else
			assumption->answer(exam);
	}
}

static void answer_all(struct exam *exam)
{
	enum panel_kind kind = exam->target->panel->kind;

	answer_each(exam, kind == MOTG128 ? motg128_assumptions :
			  kind == TFT128D ? tft128d_assumptions :
			  kind == ULCD320 ? ulcd320_assumptions : mop_al204b_assumptions);
	if (kind & FOURD_PANELS)
		answer_each(exam, fourd_assumptions);
}

static void show_card(struct exam *exam)
{
	static const int signals[] = { SIGHUP, SIGINT, SIGPIPE, SIGQUIT, SIGTERM };
	sigset_t deferred, former;

	/* These wait until the former picture is back. */
	sigemptyset(&deferred);
	for (size_t i = 0; i < ARRAY_SIZE(signals); i++)
		sigaddset(&deferred, signals[i]);
	sigprocmask(SIG_BLOCK, &deferred, &former);

	if (exam->target->panel->kind == CHARACTER_LCD) {
		lcd_card_show(exam, answer_all);
	} else {
		pause_console(exam->target);
		colour_card_show(exam, answer_all);
		resume_console();
	}
	finding_flush();
	sigprocmask(SIG_SETMASK, &former, NULL);
}

void selftest(struct patient *patient, bool linked)
{
	struct exam exam = { patient, &patient->target };

	finding_step("settings");
	if (*patient->node)
		report_settings(patient);

	if (!linked) {
		finding_step("card");
		finding(VERDICT_UNKNOWN, "nothing can be tried until the link works");
		return;
	}

	exam.verified = peek_is("up", "%s/link/state", patient->device);
	if (peek_text(exam.findings, sizeof(exam.findings), "%s/link/findings", patient->device) &&
	    exam_found(&exam, "firmware") > 0)
		finding(VERDICT_FOUND, "firmware: %02lXh", exam_found(&exam, "firmware"));

	finding_step("card");
	show_card(&exam);
}
