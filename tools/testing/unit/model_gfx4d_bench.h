/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A 4D panel on the bench, with a host for each link. Bytes are written in hex
 * as in the datasheets; "ff*3" stands for "ff ff ff".
 */
#ifndef MODEL_GFX4D_BENCH_H
#define MODEL_GFX4D_BENCH_H

#include "unit.h"

#include "../../sim/models/font.h"
#include "../../sim/models/model.h"

#define ACK	"06"
#define NAK	"15"

#define BLACK	0x0000
#define BLUE	0x001f
#define GREEN	0x07e0
#define RED	0xf800
#define WHITE	0xffff

#define BENCH_MAX_BYTES	1024

/* The 8x8 bitmap of both datasheets. */
#define DIAMOND	"18 24 42 81 81 42 24 18"

struct bench {
	struct sim_model *model;
	int width;
	u64 now;
	u64 sent_at;	/* when the host's last byte ended */
	u64 delay;	/* from then until the reply began */
	const char *(*ask)(const char *hex);

	u32 hz;
	u8 mode;
	u64 gap_ns;
	bool toggle_select;
	bool missed;

	u32 baud;
};

extern struct bench bench;

void bench_power(const struct sim_model_type *type, int width, const char *keys);
void bench_reset(u64 pulse_ns);
size_t bench_bytes(const char *hex, u8 *bytes);
const char *bench_hex(const u8 *bytes, size_t length);
u16 bench_pixel(int x, int y);
int bench_count(u16 color);
long bench_state(const char *key);
bool bench_shows(char code, int x, int y, int scale, u16 color);
bool bench_caught(const char *rule);

#define assert_reply(hex, reply)	assert_string_equal(bench.ask(hex), reply)
#define assert_pixel(x, y, color)	assert_int_equal(bench_pixel(x, y), color)
#define assert_count(color, pixels)	assert_int_equal(bench_count(color), pixels)
#define assert_state(key, value)	assert_int_equal(bench_state(key), value)
#define assert_clean()			assert_string_equal(bench.model->violation, "")
#define assert_caught(rule)		assert_true(bench_caught(rule))

#define assert_done(hex) do {		\
	assert_reply(hex, ACK);		\
	assert_clean();			\
} while (0)

#define assert_out_of_range(hex) do {	\
	assert_reply(hex, NAK);		\
	assert_caught("out of range");	\
} while (0)

/* model_motg128_host.c */
void motg_power(const char *keys);
void motg_start(const char *keys);
void motg96_start(const char *keys);
void motg_select(bool selected);
u8 motg_clock(u8 mosi);
const char *motg_transfer(const char *hex);

/* model_ulcd320_host.c */
void ulcd_power(const char *keys);
void ulcd_start(const char *keys);
void ulcd_line(bool high);
void ulcd_send(const char *hex);
const char *ulcd_receive(void);

#endif
