// SPDX-License-Identifier: GPL-2.0-only
/* The MOTG's probe, its controls, and its side of the native channel. */
#include <linux/spi/spi.h>

#include "motg.h"

static int motg_op_command(struct fourd *fourd, const struct fourd_command *command)
{
	return motg_command(&to_motg(fourd)->port, command);
}

/*
 * A late reply to a block may mean that a byte was lost. That shifts the rest of
 * the block, so reading its last pixel back shows whether it has happened.
 */
static int motg_op_image(struct fourd *fourd, const struct fourd_command *header,
			 const struct smartpanel_image *image, unsigned int pixel_bytes)
{
	struct motg_port *port = &to_motg(fourd)->port;
	struct smartpanel_image last;
	int ret;

	ret = motg_send_image(port, header, image, pixel_bytes);
	if (ret || !port->doubtful_end || !fourd->link.verified ||
	    !fourd_knows_colours(image, pixel_bytes))
		return ret;

	last = smartpanel_image_pixel(image, (port->doubtful_end - 1) % image->rect.width,
				      (port->doubtful_end - 1) / image->rect.width);

	return fourd_expect(&fourd->link, last.rect.x, last.rect.y, *last.pixels);
}

static int motg_op_read_pixel(struct fourd *fourd, const struct fourd_command *command,
			      u16 *pixel)
{
	return motg_read_pixel(&to_motg(fourd)->port, command, pixel);
}

static const struct fourd_ops motg_ops = {
	.power_up_ms = MOTG_POWER_UP_MS,
	.set_background = MOTG_SET_BACKGROUND,
	/* The others are too long, or would find their first operand out of range. */
	.aliases = "BCDEKPRTs",
	.command = motg_op_command,
	.image = motg_op_image,
	.read_pixel = motg_op_read_pixel,
};

int motg_stop(struct smartpanel_link *link)
{
	struct fourd *fourd = to_fourd(link);
	int ret;

	ret = fourd_set(fourd, FOURD_CONTROL_DISPLAY, 0);
	if (ret)
		return ret;

	return fourd_set(fourd, FOURD_CONTROL_POWER, 0);
}

int motg_control(struct smartpanel_link *link, const struct smartpanel_controls *controls)
{
	struct fourd *fourd = to_fourd(link);

	if (!link->contrast_refused) {
		int ret = fourd_set(fourd, FOURD_CONTROL_CONTRAST, controls->contrast);

		if (ret)
			return ret;
	}

	return fourd_set(fourd, FOURD_CONTROL_DISPLAY, controls->on);
}

static int motg_native_run(struct smartpanel_link *link, const struct smartpanel_call *call,
			   u8 *reply)
{
	if (call->bytes[0] != FOURD_IMAGE)
		return motg_run(&to_motg(to_fourd(link))->port, call, reply);

	*reply = FOURD_ACK;

	return fourd_run_image(link, call);
}

static int motg_ping(struct smartpanel_link *link)
{
	struct fourd_version version;

	return motg_resync(&to_motg(to_fourd(link))->port, MOTG_BLOCK_BYTES + 1, &version);
}

const struct smartpanel_native motg_native = {
	.begin_hold = fourd_begin_hold,
	.run = motg_native_run,
	.ping = motg_ping,
};

static int motg_read_choices(struct motg_choices *fixed, struct device *dev)
{
	static const char *const selects[] = { NULL, "per-byte", "held", NULL };
	static const char *const sdos[] = { NULL, "echo", "level", NULL };
	static const char *const headers[] = { NULL, "acknowledged", "unacknowledged", NULL };
	static const char *const blocks[] = { NULL, "free", "held", NULL };
	int ret;

	fixed->mode = MOTG_AUTO;
	fixed->gap_ns = MOTG_AUTO;

	ret = smartpanel_read_number(dev, "fixed-spi-mode", SPI_MODE_0, SPI_MODE_3, &fixed->mode);
	if (!ret)
		ret = smartpanel_read_number(dev, "byte-gap-ns", 0, MOTG_MAX_GAP_NS,
					     &fixed->gap_ns);
	if (!ret)
		ret = smartpanel_read_choice(dev, "chip-select", selects, &fixed->toggle);
	if (!ret)
		ret = smartpanel_read_choice(dev, "idle-sdo", sdos, &fixed->echo);
	if (!ret)
		ret = smartpanel_read_choice(dev, "image-header", headers, &fixed->header_ack);
	if (!ret)
		ret = smartpanel_read_choice(dev, "block-select", blocks, &fixed->yield);

	return ret;
}

/* @type is that of a &struct motg_model. */
int motg_probe(struct spi_device *spi, const struct smartpanel_type *type)
{
	struct device *dev = &spi->dev;
	struct motg *motg;
	int ret;

	motg = devm_kzalloc(dev, sizeof(*motg), GFP_KERNEL);
	if (!motg)
		return -ENOMEM;

	motg->model = container_of(type, struct motg_model, type);
	motg->port.id = motg->model->id;

	ret = fourd_init(&motg->fourd, dev, type, &motg_ops);
	if (ret)
		return ret;

	ret = motg_read_choices(&motg->fixed, dev);
	if (ret)
		return ret;

	motg->mode = motg->fixed.mode == MOTG_AUTO ? SPI_MODE_0 : motg->fixed.mode;
	ret = smartpanel_wire_init(&motg->port.wire, spi, &motg->fourd.link, motg->mode);
	if (ret)
		return ret;

	return devm_smartpanel_register(&motg->fourd.link);
}
