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

/* Used only to price images: "1 to several milliseconds" (section 2.1). */
#define ULCD320_REPLY_NS	NSEC_PER_MSEC

/* At low rates strips shrink towards one row, to take about this long. */
#define ULCD320_STRIP_NS	(40 * NSEC_PER_MSEC)

#define ULCD320_SAFE_BAUD	115200

/* The panel takes its rate once per reset, so only a reset line allows a second try. */
static const u32 ulcd320_bauds[] = { ULCD320_MAX_BAUD, 230400, ULCD320_SAFE_BAUD };

static int ulcd320_set(struct ulcd320 *ulcd, enum fourd_control control, u8 value)
{
	const u8 command[] = { FOURD_CONTROL, control, value };

	return ulcd320_command(&ulcd->port, command, sizeof(command));
}

static int ulcd320_identify(struct ulcd320 *ulcd)
{
	struct fourd_version *version = &ulcd->version;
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

	/* An earlier unbind or reboot leaves it powered down. */
	ret = ulcd320_autobaud(&ulcd->port) ?: ulcd320_identify(ulcd) ?:
	      ulcd320_set(ulcd, FOURD_CONTROL_POWER, 1);
	if (ret)
		return ret;

	ulcd->link.verified = !smartpanel_verify(&ulcd->link);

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
		if (!ret && ulcd->link.verified)
			break;
		if (smartpanel_stopping(&ulcd->link))
			return ret ? -ESHUTDOWN : 0;
	}

	return ret;
}

static int ulcd320_clear(struct ulcd320 *ulcd)
{
	static const u8 black[] = { ULCD320_SET_BACKGROUND, 0x00, 0x00 };
	static const u8 erase[] = { FOURD_ERASE };

	return ulcd320_command(&ulcd->port, black, sizeof(black)) ?:
	       ulcd320_command(&ulcd->port, erase, sizeof(erase));
}

static int ulcd320_start(struct smartpanel_link *link)
{
	struct ulcd320 *ulcd = to_ulcd320(link);
	u32 byte_ns;
	int ret;

	ret = ulcd320_train(ulcd) ?: ulcd320_clear(ulcd);
	if (ret)
		return ret;

	link->speed = ulcd->port.baud;
	byte_ns = ULCD320_BITS_PER_BYTE * (NSEC_PER_SEC / link->speed);
	link->costs = (struct smartpanel_costs){
		.image_ns = (ULCD320_IMAGE_HEADER + 1) * byte_ns + ULCD320_REPLY_NS,
		.pixel_ns = 2 * byte_ns,
		.max_pixels = clamp_t(u32, ULCD320_STRIP_NS / (2 * byte_ns), ULCD320_WIDTH,
				      ULCD320_STRIP_PIXELS),
	};

	dev_info(link->dev, "uLCD-320-PMD2, firmware %02x, at %u baud\n", ulcd->version.firmware,
		 link->speed);

	return 0;
}

/* Losing power without this damages the panel over time (section 2.2.23). */
static int ulcd320_stop(struct smartpanel_link *link)
{
	return ulcd320_set(to_ulcd320(link), FOURD_CONTROL_POWER, 0);
}

static int ulcd320_control(struct smartpanel_link *link, const struct smartpanel_controls *controls)
{
	struct ulcd320 *ulcd = to_ulcd320(link);

	return ulcd320_set(ulcd, FOURD_CONTROL_DISPLAY, controls->on) ?:
	       ulcd320_set(ulcd, FOURD_CONTROL_BACKLIGHT, controls->on && controls->brightness);
}

static int ulcd320_draw(struct smartpanel_link *link, const struct smartpanel_image *image)
{
	return ulcd320_send_image(&to_ulcd320(link)->port, image);
}

static int ulcd320_read(struct smartpanel_link *link, const struct smartpanel_rect *rect,
			u16 *pixels)
{
	int ret = 0;

	for (unsigned int i = 0; !ret && i < smartpanel_rect_area(rect); i++)
		ret = ulcd320_read_pixel(&to_ulcd320(link)->port, rect->x + i % rect->width,
					 rect->y + i / rect->width, &pixels[i]);

	return ret;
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
	.start = ulcd320_start,
	.stop = ulcd320_stop,
	.control = ulcd320_control,
	.draw = ulcd320_draw,
	.read = ulcd320_read,
};
