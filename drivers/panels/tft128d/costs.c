// SPDX-License-Identifier: GPL-2.0-only
/* What the TFT128D's operations cost. A byte in command mode is dearer than five at high speed. */
#include <linux/minmax.h>
#include <linux/time64.h>

#include "tft128d.h"

/* Bytes in command mode, framing included. */
#define TFT128D_IMAGE_BYTES	11
#define TFT128D_COLOUR_BYTES	10
#define TFT128D_STREAM_BYTES	27	/* into high-speed mode and out, with the pulses' time */

/* Section 9.8: 69 ms for the screen. */
#define TFT128D_PAINT_NS	4200

/* A row has a marker besides its runs, so a run takes up to four bytes. */
#define TFT128D_PACKET_RUNS	(TFT128D_PACKET_BYTES / 8)

static struct smartpanel_price tft128d_packet_price(const struct tft128d *tft, unsigned int bits)
{
	return (struct smartpanel_price){
		.op_ns = TFT128D_IMAGE_BYTES * tft->byte_ns,
		.pixel_ns = tft->byte_ns * bits / BITS_PER_BYTE,
		.max_pixels = TFT128D_PACKET_BYTES * BITS_PER_BYTE / bits,
	};
}

/* Choose the way that images go, and price it. */
void tft128d_allow_streams(struct tft128d *tft, bool allowed)
{
	const struct tft128d_timing *timing = &tft->port.timing;
	struct smartpanel_price *prices = tft->link.costs.of, *image = &prices[SMARTPANEL_IMAGE];
	unsigned int band_pixels;

	tft->streams = timing->stream.hz && (allowed || timing->stuck);
	*image = tft128d_packet_price(tft, 16);
	prices[SMARTPANEL_SHORT_IMAGE].max_pixels = 0;
	if (!tft->streams)
		return;

	/* Without MISO, only high-speed mode is meant to work (section 8). */
	if (!timing->stuck && !tft->link.write_only)
		prices[SMARTPANEL_SHORT_IMAGE] = *image;

	*image = (struct smartpanel_price){
		.op_ns = TFT128D_STREAM_BYTES * tft->byte_ns + timing->entry_us * NSEC_PER_USEC,
		.pixel_ns = 2 * smartpanel_wire_byte_ns(&tft->port.wire, &timing->stream),
		.max_pixels = TFT128D_SIZE * TFT128D_SIZE,
	};

	/* On a shared bus, each band pays for getting into high-speed mode and out again. */
	band_pixels = TFT128D_SIZE * tft128d_band_rows(&tft->port, TFT128D_SIZE);
	if (band_pixels < image->max_pixels)
		image->pixel_ns += image->op_ns / band_pixels;

	/* However small an image is, up to the whole screen goes with it. */
	if (timing->windowless) {
		image->op_ns += min_t(u64, (u64)image->max_pixels * image->pixel_ns, NSEC_PER_SEC);
		image->pixel_ns = 1;
	}
}

/* Old firmware refuses RLE8. A kind that fails twice stays unused. */
static int tft128d_selftest(struct smartpanel_link *link, enum smartpanel_kind kind,
			    const struct smartpanel_price *price)
{
	int ret = 0;

	for (int tries = 2; !ret && tries; tries--) {
		ret = smartpanel_selftest(link, kind, price);
		if (!ret || ret == -FAULT_STOPPING)
			break;

		ret = tft128d_resync(&to_tft128d(link)->port);
		if (!ret)
			ret = tft128d_restore(link);
	}

	return ret;
}

static int tft128d_accelerate(struct tft128d *tft)
{
	struct smartpanel_price nibbles = tft128d_packet_price(tft, 4);
	struct smartpanel_price indexed = tft128d_packet_price(tft, 8);
	const struct smartpanel_price runs = {
		.op_ns = indexed.op_ns,
		.pixel_ns = TFT128D_PAINT_NS,
		.part_ns = 3 * tft->byte_ns,
		.part_size = TFT128D_PACKET_RUNS,
		.max_pixels = SMARTPANEL_WIRE_OP_NS / 2 / TFT128D_PAINT_NS,
	};
	struct smartpanel_link *link = &tft->link;
	struct smartpanel_price fill;
	int ret;

	nibbles.part_ns = TFT128D_COLOUR_BYTES * tft->byte_ns;

	ret = smartpanel_measure(link, SMARTPANEL_FILL, SMARTPANEL_WIRE_OP_NS, &fill);
	if (ret)
		return ret;

	/* Most fills find their colour set already. */
	fill.op_ns += nibbles.part_ns / 4;

	ret = tft128d_selftest(link, SMARTPANEL_FILL, &fill);
	if (!ret)
		ret = tft128d_selftest(link, SMARTPANEL_NIBBLES, &nibbles);
	if (!ret)
		ret = tft128d_selftest(link, SMARTPANEL_INDEXED, &indexed);
	if (!ret)
		ret = tft128d_selftest(link, SMARTPANEL_RUNS, &runs);

	return ret;
}

/* This leaves marks on the glass. */
int tft128d_find_costs(struct tft128d *tft)
{
	struct smartpanel_link *link = &tft->link;
	struct smartpanel_price pixel = {};
	int ret = 0;

	if (!tft->port.timing.stuck)
		ret = smartpanel_measure(link, SMARTPANEL_SHORT_IMAGE, 0, &pixel);
	if (ret)
		return ret;

	tft->byte_ns = max(pixel.op_ns / (TFT128D_IMAGE_BYTES + 2), (u32)TFT128D_GAP_NS);

	/* The light is off, and high-speed mode would turn it on. */
	tft128d_allow_streams(tft, false);

	return smartpanel_may_accelerate(link) ? tft128d_accelerate(tft) : 0;
}
