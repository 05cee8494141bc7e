// SPDX-License-Identifier: GPL-2.0-only
/* Whole bytes to and from the controller, each followed by the time that it takes to execute. */
#include <linux/bits.h>
#include <linux/delay.h>
#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/time64.h>

#include "charlcd/hd44780/hd44780.h"

#define HD44780_BUSY_FLAG	BIT(7)
#define HD44780_LAST_SLOW	0x03	/* Clear Display and Return Home are 01h to 03h */

#define HD44780_POWER_UP_US	50000
#define HD44780_FIRST_SYNC_US	5000
#define HD44780_SYNC_US		200
#define HD44780_SLOW_US		4100	/* those two take 1.52 ms at 270 kHz */

/* The busy flag is polled four times in an instruction's usual time, and 16 times at most. */
#define HD44780_POLL_DIVISOR	4
#define HD44780_MAX_POLLS	16

/* An @error of 0 is no fault. Only the first fault counts, as later ones follow from it. */
void hd44780_set_fault(struct hd44780 *hd, enum hd44780_fault fault, int error)
{
	if (error && !hd->fault) {
		hd->fault = fault;
		hd->error = error;
	}
}

static void hd44780_delay(struct hd44780 *hd, unsigned int us)
{
	struct lcd_wiring *wiring = hd->wiring;

	if (hd->fault)
		return;

	if (wiring->ops->pause) {
		hd44780_set_fault(hd, HD44780_FAULT_WIRING, wiring->ops->pause(wiring, us));
	} else if (wiring->atomic) {
		mdelay(us / USEC_PER_MSEC);
		udelay(us % USEC_PER_MSEC);
	} else {
		usleep_range(us, us + us / 16);
	}
}

/* Returns &hd44780.error, once all that was written has reached the controller. */
int hd44780_finish(struct hd44780 *hd)
{
	if (!hd->fault && hd->wiring->ops->flush)
		hd44780_set_fault(hd, HD44780_FAULT_WIRING, hd->wiring->ops->flush(hd->wiring));

	return hd->error;
}

static void hd44780_write_cycle(struct hd44780 *hd, bool rs, u8 byte)
{
	if (!hd->fault)
		hd44780_set_fault(hd, HD44780_FAULT_WIRING,
				  hd->wiring->ops->write(hd->wiring, rs, byte));
}

/* Returns 0 after a fault. */
static u8 hd44780_read_byte(struct hd44780 *hd, bool rs)
{
	int ret = hd->fault ? 0 : hd->wiring->ops->read(hd->wiring, rs);

	hd44780_set_fault(hd, HD44780_FAULT_WIRING, min(ret, 0));

	return max(ret, 0);
}

static void hd44780_wait_ready(struct hd44780 *hd, unsigned int execute_us)
{
	/* Where cycles are queued, reading the busy flag takes longer than any instruction. */
	if (!hd->wiring->readable || hd->wiring->ops->pause) {
		hd44780_delay(hd, execute_us);
		return;
	}

	for (int poll = 0; poll < HD44780_MAX_POLLS; poll++) {
		hd44780_delay(hd, execute_us / HD44780_POLL_DIVISOR);
		if (!(hd44780_read_byte(hd, false) & HD44780_BUSY_FLAG))
			return;
	}

	hd44780_set_fault(hd, HD44780_FAULT_BUSY, -ETIMEDOUT);
}

static void hd44780_write_byte(struct hd44780 *hd, bool rs, u8 byte, unsigned int execute_us)
{
	hd44780_write_cycle(hd, rs, byte);
	if (hd->wiring->four_bit)
		hd44780_write_cycle(hd, rs, byte << 4);
	if (hd->fault)
		return;

	atomic64_inc(&hd->bytes);
	hd44780_wait_ready(hd, execute_us);
}

void hd44780_write_command(struct hd44780 *hd, u8 instruction)
{
	if (!hd->fault)
		atomic64_inc(&hd->commands);
	hd44780_write_byte(hd, false, instruction,
			   instruction <= HD44780_LAST_SLOW ? HD44780_SLOW_US : HD44780_EXECUTE_US);
}

void hd44780_write_data(struct hd44780 *hd, u8 data)
{
	hd44780_write_byte(hd, true, data, HD44780_EXECUTE_US);
}

u8 hd44780_read_data(struct hd44780 *hd)
{
	u8 data = hd44780_read_byte(hd, true);

	hd44780_wait_ready(hd, HD44780_EXECUTE_US);

	return data;
}

/*
 * Bring the controller to the bus's width from any state, even half a byte into
 * 4-bit mode. The first cycle may complete a stray instruction, so all settings
 * are unknown afterwards. The busy flag cannot be read until this is done.
 *
 * In 4-bit mode the datasheet's three 3s pair up as 33h, which selects one line
 * and so blanks every other row for a moment. A controller that is showing text
 * gets 38h instead, at both alignments. An 8 that starts a byte only sets an address.
 */
void hd44780_resync(struct hd44780 *hd, bool cold)
{
	static const u8 cold_cycles[] = { 0x38, 0x38, 0x38 };
	static const u8 warm_cycles[] = { 0x38, 0x80, 0x38, 0x38, 0x80 };
	const u8 *cycles = cold ? cold_cycles : warm_cycles;
	unsigned int count = cold ? ARRAY_SIZE(cold_cycles) : ARRAY_SIZE(warm_cycles);

	hd->fault = HD44780_FAULT_NONE;
	hd->error = 0;
	hd->glyphs_valid = false;
	hd->function = 0;
	hd->display = 0;
	hd->entry = 0;

	if (cold)
		hd44780_delay(hd, HD44780_POWER_UP_US);

	for (unsigned int i = 0; i < count; i++) {
		hd44780_write_cycle(hd, false, cycles[i]);
		hd44780_delay(hd, i ? HD44780_SYNC_US : HD44780_FIRST_SYNC_US);
	}

	if (hd->wiring->four_bit) {
		hd44780_write_cycle(hd, false, 0x20);
		hd44780_delay(hd, HD44780_SYNC_US);
	}
}
