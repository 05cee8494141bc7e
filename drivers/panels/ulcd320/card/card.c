// SPDX-License-Identifier: GPL-2.0-only
/* The memory card's capacity and sectors, by native commands (sections 2.4.1 to 2.4.3). */
#include <linux/device.h>
#include <linux/string.h>
#include <linux/unaligned.h>

#include "card.h"

#define ULCD320_CARD_TRIES	3

/* This sector is beyond any card, and its byte address still fits 32 bits. */
#define ULCD320_NO_SECTOR	(2 * ULCD320_MAX_SECTORS - 1)

static bool ulcd320_is_refusal(int error)
{
	return error == -EREMOTEIO || error == -ETIMEDOUT;
}

/* The next try waits until the supervisor has mended the link. */
static bool ulcd320_is_transient(int error)
{
	return error == -EIO || ulcd320_is_refusal(error);
}

static bool ulcd320_same_sector(const u8 *one, const u8 *other)
{
	return !memcmp(one, other, ULCD320_SECTOR_BYTES);
}

static int ulcd320_read_once(struct ulcd320_card *card, u32 sector, u8 *data)
{
	u8 command[ULCD320_SECTOR_HEADER];
	int ret;

	put_unaligned_be16(ULCD320_READ_SECTOR, command);
	put_unaligned_be24(sector, command + 2);
	ret = smartpanel_command(card->link, command, sizeof(command), data);

	return !ret && card->has_junk && ulcd320_same_sector(data, card->junk) ? -EREMOTEIO : ret;
}

static int ulcd320_read_patiently(struct ulcd320_card *card, u32 sector, u8 *data)
{
	int tries = ULCD320_CARD_TRIES, ret;

	do
		ret = ulcd320_read_once(card, sector, data);
	while (ulcd320_is_transient(ret) && --tries);

	return ret;
}

/*
 * After a refusal, read sector 0 to see whether the card is still there. Initialising it
 * would be no test: a file system would then go on writing to whatever card was put in.
 */
static int ulcd320_note_loss(struct ulcd320_card *card, int error)
{
	if (ulcd320_is_refusal(error) &&
	    ulcd320_is_refusal(ulcd320_read_patiently(card, 0, card->second))) {
		dev_err(card->link->dev, "the memory card has gone\n");
		card->present = false;
	}

	return error;
}

int ulcd320_card_read(struct ulcd320_card *card, u32 sector, u8 *data)
{
	if (!card->present)
		return -ENOMEDIUM;

	return ulcd320_note_loss(card, ulcd320_read_patiently(card, sector, data));
}

/* A file system may change @page meanwhile, so all that follows works on a copy. */
int ulcd320_card_write(struct ulcd320_card *card, u32 sector, const u8 *page)
{
	u8 *data = card->command + ULCD320_SECTOR_HEADER, reply;
	int tries = ULCD320_CARD_TRIES, ret;

	if (!card->present)
		return -ENOMEDIUM;

	put_unaligned_be16(ULCD320_WRITE_SECTOR, card->command);
	put_unaligned_be24(sector, card->command + 2);
	memcpy(data, page, ULCD320_SECTOR_BYTES);

	/* The core has repeated the write already if the link failed. */
	do
		ret = smartpanel_command(card->link, card->command, sizeof(card->command), &reply);
	while (ret == -EREMOTEIO && --tries);

	if (!ret && !sector)
		memcpy(card->label, data, ULCD320_SECTOR_BYTES);

	return ulcd320_note_loss(card, ret);
}

/* Returns 1 if @sector can be read, 0 if it is refused twice, or an error. */
static int ulcd320_has_sector(struct ulcd320_card *card, u32 sector, u8 *data)
{
	unsigned int refusals = 0, failures = 0;
	int ret;

	do {
		ret = READ_ONCE(card->removing) ? -ENODEV : ulcd320_read_once(card, sector, data);
		if (ulcd320_is_refusal(ret) && ++refusals == 2)
			return 0;
	} while (ulcd320_is_refusal(ret) || (ret == -EIO && ++failures < ULCD320_CARD_TRIES));

	return ret ? ret : 1;
}

/* Returns 1 if a read that fails can be told from one that works. */
static int ulcd320_learn_junk(struct ulcd320_card *card)
{
	int ret = ulcd320_has_sector(card, ULCD320_NO_SECTOR, card->junk);

	if (ret <= 0)
		return ret ? ret : 1;

	/* The reply marks a failed read only if it is neither blank nor the last sector read. */
	ret = ulcd320_read_patiently(card, 0, card->label);
	if (!ret)
		ret = ulcd320_read_patiently(card, ULCD320_NO_SECTOR, card->second);
	if (ret)
		return ret;

	card->has_junk = ulcd320_same_sector(card->junk, card->second) &&
			 !ulcd320_same_sector(card->junk, card->label) &&
			 memchr_inv(card->junk, card->junk[0], ULCD320_SECTOR_BYTES);

	return card->has_junk;
}

/* Returns the first sector that cannot be read, 0 if there is no clear one, or an error. */
static int ulcd320_search_end(struct ulcd320_card *card)
{
	u32 low = 0, high = ULCD320_MAX_SECTORS;
	int ret;

	while (low < high) {
		u32 middle = low + (high - low) / 2;

		ret = ulcd320_has_sector(card, middle, card->second);
		if (ret < 0)
			return ret;
		if (ret)
			low = middle + 1;
		else
			high = middle;
	}

	/* A flipped bit may have misled the search, and so may a card that wraps around. */
	for (u32 sector = low - 1; low && sector <= low + 1; sector++) {
		int expected = sector < low;

		ret = ulcd320_has_sector(card, sector, card->second);
		if (ret != expected)
			return min(ret, 0);
	}

	return low;
}

/* The panel cannot report the card's size, so look for the first sector that it refuses. */
static int ulcd320_find_capacity(struct ulcd320_card *card)
{
	int can_tell = ulcd320_learn_junk(card), ret = 0;

	if (can_tell < 0)
		return can_tell;
	card->blind = !can_tell;
	if (card->fixed_sectors)
		return card->fixed_sectors;

	for (int tries = 2; can_tell && !ret && tries; tries--)
		ret = ulcd320_search_end(card);
	if (!ret)
		dev_err_ratelimited(card->link->dev,
				    "cannot find the memory card's end; give card-sectors\n");

	return ret ? ret : -EMEDIUMTYPE;
}

static int ulcd320_init_card(struct ulcd320_card *card)
{
	int tries = ULCD320_CARD_TRIES, ret;
	u8 command[2], reply;

	put_unaligned_be16(ULCD320_INIT_CARD, command);
	do
		ret = smartpanel_command(card->link, command, sizeof(command), &reply);
	while (ulcd320_is_transient(ret) && --tries);

	return ret == -EREMOTEIO ? -ENOMEDIUM : ret;
}

/*
 * If a failed read looks like a good one, make sure afterwards that the card is there. That
 * goes for a write too, which is left out if the sector seems to hold its data. Initialising
 * is the last resort, as it also succeeds for a card that has been put in since.
 */
int ulcd320_card_confirm(struct ulcd320_card *card)
{
	int ret;

	if (!card->blind)
		return 0;
	if (!memchr_inv(card->label, card->label[0], ULCD320_SECTOR_BYTES))
		return ulcd320_init_card(card);

	ret = ulcd320_read_patiently(card, 0, card->second);
	if (ret || ulcd320_same_sector(card->second, card->label))
		return ret;

	dev_err(card->link->dev, "the memory card has gone\n");
	card->present = false;

	return -ENOMEDIUM;
}

/* Returns 1 if sector 0 and the capacity are as they were, 0 if not, or an error. */
static int ulcd320_is_same_card(struct ulcd320_card *card)
{
	int ret = ulcd320_has_sector(card, 0, card->second);

	if (ret <= 0 || !ulcd320_same_sector(card->second, card->label))
		return min(ret, 0);

	return card->fixed_sectors ? 1 : ulcd320_has_sector(card, card->sectors - 1, card->second);
}

/* Returns 1 for a card that was not there before, 0 for one that was, or an error. */
int ulcd320_card_detect(struct ulcd320_card *card)
{
	int ret = ulcd320_init_card(card);

	if (!ret && card->present) {
		ret = ulcd320_is_same_card(card);
		if (ret)
			return min(ret, 0);
	}
	if (ret && ret != -ENOMEDIUM)
		return ret;

	card->has_junk = false;
	if (!ret)
		ret = ulcd320_read_patiently(card, 0, card->label);
	if (!ret)
		ret = ulcd320_find_capacity(card);
	card->present = ret > 0;
	card->sectors = card->present ? ret : card->fixed_sectors;

	return min(ret, 1);
}
