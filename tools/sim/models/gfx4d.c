// SPDX-License-Identifier: GPL-2.0-only
/* The life of a 4D graphics processor: its readings, its start and its replies. */
#include <linux/errno.h>
#include <linux/string.h>

#include "gfx4d.h"

/* MOTG-128 section 7. The uLCD's manual has no figure, so it gets the same. */
#define GFX4D_RESET_PULSE_NS	(2 * SIM_US)

#define GFX4D_MAX_STARTUP_MS	5000

#define GFX4D_ODD_BACKGROUND	0x4a7f

#define READING(member)		offsetof(struct gfx4d, reading.member)

static const struct sim_key gfx4d_keys[] = {
	{ "profile", READING(profile), { "quick", "slow" } },
	{ "readback", READING(wrong_readback), { "ok", "wrong" } },
	{ "defaults", READING(odd_defaults), { "plain", "odd" } },
	{ "bitmap", READING(opaque_bitmaps), { "transparent", "opaque" } },
	{ "corner", READING(exclusive_corner), { "inclusive", "exclusive" } },
	{ "overlap", READING(overlap), { "whole", "forward", "backward", "row-buffer" } },
	{ "drawing", READING(drawing_refused), { "all", "refused" } },
	{ "rgb332", READING(rgb332), { "replicate", "shift", "swapped" } },
	{ }
};

static int gfx4d_set_startup(struct gfx4d *gfx, const char *digits)
{
	unsigned int ms = 0;

	do {
		if (*digits < '0' || *digits > '9')
			return -EINVAL;
		ms = 10 * ms + *digits - '0';
		if (ms > GFX4D_MAX_STARTUP_MS)
			return -EINVAL;
	} while (*++digits);

	gfx->reading.startup_given = true;
	gfx->reading.startup_ms = ms;

	return 0;
}

static u64 gfx4d_startup_ns(const struct gfx4d *gfx)
{
	if (gfx->reading.startup_given)
		return gfx->reading.startup_ms * SIM_MS;

	return gfx->panel->boot_ns[gfx->reading.profile];
}

int gfx4d_configure(struct sim_model *model, const char *key, const char *value)
{
	if (!strcmp(key, "startup_ms"))
		return gfx4d_set_startup(to_gfx4d(model), value);

	if (!sim_set_reading(model, gfx4d_keys, key, value))
		return 0;

	return sim_set_reading(model, to_gfx4d(model)->panel->keys, key, value);
}

void gfx4d_glass(struct sim_model *model, u64 now, u8 *out)
{
	const struct gfx4d *gfx = to_gfx4d(model);

	for (int i = 0; i < gfx->panel->width * gfx->panel->height; i++) {
		*out++ = gfx->pixels[i] & 0xff;
		*out++ = gfx->pixels[i] >> 8;
	}
}

int gfx4d_state(const struct gfx4d *gfx, char *out, size_t size)
{
	return scnprintf(out, size,
			 "power %d\ndisplay %d\npen %d\nfont %d\nopaque %d\nbackground %04x\n",
			 gfx->powered, gfx->powered && gfx->display_on, gfx->wire_frame, gfx->font,
			 gfx->opaque_text, gfx->background);
}

/* Neither datasheet gives the settings after a start; the odd ones catch a host that guesses. */
void gfx4d_restart(struct gfx4d *gfx, u64 now)
{
	bool odd = gfx->reading.odd_defaults;

	gfx->started_at = now;
	gfx->listening_at = now + gfx4d_startup_ns(gfx);
	gfx->model.stalled_until = 0;
	gfx->powered = true;
	gfx->display_on = true;
	gfx->wire_frame = odd;
	gfx->opaque_text = odd;
	gfx->font = odd;
	gfx->background = odd ? GFX4D_ODD_BACKGROUND : 0;
	memset(gfx->bitmaps, odd ? 0x5a : 0, sizeof(gfx->bitmaps));
	gfx4d_fill(gfx, gfx4d_screen(gfx), gfx->background);

	gfx4d_parse_reset(&gfx->request);
	gfx->image.bytes_left = 0;
	gfx->reply_length = 0;
}

/* Follow the reset pin. Returns true at the end of a pulse that restarts the processor. */
bool gfx4d_reset_pin(struct gfx4d *gfx, u64 now, bool asserted)
{
	if (asserted == gfx->in_reset)
		return false;

	gfx->in_reset = asserted;
	if (asserted) {
		gfx->reset_at = now;
		return false;
	}

	if (now - gfx->reset_at < GFX4D_RESET_PULSE_NS) {
		sim_violation(&gfx->model, "reset pulse of %llu ns", now - gfx->reset_at);
		return false;
	}

	return true;
}

/* Whether a byte that begins at @now is heard. One that is not counts against the host. */
bool gfx4d_listening(struct gfx4d *gfx, u64 now)
{
	if (gfx->in_reset)
		sim_violation(&gfx->model, "byte during reset");
	else if (now < gfx->listening_at)
		sim_violation(&gfx->model, "byte during the start-up delay");
	else
		return true;

	return false;
}

enum gfx4d_result gfx4d_answer(struct gfx4d *gfx, const u8 *reply, unsigned int length)
{
	memcpy(gfx->reply, reply, length);
	gfx->reply_length = length;

	return GFX4D_ANSWERED;
}

/* Reply with one byte, after the shortest delay. */
void gfx4d_acknowledge(struct gfx4d *gfx, u64 now, u8 reply)
{
	gfx->done_at = now + gfx->panel->reply_ns[gfx->reading.profile];
	gfx4d_answer(gfx, &reply, 1);
}

/* Carry out a request from the link or from the card, adding its time to @gfx->done_at. */
enum gfx4d_result gfx4d_run(struct gfx4d *gfx, const struct gfx4d_request *request)
{
	const struct gfx4d_command *command = request->command;
	enum gfx4d_result result;

	result = request->out_of_range ? GFX4D_INVALID : command->run(gfx, request);
	if (result == GFX4D_INVALID)
		sim_violation(&gfx->model, "value out of range in command %s", command->name);

	return result;
}

/* Carry out the request that the host finished at @now, and prepare the reply. */
void gfx4d_execute(struct gfx4d *gfx, u64 now)
{
	enum gfx4d_result result;

	gfx->model.counters.commands++;
	gfx4d_acknowledge(gfx, now, GFX4D_ACK);

	result = gfx4d_run(gfx, &gfx->request);
	if (result == GFX4D_FAILED || result == GFX4D_INVALID)
		gfx->reply[0] = GFX4D_NAK;
}

/* If the request being refused is the header of an image, let the pixels go by. */
void gfx4d_swallow_image(struct gfx4d *gfx)
{
	const struct gfx4d_request *request = &gfx->request;

	if (request->command->name[0] == 'I' &&
	    gfx4d_image_begin(gfx, gfx4d_area(request), request->arg[4]))
		gfx->image.refused = true;
}

void gfx4d_refuse_opcode(struct gfx4d *gfx, u64 now, u8 opcode)
{
	sim_violation(&gfx->model, "unknown opcode %02x", opcode);
	gfx4d_acknowledge(gfx, now, GFX4D_NAK);
}
