// SPDX-License-Identifier: GPL-2.0-only
/* Remember where the console was before it was moved, and who moved it. */
#include <sys/file.h>

#include "console.h"

#define STATE_FILE	STATE_FOLDER "/console"
#define CHOICE_FILE	STATE_FOLDER "/console-chosen"

#define LOCK_TRIES	600
#define LOCK_PAUSE_US	50000

/* Returns -1 if the terminal shows graphics, or is not in use: opening it would allocate it. */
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

static size_t size_of(const struct console_state *state)
{
	return offsetof(struct console_state, fonts) + state->count * sizeof(*state->fonts);
}

/* udev may run this for several panels at once. The caller closes *@lock, unless it is negative. */
int state_lock(int *lock)
{
	if (mkdir(STATE_FOLDER, 0755) && errno != EEXIST)
		return failure("cannot make " STATE_FOLDER ": %m");

	*lock = open(STATE_FOLDER, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
	if (*lock < 0)
		return failure("cannot open " STATE_FOLDER ": %m");

	for (int i = 0; i < LOCK_TRIES; i++) {
		if (!flock(*lock, LOCK_EX | LOCK_NB))
			return 0;
		if (errno != EWOULDBLOCK)
			return failure("cannot lock " STATE_FOLDER ": %m");
		usleep(LOCK_PAUSE_US);
	}

	return failure("another program has locked " STATE_FOLDER);
}

int state_load(struct console_state *state)
{
	FILE *file = fopen(STATE_FILE, "re");
	size_t size;

	state->count = 0;
	if (!file)
		return errno == ENOENT ? 0 : failure("cannot read " STATE_FILE ": %m");

	size = fread(state, 1, sizeof(*state), file);
	fclose(file);
	if (!state->count || state->count > MAX_NR_CONSOLES || size != size_of(state))
		return failure(STATE_FILE " is damaged; remove it");

	return 0;
}

static int write_state(FILE *file, const void *state)
{
	if (!fwrite(state, size_of(state), 1, file))
		return failure("cannot write " STATE_FILE ": %m");

	return 0;
}

/* Note the present state, and keep it for a later run. */
int state_record(struct console_state *state, int fb)
{
	bool bound = fbcon_is_bound();
	struct output output;
	int status = 0;

	state->count = 0;
	for (unsigned int terminal = 1; terminal <= MAX_NR_CONSOLES && !status; terminal++) {
		int tty = terminal_open_for_text(terminal);

		state->framebuffers[terminal] = bound ? fbcon_get(fb, terminal) : FBCON_NONE;
		if (tty < 0)
			continue;

		state->fonts[state->count].terminal = terminal;
		status = vt_font_get(tty, &state->fonts[state->count++].vt_font);
		close(tty);
	}

	if (!status && !state->count)
		return failure("no virtual terminal shows text");
	if (!status)
		status = output_choose(&output, STATE_FILE);

	return status ? status : output_write(&output, write_state, state);
}

/* A terminal that has come into use since then gets the font of the first. */
const struct vt_font *state_font(const struct console_state *state, unsigned int terminal)
{
	for (unsigned int i = 0; i < state->count; i++)
		if (state->fonts[i].terminal == terminal)
			return &state->fonts[i].vt_font;

	return &state->fonts->vt_font;
}

int state_forget(void)
{
	if (unlink(STATE_FILE) && errno != ENOENT)
		return failure("cannot remove " STATE_FILE ": %m");

	return 0;
}

/* The user has moved the console, which console=always must not undo at the next hotplug. */
int state_note_choice(void)
{
	int fd = open(CHOICE_FILE, O_WRONLY | O_CREAT | O_CLOEXEC, 0644);

	if (fd < 0)
		return failure("cannot make " CHOICE_FILE ": %m");
	close(fd);

	return 0;
}

bool state_has_choice(void)
{
	return peek_exists(CHOICE_FILE);
}
