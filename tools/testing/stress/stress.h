/* SPDX-License-Identifier: GPL-2.0-only */
/* The client's verbs for "make stress". Documentation/stress.rst says what each one proves. */
#ifndef STRESS_H
#define STRESS_H

#include <errno.h>

#include "sysfs/sysfs.h"
#include "kms.h"

#define ARRAY_SIZE(array)	(sizeof(array) / sizeof(*(array)))
#define MS			1000000ULL
#define SECOND			(1000 * MS)

#define MAX_SUBJECTS		8
#define GLYPHS			8
#define GLYPH_ROWS		8

enum way { WAY_WRITE, WAY_MMAP, WAY_KMS };

struct area {
	int x, y, width, height;
};

/* A display under test, and what it ought to show. */
struct subject {
	struct display display;
	char model[PATH_MAX];		/* its folder in debugfs */
	char driver[PATH_MAX];		/* its driver's folder in sysfs */
	bool is_lcd;
	bool read_back;
	int width, height;
	size_t size;			/* of the picture, in bytes */

	void *picture;			/* RGB565, or the LCD's codes */
	uint8_t glyphs[GLYPHS][GLYPH_ROWS];
	int brightness, max_brightness;

	int node;
	uint16_t *mapping;
	struct buffer buffer;		/* its id is 0 unless the card is open */
};

extern struct subject subjects[MAX_SUBJECTS];
extern int subject_count;

/* With the caller's variable "subject". */
#define for_each_subject() for (subject = subjects; subject < subjects + subject_count; subject++)

/* await.c */
bool link_is_good(const struct subject *subject);
uint64_t await_picture(const struct subject *subject, uint64_t since);
uint64_t await_sweep(const struct subject *subject, uint64_t since);
void expect_storage_untouched(const struct subject *subject);
void expect_dark(const struct subject *subject);

/* files.c */
size_t read_file(const char *folder, const char *name, void *data, size_t size);
const char *read_text(const char *folder, const char *name);
uint64_t read_number(const char *folder, const char *name);
uint64_t value_in(const char *text, const char *key);
bool file_exists(const char *folder, const char *name);
void write_text(const char *folder, const char *name, const char *text);

/* journal.c */
void journal_begin(const char *part);
void round_begin(unsigned int round);
void round_done(void);
void note(const struct subject *subject, const char *format, ...);
void suspect(const struct subject *subject);

/* output.c */
void output_open(struct subject *subject);
void output_use_kms(struct subject *subject, bool kms);
void output_close(struct subject *subject);
int output_try(struct subject *subject, enum way way, struct area area);
void output_all(struct subject *subject);
void draw(struct subject *subject, unsigned int bytes);
void change_brightness(struct subject *subject);

/* paint.c */
struct area paint(struct subject *subject, unsigned int bytes, const char **what);

/* random.c */
void random_seed(const char *seed, unsigned int round);
uint32_t random_below(uint32_t limit);
uint32_t random_scale(uint32_t limit);
void random_pause(unsigned int most_ms);

static inline bool one_in(uint32_t count)
{
	return !random_below(count);
}

/* subject.c */
void subjects_find(const char *wanted);
bool subject_is(const struct subject *subject, const char *name);
void subject_bound(struct subject *subject);
void subject_inject(const struct subject *subject, const char *fault);

/* The parts */
void stress_binds(void);
void stress_bus(void);
void stress_faults(void);
void stress_probes(void);
void stress_suspends(void);

#endif
