// SPDX-License-Identifier: GPL-2.0-only
/* Work out what a command would do to the card, if the panel misheard or missed a part. Pure. */
#include <linux/log2.h>
#include <linux/string.h>
#include <linux/unaligned.h>

#include "guard.h"

/* The operands of "@C": x, y, width, height and sector. */
#define COPY_OPERANDS	9

/*
 * A card has at most 2 GB (section 2.4), so this bit puts a sector beyond it. The bit
 * above it may not: as a byte address of 32 bits, such a sector wraps round.
 */
#define OFF_CARD	BIT(ULCD320_SECTOR_BITS)

/* Byte @at of what the panel is sent, if the command fails and filler follows it. */
static u8 ulcd320_filled_byte(const u8 *bytes, unsigned int length, unsigned int at)
{
	return at < length ? bytes[at] : ULCD320_AUTOBAUD;
}

/* The same for a panel that may hear only the end of the filler, and the terminators there. */
static u8 ulcd320_sent_byte(const u8 *bytes, unsigned int length, unsigned int at)
{
	if (at == length + 2)
		return ULCD320_END_STRING;

	return at == length + 3 ? ULCD320_EXIT_PROGRAM : ulcd320_filled_byte(bytes, length, at);
}

static bool ulcd320_take_sector(const u8 *number, u32 *sector)
{
	*sector = get_unaligned_be24(number) % OFF_CARD;

	return !(get_unaligned_be24(number) & OFF_CARD);
}

/* How many sectors a copy of that area writes, or 0 if it is not on the screen. */
u32 ulcd320_screen_sectors(unsigned int x, unsigned int y, unsigned int width, unsigned int height)
{
	if (x + width > ULCD320_WIDTH || y + height > ULCD320_HEIGHT)
		return 0;

	return DIV_ROUND_UP(2 * width * height, ULCD320_SECTOR_BYTES);
}

static bool ulcd320_take_copy(const u8 *operands, struct ulcd320_extent *extent)
{
	if (!ulcd320_take_sector(operands + 6, &extent->first))
		return false;

	extent->count = ulcd320_screen_sectors(operands[0], get_unaligned_be16(operands + 1),
					       operands[3], get_unaligned_be16(operands + 4));

	return true;
}

/* The panel has heard the opcode and @kept operands, and then all bytes @from there on. */
static void ulcd320_shift(const u8 *bytes, unsigned int length, unsigned int kept,
			  unsigned int from, u8 *operands, unsigned int count)
{
	for (unsigned int i = 0; i < count; i++)
		operands[i] = ulcd320_sent_byte(bytes, length, i < kept ? 2 + i : from + i - kept);
}

/* The sector that "@W" writes after such a gap. Returns false if no card has it. */
bool ulcd320_shifted_sector(const u8 *bytes, unsigned int length, unsigned int kept,
			    unsigned int from, u32 *sector)
{
	u8 number[3];

	ulcd320_shift(bytes, length, kept, from, number, sizeof(number));

	return ulcd320_take_sector(number, sector);
}

/* The same for "@C". */
bool ulcd320_shifted_copy(const u8 *bytes, unsigned int length, unsigned int kept,
			  unsigned int from, struct ulcd320_extent *extent)
{
	u8 operands[COPY_OPERANDS];

	ulcd320_shift(bytes, length, kept, from, operands, sizeof(operands));

	return ulcd320_take_copy(operands, extent) && extent->count;
}

static int ulcd320_find_last_byte_write(const u8 *bytes, unsigned int length)
{
	while (--length)
		if (get_unaligned_be16(bytes + length - 1) == ULCD320_WRITE_BYTE)
			return length;

	return -1;
}

/* An address harms only through a later "@w". Each "@r" or "@w" before that steps it. */
static void ulcd320_take_address(const u8 *bytes, unsigned int length, u32 address,
				 struct ulcd320_pair *pair)
{
	int between;

	if (!pair->last_byte_write)
		pair->last_byte_write = ulcd320_find_last_byte_write(bytes, length);
	between = pair->last_byte_write - (int)(pair->at + sizeof(address) + 2);

	pair->extent.first = address / ULCD320_SECTOR_BYTES;
	pair->on_card = pair->extent.first < OFF_CARD && pair->at + 1 < length;
	if (pair->on_card && between >= 0)
		pair->extent.count = (address + between / 2) / ULCD320_SECTOR_BYTES + 1 -
				     pair->extent.first;
}

static void ulcd320_take_operands(const u8 *bytes, unsigned int length, struct ulcd320_pair *pair)
{
	u8 operands[COPY_OPERANDS];

	for (unsigned int i = 0; i < sizeof(operands); i++)
		operands[i] = ulcd320_filled_byte(bytes, length, pair->at + 1 + i);

	pair->on_card = false;
	pair->extent.count = 0;

	if (pair->letter == 'W') {
		pair->on_card = ulcd320_take_sector(operands, &pair->extent.first);
		pair->extent.count = pair->on_card;
	} else if (pair->letter == 'C') {
		pair->on_card = ulcd320_take_copy(operands, &pair->extent);
	} else if (pair->letter == 'A') {
		ulcd320_take_address(bytes, length, get_unaligned_be32(operands), pair);
	}
}

/*
 * Returns the letter that the panel could hear at @at after an "@", or 0. That "@" is the
 * byte before, or an opcode with a flipped bit, or a card command's own before a gap.
 */
static u8 ulcd320_letter_at(const u8 *bytes, unsigned int at)
{
	bool for_card = bytes[0] == ULCD320_CARD;

	if (!for_card && bytes[at - 1] != ULCD320_CARD &&
	    (at > 1 || !is_power_of_2(bytes[0] ^ ULCD320_CARD)))
		return 0;

	for (const char *letter = "WwCA"; *letter; letter++)
		if (for_card && at == 1 ? is_power_of_2(bytes[1] ^ *letter) : bytes[at] == *letter)
			return *letter;

	return 0;
}

/* Advance @pair, which starts as all zeros. Returns false after the last one. */
bool ulcd320_next_pair(const u8 *bytes, unsigned int length, struct ulcd320_pair *pair)
{
	while (++pair->at < length) {
		/* An image is long, and has few of them. */
		if (pair->at > 1 && bytes[0] != ULCD320_CARD) {
			const u8 *found = memchr(bytes + pair->at - 1, ULCD320_CARD,
						 length - pair->at);

			if (!found)
				return false;
			pair->at = found - bytes + 1;
		}

		pair->letter = ulcd320_letter_at(bytes, pair->at);
		if (pair->letter) {
			pair->spelled = bytes[0] != ULCD320_CARD ||
					(pair->at > 1 && bytes[pair->at - 1] == ULCD320_CARD);
			ulcd320_take_operands(bytes, length, pair);
			return true;
		}
	}

	return false;
}

/* "@W" waits for 512 more bytes, so a reset can cancel it. The others write without delay. */
bool ulcd320_writes_at_once(const u8 *bytes, unsigned int length)
{
	ulcd320_for_each_pair(bytes, length)
		if (pair.extent.count && pair.letter != 'W')
			return true;

	return false;
}
