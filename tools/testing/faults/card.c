// SPDX-License-Identifier: GPL-2.0-only
/*
 * The rule for the uLCD's card: each sector holds its last successful write, or else what it
 * held before. If not, a write has failed, the log names the sector, and writes are refused.
 */
#include "faults.h"
#include "models/ulcd320.h"

#define LOW_SECTORS	64

static struct ulcd320_store stock;

static struct {
	struct {
		u32 sector;
		bool asked;		/* a write that has failed asked for @refused */
		u8 data[SECTOR_BYTES];
		u8 refused[SECTOR_BYTES];
	} written[4];
	unsigned int count;
	u32 named[64][2];
	unsigned int ranges;
	u32 address;
} ledger;

static struct ulcd320 *ulcd(void)
{
	return to_ulcd320(to_gfx4d(board.model));
}

/* The card is last in the model, and too large for a snapshot. */
size_t card_offset(void)
{
	static_assert(sizeof(struct ulcd320) - offsetof(struct ulcd320, store) == sizeof(stock));

	return offsetof(struct ulcd320, store);
}

void card_stock_data(u32 sector, u8 *data)
{
	u64 state = sector;

	for (unsigned int i = 0; i < SECTOR_BYTES; i++)
		data[i] = random_below(&state, 256);
}

static void stock_sector(u32 sector)
{
	u8 data[SECTOR_BYTES];

	card_stock_data(sector, data);
	ulcd320_save(ulcd(), sector, data);
}

/* Zeros that go astray show only in a sector that holds something else. */
static void stock_around(u32 sector)
{
	stock_sector(sector);
	stock_sector(sector + 1);
	for (unsigned int bit = 0; bit < 24; bit++)
		stock_sector(sector ^ BIT(bit));

	/* Any of the number's three bytes may be lost. */
	for (unsigned int lost = 1; lost < 8; lost++) {
		u32 left = 0;

		for (int byte = 2; byte >= 0; byte--)
			if (!(lost & BIT(byte)))
				left = left << 8 | (u8)(sector >> 8 * byte);
		stock_sector(left << 8 * hweight8(lost));
	}
}

void card_stock(void)
{
	struct exchange exchange;
	char name[64];

	snapshot_add(&ledger, sizeof(ledger));
	if (board.panel != ULCD)
		return;

	for (u32 sector = 0; sector < LOW_SECTORS; sector++)
		stock_sector(sector);
	for (unsigned int i = 0; exchange_get(i, &exchange, name); i++)
		if (exchange.flags & USES_CARD)
			stock_around(exchange.value);

	stock = ulcd()->store;
	board.model->counters.card_writes = 0;
}

/* Call this before a snapshot is restored, which clears the count of writes. */
void card_restore(void)
{
	struct ulcd320_store *store = &ulcd()->store;

	if (!board.model->counters.card_writes)
		return;

	for (unsigned int i = 0; i < ULCD320_STORED_SECTORS; i++) {
		if (store->tag[i]) {
			store->tag[i] = stock.tag[i];
			memcpy(store->data[i], stock.data[i], SECTOR_BYTES);
		}
	}
}

static int find_written(u32 sector)
{
	for (unsigned int i = 0; i < ledger.count; i++)
		if (ledger.written[i].sector == sector)
			return i;

	return -1;
}

/* What @sector is to hold. A sector keeps its slot, and a free slot holds zeros. */
static const u8 *expected(u32 sector)
{
	const u8 *data = ulcd320_load(ulcd(), sector);
	int i = find_written(sector);

	if (i >= 0)
		return ledger.written[i].data;

	return data ? *stock.data + (data - *ulcd()->store.data) : NULL;
}

/* Without verifying, a flipped bit is outside the rule. */
static bool rule_applies(void)
{
	for (unsigned int i = 0; i < trial.count && host_option("card-no-verify"); i++)
		if (trial.faults[i].kind == FLIP || trial.faults[i].kind == REPLY_FLIP)
			return false;

	return true;
}

static bool is_named(u32 sector)
{
	for (unsigned int i = 0; i < ledger.ranges; i++)
		if (sector >= ledger.named[i][0] && sector <= ledger.named[i][1])
			return true;

	return false;
}

void card_note_log(const char *line)
{
	u32 first, last;

	if (!strstr(line, " may be harmed"))
		return;

	if (sscanf(line, "card sector %u", &first) == 1)
		last = first;
	else if (sscanf(line, "card sectors %u to %u", &first, &last) != 2)
		return complain(DATA, "the log's warning names no sector");

	if (ledger.ranges == ARRAY_SIZE(ledger.named))
		return complain(DATA, "the log names over %u ranges", ledger.ranges);

	ledger.named[ledger.ranges][0] = first;
	ledger.named[ledger.ranges++][1] = last;
	trial.named = true;
}

void card_note_write(u32 sector, const u8 *data, int result)
{
	int i = find_written(sector);

	if (!result && trial.named)
		complain(DATA, "a write has succeeded, though sectors are named as harmed");

	if (i < 0) {
		assert(ledger.count < ARRAY_SIZE(ledger.written));
		i = ledger.count;
		memcpy(ledger.written[i].data, expected(sector), SECTOR_BYTES);
		ledger.written[ledger.count++].sector = sector;
	}

	ledger.written[i].asked = result;
	memcpy(result ? ledger.written[i].refused : ledger.written[i].data, data, SECTOR_BYTES);
}

static void note_read(u32 sector, unsigned int offset, const u8 *data, unsigned int length)
{
	if (rule_applies() && !is_named(sector) && memcmp(data, expected(sector) + offset, length))
		complain(DATA, "a read of sector %u has succeeded with wrong data", sector);
}

void card_note_read(u32 sector, const u8 *data)
{
	note_read(sector, 0, data, SECTOR_BYTES);
}

/* The exchange's area fills its sectors. */
static void note_screen(const u8 *command, int result)
{
	const struct smartpanel_scene *scene = host.link->scene;
	unsigned int width = command[5], count = width * get_unaligned_be16(command + 6);
	const u16 *pixels = scene->wanted + get_unaligned_be16(command + 3) * scene->width +
			    command[2];
	u32 sector = get_unaligned_be24(command + 8);
	u16 error = gfx4d_read_back(&ulcd()->gfx, 0, 0) ^ *ulcd()->pixels;
	u8 data[SECTOR_BYTES];

	for (unsigned int i = 0; i < count; i++) {
		put_unaligned_be16(pixels[i / width * scene->width + i % width] ^ error,
				   data + 2 * i % SECTOR_BYTES);
		if (2 * (i + 1) % SECTOR_BYTES == 0)
			card_note_write(sector++, data, result);
	}
}

/* Run a native command for the card, and note what it should have done. */
int card_command(const u8 *bytes, size_t length, u8 *reply)
{
	int ret = smartpanel_command(host.link, bytes, length, reply);
	u32 sector = ledger.address / SECTOR_BYTES, offset = ledger.address % SECTOR_BYTES;
	u8 data[SECTOR_BYTES];

	switch (bytes[1]) {
	case 'A':
		ledger.address = get_unaligned_be32(bytes + 2);
		break;
	case 'C':
		note_screen(bytes, ret);
		break;
	case 'R':
		if (!ret)
			card_note_read(get_unaligned_be24(bytes + 2), reply);
		break;
	case 'W':
		card_note_write(get_unaligned_be24(bytes + 2), bytes + 5, ret);
		break;
	case 'r':
		if (!ret)
			note_read(sector, offset, reply, 1);
		ledger.address++;
		break;
	case 'w':
		memcpy(data, expected(sector), sizeof(data));
		data[offset] = bytes[2];
		card_note_write(sector, data, ret);
		ledger.address++;
		break;
	}

	return ret;
}

void card_check_size(u32 sectors)
{
	if (rule_applies() && (!ulcd320_load(ulcd(), sectors - 1) || ulcd320_load(ulcd(), sectors)))
		complain(DATA, "the card is taken to have %u sectors", sectors);
}

static void check_sector(u32 sector)
{
	const u8 *data = ulcd320_load(ulcd(), sector);
	int i = find_written(sector);

	if (!memcmp(data, expected(sector), SECTOR_BYTES) || is_named(sector))
		return;

	if (i < 0)
		complain(DATA, "sector %u, which nobody wrote, has changed unnamed", sector);
	else if (!ledger.written[i].asked)
		complain(DATA, "sector %u lacks its successful write", sector);
	else if (!memcmp(data, ledger.written[i].refused, SECTOR_BYTES))
		complain(DATA, "sector %u holds a write that failed, and is not named", sector);
	else
		complain(DATA, "sector %u is spoilt by a write that failed, and not named", sector);
}

static void check_refusal(void)
{
	u8 command[5 + SECTOR_BYTES] = { '@', 'W', 0, 0, 1 }, reply;
	int ret;

	if (!trial.error)
		return complain(DATA, "sectors are named as harmed, but no call has failed");

	ret = smartpanel_command(host.link, command, sizeof(command), &reply);
	if (ret == -EUCLEAN)
		ret = disk_write_sector(1, command + 5);
	if (ret != -EUCLEAN)
		complain(DATA, "sectors are named as harmed, but a later write gives %d", ret);
}

void card_check(bool may_write)
{
	const struct ulcd320_store *store = &ulcd()->store;
	u64 writes;

	if (board.panel != ULCD || (may_write && !rule_applies()))
		return;

	/* The search for a broken write goes on after its caller has got an error. */
	while (host_card_in_doubt() && !glass_is_stranded())
		worker_run(SECONDS(1));

	writes = board.model->counters.card_writes;
	if (writes && !may_write)
		complain(DATA, "the card was written, though no command was meant for it");

	for (unsigned int i = 0; i < ledger.count; i++)
		check_sector(ledger.written[i].sector);
	for (unsigned int i = 0; writes && i < ULCD320_STORED_SECTORS; i++)
		if (store->tag[i] && memcmp(store->data[i], stock.data[i], SECTOR_BYTES))
			check_sector(store->tag[i] - 1);

	if (trial.named && !glass_is_stranded())
		check_refusal();
}
