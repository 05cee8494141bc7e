// SPDX-License-Identifier: GPL-2.0-only
/* What an earlier host has left a uLCD doing. */
#include "ulcd320.h"

#define ULCD320_OLD_PROGRAM_SECTOR	0x1000

static const u32 ulcd320_old_baud[] = { 500000, 230400, 115200, 38400, 9600, 2400 };

static void ulcd320_leave_looping(struct ulcd320 *ulcd, u64 now)
{
	static const u8 blink[ULCD320_SECTOR_SIZE] = {
		'r', 100, 0, 100, 119, 0, 119, 0xf8, 0x00,	/* a red square */
		0x07, 0, 100,					/* 100 ms */
		'r', 100, 0, 100, 119, 0, 119, 0x00, 0x1f,	/* a blue one */
		0x07, 0, 100,
		0x0b, 0x00, 0x20, 0x00, 0x00,			/* back to the start */
	};
	static const u8 later_blink[ULCD320_SECTOR_SIZE] = {
		'r', 0, 100, 0, 100, 0, 119, 0, 119, 0xf8, 0x00,
		0x07, 0, 100,
		'r', 0, 100, 0, 100, 0, 119, 0, 119, 0x00, 0x1f,
		0x07, 0, 100,
		0x0b, 0x00, 0x20, 0x00, 0x00,
	};

	ulcd->program.running = ulcd320_save(ulcd, ULCD320_OLD_PROGRAM_SECTOR,
					     ulcd->reading.later_firmware ? later_blink : blink);
	ulcd->program.address = ULCD320_OLD_PROGRAM_SECTOR * ULCD320_SECTOR_SIZE;
	ulcd->program.next_at = now;
	ulcd->gfx.model.counters.card_writes = 0;
}

void ulcd320_find(struct sim_model *model, u64 now)
{
	static const char string[] = "s\x01\x01\x00\xff\xffHello";
	struct gfx4d *gfx = to_gfx4d(model);
	struct ulcd320 *ulcd = to_ulcd320(gfx);

	if (ulcd->reading.found == ULCD320_FOUND_FRESH)
		return;

	gfx4d_leave_used(gfx);
	ulcd->baud = ulcd320_old_baud[ulcd->reading.locked];
	ulcd->splash_due = false;
	ulcd->queue.count = 0;
	ulcd->queue.end_ns = now;

	switch (ulcd->reading.found) {
	case ULCD320_FOUND_MID_COMMAND:
		if (ulcd->reading.later_firmware)
			gfx4d_leave_parsing(gfx, "r\x00\x08", 3);
		else
			gfx4d_leave_parsing(gfx, "r\x08", 2);
		break;
	case ULCD320_FOUND_MID_IMAGE:
		gfx4d_leave_in_image(gfx, 1001);
		break;
	case ULCD320_FOUND_MID_STRING:
		gfx4d_leave_parsing(gfx, string, sizeof(string) - 1);
		break;
	case ULCD320_FOUND_PROGRAM:
		ulcd320_leave_looping(ulcd, now);
		break;
	case ULCD320_FOUND_SHUT_DOWN:
		ulcd->backlight = false;
		gfx->display_on = false;
		gfx->powered = false;
		break;
	}
}
