// SPDX-License-Identifier: GPL-2.0-only
/* The life of a display, and the worker that keeps its glass up to date. */
#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/jiffies.h>
#include <linux/slab.h>

#include "lcd.h"

/* How long ESC [ L * lights the display, as in the kernel's charlcd. */
#define LCD_FLASH_TIME		(4 * HZ)

/* Copy out the wanted screen, so that writers can go on changing it. */
static u64 lcd_take_screen(struct lcd *lcd, struct lcd_screen *screen)
{
	guard(mutex)(&lcd->lock);

	*screen = lcd->wanted;
	screen->backlight |= lcd->flashing;
	lcd->wanted.reinit = false;

	return lcd->committed;
}

static void lcd_flush_work(struct work_struct *work)
{
	struct lcd *lcd = container_of(work, struct lcd, flush_work);
	struct lcd_screen screen;
	u64 taken;
	int ret;

	taken = lcd_take_screen(lcd, &screen);
	lcd_pins_set_backlight(&lcd->controller.pins, screen.backlight);
	ret = hd44780_show(&lcd->controller, &screen);
	if (ret)
		dev_err_ratelimited(lcd->dev, "cannot drive data-gpios: %d\n", ret);

	scoped_guard(mutex, &lcd->lock) {
		lcd->error = ret;
		if (ret) {
			/* Half a byte may have got through, so the next write starts over. */
			lcd->wanted.reinit = true;
			lcd->errors++;
		} else {
			lcd->completed = taken;
		}
	}
	lcd_sysfs_notify(lcd);
}

static void lcd_flash_work(struct work_struct *work)
{
	struct lcd *lcd = container_of(work, struct lcd, flash_work.work);

	guard(mutex)(&lcd->lock);

	/* A flash that was renewed just as this began has queued it again. */
	if (lcd->gone || time_before(jiffies, lcd->flash_end))
		return;

	lcd->flashing = false;
	lcd_commit(lcd);
}

/* Tell the worker that the wanted screen has changed. */
void lcd_commit(struct lcd *lcd)
{
	lockdep_assert_held(&lcd->lock);

	if (lcd->wanted.flash) {
		lcd->wanted.flash = false;
		lcd->flashing = true;
		lcd->flash_end = jiffies + LCD_FLASH_TIME;
		mod_delayed_work(system_long_wq, &lcd->flash_work, LCD_FLASH_TIME);
	}

	lcd->committed++;
	queue_work(system_long_wq, &lcd->flush_work);
}

/* The last text stays on the glass, but the light goes out with the driver. */
void lcd_stop(struct lcd *lcd)
{
	scoped_guard(mutex, &lcd->lock)
		lcd->gone = true;

	cancel_delayed_work_sync(&lcd->flash_work);
	flush_work(&lcd->flush_work);
	lcd_pins_set_backlight(&lcd->controller.pins, false);
}

static void lcd_stop_action(void *lcd)
{
	lcd_stop(lcd);
}

/* Initialise the controller, in the background. Its pins must have been claimed. */
int devm_lcd_start(struct lcd *lcd, unsigned int columns, unsigned int rows)
{
	scoped_guard(mutex, &lcd->lock) {
		lcd_screen_init(&lcd->wanted, columns, rows);
		lcd_commit(lcd);
	}

	return devm_add_action_or_reset(lcd->dev, lcd_stop_action, lcd);
}

static void lcd_release(struct kref *kref)
{
	struct lcd *lcd = container_of(kref, struct lcd, kref);

	mutex_destroy(&lcd->lock);
	kfree(lcd);
}

void lcd_put(struct lcd *lcd)
{
	kref_put(&lcd->kref, lcd_release);
}

static void lcd_put_action(void *lcd)
{
	lcd_put(lcd);
}

struct lcd *devm_lcd_alloc(struct device *dev)
{
	struct lcd *lcd;

	lcd = kzalloc(sizeof(*lcd), GFP_KERNEL);
	if (!lcd)
		return NULL;

	lcd->dev = dev;
	kref_init(&lcd->kref);
	mutex_init(&lcd->lock);
	INIT_WORK(&lcd->flush_work, lcd_flush_work);
	INIT_DELAYED_WORK(&lcd->flash_work, lcd_flash_work);

	return devm_add_action_or_reset(dev, lcd_put_action, lcd) ? NULL : lcd;
}
