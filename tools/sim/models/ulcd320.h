/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * 4D Systems uLCD-320-PMD2, after revision 1.1 of its manual.
 *
 * Under busy=hears an early byte still counts as a violation. Any number of them can wait. Such
 * a command changes the glass and the card at its last byte, but its time begins when the reply
 * before it ends. The panel holds 1024 bytes of unsent replies and drops the rest. A stall loses
 * bytes under both readings.
 *
 * A refused $ command counts as an unknown opcode. Whatever follows the refused byte is parsed
 * as commands:
 *
 * - dollar=refused: the NAK follows the $. So $V leaves Version waiting for its operand, and
 *   $P becomes Put Pixel, and draws.
 * - dollar=refused-letter: it follows the letter. $V gets one NAK; each operand of $P is an opcode.
 * - dollar=refused-whole: it follows the last operand, so each command gets one NAK.
 *
 * firmware=later gives the same reply to Version. Each x, width in pixels and radius takes two
 * bytes, also on the card and in the reply to $C. Text columns and scales keep one. The manual
 * does not describe this firmware, so that list is an assumption. A command in the manual's form
 * is too short: it gets no reply and swallows what follows, which counts once a value is out of
 * range.
 *
 * Assumptions:
 *
 * - The uLCD keeps listening after an unknown opcode, and ignores a low line once it has locked
 *   a rate.
 * - @P is acknowledged when the program starts, and its end is silent. A program skips what may
 *   not be stored on a card.
 * - The card starts as zeros. It keeps 4096 sectors (2 MiB) of other data, and refuses writes
 *   that need more. card_writes counts each sector or single byte written.
 */
#ifndef SIM_ULCD320_H
#define SIM_ULCD320_H

#include "gfx4d.h"

#define ULCD320_WIDTH		240
#define ULCD320_HEIGHT		320

#define ULCD320_POINTER_WIDTH	15
#define ULCD320_POINTER_HEIGHT	25

#define ULCD320_SECTOR_SIZE	512
#define ULCD320_STORED_SECTORS	4096
#define ULCD320_QUEUE_SIZE	1024

#define ULCD320_EXIT_PROGRAM	0x0c

enum ulcd320_card_size { ULCD320_CARD_64MB, ULCD320_CARD_2GB, ULCD320_CARD_NONE };

enum ulcd320_bad_read {
	ULCD320_BAD_READ_NAK,
	ULCD320_BAD_READ_SILENCE,
	ULCD320_BAD_READ_JUNK,
	ULCD320_BAD_READ_BLANK,
};

/* How much of a $ command the firmware has read when it refuses it. */
enum ulcd320_dollar {
	ULCD320_DOLLAR_KNOWN,
	ULCD320_DOLLAR_REFUSED,
	ULCD320_DOLLAR_REFUSED_LETTER,
	ULCD320_DOLLAR_REFUSED_WHOLE,
};

enum ulcd320_found {
	ULCD320_FOUND_FRESH,
	ULCD320_FOUND_LOCKED,
	ULCD320_FOUND_MID_COMMAND,
	ULCD320_FOUND_MID_IMAGE,
	ULCD320_FOUND_MID_STRING,
	ULCD320_FOUND_PROGRAM,
	ULCD320_FOUND_SHUT_DOWN,
};

struct ulcd320_pointer {
	bool shown;
	bool solid;
	bool large;
	u16 color;
	int x;
	int y;
	u16 under[ULCD320_POINTER_HEIGHT][ULCD320_POINTER_WIDTH];
};

/* A hash table of the sectors that hold anything but zeros. */
struct ulcd320_store {
	u32 tag[ULCD320_STORED_SECTORS];	/* the sector's number plus one; 0 if free */
	u8 data[ULCD320_STORED_SECTORS][ULCD320_SECTOR_SIZE];
};

struct ulcd320_program {
	bool running;
	u8 counter;
	u32 address;
	u64 next_at;
	struct gfx4d_request request;
};

/* What the panel has yet to send. */
struct ulcd320_queue {
	unsigned int first;
	unsigned int count;
	u64 end_ns;
	struct sim_uart_byte bytes[ULCD320_QUEUE_SIZE];
};

struct ulcd320 {
	struct gfx4d gfx;
	struct gfx4d_panel panel;	/* a copy, since the firmware decides the size of an x */

	struct {
		u8 speed;
		u8 only_power_unlocks;
		u8 pullup;
		u8 second_u_refused;
		u8 quiet_boot;
		u8 stray_bytes;
		u8 landscape_version;
		u8 card;
		u8 bad_read;
		u8 failure_steps;
		u8 hears_while_busy;
		u8 bare_decrement;
		u8 dollar;
		u8 later_firmware;
		u8 found;
		u8 locked;
	} reading;

	bool line_high;
	u32 baud;		/* 0 until a rate is locked */
	u64 busy_until;
	bool splash_due;
	struct ulcd320_queue queue;

	bool backlight;
	struct ulcd320_pointer pointer;

	bool card_out;
	bool card_ready;	/* it has been initialised since it was put in */
	bool address_set;
	u32 address;
	struct ulcd320_program program;

	u16 pixels[ULCD320_WIDTH * ULCD320_HEIGHT];
	struct ulcd320_store store;
};

static inline struct ulcd320 *to_ulcd320(struct gfx4d *gfx)
{
	return container_of(gfx, struct ulcd320, gfx);
}

/* ulcd320_link.c */
void ulcd320_link_start(struct ulcd320 *ulcd, u64 now);
void ulcd320_advance(struct ulcd320 *ulcd, u64 now);
void ulcd320_uart_line(struct sim_model *model, u64 now, bool high);
void ulcd320_uart_receive(struct sim_model *model, const struct sim_uart_byte *byte);
bool ulcd320_uart_peek(struct sim_model *model, struct sim_uart_byte *byte);
void ulcd320_uart_pop(struct sim_model *model);

/* ulcd320_fault.c */
void ulcd320_stall(struct sim_model *model, u64 now, u64 until);
void ulcd320_move_card(struct sim_model *model, u64 now, bool inserted);

/* ulcd320_found.c */
void ulcd320_find(struct sim_model *model, u64 now);

/* ulcd320_commands.c */
extern const struct gfx4d_command ulcd320_commands[];

/* ulcd320_pointer.c */
enum gfx4d_result ulcd320_set_pointer(struct gfx4d *gfx, const struct gfx4d_request *request);
enum gfx4d_result ulcd320_move_pointer(struct gfx4d *gfx, const struct gfx4d_request *request);
enum gfx4d_result ulcd320_locate_pointer(struct gfx4d *gfx, const struct gfx4d_request *request);
enum gfx4d_result ulcd320_await_vsync(struct gfx4d *gfx, const struct gfx4d_request *request);

/* ulcd320_store.c */
const u8 *ulcd320_load(struct ulcd320 *ulcd, u32 sector);
bool ulcd320_save(struct ulcd320 *ulcd, u32 sector, const u8 *data);

/* ulcd320_card.c */
enum gfx4d_result ulcd320_init_card(struct gfx4d *gfx, const struct gfx4d_request *request);
enum gfx4d_result ulcd320_read_sector(struct gfx4d *gfx, const struct gfx4d_request *request);
enum gfx4d_result ulcd320_write_sector(struct gfx4d *gfx, const struct gfx4d_request *request);
enum gfx4d_result ulcd320_set_address(struct gfx4d *gfx, const struct gfx4d_request *request);
enum gfx4d_result ulcd320_read_byte(struct gfx4d *gfx, const struct gfx4d_request *request);
enum gfx4d_result ulcd320_write_byte(struct gfx4d *gfx, const struct gfx4d_request *request);
enum gfx4d_result ulcd320_save_screen(struct gfx4d *gfx, const struct gfx4d_request *request);
enum gfx4d_result ulcd320_show_image(struct gfx4d *gfx, const struct gfx4d_request *request);

/* ulcd320_program.c */
enum gfx4d_result ulcd320_show_object(struct gfx4d *gfx, const struct gfx4d_request *request);
enum gfx4d_result ulcd320_run_program(struct gfx4d *gfx, const struct gfx4d_request *request);
enum gfx4d_result ulcd320_exit_program(struct gfx4d *gfx, const struct gfx4d_request *request);
void ulcd320_program_advance(struct ulcd320 *ulcd, u64 now);

#endif
