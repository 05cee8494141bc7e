/* SPDX-License-Identifier: GPL-2.0-only */
/* A panel that carries plans out, prices them for itself, and fails the test at any fault. */
#ifndef PLAN_PANEL_H
#define PLAN_PANEL_H

#include "core/plan/plan.h"
#include "unit.h"

#define WIDTH	240
#define HEIGHT	320

extern struct smartpanel_costs costs;
extern struct smartpanel_palette palette;
extern struct smartpanel_plan *plan;
extern int width, height;
extern u16 glass[WIDTH * HEIGHT], wanted[WIDTH * HEIGHT];

/* Bitmaps that the panel has been sent to store. */
extern unsigned int stores;

/* Whether the next panel that is started has its plans made in parts. */
extern bool in_parts;

void panel_start(int new_width, int new_height, const u8 *slots);
void panel_show_wanted(void);
u64 box_price(void);
u64 panel_update(unsigned int most_ops);
u64 panel_finish(void);
unsigned int ops_of(enum smartpanel_kind kind);

/* plan_pictures.c: these change the wanted picture. */
void paint(int x, int y, int across, int down, u16 colour);
void paint_noise(u64 *seed, int x, int y, int across, int down, unsigned int colours);
void paint_letter(unsigned int letter, int x, int y, u16 colour);
void paint_text(u64 *seed, int x, int y, int across, int down, u16 colour);
void paint_smooth_text(u64 *seed, int x, int y, int across, int down);
void move(int x, int y, int across, int down, int dx, int dy);
void change_at_random(u64 *seed);

#endif
