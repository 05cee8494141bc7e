// SPDX-License-Identifier: GPL-2.0-only
/* The life of a display, and the changes to its wanted screen. */
#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/idr.h>
#include <linux/jiffies.h>
#include <linux/slab.h>

#include "lcd.h"

/* How long ESC [ L * lights the display, as in the kernel's charlcd. */
#define LCD_FLASH_TIME		(4 * HZ)

/* A loose wire can change the state with every write. */
#define LCD_LOG_PERIOD		(60 * HZ)
#define LCD_LOG_LINES		10

static DEFINE_IDA(lcd_numbers);

static void lcd_commit(struct lcd *lcd)
{
	lockdep_assert_held(&lcd->lock);

	lcd->committed++;
	queue_work(system_long_wq, &lcd->flush_work);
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

static void lcd_schedule_repair(struct lcd *lcd)
{
	lockdep_assert_held(&lcd->lock);

	if (lcd->repair_ms && !lcd->gone)
		mod_delayed_work(system_freezable_wq, &lcd->repair_work,
				 msecs_to_jiffies(lcd->repair_ms));
}

/* Nothing tells of a stray pulse or a dip in power, so the cure comes at regular times. */
static void lcd_repair_work(struct work_struct *work)
{
	struct lcd *lcd = container_of(work, struct lcd, repair_work.work);

	guard(mutex)(&lcd->lock);

	if (lcd->gone || !lcd->repair_ms)
		return;

	lcd->repair_due = true;
	queue_work(system_long_wq, &lcd->flush_work);
	lcd_schedule_repair(lcd);
}

void lcd_set_repair_period(struct lcd *lcd, unsigned int ms)
{
	guard(mutex)(&lcd->lock);

	lcd->repair_ms = ms;
	lcd_schedule_repair(lcd);
}

/* Make the draft the wanted screen, once @parser has begun a write on it and parsed all of it. */
int lcd_end_write(struct lcd *lcd, struct lcd_parser *parser)
{
	lockdep_assert_held(&lcd->write_lock);

	lcd_parse_end(parser, &lcd->draft);

	guard(mutex)(&lcd->lock);

	if (lcd->gone)
		return -ENODEV;

	if (lcd->draft.flashes != lcd->wanted.flashes) {
		lcd->flashing = true;
		lcd->flash_end = jiffies + LCD_FLASH_TIME;
		mod_delayed_work(system_long_wq, &lcd->flash_work, LCD_FLASH_TIME);
	}

	lcd->wanted = lcd->draft;
	lcd_commit(lcd);

	return 0;
}

/* Undo lcd_suspend(), in the background. */
void lcd_resume(struct lcd *lcd)
{
	scoped_guard(mutex, &lcd->bus_lock)
		lcd_set_state(lcd, LCD_STARTING, 0);

	scoped_guard(mutex, &lcd->lock)
		lcd_commit(lcd);
}

/* The last text stays on the glass, but the light goes out with the driver. */
void lcd_stop(struct lcd *lcd)
{
	scoped_guard(mutex, &lcd->lock)
		lcd->gone = true;

	cancel_delayed_work_sync(&lcd->flash_work);
	cancel_delayed_work_sync(&lcd->repair_work);
	flush_work(&lcd->flush_work);
	lcd_release_bus(lcd);
}

static void lcd_stop_action(void *lcd)
{
	lcd_stop(lcd);
}

/* Initialise the controller, in the background. Its pins must have been claimed. */
int devm_lcd_start(struct lcd *lcd, unsigned int columns, unsigned int rows)
{
	lcd_screen_init(&lcd->draft, columns, rows);

	scoped_guard(mutex, &lcd->lock) {
		lcd->wanted = lcd->draft;
		lcd_commit(lcd);
		lcd_schedule_repair(lcd);
	}

	return devm_add_action_or_reset(lcd->dev, lcd_stop_action, lcd);
}

static void lcd_release(struct kref *kref)
{
	struct lcd *lcd = container_of(kref, struct lcd, kref);

	mutex_destroy(&lcd->lock);
	mutex_destroy(&lcd->bus_lock);
	mutex_destroy(&lcd->write_lock);
	kfree(lcd);
}

void lcd_put(struct lcd *lcd)
{
	kref_put(&lcd->kref, lcd_release);
}

static void lcd_disown(void *data)
{
	struct lcd *lcd = data;

	ida_free(&lcd_numbers, lcd->number);
	lcd_put(lcd);
}

struct lcd *devm_lcd_alloc(struct device *dev)
{
	struct lcd *lcd;
	int ret;

	lcd = kzalloc(sizeof(*lcd), GFP_KERNEL);
	if (!lcd)
		return ERR_PTR(-ENOMEM);

	ret = ida_alloc_max(&lcd_numbers, LCD_MAX_DISPLAYS - 1, GFP_KERNEL);
	if (ret < 0) {
		kfree(lcd);
		return ERR_PTR(dev_err_probe(dev, ret, "no number for another display\n"));
	}

	lcd->number = ret;
	lcd->dev = dev;
	kref_init(&lcd->kref);
	mutex_init(&lcd->write_lock);
	mutex_init(&lcd->bus_lock);
	mutex_init(&lcd->lock);
	ratelimit_state_init(&lcd->log_limit, LCD_LOG_PERIOD, LCD_LOG_LINES);
	ratelimit_set_flags(&lcd->log_limit, RATELIMIT_MSG_ON_RELEASE);
	INIT_WORK(&lcd->flush_work, lcd_flush_work);
	INIT_DELAYED_WORK(&lcd->flash_work, lcd_flash_work);
	INIT_DELAYED_WORK(&lcd->repair_work, lcd_repair_work);

	ret = devm_add_action_or_reset(dev, lcd_disown, lcd);

	return ret ? ERR_PTR(ret) : lcd;
}
