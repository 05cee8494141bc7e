/* SPDX-License-Identifier: GPL-2.0-only */
/* Errors, operands, reports and whole files. This folder knows no display, and uses no other. */
#ifndef PANELCTL_UTIL_H
#define PANELCTL_UTIL_H

#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <limits.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/param.h>
#include <sys/stat.h>
#include <unistd.h>

/*
 * status.c: errors. A function that can fail returns an exit status: 0, or what refuse() or
 * failure() returned. These only store the message, which main() prints.
 */

#define EXIT_USAGE	2

/* The host tests get these two from the kernel's headers. */
#ifndef ARRAY_SIZE
#define __printf(string, first)	__attribute((format(printf, string, first)))
#define ARRAY_SIZE(array)	(sizeof(array) / sizeof(*(array)))
#endif

/* refuse() is for bad usage or bad input, and failure() for a display or a system that fails. */
#define refuse(...)	status_set(EXIT_USAGE, __VA_ARGS__)
#define failure(...)	status_set(EXIT_FAILURE, __VA_ARGS__)
#define out_of_memory()	failure("out of memory")

/*
 * For a context that keeps its first error in a member "status", such as a batch: make the call
 * unless an earlier one has failed. A run of steps then needs one check, at its end.
 */
#define try_step(context, call) do {			\
	int *first_error = &(context)->status;		\
							\
	if (!*first_error)				\
		*first_error = (call);			\
} while (0)

__printf(2, 3) int status_set(int status, const char *format, ...);
__printf(2, 3) int blame(int status, const char *format, ...);
const char *status_message(void);

/* parse.c and colour.c: operands. @what names the operand in an error message. */
int parse_number(const char *text, const char *what, uint32_t least, uint32_t most,
		 uint32_t *value);
int parse_choice(const char *text, const char *choices, uint32_t *index);
int parse_hex(const char *text, uint8_t *bytes, size_t room, size_t *length);

struct named_colour {
	const char *name;
	uint32_t rgb;
};

/* Ends with an entry that has no name. */
extern const struct named_colour named_colours[];

int parse_colour(const char *text, uint32_t *rgb565);
uint16_t rgb565_pack(const uint8_t *rgb);
void rgb565_unpack(uint16_t colour, uint8_t *rgb);

/* input.c: read all of a file, or of standard input for "-". */
const char *input_name(const char *path);
int input_read_rest(FILE *file, size_t most, uint8_t **bytes, size_t *length);
int input_read(const char *path, size_t most, uint8_t **bytes, size_t *length);

/* output.c: write a file so that a failure leaves the old one intact. "-" is standard output. */
struct output {
	char path[PATH_MAX];
};

typedef int output_writer(FILE *file, const void *context);

int output_choose(struct output *output, const char *path);
int output_write(const struct output *output, output_writer *writer, const void *context);

/*
 * report.c: what a command prints: "key: value" lines, or with --json one object on a line.
 * A report is report_begin(), its values and report_end().
 */

/* How a report looks without --json. */
enum report_style {
	REPORT_KEYS,
	REPORT_VALUES,
};

void report_use_json(bool wanted);
bool report_is_json(void);

void report_begin(enum report_style style);
__printf(2, 3) void report_text(const char *key, const char *format, ...);
void report_number(const char *key, long long value);
void report_flag(const char *key, bool value);
void report_bytes(const char *key, const uint8_t *bytes, size_t length);
void report_end(void);

/* With --json, the reports between these make one array. */
void report_begin_list(void);
void report_end_list(void);

/* progress.c: a progress bar on standard error, if that is a terminal and the work is slow. */
void progress_show(size_t done, size_t total);
void progress_hide(void);
long long monotonic_us(void);
void sleep_until_us(long long time);

/* unicode.c: UTF-8 and UTF-16 in any locale. A static program cannot use iconv() for that. */
bool utf8_next(const char **text, uint32_t *character);
char *utf8_put(char *to, uint32_t character);
char *text_to_utf8(const uint8_t *bytes, size_t size, size_t *length);
const char *text_find_pasted(const char *text);

static inline bool text_begins(const char *text, const char *prefix)
{
	return !strncmp(text, prefix, strlen(prefix));
}

/* Returns the length of the UTF-8 byte order mark that @text begins with, or 0. */
static inline size_t bom_length(const char *text)
{
	return text_begins(text, "\xef\xbb\xbf") ? 3 : 0;
}

/* Numbers in bytes: little-endian in a PC's files, big-endian for the panels. */
static inline uint16_t le16_at(const uint8_t *bytes)
{
	return bytes[0] | bytes[1] << 8;
}

static inline uint32_t le32_at(const uint8_t *bytes)
{
	return le16_at(bytes) | (uint32_t)le16_at(bytes + 2) << 16;
}

static inline uint64_t le64_at(const uint8_t *bytes)
{
	return le32_at(bytes) | (uint64_t)le32_at(bytes + 4) << 32;
}

static inline uint16_t be16_at(const uint8_t *bytes)
{
	return bytes[0] << 8 | bytes[1];
}

static inline uint32_t be32_at(const uint8_t *bytes)
{
	return (uint32_t)be16_at(bytes) << 16 | be16_at(bytes + 2);
}

static inline uint8_t *put_be16(uint8_t *to, uint16_t value)
{
	*to++ = value >> 8;
	*to++ = value;

	return to;
}

#endif
