// SPDX-License-Identifier: GPL-2.0-only
/* Compare the model's glass and its lights with what the client wants. */
#include "faults.h"
#include "models/tft128d.h"
#include "models/ulcd320.h"

#define STATE_SIZE	512

/* What a failed autobaud leaves is below any rate that the driver uses. */
#define SLOWEST_BAUD	2400

static char good_state[STATE_SIZE];

/* The lines of the model's state that a user would see. */
static void get_state(char *seen)
{
	static const char *const keys[] = {
		"power", "display", "backlight", "contrast", "pointer", "flashing", NULL
	};
	char state[STATE_SIZE], *rest = state, *line;

	*seen = '\0';
	board.model->type->state(board.model, clock_state.now, state, sizeof(state));
	while ((line = strsep(&rest, "\n")))
		if (sim_choose(strsep(&line, " "), keys) >= 0)
			seen = stpcpy(stpcpy(seen, line), " ");
}

void glass_save(void)
{
	uart_catch_up();
	get_state(good_state);
}

bool glass_is_right(void)
{
	const struct smartpanel_scene *scene = host.link->scene;
	const u16 *pixels = board.panel == TFT ? to_tft128d(board.model)->glass :
						 to_gfx4d(board.model)->pixels;
	char state[STATE_SIZE];

	uart_catch_up();
	if (!cable.panel.wires.plugged || scene->held ||
	    (scene->state != SMARTPANEL_UP && scene->state != SMARTPANEL_UNVERIFIED))
		return false;

	get_state(state);

	return !strcmp(state, good_state) &&
	       !memcmp(pixels, scene->wanted, board.model->type->glass_size);
}

/*
 * Whether only the user can bring the picture back: a uLCD has locked a wrong rate until it
 * loses power, or a TFT128D wants the key reset that would erase its images.
 */
bool glass_is_stranded(void)
{
	const struct ulcd320 *ulcd = to_ulcd320(to_gfx4d(board.model));
	const struct tft128d *tft = to_tft128d(board.model);

	if (board.panel == TFT)
		return tft->awaits_reset && tft->flash.image_count;

	return board.panel == ULCD && ulcd->baud && ulcd->baud < SLOWEST_BAUD &&
	       (host_option("no_reset") || ulcd->reading.only_power_unlocks);
}

/* Whether a TFT128D is in high-speed mode, or all but, and has not taken a whole pixel yet. */
bool glass_begins_stream(void)
{
	const struct tft128d_stream *stream = &to_tft128d(board.model)->stream;

	return board.panel == TFT && (stream->requested || stream->active) &&
	       (!stream->active || (!stream->raster.row && stream->raster.column < 2));
}

/* The link time for all pixels as plain images, by the driver's own measurements. */
u64 raw_frame_ns(void)
{
	const struct smartpanel_price *price = &host.link->costs.of[SMARTPANEL_IMAGE];
	const struct smartpanel_type *type = host.link->type;
	u64 pixels = type->width * type->height;

	if (price->max_pixels < type->width)
		return 0;

	return pixels * price->pixel_ns +
	       (price->part_size ? pixels / price->part_size * price->part_ns : 0) +
	       (u64)DIV_ROUND_UP(type->height, price->max_pixels / type->width) * price->op_ns;
}
