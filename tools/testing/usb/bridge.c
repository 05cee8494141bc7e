// SPDX-License-Identifier: GPL-2.0-only
/*
 * The uLCD's model behind a pty, in real time. A pty delivers at once, so each
 * byte is held here for as long as a wire would take at the pty's rate.
 *
 * It makes the link "wire" to the pty, and prints a line when that is there.
 * Then it takes requests of one letter on standard input, and answers each
 * with a line once it has renewed the files "glass" and "state":
 *
 *   s  only save
 *   0  cut the power, as unplugging the adapter does
 *   1  apply power
 */
#include <asm/termbits.h>
#include <err.h>
#include <fcntl.h>
#include <linux/minmax.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

#include "ulcd320.h"

#define FRAME_BITS	10

/* QEMU stands still while its write waits, so there is room for more than a whole picture. */
#define WIRE_BYTES	BIT(18)

static struct ulcd320 ulcd;
static struct sim_model *const model = &ulcd.gfx.model;
static bool powered;
static int pty;

/* The bytes on their way to the panel. */
static struct {
	struct sim_uart_byte bytes[WIRE_BYTES];
	u64 in, out;
	u64 end_ns;
} wire;

static u64 now_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);

	return now.tv_sec * NSEC_PER_SEC + now.tv_nsec;
}

static u32 host_baud(void)
{
	struct termios2 settings;

	if (ioctl(pty, TCGETS2, &settings) || !settings.c_ospeed)
		err(1, "cannot get the rate");

	return settings.c_ospeed;
}

/* The other end stays open here, or the pty would hang up until QEMU has opened it. */
static void open_pty(void)
{
	pty = posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK);
	if (pty < 0 || unlockpt(pty) || open(ptsname(pty), O_RDWR | O_NOCTTY) < 0 ||
	    symlink(ptsname(pty), "wire"))
		err(1, "cannot make a pty");
}

static void take_from_host(void)
{
	u8 values[4096];
	ssize_t count = read(pty, values, sizeof(values));
	u32 baud = host_baud();
	u64 now = now_ns();

	if (count < 0)
		err(1, "cannot read the pty");
	if (wire.in - wire.out + count > WIRE_BYTES)
		errx(1, "the host is too far ahead of the wire");

	for (ssize_t i = 0; powered && i < count; i++) {
		u64 start = max(now, wire.end_ns);

		wire.end_ns = start + FRAME_BITS * NSEC_PER_SEC / baud;
		wire.bytes[wire.in++ % WIRE_BYTES] =
			(struct sim_uart_byte){ start, wire.end_ns, baud, values[i] };
	}
}

/* Pass on the bytes whose stop bit has ended. Returns whether any are still on their way. */
static bool deliver(void)
{
	struct sim_uart_byte reply;
	u64 now = now_ns();

	while (wire.out != wire.in && wire.bytes[wire.out % WIRE_BYTES].end_ns <= now)
		sim_ulcd320.uart_receive(model, &wire.bytes[wire.out++ % WIRE_BYTES]);

	for (; powered && sim_ulcd320.uart_peek(model, &reply); sim_ulcd320.uart_pop(model)) {
		u8 value;

		if (reply.end_ns > now)
			return true;

		value = sim_uart_sample(&reply, host_baud());
		if (write(pty, &value, 1) != 1)
			err(1, "cannot write to the pty");
	}

	return wire.out != wire.in;
}

/* The adapter powers the panel, and its TX idles high from the start. */
static void set_power(bool on)
{
	powered = on;
	wire.out = wire.in;
	wire.end_ns = 0;

	if (on) {
		sim_ulcd320.power_on(model, now_ns());
		sim_ulcd320.uart_line(model, now_ns(), true);
	}
}

static void save_file(const char *name, const void *data, size_t size)
{
	FILE *file = fopen(name, "w");

	if (!file || fwrite(data, 1, size, file) != size || fclose(file))
		err(1, "cannot write %s", name);
}

static void save(void)
{
	static u8 glass[sizeof(ulcd.pixels)];
	char state[1024];
	int length;

	sim_ulcd320.glass(model, now_ns(), glass);
	save_file("glass", glass, sizeof(glass));

	length = sim_ulcd320.state(model, now_ns(), state, sizeof(state));
	length += scnprintf(state + length, sizeof(state) - length,
			    "on_the_wire %llu\ncard_writes %llu\nviolation %s\n",
			    wire.in - wire.out, model->counters.card_writes, model->violation);
	save_file("state", state, length);
}

static void serve(void)
{
	char request;

	if (read(STDIN_FILENO, &request, 1) != 1)
		errx(1, "no more requests");

	if (request == '0' || request == '1')
		set_power(request == '1');
	else if (request != 's')
		errx(1, "unknown request %#x", request);

	save();
	puts("done");
}

int main(void)
{
	setlinebuf(stdout);
	sim_ulcd320.init(model);
	open_pty();
	puts("ready");

	for (;;) {
		struct pollfd files[] = { { pty, POLLIN }, { STDIN_FILENO, POLLIN } };

		/* USB's frames are a millisecond apart, so a finer clock would gain nothing. */
		if (poll(files, ARRAY_SIZE(files), deliver() ? 1 : -1) < 0)
			err(1, "poll");
		if (files[0].revents)
			take_from_host();
		if (files[1].revents)
			serve();
	}
}
