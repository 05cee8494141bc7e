// SPDX-License-Identifier: GPL-2.0-only
/* Bring the glass up to date. All use of the bus is here, but for a panic's. */
#include <linux/backlight.h>
#include <linux/cleanup.h>
#include <linux/device.h>

#include "lcd.h"

/* Of a glyph's row. What the other bits read as is not stated. */
#define LCD_DOTS	GENMASK(4, 0)

static void lcd_light(struct lcd *lcd, bool on)
{
	int ret;

	lcd_pins_set_backlight(&lcd->controller.bus.pins, on);

	/* Only on a change: users may set such a device's power and brightness themselves. */
	if (on == lcd->lit)
		return;

	ret = on ? backlight_enable(lcd->backlight) : backlight_disable(lcd->backlight);
	if (ret)
		dev_err_ratelimited(lcd->dev, "cannot switch the backlight: %d\n", ret);
	else
		lcd->lit = on;
}

/* Where the pins can be read, make sure of what was just written. */
static int lcd_verify(struct lcd *lcd)
{
	const struct lcd_memory *written = &lcd->frame.memory;
	struct lcd_memory read;
	int ret;

	if (!lcd->controller.bus.pins.readable)
		return 0;

	ret = hd44780_read(&lcd->controller, &lcd->frame, &read);
	if (ret)
		return ret;

	for (unsigned int i = 0; i < LCD_GLYPH_BYTES; i++)
		if ((read.glyphs[i] ^ written->glyphs[i]) & LCD_DOTS)
			return -EILSEQ;

	return memcmp(read.text, written->text, LCD_CELLS) ? -EILSEQ : 0;
}

static int lcd_send_frame(struct lcd *lcd, bool repair)
{
	struct hd44780 *hd = &lcd->controller;

	if (!lcd->started || lcd->restarts != lcd->taken.restarts) {
		lcd->started = true;
		lcd->restarts = lcd->taken.restarts;
		return hd44780_start(hd, &lcd->frame) ?: lcd_verify(lcd);
	}

	/* Half a byte may have got through, so an error calls for a repair too. */
	if (!repair && !hd44780_show(hd, &lcd->frame))
		return 0;

	return hd44780_repair(hd, &lcd->frame) ?: lcd_verify(lcd);
}

static void lcd_report_failure(struct lcd *lcd, int error)
{
	scoped_guard(mutex, &lcd->lock)
		lcd->errors++;
	lcd_set_state(lcd, LCD_OFFLINE, error);
}

static void lcd_report_success(struct lcd *lcd, u64 taken)
{
	/* Unless the display is read, there is no evidence for "up". */
	lcd_set_state(lcd, lcd->controller.bus.pins.readable ? LCD_UP : LCD_WRITE_ONLY, 0);

	scoped_guard(mutex, &lcd->lock)
		lcd->completed = taken;
	lcd_sysfs_notify(lcd, "completed");
}

void lcd_flush_work(struct work_struct *work)
{
	struct lcd *lcd = container_of(work, struct lcd, flush_work);
	bool repair;
	u64 taken;
	int ret;

	guard(mutex)(&lcd->bus_lock);

	/* The console and the end of a flash still commit. Resuming catches up with them. */
	if (lcd->state == LCD_SUSPENDED)
		return;

	/* Copy out the wanted screen, so that writers can go on changing it. */
	scoped_guard(mutex, &lcd->lock) {
		lcd->taken = lcd->wanted;
		lcd->taken.backlight |= lcd->flashing;
		taken = lcd->committed;
		repair = lcd->repair_due || lcd->error;
		lcd->repair_due = false;
	}

	lcd_light(lcd, lcd->taken.backlight);
	lcd_render(&lcd->frame, &lcd->taken, lcd->rom);

	ret = lcd_send_frame(lcd, repair);
	if (ret)
		lcd_report_failure(lcd, ret);
	else
		lcd_report_success(lcd, taken);
}

/* Switch the display and the light off. A dead display must not keep the system awake. */
void lcd_suspend(struct lcd *lcd)
{
	/* The first flush gives the controller its time to power up. */
	flush_work(&lcd->flush_work);

	guard(mutex)(&lcd->bus_lock);

	lcd_light(lcd, false);
	if (hd44780_switch_off(&lcd->controller, &lcd->frame)) {
		scoped_guard(mutex, &lcd->lock)
			lcd->errors++;
	}

	/* It may lose power before it is used again. */
	lcd->started = false;
	lcd_set_state(lcd, LCD_SUSPENDED, 0);
}

/* The last use of the pins. */
void lcd_release_bus(struct lcd *lcd)
{
	guard(mutex)(&lcd->bus_lock);

	lcd->stopped = true;
	lcd_light(lcd, false);
}

/* What the controller itself holds, once all that was written has gone to it. */
int lcd_read_back(struct lcd *lcd, struct lcd_memory *memory)
{
	int ret;

	flush_work(&lcd->flush_work);

	guard(mutex)(&lcd->bus_lock);

	if (lcd->stopped)
		return -ENODEV;

	if (lcd->state == LCD_OFFLINE || !lcd->started)
		return -EIO;

	ret = hd44780_read(&lcd->controller, &lcd->frame, memory);
	if (ret)
		lcd_report_failure(lcd, ret);

	return ret;
}
