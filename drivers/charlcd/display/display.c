// SPDX-License-Identifier: GPL-2.0-only
/* The wanted screen of a display, from probe to its last user's close. */
#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/idr.h>
#include <linux/jiffies.h>
#include <linux/slab.h>

#include "charlcd/display/display.h"

/* How long ESC [ L * lights the display, as in the kernel's charlcd. */
#define LCD_FLASH_TIME		(4 * HZ)

static DEFINE_IDA(lcd_ida);

static void lcd_flush_work(struct work_struct *work)
{
	struct lcd *lcd = container_of(work, struct lcd, flush_work);
	struct lcd_screen screen;
	u64 committed;
	bool repair;

	/* The link gets a copy, so that writers can go on changing the wanted screen. */
	scoped_guard(mutex, &lcd->lock) {
		screen = lcd->wanted;
		screen.backlight |= delayed_work_pending(&lcd->flash_work);
		committed = lcd->committed;
		repair = lcd->repair_due;
		lcd->repair_due = false;
	}

	/* The link reports its own faults. The next commit or repair tries again. */
	if (lcd_link_show(lcd->link, &screen, repair))
		return;

	scoped_guard(mutex, &lcd->lock)
		lcd->completed = committed;
	sysfs_notify(&lcd->dev->kobj, LCD_LINK_GROUP, "completed");
}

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

	if (!lcd->unplugged)
		lcd_commit(lcd);
}

static void lcd_schedule_repair(struct lcd *lcd)
{
	lockdep_assert_held(&lcd->lock);

	if (lcd->repair_ms && !lcd->unplugged)
		mod_delayed_work(system_freezable_wq, &lcd->repair_work,
				 msecs_to_jiffies(lcd->repair_ms));
}

/* A stray pulse or a dip in power garbles the controller unnoticed, so repairs are periodic. */
static void lcd_repair_work(struct work_struct *work)
{
	struct lcd *lcd = container_of(work, struct lcd, repair_work.work);

	guard(mutex)(&lcd->lock);

	if (lcd->unplugged || !lcd->repair_ms)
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

/* The draft becomes the wanted screen only now, so the glass never shows half of a write. */
int lcd_write_end(struct lcd *lcd, struct lcd_parser *parser)
{
	lockdep_assert_held(&lcd->write_lock);

	lcd_parse_end(parser, &lcd->draft);

	guard(mutex)(&lcd->lock);

	if (lcd->unplugged)
		return -ENODEV;

	if (lcd->draft.flashes != lcd->wanted.flashes)
		mod_delayed_work(system_long_wq, &lcd->flash_work, LCD_FLASH_TIME);

	lcd->wanted = lcd->draft;
	lcd_commit(lcd);

	return 0;
}

/* Wait until all finished writes are on the glass. */
int lcd_sync(struct lcd *lcd)
{
	flush_work(&lcd->flush_work);

	guard(mutex)(&lcd->lock);

	if (lcd->unplugged)
		return -ENODEV;

	return lcd_link_status(lcd->link).offline ? -EIO : 0;
}

void lcd_suspend(struct lcd *lcd)
{
	/* Just after probe or resume, the pending flush waits for the controller to power up. */
	flush_work(&lcd->flush_work);
	lcd_link_power_event(lcd->link, LCD_EVENT_SUSPEND);
}

void lcd_resume(struct lcd *lcd)
{
	lcd_link_power_event(lcd->link, LCD_EVENT_RESUME);

	scoped_guard(mutex, &lcd->lock)
		lcd_commit(lcd);
}

/* The last text stays on the glass, but the backlight goes off. */
void lcd_stop(struct lcd *lcd)
{
	scoped_guard(mutex, &lcd->lock)
		lcd->unplugged = true;

	cancel_delayed_work_sync(&lcd->flash_work);
	cancel_delayed_work_sync(&lcd->repair_work);
	flush_work(&lcd->flush_work);
	lcd_link_power_event(lcd->link, LCD_EVENT_STOP);
}

static void lcd_release(struct kref *kref)
{
	struct lcd *lcd = container_of(kref, struct lcd, kref);

	mutex_destroy(&lcd->lock);
	mutex_destroy(&lcd->write_lock);
	kfree(lcd);
}

void lcd_put(struct lcd *lcd)
{
	kref_put(&lcd->kref, lcd_release);
}

static void lcd_remove(void *data)
{
	struct lcd *lcd = data;

	lcd_stop(lcd);
	ida_free(&lcd_ida, lcd->number);
	lcd_put(lcd);
}

/* This queues the first commit, which initialises the controller in the background. */
struct lcd *devm_lcd_create(struct device *dev, struct lcd_link *link,
			    const struct lcd_config *config)
{
	struct lcd *lcd = kzalloc(sizeof(*lcd), GFP_KERNEL);
	int ret;

	if (!lcd)
		return ERR_PTR(-ENOMEM);

	ret = ida_alloc_max(&lcd_ida, LCD_MAX_DISPLAYS - 1, GFP_KERNEL);
	if (ret < 0) {
		kfree(lcd);
		return ERR_PTR(dev_err_probe(dev, ret, "no number for another display\n"));
	}

	lcd->number = ret;
	lcd->dev = dev;
	lcd->link = link;
	lcd->config = *config;
	kref_init(&lcd->kref);
	mutex_init(&lcd->write_lock);
	mutex_init(&lcd->lock);
	INIT_WORK(&lcd->flush_work, lcd_flush_work);
	INIT_DELAYED_WORK(&lcd->flash_work, lcd_flash_work);
	INIT_DELAYED_WORK(&lcd->repair_work, lcd_repair_work);
	lcd_screen_init(&lcd->draft, config->columns, config->rows);
	lcd->draft.has_kana = config->rom == LCD_ROM_A00;
	lcd->wanted = lcd->draft;

	scoped_guard(mutex, &lcd->lock)
		lcd_commit(lcd);
	lcd_set_repair_period(lcd, config->repair_ms);

	ret = devm_add_action_or_reset(dev, lcd_remove, lcd);

	return ret ? ERR_PTR(ret) : lcd;
}
