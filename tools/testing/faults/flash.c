// SPDX-License-Identifier: GPL-2.0-only
/* The TFT128D's flash must stay as it was, but for the item that a command stores. */
#include "faults.h"
#include "models/tft128d.h"

#define STORE_FONT	0x30
#define STORE_PALETTE	0x31
#define STORE_IMAGE	0x32

static struct tft128d_flash before;

static struct {
	u8 opcode;
	u8 image;
	bool succeeded;
} store;

void flash_save(void)
{
	snapshot_add(&store, sizeof(store));
	if (board.panel == TFT)
		before = to_tft128d(board.model)->flash;
}

void flash_note_command(const u8 *bytes, int result)
{
	store.opcode = bytes[0];
	store.image = bytes[0] == STORE_IMAGE ? bytes[3] : 0;
	store.succeeded = !result;
}

/* Old firmware cannot be asked whether it has an image. */
static void check_images(const struct tft128d_flash *flash)
{
	unsigned int count = before.image_count;

	for (unsigned int i = 0; i < count; i++) {
		const struct tft128d_stored_image *image = &before.images[i];

		if (i >= flash->image_count || memcmp(image, &flash->images[i], sizeof(*image)) ||
		    memcmp(before.image_data + image->offset, flash->image_data + image->offset,
			   image->size))
			return complain(DATA, "the flash has lost image %u", image->id);
	}

	if (flash->image_count > count + !!store.image)
		complain(DATA, "the flash has gained an image");
	else if (store.image && store.succeeded &&
		 !to_tft128d(board.model)->readings.old_firmware &&
		 (flash->image_count == count || flash->images[count].id != store.image))
		complain(DATA, "the store has succeeded, but there is no image %u", store.image);
}

void flash_check(void)
{
	const struct tft128d_flash *flash = &to_tft128d(board.model)->flash;

	if (board.panel != TFT)
		return;

	check_images(flash);
	if (store.opcode != STORE_PALETTE &&
	    memcmp(flash->palette, before.palette, sizeof(before.palette)))
		complain(DATA, "the flash's palette has changed");
	if (store.opcode != STORE_FONT &&
	    (flash->factory_font != before.factory_font ||
	     memcmp(flash->glyphs, before.glyphs, sizeof(before.glyphs))))
		complain(DATA, "the flash's font has changed");
}
