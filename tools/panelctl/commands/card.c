// SPDX-License-Identifier: GPL-2.0-only
/* Write sectors of the uLCD's card, unless it is mounted or a PC's data lies there. */
#include "commands.h"

struct extent {
	uint32_t first;
	uint32_t count;
	bool force;
};

struct written {
	uint32_t sector;
	uint8_t bytes[SECTOR_BYTES];
};

/* The descriptor stays open, so that nothing is mounted before this program ends. */
static int claim_block_device(const struct target *target)
{
	char node[PATH_MAX] = "";
	static bool claimed;
	glob_t found;

	if (peek_glob(&found, "%s/block/*", target->display.folder))
		snprintf(node, sizeof(node), "/dev/%s", basename(found.gl_pathv[0]));
	globfree(&found);
	if (claimed || !*node)
		return 0;

	/* A disk that has found no card has nothing mounted either. */
	claimed = open(node, O_RDONLY | O_EXCL | O_CLOEXEC) >= 0;
	if (claimed || errno == ENOMEDIUM)
		return 0;
	if (errno == EBUSY)
		return failure("%s: %s is mounted or in use", target->display.name, node);

	return failure("%s: cannot tell whether %s is in use: %m", target->display.name, node);
}

static int read_sector(void *context, uint64_t sector, uint8_t *bytes)
{
	struct target *target = context;
	int status;

	if (sector >= CARD_SECTORS)
		return refuse("the card's partition table is corrupt; --force ignores it");

	status = target_send(target, ULCD320_READ_SECTOR, FIELDS(sector));
	if (!status)
		memcpy(bytes, target->reply.bytes, SECTOR_BYTES);

	return status;
}

static bool has_sector(struct target *target, uint32_t sector)
{
	/* Beyond its card a panel answers with a NAK, or not at all. */
	return !target_send(target, ULCD320_READ_SECTOR, FIELDS(sector)) ||
	       (target->error != EREMOTEIO && target->error != ETIMEDOUT);
}

/* Look before writing, so that a file that is too long leaves the card as it was. */
static int check_end(struct target *target, const struct extent *extent)
{
	uint32_t low = extent->first, high = extent->first + extent->count - 1;

	if (!extent->count || has_sector(target, high) || has_sector(target, high))
		return 0;

	while (low < high) {
		uint32_t middle = low + (high - low) / 2;

		if (has_sector(target, middle))
			low = middle + 1;
		else
			high = middle;
	}

	if (has_sector(target, high))
		return 0;

	return failure("%s; sector %u is past the end of the card, or there is no card",
		       status_message(), high);
}

static int guard(struct target *target, void *context)
{
	const struct extent *extent = context;
	struct layout_search search = { read_sector, target, extent->first, extent->count };
	int status = claim_block_device(target);

	if (!status)
		status = check_end(target, extent);
	if (status || extent->force)
		return status;

	status = layout_search(&search);
	if (status || !search.found)
		return status;

	return refuse("%s: that would overwrite %s, in sectors %ju to %ju; --force allows it",
		      target->display.name, search.found, (uintmax_t)search.found_first,
		      (uintmax_t)search.found_last);
}

/*
 * Append a step that ends the batch if the card is mounted or too small or, without --force, if
 * a partition table, a partition or a file system lies in these sectors.
 */
void card_guard(const struct request *request, uint32_t first, uint32_t count)
{
	struct extent extent = { first, count, option_text(request, "force") };

	if ((uint64_t)first + count > CARD_SECTORS)
		batch_refuse(request->batch, "the panel cannot reach past sector %d",
			     CARD_SECTORS - 1);
	batch_action(request->batch, guard, &extent, sizeof(extent));
}

static int compare_sector(struct target *target, void *context)
{
	const struct written *written = context;

	if (!memcmp(target->reply.bytes, written->bytes, SECTOR_BYTES))
		return 0;

	return failure("%s: sector %u reads back wrong", target->display.name, written->sector);
}

/* Append steps that write sectors, after a card_guard(). The last one is padded with zeros. */
void card_write(const struct request *request, uint32_t first, const uint8_t *bytes, size_t length)
{
	struct batch *batch = request->batch;

	for (size_t at = 0; at < length; at += SECTOR_BYTES) {
		struct written written = { .sector = first + at / SECTOR_BYTES };

		memcpy(written.bytes, bytes + at, MIN(length - at, SECTOR_BYTES));
		batch_data(batch, ULCD320_WRITE_SECTOR, FIELDS(written.sector), written.bytes,
			   SECTOR_BYTES);
		if (option_text(request, "read-back")) {
			batch_add(batch, ULCD320_READ_SECTOR, FIELDS(written.sector));
			batch_on_reply(batch, compare_sector, &written, sizeof(written));
		}
	}
}
