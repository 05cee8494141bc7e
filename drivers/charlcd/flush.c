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

static void lcd_report(struct lcd *lcd, u64 taken, int error)
{
	bool news;

	scoped_guard(mutex, &lcd->lock) {
		news = error != lcd->error;
		lcd->error = error;
		if (error)
			lcd->errors++;
		else
			lcd->completed = taken;
	}

	if (error && news)
		dev_err_ratelimited(lcd->dev, "offline: %s (%d)\n", lcd_symptom(error), error);
	lcd_sysfs_notify(lcd);
}

void lcd_flush_work(struct work_struct *work)
{
	struct lcd *lcd = container_of(work, struct lcd, flush_work);
	bool repair;
	u64 taken;

	guard(mutex)(&lcd->bus_lock);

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
	lcd_report(lcd, taken, lcd_send_frame(lcd, repair));
}

/* The last use of the pins. */
void lcd_darken(struct lcd *lcd)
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

	scoped_guard(mutex, &lcd->lock)
		ret = lcd->error;
	if (ret)
		return -EIO;

	ret = hd44780_read(&lcd->controller, &lcd->frame, memory);
	if (ret)
		lcd_report(lcd, 0, ret);

	return ret;
}

const char *lcd_symptom(int error)
{
	switch (error) {
	case 0:
		return "";
	case -ETIMEDOUT:
		return "always busy; check VDD, VSS, CE, R/W and DB7";
	case -EILSEQ:
		return "text reads back wrong; check RS, R/W, CE and the data lines";
	default:
		return "cannot drive data-gpios; check their controller";
	}
}
