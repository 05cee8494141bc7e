// SPDX-License-Identifier: GPL-2.0-only
/* Attach a display, hold its port until that ends, and tell the holder to end it. */
#include <poll.h>
#include <signal.h>
#include <sys/signalfd.h>
#include <sys/wait.h>

#include "attach.h"
#include "uapi/smartpanel_ldisc.h"

/* A search of all rates, or a power-down at the lowest, takes well under this. */
#define WAIT_SECONDS	90
#define POLLS_A_SECOND	10

/* One "attach" in progress. */
struct holder {
	const struct entry *entry;
	struct port port;
	char properties[sizeof(struct smartpanel_attach)];
	char record[PATH_MAX];	/* the file that holds those, and is locked by the holder */
	struct pollfd events[2];	/* a signal to end, and a hang-up */
};

/* Say what the overlay would have put in the device tree. All parameters together do fit. */
static void list_properties(struct holder *holder)
{
	const struct entry *entry = holder->entry;
	size_t room = sizeof(holder->properties), used = 0;

	for (size_t i = 0; i < entry->count && used < room; i++) {
		char name[sizeof(*entry->words)], *value = name;
		const char *property;

		memcpy(name, entry->words[i], sizeof(name));
		property = parameter_find(entry, strsep(&value, "="))->property;
		if (property)
			used += snprintf(holder->properties + used, room - used, "%s%s%s%s",
					 used ? "," : "", property, value ? "=" : "", value ?: "");
	}
}

/* The file stays open, and so locked, until this process ends. */
static int write_record(struct holder *holder)
{
	int fd;

	snprintf(holder->record, sizeof(holder->record), ATTACH_RECORD, holder->port.name);
	mkdir(ATTACH_FOLDER, 0755);
	fd = open(holder->record, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0644);
	if (fd < 0 || lockf(fd, F_TLOCK, 0) || dprintf(fd, "%s\n", holder->properties) < 0)
		return failure("cannot write %s: %m", holder->record);

	return 0;
}

static int bind_display(struct holder *holder)
{
	const struct port *port = &holder->port;
	struct smartpanel_attach request = { };

	if (ioctl(port->fd, TIOCSETD, &(int){ N_SMARTPANEL }))
		return errno == EOPNOTSUPP ? refuse("%s is not a serial port", port->path) :
		       failure("cannot load the driver: %m; try 'modprobe smartpanel-serdev'");
	ioctl(port->fd, TIOCEXCL);

	memcpy(request.properties, holder->properties, sizeof(request.properties));
	if (!ioctl(port->fd, SMARTPANEL_IOC_ATTACH, &request))
		return 0;

	if (errno == EOPNOTSUPP)
		return failure("%s has no DTR or RTS; give reset=none", port->path);
	if (errno == ENOTTY)
		return failure("another driver has line discipline %d", N_SMARTPANEL);

	return failure("the driver has refused %s: %m; see dmesg", port->path);
}

static int await_link(struct holder *holder)
{
	const char *name = holder->port.name, *path = holder->port.path;
	char state[32] = "", reason[256];

	for (int polls = WAIT_SECONDS * POLLS_A_SECOND; polls; polls--) {
		if (poll(holder->events, 2, 1000 / POLLS_A_SECOND))
			return failure("%s: %s", path, holder->events[1].revents ?
				       "the port has gone" : "interrupted");

		peek_text(state, sizeof(state), ATTACH_DEVICE "/link/state", name);
		if (!strcmp(state, "up") || !strcmp(state, "unverified"))
			return 0;
		if (!strcmp(state, "offline"))
			break;
	}

	peek_text(reason, sizeof(reason), ATTACH_DEVICE "/link/reason", name);

	return failure("no panel answers on %s: %s", path, *reason ? reason : state);
}

static int watch_for_end(struct holder *holder)
{
	sigset_t signals;

	sigemptyset(&signals);
	sigaddset(&signals, SIGTERM);
	sigaddset(&signals, SIGINT);
	sigaddset(&signals, SIGHUP);
	sigprocmask(SIG_BLOCK, &signals, NULL);

	holder->events[0] = (struct pollfd){ signalfd(-1, &signals, SFD_CLOEXEC), POLLIN };
	holder->events[1] = (struct pollfd){ holder->port.fd };

	return holder->events[0].fd < 0 ? failure("cannot wait for signals: %m") : 0;
}

/* Tell the waiting parent that all is well, and let go of all that is its caller's. */
static int leave_caller(int ready)
{
	int null = open("/dev/null", O_RDWR | O_CLOEXEC);

	if (null < 0 || setsid() < 0 || chdir("/"))
		return failure("cannot go into the background: %m");

	for (int fd = STDIN_FILENO; fd <= STDERR_FILENO; fd++)
		dup2(null, fd);

	return write(ready, "", 1) == 1 ? 0 : failure("interrupted");
}

/* Without a @ready to write to, stay in the foreground, and leave a silent panel to the driver. */
static int hold(const struct entry *entry, int ready)
{
	struct holder holder = { entry };
	int status = port_open(&holder.port, entry->port);

	if (status)
		return status;

	list_properties(&holder);
	status = watch_for_end(&holder);
	if (!status)
		status = write_record(&holder);
	if (!status)
		status = bind_display(&holder);
	if (!status && ready >= 0)
		status = await_link(&holder);
	if (!status && ready >= 0)
		status = leave_caller(ready);

	while (!status && poll(holder.events, 2, -1) < 0 && errno == EINTR)
		;

	/* The panel can be powered down only while the discipline still gets its replies. */
	ioctl(holder.port.fd, SMARTPANEL_IOC_DETACH);
	unlink(holder.record);
	port_close(&holder.port);

	return status;
}

int attach_run(const struct entry *entry, bool foreground)
{
	int ready[2], status;
	pid_t child;
	char byte;

	if (foreground)
		return hold(entry, -1);

	child = pipe2(ready, O_CLOEXEC) ? -1 : fork();
	if (child < 0)
		return failure("cannot start a process: %m");

	if (!child) {
		/* A script's pipe or lock must not stay open for as long as the display does. */
		dup2(ready[1], STDERR_FILENO + 1);
		closefrom(STDERR_FILENO + 2);
		return hold(entry, STDERR_FILENO + 1);
	}

	close(ready[1]);
	if (read(ready[0], &byte, 1) == 1)
		return 0;

	/* The child has given its reason. */
	if (waitpid(child, &status, 0) == child && WIFEXITED(status))
		exit(WEXITSTATUS(status));

	return failure("the process that holds %s has died", entry->port);
}

/* Returns the process that has @fd locked, or 0. */
static pid_t find_holder(int fd)
{
	struct flock lock = { .l_type = F_WRLCK };

	return fcntl(fd, F_GETLK, &lock) || lock.l_type == F_UNLCK ? 0 : lock.l_pid;
}

/* Opening the port for the ioctl would assert DTR and RTS, and so might reset the panel. */
static int end_holder(const char *address)
{
	FILE *record = peek_open(ATTACH_RECORD, address);
	pid_t holder = record ? find_holder(fileno(record)) : 0;
	int polls = WAIT_SECONDS * POLLS_A_SECOND, status = 0;

	if (holder <= 0)
		status = failure("another program has attached %s; end that", address);
	else if (kill(holder, SIGTERM))
		status = failure("cannot detach %s: %m%s", address, geteuid() ? "; try sudo" : "");

	for (; !status && find_holder(fileno(record)) == holder; polls--) {
		if (!polls)
			status = failure("process %d still holds %s", holder, address);
		usleep(1000000 / POLLS_A_SECOND);
	}
	if (record)
		fclose(record);

	return status;
}

/* @name is a display's, or its port's. */
int detach_run(const char *name)
{
	char path[PATH_MAX], address[NAME_MAX + 1] = "";
	struct display *displays;
	size_t count, attached = 0;

	if (strchr(name, '/') && peek_resolve(path, "%s", name) &&
	    peek_exists(ATTACH_DEVICE, basename(path)))
		return end_holder(basename(path));

	count = display_match(name, &displays);
	for (size_t i = 0; i < count; i++) {
		if (peek_exists(ATTACH_DEVICE, displays[i].address)) {
			memcpy(address, displays[i].address, sizeof(address));
			attached++;
		}
	}
	free(displays);

	if (attached > 1)
		return refuse("%zu displays are attached as '%s'; name one by its port", attached,
			      name);

	return attached ? end_holder(address) : failure("no %s is attached to a port", name);
}
