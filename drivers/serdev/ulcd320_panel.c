// SPDX-License-Identifier: GPL-2.0-only
/* The 4D Systems uLCD-320-PMD2: a 240x320 panel on a UART. */
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>

#include <drm/drm_mode.h>

#include "ulcd320_panel.h"

/* The manual gives no width for the reset pulse. Section 3 gives the delay after it. */
#define ULCD320_RESET_MS	10
#define ULCD320_POWER_UP_MS	2000

/* Sections 2.2.2 and 2.2.24. The code for 240 pixels is missing from the manual. */
#define ULCD320_SET_BACKGROUND	0x42
#define ULCD320_DEVICE_TYPE	0x01
#define ULCD320_CODE_240	0x24
#define ULCD320_CODE_320	0x32

/*
 * The panel has no time-out, so after a lost byte it parses the rest of an
 * image as commands. Short strips bound the harm, and let a newer frame in.
 * They are as short as leaves their replies a fortieth of the time, within bounds.
 */
#define ULCD320_REPLY_SHARE	40
#define ULCD320_MIN_STRIP_NS	(SMARTPANEL_STEP_NS / 2)
#define ULCD320_MAX_STRIP_NS	(120 * NSEC_PER_MSEC)

/* So slow a link repays a long search. See &smartpanel_costs.effort. */
#define ULCD320_EFFORT		15000000

#define ULCD320_SAFE_BAUD	115200

/* The panel takes its rate once per reset, so only a reset line allows a second try. */
static const u32 ulcd320_bauds[] = { ULCD320_MAX_BAUD, 230400, ULCD320_SAFE_BAUD };

static struct ulcd320_port *to_port(struct fourd *fourd)
{
	return &to_ulcd320(&fourd->link)->port;
}

static int ulcd320_op_command(struct fourd *fourd, const struct fourd_command *command)
{
	return ulcd320_command(to_port(fourd), command->bytes, command->length);
}

static int ulcd320_op_image(struct fourd *fourd, const struct fourd_command *header,
			    const struct smartpanel_image *image, unsigned int pixel_bytes)
{
	return ulcd320_send_image(to_port(fourd), header, image, pixel_bytes);
}

static int ulcd320_op_read_pixel(struct fourd *fourd, const struct fourd_command *command,
				 u16 *pixel)
{
	return ulcd320_read_pixel(to_port(fourd), command, pixel);
}

const struct fourd_ops ulcd320_ops = {
	.command = ulcd320_op_command,
	.image = ulcd320_op_image,
	.read_pixel = ulcd320_op_read_pixel,
};

static int ulcd320_identify(struct ulcd320 *ulcd)
{
	struct fourd_version *version = &ulcd->fourd.version;
	int ret;

	ret = ulcd320_get_version(&ulcd->port, version);
	if (ret)
		return ret;

	if (version->device_type != ULCD320_DEVICE_TYPE ||
	    min(version->width, version->height) != ULCD320_CODE_240 ||
	    max(version->width, version->height) != ULCD320_CODE_320)
		return -ENODEV;

	return 0;
}

/* Section 3.6. The UART is open by now, so TX idles high as the panel wakes. */
static int ulcd320_connect(struct ulcd320 *ulcd, u32 baud)
{
	int ret;

	ret = ulcd320_set_baud(&ulcd->port, baud);
	if (ret)
		return ret;

	if (ulcd->reset) {
		gpiod_set_value_cansleep(ulcd->reset, 1);
		fsleep(ULCD320_RESET_MS * USEC_PER_MSEC);
		gpiod_set_value_cansleep(ulcd->reset, 0);
	}
	msleep(ULCD320_POWER_UP_MS);

	/* An earlier unbind or reboot leaves it powered down. Bring-up's marks stay unlit. */
	ret = ulcd320_autobaud(&ulcd->port) ?: ulcd320_identify(ulcd) ?:
	      fourd_set(&ulcd->fourd, FOURD_CONTROL_POWER, 1) ?:
	      fourd_set(&ulcd->fourd, FOURD_CONTROL_BACKLIGHT, 0);
	if (ret)
		return ret;

	ulcd->fourd.link.verified = !smartpanel_verify(&ulcd->fourd.link);

	return 0;
}

/* Step the rate down until pixels read back right. */
static int ulcd320_train(struct ulcd320 *ulcd)
{
	int ret;

	if (ulcd->fixed_baud || !ulcd->reset)
		return ulcd320_connect(ulcd, ulcd->fixed_baud ?: ULCD320_SAFE_BAUD);

	for (unsigned int i = 0; i < ARRAY_SIZE(ulcd320_bauds); i++) {
		ret = ulcd320_connect(ulcd, ulcd320_bauds[i]);
		if (!ret && ulcd->fourd.link.verified)
			break;
		if (smartpanel_stopping(&ulcd->fourd.link))
			return ret ? -ESHUTDOWN : 0;
	}

	return ret;
}

static int ulcd320_find_costs(struct ulcd320 *ulcd)
{
	struct smartpanel_costs *costs = &ulcd->fourd.link.costs;
	struct smartpanel_price *image = &costs->of[SMARTPANEL_IMAGE];
	u32 strip_ns;
	int ret;

	ret = smartpanel_measure(&ulcd->fourd.link, SMARTPANEL_IMAGE, 0, image);
	if (ret)
		return ret;

	image->pixel_ns = 2 * ULCD320_BITS_PER_BYTE * (NSEC_PER_SEC / ulcd->port.baud);
	image->op_ns -= min(image->op_ns, image->pixel_ns);
	strip_ns = clamp_t(u64, (u64)ULCD320_REPLY_SHARE * image->op_ns, ULCD320_MIN_STRIP_NS,
			   ULCD320_MAX_STRIP_NS);
	image->max_pixels = clamp_t(u32, strip_ns / image->pixel_ns, ULCD320_WIDTH,
				    ULCD320_STRIP_BYTES / 2);

	costs->step_ns = 2 * strip_ns;
	costs->effort = ULCD320_EFFORT;

	ret = fourd_accelerate(&ulcd->fourd, strip_ns);

	return ret && ret != -ESHUTDOWN ? ulcd320_connect(ulcd, ulcd->port.baud) : 0;
}

static int ulcd320_start(struct smartpanel_link *link)
{
	struct ulcd320 *ulcd = to_ulcd320(link);
	int ret;

	ret = ulcd320_train(ulcd) ?: ulcd320_find_costs(ulcd) ?:
	      fourd_clear(&ulcd->fourd, ULCD320_SET_BACKGROUND);
	if (ret)
		return ret;

	link->speed = ulcd->port.baud;
	dev_info(link->dev, "uLCD-320-PMD2, firmware %02x, at %u baud\n",
		 ulcd->fourd.version.firmware, link->speed);

	return 0;
}

/* Losing power without this damages the panel over time (section 2.2.23). */
static int ulcd320_stop(struct smartpanel_link *link)
{
	return fourd_set(to_fourd(link), FOURD_CONTROL_POWER, 0);
}

static int ulcd320_control(struct smartpanel_link *link, const struct smartpanel_controls *controls)
{
	struct fourd *fourd = to_fourd(link);

	return fourd_set(fourd, FOURD_CONTROL_DISPLAY, controls->on) ?:
	       fourd_set(fourd, FOURD_CONTROL_BACKLIGHT, controls->on && controls->brightness);
}

const struct smartpanel_type ulcd320_type = {
	.name = "ulcd320",
	.wiring = "VCC, GND, TX, RX and RESET, and that no console uses this UART",
	.connector_type = DRM_MODE_CONNECTOR_Unknown,
	.width = ULCD320_WIDTH,
	.height = ULCD320_HEIGHT,
	.width_mm = 34,
	.height_mm = 45,
	.max_brightness = 1,
	.bitmap_slots = { 64, 16, 8 },
	.start = ulcd320_start,
	.stop = ulcd320_stop,
	.control = ulcd320_control,
	FOURD_DRAWING,
};
