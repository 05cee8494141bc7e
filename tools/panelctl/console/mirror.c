// SPDX-License-Identifier: GPL-2.0-only
/*
 * Copy a virtual terminal to the character LCD, and keep a getty on it. The kernel does the rest:
 * keyboards, keymaps and escape codes.
 */
#include <poll.h>
#include <signal.h>
#include <sys/wait.h>

#include "console.h"

/* The kernel tells of neither a switch to another terminal nor an LCD that has gone. */
#define IDLE_MS		500
/* A flood of output must not keep the CPU busy with screens that nobody can read. */
#define PAUSE_NS	20000000
#define RESPAWN_US	1000000

#define KEY_HINT	"Ctrl+Alt+F" LOGIN_DIGITS " to type"

/* The terminal puts this in the second cell of a wide character. */
#define FILLER		0x200b

static const char *find_getty(void)
{
	static const char *const paths[] = { "/sbin/agetty", "/sbin/getty", "/bin/getty" };

	for (size_t i = 0; i < ARRAY_SIZE(paths); i++)
		if (!access(paths[i], X_OK))
			return paths[i];

	return NULL;
}

/* A getty that cannot be started is tried again, like one that has ended. */
static pid_t start_getty(const char *getty)
{
	pid_t pid = fork();
	sigset_t none;

	if (pid)
		return pid;

	for (int number = 1; number < NSIG; number++)
		signal(number, SIG_DFL);
	sigemptyset(&none);
	sigprocmask(SIG_SETMASK, &none, NULL);
	setsid();
	/* /etc/issue would fill the screen. */
	execle(getty, getty, "-i", "38400", "tty" LOGIN_DIGITS, "linux", NULL,
	       (char *[]){ "PATH=/usr/sbin:/usr/bin:/sbin:/bin", NULL });
	warn("cannot run %s", getty);
	_exit(EXIT_FAILURE);
}

/* A new font or a new monitor resizes the terminal. Returns whether it has the keyboard. */
static bool tend_terminal(const struct page *page)
{
	/* Each login hangs up all who have it open, so it cannot be kept open. */
	int tty = open(LOGIN_TTY, O_RDWR | O_NOCTTY | O_CLOEXEC);
	struct vt_stat state = { .v_active = LOGIN_TERMINAL };
	struct winsize size;

	if (tty < 0)
		return true;

	/* fbcon refuses a size that its own screen cannot hold, which paint() allows for. */
	if (!ioctl(tty, TIOCGWINSZ, &size) &&
	    (size.ws_col != page->columns || size.ws_row != page->rows))
		ioctl(tty, TIOCSWINSZ, &(struct winsize){ page->rows, page->columns });
	ioctl(tty, VT_GETSTATE, &state);
	close(tty);

	return state.v_active == LOGIN_TERMINAL;
}

static int paint(struct mirror *mirror)
{
	struct { uint8_t rows, columns, x, y; } header;
	struct page *page = &mirror->page;
	unsigned int top, left;

	page->has_cursor = tend_terminal(page);
	/* This read also arms the next poll, so it comes before those of the text. */
	if (pread(mirror->vcsa, &header, sizeof(header), 0) != sizeof(header))
		return failure("cannot read /dev/vcsa" LOGIN_DIGITS ": %m");

	/* If the terminal has another size, the part with the cursor shows. */
	page->cursor_x = MIN(header.x, page->columns - 1);
	page->cursor_y = MIN(header.y, page->rows - 1);
	left = header.x - page->cursor_x;
	top = header.y - page->cursor_y;

	memset(page->cells, 0, sizeof(page->cells));
	for (unsigned int y = 0; y < page->rows; y++) {
		uint32_t *row = page->cells[y];

		if (pread(mirror->vcsu, row, MIN(header.columns, page->columns) * sizeof(*row),
			  ((top + y) * header.columns + left) * sizeof(*row)) < 0)
			return failure("cannot read /dev/vcsu" LOGIN_DIGITS ": %m");
		for (unsigned int x = 0; x < page->columns; x++)
			if (row[x] == FILLER)
				row[x] = ' ';
	}

	/* Nobody should type a password at a prompt that does not get it. */
	for (unsigned int x = 0; x < page->columns && !page->has_cursor; x++)
		page->cells[page->rows - 1][x] = x < strlen(KEY_HINT) ? KEY_HINT[x] : ' ';

	return page_write(page, mirror->lcd);
}

/* The terminal must be allocated. Call mirror_close() also after a failure. */
int mirror_open(struct mirror *mirror, const struct target *target)
{
	int status;

	*mirror = (struct mirror){ .getty = find_getty(), .lcd = -1 };
	mirror->vcsa = open("/dev/vcsa" LOGIN_DIGITS, O_RDONLY | O_CLOEXEC);
	mirror->vcsu = open("/dev/vcsu" LOGIN_DIGITS, O_RDONLY | O_CLOEXEC);
	if (mirror->vcsa < 0 || mirror->vcsu < 0)
		return failure("cannot open the screen of " LOGIN_TTY ": %m");
	if (!mirror->getty)
		return failure("a login needs agetty or getty, and /sbin has neither");

	status = page_of_lcd(&mirror->page, &target->display);

	return status ? status : target_open_node(target, &mirror->lcd);
}

void mirror_close(const struct mirror *mirror)
{
	const int fds[] = { mirror->vcsa, mirror->vcsu, mirror->lcd };

	for (size_t i = 0; i < ARRAY_SIZE(fds); i++)
		if (fds[i] >= 0)
			close(fds[i]);
}

/* It ends with SIGTERM or SIGHUP, or when the LCD goes away. */
int mirror_run(struct mirror *mirror)
{
	struct pollfd change = { mirror->vcsa, POLLPRI };
	long long next_start = 0;
	pid_t getty = -1;
	sigset_t endings;
	int status;

	sigemptyset(&endings);
	sigaddset(&endings, SIGTERM);
	sigaddset(&endings, SIGHUP);
	sigprocmask(SIG_BLOCK, &endings, NULL);

	do {
		status = paint(mirror);
		if (status)
			break;

		if (getty > 0 && waitpid(getty, NULL, WNOHANG))
			getty = -1;
		if (getty < 0 && monotonic_us() >= next_start) {
			next_start = monotonic_us() + RESPAWN_US;
			getty = start_getty(mirror->getty);
		}

		poll(&change, 1, IDLE_MS);
	} while (sigtimedwait(&endings, NULL, &(struct timespec){ 0, PAUSE_NS }) < 0);

	/* A hang-up would miss a getty that has yet to open the terminal. */
	if (getty > 0)
		kill(getty, SIGHUP);

	return status;
}
