// SPDX-License-Identifier: GPL-2.0-only
/* The MOTG-128's SPI slave: the wire's rules, polling for replies, and image blocks. */
#include "motg128.h"

/* Section 2.2 */
#define MOTG128_SELECT_SETUP_NS	100	/* t2 */
#define MOTG128_SELECT_HOLD_NS	190	/* t5 */

/* Section 4.2.5 */
#define MOTG128_MAX_BLOCK	254

/* By reading: note 1 of section 2, or the half period that the hold time t9 needs. */
static const u32 motg128_max_hz[] = { 12000000, 5000000 };
static const u64 motg128_gap_ns[] = { 0, 1 * SIM_US, 10 * SIM_US };

static void motg128_forget_reply(struct motg128 *motg)
{
	motg->gfx.reply_length = 0;
	motg->reply_sent = 0;
	motg->refusing_poll = false;
	motg->ack_under_length = false;
}

/* Forget the command, the image or the reply that is under way. */
void motg128_link_reset(struct motg128 *motg)
{
	gfx4d_parse_reset(&motg->gfx.request);
	motg->gfx.image.bytes_left = 0;
	motg128_forget_reply(motg);
	motg->block_left = 0;
}

static void motg128_take_command_byte(struct motg128 *motg, u64 now, u8 byte)
{
	struct gfx4d *gfx = &motg->gfx;
	enum gfx4d_progress progress = gfx4d_parse(gfx->panel, &gfx->request, byte);

	if (progress == GFX4D_UNKNOWN)
		gfx4d_refuse_opcode(gfx, now, byte);
	else if (progress == GFX4D_COMPLETE && sim_take_refusal(&gfx->model))
		motg128_refuse(motg, now);
	else if (progress == GFX4D_COMPLETE)
		gfx4d_execute(gfx, now);

	if (gfx->image.bytes_left && motg->reading.header != MOTG128_HEADER_ACK) {
		gfx->reply_length = 0;
		motg->ack_under_length = motg->reading.header == MOTG128_HEADER_OVERLAP;
	}
}

/* A bad length ends the image, so its pixels go on to be parsed as commands. */
static void motg128_take_block_length(struct motg128 *motg, u64 now, u8 length)
{
	struct gfx4d *gfx = &motg->gfx;

	motg->ack_under_length = false;

	if (length && length <= MOTG128_MAX_BLOCK && length <= gfx->image.bytes_left &&
	    length % gfx->image.pixel_bytes == 0) {
		motg->block_left = length;
		return;
	}

	sim_violation(&gfx->model, "image block of %d bytes, with %u to come", length,
		      gfx->image.bytes_left);
	gfx->image.bytes_left = 0;
	gfx4d_acknowledge(gfx, now, GFX4D_NAK);
}

static void motg128_end_block(struct gfx4d *gfx, u64 now)
{
	gfx4d_acknowledge(gfx, now, gfx->image.refused ? GFX4D_NAK : GFX4D_ACK);
	if (gfx->image.refused)
		gfx->image.bytes_left = 0;
}

static void motg128_take(struct motg128 *motg, u64 now, u8 byte)
{
	if (motg->block_left) {
		gfx4d_image_byte(&motg->gfx, byte);
		if (!--motg->block_left)
			motg128_end_block(&motg->gfx, now);
	} else if (motg->gfx.image.bytes_left) {
		motg128_take_block_length(motg, now, byte);
	} else {
		motg128_take_command_byte(motg, now, byte);
	}
}

static u8 motg128_idle_sdo(const struct motg128 *motg)
{
	if (motg->reading.sdo == MOTG128_SDO_ECHO)
		return motg->last_mosi;

	return motg->reading.sdo == MOTG128_SDO_HIGH ? 0xff : 0x00;
}

/*
 * The host has to send something to clock a reply: either level will do, and so
 * will 02h, with which it can find out whether an image's header is acknowledged.
 */
static bool motg128_is_poll(u8 byte)
{
	return byte == 0x00 || byte == 0xff || byte == 0x02;
}

/*
 * Firmware that loads a reply's last byte and goes straight back to its command
 * loop reads the byte that clocks it out as an opcode. No host can avoid one NAK
 * that way, but one that polls for that NAK only earns another.
 */
static void motg128_take_after_reply(struct motg128 *motg, u64 now, u8 byte)
{
	bool again = motg->refusing_poll;

	motg->refusing_poll = motg128_is_poll(byte);
	if (motg->refusing_poll && !again)
		gfx4d_acknowledge(&motg->gfx, now, GFX4D_NAK);
	else
		motg128_take_command_byte(motg, now, byte);
}

/* The firmware reads no input while it works, or while it has more of a reply to load. */
static u8 motg128_poll(struct motg128 *motg, const struct sim_spi_byte *byte, u8 mosi)
{
	struct gfx4d *gfx = &motg->gfx;
	u8 miso = motg128_idle_sdo(motg);

	if (byte->start_ns >= gfx->done_at)
		miso = gfx->reply[motg->reply_sent++];

	if (motg->reply_sent == gfx->reply_length) {
		gfx->reply_length = 0;
		motg->reply_sent = 0;
	}

	if (motg->reading.polls_refused && !gfx->reply_length && !gfx->image.bytes_left)
		motg128_take_after_reply(motg, byte->end_ns, mosi);
	else if (!motg128_is_poll(mosi))
		sim_violation(&gfx->model, "byte %02x before the reply was read", mosi);

	return miso;
}

/* Whether the firmware has room for @byte. One that overruns it is lost. */
static bool motg128_has_room(struct motg128 *motg, const struct sim_spi_byte *byte)
{
	u64 gap_ns = motg128_gap_ns[motg->reading.gap];

	if (motg->clocked && motg->reading.select == MOTG128_SELECT_TOGGLED)
		sim_violation(&motg->gfx.model, "second byte in one chip select");
	else if (gap_ns && byte->start_ns < motg->last_end + gap_ns)
		sim_violation(&motg->gfx.model, "gap under %llu ns between bytes", gap_ns);
	else
		return true;

	return false;
}

/* Whether both sides sample the bits of @byte where they should. */
static bool motg128_in_step(struct motg128 *motg, const struct sim_spi_byte *byte)
{
	struct sim_model *model = &motg->gfx.model;

	if (byte->mode != motg->reading.mode)
		sim_violation(model, "SPI mode %d", byte->mode);
	else if (byte->hz > motg128_max_hz[motg->reading.clock])
		sim_violation(model, "clock of %u Hz", byte->hz);
	else if (!motg->clocked && byte->start_ns < motg->selected_at + MOTG128_SELECT_SETUP_NS)
		sim_violation(model, "clock too soon after chip select");
	else
		return true;

	return false;
}

static u8 motg128_shift(struct motg128 *motg, const struct sim_spi_byte *byte)
{
	/* Out of step, each side samples every bit one clock late. */
	unsigned int slip = !motg128_in_step(motg, byte);
	u8 mosi = (motg->last_mosi << 8 | byte->mosi) >> slip;
	u8 miso;

	if (motg->gfx.reply_length) {
		miso = motg128_poll(motg, byte, mosi);
	} else {
		miso = motg->ack_under_length ? GFX4D_ACK : motg128_idle_sdo(motg);
		motg128_take(motg, byte->end_ns, mosi);
	}

	return miso >> slip;
}

u8 motg128_spi_exchange(struct sim_model *model, const struct sim_spi_byte *byte)
{
	struct motg128 *motg = to_motg128(to_gfx4d(model));
	u8 miso;

	if (!gfx4d_listening(&motg->gfx, byte->start_ns))
		return byte->floats_low ? 0x00 : 0xff;

	if (byte->missed || byte->start_ns < model->stalled_until || !motg128_has_room(motg, byte))
		miso = motg128_idle_sdo(motg);
	else
		miso = motg128_shift(motg, byte);
	motg->clocked = true;
	motg->last_end = byte->end_ns;
	motg->last_mosi = byte->mosi;

	return miso;
}

/* Whether the panel keeps its place when chip select rises at @now. */
static bool motg128_may_deselect(struct motg128 *motg, u64 now)
{
	bool partway = gfx4d_parsing(&motg->gfx.request) || motg->block_left;

	if (motg->clocked && now < motg->last_end + MOTG128_SELECT_HOLD_NS)
		sim_violation(&motg->gfx.model, "chip select released too soon after the clock");
	else if (partway && motg->reading.select == MOTG128_SELECT_HELD)
		sim_violation(&motg->gfx.model, "chip select released inside a command");
	else if (motg->gfx.image.bytes_left && motg->reading.blocks_held)
		sim_violation(&motg->gfx.model, "chip select released inside an image");
	else
		return true;

	return false;
}

/*
 * Only the reply is lost: its command has run, and an image goes on. No host can
 * read a poll's NAK without earning another reply, so losing that breaks no rule.
 */
static void motg128_lose_reply(struct motg128 *motg)
{
	if ((motg->gfx.reply_length && !motg->refusing_poll) || motg->ack_under_length)
		sim_violation(&motg->gfx.model, "chip select released with a reply unread");

	motg128_forget_reply(motg);
}

void motg128_spi_select(struct sim_model *model, u64 now, bool selected)
{
	struct motg128 *motg = to_motg128(to_gfx4d(model));

	if (selected)
		motg->selected_at = now;
	else if (!motg128_may_deselect(motg, now))
		motg128_link_reset(motg);
	else if (motg->reading.replies_held && motg->clocked)
		motg128_lose_reply(motg);

	motg->clocked = false;
}
