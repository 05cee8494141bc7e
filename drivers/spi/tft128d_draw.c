// SPDX-License-Identifier: GPL-2.0-only
/* The TFT128D's drawing commands. None of them writes its flash. */
#include <linux/math.h>
#include <linux/minmax.h>

#include "tft128d_panel.h"

/* Section 6.3: a count of zero, and then one of these. */
#define TFT128D_END_OF_LINE	0x00
#define TFT128D_END_OF_DATA	0x01

/* Get back to command mode. If that takes a resynchronisation, its zeros spoil the window. */
int tft128d_rest(struct smartpanel_link *link)
{
	struct tft128d_port *port = &to_tft128d(link)->port;
	struct smartpanel_image window;

	if (!port->lingering || !tft128d_stop_lingering(port))
		return 0;

	window = smartpanel_shown(link, &port->window);

	return tft128d_resync(port) ?: tft128d_stream(port, &window, false);
}

static int tft128d_run(struct tft128d *tft, const struct tft128d_packet *packet)
{
	return tft128d_rest(&tft->link) ?: tft128d_command(&tft->port, packet);
}

int tft128d_send(struct tft128d *tft, enum tft128d_opcode opcode, const u8 *data,
		 unsigned int length)
{
	return tft128d_run(tft, &(struct tft128d_packet){ opcode, data, length });
}

/* After an error the panel may have restarted. Returns whether its colours had to be forgotten. */
static bool tft128d_doubt_colours(struct tft128d *tft)
{
	s64 errors = atomic64_read(&tft->link.counters.errors);

	if (tft->colours.errors == errors)
		return false;

	tft->colours = (struct tft128d_colours){ .errors = errors };

	return true;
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
		u8 data[] = { 0, colour >> 8, colour };
		int ret;

		if (age == SMARTPANEL_NIBBLE_COLOURS)
			age--;
		else
			colours->recent[age] = colours->known++;

		data[0] = colours->recent[age];
		ret = tft128d_send(tft, TFT128D_SET_COLOUR, data, sizeof(data));
		if (ret)
			return ret;
		colours->values[data[0]] = colour;
	}

	entry = colours->recent[age];
	memmove(colours->recent + 1, colours->recent, age);
	colours->recent[0] = entry;

	return entry;
}

int tft128d_blacken(struct tft128d *tft)
{
	u8 black;
	int ret;

	tft->colours.known = 0;
	ret = tft128d_reference(tft, 0x0000);
	black = ret;

	return ret < 0 ? ret : tft128d_send(tft, TFT128D_CLEAR, &black, 1);
}

/* A rectangle's line grows inwards, so one of half its size fills it. */
static int tft128d_draw_rectangle(struct tft128d *tft, const struct smartpanel_rect *rect,
				  u16 colour)
{
	const struct smartpanel_price *price = &tft->link.costs.of[SMARTPANEL_FILL];
	int reference = tft128d_reference(tft, colour);
	u8 data[6] = { [4] = reference, [5] = DIV_ROUND_UP(min(rect->width, rect->height), 2) };
	const struct tft128d_packet packet = {
		TFT128D_DRAW_RECTANGLE, data, sizeof(data),
		.busy_ns = price->pixel_ns * smartpanel_rect_area(rect),
	};

	tft128d_corners(rect, data);

	return reference < 0 ? reference : tft128d_run(tft, &packet);
}

int tft128d_draw_fill(struct smartpanel_link *link, const struct smartpanel_rect *rect,
		      u16 colour)
{
	struct tft128d *tft = to_tft128d(link);
	int tries = TFT128D_TRIES, ret;

	do
		ret = tft128d_draw_rectangle(tft, rect, colour);
	while (!ret && tft128d_doubt_colours(tft) && --tries);

	return tries ? ret : -EPROTO;
}

/* Rows are not padded. Returns the length, or an error. */
static int tft128d_pack_nibbles(struct tft128d *tft, const struct smartpanel_image *image, u8 *out,
				unsigned int room)
{
	unsigned int pixels = smartpanel_rect_area(&image->rect), width = image->rect.width;

	if (pixels > 2 * room)
		return -EMSGSIZE;

	for (unsigned int i = 0; i < pixels; i++) {
		u16 colour = image->pixels[i / width * image->pitch + i % width];
		int entry = tft128d_reference(tft, colour);

		if (entry < 0)
			return entry;
		out[i / 2] = i % 2 ? out[i / 2] | entry : entry << 4;
	}

	return DIV_ROUND_UP(pixels, 2);
}

/* Each row ends with a marker, as in the datasheet's example. */
static int tft128d_pack_runs(const struct smartpanel_image *image, u8 *out, unsigned int room)
{
	unsigned int length = 0;

	for (unsigned int y = 0; y < image->rect.height; y++) {
		const u16 *row = image->pixels + y * image->pitch;

		for (unsigned int x = 0, end; x < image->rect.width; x = end) {
			for (end = x + 1; end < image->rect.width && row[end] == row[x];)
				end++;
			if (length + 4 > room)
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
			       u8 *out, unsigned int room)
{
	unsigned int pixels = smartpanel_rect_area(&image->rect);

	if (pixels * pixel_bytes > room)
		return -EMSGSIZE;
	smartpanel_image_pack(image, pixel_bytes, 0, pixels, out);

	return pixels * pixel_bytes;
}

static int tft128d_draw_packet(struct tft128d *tft, enum smartpanel_kind kind,
			       const struct smartpanel_image *image)
{
	unsigned int room = TFT128D_PACKET_BYTES;
	u8 *pixels = tft->payload + TFT128D_IMAGE_HEADER;
	enum tft128d_opcode opcode;
	int length;

	if (kind == SMARTPANEL_NIBBLES) {
		opcode = TFT128D_DRAW_NIBBLES;
		length = tft128d_pack_nibbles(tft, image, pixels, room);
	} else if (kind == SMARTPANEL_RUNS) {
		opcode = TFT128D_DRAW_RLE8;
		length = tft128d_pack_runs(image, pixels, room);
	} else {
		opcode = kind == SMARTPANEL_INDEXED ? TFT128D_DRAW_INDEXED : TFT128D_DRAW_RGB565;
		length = tft128d_pack_pixels(image, smartpanel_pixel_bytes(kind), pixels, room);
	}
	if (length < 0)
		return length;

	tft->payload[0] = image->rect.x;
	tft->payload[1] = image->rect.y;
	tft->payload[2] = image->rect.width;
	tft->payload[3] = image->rect.height;

	return tft128d_send(tft, opcode, tft->payload, TFT128D_IMAGE_HEADER + length);
}

int tft128d_draw(struct smartpanel_link *link, enum smartpanel_kind kind,
		 const struct smartpanel_image *image)
{
	struct tft128d *tft = to_tft128d(link);
	struct tft128d_port *port = &tft->port;
	int tries = TFT128D_TRIES, ret = 0;

	if (kind != SMARTPANEL_IMAGE || !tft->streams) {
		do
			ret = tft128d_draw_packet(tft, kind, image);
		while (!ret && kind == SMARTPANEL_NIBBLES && tft128d_doubt_colours(tft) && --tries);

		return tries ? ret : -EPROTO;
	}

	if (memcmp(&image->rect, &port->window, sizeof(port->window)))
		ret = tft128d_rest(link);

	return ret ?: tft128d_stream(port, image, port->timing.linger);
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
