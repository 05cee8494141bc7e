/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The benchmark's program for the guest: the tests' client, with verbs that
 * measure. They print "key value" lines, and exit on a wrong picture.
 */
#ifndef BENCH_H
#define BENCH_H

#include <sys/param.h>

#include "baseline.h"
#include "sysfs/sysfs.h"
#include "kms.h"

#define NS_PER_MS	1000000ULL
#define NS_PER_S	1e9
#define MAX_PIXELS	(240 * 320)

/* The display under test, in its own orientation. */
struct subject {
	struct display display;
	int width, height, pixels;
	struct tariff tariff;
};

/* The model's counters. */
struct traffic {
	uint64_t first_ns, link_ns, bytes, commands, model_ns;
};

struct plans {
	uint64_t total_ns, longest_ns;
};

struct clip {
	const char *name;
	uint16_t *pixels;
	int frames;
};

extern struct subject subject;
extern const struct verb subject_verbs[], scene_verbs[], stream_verbs[], flicker_verbs[];
extern const struct verb card_verbs[];
extern const struct verb latency_verbs[], log_verbs[], lcd_verbs[], memory_verbs[], cpu_verbs[];

/* subject.c */
FILE *fopen_or_die(const char *path);
void write_or_die(int fd, const void *data, size_t size);
void record(const char *topic, const char *key, double value);
uint64_t subject_number(const char *attribute);
bool subject_busy(void);

/* model.c */
void traffic_restart(void);
struct traffic traffic_read(void);
void glass_read(void *glass, size_t size);
void glass_expect(const uint16_t *wanted, const char *what);

/* cpu.c */
uint64_t cpu_own_ns(void);
uint64_t cpu_others_ns(void);
double cpu_without_model(uint64_t cpu_ns, const struct traffic *traffic);

/* plans.c */
struct plans plans_take(void);

/* screen.c */
struct clip clip_load(void);
const uint16_t *clip_frame(const struct clip *clip, int number);
uint16_t *screen_pixels(void);
void screen_draw(const uint16_t *frame);
uint64_t screen_present(void);
uint64_t screen_commit(void);
uint64_t screen_write(const uint16_t *frame);
void screen_show(const uint16_t *frame, const char *what);

#endif
