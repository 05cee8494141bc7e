// SPDX-License-Identifier: GPL-2.0-only
/*
 * Section 9.10 asks for a key reset after power-on, but a key reset erases the user's
 * stored images. So a panel gets one only if it will not draw without, and has none.
 */
#include <linux/device.h>
#include <linux/unaligned.h>

#include "tft128d.h"

/* Commands 34h and 37h */
#define TFT128D_IMAGE_SPACE	9300
#define TFT128D_PALETTE_ITEM	0x00
#define TFT128D_IMAGE_ITEMS	0x10
#define TFT128D_LAST_IMAGE	15

/* Returns 1 if the panel sums @item, or 0 if it refuses. Old firmware refuses them all. */
static int tft128d_has_item(struct tft128d *tft, u8 item)
{
	u8 reply[2];
	const struct tft128d_packet sum = { TFT128D_GET_CHECKSUM, &item, 1, reply, sizeof(reply) };
	int ret = tft128d_command(&tft->port, &sum);

	if (ret == -FAULT_NAK)
		return 0;

	return ret ? ret : 1;
}

/* Returns 1 if the flash may hold the image with that @id, or else 0 or the link's error. */
int tft128d_may_have_image(struct tft128d *tft, u8 id)
{
	int ret = tft128d_has_item(tft, TFT128D_IMAGE_ITEMS + id);

	if (ret)
		return ret;

	ret = tft128d_has_item(tft, TFT128D_PALETTE_ITEM);

	return ret < 0 ? ret : !ret;
}

/* Returns 1 if the flash may hold images of the user's. */
int tft128d_find_images(struct tft128d *tft)
{
	u8 reply[2];
	const struct tft128d_packet space = {
		TFT128D_GET_FREE_SPACE, NULL, 0, reply, sizeof(reply)
	};
	int ret;

	ret = tft128d_command(&tft->port, &space);
	if (ret || get_unaligned_le16(reply) >= TFT128D_IMAGE_SPACE)
		return ret;
	if (get_unaligned_le16(reply) < TFT128D_IMAGE_SPACE - TFT128D_IMAGE_SPACE / 32)
		return 1;

	/* That figure is only approximate. */
	for (u8 id = 1; !ret && id <= TFT128D_LAST_IMAGE; id++)
		ret = tft128d_may_have_image(tft, id);

	return ret;
}

int tft128d_reset_if_needed(struct tft128d *tft)
{
	static const u8 reset[] = { TFT128D_MODE_COMMAND, TFT128D_PORTRAIT };
	int ret = 0;

	/* One lost or flipped byte must not cost the images, so ask each question twice. */
	for (int tries = 2; tries; tries--) {
		u16 marker;

		ret = tft128d_read_marker(tft, &marker);
		if (ret || marker != TFT128D_WHITE)
			return ret;
	}
	tft->needs_reset = true;

	for (int tries = 2; !ret && tries; tries--)
		ret = tft128d_find_images(tft);
	if (ret < 0)
		return ret;

	tft->has_images = ret;
	if (tft->has_images) {
		dev_warn_ratelimited(tft->link.dev,
				     "the panel draws nothing before a key reset, which would erase its stored images\n");
		return 0;
	}

	ret = tft128d_send(tft, TFT128D_SET_MODE, reset, sizeof(reset));
	if (ret)
		return ret;

	tft->colours.known = 0;
	tft->port.window = TFT128D_SCREEN;

	return tft128d_set_marker(tft);
}
