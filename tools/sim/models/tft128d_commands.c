// SPDX-License-Identifier: GPL-2.0-only
/* The TFT128D's command set (section 9.9): each command's format and effect. */
#include <linux/string.h>

#include "tft128d.h"

#define WHITE		0xffff

/* Command 36h. The datasheet does not give the older version's number. */
#define PRODUCT		0x01
#define VERSION		0x20
#define OLD_VERSION	0x10

/* What a fixed data byte holds. FAR and EXTENT go with the NEAR two bytes before. */
enum field {
	ANY = 1,
	NEAR,
	FAR,
	EXTENT,
	SIZE,
	POSITIVE,
	REFERENCE,
	ORIENTATION,
	ONE_OF_2,
	ONE_OF_3,
	ONE_OF_4,
};

enum colour_type {
	COLOUR_IN_PALETTE,
	COLOUR_RGB565,
	COLOUR_REFERENCE,
};

static const struct tft128d_rect whole_screen = { 0, 0, TFT128D_SIDE, TFT128D_SIDE };

static bool in_range_for(enum field kind, const u8 *value)
{
	switch (kind) {
	case NEAR:
		return *value < TFT128D_SIDE;
	case FAR:
		return *value < TFT128D_SIDE && *value >= value[-2];
	case EXTENT:
		return *value && value[-2] + *value <= TFT128D_SIDE;
	case SIZE:
		return *value && *value <= TFT128D_SIDE;
	case POSITIVE:
		return *value && *value <= 127;
	case REFERENCE:
		return *value < TFT128D_REFERENCES;
	case ORIENTATION:
		return !(*value & ~(TFT128D_PORTRAIT | TFT128D_BOTTOM_UP));
	case ONE_OF_2:
		return *value < 2;
	case ONE_OF_3:
		return *value < 3;
	case ONE_OF_4:
		return *value < 4;
	default:
		return true;
	}
}

const char *tft128d_check_fields(const struct tft128d_command *command, const u8 *field)
{
	for (int i = 0; command->fields[i]; i++)
		if (!in_range_for(command->fields[i], &field[i]))
			return "value out of range";

	return NULL;
}

static u16 word_at(const u8 *field)
{
	return field[0] << 8 | field[1];
}

static struct tft128d_point point_at(const u8 *field)
{
	return (struct tft128d_point) { field[0], field[1] };
}

static struct tft128d_rect corners_at(const u8 *field)
{
	return (struct tft128d_rect) {
		field[0], field[1], field[2] - field[0] + 1, field[3] - field[1] + 1
	};
}

void tft128d_restore_defaults(struct tft128d *tft)
{
	static const struct tft128d_settings defaults = {
		.orientation = TFT128D_PORTRAIT,
		.backlight = 255,
		.backlight_minutes = 20,
		.references = {
			0x0000, 0xd800, 0x0760, 0xff80, 0x001b, 0xd81b, 0x0dfb, 0xf79e,
			0xd69a, 0xf800, 0x07e0, 0xffe0, 0x001f, 0xf81f, 0x07ff, 0xffff,
		},
		.window = { 0, 0, TFT128D_SIDE, TFT128D_SIDE },
	};

	tft->settings = defaults;
	tft->blink.active = false;
	tft->awaits_reset = false;
	tft128d_fill(tft, whole_screen, WHITE);
}

static const char *reset_mode(struct tft128d *tft, const u8 *field)
{
	tft->stream.requested = field[0];

	/* No checksum covers the data, so noise on one bit makes this packet the erasing one. */
	if (tft->stream.requested && tft->readings.loses_mode_bit && tft->flash.image_count) {
		sim_violation(&tft->model, "high-speed mode asked for with images stored");
		tft->stream.requested = false;
	}

	if (!tft->stream.requested) {
		tft128d_erase_images(tft);
		tft128d_restore_defaults(tft);
	}
	tft->settings.orientation = field[1];

	return NULL;
}

static const char *set_window(struct tft128d *tft, const u8 *field)
{
	tft->settings.window = corners_at(field);

	return NULL;
}

static const char *set_orientation(struct tft128d *tft, const u8 *field)
{
	tft->settings.orientation = field[0];

	return NULL;
}

static const char *set_colour(struct tft128d *tft, const u8 *field)
{
	tft->settings.references[field[0]] = word_at(&field[1]);

	return NULL;
}

static const char *set_cursor(struct tft128d *tft, const u8 *field)
{
	tft->settings.cursor = point_at(field);

	return NULL;
}

static const char *clear_display(struct tft128d *tft, const u8 *field)
{
	tft128d_fill(tft, whole_screen, tft->settings.references[field[0]]);

	return NULL;
}

static const char *replace_colour(struct tft128d *tft, const u8 *field)
{
	u16 from = word_at(&field[1]);

	if (field[0] == COLOUR_IN_PALETTE && from < TFT128D_PALETTE_BYTES / 2)
		from = tft128d_palette(tft, from);
	else if (field[0] == COLOUR_REFERENCE && from < TFT128D_REFERENCES)
		from = tft->settings.references[from];
	else if (field[0] != COLOUR_RGB565)
		return "colour index out of range";

	tft128d_replace(tft, corners_at(&field[5]), from, word_at(&field[3]));

	/* The "active window" that this command resets is taken to be that of 02h. */
	tft->settings.window = whole_screen;

	return NULL;
}

static const char *set_backlight(struct tft128d *tft, const u8 *field)
{
	tft->settings.backlight = field[0];
	tft->settings.backlight_minutes = field[1];

	return NULL;
}

static const char *display_text(struct tft128d *tft, const u8 *field)
{
	u16 high = tft->settings.references[field[0] >> 4];
	u16 low = tft->settings.references[field[0] & 0x0f];
	bool swapped = tft->readings.background_high;

	for (unsigned int i = 0; i < tft128d_payload_size(tft); i++)
		tft128d_draw_glyph(tft, &tft->settings.cursor, field[2 + i], field[1],
				   swapped ? low : high, swapped ? high : low);

	return NULL;
}

static const char *begin_image(struct tft128d *tft, const u8 *field)
{
	struct tft128d_rect area = { field[0], field[1], field[2], field[3] };
	/* 21h to 23h come in the order of the format numbers. */
	enum tft128d_format format = tft->packet.id == 0x27 ? TFT128D_FORMAT_RLE8 :
							      tft->packet.id - 0x21;

	tft128d_image_begin(tft, area, format, tft->settings.orientation & TFT128D_BOTTOM_UP);

	return tft128d_check_image_size(format, area.width * area.height,
					tft128d_payload_size(tft));
}

static const char *end_image(struct tft128d *tft, const u8 *field)
{
	return tft128d_image_end(tft);
}

static const char *draw_rectangle(struct tft128d *tft, const u8 *field)
{
	tft128d_draw_frame(tft, corners_at(field), field[5], tft->settings.references[field[4]]);

	return NULL;
}

static const char *draw_circle(struct tft128d *tft, const u8 *field)
{
	tft128d_draw_ring(tft, point_at(field), field[2], field[4],
			  tft->settings.references[field[3]]);

	return NULL;
}

static const char *set_blink(struct tft128d *tft, const u8 *field)
{
	struct tft128d_blink *blink = &tft->blink;

	blink->area = corners_at(field);
	blink->area_colours = field[4];
	blink->text_at = point_at(&field[5]);
	blink->text_colours = field[7];
	blink->length = tft128d_payload_size(tft);
	memcpy(blink->text, &field[8], blink->length);
	tft128d_blink_start(tft);

	return NULL;
}

static const char *report_pixels(struct tft128d *tft, const u8 *field)
{
	struct tft128d_raster raster = { .area = corners_at(field) };
	struct tft128d_packet *packet = &tft->packet;
	u16 error = tft->readings.wrong_readback ? 0xffff : 0;
	const u16 *pixel;

	if (2 * raster.area.width * raster.area.height > TFT128D_REPLY_BYTES)
		return "more than 512 bytes asked for";

	while ((pixel = tft128d_raster_next(tft, &raster))) {
		packet->reply[packet->reply_size++] = (*pixel ^ error) >> 8;
		packet->reply[packet->reply_size++] = (*pixel ^ error) & 0xff;
	}

	return NULL;
}

static const char *report_version(struct tft128d *tft, const u8 *field)
{
	tft->packet.reply[0] = PRODUCT;
	tft->packet.reply[1] = tft->readings.old_firmware ? OLD_VERSION : VERSION;
	tft->packet.reply_size = 2;

	return NULL;
}

#define DISPLAY_IMAGE(opcode, is_recent) {					\
	opcode, { NEAR, NEAR, EXTENT, EXTENT }, U16_MAX,			\
	.recent = is_recent, .stops_blink = true,				\
	.begin = begin_image, .feed = tft128d_image_feed, .run = end_image	\
}

static const struct tft128d_command commands[] = {
	{ 0x01, { ONE_OF_2, ORIENTATION }, .stops_blink = true, .run = reset_mode },
	{ 0x02, { NEAR, NEAR, FAR, FAR }, .recent = true, .run = set_window },
	/* Switch Acknowledge: this product has no switch. */
	{ .id = 0x09 },
	{ 0x10, { ORIENTATION }, .stops_blink = true, .run = set_orientation },
	{ 0x11, { REFERENCE, ANY, ANY }, .run = set_colour },
	{ 0x12, { NEAR, NEAR }, .run = set_cursor },
	{ 0x13, { REFERENCE }, .stops_blink = true, .run = clear_display },
	{ 0x14, { ONE_OF_3, ANY, ANY, ANY, ANY, NEAR, NEAR, FAR, FAR }, .stops_blink = true,
	  .run = replace_colour },
	{ 0x15, { ANY, ANY }, .run = set_backlight },
	{ 0x20, { ANY, ONE_OF_3 }, 255 - 2, .stops_blink = true, .run = display_text },
	DISPLAY_IMAGE(0x21, false),
	DISPLAY_IMAGE(0x22, false),
	DISPLAY_IMAGE(0x23, false),
	{ 0x24, { NEAR, NEAR, FAR, FAR, REFERENCE, POSITIVE }, .stops_blink = true,
	  .run = draw_rectangle },
	{ 0x25, { NEAR, NEAR, POSITIVE, REFERENCE, POSITIVE }, .stops_blink = true,
	  .run = draw_circle },
	{ 0x26, { NEAR, NEAR, FAR, FAR, ANY, NEAR, NEAR, ANY }, 255 - 8, .run = set_blink },
	DISPLAY_IMAGE(0x27, true),
	{ 0x30, { ANY, ANY, ANY, ANY, ANY, ANY, SIZE }, TFT128D_FONT_BYTES - 7,
	  .begin = tft128d_begin_font, .feed = tft128d_feed_font },
	{ 0x31, { }, TFT128D_PALETTE_BYTES,
	  .begin = tft128d_begin_palette, .feed = tft128d_feed_flash },
	{ 0x32, { SIZE, SIZE, POSITIVE, ONE_OF_4 }, U16_MAX,
	  .begin = tft128d_begin_store, .feed = tft128d_feed_flash, .run = tft128d_finish_store },
	{ 0x33, { NEAR, NEAR, ANY }, .stops_blink = true, .run = tft128d_recall },
	{ 0x34, .run = tft128d_report_free },
	{ 0x35, { NEAR, NEAR, FAR, FAR }, .run = report_pixels },
	{ 0x36, .run = report_version },
	{ 0x37, { ANY }, .recent = true, .run = tft128d_report_checksum },
};

const struct tft128d_command *tft128d_find_command(u8 id)
{
	for (int i = 0; i < ARRAY_SIZE(commands); i++)
		if (commands[i].id == id)
			return &commands[i];

	return NULL;
}
