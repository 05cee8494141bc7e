// SPDX-License-Identifier: GPL-2.0-only
/* The uLCD's UART: finding the host's rate, taking its bytes and sending the replies. */
#include <linux/math64.h>
#include <linux/minmax.h>

#include "ulcd320.h"

/* Section 2.3 */
#define ULCD320_DOLLAR		'$'

/* Section 2.5 */
#define ULCD320_AUTOBAUD	'U'
#define ULCD320_MIN_BAUD	2400U

/* Section 3.6 */
#define ULCD320_LINE_GRACE_NS	(100 * SIM_MS)
#define ULCD320_SPLASH_NS	(5000 * SIM_MS)

/* What a failed autobaud locks: a rate that the host is not allowed to use. */
#define ULCD320_WRONG_BAUD	1200

/* Section 3.6 warns of garbage while the panel starts; its time and rate are made up. */
#define ULCD320_NOISE_NS	(300 * SIM_MS)
#define ULCD320_NOISE_BAUD	115200

#define ULCD320_FRAME_BITS	10
#define ULCD320_BAUD_TOLERANCE	25	/* one part in this many */

static const u32 ulcd320_max_baud[] = { 512000, 230400, 115200 };

static void ulcd320_send(struct ulcd320 *ulcd, u64 now, u32 baud, const u8 *data,
			 unsigned int length)
{
	struct ulcd320_queue *queue = &ulcd->queue;
	u64 frame_ns = div_u64(ULCD320_FRAME_BITS * 1000 * SIM_MS, baud);

	for (unsigned int i = 0; i < length && queue->count < ULCD320_QUEUE_SIZE; i++) {
		u64 start = max(now, queue->end_ns);

		queue->end_ns = start + frame_ns;
		queue->bytes[(queue->first + queue->count++) % ULCD320_QUEUE_SIZE] =
			(struct sim_uart_byte){ start, queue->end_ns, baud, data[i] };
	}
}

bool ulcd320_uart_peek(struct sim_model *model, struct sim_uart_byte *byte)
{
	const struct ulcd320_queue *queue = &to_ulcd320(to_gfx4d(model))->queue;

	if (queue->count)
		*byte = queue->bytes[queue->first];

	return queue->count;
}

void ulcd320_uart_pop(struct sim_model *model)
{
	struct ulcd320_queue *queue = &to_ulcd320(to_gfx4d(model))->queue;

	if (queue->count) {
		queue->first = (queue->first + 1) % ULCD320_QUEUE_SIZE;
		queue->count--;
	}
}

void ulcd320_link_start(struct ulcd320 *ulcd, u64 now)
{
	static const u8 noise[] = { 0xfe, GFX4D_ACK, 0x00 };
	/* The garbage belongs to the start, so a quick start sends it sooner. */
	u64 noise_ns = min(ULCD320_NOISE_NS, (ulcd->gfx.listening_at - now) / 2);

	ulcd->queue.count = 0;
	ulcd->queue.end_ns = now;
	ulcd->busy_until = now;
	ulcd->splash_due = true;

	if (noise_ns && !ulcd->reading.quiet_boot && !ulcd->gfx.in_reset)
		ulcd320_send(ulcd, now + noise_ns, ULCD320_NOISE_BAUD, noise, sizeof(noise));
}

/* Catch up with what the panel has done by itself since the last event. */
void ulcd320_advance(struct ulcd320 *ulcd, u64 now)
{
	struct gfx4d *gfx = &ulcd->gfx;

	if (gfx->in_reset)
		return;

	/*
	 * A low line passes for a start bit. No host can help that before it has
	 * booted, so it counts only when the host talks without a reset first.
	 */
	if (!ulcd->baud && !ulcd->line_high && !ulcd->reading.pullup &&
	    now > gfx->started_at + ULCD320_LINE_GRACE_NS)
		ulcd->baud = ULCD320_WRONG_BAUD;

	if (ulcd->splash_due && now >= gfx->started_at + ULCD320_SPLASH_NS) {
		ulcd->splash_due = false;
		gfx4d_message(gfx, "uLCD-320-PMD2");
	}

	ulcd320_program_advance(ulcd, now);
}

void ulcd320_uart_line(struct sim_model *model, u64 now, bool high)
{
	struct ulcd320 *ulcd = to_ulcd320(to_gfx4d(model));

	ulcd320_advance(ulcd, now);
	ulcd->line_high = high;
}

static void ulcd320_send_reply(struct ulcd320 *ulcd)
{
	struct gfx4d *gfx = &ulcd->gfx;

	ulcd320_send(ulcd, gfx->done_at, ulcd->baud, gfx->reply, gfx->reply_length);
}

/* The panel is busy from the end of a command to the end of its reply. */
static void ulcd320_finish_command(struct ulcd320 *ulcd)
{
	ulcd320_send_reply(ulcd);
	ulcd->busy_until = max(ulcd->gfx.done_at, ulcd->queue.end_ns);
	ulcd->splash_due = false;
}

static bool ulcd320_same_rate(u32 host, u32 panel)
{
	return max(host, panel) - min(host, panel) <= panel / ULCD320_BAUD_TOLERANCE;
}

static void ulcd320_autobaud(struct ulcd320 *ulcd, const struct sim_uart_byte *byte)
{
	u32 usable = clamp(byte->baud, ULCD320_MIN_BAUD, ulcd320_max_baud[ulcd->reading.speed]);

	if (byte->value != ULCD320_AUTOBAUD || !ulcd320_same_rate(byte->baud, usable)) {
		sim_violation(&ulcd->gfx.model, "autobaud on %02x at %u baud", byte->value,
			      byte->baud);
		ulcd->baud = ULCD320_WRONG_BAUD;
		return;
	}

	ulcd->baud = byte->baud;
	ulcd->gfx.model.counters.commands++;
	gfx4d_acknowledge(&ulcd->gfx, byte->end_ns, GFX4D_ACK);
	ulcd320_finish_command(ulcd);
}

/* Whether @byte is where firmware without the $ commands finds that it does not know one. */
static bool ulcd320_stops_at(const struct ulcd320 *ulcd, u8 byte)
{
	const struct gfx4d_request *request = &ulcd->gfx.request;

	if (ulcd->reading.dollar == ULCD320_DOLLAR_REFUSED)
		return byte == ULCD320_DOLLAR && !gfx4d_parsing(request);

	return ulcd->reading.dollar == ULCD320_DOLLAR_REFUSED_LETTER &&
	       request->prefix == ULCD320_DOLLAR;
}

static void ulcd320_take_command_byte(struct ulcd320 *ulcd, u64 now, u8 byte)
{
	struct gfx4d *gfx = &ulcd->gfx;
	enum gfx4d_progress progress = GFX4D_UNKNOWN;

	if (ulcd320_stops_at(ulcd, byte))
		gfx4d_parse_reset(&gfx->request);
	else
		progress = gfx4d_parse(gfx->panel, &gfx->request, byte);

	if (progress == GFX4D_UNKNOWN) {
		/* Section 2.5: every such byte gets its NAK, so the panel keeps listening. */
		gfx4d_refuse_opcode(gfx, now, byte);
		ulcd320_send_reply(ulcd);
	} else if (progress == GFX4D_COMPLETE) {
		if (ulcd->reading.dollar == ULCD320_DOLLAR_REFUSED_WHOLE &&
		    gfx->request.command->name[0] == ULCD320_DOLLAR) {
			gfx4d_refuse_opcode(gfx, now, ULCD320_DOLLAR);
		} else if (sim_take_refusal(&gfx->model)) {
			gfx4d_acknowledge(gfx, now, GFX4D_NAK);
			gfx4d_swallow_image(gfx);
		} else {
			gfx4d_execute(gfx, now);
		}
		if (!gfx->image.bytes_left)
			ulcd320_finish_command(ulcd);
	}
}

static void ulcd320_take(struct ulcd320 *ulcd, u64 now, u8 byte)
{
	struct gfx4d *gfx = &ulcd->gfx;

	if (gfx->image.bytes_left) {
		gfx4d_image_byte(gfx, byte);
		if (!gfx->image.bytes_left) {
			gfx4d_acknowledge(gfx, now, gfx->image.refused ? GFX4D_NAK : GFX4D_ACK);
			ulcd320_finish_command(ulcd);
		}
	} else if (ulcd->program.running && byte != ULCD320_EXIT_PROGRAM) {
		sim_violation(&gfx->model, "byte %02x while a card program runs", byte);
	} else {
		ulcd320_take_command_byte(ulcd, now, byte);
	}
}

void ulcd320_uart_receive(struct sim_model *model, const struct sim_uart_byte *byte)
{
	struct ulcd320 *ulcd = to_ulcd320(to_gfx4d(model));
	u8 value = byte->value;

	ulcd320_advance(ulcd, byte->start_ns);
	if (!gfx4d_listening(&ulcd->gfx, byte->start_ns) || byte->start_ns < model->stalled_until)
		return;

	if (!ulcd->baud) {
		ulcd320_autobaud(ulcd, byte);
		return;
	}

	if (byte->start_ns < ulcd->busy_until) {
		sim_violation(model, "byte %02x before the reply was given", value);
		if (!ulcd->reading.hears_while_busy)
			return;
	}

	if (!ulcd320_same_rate(byte->baud, ulcd->baud)) {
		sim_violation(model, "byte at %u baud, but locked to %u", byte->baud, ulcd->baud);
		value = sim_uart_sample(byte, ulcd->baud);
	}

	/* A byte that came early has its turn when the reply before it has ended. */
	ulcd320_take(ulcd, max(byte->end_ns, ulcd->busy_until), value);
}
