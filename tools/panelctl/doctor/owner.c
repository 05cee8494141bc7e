// SPDX-License-Identifier: GPL-2.0-only
/* Who draws on the display? The DRM node is never opened, as that would make this its master. */
#include <dirent.h>
#include <sys/sysmacros.h>

#include "doctor.h"

/* In debugfs, the name of a DRM client has this width, and may hold spaces. */
#define COMMAND_COLUMNS	20

/* The search for a display's holders. */
struct search {
	struct instance *instance;	/* the display */
	int master;			/* the process that is its DRM master, or 0 */
	bool held;			/* a holder has been reported */
	bool partial;			/* something was closed to this user */
};

static void report_process(struct search *search, int pid, const char *relation, const char *node)
{
	char command[32];

	peek_text(command, sizeof(command), "/proc/%d/comm", pid);
	finding(VERDICT_HELD, "%s (pid %d) %s %s", *command ? command : "a process", pid, relation,
		node);
	search->held = true;

	if (pid == 1 || !strcmp(command, "systemd-logind") || !strcmp(command, "seatd"))
		finding_cure("end the compositor that it has opened the node for");
	else
		finding_cure("end it, or its service: kill %d", pid);
}

static void find_master(struct search *search, const char *card, dev_t number)
{
	FILE *clients = peek_open("/sys/kernel/debug/dri/%u/clients", minor(number));
	char line[256], master;
	int pid;

	if (!clients)
		return;

	while (fgets(line, sizeof(line), clients)) {
		if (strlen(line) > COMMAND_COLUMNS &&
		    sscanf(line + COMMAND_COLUMNS, "%d %*d %c", &pid, &master) == 2 &&
		    master == 'y') {
			search->master = pid;
			report_process(search, pid, "is the DRM master of", card);
		}
	}
	fclose(clients);
}

static bool has_open(struct search *search, int pid, dev_t number)
{
	const struct dirent *entry;
	char folder[32];
	bool found = false;
	struct stat file;
	DIR *files;

	snprintf(folder, sizeof(folder), "/proc/%d/fd", pid);
	files = opendir(folder);
	if (!files) {
		search->partial |= errno == EACCES;
		return false;
	}

	while (!found && (entry = readdir(files)))
		found = !fstatat(dirfd(files), entry->d_name, &file, 0) &&
			S_ISCHR(file.st_mode) && file.st_rdev == number;
	closedir(files);

	return found;
}

static void find_processes(struct search *search, const char *node)
{
	char pattern[NAME_MAX], line[PATH_MAX];
	struct stat device;
	glob_t processes;

	if (stat(node, &device))
		return;

	snprintf(pattern, sizeof(pattern), "* %s", node);
	peek_glob(&processes, "/proc/[0-9]*");
	for (size_t i = 0; i < processes.gl_pathc; i++) {
		int pid = atoi(basename(processes.gl_pathv[i]));

		if (pid == getpid() || pid == search->master)
			continue;
		if (has_open(search, pid, device.st_rdev))
			report_process(search, pid, "has opened", node);
		else if (peek_line(pattern, line, sizeof(line), "/proc/%d/maps", pid))
			report_process(search, pid, "has mapped", node);
	}
	globfree(&processes);
}

/* udev's record of the card names its seat. Without udev there is no record, and no seat. */
static void find_seat(struct search *search, dev_t card)
{
	char record[64], line[256];
	glob_t files;

	snprintf(record, sizeof(record), "/run/udev/data/c%u:%u", major(card), minor(card));
	if (!peek_exists("%s", record) ||
	    (peek_line("E:ID_SEAT=?*", line, sizeof(line), "%s", record) &&
	     strcmp(line, "E:ID_SEAT=seat0")))
		return;

	search->held = true;
	finding(VERDICT_HELD,
		"it is on the desktop's seat, where a compositor takes it for a monitor");
	if (peek_glob(&files, "/etc/smartpanel/desktop/{%s,%s}", search->instance->panel->name,
		      search->instance->address))
		finding_cure("sudo rm %s, and reboot", files.gl_pathv[0]);
	else
		finding_cure("install smartpanel's udev rules, and reboot");
	globfree(&files);
}

/* Even without root, /dev/fbN tells whether there is a DRM master, and where the console is. */
static void ask_fbdev(struct search *search)
{
	const struct target *target = &search->instance->target;
	const struct display *display = &target->display;
	int fb;

	if (target_open_node(target, &fb)) {
		search->partial = true;
		return;
	}

	if (!search->master && fb_has_master(fb)) {
		search->held = true;
		finding(VERDICT_HELD, "a program is the DRM master of %s, and hides %s",
			display->card, display->node);
		finding_cure("end that program");
	}

	if (fbcon_is_on(fb, display)) {
		search->held = true;
		finding(VERDICT_HELD, "the console is on %s", display->node);
		finding_cure("sudo panelctl console %s off", display->address);
	}
	close(fb);
}

static void find_holders_of_panel(struct search *search)
{
	struct target *target = &search->instance->target;
	const struct display *display = &target->display;
	struct stat card;

	if (!stat(display->card, &card)) {
		find_master(search, display->card, card.st_rdev);
		find_processes(search, display->card);
		find_seat(search, card.st_rdev);
	}

	if (!*display->node)
		return;
	ask_fbdev(search);
	find_processes(search, display->node);

	if (!channel_open(target) && target->info.flags & SMARTPANEL_INFO_HELD) {
		search->held = true;
		finding(VERDICT_HELD, "it shows what its own commands drew, such as panelctl's");
		finding_cure("draw a frame on %s", display->node);
	}
	channel_close(target);
}

static void find_holders_of_lcd(struct search *search)
{
	char pattern[NAME_MAX], text[PATH_MAX];
	glob_t ttys;

	if (login_runs_on(&search->instance->target.display)) {
		search->held = true;
		finding(VERDICT_HELD, "it has the login of " LOGIN_TTY);
		finding_cure("sudo panelctl console %s off", search->instance->address);
	}
	find_processes(search, search->instance->target.display.node);

	if (peek_glob(&ttys, "%s/tty/tty*", search->instance->device)) {
		const char *tty = basename(ttys.gl_pathv[0]);

		snprintf(text, sizeof(text), "/dev/%s", tty);
		find_processes(search, text);

		snprintf(pattern, sizeof(pattern), "%s *", tty);
		if (peek_line(pattern, text, sizeof(text), "/proc/consoles")) {
			search->held = true;
			finding(VERDICT_HELD, "the kernel prints its messages on %s", tty);
			finding_cure("take console=%s off the kernel's command line, and reboot",
				     tty);
		}
	}
	globfree(&ttys);
}

bool check_owner(struct instance *instance)
{
	const char *node = instance->target.display.node;
	struct search search = { instance };

	if (!panel_has(instance->panel, FEATURE_PIXELS))
		find_holders_of_lcd(&search);
	else
		find_holders_of_panel(&search);

	if (*node && access(node, W_OK)) {
		finding(VERDICT_WARNING, "you may not draw on %s: %m", node);
		finding_cure("sudo adduser $USER video, and log in again");
	}

	if (search.partial && geteuid()) {
		finding(VERDICT_UNKNOWN, "seeing all who hold it needs root");
		return finding_cure("sudo panelctl doctor %s", instance->address);
	}

	return search.held || finding(VERDICT_OK, "nothing holds it");
}
