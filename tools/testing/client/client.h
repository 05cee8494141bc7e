/* SPDX-License-Identifier: GPL-2.0-only */
/* A program for the guest that uses the displays as ordinary programs do. It exits on any error. */
#ifndef CLIENT_H
#define CLIENT_H

#include <err.h>
#include <fcntl.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <time.h>
#include <unistd.h>

#define CHECKED_IOCTL(fd, request, argument) do {	\
	if (ioctl(fd, request, argument))		\
		err(1, #request);			\
} while (0)

/* A word of the command line, and the function that takes the words after it. */
struct verb {
	const char *name;
	void (*run)(void);
};

extern const struct verb general_verbs[], console_verbs[], fb_verbs[], kms_verbs[];
extern const struct verb motion_verbs[], picture_verbs[], spi_verbs[], stress_verbs[];
extern const struct verb babble_verbs[], disk_verbs[], native_verbs[], uevent_verbs[];
extern const struct verb no_mode_verbs[], slow_write_verbs[], starve_verbs[], keyboard_verbs[];

/* Up to a NULL. The benchmark links these files with a list of its own. */
extern const struct verb *const verb_tables[];

const char *next_word(void);
long next_number(void);

int open_or_die(const char *path, int flags);
void *map_or_die(int fd, size_t size, off_t offset);
uint16_t *load_pixels(const char *path, size_t count);
int native_send(const uint8_t *bytes, size_t length, uint8_t *reply, uint32_t *reply_length);
uint64_t now_ns(void);
void sleep_until(uint64_t ns);
int uevent_listen(void);
const char *uevent_next(int fd, const char *key, const char **device);
void tint(uint16_t *to, const uint16_t *from, size_t count, unsigned int frame);

#endif
