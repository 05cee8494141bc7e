/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * 4D Systems MOTG-128, after revision 2.0 of its data sheet, and the MOTG-96 that it names.
 *
 * motg96 is the MOTG-128's model with another glass and another reply to Version. All that is
 * said of the MOTG-128 holds for it too, which is an assumption.
 *
 * - motg128. Glass: 128x128. Reply to Version: 05 10 11 28 28. Text cells in font 0: 21 columns,
 *   16 rows.
 * - motg96. Glass: 96x64. Reply to Version: 04 10 11 96 64. Text cells in font 0: 16 columns, 8
 *   rows.
 *
 * Under both readings of "polls", bytes are dropped while the panel works, under all but the
 * last byte of a reply, and under an ACK that more of an image follows. With "refused", the last
 * poll of any other reply gets a NAK of its own, after the usual time before a reply. That is no
 * violation. The host waits that long and sends its next command, whose opcode clocks the NAK
 * out:
 *
 *   MOSI  70 00   00 .. 00   (wait)   45   00 .. 00
 *   MISO  -- --   -- .. 06            15   -- .. 06
 *
 * A command sent sooner loses its first bytes, and a poll for that NAK is an unknown opcode that
 * gets another. Both count.
 *
 * Under reply-select=held, a command's last byte and its whole reply share one chip select,
 * which no host can combine with select=toggled. The NAK of a refused poll is lost like any
 * reply, but that is no violation. A reply that "found" left survives a chip select without a
 * clock.
 */
#ifndef SIM_MOTG128_H
#define SIM_MOTG128_H

#include "gfx4d.h"

#define MOTG128_SIDE		128
#define MOTG96_WIDTH		96
#define MOTG96_HEIGHT		64
#define MOTG128_MAX_CONTRAST	15

enum motg128_select { MOTG128_SELECT_ANY, MOTG128_SELECT_HELD, MOTG128_SELECT_TOGGLED };
enum motg128_sdo { MOTG128_SDO_LOW, MOTG128_SDO_HIGH, MOTG128_SDO_ECHO };
enum motg128_header { MOTG128_HEADER_ACK, MOTG128_HEADER_OVERLAP, MOTG128_HEADER_SILENT };

enum motg128_found {
	MOTG128_FOUND_FRESH,
	MOTG128_FOUND_MID_COMMAND,
	MOTG128_FOUND_MID_IMAGE,
	MOTG128_FOUND_MID_REPLY,
	MOTG128_FOUND_SHUT_DOWN,
};

/* What tells the two apart: the size of the glass, and the reply to Version. */
struct motg_product {
	const struct sim_model_type *type;
	struct gfx4d_panel panel;
	u8 device_type;
	u8 width_code;
	u8 height_code;
};

struct motg128 {
	struct gfx4d gfx;
	const struct motg_product *product;

	struct {
		u8 mode;
		u8 clock;
		u8 gap;
		u8 select;
		u8 sdo;
		u8 header;
		u8 contrast_refused;
		u8 blocks_held;
		u8 replies_held;
		u8 polls_refused;
		u8 found;
	} reading;

	u8 contrast;

	u64 selected_at;
	bool clocked;		/* since it was selected */
	u64 last_end;
	u8 last_mosi;

	unsigned int reply_sent;
	bool refusing_poll;	/* the reply under way is the NAK of a poll */
	bool ack_under_length;	/* the header's ACK goes out as a block's length comes in */
	unsigned int block_left;

	u16 pixels[MOTG128_SIDE * MOTG128_SIDE];
};

static inline struct motg128 *to_motg128(struct gfx4d *gfx)
{
	return container_of(gfx, struct motg128, gfx);
}

extern const struct gfx4d_command motg128_commands[];

void motg128_find(struct sim_model *model, u64 now);
void motg128_refuse(struct motg128 *motg, u64 now);
void motg128_link_reset(struct motg128 *motg);
void motg128_spi_select(struct sim_model *model, u64 now, bool selected);
u8 motg128_spi_exchange(struct sim_model *model, const struct sim_spi_byte *byte);

#endif
