// SPDX-License-Identifier: GPL-2.0-only
/* The commands that read and write the memory card: sections 2.4.1 to 2.4.8. */
#include <linux/string.h>

#include "ulcd320.h"

/* Assumed: a sector of an image, from the card to the screen. */
#define ULCD320_IMAGE_SECTOR_NS	(500 * SIM_US)

enum gfx4d_result ulcd320_init_card(struct gfx4d *gfx, const struct gfx4d_request *request)
{
	struct ulcd320 *ulcd = to_ulcd320(gfx);

	ulcd->card_ready = !ulcd->card_out;

	return ulcd320_load(ulcd, 0) ? GFX4D_DONE : GFX4D_FAILED;
}

/* No reply is given for a read that fails, yet only such a read can find the card's end. */
static enum gfx4d_result ulcd320_bad_read(struct gfx4d *gfx, unsigned int length)
{
	u8 reading = to_ulcd320(gfx)->reading.bad_read;

	if (reading == ULCD320_BAD_READ_NAK)
		return GFX4D_FAILED;

	gfx->reply_length = reading == ULCD320_BAD_READ_SILENCE ? 0 : length;
	for (unsigned int i = 0; i < gfx->reply_length; i++)
		gfx->reply[i] = reading == ULCD320_BAD_READ_JUNK ? 0xa5 + 37 * i : 0;

	return GFX4D_ANSWERED;
}

enum gfx4d_result ulcd320_read_sector(struct gfx4d *gfx, const struct gfx4d_request *request)
{
	const u8 *data = ulcd320_load(to_ulcd320(gfx), request->arg[0]);

	if (!data)
		return ulcd320_bad_read(gfx, ULCD320_SECTOR_SIZE);

	return gfx4d_answer(gfx, data, ULCD320_SECTOR_SIZE);
}

enum gfx4d_result ulcd320_write_sector(struct gfx4d *gfx, const struct gfx4d_request *request)
{
	bool saved = ulcd320_save(to_ulcd320(gfx), request->arg[0], request->data);

	return saved ? GFX4D_DONE : GFX4D_FAILED;
}

enum gfx4d_result ulcd320_set_address(struct gfx4d *gfx, const struct gfx4d_request *request)
{
	struct ulcd320 *ulcd = to_ulcd320(gfx);

	ulcd->address = request->arg[0];
	ulcd->address_set = true;

	return GFX4D_DONE;
}

/* The sector under the byte address. Left unset, that is the card's partition table. */
static const u8 *ulcd320_addressed_sector(struct ulcd320 *ulcd)
{
	if (!ulcd->address_set)
		sim_violation(&ulcd->gfx.model, "card byte accessed before its address was set");

	return ulcd320_load(ulcd, ulcd->address / ULCD320_SECTOR_SIZE);
}

/* Section 2.4.6 steps the address after each access, and does not say what a failure does. */
static void ulcd320_step_address(struct ulcd320 *ulcd, bool succeeded)
{
	if (succeeded || ulcd->reading.failure_steps)
		ulcd->address++;
}

enum gfx4d_result ulcd320_read_byte(struct gfx4d *gfx, const struct gfx4d_request *request)
{
	struct ulcd320 *ulcd = to_ulcd320(gfx);
	const u8 *data = ulcd320_addressed_sector(ulcd);
	unsigned int offset = ulcd->address % ULCD320_SECTOR_SIZE;

	ulcd320_step_address(ulcd, data);
	if (!data)
		return ulcd320_bad_read(gfx, 1);

	return gfx4d_answer(gfx, &data[offset], 1);
}

enum gfx4d_result ulcd320_write_byte(struct gfx4d *gfx, const struct gfx4d_request *request)
{
	struct ulcd320 *ulcd = to_ulcd320(gfx);
	const u8 *old = ulcd320_addressed_sector(ulcd);
	u8 data[ULCD320_SECTOR_SIZE];
	bool saved = false;

	if (old) {
		memcpy(data, old, sizeof(data));
		data[ulcd->address % ULCD320_SECTOR_SIZE] = request->arg[0];
		saved = ulcd320_save(ulcd, ulcd->address / ULCD320_SECTOR_SIZE, data);
	}

	ulcd320_step_address(ulcd, saved);

	return saved ? GFX4D_DONE : GFX4D_FAILED;
}

/* The last sector is padded with zeros. */
enum gfx4d_result ulcd320_save_screen(struct gfx4d *gfx, const struct gfx4d_request *request)
{
	struct gfx4d_rect area = gfx4d_area(request);
	u32 sector = request->arg[4];
	int pixels;

	if (!gfx4d_on_screen(gfx, area))
		return GFX4D_INVALID;

	pixels = area.width * area.height;
	for (int pixel = 0; pixel < pixels; sector++) {
		u8 data[ULCD320_SECTOR_SIZE] = { };

		for (int i = 0; i < ULCD320_SECTOR_SIZE && pixel < pixels; i += 2, pixel++) {
			u16 color = gfx4d_read_back(gfx, area.x + pixel % area.width,
						    area.y + pixel / area.width);

			data[i] = color >> 8;
			data[i + 1] = color & 0xff;
		}

		if (!ulcd320_save(to_ulcd320(gfx), sector, data))
			return GFX4D_FAILED;
	}

	return GFX4D_DONE;
}

enum gfx4d_result ulcd320_show_image(struct gfx4d *gfx, const struct gfx4d_request *request)
{
	/* Not in the manual, but reported by one of the module's owners. */
	static const u8 stray_reply[] = { GFX4D_ACK, 0xf8, 0x38 };
	struct ulcd320 *ulcd = to_ulcd320(gfx);

	if (!gfx4d_image_begin(gfx, gfx4d_area(request), request->arg[4]))
		return GFX4D_INVALID;

	for (u32 sector = request->arg[5]; gfx->image.bytes_left; sector++) {
		const u8 *data = ulcd320_load(ulcd, sector);

		if (!data) {
			gfx->image.bytes_left = 0;
			return GFX4D_FAILED;
		}

		for (int i = 0; i < ULCD320_SECTOR_SIZE && gfx->image.bytes_left; i++)
			gfx4d_image_byte(gfx, data[i]);
		gfx->done_at += ULCD320_IMAGE_SECTOR_NS;
	}

	if (ulcd->reading.stray_bytes)
		return gfx4d_answer(gfx, stray_reply, sizeof(stray_reply));

	return GFX4D_DONE;
}
