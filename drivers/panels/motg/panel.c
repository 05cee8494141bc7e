// SPDX-License-Identifier: GPL-2.0-only
/* The 4D Systems MOTG-128: a 128x128 panel on the pins of a microSD card. */
#include <linux/spi/spi.h>

#include <drm/drm_mode.h>

#include "spi/driver.h"
#include "motg.h"

/* Sections 4.2.6 and 7 */
#define MOTG128_POWER_UP_MS	1000

static int motg128_op_command(struct fourd *fourd, const struct fourd_command *command)
{
	return motg128_command(&to_motg128(fourd)->port, command);
}

/* A byte lost from a block shifts the rest, so its last pixel can turn a doubt into an error. */
static int motg128_op_image(struct fourd *fourd, const struct fourd_command *header,
			    const struct smartpanel_image *image, unsigned int pixel_bytes)
{
	struct motg128_port *port = &to_motg128(fourd)->port;
	struct smartpanel_image last;
	int ret;

	ret = motg128_send_image(port, header, image, pixel_bytes);
	if (ret || !port->doubtful_end || !fourd->link.verified ||
	    !fourd_knows_colours(image, pixel_bytes))
		return ret;

	last = smartpanel_image_pixel(image, (port->doubtful_end - 1) % image->rect.width,
				      (port->doubtful_end - 1) / image->rect.width);

	return fourd_expect(&fourd->link, last.rect.x, last.rect.y, *last.pixels);
}

static int motg128_op_read_pixel(struct fourd *fourd, const struct fourd_command *command,
				 u16 *pixel)
{
	return motg128_read_pixel(&to_motg128(fourd)->port, command, pixel);
}

static const struct fourd_ops motg128_ops = {
	.power_up_ms = MOTG128_POWER_UP_MS,
	.set_background = MOTG_SET_BACKGROUND,
	/* The others are too long, or would find their first operand out of range. */
	.lookalikes = "BCDEKPRTs",
	.command = motg128_op_command,
	.image = motg128_op_image,
	.read_pixel = motg128_op_read_pixel,
};

static int motg128_stop(struct smartpanel_link *link)
{
	struct fourd *fourd = to_fourd(link);

	return fourd_set(fourd, FOURD_CONTROL_DISPLAY, 0) ?:
	       fourd_set(fourd, FOURD_CONTROL_POWER, 0);
}

static int motg128_control(struct smartpanel_link *link, const struct smartpanel_controls *controls)
{
	struct fourd *fourd = to_fourd(link);
	int ret = 0;

	if (!link->contrast_refused)
		ret = fourd_set(fourd, FOURD_CONTROL_CONTRAST, controls->contrast);

	return ret ?: fourd_set(fourd, FOURD_CONTROL_DISPLAY, controls->on);
}

static int motg128_native_run(struct smartpanel_link *link, const struct smartpanel_call *call,
			      u8 *reply)
{
	if (call->bytes[0] != FOURD_IMAGE)
		return motg128_run(&to_motg128(to_fourd(link))->port, call, reply);

	*reply = FOURD_ACK;

	return fourd_run_image(link, call);
}

static int motg128_native_hail(struct smartpanel_link *link)
{
	struct fourd_version version;

	return motg128_hail(&to_motg128(to_fourd(link))->port, MOTG128_BLOCK_BYTES + 1, &version);
}

static const struct smartpanel_native motg128_native = {
	.commands = &motg128_commands,
	.lend = fourd_lend,
	.run = motg128_native_run,
	.hail = motg128_native_hail,
	.reclaim = fourd_power_up,
};

static const struct smartpanel_type motg128_type = {
	.name = "motg128",
	.wiring = "3.3V, GND, CS, SCK, SDI and SDO",
	.input = "SDI",
	.output = "SDO",
	.connector_type = DRM_MODE_CONNECTOR_SPI,
	.width = MOTG128_SIZE,
	.height = MOTG128_SIZE,
	.width_mm = 26,
	.height_mm = 27,
	.boot_ms = MOTG128_POWER_UP_MS,
	.max_contrast = MOTG128_MAX_CONTRAST,
	.bitmap_slots = { 32 },
	.native = &motg128_native,
	.connect = motg128_connect,
	.train = motg128_train,
	.findings = motg128_findings,
	.pace = motg128_pace,
	.stop = motg128_stop,
	.control = motg128_control,
	.store_bitmap = fourd_store_bitmap,
	.draw_bitmap = fourd_draw_bitmap,
	FOURD_CALLBACKS,
};

static int motg128_read_choices(struct motg128_choices *fixed, struct device *dev)
{
	static const char *const selects[] = { NULL, "per-byte", "held", NULL };
	static const char *const sdos[] = { NULL, "echo", "level", NULL };
	static const char *const headers[] = { NULL, "acknowledged", "unacknowledged", NULL };
	static const char *const blocks[] = { NULL, "free", "held", NULL };

	fixed->mode = MOTG128_AUTO;
	fixed->gap_ns = MOTG128_AUTO;

	return smartpanel_read_number(dev, "fixed-spi-mode", SPI_MODE_0, SPI_MODE_3,
				      &fixed->mode) ?:
	       smartpanel_read_number(dev, "byte-gap-ns", 0, MOTG128_MAX_GAP_NS, &fixed->gap_ns) ?:
	       smartpanel_read_choice(dev, "chip-select", selects, &fixed->toggle) ?:
	       smartpanel_read_choice(dev, "idle-sdo", sdos, &fixed->echo) ?:
	       smartpanel_read_choice(dev, "image-header", headers, &fixed->header_ack) ?:
	       smartpanel_read_choice(dev, "block-select", blocks, &fixed->yield);
}

static int motg128_probe(struct spi_device *spi)
{
	struct device *dev = &spi->dev;
	struct motg128 *motg;
	int ret;

	motg = devm_kzalloc(dev, sizeof(*motg), GFP_KERNEL);
	if (!motg)
		return -ENOMEM;

	ret = fourd_init(&motg->fourd, dev, &motg128_type, &motg128_ops) ?:
	      motg128_read_choices(&motg->fixed, dev);
	if (ret)
		return ret;

	motg->mode = motg->fixed.mode == MOTG128_AUTO ? SPI_MODE_0 : motg->fixed.mode;

	return smartpanel_wire_init(&motg->port.wire, spi, &motg->fourd.link, motg->mode) ?:
	       devm_smartpanel_register(&motg->fourd.link);
}

const struct smartpanel_spi_variant motg128_variant = {
	.probe = motg128_probe,
};
