// SPDX-License-Identifier: GPL-2.0-only
/* Find out where the panel's firmware differs from the manual's. Its version does not tell. */
#include "ulcd320.h"

/* One lost byte can fake either an answer or a silence, but not so many. */
#define ULCD320_ANSWERS		2
#define ULCD320_SILENCES	3
#define ULCD320_REFUSALS	2

/*
 * Later firmware takes two bytes for an x, and so waits for one more byte of a Read Pixel.
 * Returns -FAULT_FIRMWARE for that, as each drawing command would swallow part of the next.
 */
int ulcd320_check_firmware(struct ulcd320 *ulcd)
{
	static const u8 read_origin[] = { FOURD_READ_PIXEL, 0x00, 0x00, 0x00, 0x00 };
	struct ulcd320_port *port = &ulcd->port;
	unsigned int answers = 0, silences = 0;
	u8 pixel[2];
	int ret;

	while (silences < ULCD320_SILENCES) {
		ret = ulcd320_ask(port, read_origin, sizeof(read_origin) - 1, pixel, sizeof(pixel));
		if (!ret && ++answers == ULCD320_ANSWERS)
			return 0;
		if (!ret)
			continue;
		if (ret != -FAULT_NO_REPLY || smartpanel_stopping(&ulcd->fourd.link))
			return ret;

		silences++;
		ret = ulcd320_resync(port, 0);
		if (ret)
			return ret;
	}

	ret = ulcd320_ask(port, read_origin, sizeof(read_origin), pixel, sizeof(pixel));
	if (ret)
		return ret;

	return -FAULT_FIRMWARE;
}

/* Firmware that refuses the "$" takes the rest for a command, so try "$V", as "V" is harmless. */
static int ulcd320_learn_dollar(struct ulcd320 *ulcd)
{
	static const u8 await_vsync[] = { ULCD320_DOLLAR, 'V' };
	int ret;

	for (unsigned int i = 0; i < ULCD320_REFUSALS; i++) {
		ret = ulcd320_resync(&ulcd->port, 0);
		if (ret)
			return ret;

		ret = ulcd320_command(&ulcd->port, await_vsync, sizeof(await_vsync), 0);
		if (ret != -FAULT_NAK)
			return ret;
	}

	ulcd->refuses_dollar = true;

	return ulcd320_resync(&ulcd->port, 0);
}

/*
 * Stray pixels can show the pointer (section 2.3.1), if the firmware has one. If not,
 * the first try may draw a black pixel at the origin, which the next repaint covers.
 */
int ulcd320_hide_pointer(struct ulcd320 *ulcd)
{
	static const u8 command[] = { ULCD320_DOLLAR, 'P', 0x00, 0x00, 0x00, 0x00, 0x00 };
	int ret;

	if (ulcd->refuses_dollar)
		return 0;

	/* At a low rate the NAK comes before the command has gone. */
	ret = ulcd320_command(&ulcd->port, command, sizeof(command), 0);
	if (ret != -FAULT_NAK && ret != -FAULT_GARBLED)
		return ret;

	ret = ulcd320_learn_dollar(ulcd);
	if (ret || ulcd->refuses_dollar)
		return ret;

	return ulcd320_command(&ulcd->port, command, sizeof(command), 0);
}
