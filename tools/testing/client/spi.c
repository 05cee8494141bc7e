// SPDX-License-Identifier: GPL-2.0-only
/* Another device on a panel's SPI bus, through spidev. */
#include <linux/spi/spidev.h>
#include <sys/param.h>

#include "client.h"

#define PERIOD_NS	10000000
#define BURST_NS	150000
#define CLOCK_HZ	1000000

/*
 * neighbour NODE MS: read four bytes every 10 ms, in a mode that neither panel
 * uses. Nothing is wired there, so any bit that is low came from a panel.
 */
static void read_device(void)
{
	int fd = open_or_die(next_word(), O_RDWR);
	uint64_t end = now_ns() + next_number() * 1000000, longest = 0;
	uint32_t mode = SPI_MODE_1, hz = CLOCK_HZ, reply;
	unsigned int reads = 0;

	CHECKED_IOCTL(fd, SPI_IOC_WR_MODE32, &mode);
	CHECKED_IOCTL(fd, SPI_IOC_WR_MAX_SPEED_HZ, &hz);

	for (uint64_t called = now_ns(); called < end; called = now_ns(), reads++) {
		if (read(fd, &reply, sizeof(reply)) != sizeof(reply))
			err(1, "cannot read the neighbour");
		longest = MAX(longest, now_ns() - called);
		if (reply != UINT32_MAX)
			errx(1, "a panel answered in the neighbour's place: %08x", reply);
		sleep_until(called + PERIOD_NS);
	}

	printf("reads %u\nlongest_ns %ju\n", reads, (uintmax_t)longest);
}

/* bursts MS: a third program, which takes the CPU often but never for long. */
static void run_in_bursts(void)
{
	uint64_t end = now_ns() + next_number() * 1000000;

	for (uint64_t woken = now_ns(); woken < end; woken = now_ns()) {
		while (now_ns() < woken + BURST_NS)
			;
		sleep_until(woken + 3 * BURST_NS);
	}
}

const struct verb spi_verbs[] = {
	{ "bursts", run_in_bursts },
	{ "neighbour", read_device },
	{ }
};
