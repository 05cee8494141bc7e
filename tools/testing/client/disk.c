// SPDX-License-Identifier: GPL-2.0-only
/* A disk's sectors, past the page cache. busybox's dd does not align its buffer for that. */
#include <stdalign.h>

#include "client.h"

#define SECTOR_BYTES	512

static alignas(4096) uint8_t data[4096 * SECTOR_BYTES];

/* disk-get NODE SECTOR COUNT: print them. */
static void disk_get(void)
{
	int fd = open_or_die(next_word(), O_RDONLY | O_DIRECT);
	off_t offset = next_number() * SECTOR_BYTES;
	size_t size = next_number() * SECTOR_BYTES;
	ssize_t length = pread(fd, data, size < sizeof(data) ? size : sizeof(data), offset);

	if (length < 0)
		err(1, "cannot read");
	fwrite(data, 1, length, stdout);
	close(fd);
}

/* disk-put NODE SECTOR: write standard input there. */
static void disk_put(void)
{
	int fd = open_or_die(next_word(), O_WRONLY | O_DIRECT);
	ssize_t length = fread(data, 1, sizeof(data), stdin);

	if (pwrite(fd, data, length, next_number() * SECTOR_BYTES) != length)
		err(1, "cannot write");
	close(fd);
}

const struct verb disk_verbs[] = {
	{ "disk-get", disk_get },
	{ "disk-put", disk_put },
	{ }
};
