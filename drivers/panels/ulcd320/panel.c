// SPDX-License-Identifier: GPL-2.0-only
/* The uLCD-320's callbacks for the core. */
#include <linux/device.h>
#include <linux/ktime.h>
#include <linux/sysfs.h>

#include <drm/drm_mode.h>

#include "ulcd320.h"

/*
 * The panel has no time-out, so after a lost byte it parses the rest of an
 * image as commands. Short strips bound the harm, and let a newer frame in.
 * Within these bounds, a strip takes 48 times as long as the wait for its reply.
 */
#define ULCD320_REPLY_SHARE	48
#define ULCD320_MIN_STRIP_NS	(SMARTPANEL_STEP_NS / 2)
#define ULCD320_MAX_STRIP_NS	(120 * NSEC_PER_MSEC)

/* On so slow a link, a long search for a plan pays. See &smartpanel_costs.effort. */
#define ULCD320_EFFORT		12000000

/* A power-down waits this long for the search of the card after a broken write. */
#define ULCD320_LAST_SEARCH_NS	(3ULL * NSEC_PER_SEC)

const struct fourd_ops ulcd320_ops = {
	.power_up_ms = ULCD320_MAX_BOOT_MS,
	.set_background = FOURD_REPLACE_BACKGROUND,
	/* Any other command would read the y a byte early, and find it out of range. */
	.aliases = "ABDEFOUbps\x0c",
	.command = ulcd320_op_command,
	.image = ulcd320_op_image,
	.read_pixel = ulcd320_op_read_pixel,
};

/* An earlier unbind or reboot leaves the panel powered down. */
int ulcd320_wake(struct smartpanel_link *link)
{
	int ret;

	ret = fourd_power_up(link);
	if (ret)
		return ret;

	ret = ulcd320_hide_pointer(to_ulcd320(link));
	if (ret || link->trained)
		return ret;

	/* Keep the light off, so that the marks of training do not show. */
	return fourd_set(to_fourd(link), FOURD_CONTROL_BACKLIGHT, 0);
}

static u32 ulcd320_pixel_ns(const struct ulcd320 *ulcd)
{
	return 2 * SMARTPANEL_SERIAL_BITS * (NSEC_PER_SEC / ulcd->port.baud);
}

/* Set all that follows from the rate, and return the time for a strip. */
static u32 ulcd320_price_rate(struct ulcd320 *ulcd)
{
	struct smartpanel_costs *costs = &ulcd->fourd.link.costs;
	struct smartpanel_price *image = &costs->of[SMARTPANEL_IMAGE];
	u32 strip_ns = clamp_t(u64, (u64)ULCD320_REPLY_SHARE * image->op_ns, ULCD320_MIN_STRIP_NS,
			       ULCD320_MAX_STRIP_NS);

	ulcd->fourd.link.speed = ulcd->port.baud;
	image->pixel_ns = ulcd320_pixel_ns(ulcd);
	image->max_pixels = clamp_t(u32, strip_ns / image->pixel_ns, ULCD320_WIDTH,
				    ULCD320_STRIP_BYTES / 2);
	fourd_price_indexed(&ulcd->fourd);
	costs->step_ns = 2 * strip_ns;

	return strip_ns;
}

static int ulcd320_connect(struct smartpanel_link *link, bool hard)
{
	struct ulcd320 *ulcd = to_ulcd320(link);
	int ret;

	/* Filler would complete an unanswered write, at any address. A reset cancels it. */
	hard |= ulcd->port.write_unanswered && ulcd->fourd.set_reset;
	ulcd320_guard_forget(ulcd->guard);
	ulcd320_touch_up_cancel(ulcd, &ULCD320_SCREEN);
	ulcd->cursor.has_sector = false;

	/* A panel that does not answer this is found, or not, like any other. */
	if (ulcd->port.program_runs && !hard)
		ulcd320_stop_program(&ulcd->port);
	ulcd->port.program_runs = false;

	/* It may be another panel by now. */
	if (hard)
		ulcd->refuses_dollar = false;

	ret = ulcd320_find(ulcd, hard);
	if (!ret)
		ret = ulcd320_check_firmware(ulcd);
	if (!ret && !link->trained)
		ret = ulcd320_wake(link);
	if (!ret && link->trained)
		ulcd320_price_rate(ulcd);

	return fourd_diagnose(&ulcd->fourd, ret);
}

static int ulcd320_train(struct smartpanel_link *link)
{
	struct smartpanel_price *image = &link->costs.of[SMARTPANEL_IMAGE];
	struct ulcd320 *ulcd = to_ulcd320(link);
	char drawing[FOURD_DESCRIPTION_SIZE];
	int ret;

	ret = ulcd320_choose_rate(ulcd);
	if (ret)
		return ret;

	ret = smartpanel_measure(link, SMARTPANEL_IMAGE, 0, image);
	if (ret)
		return ret;

	ulcd->trained_baud = ulcd->baud;
	image->op_ns -= min(image->op_ns, ulcd320_pixel_ns(ulcd));
	link->costs.effort = ULCD320_EFFORT;

	ret = fourd_accelerate(&ulcd->fourd, ulcd320_price_rate(ulcd));
	if (ret)
		return ret;

	fourd_describe(&ulcd->fourd, drawing, sizeof(drawing));
	dev_info_ratelimited(link->dev, "uLCD-320-PMD2, firmware %02x, at %u baud%s; %s%s\n",
			     ulcd->fourd.version.firmware, link->speed,
			     ulcd->kept_rate ? ", which it keeps until it loses power" : "",
			     drawing, ulcd->refuses_dollar ? "; no $ commands" : "");

	return 0;
}

static int ulcd320_findings(struct smartpanel_link *link, char *buf)
{
	const struct ulcd320 *ulcd = to_ulcd320(link);
	int length = fourd_findings(&ulcd->fourd, buf);

	return length + sysfs_emit_at(buf, length, "speed %u\nkept_rate %d\n", ulcd->trained_baud,
				      ulcd->kept_rate);
}

static int ulcd320_explain(enum smartpanel_fault fault, const char *activity, char *text,
			   size_t size)
{
	switch (fault) {
	case FAULT_WRONG_RATE:
		return scnprintf(text, size,
				 "the panel answers at another rate; cycle its power, and check RESET and the pull-up on RX");
	case FAULT_FIRMWARE:
		return scnprintf(text, size,
				 "the panel has the later firmware, with a two-byte x, which is not supported; load a PmmC file with a one-byte x");
	case FAULT_OVERRUN:
		return scnprintf(text, size,
				 "the host's UART overran while %s; use one with a deeper FIFO, or set a lower speed",
				 activity);
	default:
		return 0;
	}
}

static int ulcd320_slow_down(struct smartpanel_link *link, unsigned int steps)
{
	struct ulcd320 *ulcd = to_ulcd320(link);
	u32 baud = ulcd320_slower_rate(ulcd, steps);

	if (!baud)
		return -ERANGE;

	ulcd->new_baud |= baud != ulcd->baud;
	ulcd->baud = baud;

	return 0;
}

static int ulcd320_stop(struct smartpanel_link *link)
{
	u64 deadline = ktime_get_ns() + ULCD320_LAST_SEARCH_NS;
	struct ulcd320_guard *guard = to_ulcd320(link)->guard;
	int ret;

	/* The card may be swapped while the panel is off, so this cannot wait until later. */
	do
		ret = ulcd320_settle(guard);
	while (ret > 0 && ktime_get_ns() < deadline);
	if (ret < 0)
		return ret;
	ulcd320_give_up(guard);

	/* Losing power without this damages the panel over time (section 2.2.23). */
	return fourd_set(to_fourd(link), FOURD_CONTROL_POWER, 0);
}

static int ulcd320_clear(struct smartpanel_link *link)
{
	ulcd320_touch_up_cancel(to_ulcd320(link), &ULCD320_SCREEN);

	return fourd_clear(link);
}

static int ulcd320_control(struct smartpanel_link *link, const struct smartpanel_controls *controls)
{
	struct fourd *fourd = to_fourd(link);
	int ret;

	ret = fourd_set(fourd, FOURD_CONTROL_DISPLAY, controls->on);
	if (ret)
		return ret;

	return fourd_set(fourd, FOURD_CONTROL_BACKLIGHT, controls->on && controls->brightness);
}

const struct smartpanel_type ulcd320_type = {
	.name = "ulcd320",
	.wiring = "VCC, GND, TX, RX and RESET, and that no console uses this UART",
	.input = "RX",
	.output = "TX",
	.connector_type = DRM_MODE_CONNECTOR_Unknown,
	.plans_ahead = true,
	.width = ULCD320_WIDTH,
	.height = ULCD320_HEIGHT,
	.width_mm = 34,
	.height_mm = 45,
	.boot_ms = ULCD320_MIN_BOOT_MS,
	.max_brightness = 1,
	.bitmap_slots = { 64, 16, ULCD320_TOUCH_UP_SLOT },
	.commands = &ulcd320_commands,
	.native = &ulcd320_native,
	.connect = ulcd320_connect,
	.train = ulcd320_train,
	.findings = ulcd320_findings,
	.explain = ulcd320_explain,
	.slow_down = ulcd320_slow_down,
	.stop = ulcd320_stop,
	.control = ulcd320_control,
	.power_up = ulcd320_wake,
	.clear = ulcd320_clear,
	.fill = ulcd320_fill_area,
	.copy = ulcd320_copy_area,
	.store_bitmap = ulcd320_store_bitmap,
	.draw_bitmap = ulcd320_draw_bitmap,
	.flush = ulcd320_flush,
	FOURD_CALLBACKS,
};
