// SPDX-License-Identifier: GPL-2.0-only
/*
 * The guest's half of the view. It reports what changes in the models' files, and carries out
 * the viewer's orders. SIGTERM has it report once more, and end.
 *
 * Usage: sim-watch PORT PERIOD_MS    With a period of 0, it reports once.
 */
#include <poll.h>
#include <signal.h>
#include <stdatomic.h>
#include <sys/ioctl.h>
#include <sys/param.h>
#include <time.h>

#include "message.h"
#include "sysfs/sysfs.h"

#define SIM		"/sys/kernel/debug/smartpanel-sim"
#define NS_PER_MS	1000000ULL

/* A panel can draw without traffic, and a driver can come or go, so all is read this often. */
#define THOROUGH_NS	(500 * NS_PER_MS)

struct watched {
	const char *folder;
	char node[PATH_MAX];		/* its path in the device tree */
	struct display driver;		/* all zeros if none is bound */
	char stats[1024];
	uint8_t *sent[PARTS];
	size_t sizes[PARTS];
};

static struct watched watched[MAX_DISPLAYS];
static size_t count;
static int port;
static atomic_bool ending;

static uint64_t now_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);

	return now.tv_sec * 1000 * NS_PER_MS + now.tv_nsec;
}

static void send_bytes(const void *bytes, size_t length)
{
	while (length) {
		ssize_t sent = write(port, bytes, length);

		if (sent < 0)
			err(1, "cannot write to the host");
		bytes = (const uint8_t *)bytes + sent;
		length -= sent;
	}
}

/* Send what differs from the last time. Returns whether anything does. */
static bool report(struct watched *display, enum part part, const void *data, size_t size)
{
	struct change change = { 0, display - watched, part, size, 0, size };
	const uint8_t *bytes = data, *sent = display->sent[part];
	const size_t step = 64;

	if (size == display->sizes[part]) {
		if (!size || !memcmp(bytes, sent, size))
			return false;

		while (change.offset + step < size &&
		       !memcmp(bytes + change.offset, sent + change.offset, step))
			change.offset += step;
		change.length -= change.offset;
		while (change.length > step &&
		       !memcmp(bytes + change.offset + change.length - step,
			       sent + change.offset + change.length - step, step))
			change.length -= step;
	} else {
		display->sizes[part] = size;
		display->sent[part] = realloc(display->sent[part], size + 1);
		if (!display->sent[part])
			err(1, "cannot watch %s", display->folder);
	}

	memcpy(display->sent[part] + change.offset, bytes + change.offset, change.length);
	send_bytes(&change, sizeof(change));
	send_bytes(bytes + change.offset, change.length);

	return true;
}

static int open_file(const struct watched *display, const char *name, int flags)
{
	char path[PATH_MAX];

	snprintf(path, sizeof(path), "%s/%s", display->folder, name);

	return open(path, flags);
}

/* Returns its size, and ends it with a zero. A file that the model lacks is empty. */
static size_t read_file(const struct watched *display, const char *name, char *data, size_t room)
{
	int fd = open_file(display, name, O_RDONLY);
	ssize_t size = fd < 0 ? 0 : read(fd, data, room - 1);

	if (size < 0)
		err(1, "%s/%s", display->folder, name);
	if (fd >= 0)
		close(fd);
	data[size] = '\0';

	return size;
}

static bool report_file(struct watched *display, enum part part, const char *name)
{
	static char data[MAX_PART_SIZE + 1];

	return report(display, part, data, read_file(display, name, data, sizeof(data)));
}

/* A display behind a serial adapter, or one from new_device, has no node, and goes by its name. */
static bool drives(const struct display *driver, const struct watched *display)
{
	char link[PATH_MAX + NAME_MAX], node[PATH_MAX];

	snprintf(link, sizeof(link), "%s/of_node", driver->folder);
	if (realpath(link, node))
		return !strcmp(node + strlen(DEVICE_TREE), display->node);

	return !strncmp(basename(display->folder), driver->name, strlen(driver->name)) &&
	       !display->driver.name[0];
}

static void find_drivers(void)
{
	struct display *drivers;
	size_t found = display_find_all(&drivers);

	for (struct watched *display = watched; display < watched + count; display++) {
		display->driver = (struct display){};
		for (size_t i = 0; i < found; i++)
			if (drives(&drivers[i], display))
				display->driver = drivers[i];
	}
	free(drivers);
}

static void look_at(struct watched *display, bool thorough)
{
	char stats[sizeof(display->stats)], state[32] = "no driver", width[16] = "0", link[128];
	bool changed = report_file(display, PART_STATE, "state");

	read_file(display, "stats", stats, sizeof(stats));
	if (thorough || changed || strcmp(stats, display->stats)) {
		report_file(display, PART_GLASS, "glass");
		report_file(display, PART_CGRAM, "cgram");
	}
	memcpy(display->stats, stats, sizeof(stats));

	if (display->driver.name[0]) {
		display_read(&display->driver, "link/state", state, sizeof(state));
		display_read(&display->driver, "panel/width", width, sizeof(width));
	}
	snprintf(link, sizeof(link), "state %s\nwidth %s\n%.*s\n", state, width,
		 (int)MIN(strcspn(stats, "\n"), 32), stats);
	report(display, PART_LINK, link, strlen(link));
}

static void look(bool thorough)
{
	if (thorough)
		find_drivers();
	for (size_t i = 0; i < count; i++)
		look_at(&watched[i], thorough);

	send_bytes(&(struct change){ now_ns(), .part = PART_TICK }, sizeof(struct change));
}

/* A fault that means nothing just now, such as plugging in twice, is refused and does no harm. */
static void obey(const struct order *order)
{
	size_t length = strnlen(order->text, sizeof(order->text));
	int fd = -1;

	if (order->display == ORDER_KEYBOARD) {
		fd = open("/dev/tty0", O_WRONLY | O_NOCTTY);
		for (size_t i = 0; i < length; i++)
			if (ioctl(fd, TIOCSTI, &order->text[i]))
				warn("cannot type on the console");
	} else if (order->display < count) {
		fd = open_file(&watched[order->display], "fault", O_WRONLY);
		if (write(fd, order->text, length) < 0 && errno != EINVAL)
			warn("cannot give the fault '%.*s'", (int)length, order->text);
	}

	if (fd >= 0)
		close(fd);
}

static void take_orders_until(uint64_t deadline_ns)
{
	static struct order order;
	static size_t filled;

	for (uint64_t now; !ending && (now = now_ns()) < deadline_ns;) {
		struct pollfd input = { port, POLLIN };
		ssize_t got;

		if (poll(&input, 1, howmany(deadline_ns - now, NS_PER_MS)) <= 0)
			continue;

		got = read(port, (uint8_t *)&order + filled, sizeof(order) - filled);
		if (got <= 0)
			errx(1, "the host has hung up");
		filled = (filled + got) % sizeof(order);
		if (!filled)
			obey(&order);
	}
}

static void find_displays(void)
{
	static glob_t folders;

	if (glob(SIM "/*", 0, NULL, &folders))
		return;

	count = MIN(folders.gl_pathc, MAX_DISPLAYS);
	for (size_t i = 0; i < count; i++) {
		struct watched *display = &watched[i];
		const char *name = basename(folders.gl_pathv[i]);

		display->folder = folders.gl_pathv[i];
		read_file(display, "node", display->node, sizeof(display->node));
		display->node[strcspn(display->node, "\n")] = '\0';
		report(display, PART_NAME, name, strlen(name));
	}
}

static void end(int signal_number)
{
	ending = true;
}

int main(int argc, char *argv[])
{
	uint64_t period_ns, thorough_at = 0;

	if (argc != 3)
		errx(2, "usage: sim-watch PORT PERIOD_MS");

	signal(SIGTERM, end);
	period_ns = strtoul(argv[2], NULL, 10) * NS_PER_MS;
	port = open(argv[1], O_RDWR);
	if (port < 0)
		err(1, "%s", argv[1]);

	find_displays();
	while (period_ns && !ending) {
		uint64_t began = now_ns();

		look(began >= thorough_at);
		if (began >= thorough_at)
			thorough_at = began + THOROUGH_NS;

		/* However slow a look is, it leaves most of the CPU to the programs. */
		take_orders_until(began + MAX(period_ns, 4 * (now_ns() - began)));
	}
	look(true);

	return 0;
}
