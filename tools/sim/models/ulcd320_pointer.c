// SPDX-License-Identifier: GPL-2.0-only
/* The floating pointer and the vertical sync: section 2.3. */
#include <linux/math64.h>
#include <linux/minmax.h>

#include "ulcd320.h"

/* The manual gives no frame rate; 60 Hz is assumed. */
#define ULCD320_FRAME_NS	16666667

#define ULCD320_SMALL_POINTER_WIDTH	11
#define ULCD320_SMALL_POINTER_HEIGHT	19

/* A wedge with its tip at the top left stands in for the arrow. */
static bool ulcd320_in_wedge(int x, int y, int width, int height)
{
	return x >= 0 && x <= y && x * (height - width) <= (height - 1 - y) * (width - 1);
}

static bool ulcd320_pointer_ink(const struct ulcd320_pointer *pointer, int x, int y)
{
	int width = pointer->large ? ULCD320_POINTER_WIDTH : ULCD320_SMALL_POINTER_WIDTH;
	int height = pointer->large ? ULCD320_POINTER_HEIGHT : ULCD320_SMALL_POINTER_HEIGHT;
	bool interior = ulcd320_in_wedge(x - 1, y, width, height) &&
			ulcd320_in_wedge(x + 1, y, width, height) &&
			ulcd320_in_wedge(x, y + 1, width, height);

	return ulcd320_in_wedge(x, y, width, height) && (pointer->solid || !interior);
}

/*
 * The pointer is drawn into the picture memory. Taking it away puts back the
 * pixels that it covered, and so undoes whatever was drawn over it since.
 */
static void ulcd320_show_pointer(struct gfx4d *gfx, bool show)
{
	struct ulcd320_pointer *pointer = &to_ulcd320(gfx)->pointer;
	int width = min(ULCD320_POINTER_WIDTH, ULCD320_WIDTH - pointer->x);
	int height = min(ULCD320_POINTER_HEIGHT, ULCD320_HEIGHT - pointer->y);

	if (show == pointer->shown)
		return;

	for (int y = 0; y < height; y++) {
		u16 *row = gfx4d_pixel(gfx, pointer->x, pointer->y + y);

		for (int x = 0; x < width; x++) {
			if (!ulcd320_pointer_ink(pointer, x, y))
				continue;
			if (show)
				pointer->under[y][x] = row[x];
			row[x] = show ? pointer->color : pointer->under[y][x];
		}
	}

	pointer->shown = show;
}

enum gfx4d_result ulcd320_set_pointer(struct gfx4d *gfx, const struct gfx4d_request *request)
{
	struct ulcd320_pointer *pointer = &to_ulcd320(gfx)->pointer;

	ulcd320_show_pointer(gfx, false);
	pointer->solid = request->arg[1];
	pointer->large = request->arg[2];
	pointer->color = request->arg[3];
	ulcd320_show_pointer(gfx, request->arg[0]);

	return GFX4D_DONE;
}

enum gfx4d_result ulcd320_await_vsync(struct gfx4d *gfx, const struct gfx4d_request *request)
{
	u64 frames = div_u64(gfx->done_at - gfx->started_at, ULCD320_FRAME_NS);

	gfx->done_at = gfx->started_at + (frames + 1) * ULCD320_FRAME_NS;

	return GFX4D_DONE;
}

enum gfx4d_result ulcd320_move_pointer(struct gfx4d *gfx, const struct gfx4d_request *request)
{
	struct ulcd320_pointer *pointer = &to_ulcd320(gfx)->pointer;

	if (!pointer->shown) {
		sim_violation(&gfx->model, "hidden pointer moved");
		return GFX4D_FAILED;
	}

	ulcd320_show_pointer(gfx, false);
	pointer->x = request->arg[0];
	pointer->y = request->arg[1];
	ulcd320_show_pointer(gfx, true);

	return ulcd320_await_vsync(gfx, request);
}

enum gfx4d_result ulcd320_locate_pointer(struct gfx4d *gfx, const struct gfx4d_request *request)
{
	const struct ulcd320_pointer *pointer = &to_ulcd320(gfx)->pointer;
	const u8 reply[] = { 0, pointer->x, pointer->y >> 8, pointer->y & 0xff };
	unsigned int skipped = 2 - gfx->panel->x_bytes;

	return gfx4d_answer(gfx, reply + skipped, sizeof(reply) - skipped);
}
