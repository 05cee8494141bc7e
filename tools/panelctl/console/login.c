// SPDX-License-Identifier: GPL-2.0-only
/* Start and end the login on a character LCD. There is one at a time, as for the keyboard. */
#include <linux/tiocl.h>
#include <signal.h>
#include <sys/wait.h>

#include "console.h"

/* It is locked while a mirror runs. Its "ADDRESS PID" stays until the login has been cleared up. */
#define LOGIN_FILE	STATE_FOLDER "/login"

#define SYSTEMCTL_SECONDS	60
#define STOP_TRIES		500
#define STOP_PAUSE_US		20000

struct login {
	char address[NAME_MAX + 1];	/* empty if there is none */
	int pid;			/* of its mirror; 0 if that has died */
};

static struct login find_login(void)
{
	struct flock lock = { .l_type = F_WRLCK };
	FILE *file = fopen(LOGIN_FILE, "re");
	struct login login = { };

	if (!file)
		return login;

	if (fscanf(file, "%255s %d", login.address, &login.pid) != 2 ||
	    fcntl(fileno(file), F_OFD_GETLK, &lock) || lock.l_type == F_UNLCK)
		login.pid = 0;
	fclose(file);

	return login;
}

/* With @lcd NULL, any will do. */
bool login_runs_on(const struct display *lcd)
{
	struct login login = find_login();

	return login.pid > 0 && (!lcd || !strcmp(login.address, lcd->address));
}

/* systemd ends what is left of a user's session or of a udev rule, so the mirror needs a unit. */
static bool needs_unit(void)
{
	return peek_exists("/run/systemd/system") && !getenv("PANELCTL_IN_UNIT");
}

static int systemctl(const char *verb, const char *address, bool wait)
{
	char unit[2 * NAME_MAX];
	int status;
	pid_t pid;

	snprintf(unit, sizeof(unit), "smartpanel-login@%s.service", address);
	pid = fork();
	if (!pid) {
		alarm(SYSTEMCTL_SECONDS);
		execlp("systemctl", "systemctl", verb, unit, wait ? NULL : "--no-block", NULL);
		_exit(EXIT_FAILURE);
	}
	if (pid < 0 || waitpid(pid, &status, 0) < 0 || status)
		return failure("systemd did not %s %s; see 'journalctl -u %s'", verb, unit, unit);

	return 0;
}

/* End the session, so that none goes on unseen, and leave nothing of it on the screen. */
static int reset_terminal(void)
{
	int tty = open(LOGIN_TTY, O_RDWR | O_NOCTTY | O_CLOEXEC);
	int status = 0;

	/* The write fails if the session has stopped the output, or is hanging up itself. */
	if (tty >= 0 && !fcntl(tty, F_SETFL, O_NONBLOCK) && write(tty, "\033c", 2) < 0)
		warn("cannot clear " LOGIN_TTY);
	if (tty < 0 || (ioctl(tty, TIOCVHANGUP) && errno != EIO))
		status = failure("cannot hang up " LOGIN_TTY ": %m");
	if (tty >= 0)
		close(tty);

	return status;
}

/* Give the keyboard to terminal @to, if @from has it or is 0. Returns which had it, or 0. */
static unsigned int switch_terminal(unsigned int from, unsigned int to)
{
	int tty = open("/dev/tty0", O_RDWR | O_NOCTTY | O_CLOEXEC);
	struct vt_stat state = { };

	if (tty < 0 || ioctl(tty, VT_GETSTATE, &state) ||
	    ((!from || state.v_active == from) && ioctl(tty, VT_ACTIVATE, to)))
		warn("cannot switch to tty%u", to);
	if (tty >= 0)
		close(tty);

	return state.v_active;
}

/* The kernel prints on the terminal that has the keyboard (0), and one line would fill the LCD. */
static void redirect_messages(uint8_t from, uint8_t to)
{
	int tty = open("/dev/tty0", O_RDWR | O_NOCTTY | O_CLOEXEC);
	uint8_t get = TIOCL_GETKMSGREDIRECT, set[] = { TIOCL_SETKMSGREDIRECT, to };

	if (tty < 0 || ioctl(tty, TIOCLINUX, &get) || (get == from && ioctl(tty, TIOCLINUX, set)))
		warn("cannot redirect the kernel's messages");
	if (tty >= 0)
		close(tty);
}

static int clear_up(const char *address, unsigned int former)
{
	int status = reset_terminal();
	struct display *lcds;

	redirect_messages(1, 0);
	switch_terminal(LOGIN_TERMINAL, former && former != LOGIN_TERMINAL ? former : 1);
	if (display_match(address, &lcds))
		peek_write("\f\033[?25l", "%s", lcds->node);
	free(lcds);

	return truncate(LOGIN_FILE, 0) ? failure("cannot empty " LOGIN_FILE ": %m") : status;
}

/* With @lcd NULL, end it wherever it is. It is no error if there is none. */
int login_stop(const struct display *lcd)
{
	struct login login = find_login();
	int status = 0;

	if (!*login.address || (lcd && strcmp(login.address, lcd->address)))
		return 0;
	if (geteuid())
		return failure("ending the LCD's login needs root");

	/* This command may have been typed in the session that it ends. */
	signal(SIGHUP, SIG_IGN);
	if (needs_unit())
		status = systemctl("stop", login.address, true);

	login = find_login();
	if (login.pid > 0)
		kill(login.pid, SIGTERM);
	for (int i = 0; login.pid > 0; i++) {
		if (i == STOP_TRIES)
			return failure("the login's process %d does not end", login.pid);
		usleep(STOP_PAUSE_US);
		login = find_login();
	}

	return *login.address ? clear_up(login.address, 0) : status;
}

/* The processes that a former session left behind keep the terminal open too, but are no users. */
static int claim_terminal(int *lock)
{
	int tty = open("/dev/tty0", O_RDWR | O_NOCTTY | O_CLOEXEC);
	struct flock whole = { .l_type = F_WRLCK };
	struct vt_stat state;
	int status = 0;

	if (tty < 0 || ioctl(tty, VT_GETSTATE, &state))
		status = failure("a login needs the kernel's virtual terminals: %m");
	else if (state.v_state & 1 << LOGIN_TERMINAL && !peek_exists(LOGIN_FILE))
		status = failure("another program is using " LOGIN_TTY);
	if (tty >= 0)
		close(tty);
	if (status)
		return status;

	if (mkdir(STATE_FOLDER, 0755) && errno != EEXIST)
		return failure("cannot make " STATE_FOLDER ": %m");
	*lock = open(LOGIN_FILE, O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0644);
	if (*lock < 0 || fcntl(*lock, F_OFD_SETLK, &whole))
		return failure("cannot lock " LOGIN_FILE ": %m");

	return reset_terminal();
}

/* The child's half of start_mirror(). In a unit, its errors go to the journal. */
static int serve(struct mirror *mirror, const char *address, unsigned int former)
{
	int status;

	umask(022);
	if (setsid() < 0 || chdir("/") || !freopen("/dev/null", "r", stdin) ||
	    !freopen("/dev/null", "w", stdout) ||
	    (!getenv("PANELCTL_IN_UNIT") && !freopen("/dev/null", "w", stderr)))
		status = failure("cannot leave the terminal: %m");
	else
		status = mirror_run(mirror);

	status = clear_up(address, former) ?: status;
	if (status)
		warnx("%s", status_message());

	return status;
}

static int start_mirror(struct mirror *mirror, const char *address, int lock)
{
	unsigned int former = switch_terminal(0, LOGIN_TERMINAL);
	pid_t pid;

	redirect_messages(0, 1);
	fflush(NULL);
	pid = fork();
	if (!pid)
		exit(serve(mirror, address, former));
	if (pid > 0 && dprintf(lock, "%s %d\n", address, pid) > 0)
		return 0;

	warn("cannot fork, or write " LOGIN_FILE);
	if (pid > 0)
		kill(pid, SIGTERM);
	else
		clear_up(address, former);

	return failure("cannot start the login");
}

/* Without @wait, systemd may start it later, when the system is ready for logins. */
int login_start(const struct target *target, bool wait)
{
	const char *address = target->display.address;
	static struct mirror mirror;
	int lock = -1, status;

	if (login_runs_on(&target->display)) {
		switch_terminal(0, LOGIN_TERMINAL);
		return 0;
	}

	status = login_stop(NULL);
	if (status || needs_unit())
		return status ?: systemctl("start", address, wait);

	status = claim_terminal(&lock);
	if (!status) {
		status = mirror_open(&mirror, target);
		if (!status)
			status = start_mirror(&mirror, address, lock);
		mirror_close(&mirror);
	}
	if (lock >= 0)
		close(lock);

	return status;
}
