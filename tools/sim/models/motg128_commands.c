// SPDX-License-Identifier: GPL-2.0-only
/* The commands that the MOTG-128 has to itself, or answers in its own way. */
#include "motg128.h"

/* Section 4.1.4 */
#define MOTG128_CONTROL_DISPLAY		1
#define MOTG128_CONTROL_CONTRAST	2
#define MOTG128_CONTROL_POWER		3

static enum gfx4d_result motg128_version(struct gfx4d *gfx, const struct gfx4d_request *request)
{
	const struct motg_product *product = to_motg128(gfx)->product;

	return gfx4d_version(gfx, request->arg[0], product->device_type,
			     product->width_code, product->height_code);
}

static enum gfx4d_result motg128_set_contrast(struct motg128 *motg, u32 contrast)
{
	if (contrast > MOTG128_MAX_CONTRAST)
		return GFX4D_INVALID;
	if (motg->reading.contrast_refused)
		return GFX4D_FAILED;

	motg->contrast = contrast;

	return GFX4D_DONE;
}

static enum gfx4d_result motg128_control(struct gfx4d *gfx, const struct gfx4d_request *request)
{
	switch (request->arg[0]) {
	case MOTG128_CONTROL_DISPLAY:
		return gfx4d_switch(&gfx->display_on, request->arg[1]);
	case MOTG128_CONTROL_CONTRAST:
		return motg128_set_contrast(to_motg128(gfx), request->arg[1]);
	case MOTG128_CONTROL_POWER:
		return gfx4d_switch(&gfx->powered, request->arg[1]);
	default:
		return GFX4D_INVALID;
	}
}

static enum gfx4d_result motg128_set_background(struct gfx4d *gfx,
						const struct gfx4d_request *request)
{
	gfx->background = request->arg[0];

	return GFX4D_DONE;
}

/* Section 4.2.9: three bytes come back even after a NAK, so the range is checked here. */
static enum gfx4d_result motg128_read_pixel(struct gfx4d *gfx, const struct gfx4d_request *request)
{
	u32 x = request->arg[0], y = request->arg[1];
	bool valid = x < gfx->panel->width && y < gfx->panel->height;
	u16 color = valid ? gfx4d_read_back(gfx, x, y) : 0;
	const u8 reply[] = { GFX4D_ACK, color >> 8, color & 0xff };

	gfx4d_answer(gfx, reply, sizeof(reply));

	return valid ? GFX4D_ANSWERED : GFX4D_INVALID;
}

static enum gfx4d_result motg128_replace_color(struct gfx4d *gfx,
					       const struct gfx4d_request *request)
{
	struct gfx4d_rect area;

	if (!gfx4d_corners(gfx, request->arg, &area))
		return GFX4D_INVALID;

	gfx4d_recolor(gfx, area, request->arg[4], request->arg[5]);

	return GFX4D_DONE;
}

const struct gfx4d_command motg128_commands[] = {
	{ "K", "2", motg128_set_background },
	{ "R", "11", motg128_read_pixel },
	{ "V", "f", motg128_version },
	{ "Y", "11", motg128_control },
	{ "k", "xy1122", motg128_replace_color },
	{ }
};
