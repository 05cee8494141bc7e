// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <fcntl.h>
#include <stddef.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "../doctor/peek.h"
#include "../output.h"
#include "home.h"

#define HOME_FOLDER	"/run/smartpanel"
#define HOME_FILE	HOME_FOLDER "/console"
#define CHOICE_FILE	HOME_FOLDER "/console-chosen"

#define LOCK_TRIES	600
#define LOCK_PAUSE_US	50000

/* Returns -1 unless it is in use, as opening would allocate it, and shows text. */
int terminal_open_for_text(unsigned int terminal)
{
	char path[32];
	int tty, mode;

	if (!peek_exists("/sys/class/vc/vcs%u", terminal))
		return -1;

	snprintf(path, sizeof(path), "/dev/tty%u", terminal);
	tty = open(path, O_RDWR | O_NOCTTY | O_CLOEXEC);
	if (tty < 0 || (!ioctl(tty, KDGETMODE, &mode) && mode == KD_TEXT))
		return tty;
	close(tty);

	return -1;
}

static size_t size_of(const struct home *home)
{
	return offsetof(struct home, fonts) + home->count * sizeof(*home->fonts);
}

/* udev handles several panels at once. The caller closes *@lock, unless it is negative. */
int home_lock(int *lock)
{
	if (mkdir(HOME_FOLDER, 0755) && errno != EEXIST)
		return failure("cannot make " HOME_FOLDER ": %m");

	*lock = open(HOME_FOLDER, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
	if (*lock < 0)
		return failure("cannot open " HOME_FOLDER ": %m");

	for (int i = 0; i < LOCK_TRIES; i++) {
		if (!flock(*lock, LOCK_EX | LOCK_NB))
			return 0;
		if (errno != EWOULDBLOCK)
			return failure("cannot lock " HOME_FOLDER ": %m");
		usleep(LOCK_PAUSE_US);
	}

	return failure("another program has locked " HOME_FOLDER);
}

int home_load(struct home *home)
{
	FILE *file = fopen(HOME_FILE, "re");
	size_t size;

	home->count = 0;
	if (!file)
		return errno == ENOENT ? 0 : failure("cannot read " HOME_FILE ": %m");

	size = fread(home, 1, sizeof(*home), file);
	fclose(file);
	if (!home->count || home->count > MAX_NR_CONSOLES || size != size_of(home))
		return failure(HOME_FILE " is damaged; remove it");

	return 0;
}

static int write_home(FILE *file, const void *home)
{
	return fwrite(home, size_of(home), 1, file) ? 0 : failure("cannot write " HOME_FILE ": %m");
}

/* Note the present state, and keep it for a later run. */
int home_record(struct home *home, int fb)
{
	bool bound = fbcon_is_bound();
	struct output output;
	int status = 0;

	home->count = 0;
	for (unsigned int terminal = 1; terminal <= MAX_NR_CONSOLES && !status; terminal++) {
		int tty = terminal_open_for_text(terminal);

		home->framebuffers[terminal] = bound ? fbcon_get(fb, terminal) : FBCON_NONE;
		if (tty < 0)
			continue;

		home->fonts[home->count].terminal = terminal;
		status = typeface_get(tty, &home->fonts[home->count++].typeface);
		close(tty);
	}

	if (!status && !home->count)
		return failure("no virtual terminal shows text");

	return status ?: output_choose(&output, HOME_FILE) ?:
	       output_write(&output, write_home, home);
}

/* A terminal that has come into use since then gets the font of the first. */
const struct typeface *home_typeface(const struct home *home, unsigned int terminal)
{
	for (unsigned int i = 0; i < home->count; i++)
		if (home->fonts[i].terminal == terminal)
			return &home->fonts[i].typeface;

	return &home->fonts->typeface;
}

int home_forget(void)
{
	if (unlink(HOME_FILE) && errno != ENOENT)
		return failure("cannot remove " HOME_FILE ": %m");

	return 0;
}

/* The user has moved the console, which console=always must not undo at the next hotplug. */
int home_note_choice(void)
{
	int fd = open(CHOICE_FILE, O_WRONLY | O_CREAT | O_CLOEXEC, 0644);

	if (fd < 0)
		return failure("cannot make " CHOICE_FILE ": %m");
	close(fd);

	return 0;
}

bool home_has_choice(void)
{
	return peek_exists(CHOICE_FILE);
}
