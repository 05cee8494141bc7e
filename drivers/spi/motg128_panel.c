// SPDX-License-Identifier: GPL-2.0-only
/* The 4D Systems MOTG-128: a 128x128 panel on the pins of a microSD card. */
#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/spi/spi.h>

#include <drm/drm_mode.h>

#include "driver.h"
#include "motg128_protocol.h"

#define MOTG128_SIZE		128

/* Section 7 */
#define MOTG128_RESET_US	10
#define MOTG128_POWER_UP_MS	1000

/* Sections 4.1.1, 4.1.4 and 4.2.6 */
#define MOTG128_DEVICE_TYPE	0x05
#define MOTG128_SIZE_CODE	0x28
#define MOTG128_MAX_CONTRAST	0x0f
#define MOTG128_SET_BACKGROUND	0x4b

/* The polls of a failed try finish any command that the panel was left in. */
#define MOTG128_IDENTIFY_TRIES	3

/* The hold time in section 2.2 allows only the first; section 2 states the last. */
static const u32 motg128_clocks[] = { 5000000, 8000000, 12000000 };

struct motg128 {
	struct fourd fourd;
	struct motg128_port port;
	struct gpio_desc *reset;
};

static struct motg128 *to_motg128(struct fourd *fourd)
{
	return container_of(fourd, struct motg128, fourd);
}

static int motg128_op_command(struct fourd *fourd, const struct fourd_command *command)
{
	return motg128_command(&to_motg128(fourd)->port, command);
}

static int motg128_op_image(struct fourd *fourd, const struct fourd_command *header,
			    const struct smartpanel_image *image, unsigned int pixel_bytes)
{
	return motg128_send_image(&to_motg128(fourd)->port, header, image, pixel_bytes);
}

static int motg128_op_read_pixel(struct fourd *fourd, const struct fourd_command *command,
				 u16 *pixel)
{
	return motg128_read_pixel(&to_motg128(fourd)->port, command, pixel);
}

static const struct fourd_ops motg128_ops = {
	.command = motg128_op_command,
	.image = motg128_op_image,
	.read_pixel = motg128_op_read_pixel,
};

/* Get to a panel that is awake and waiting for a command. */
static int motg128_connect(struct motg128 *motg)
{
	struct fourd_version *version = &motg->fourd.version;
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
		if (ret && smartpanel_stopping(&motg->fourd.link))
			return -ESHUTDOWN;
	} while (ret && --tries);

	/* An earlier unbind or reboot leaves it shut down. */
	return ret ?: fourd_set(&motg->fourd, FOURD_CONTROL_POWER, 1);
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

		if (smartpanel_verify(&motg->fourd.link)) {
			port->hz = proved ?: port->hz;
			return motg128_connect(motg);
		}

		proved = port->hz;
		motg->fourd.link.verified = true;
	}

	return 0;
}

/* See whether an image survives chip select rising between its blocks. */
static int motg128_try_yielding(struct motg128 *motg)
{
	int ret;

	if (!motg->fourd.link.verified)
		return 0;

	motg->port.yield = MOTG128_YIELD_ON_TRIAL;
	ret = smartpanel_verify(&motg->fourd.link);
	motg->port.yield = ret ? MOTG128_YIELD_NEVER : MOTG128_YIELD_WHEN_WANTED;

	return ret ? motg128_connect(motg) : 0;
}

static int motg128_find_costs(struct motg128 *motg)
{
	struct smartpanel_costs *costs = &motg->fourd.link.costs;
	struct smartpanel_price *image = &costs->of[SMARTPANEL_IMAGE];
	int ret;

	ret = smartpanel_measure(&motg->fourd.link, SMARTPANEL_IMAGE, 0, image);
	if (ret)
		return ret;

	/* That was two replies: the header's and a block's. */
	image->op_ns /= 2;
	image->part_ns = image->op_ns;
	image->part_size = MOTG128_BLOCK_BYTES / 2;
	image->pixel_ns = 2 * smartpanel_wire_byte_ns(&motg->port.wire, motg->port.hz);
	image->max_pixels = MOTG128_SIZE * MOTG128_SIZE;
	if (motg->port.yield == MOTG128_YIELD_NEVER)
		image->max_pixels = max_t(u32, MOTG128_SIZE,
					  SMARTPANEL_WIRE_TURN_NS / smartpanel_pixel_price(image));

	costs->step_ns = SMARTPANEL_STEP_NS;
	costs->effort = SMARTPANEL_WIRE_EFFORT;

	ret = fourd_accelerate(&motg->fourd, SMARTPANEL_WIRE_TURN_NS);

	return ret && ret != -ESHUTDOWN ? motg128_connect(motg) : 0;
}

static int motg128_start(struct smartpanel_link *link)
{
	struct motg128 *motg = to_motg128(to_fourd(link));
	int ret;

	motg->port.hz = motg128_clocks[0];
	ret = motg128_connect(motg) ?: motg128_train(motg) ?: motg128_try_yielding(motg) ?:
	      motg128_find_costs(motg) ?: fourd_clear(&motg->fourd, MOTG128_SET_BACKGROUND);
	if (ret)
		return ret;

	link->speed = motg->port.hz;
	dev_info(link->dev, "MOTG-128, firmware %02x, at %u Hz\n", motg->fourd.version.firmware,
		 link->speed);

	return 0;
}

static int motg128_stop(struct smartpanel_link *link)
{
	struct fourd *fourd = to_fourd(link);

	return fourd_set(fourd, FOURD_CONTROL_DISPLAY, 0) ?:
	       fourd_set(fourd, FOURD_CONTROL_POWER, 0);
}

static int motg128_control(struct smartpanel_link *link, const struct smartpanel_controls *controls)
{
	struct fourd *fourd = to_fourd(link);
	int ret;

	if (!link->contrast_refused) {
		ret = fourd_set(fourd, FOURD_CONTROL_CONTRAST, controls->contrast);
		if (ret == -EREMOTEIO)
			WRITE_ONCE(link->contrast_refused, true);
		else if (ret)
			return ret;
	}

	return fourd_set(fourd, FOURD_CONTROL_DISPLAY, controls->on);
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
	.bitmap_slots = { 32 },
	.start = motg128_start,
	.stop = motg128_stop,
	.control = motg128_control,
	FOURD_DRAWING,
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

	ret = smartpanel_wire_init(&motg->port.wire, spi, &motg->fourd.link, SPI_MODE_0);
	if (ret)
		return ret;

	motg->fourd.ops = &motg128_ops;
	motg->fourd.link.dev = dev;
	motg->fourd.link.type = &motg128_type;

	return devm_smartpanel_register(&motg->fourd.link);
}

const struct smartpanel_spi_variant motg128_variant = {
	.probe = motg128_probe,
};
