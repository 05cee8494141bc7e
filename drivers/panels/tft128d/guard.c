// SPDX-License-Identifier: GPL-2.0-only
/*
 * Keep a packet's data from writing the flash. A panel that restarts within a packet, or lets
 * it lapse, takes the rest for packets, and no status tells of that. So such data never go.
 */
#include "protocol.h"

/* With fewer bytes after them than this, two that begin a packet spell no valid length. */
#define TFT128D_HAZARD_REACH	2

/* Commands 31h and 32h */
#define TFT128D_PALETTE_BYTES	512
#define TFT128D_FONT_FIELDS	7
#define TFT128D_IMAGE_FIELDS	4
#define TFT128D_MAX_IMAGE_ID	127

/* Byte @at of @packet as it goes on the wire, and zeros after that. */
u8 tft128d_packet_byte(const struct tft128d_packet *packet, unsigned int at)
{
	const u8 header[] = {
		packet->opcode, ~packet->opcode, packet->length >> 8, packet->length
	};
	static const u8 trailer[] = { 0x55, 0xaa };

	if (at < TFT128D_HEADER_BYTES)
		return header[at];

	at -= TFT128D_HEADER_BYTES;
	if (at < packet->length)
		return packet->data[at];

	at -= packet->length;

	return at < sizeof(trailer) ? trailer[at] : 0x00;
}

static bool tft128d_image_fits(const u8 *fields, unsigned int bytes)
{
	unsigned int width = fields[0], height = fields[1], pixels = width * height;
	const unsigned int sizes[] = { pixels, 2 * pixels, (pixels + 1) / 2, bytes & ~1 };

	return pixels && width <= TFT128D_SIZE && height <= TFT128D_SIZE &&
	       fields[2] && fields[2] <= TFT128D_MAX_IMAGE_ID &&
	       fields[3] < ARRAY_SIZE(sizes) && sizes[fields[3]] == bytes;
}

/* Whether the datasheet lets the panel accept the packet that begins at @at. */
static bool tft128d_is_valid_write(const struct tft128d_packet *packet, unsigned int at)
{
	u8 bytes[TFT128D_HEADER_BYTES + TFT128D_FONT_FIELDS];
	const u8 *fields = bytes + TFT128D_HEADER_BYTES;
	unsigned int length;

	for (unsigned int i = 0; i < sizeof(bytes); i++)
		bytes[i] = tft128d_packet_byte(packet, at + i);
	length = get_unaligned_be16(bytes + 2);

	switch (bytes[0]) {
	case TFT128D_SET_MODE:
		return length == 2 && fields[2] == 0x55 && fields[3] == 0xaa;
	case TFT128D_STORE_FONT:
		return length == TFT128D_FONT_FIELDS + fields[0] * fields[4];
	case TFT128D_STORE_PALETTE:
		return length == TFT128D_PALETTE_BYTES;
	default:
		return tft128d_image_fits(fields, length - TFT128D_IMAGE_FIELDS);
	}
}

/* A packet that can be divided avoids even the first two bytes of a write, as that costs little. */
bool tft128d_spells_write(const struct tft128d_packet *packet)
{
	unsigned int end = TFT128D_HEADER_BYTES + packet->length;

	if (packet->divisible &&
	    packet->length - tft128d_skip_to_hazard(packet->data, 0, packet->length) >=
	    TFT128D_HAZARD_REACH)
		return true;

	for (unsigned int at = 1; at + 2 + TFT128D_HAZARD_REACH <= end; at++)
		if (tft128d_is_hazard(tft128d_packet_byte(packet, at),
				      tft128d_packet_byte(packet, at + 1)) &&
		    tft128d_is_valid_write(packet, at))
			return true;

	return false;
}
