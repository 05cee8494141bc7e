/* SPDX-License-Identifier: GPL-2.0-only */
/* A GPIO host for the MOP-AL204B model's tests, which keeps the rules until told not to. */
#ifndef MODEL_MOP_AL204B_HOST_H
#define MODEL_MOP_AL204B_HOST_H

#include "../../sim/models/model.h"
#include "unit.h"

#define INSTRUCTION	false
#define DATA		true

struct host {
	struct sim_model *model;
	struct sim_lcd_pins pins;
	u64 now;
	u8 wired;	/* F0h for a 4-bit bus, FFh for an 8-bit one */
};

extern struct host host;

void power_up(u8 wired, const char *key, const char *value);
void synchronise(void);
void bring_up(u8 wired, const char *key, const char *value);

void apply_pins(u64 after_ns);
void set_enable(u64 after_ns, bool high);
u8 strobe(bool rs, bool rw, u8 data);
u8 transfer(bool rs, bool rw, u8 byte);
void instruct(u8 code);
void print(const char *text);
u8 read_byte(bool rs);

const char *glass(void);
void assert_glass(int cell, const char *text);
bool has_state(const char *line);

#define assert_state(line)	assert_true(has_state(line))
#define assert_clean()		assert_int_equal(host.model->counters.violations, 0)
#define assert_caught(words)	assert_non_null(strstr(host.model->violation, words))

#endif
