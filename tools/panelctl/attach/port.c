// SPDX-License-Identifier: GPL-2.0-only
/* Open a serial port that nobody else is using, and give it back as it was. */
#include <linux/tty_flags.h>
#include <sys/file.h>
#include <sys/sysmacros.h>

#include "attach.h"

/* Opening a node can set things off, as with a watchdog, so ask sysfs what this one is. */
static int identify(struct port *port, dev_t *number)
{
	char path[PATH_MAX];
	struct stat file;

	if (stat(port->path, &file))
		return refuse("%s: %m", port->path);

	*number = file.st_rdev;
	if (!S_ISCHR(file.st_mode) ||
	    !peek_resolve(path, "/sys/dev/char/%u:%u", major(*number), minor(*number)) ||
	    !peek_exists("%s/device", path) || !strstr(path, "/tty/"))
		return refuse("%s is not a serial port", port->path);

	snprintf(port->name, sizeof(port->name), "%s", basename(path));

	return 0;
}

/* Most programs take no lock on a port, and root ignores the one that the kernel has. */
static int check_unused(const struct port *port, dev_t number)
{
	char text[256], *rest = text;
	const char *word;
	glob_t files;
	int status = 0;

	if (peek_exists(ATTACH_DEVICE, port->name))
		return failure("%s is in use: a display is attached to it", port->path);

	peek_text(text, sizeof(text), "/sys/class/tty/console/active");
	while ((word = strsep(&rest, " ")))
		if (!strcmp(word, port->name))
			return failure("%s is in use as the kernel's console", port->path);

	peek_glob(&files, "/proc/[0-9]*/fd/*");
	for (size_t i = 0; i < files.gl_pathc && !status; i++) {
		long pid = strtol(files.gl_pathv[i] + strlen("/proc/"), NULL, 10);
		char target[sizeof("/dev/")] = "";
		struct stat file;

		/* Looking at a file on a dead server could hang. */
		if (readlink(files.gl_pathv[i], target, sizeof(target) - 1) < 0 ||
		    strcmp(target, "/dev/") || stat(files.gl_pathv[i], &file) ||
		    !S_ISCHR(file.st_mode) || file.st_rdev != number)
			continue;

		peek_text(text, sizeof(text), "/proc/%ld/comm", pid);
		status = failure("%s is in use by %s (process %ld)", port->path, text, pid);
	}
	globfree(&files);

	return status;
}

/* An FTDI bridge holds a reply back for 16 ms, unless this flag is set. */
static void lower_latency(struct port *port)
{
	struct serial_struct serial;

	if (ioctl(port->fd, TIOCGSERIAL, &port->serial) || port->serial.flags & ASYNC_LOW_LATENCY)
		return;

	serial = port->serial;
	serial.flags |= ASYNC_LOW_LATENCY;
	port->hurried = !ioctl(port->fd, TIOCSSERIAL, &serial);
}

int port_open(struct port *port, const char *path)
{
	struct termios raw;
	dev_t number = 0;
	int status;

	*port = (struct port){ .path = path, .fd = -1 };
	status = identify(port, &number);
	if (!status && geteuid())
		status = failure("attaching needs root; try sudo");
	if (!status)
		status = check_unused(port, number);
	if (status)
		return status;

	port->fd = open(path, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
	if (port->fd < 0 && errno != EBUSY)
		return failure("cannot open %s: %m", path);

	if (port->fd < 0 || flock(port->fd, LOCK_EX | LOCK_NB))
		status = failure("%s is in use", path);
	else if (tcgetattr(port->fd, &port->termios))
		status = failure("%s is not a serial port, or has no hardware behind it", path);
	if (status) {
		if (port->fd >= 0)
			close(port->fd);
		return status;
	}

	/* A panel babbles as it starts, and would take its rate from an echo of that. */
	raw = port->termios;
	cfmakeraw(&raw);
	tcsetattr(port->fd, TCSANOW, &raw);
	lower_latency(port);

	return 0;
}

/* Each of these fails on a port that is gone, and nothing needs restoring then. */
void port_close(struct port *port)
{
	ioctl(port->fd, TIOCSETD, &(int){ N_TTY });
	ioctl(port->fd, TIOCNXCL);
	if (port->hurried)
		ioctl(port->fd, TIOCSSERIAL, &port->serial);
	tcsetattr(port->fd, TCSANOW, &port->termios);
	close(port->fd);
}
