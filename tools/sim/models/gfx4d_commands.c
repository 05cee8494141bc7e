// SPDX-License-Identifier: GPL-2.0-only
/* The commands that both panels know: MOTG-128 section 4 and uLCD section 2.2. */
#include <linux/string.h>

#include "gfx4d.h"

/* Made up, and unlike an ACK, a NAK or an idle line. */
#define GFX4D_HARDWARE_REVISION	0x10
#define GFX4D_FIRMWARE_REVISION	0x11

#define GFX4D_FONT_PROPORTIONAL	0x10
#define GFX4D_FIRST_CHARACTER	0x20
#define GFX4D_LAST_CHARACTER	0x7f

/* uLCD section 2.2.20 allows both 512 and 256. */
#define GFX4D_MAX_CELL_STRING	256

static enum gfx4d_result gfx4d_done_if(bool valid)
{
	return valid ? GFX4D_DONE : GFX4D_INVALID;
}

enum gfx4d_result gfx4d_switch(bool *setting, u32 value)
{
	if (value > 1)
		return GFX4D_INVALID;

	*setting = value;

	return GFX4D_DONE;
}

enum gfx4d_result gfx4d_version(struct gfx4d *gfx, bool show, u8 type, u8 x_code, u8 y_code)
{
	const u8 reply[] = {
		type, GFX4D_HARDWARE_REVISION, GFX4D_FIRMWARE_REVISION, x_code, y_code,
	};

	if (show)
		gfx4d_message(gfx, gfx->model.type->name);

	return gfx4d_answer(gfx, reply, sizeof(reply));
}

static enum gfx4d_result gfx4d_set_pen(struct gfx4d *gfx, const struct gfx4d_request *request)
{
	return gfx4d_switch(&gfx->wire_frame, request->arg[0]);
}

static enum gfx4d_result gfx4d_set_opaque(struct gfx4d *gfx, const struct gfx4d_request *request)
{
	return gfx4d_switch(&gfx->opaque_text, request->arg[0]);
}

static enum gfx4d_result gfx4d_set_font(struct gfx4d *gfx, const struct gfx4d_request *request)
{
	if (request->arg[0] >= gfx->panel->fonts)
		return GFX4D_INVALID;

	gfx->font = request->arg[0];

	return GFX4D_DONE;
}

static enum gfx4d_result gfx4d_replace_background(struct gfx4d *gfx,
						  const struct gfx4d_request *request)
{
	gfx4d_recolor(gfx, gfx4d_screen(gfx), gfx->background, request->arg[0]);
	gfx->background = request->arg[0];

	return GFX4D_DONE;
}

static enum gfx4d_result gfx4d_erase(struct gfx4d *gfx, const struct gfx4d_request *request)
{
	gfx4d_fill(gfx, gfx4d_screen(gfx), gfx->background);

	return GFX4D_DONE;
}

/* The memory of the bitmap that @request names, or NULL. */
static u8 *gfx4d_find_bitmap(struct gfx4d *gfx, const struct gfx4d_request *request)
{
	unsigned int memory = gfx->reading.shared_bitmaps ? 0 : request->group;
	unsigned int side = 8 << request->group;

	if (request->arg[0] >= gfx->panel->bitmaps[request->group])
		return NULL;

	return &gfx->bitmaps[memory][request->arg[0] * side * side / 8];
}

static enum gfx4d_result gfx4d_add_bitmap(struct gfx4d *gfx, const struct gfx4d_request *request)
{
	u8 *bits = gfx4d_find_bitmap(gfx, request);

	if (bits && gfx->reading.drawing_refused)
		return GFX4D_FAILED;
	if (bits)
		memcpy(bits, request->data, request->length);

	return gfx4d_done_if(bits);
}

static enum gfx4d_result gfx4d_draw_bitmap(struct gfx4d *gfx, const struct gfx4d_request *request)
{
	const u8 *bits = gfx4d_find_bitmap(gfx, request);
	const u32 *arg = request->arg;

	if (bits && gfx->reading.drawing_refused)
		return GFX4D_FAILED;
	if (bits)
		gfx4d_bitmap(gfx, bits, 8 << request->group, arg[1], arg[2], arg[3]);

	return gfx4d_done_if(bits);
}

/* Only the header: each link has its own way to carry the pixels. */
static enum gfx4d_result gfx4d_draw_image(struct gfx4d *gfx, const struct gfx4d_request *request)
{
	return gfx4d_done_if(gfx4d_image_begin(gfx, gfx4d_area(request), request->arg[4]));
}

static enum gfx4d_result gfx4d_copy_paste(struct gfx4d *gfx, const struct gfx4d_request *request)
{
	const u32 *arg = request->arg;
	struct gfx4d_rect from = { arg[0], arg[1], arg[4], arg[5] };
	struct gfx4d_rect to = { arg[2], arg[3], arg[4], arg[5] };

	if (!gfx4d_on_screen(gfx, from) || !gfx4d_on_screen(gfx, to))
		return GFX4D_INVALID;
	if (gfx->reading.drawing_refused)
		return GFX4D_FAILED;

	gfx4d_copy(gfx, from, to.x, to.y);

	return GFX4D_DONE;
}

static enum gfx4d_result gfx4d_draw_pixel(struct gfx4d *gfx, const struct gfx4d_request *request)
{
	gfx4d_plot(gfx, request->arg[0], request->arg[1], request->arg[2]);

	return GFX4D_DONE;
}

static enum gfx4d_result gfx4d_draw_line(struct gfx4d *gfx, const struct gfx4d_request *request)
{
	gfx4d_line(gfx, &request->arg[0], &request->arg[2], request->arg[4]);

	return GFX4D_DONE;
}

static enum gfx4d_result gfx4d_draw_rectangle(struct gfx4d *gfx,
					      const struct gfx4d_request *request)
{
	u16 color = request->arg[4];
	struct gfx4d_rect area;

	if (!gfx4d_corners(gfx, request->arg, &area))
		return GFX4D_INVALID;

	if (gfx->wire_frame)
		gfx4d_frame(gfx, area, color, color);
	else
		gfx4d_fill(gfx, area, color);

	return GFX4D_DONE;
}

static enum gfx4d_result gfx4d_draw_circle(struct gfx4d *gfx, const struct gfx4d_request *request)
{
	const u32 *arg = request->arg;

	if (arg[2] > gfx->panel->max_radius)
		return GFX4D_INVALID;

	gfx4d_ellipse(gfx, arg[0], arg[1], arg[2], arg[2], arg[3]);

	return GFX4D_DONE;
}

/* The datasheets' inequalities are not quite the same thing as anticlockwise; either will do. */
static bool gfx4d_anticlockwise(const u32 *xy)
{
	int x2 = xy[2] - xy[0], y2 = xy[3] - xy[1];
	int x3 = xy[4] - xy[0], y3 = xy[5] - xy[1];

	return x2 * y3 <= y2 * x3 || (x2 < 0 && x3 > x2 && y2 > 0 && y3 > 0);
}

static enum gfx4d_result gfx4d_draw_triangle(struct gfx4d *gfx, const struct gfx4d_request *request)
{
	if (!gfx4d_anticlockwise(request->arg))
		return GFX4D_INVALID;

	gfx4d_triangle(gfx, request->arg, request->arg[6]);

	return GFX4D_DONE;
}

static enum gfx4d_result gfx4d_draw_polygon(struct gfx4d *gfx, const struct gfx4d_request *request)
{
	gfx4d_polygon(gfx, &request->arg[1], request->arg[0], request->arg[request->args - 1]);

	return GFX4D_DONE;
}

static struct gfx4d_text gfx4d_string(const struct gfx4d *gfx, const struct gfx4d_request *request,
				      u8 font, u16 color)
{
	bool proportional = gfx->panel->proportional_text && (font & GFX4D_FONT_PROPORTIONAL);

	return (struct gfx4d_text){
		.string = request->data,
		.length = request->length,
		.font = proportional ? font - GFX4D_FONT_PROPORTIONAL : font,
		.proportional = proportional,
		.color = color,
		.opaque = gfx->opaque_text,
	};
}

static void gfx4d_position(struct gfx4d_text *text, const u32 *xy, const u32 *scales)
{
	text->x = xy[0];
	text->y = xy[1];
	text->x_scale = scales[0];
	text->y_scale = scales[1];
}

static enum gfx4d_result gfx4d_draw_string(struct gfx4d *gfx, const struct gfx4d_request *request)
{
	const u32 *arg = request->arg;
	struct gfx4d_text text = gfx4d_string(gfx, request, arg[2], arg[3]);

	gfx4d_position(&text, &arg[0], &arg[4]);

	return gfx4d_done_if(gfx4d_text(gfx, &text));
}

static enum gfx4d_result gfx4d_place_string(struct gfx4d *gfx, const struct gfx4d_request *request)
{
	const u32 *arg = request->arg;
	struct gfx4d_text text = gfx4d_string(gfx, request, arg[2], arg[3]);

	return gfx4d_done_if(text.length <= GFX4D_MAX_CELL_STRING &&
			     gfx4d_text_place(gfx, &text, arg[0], arg[1]) &&
			     gfx4d_text(gfx, &text));
}

static bool gfx4d_character(struct gfx4d *gfx, struct gfx4d_text text, u8 code)
{
	text.string = &code;
	text.length = 1;

	return code >= GFX4D_FIRST_CHARACTER && code <= GFX4D_LAST_CHARACTER &&
	       gfx4d_text(gfx, &text);
}

static enum gfx4d_result gfx4d_draw_character(struct gfx4d *gfx,
					      const struct gfx4d_request *request)
{
	const u32 *arg = request->arg;
	struct gfx4d_text text = gfx4d_string(gfx, request, gfx->font, arg[3]);

	gfx4d_position(&text, &arg[1], &arg[4]);

	return gfx4d_done_if(gfx4d_character(gfx, text, arg[0]));
}

static enum gfx4d_result gfx4d_place_character(struct gfx4d *gfx,
					       const struct gfx4d_request *request)
{
	const u32 *arg = request->arg;
	struct gfx4d_text text = gfx4d_string(gfx, request, gfx->font, arg[3]);

	return gfx4d_done_if(gfx4d_text_place(gfx, &text, arg[1], arg[2]) &&
			     gfx4d_character(gfx, text, arg[0]));
}

static enum gfx4d_result gfx4d_draw_button(struct gfx4d *gfx, const struct gfx4d_request *request)
{
	const u32 *arg = request->arg;
	struct gfx4d_text text = gfx4d_string(gfx, request, arg[4], arg[5]);

	gfx4d_position(&text, &arg[1], &arg[6]);
	text.opaque = false;

	return gfx4d_done_if(!text.proportional && gfx4d_button(gfx, &text, arg[0], arg[3]));
}

const struct gfx4d_command gfx4d_commands[] = {
	{ "A", "g1b", gfx4d_add_bitmap },
	{ "B", "2", gfx4d_replace_background },
	{ "C", "xyw2", gfx4d_draw_circle },
	{ "D", "g1xy2", gfx4d_draw_bitmap },
	{ "E", "", gfx4d_erase },
	{ "F", "1", gfx4d_set_font },
	{ "G", "xyxyxy2", gfx4d_draw_triangle },
	{ "I", "xywh1", gfx4d_draw_image },
	{ "L", "xyxy2", gfx4d_draw_line },
	{ "O", "1", gfx4d_set_opaque },
	{ "P", "xy2", gfx4d_draw_pixel },
	{ "S", "xy1211s", gfx4d_draw_string },
	{ "T", "1112", gfx4d_place_character },
	{ "b", "fxy21211s", gfx4d_draw_button },
	{ "c", "xyxywh", gfx4d_copy_paste },
	{ "g", "v", gfx4d_draw_polygon },
	{ "p", "1", gfx4d_set_pen },
	{ "r", "xywh2", gfx4d_draw_rectangle },
	{ "s", "1112s", gfx4d_place_string },
	{ "t", "1xy211", gfx4d_draw_character },
	{ }
};
