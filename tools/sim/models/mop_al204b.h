/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The state of the Matrix Orbital MOP-AL204B model, shared by its parts.
 * Table numbers are those of the datasheet, revision 1.0.
 */
#ifndef SIM_MOP_AL204B_H
#define SIM_MOP_AL204B_H

#include "model.h"

#define MOP_AL204B_CELLS	80
#define MOP_AL204B_LINE_CELLS	40	/* in two-line mode */

/* The HD44780-compatible controller: all that a strobe can change. */
struct mop_al204b_controller {
	u8 ddram[MOP_AL204B_CELLS];
	u8 cgram[SIM_CGRAM_SIZE];
	u8 address;
	bool in_cgram;
	u8 data_register;
	bool prefetched;	/* the data register holds the cell at the address */
	u8 shift;		/* cells by which the picture has moved left */
	bool increment;
	bool autoshift;
	bool display;
	bool cursor;
	bool blink;
	bool eight_bit;
	bool two_lines;
	bool tall_font;
	unsigned int clears;
	u64 busy_ns;		/* when the busy flag drops */

	/* The first half of a 4-bit transfer. */
	bool half_done;
	bool half_rs;
	bool half_rw;
	u8 half_data;
};

/* The connector, and when each group of its pins last changed. */
struct mop_al204b_bus {
	struct sim_lcd_pins pins;
	u64 control_ns;
	u64 data_ns;
	u64 rise_ns;
	u64 fall_ns;
	u8 earlier_data;
	bool earlier_rs;
	bool earlier_rw;

	/* The current or the latest pulse on E. */
	bool rs;
	bool rw;
	bool missed;
	bool contended;
	bool byte_missed;
	u8 byte_flipped;

	/* To take that pulse back, should the host not hold its levels. */
	struct mop_al204b_controller before;
	bool counted;
};

struct mop_al204b {
	struct sim_model model;
	u8 slow;
	u8 grounded;
	u8 cautious;
	u8 found_half_byte;
	unsigned int rows;
	unsigned int columns;
	struct mop_al204b_bus bus;
	struct mop_al204b_controller controller;
};

static inline struct mop_al204b *to_mop_al204b(struct sim_model *model)
{
	return container_of(model, struct mop_al204b, model);
}

/* mop_al204b_bus.c */
void mop_al204b_pins(struct sim_model *model, u64 now, const struct sim_lcd_pins *pins);
void mop_al204b_preset(struct sim_model *model, const struct sim_lcd_pins *pins);
u8 mop_al204b_read(struct sim_model *model, u64 now);
void mop_al204b_stray(struct sim_model *model, u64 now, const struct sim_lcd_pins *pins);

/* mop_al204b_controller.c */
void mop_al204b_reset(struct mop_al204b *lcd, u64 now);
void mop_al204b_find(struct sim_model *model, u64 now);
u8 mop_al204b_output(const struct mop_al204b *lcd, u64 now, bool rs);
bool mop_al204b_strobe(struct mop_al204b *lcd, u64 now, bool rs, bool rw, u8 data);

#endif
