// SPDX-License-Identifier: GPL-2.0-only
/* The MOTG-128 and MOTG-96 as the board sees them: their readings, power and reset pin. */
#include <linux/errno.h>
#include <linux/string.h>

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

#define MOTG_PANEL(columns, rows) {					\
	.width = columns,						\
	.height = rows,							\
	.x_bytes = 1,							\
	.y_bytes = 1,							\
	.fonts = 3,							\
	.proportional_text = true,					\
	.max_string = 256,						\
	.max_radius = 255,						\
	.bitmaps = { 32 },						\
	.boot_ns = { MOTG128_BOOT_NS, MOTG128_BOOT_NS },		\
	.reply_ns = { 100 * SIM_US, 1 * SIM_MS },	/* assumed */	\
	.commands = motg128_commands,					\
	.keys = motg128_keys,						\
}

/* Section 4.1.1 has the codes of both. That they differ in nothing else is an assumption. */
static const struct motg_product motg128_product = {
	.type = &sim_motg128,
	.panel = MOTG_PANEL(MOTG128_SIDE, MOTG128_SIDE),
	.device_type = 0x05,
	.width_code = 0x28,
	.height_code = 0x28,
};

static const struct motg_product motg96_product = {
	.type = &sim_motg96,
	.panel = MOTG_PANEL(MOTG96_WIDTH, MOTG96_HEIGHT),
	.device_type = 0x04,
	.width_code = 0x96,
	.height_code = 0x64,
};

static void motg_become(struct sim_model *model, const struct motg_product *product)
{
	struct motg128 *motg = to_motg128(to_gfx4d(model));

	model->type = product->type;
	motg->product = product;
	motg->gfx.panel = &product->panel;
	motg->gfx.pixels = motg->pixels;
}

static void motg128_init(struct sim_model *model)
{
	motg_become(model, &motg128_product);
}

static void motg96_init(struct sim_model *model)
{
	motg_become(model, &motg96_product);
}

/* Both fit the same socket, so the one that is plugged in need not be the device tree's. */
static int motg128_configure(struct sim_model *model, const char *key, const char *value)
{
	if (strcmp(key, "product"))
		return gfx4d_configure(model, key, value);

	if (!strcmp(value, sim_motg128.name))
		motg128_init(model);
	else if (!strcmp(value, sim_motg96.name))
		motg96_init(model);
	else
		return -EINVAL;

	return 0;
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

#define MOTG_TYPE(kind, pixels) {		\
	.name = #kind,				\
	.size = sizeof(struct motg128),		\
	.glass_size = (pixels) * sizeof(u16),	\
	.init = kind##_init,			\
	.configure = motg128_configure,		\
	.power_on = motg128_power_on,		\
	.find = motg128_find,			\
	.reset = motg128_reset,			\
	.glass = gfx4d_glass,			\
	.state = motg128_state,			\
	.spi_select = motg128_spi_select,	\
	.spi_exchange = motg128_spi_exchange,	\
}

const struct sim_model_type sim_motg128 = MOTG_TYPE(motg128, MOTG128_SIDE * MOTG128_SIDE);
const struct sim_model_type sim_motg96 = MOTG_TYPE(motg96, MOTG96_WIDTH * MOTG96_HEIGHT);
