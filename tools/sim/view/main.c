// SPDX-License-Identifier: GPL-2.0-only
/*
 * Show what the guest reports, until that ends or a signal comes. scripts/vm runs this.
 *
 * Usage: view [-p PORT -o ORDERS] [-s PNG] [-r GIF] REPORT
 *
 * With a port it serves VNC, prints a line once it listens, and writes to the pipe ORDERS.
 */
#include <fcntl.h>
#include <locale.h>
#include <poll.h>
#include <signal.h>
#include <stdatomic.h>
#include <time.h>
#include <unistd.h>

#include "view.h"

#define POLL_MS		10

static struct board board = { .pace = 100 };
static struct canvas live;
static const char *screenshot, *recording;
static int port;
static bool outdated;
static atomic_bool ending;

static void end(int signal_number)
{
	ending = true;
}

/* Drawing moves the displays' places, and clicks go by those of the live view. So it comes last. */
static void tick(void)
{
	static struct canvas frame;

	if (recording) {
		layout_draw(&frame, &board, FOR_RECORDING);
		gif_add(recording, &frame, board.time_ns);
	}
	outdated = true;
}

/* Once a second, compare the guest's clock with the host's. */
static void measure_pace(void)
{
	static uint64_t host_ns, guest_ns;
	struct timespec time;
	uint64_t now;

	clock_gettime(CLOCK_MONOTONIC, &time);
	now = time.tv_sec * NS_PER_S + time.tv_nsec;
	if (now - host_ns < NS_PER_S)
		return;

	if (guest_ns)
		board.pace = (board.time_ns - guest_ns) * 100 / (now - host_ns);
	host_ns = now;
	guest_ns = board.time_ns;
	outdated = true;
}

static void serve(void)
{
	measure_pace();
	if (outdated) {
		layout_draw(&live, &board, FOR_LIVE);
		vnc_show(&live);
	}
	outdated = false;
	vnc_serve();
}

static int open_or_die(const char *path, int flags)
{
	int fd = open(path, flags | O_NONBLOCK | O_CLOEXEC);

	if (fd < 0)
		err(1, "%s", path);

	return fd;
}

/* A pipe that no one has opened yet reads as ended, but does not poll as ready. */
static void follow(int fd)
{
	for (;;) {
		struct pollfd report = { fd, POLLIN };
		bool was_ending = ending;

		if (poll(&report, 1, POLL_MS) > 0 ? !board_read(&board, fd, tick) : was_ending)
			return;
		if (port && !ending)
			serve();
	}
}

static void finish(void)
{
	struct canvas still = {};

	if ((screenshot || recording) && !board.time_ns)
		errx(1, "the board ended before it showed its displays");
	if (recording)
		gif_finish(board.time_ns);
	if (screenshot) {
		layout_draw(&still, &board, FOR_STILL);
		canvas_save(&still, screenshot);
	}
}

int main(int argc, char *argv[])
{
	const char *orders = NULL;
	int option, report;

	while ((option = getopt(argc, argv, "p:o:s:r:")) != -1) {
		if (option == 'p')
			port = strtol(optarg, NULL, 10);
		else if (option == 'o')
			orders = optarg;
		else if (option == 's')
			screenshot = optarg;
		else if (option == 'r')
			recording = optarg;
		else
			return 2;
	}
	if (optind != argc - 1 || !port != !orders)
		errx(2, "usage: view [-p PORT -o ORDERS] [-s PNG] [-r GIF] REPORT");

	setlocale(LC_CTYPE, "C.UTF-8");
	signal(SIGINT, end);
	signal(SIGTERM, end);
	signal(SIGHUP, end);
	report = open_or_die(argv[optind], O_RDONLY);

	if (port) {
		layout_draw(&live, &board, FOR_LIVE);
		vnc_start(port, &board, &live, open_or_die(orders, O_RDWR));
		puts("listening");
		fflush(stdout);
	}

	follow(report);
	if (port)
		vnc_stop();
	finish();

	return 0;
}
