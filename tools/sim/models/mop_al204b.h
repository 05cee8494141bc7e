/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The state of the Matrix Orbital MOP-AL204B model, shared by its parts.
 * Table numbers are those of the datasheet, revision 1.0.
 *
 * "glass" is "rows" times "columns" character codes in reading order, padded with spaces to 80.
 * It ignores the display shift, one-line mode and whether the display is on. "commands" counts
 * whole bytes written, instructions and data.
 *
 * State:
 *
 * - "power": 1.
 * - "display", "backlight", "cursor", "blink": 0 or 1.
 * - "increment", "autoshift": The entry mode's bits.
 * - "shift": Cells moved to the left: 0 to 39, or to 79 in one-line mode.
 * - "mode": 4-bit or 8-bit.
 * - "lines": 1 or 2.
 * - "font": 5x8 or 5x11.
 * - "address": The address counter, in decimal.
 * - "memory": "ddram" or "cgram".
 * - half_byte: 1 between a byte's two nibbles.
 * - "clears": Clear Display since power-on.
 *
 * Rules:
 *
 * - E high as in "timing", and 1.2 us from rise to rise. If broken: The pulse goes unseen.
 * - Data set up 40 ns before E falls; RS and R/W as in "timing". If broken: The old level is
 *   taken.
 * - RS, R/W and data held 10 ns after E falls, so never changed together with it. If broken: The
 *   new level is taken.
 * - DB4-DB7 driven for a write. If broken: Open pins read high.
 * - Data pins released for a read, and sampled 100 ns after E rises. If broken: The host reads
 *   its own levels, or all ones.
 * - Only status reads while busy, and for 40 ms after power-on. If broken: The strobe is
 *   ignored, which puts a 4-bit bus out of step.
 * - The same RS and R/W for both nibbles, unless the second is an initialisation nibble (3). If
 *   broken: The second nibble's levels decide.
 * - No data access at an address without DDRAM. If broken: The write is lost; a read gives FFh.
 * - An address or cursor move between a data write and a data read. If broken: The read returns
 *   the byte written.
 *
 * Assumptions:
 *
 * - Clear Display and Return Home take 1.52 ms, everything else 37 us, at 270 kHz; "slow" makes
 *   that 3.28 ms and 80 us.
 * - The power-on reset works: 8-bit, one line, display off, DDRAM blank. CGRAM starts as a
 *   chequerboard.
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
