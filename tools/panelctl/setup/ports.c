// SPDX-License-Identifier: GPL-2.0-only
/* The udev rules that have systemd attach a display whenever its serial port appears. */
#include <ctype.h>
#include <fnmatch.h>

#include "setup.h"

/* This sorts after the rules that make a port's links. */
#define RULES_FOLDER	"/etc/udev/rules.d"
#define RULES		RULES_FOLDER "/99-smartpanel-ports.rules"
#define HEADING		"# 'panelctl enable' and 'panelctl disable' add and remove these lines.\n"

#define PROPERTY	"SMARTPANEL_ATTACH"
#define CONSOLE		",console="

#define RULE_START	"ACTION!=\"remove\", SUBSYSTEM==\"tty\", "
#define RULE_ACTIONS	"ENV{ID_MM_DEVICE_IGNORE}=\"1\", ENV{ID_MM_PORT_IGNORE}=\"1\", " \
			"TAG+=\"systemd\", ENV{SYSTEMD_WANTS}+=\"smartpanel-attach@%k.service\""

/* udev puts no other ASCII characters in a name. None of these means anything in a rule. */
static int check_name(const char *port)
{
	if (!text_begins(port, "/dev/") || !port[strlen("/dev/")] || strstr(port, "//") ||
	    strstr(port, "/.") || port[strlen(port) - 1] == '/')
		return refuse("port must be a name below /dev, such as /dev/serial/by-id/NAME");

	for (const unsigned char *at = (const unsigned char *)port; *at; at++)
		if (*at < 0x80 && !isalnum(*at) && !strchr("#+-.:=@_/", *at))
			return refuse("udev gives no port a name with the character %#x", *at);

	return 0;
}

/* Any other name below /dev is a link, which a rule of the user's or the system's has made. */
static bool is_kernel_name(const char *name)
{
	return !fnmatch("tty+([[:alpha:]])+([[:digit:]])", name, FNM_EXTMATCH);
}

/* The start of the rule for @port, or of any rule if that is empty. */
static void format_match(char *text, size_t room, const char *port)
{
	const char *name = port + strlen("/dev/");

	if (!*port)
		snprintf(text, room, RULE_START);
	else
		snprintf(text, room, RULE_START "%s==\"%s\", ",
			 is_kernel_name(name) ? "KERNEL" : "SYMLINK", name);
}

/* As in config.txt, a display keeps its former @console unless it is given another. */
static void write_rule(FILE *out, const struct entry *entry, const char *console)
{
	char match[2 * NAME_MAX];

	format_match(match, sizeof(match), entry->port);
	fprintf(out, "%sENV{" PROPERTY "}=\"%s", match, entry->panel->name);
	for (size_t i = 0; i < entry->count; i++)
		fprintf(out, ",%s", entry->words[i]);
	if (!entry_value(entry, "console"))
		fprintf(out, "%.*s", 1 + (int)strcspn(console + 1, ",\"\n"), console);
	fputs("\", " RULE_ACTIONS "\n", out);
}

/* Lines that are not such rules are the user's, and stay. The caller frees *@text. */
static int rewrite(const struct setup_job *job, const char *former, char **text, bool *found)
{
	const char *port = job->enable && !job->add ? "" : job->entry.port;
	const char *console = CONSOLE "never";
	char match[2 * NAME_MAX];
	struct draft draft;
	int status = draft_begin(&draft);

	if (status)
		return status;

	format_match(match, sizeof(match), port);
	fputs(HEADING, draft.stream);
	for (const char *line = text_start(former); *line; line = text_next_line(line)) {
		int length = strcspn(line, "\r\n");

		if (text_begins(line, match) && memmem(line, length, PROPERTY, strlen(PROPERTY))) {
			console = memmem(line, length, CONSOLE, strlen(CONSOLE)) ?: console;
			*found = true;
		} else if (strncmp(line, HEADING, strlen(HEADING) - 1)) {
			fprintf(draft.stream, "%.*s\n", length, line);
		}
	}
	if (job->enable)
		write_rule(draft.stream, &job->entry, console);

	return draft_end(&draft, text);
}

static int write_text(FILE *file, const void *text)
{
	return fputs(text, file) < 0 ? failure("cannot write the rules: %m") : 0;
}

static int store(const char *path, const char *text)
{
	struct output output;
	int status;

	if (!strcmp(text, HEADING))
		return unlink(path) ? failure("cannot remove %s: %m", path) : 0;

	status = output_choose(&output, path);

	return status ? status : output_write(&output, write_text, text);
}

static void print_outcome(const struct setup_job *job, const char *path, const char *text,
			  bool changed)
{
	if (report_is_json()) {
		report_begin(REPORT_KEYS);
		report_text("rules", "%s", path);
		report_flag("changed", changed);
		report_end();
	} else if (!changed) {
		printf("%s needs no change\n", path);
	} else if (job->dry_run) {
		printf("Would change %s to:\n%s", path, text);
	} else {
		printf("Changed %s\n%s\n", path, job->enable ?
		       "Plug the adapter in again, or reboot, for this to take effect." :
		       "A display that is attached stays so until 'panelctl detach'.");
	}
}

static int edit(const struct setup_job *job, const char *path, bool *found)
{
	char *former = NULL, *text = NULL;
	int status = access(path, F_OK) ? 0 : text_load(path, &former);
	bool changed;

	if (!status)
		status = rewrite(job, former ?: "", &text, found);
	if (!status && (job->enable || *found)) {
		changed = strcmp(text, former ?: "");
		if (changed && !job->dry_run)
			status = store(path, text);
		if (!status)
			print_outcome(job, path, text, changed);
	} else if (!status && *job->entry.port) {
		warnx("no %s is enabled on %s", job->entry.panel->name, job->entry.port);
	}
	free(former);
	free(text);

	return status;
}

bool ports_exist(void)
{
	char line[2 * NAME_MAX];

	return peek_line("ACTION*" PROPERTY "*", line, sizeof(line), RULES);
}

/* Enable or disable the job's port; without one, disable all. @found tells if a rule has gone. */
int ports_run(const struct setup_job *job, bool *found)
{
	const char *port = job->entry.port;
	char path[PATH_MAX + sizeof(RULES)];
	int status = *port ? check_name(port) : 0;

	if (status)
		return status;

	if (job->enable && !*job->root && access(port, F_OK))
		warnx("note: %s is not there now", port);
	if (job->enable && (text_begins(port, "/dev/ttyUSB") || text_begins(port, "/dev/ttyACM")))
		warnx("note: another adapter can get this number; see /dev/serial/by-id");

	snprintf(path, sizeof(path), "%s" RULES_FOLDER, job->root);
	if (job->enable && !job->dry_run && access(path, W_OK))
		return failure("cannot write in %s: %m%s", path,
			       errno == EACCES && geteuid() ? "; try sudo" : "");

	snprintf(path, sizeof(path), "%s" RULES, job->root);

	return edit(job, path, found);
}
