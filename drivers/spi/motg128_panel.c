// SPDX-License-Identifier: GPL-2.0-only
/* The 4D Systems MOTG-128: a 128x128 panel on the pins of a microSD card. */
#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/spi/spi.h>

#include <drm/drm_mode.h>

#include "driver.h"
#include "motg128_protocol.h"
#include "smartpanel.h"

#define MOTG128_SIZE		128

/* Section 7 */
#define MOTG128_RESET_US	10
#define MOTG128_POWER_UP_MS	1000

/* Sections 4.1.1, 4.1.4 and 4.2.6 */
#define MOTG128_DEVICE_TYPE	0x05
#define MOTG128_SIZE_CODE	0x28
#define MOTG128_MAX_CONTRAST	0x0f
#define MOTG128_SET_BACKGROUND	0x4b

/* An assumption, used only to price images: the datasheet gives no figure. */
#define MOTG128_REPLY_NS	(100 * NSEC_PER_USEC)

/* The polls of a failed try finish any command that the panel was left in. */
#define MOTG128_IDENTIFY_TRIES	3

/* The hold time in section 2.2 allows only the first; section 2 states the last. */
static const u32 motg128_clocks[] = { 5000000, 8000000, 12000000 };

struct motg128 {
	struct smartpanel_link link;
	struct motg128_port port;
	struct gpio_desc *reset;
	struct fourd_version version;
};

static struct motg128 *to_motg128(struct smartpanel_link *link)
{
	return container_of(link, struct motg128, link);
}

static int motg128_set(struct motg128 *motg, enum fourd_control control, u8 value)
{
	const u8 command[] = { FOURD_CONTROL, control, value };

	return motg128_command(&motg->port, command, sizeof(command));
}

/* Get to a panel that is awake and waiting for a command. */
static int motg128_connect(struct motg128 *motg)
{
	struct fourd_version *version = &motg->version;
	int tries = MOTG128_IDENTIFY_TRIES;
	int ret;

	if (motg->reset) {
		gpiod_set_value_cansleep(motg->reset, 1);
		fsleep(MOTG128_RESET_US);
		gpiod_set_value_cansleep(motg->reset, 0);
	}
	/* Even without a reset, power may have come only just now. */
	msleep(MOTG128_POWER_UP_MS);

	do {
		ret = motg128_get_version(&motg->port, version);
		if (!ret && (version->device_type != MOTG128_DEVICE_TYPE ||
			     version->width != MOTG128_SIZE_CODE ||
			     version->height != MOTG128_SIZE_CODE))
			ret = -ENODEV;
		if (ret && smartpanel_stopping(&motg->link))
			return -ESHUTDOWN;
	} while (ret && --tries);

	/* An earlier unbind or reboot leaves it shut down. */
	return ret ?: motg128_set(motg, FOURD_CONTROL_POWER, 1);
}

/* Step the clock up for as long as pixels read back right. */
static int motg128_train(struct motg128 *motg)
{
	struct motg128_port *port = &motg->port;
	u32 proved = 0;

	for (unsigned int i = 0; i < ARRAY_SIZE(motg128_clocks); i++) {
		port->hz = smartpanel_wire_limit(&port->wire, motg128_clocks[i]);
		if (port->hz == proved)
			break;

		if (smartpanel_verify(&motg->link)) {
			port->hz = proved ?: port->hz;
			return motg128_connect(motg);
		}

		proved = port->hz;
		motg->link.verified = true;
	}

	return 0;
}

static int motg128_clear(struct motg128 *motg)
{
	static const u8 black[] = { MOTG128_SET_BACKGROUND, 0x00, 0x00 };
	static const u8 erase[] = { FOURD_ERASE };

	return motg128_command(&motg->port, black, sizeof(black)) ?:
	       motg128_command(&motg->port, erase, sizeof(erase));
}

static int motg128_start(struct smartpanel_link *link)
{
	struct motg128 *motg = to_motg128(link);
	u32 byte_ns;
	int ret;

	motg->port.hz = motg128_clocks[0];
	ret = motg128_connect(motg) ?: motg128_train(motg) ?: motg128_clear(motg);
	if (ret)
		return ret;

	link->speed = motg->port.hz;
	byte_ns = BITS_PER_BYTE * (NSEC_PER_SEC / link->speed);
	link->costs = (struct smartpanel_costs){
		/* A header and a length byte; a poll and a reply for header and last block. */
		.image_ns = 9 * byte_ns + 2 * MOTG128_REPLY_NS,
		.pixel_ns = 2 * byte_ns + MOTG128_REPLY_NS / MOTG128_BLOCK_PIXELS,
		.max_pixels = MOTG128_SIZE * MOTG128_SIZE,
	};

	dev_info(link->dev, "MOTG-128, firmware %02x, at %u Hz\n", motg->version.firmware,
		 link->speed);

	return 0;
}

static int motg128_stop(struct smartpanel_link *link)
{
	struct motg128 *motg = to_motg128(link);

	return motg128_set(motg, FOURD_CONTROL_DISPLAY, 0) ?:
	       motg128_set(motg, FOURD_CONTROL_POWER, 0);
}

static int motg128_control(struct smartpanel_link *link, const struct smartpanel_controls *controls)
{
	struct motg128 *motg = to_motg128(link);
	int ret;

	if (!link->contrast_refused) {
		ret = motg128_set(motg, FOURD_CONTROL_CONTRAST, controls->contrast);
		if (ret == -EREMOTEIO)
			WRITE_ONCE(link->contrast_refused, true);
		else if (ret)
			return ret;
	}

	return motg128_set(motg, FOURD_CONTROL_DISPLAY, controls->on);
}

static int motg128_draw(struct smartpanel_link *link, const struct smartpanel_image *image)
{
	return motg128_send_image(&to_motg128(link)->port, image);
}

static int motg128_read(struct smartpanel_link *link, const struct smartpanel_rect *rect,
			u16 *pixels)
{
	int ret = 0;

	for (unsigned int i = 0; !ret && i < smartpanel_rect_area(rect); i++)
		ret = motg128_read_pixel(&to_motg128(link)->port, rect->x + i % rect->width,
					 rect->y + i / rect->width, &pixels[i]);

	return ret;
}

static const struct smartpanel_type motg128_type = {
	.name = "motg128",
	.wiring = "3.3V, GND, CS, SCK, SDI and SDO",
	.connector_type = DRM_MODE_CONNECTOR_SPI,
	.width = MOTG128_SIZE,
	.height = MOTG128_SIZE,
	.width_mm = 26,
	.height_mm = 27,
	.max_contrast = MOTG128_MAX_CONTRAST,
	.start = motg128_start,
	.stop = motg128_stop,
	.control = motg128_control,
	.draw = motg128_draw,
	.read = motg128_read,
};

static int motg128_probe(struct spi_device *spi)
{
	struct device *dev = &spi->dev;
	struct motg128 *motg;
	int ret;

	motg = devm_kzalloc(dev, sizeof(*motg), GFP_KERNEL);
	if (!motg)
		return -ENOMEM;

	motg->reset = devm_gpiod_get_optional(dev, "reset", GPIOD_OUT_LOW);
	if (IS_ERR(motg->reset))
		return dev_err_probe(dev, PTR_ERR(motg->reset), "cannot claim reset-gpios\n");

	ret = smartpanel_wire_init(&motg->port.wire, spi, &motg->link, SPI_MODE_0);
	if (ret)
		return ret;

	motg->link.dev = dev;
	motg->link.type = &motg128_type;

	return devm_smartpanel_register(&motg->link);
}

const struct smartpanel_spi_variant motg128_variant = {
	.probe = motg128_probe,
};
