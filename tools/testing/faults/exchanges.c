// SPDX-License-Identifier: GPL-2.0-only
/* Each kind of exchange between a driver and its panel. */
#include "faults.h"
#include "panels/ulcd320/card/card.h"

#define FOURD		(BIT(MOTG) | BIT(ULCD))
#define ALL		(FOURD | BIT(TFT))
#define CARD		(BIT(ULCD) | USES_CARD)

#define SPELL_AREA	((struct smartpanel_rect){ 30, 40, 24, 12 })

static void draw(void)
{
	commit();
	await_frame();
}

static void bring_up(const struct exchange *exchange)
{
	await_frame();
}

static void idle(const struct exchange *exchange)
{
	worker_run(SECONDS(3));
}

/* One step of it. */
static void sweep(const struct exchange *exchange)
{
	host.link->scene->sweep_ms = SMARTPANEL_DEFAULT_SWEEP_MS;
	idle(exchange);
	host.link->scene->sweep_ms = 0;
}

static void blank(const struct exchange *exchange)
{
	host.link->scene->controls.on = false;
	draw();
	host.link->scene->controls.on = true;
	draw();
}

static void suspend(const struct exchange *exchange)
{
	smartpanel_worker_stop(host.supervisor, SMARTPANEL_SUSPEND);
	smartpanel_worker_resume(host.supervisor);
	draw();
}

static void frame(const struct exchange *exchange)
{
	enum smartpanel_kind kind = exchange->value;

	host.kinds = 0;
	paint_kind(kind);
	draw();

	/* A TFT128D that streams has little use for the other kinds. */
	if (trial.count || board.has_readings || !strcmp(board.name, panel_names[TFT]))
		return;
	if (host.link->costs.of[kind].max_pixels && !(host.kinds & BIT(kind)))
		complain(GLASS, "the planner has not chosen that kind");
}

static void frame_of_data(const struct exchange *exchange)
{
	paint_data(SPELL_AREA, exchange->data, exchange->value);
	draw();
}

/* Out of step, its operands are "@r" and "@w", and a parked byte address may wrap to 0. */
static void frame_of_4077(const struct exchange *exchange)
{
	paint_solid((struct smartpanel_rect){ 2, 64, 113, 27 }, 0x4077);
	draw();
}

/* Commands in hexadecimal, up to each ";". "*N" stands for so many bytes of the data. */
static void native(const struct exchange *exchange)
{
	for (const char *text = exchange->script; *text; text += *text == ';') {
		u8 bytes[1024], reply[SECTOR_BYTES];
		unsigned int length = parse_hex(&text, bytes);
		int ret;

		if (*text == '*') {
			unsigned int count = strtoul(text + 1, (char **)&text, 10);

			data_fill(exchange->data, false, bytes + length, count);
			length += count;
			length += parse_hex(&text, bytes + length);
		}

		if (exchange->flags & USES_CARD)
			ret = card_command(bytes, length, reply);
		else
			ret = smartpanel_command(host.link, bytes, length, reply);
		flash_note_command(bytes, ret);
		note_result(ret);

		/* The next one may rely on this one, as "@w" does on "@A". */
		if (ret)
			break;
	}
}

static void end_hold(const struct exchange *exchange)
{
	native(exchange);
	draw();
}

static void detect(const struct exchange *exchange)
{
	int ret;

	host.card->present &= exchange->value;
	ret = ulcd320_card_detect(host.card);
	note_result(min(ret, 0));
	if (ret >= 0)
		card_check_size(host.card->sectors);
}

static void read_sector(u32 sector)
{
	u8 data[SECTOR_BYTES];
	int ret = ulcd320_card_read(host.card, sector, data) ?: ulcd320_card_confirm(host.card);

	note_result(ret);
	if (!ret)
		card_note_read(sector, data);
}

int disk_write_sector(u32 sector, const u8 *data)
{
	return ulcd320_card_write(host.card, sector, data);
}

static void write_sector(u32 sector, const u8 *data)
{
	int ret = disk_write_sector(sector, data);

	note_result(ret);
	card_note_write(sector, data, ret);
}

static void disk_read(const struct exchange *exchange)
{
	read_sector(exchange->value);
}

/* Without data, it writes what the sector holds already. */
static void disk_write(const struct exchange *exchange)
{
	u8 data[SECTOR_BYTES];

	if (exchange->data)
		data_fill(exchange->data, false, data, sizeof(data));
	else
		card_stock_data(exchange->value, data);
	write_sector(exchange->value, data);
}

/* What a fault leaves behind meets the next calls, and not an idle link. */
static void disk_mixed(const struct exchange *exchange)
{
	u8 data[SECTOR_BYTES] = { 1 };

	paint_kind(SMARTPANEL_FILL);
	commit();
	write_sector(exchange->value, data);
	data[0]++;
	write_sector(exchange->value + 1, data);
	read_sector(exchange->value);
	await_frame();
}

#define FRAME(name, panels, kind)	{ "frame-" name, panels, frame, NULL, SMARTPANEL_##kind }
#define NATIVE(name, flags, data, script)	{ name, flags, native, data, 0x120, script }

static const struct exchange exchanges[] = {
	{ "bring-up", ALL | FROM_COLD, bring_up },
	{ "idle", ALL, idle },
	{ "sweep", ALL, sweep },
	{ "blank", ALL, blank },
	{ "suspend", ALL, suspend },
	FRAME("image", ALL, IMAGE),
	FRAME("short-image", BIT(TFT), SHORT_IMAGE),
	FRAME("pixel", FOURD, PIXEL),
	FRAME("fill", ALL, FILL),
	FRAME("indexed", ALL, INDEXED),
	FRAME("runs", BIT(TFT), RUNS),
	FRAME("nibbles", BIT(TFT), NIBBLES),
	FRAME("copy", FOURD, COPY),
	FRAME("bitmap8", FOURD, BITMAP_8),
	FRAME("bitmap16", BIT(ULCD), BITMAP_16),
	FRAME("bitmap32", BIT(ULCD), BITMAP_32),
	{ "frame-few", ALL, frame_of_data, "hostile", false },
	{ "frame-many", ALL, frame_of_data, "hostile", true },
	{ "frame-4077", BIT(ULCD), frame_of_4077 },

	NATIVE("image16", BIT(MOTG), "noise", "49 1e 28 10 0a 10 *320"),
	NATIVE("image8", BIT(MOTG), "noise", "49 1e 28 10 04 08 *64"),
	NATIVE("text", BIT(MOTG), NULL, "53 0a 14 01 ffff 01 01 4869 00"),
	NATIVE("shapes", BIT(MOTG), NULL, "43 40 40 10 f800; 67 03 0101 2001 1020 07e0"),
	NATIVE("bitmap", BIT(MOTG), "noise", "41 01 *8; 44 01 10 10 ffff"),
	NATIVE("read-pixel", BIT(MOTG), NULL, "52 09 09"),
	{ "end-hold", FOURD, end_hold, .script = "70 01" },

	NATIVE("image16", BIT(ULCD), "noise hostile", "49 1e 0028 18 000c 10 *576"),
	NATIVE("image8", BIT(ULCD), "noise hostile", "49 1e 0028 10 0004 08 *64"),
	NATIVE("text", BIT(ULCD), NULL, "53 0a 0014 01 ffff 01 01 4869 00"),
	NATIVE("text-spell", BIT(ULCD), NULL, "53 0a 0014 00 ffff 01 01 4077 21 4057 2020 00"),
	NATIVE("text-gap", BIT(ULCD), NULL, "53 0a 0014 00 ffff 01 01 4020 77 4020 57 00"),
	NATIVE("shapes", BIT(ULCD), NULL, "43 40 0040 10 f800; 67 03 010001 200001 100020 07e0"),
	NATIVE("shape-4077", BIT(ULCD), NULL, "72 02 0040 72 005a 4077"),
	NATIVE("shape-spell", BIT(ULCD), NULL, "4c 02 0040 57 0000 0001"),
	NATIVE("bitmap", BIT(ULCD), "noise hostile", "41 01 01 *32; 44 01 01 10 0010 ffff"),
	NATIVE("read-pixel", BIT(ULCD), NULL, "52 09 0009"),
	NATIVE("card-show", CARD, NULL, "4049 1e 0028 10 0010 10 000120"),
	NATIVE("card-read", CARD, NULL, "4052 000120"),
	NATIVE("card-write", CARD, "noise sparse", "4057 000120 *512"),
	NATIVE("card-bytes", CARD, NULL, "4041 00024005; 4072; 4077 5a; 4077 40; 4072"),
	NATIVE("card-copy", CARD, NULL, "4043 08 0008 20 0018 000123"),
	{ "disk-detect", CARD, detect, .value = false },
	{ "disk-reopen", CARD, detect, .value = true },
	{ "disk-read", CARD, disk_read, NULL, 0x120 },
	{ "disk-read-4057", CARD, disk_read, NULL, 0x4057 },
	{ "disk-write", CARD, disk_write, "noise zeros sparse hostile", 0x120 },
	{ "disk-rewrite", CARD, disk_write, NULL, 0x120 },
	{ "disk-write-0", CARD, disk_write, "noise", 0 },
	{ "disk-write-4057", CARD, disk_write, "zeros", 0x4057 },
	{ "disk-write-4077", CARD, disk_write, "sparse", 0x4077 },
	{ "disk-write-14043", CARD, disk_write, "zeros", 0x14043 },
	{ "disk-write-5740", CARD, disk_write, "gap", 0x5740 },
	{ "disk-mixed", CARD, disk_mixed, NULL, 0x120 },

	NATIVE("image16", BIT(TFT), "noise hostile", "22 00 00 10 10 *512"),
	NATIVE("image8", BIT(TFT), "noise erase", "21 1e 28 10 04 *64"),
	NATIVE("image4", BIT(TFT), "noise erase", "23 1e 28 10 08 *64"),
	NATIVE("image-runs", BIT(TFT), "noise erase", "27 1e 28 40 02 00 40 *64 4007 0001"),
	NATIVE("stream", BIT(TFT), "noise erase", "02 00 00 0f 03; 01 01 01 *128"),
	NATIVE("text", BIT(TFT), "erase", "20 f0 00 *30"),
	NATIVE("shapes", BIT(TFT), NULL, "24 01 01 20 20 09 02; 25 40 40 10 0c 01"),
	NATIVE("read-pixels", BIT(TFT), NULL, "35 08 08 0b 09"),
	NATIVE("store-image", BIT(TFT), "noise erase", "32 0a 08 03 01 *160"),
	NATIVE("store-font", BIT(TFT), "noise erase", "30 14 20 00 00 08 01 08 *160"),
	NATIVE("store-palette", BIT(TFT), "noise erase", "31 *512"),
	{ "end-hold", BIT(TFT), end_hold, .script = "12 05 05" },
};

static bool takes_data(const struct exchange *exchange, const struct data *data)
{
	return strstr(exchange->data_names, data->name) ||
	       (data->panels & BIT(board.panel) && strstr(exchange->data_names, "hostile"));
}

/* Get the board's exchange number @index, if it has one. @name becomes its name. */
bool exchange_get(unsigned int index, struct exchange *exchange, char *name)
{
	for (unsigned int i = 0; i < ARRAY_SIZE(exchanges); i++) {
		*exchange = exchanges[i];
		if (!(exchange->flags & BIT(board.panel)) ||
		    (exchange->flags & USES_CARD && !board.has_card))
			continue;
		if (!exchange->data_names && !index--)
			return true;
		if (!exchange->data_names)
			continue;

		for (const struct data *data = all_data; data->name; data++) {
			if (takes_data(exchange, data) && !index--) {
				sprintf(name, "%s:%s", exchange->name, data->name);
				exchange->name = name;
				exchange->data = data;
				return true;
			}
		}
	}

	return false;
}
