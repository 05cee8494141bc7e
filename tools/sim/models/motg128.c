// SPDX-License-Identifier: GPL-2.0-only
/* The MOTG-128 as the board sees it: its readings, its power and its reset pin. */
#include "motg128.h"

/* Section 7, operational delay. */
#define MOTG128_BOOT_NS		(1000 * SIM_MS)

#define READING(member)		offsetof(struct motg128, reading.member)

static const struct sim_key motg128_keys[] = {
	{ "mode", READING(mode), { "0", "1", "2", "3" } },
	{ "clock", READING(clock), { "12mhz", "5mhz" } },
	{ "gap", READING(gap), { "none", "1us", "10us" } },
	{ "select", READING(select), { "any", "held", "toggled" } },
	{ "sdo", READING(sdo), { "00", "ff", "echo" } },
	{ "header", READING(header), { "ack", "overlap", "silent" } },
	{ "contrast", READING(contrast_refused), { "ok", "refused" } },
	{ "block-select", READING(blocks_held), { "free", "held" } },
	{ "reply-select", READING(replies_held), { "free", "held" } },
	{ "polls", READING(polls_refused), { "discarded", "refused" } },
	{ "found", READING(found),
	  { "fresh", "mid-command", "mid-image", "mid-reply", "shut-down" } },
	{ }
};

static const struct gfx4d_panel motg128_panel = {
	.width = MOTG128_SIDE,
	.height = MOTG128_SIDE,
	.x_bytes = 1,
	.y_bytes = 1,
	.fonts = 3,
	.proportional_text = true,
	.max_string = 256,
	.max_radius = 255,
	.bitmaps = { 32 },
	.boot_ns = { MOTG128_BOOT_NS, MOTG128_BOOT_NS },
	.reply_ns = { 100 * SIM_US, 1 * SIM_MS },	/* assumed */
	.commands = motg128_commands,
	.keys = motg128_keys,
};

static void motg128_init(struct sim_model *model)
{
	struct gfx4d *gfx = to_gfx4d(model);

	model->type = &sim_motg128;
	gfx->panel = &motg128_panel;
	gfx->pixels = to_motg128(gfx)->pixels;
}

static void motg128_power_on(struct sim_model *model, u64 now)
{
	struct motg128 *motg = to_motg128(to_gfx4d(model));

	gfx4d_restart(&motg->gfx, now);
	motg128_link_reset(motg);
	motg->contrast = MOTG128_MAX_CONTRAST;
}

static void motg128_reset(struct sim_model *model, u64 now, bool asserted)
{
	if (gfx4d_reset_pin(to_gfx4d(model), now, asserted))
		motg128_power_on(model, now);
}

static int motg128_state(struct sim_model *model, u64 now, char *out, size_t size)
{
	struct motg128 *motg = to_motg128(to_gfx4d(model));
	int length = gfx4d_state(&motg->gfx, out, size);

	return length + scnprintf(out + length, size - length, "contrast %d\n", motg->contrast);
}

const struct sim_model_type sim_motg128 = {
	.name = "motg128",
	.size = sizeof(struct motg128),
	.glass_size = MOTG128_SIDE * MOTG128_SIDE * sizeof(u16),
	.init = motg128_init,
	.configure = gfx4d_configure,
	.power_on = motg128_power_on,
	.find = motg128_find,
	.reset = motg128_reset,
	.glass = gfx4d_glass,
	.state = motg128_state,
	.spi_select = motg128_spi_select,
	.spi_exchange = motg128_spi_exchange,
};
