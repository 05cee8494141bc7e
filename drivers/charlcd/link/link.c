// SPDX-License-Identifier: GPL-2.0-only
/* Carry out the steps that phase.c chooses, and announce each change of phase. */
#include <linux/backlight.h>
#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/mutex.h>
#include <linux/ratelimit.h>

#include "charlcd/link/link.h"

/* A loose wire can change the phase with every write, so the log is rate-limited. */
#define LCD_LOG_PERIOD		(60 * HZ)
#define LCD_LOG_LINES		10

struct lcd_link {
	struct device *dev;
	enum lcd_rom rom;

	/* Guards this group and the wiring. It is held for a whole step. */
	struct mutex bus_lock;
	struct hd44780 hd;
	struct lcd_frame frame;
	struct backlight_device *backlight;
	struct ratelimit_state log_limit;
	u32 restarts;			/* the count in the last screen */
	bool light_wanted;		/* by the last screen; false once suspended */
	bool backlight_enabled;

	/* This group changes under both locks, so that readers need not wait for the bus. */
	struct mutex status_lock;
	enum lcd_phase phase;
	enum hd44780_fault fault;	/* why it is offline */
	u64 errors;
};

static const char *lcd_link_state_name(const struct lcd_link *link)
{
	switch (link->phase) {
	case LCD_PHASE_STARTING:
		return "starting";
	case LCD_PHASE_UP:
		/* Without reads, the driver cannot tell that a display is there. */
		return link->hd.wiring->readable ? "up" : "write-only";
	case LCD_PHASE_OFFLINE:
		return "offline";
	default:
		return "suspended";
	}
}

static const char *lcd_link_reason(const struct lcd_link *link)
{
	const char *const reasons[] = {
		[HD44780_FAULT_NONE] = "",
		[HD44780_FAULT_WIRING] = link->hd.wiring->ops->failure_hint,
		[HD44780_FAULT_BUSY] = "always busy; check VDD, VSS, CE, R/W and DB7",
		[HD44780_FAULT_MISMATCH] =
			"text reads back wrong; check RS, R/W, CE and the data lines",
	};

	return reasons[link->fault];
}

struct lcd_link_status lcd_link_status(struct lcd_link *link)
{
	guard(mutex)(&link->status_lock);

	return (struct lcd_link_status){
		.state = lcd_link_state_name(link),
		.reason = lcd_link_reason(link),
		.offline = link->phase == LCD_PHASE_OFFLINE,
		.errors = link->errors,
		.bytes = atomic64_read(&link->hd.bytes),
		.commands = atomic64_read(&link->hd.commands),
	};
}

/* The bus lock keeps the announcements in order. */
static void lcd_link_announce(struct lcd_link *link, bool new_phase)
{
	const char *state = lcd_link_state_name(link);
	char variable[32];
	char *envp[2] = { variable, NULL };

	if (__ratelimit(&link->log_limit)) {
		if (link->fault)
			dev_err(link->dev, "offline: %s (%d)\n", lcd_link_reason(link),
				link->hd.error);
		else
			dev_info(link->dev, "%s\n", state);
	}

	sysfs_notify(&link->dev->kobj, LCD_LINK_GROUP, "state");

	/* The uevent fails only for lack of memory, and sysfs still has the state then. */
	snprintf(variable, sizeof(variable), "SMARTPANEL_STATE=%s", state);
	if (new_phase)
		kobject_uevent_env(&link->dev->kobj, KOBJ_CHANGE, envp);
}

static void lcd_link_set_light(struct lcd_link *link, bool on)
{
	int ret;

	link->hd.wiring->ops->set_backlight(link->hd.wiring, on);

	/* Users may set a backlight device's power themselves, so touch it only on a change. */
	if (on == link->backlight_enabled)
		return;

	ret = on ? backlight_enable(link->backlight) : backlight_disable(link->backlight);
	if (ret)
		dev_err_ratelimited(link->dev, "cannot switch the backlight: %d\n", ret);
	else
		link->backlight_enabled = on;
}

static int lcd_link_run(struct lcd_link *link, enum lcd_action action)
{
	if (action != LCD_ACTION_NONE && action != LCD_ACTION_READ)
		lcd_link_set_light(link, link->light_wanted);

	switch (action) {
	case LCD_ACTION_INIT:
		return hd44780_init(&link->hd, &link->frame);
	case LCD_ACTION_UPDATE:
		if (!hd44780_update(&link->hd, &link->frame))
			return 0;
		/* The controller may have got half a byte, so it needs a resync. */
		fallthrough;
	case LCD_ACTION_REPAIR:
		return hd44780_repair(&link->hd, &link->frame);
	case LCD_ACTION_READ:
		return hd44780_read(&link->hd, &link->frame);
	case LCD_ACTION_BLANK:
		return hd44780_blank(&link->hd, &link->frame);
	default:
		return 0;
	}
}

/* Returns 0 only if the event led to an action, and that succeeded. */
static int lcd_link_handle(struct lcd_link *link, enum lcd_event event)
{
	struct lcd_step step = lcd_next_step(link->phase, event);
	enum hd44780_fault old_fault = link->fault;
	enum lcd_phase old_phase = link->phase;
	int ret;

	lockdep_assert_held(&link->bus_lock);

	ret = lcd_link_run(link, step.action);

	scoped_guard(mutex, &link->status_lock) {
		link->phase = ret ? step.on_fault : step.on_success;
		link->fault = link->phase == LCD_PHASE_OFFLINE ? link->hd.fault :
								 HD44780_FAULT_NONE;
		link->errors += !!ret;
	}

	if (link->phase == LCD_PHASE_STOPPED)
		return -ENODEV;
	if (link->phase != old_phase || link->fault != old_fault)
		lcd_link_announce(link, link->phase != old_phase);

	return step.action == LCD_ACTION_NONE ? -EIO : ret;
}

/* Returns 0 once @screen is on the glass. */
int lcd_link_show(struct lcd_link *link, const struct lcd_screen *screen, bool repair)
{
	enum lcd_event event = repair ? LCD_EVENT_REPAIR : LCD_EVENT_COMMIT;

	guard(mutex)(&link->bus_lock);

	if (screen->restarts != link->restarts)
		event = LCD_EVENT_RESTART;
	link->restarts = screen->restarts;
	link->light_wanted = screen->backlight;
	lcd_render(&link->frame, screen, link->rom);

	return lcd_link_handle(link, event);
}

/* Read the controller's memory. The wiring must be readable. */
int lcd_link_read(struct lcd_link *link, struct lcd_memory *memory)
{
	int ret;

	guard(mutex)(&link->bus_lock);

	ret = lcd_link_handle(link, LCD_EVENT_READ);
	*memory = link->hd.read_back;

	return ret;
}

/* @event is suspend, resume or stop. It cannot fail, and the light is off until the next show. */
void lcd_link_power_event(struct lcd_link *link, enum lcd_event event)
{
	guard(mutex)(&link->bus_lock);

	link->light_wanted = false;
	lcd_link_handle(link, event);
}

/*
 * Nothing else runs in a panic, and whoever holds a lock will never release it.
 * So this takes none. A step may have stopped anywhere, so it initialises the
 * controller whatever the phase. Returns whether @screen is on the glass.
 */
bool lcd_link_panic(struct lcd_link *link, const struct lcd_screen *screen)
{
	struct lcd_wiring *wiring = link->hd.wiring;

	if (wiring->ops->can_sleep(wiring))
		return false;

	wiring->atomic = true;
	wiring->readable = false;
	lcd_render(&link->frame, screen, link->rom);
	wiring->ops->set_backlight(wiring, true);

	return !hd44780_init(&link->hd, &link->frame);
}

struct lcd_link *devm_lcd_link_create(struct device *dev, struct lcd_wiring *wiring,
				      struct backlight_device *backlight, enum lcd_rom rom)
{
	struct lcd_link *link = devm_kzalloc(dev, sizeof(*link), GFP_KERNEL);

	if (!link)
		return ERR_PTR(-ENOMEM);

	link->dev = dev;
	link->rom = rom;
	link->hd.wiring = wiring;
	link->backlight = backlight;
	link->phase = LCD_PHASE_STARTING;
	mutex_init(&link->bus_lock);
	mutex_init(&link->status_lock);
	ratelimit_state_init(&link->log_limit, LCD_LOG_PERIOD, LCD_LOG_LINES);
	ratelimit_set_flags(&link->log_limit, RATELIMIT_MSG_ON_RELEASE);

	return link;
}
