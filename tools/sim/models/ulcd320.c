// SPDX-License-Identifier: GPL-2.0-only
/* The uLCD-320-PMD2 as the board sees it: its readings, its power and its reset pin. */
#include <linux/string.h>

#include "ulcd320.h"

/* Section 3, Tpu. */
#define ULCD320_MIN_BOOT_NS	(1500 * SIM_MS)
#define ULCD320_MAX_BOOT_NS	(2000 * SIM_MS)

#define READING(member)		offsetof(struct ulcd320, reading.member)

static const struct sim_key ulcd320_keys[] = {
	{ "speed", READING(speed), { "500000", "230400", "115200" } },
	{ "unlock", READING(only_power_unlocks), { "reset", "power" } },
	{ "pullup", READING(pullup), { "no", "yes" } },
	{ "second_u", READING(second_u_refused), { "ack", "nak" } },
	{ "boot", READING(quiet_boot), { "noisy", "quiet" } },
	{ "stray", READING(stray_bytes), { "no", "yes" } },
	{ "version", READING(landscape_version), { "portrait", "landscape" } },
	{ "card", READING(card), { "64mb", "2gb", "none" } },
	{ "bad_read", READING(bad_read), { "nak", "silence", "junk", "blank" } },
	{ "bad_address", READING(failure_steps), { "stays", "steps" } },
	{ "busy", READING(hears_while_busy), { "deaf", "hears" } },
	{ "decrement", READING(bare_decrement), { "operand", "bare" } },
	{ "bitmap-memory", offsetof(struct gfx4d, reading.shared_bitmaps),
	  { "separate", "shared" } },
	{ "dollar", READING(dollar), { "known", "refused", "refused-letter", "refused-whole" } },
	{ "firmware", READING(later_firmware), { "manual", "later" } },
	{ "found", READING(found),
	  { "fresh", "locked", "mid-command", "mid-image", "mid-string", "program", "shut-down" } },
	{ "locked", READING(locked), { "500000", "230400", "115200", "38400", "9600", "2400" } },
	{ }
};

static const struct gfx4d_panel ulcd320_panel = {
	.width = ULCD320_WIDTH,
	.height = ULCD320_HEIGHT,
	.x_bytes = 1,
	.y_bytes = 2,
	.fonts = 4,
	.max_string = 512,
	.max_radius = 239,
	.bitmaps = { 64, 16, 8 },
	.boot_ns = { ULCD320_MIN_BOOT_NS, ULCD320_MAX_BOOT_NS },
	.reply_ns = { 1 * SIM_MS, 4 * SIM_MS },	/* section 2.1 says from one to several */
	.commands = ulcd320_commands,
	.keys = ulcd320_keys,
};

static void ulcd320_init(struct sim_model *model)
{
	struct gfx4d *gfx = to_gfx4d(model);
	struct ulcd320 *ulcd = to_ulcd320(gfx);

	model->type = &sim_ulcd320;
	ulcd->panel = ulcd320_panel;
	gfx->panel = &ulcd->panel;
	gfx->pixels = ulcd->pixels;
}

static int ulcd320_configure(struct sim_model *model, const char *key, const char *value)
{
	struct ulcd320 *ulcd = to_ulcd320(to_gfx4d(model));
	int ret = gfx4d_configure(model, key, value);

	ulcd->panel.x_bytes = ulcd->reading.later_firmware ? 2 : 1;

	return ret;
}

static void ulcd320_restart(struct ulcd320 *ulcd, u64 now)
{
	gfx4d_restart(&ulcd->gfx, now);
	ulcd320_link_start(ulcd, now);

	memset(&ulcd->pointer, 0, sizeof(ulcd->pointer));
	ulcd->backlight = true;
	ulcd->card_ready = !ulcd->card_out;
	ulcd->address_set = false;
	ulcd->address = 0;
	ulcd->program.running = false;
	ulcd->program.counter = 0;
}

static void ulcd320_power_on(struct sim_model *model, u64 now)
{
	struct ulcd320 *ulcd = to_ulcd320(to_gfx4d(model));

	ulcd->baud = 0;
	ulcd320_restart(ulcd, now);
}

static void ulcd320_reset(struct sim_model *model, u64 now, bool asserted)
{
	struct ulcd320 *ulcd = to_ulcd320(to_gfx4d(model));

	ulcd320_advance(ulcd, now);
	if (asserted)
		ulcd->queue.count = 0;

	if (!gfx4d_reset_pin(&ulcd->gfx, now, asserted))
		return;

	if (!ulcd->reading.only_power_unlocks)
		ulcd->baud = 0;
	ulcd320_restart(ulcd, now);
}

static void ulcd320_glass(struct sim_model *model, u64 now, u8 *out)
{
	ulcd320_advance(to_ulcd320(to_gfx4d(model)), now);
	gfx4d_glass(model, now, out);
}

static int ulcd320_state(struct sim_model *model, u64 now, char *out, size_t size)
{
	struct ulcd320 *ulcd = to_ulcd320(to_gfx4d(model));
	int length;

	ulcd320_advance(ulcd, now);
	length = gfx4d_state(&ulcd->gfx, out, size);

	return length + scnprintf(out + length, size - length,
				  "backlight %d\nbaud %u\npointer %d\nprogram %d\n",
				  ulcd->gfx.powered && ulcd->backlight, ulcd->baud,
				  ulcd->pointer.shown, ulcd->program.running);
}

const struct sim_model_type sim_ulcd320 = {
	.name = "ulcd320",
	.size = sizeof(struct ulcd320),
	.glass_size = sizeof(u16) * ULCD320_WIDTH * ULCD320_HEIGHT,
	.init = ulcd320_init,
	.configure = ulcd320_configure,
	.power_on = ulcd320_power_on,
	.find = ulcd320_find,
	.reset = ulcd320_reset,
	.stall = ulcd320_stall,
	.card = ulcd320_move_card,
	.glass = ulcd320_glass,
	.state = ulcd320_state,
	.uart_line = ulcd320_uart_line,
	.uart_receive = ulcd320_uart_receive,
	.uart_peek = ulcd320_uart_peek,
	.uart_pop = ulcd320_uart_pop,
};
