// SPDX-License-Identifier: GPL-2.0-only
/* The TFT128D's drawing commands. None of them writes its flash. */
#include <linux/math.h>
#include <linux/minmax.h>

#include "tft128d.h"

/* Command 15h */
#define TFT128D_NEVER_SLEEP	0

/* Section 9.8 gives 69 ms. A write-only panel cannot say when it has done. */
#define TFT128D_BLIND_CLEAR_NS	(140 * NSEC_PER_MSEC)

/* A sentinel would slow a smaller stream by a tenth, so that is left to a later repaint. */
#define TFT128D_VERIFIED_PIXELS	4096

/* A blind stream alters the second byte of each hazard. Such pixels are harmless one by one. */
static int tft128d_repair_hazards(struct tft128d *tft, const struct smartpanel_image *image,
				  const struct smartpanel_image *screen)
{
	unsigned int count = (image->rect.y + image->rect.height) * TFT128D_SIZE;
	u16 colour = 0;
	int ret = 0;

	for (unsigned int i = 0; !ret && i < count; i++) {
		const struct smartpanel_image pixel = {
			{ i % TFT128D_SIZE, i / TFT128D_SIZE, 1, 1 }, &colour
		};
		u8 before = colour;

		colour = tft128d_overlay(image, screen, pixel.rect.x, pixel.rect.y);
		if (tft128d_is_hazard(before, colour >> 8) ||
		    tft128d_is_hazard(colour >> 8, colour))
			ret = tft128d_draw_packet(tft, SMARTPANEL_IMAGE, &pixel);
	}

	return ret;
}

static bool tft128d_needs_sentinel(const struct tft128d *tft, const struct smartpanel_rect *rect)
{
	return tft->link.verified && (tft->port.timing.windowless || rect->width == TFT128D_SIZE ||
				      smartpanel_rect_area(rect) >= TFT128D_VERIFIED_PIXELS);
}

static int tft128d_draw_rows(struct tft128d *tft, const struct smartpanel_image *image)
{
	int ret = 0;

	for (unsigned int y = 0; !ret && y < image->rect.height; y++) {
		const struct smartpanel_image row = smartpanel_image_rows(image, y, 1);

		ret = tft128d_draw_packet(tft, SMARTPANEL_IMAGE, &row);
	}

	return ret;
}

int tft128d_stream_image(struct tft128d *tft, const struct smartpanel_image *image, bool linger)
{
	const struct smartpanel_image screen = smartpanel_shown(&tft->link, &TFT128D_SCREEN);
	bool has_sentinel = tft128d_needs_sentinel(tft, &image->rect);
	unsigned int height = image->rect.height, rows;
	struct tft128d_port *port = &tft->port;
	int ret = 0;

	for (unsigned int y = 0; !ret && y < height; y += rows) {
		struct smartpanel_image band;

		rows = min(tft128d_band_rows(port, image->rect.width), height - y);
		band = smartpanel_image_rows(image, y, rows);

		/* Only command mode can move the window. */
		if (!port->timing.windowless &&
		    memcmp(&band.rect, &port->window, sizeof(band.rect)))
			ret = tft128d_idle(&tft->link);
		if (ret)
			break;

		ret = tft128d_stream(port, &band, &screen, has_sentinel, linger && rows == height);
		if (ret == -EMSGSIZE)
			ret = tft128d_draw_rows(tft, &band);
	}

	return ret || !tft128d_is_blind(port) ? ret : tft128d_repair_hazards(tft, image, &screen);
}

int tft128d_stream_black(struct tft128d *tft, struct smartpanel_rect rect, bool linger)
{
	static const u16 black[TFT128D_SIZE];

	return tft128d_stream_image(tft, &(struct smartpanel_image){ rect, black }, linger);
}

/*
 * Get back to command mode. If the panel misses the exit signal, it takes the zeros
 * that test for that as pixels, so the window is then sent again.
 */
int tft128d_idle(struct smartpanel_link *link)
{
	struct tft128d *tft = to_tft128d(link);
	struct tft128d_port *port = &tft->port;
	struct smartpanel_image window;
	int ret;

	if (!port->lingering || port->timing.stuck)
		return 0;

	ret = tft128d_stop_lingering(port);
	if (ret != -FAULT_STUCK)
		return ret;

	window = smartpanel_shown(link, &port->window);
	ret = tft128d_resync(port);
	if (ret)
		return ret;

	return tft128d_stream_image(tft, &window, false);
}

static int tft128d_run(struct tft128d *tft, const struct tft128d_packet *packet)
{
	int ret;

	ret = tft128d_idle(&tft->link);
	if (ret)
		return ret;

	return tft128d_command(&tft->port, packet);
}

int tft128d_send(struct tft128d *tft, enum tft128d_opcode opcode, const u8 *data,
		 unsigned int length)
{
	return tft128d_run(tft, &(struct tft128d_packet){ opcode, data, length });
}

int tft128d_set_colour(struct tft128d *tft, u8 reference, u16 colour)
{
	const u8 data[] = { reference, colour >> 8, colour };

	return tft128d_send(tft, TFT128D_SET_COLOUR, data, sizeof(data));
}

int tft128d_set_backlight(struct tft128d *tft, u8 level)
{
	const u8 data[] = { level, TFT128D_NEVER_SLEEP };

	return tft128d_send(tft, TFT128D_SET_BACKLIGHT, data, sizeof(data));
}

/* A key reset would do all this at once, but it erases the user's stored images. */
int tft128d_restore(struct smartpanel_link *link)
{
	static const u8 orientation = TFT128D_PORTRAIT;
	struct tft128d *tft = to_tft128d(link);

	tft->colours.known = 0;
	if (tft->port.timing.stuck)
		return 0;

	return tft128d_send(tft, TFT128D_SET_ORIENTATION, &orientation, 1);
}

int tft128d_clear(struct smartpanel_link *link)
{
	static const u8 black = TFT128D_MARKER;
	struct tft128d *tft = to_tft128d(link);
	const struct tft128d_packet packet = {
		TFT128D_CLEAR, &black, 1,
		.busy_ns = tft128d_is_blind(&tft->port) ? TFT128D_BLIND_CLEAR_NS : 0,
	};

	if (tft->port.timing.stuck)
		return tft128d_stream_black(tft, TFT128D_SCREEN, true);

	return tft128d_run(tft, &packet);
}

/* Returns the reference to @colour, which takes the place of the one used longest ago. */
static int tft128d_reference(struct tft128d *tft, u16 colour)
{
	struct tft128d_colours *colours = &tft->colours;
	unsigned int age = 0;
	u8 entry;

	while (age < colours->known && colours->values[colours->recent[age]] != colour)
		age++;

	if (age == colours->known) {
		int ret;

		if (age == SMARTPANEL_NIBBLE_COLOURS)
			age--;
		else
			colours->recent[age] = colours->known++;

		ret = tft128d_set_colour(tft, colours->recent[age], colour);
		if (ret)
			return ret;
		colours->values[colours->recent[age]] = colour;
	}

	entry = colours->recent[age];
	memmove(colours->recent + 1, colours->recent, age);
	colours->recent[0] = entry;

	return entry;
}

/* A rectangle's line grows inwards, so one of half its size fills it. */
int tft128d_draw_fill(struct smartpanel_link *link, const struct smartpanel_rect *rect,
		      u16 colour)
{
	struct tft128d *tft = to_tft128d(link);
	const struct smartpanel_price *price = &link->costs.of[SMARTPANEL_FILL];
	int reference = tft128d_reference(tft, colour);
	u8 data[6] = { [4] = reference, [5] = DIV_ROUND_UP(min(rect->width, rect->height), 2) };
	const struct tft128d_packet packet = {
		TFT128D_DRAW_RECTANGLE, data, sizeof(data),
		.busy_ns = price->pixel_ns * smartpanel_rect_area(rect),
	};

	tft128d_corners(rect, data);

	return reference < 0 ? reference : tft128d_run(tft, &packet);
}

/* Rows are not padded. A native image has references already. Returns the length, or an error. */
static int tft128d_pack_nibbles(struct tft128d *tft, const struct smartpanel_image *image, u8 *out)
{
	unsigned int pixels = smartpanel_rect_area(&image->rect), width = image->rect.width;

	if (pixels > 2 * TFT128D_PACKET_BYTES)
		return -EMSGSIZE;

	for (unsigned int i = 0; i < pixels; i++) {
		u16 colour = image->pixels[i / width * image->pitch + i % width];
		int entry = tft->hold.active ? colour : tft128d_reference(tft, colour);

		if (entry < 0)
			return entry;
		out[i / 2] = i % 2 ? out[i / 2] | entry : entry << 4;
	}

	return DIV_ROUND_UP(pixels, 2);
}

/* Each row ends with a marker, as in the datasheet's example. */
static int tft128d_pack_runs(const struct smartpanel_image *image, u8 *out)
{
	unsigned int length = 0;

	for (unsigned int y = 0; y < image->rect.height; y++) {
		const u16 *row = image->pixels + y * image->pitch;

		for (unsigned int x = 0, end; x < image->rect.width; x = end) {
			for (end = x + 1; end < image->rect.width && row[end] == row[x];)
				end++;
			if (length + 4 > TFT128D_PACKET_BYTES)
				return -EMSGSIZE;
			out[length++] = end - x;
			out[length++] = smartpanel_palette_find(image->palette, row[x]);
		}
		out[length++] = 0;
		out[length++] = TFT128D_END_OF_LINE;
	}
	out[length - 1] = TFT128D_END_OF_DATA;

	return length;
}

static int tft128d_pack_pixels(const struct smartpanel_image *image, unsigned int pixel_bytes,
			       u8 *out)
{
	unsigned int pixels = smartpanel_rect_area(&image->rect);

	if (pixels * pixel_bytes > TFT128D_PACKET_BYTES)
		return -EMSGSIZE;
	smartpanel_image_pack(image, pixel_bytes, 0, pixels, out);

	return pixels * pixel_bytes;
}

static int tft128d_draw_halves(struct tft128d *tft, enum smartpanel_kind kind,
			       const struct smartpanel_image *image)
{
	unsigned int rows = image->rect.height / 2, columns = image->rect.width / 2;
	struct smartpanel_image first = *image, second = *image;
	int ret;

	tft->link.redrawn++;
	if (rows) {
		first.rect.height = rows;
		second = smartpanel_image_rows(image, rows, image->rect.height - rows);
	} else {
		first.rect.width = columns;
		second.rect.x += columns;
		second.rect.width -= columns;
		second.pixels += columns;
	}

	ret = tft128d_draw_packet(tft, kind, &first);
	if (ret)
		return ret;

	return tft128d_draw_packet(tft, kind, &second);
}

/* Draw in command mode. An image that the guard declines goes in halves. */
int tft128d_draw_packet(struct tft128d *tft, enum smartpanel_kind kind,
			const struct smartpanel_image *image)
{
	u8 *pixels = tft->payload + TFT128D_IMAGE_HEADER;
	enum tft128d_opcode opcode;
	int length, ret;

	if (kind == SMARTPANEL_NIBBLES) {
		opcode = TFT128D_DRAW_NIBBLES;
		length = tft128d_pack_nibbles(tft, image, pixels);
	} else if (kind == SMARTPANEL_RUNS) {
		opcode = TFT128D_DRAW_RLE8;
		length = tft128d_pack_runs(image, pixels);
	} else {
		opcode = kind == SMARTPANEL_INDEXED ? TFT128D_DRAW_INDEXED : TFT128D_DRAW_RGB565;
		length = tft128d_pack_pixels(image, smartpanel_pixel_bytes(kind), pixels);
	}
	if (length < 0)
		return length;

	tft->payload[0] = image->rect.x;
	tft->payload[1] = image->rect.y;
	tft->payload[2] = image->rect.width;
	tft->payload[3] = image->rect.height;
	length += TFT128D_IMAGE_HEADER;

	ret = tft128d_run(tft, &(struct tft128d_packet){
		opcode, tft->payload, length, .divisible = smartpanel_rect_area(&image->rect) > 1,
	});

	return ret == -FAULT_DECLINED ? tft128d_draw_halves(tft, kind, image) : ret;
}

int tft128d_draw(struct smartpanel_link *link, enum smartpanel_kind kind,
		 const struct smartpanel_image *image)
{
	struct tft128d *tft = to_tft128d(link);

	if (kind != SMARTPANEL_IMAGE || !tft->streams)
		return tft128d_draw_packet(tft, kind, image);

	return tft128d_stream_image(tft, image, tft->port.timing.linger);
}

int tft128d_read(struct smartpanel_link *link, const struct smartpanel_rect *rect, u16 *pixels)
{
	unsigned int count = smartpanel_rect_area(rect);
	struct tft128d *tft = to_tft128d(link);
	u8 corners[4];
	const struct tft128d_packet packet = {
		TFT128D_READ_PIXELS, corners, sizeof(corners), tft->payload, 2 * count
	};
	int ret;

	if (packet.reply_length > sizeof(tft->payload))
		return -EMSGSIZE;

	tft128d_corners(rect, corners);
	ret = tft128d_run(tft, &packet);
	if (ret)
		return ret;

	for (unsigned int i = 0; i < count; i++)
		pixels[i] = tft->payload[2 * i] << 8 | tft->payload[2 * i + 1];

	return 0;
}
