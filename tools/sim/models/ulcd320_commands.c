// SPDX-License-Identifier: GPL-2.0-only
/* The commands that the uLCD has to itself, or answers in its own way. */
#include "ulcd320.h"

/* Section 2.2.24 has no code for 240 pixels; libraries for these panels agree on 24h. */
#define ULCD320_DEVICE_TYPE	0x01
#define ULCD320_WIDTH_CODE	0x24
#define ULCD320_HEIGHT_CODE	0x32

/* Section 2.2.23 */
#define ULCD320_CONTROL_BACKLIGHT	0
#define ULCD320_CONTROL_DISPLAY		1
#define ULCD320_CONTROL_CONTRAST	2
#define ULCD320_CONTROL_POWER		3

static enum gfx4d_result ulcd320_second_u(struct gfx4d *gfx, const struct gfx4d_request *request)
{
	return to_ulcd320(gfx)->reading.second_u_refused ? GFX4D_FAILED : GFX4D_DONE;
}

static enum gfx4d_result ulcd320_version(struct gfx4d *gfx, const struct gfx4d_request *request)
{
	bool landscape = to_ulcd320(gfx)->reading.landscape_version;

	return gfx4d_version(gfx, request->arg[0], ULCD320_DEVICE_TYPE,
			     landscape ? ULCD320_HEIGHT_CODE : ULCD320_WIDTH_CODE,
			     landscape ? ULCD320_WIDTH_CODE : ULCD320_HEIGHT_CODE);
}

static enum gfx4d_result ulcd320_control(struct gfx4d *gfx, const struct gfx4d_request *request)
{
	u32 value = request->arg[1];

	switch (request->arg[0]) {
	case ULCD320_CONTROL_BACKLIGHT:
		return gfx4d_switch(&to_ulcd320(gfx)->backlight, value);
	case ULCD320_CONTROL_DISPLAY:
		return gfx4d_switch(&gfx->display_on, value);
	case ULCD320_CONTROL_CONTRAST:
		return GFX4D_DONE;	/* accepted, to no effect */
	case ULCD320_CONTROL_POWER:
		return gfx4d_switch(&gfx->powered, value);
	}

	return GFX4D_INVALID;
}

static enum gfx4d_result ulcd320_read_pixel(struct gfx4d *gfx, const struct gfx4d_request *request)
{
	u16 color = gfx4d_read_back(gfx, request->arg[0], request->arg[1]);
	const u8 reply[] = { color >> 8, color & 0xff };

	return gfx4d_answer(gfx, reply, sizeof(reply));
}

static enum gfx4d_result ulcd320_draw_ellipse(struct gfx4d *gfx,
					      const struct gfx4d_request *request)
{
	const u32 *arg = request->arg;

	gfx4d_ellipse(gfx, arg[0], arg[1], arg[2], arg[3], arg[4]);

	return GFX4D_DONE;
}

const struct gfx4d_command ulcd320_commands[] = {
	{ "R", "xy", ulcd320_read_pixel },
	{ "U", "", ulcd320_second_u },
	{ "V", "f", ulcd320_version },
	{ "Y", "11", ulcd320_control },
	{ "e", "xyxy2", ulcd320_draw_ellipse },

	/* Section 2.3 */
	{ "$P", "fff2", ulcd320_set_pointer },
	{ "$M", "xy", ulcd320_move_pointer },
	{ "$C", "", ulcd320_locate_pointer },
	{ "$V", "", ulcd320_await_vsync },

	/* Section 2.4 */
	{ "@i", "", ulcd320_init_card },
	{ "@R", "3", ulcd320_read_sector },
	{ "@W", "3k", ulcd320_write_sector },
	{ "@r", "", ulcd320_read_byte },
	{ "@w", "1", ulcd320_write_byte },
	{ "@A", "4", ulcd320_set_address },
	{ "@C", "xywh3", ulcd320_save_screen },
	{ "@I", "xywh13", ulcd320_show_image },
	{ "@O", "4", ulcd320_show_object },
	{ "@P", "4", ulcd320_run_program },
	{ "\x0c", "", ulcd320_exit_program },
	{ }
};
