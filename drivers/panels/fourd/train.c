// SPDX-License-Identifier: GPL-2.0-only
/* The bring-up that the 4D Systems panels share. */
#include <linux/device.h>
#include <linux/export.h>
#include <linux/gpio/consumer.h>
#include <linux/property.h>
#include <linux/sysfs.h>

#include "fourd.h"

static const char *const fourd_corner_names[] = {
	[FOURD_CORNER_INSIDE] = "inside",
	[FOURD_CORNER_OUTSIDE] = "outside",
	NULL
};

static const struct {
	const char *property;
	u16 kinds;
} fourd_disable_properties[] = {
	{ "no-fill", BIT(SMARTPANEL_FILL) },
	{ "no-copy", BIT(SMARTPANEL_COPY) },
	{ "no-bitmaps", GENMASK(SMARTPANEL_BITMAP_32, SMARTPANEL_BITMAP_8) },
	{ "no-palette", BIT(SMARTPANEL_INDEXED) },
};

static void fourd_set_gpio_reset(struct fourd *fourd, bool asserted)
{
	gpiod_set_value_cansleep(fourd->reset, asserted);
}

/* For probe: claim the reset line, and read the properties that both panels have. */
int fourd_init(struct fourd *fourd, struct device *dev, const struct smartpanel_type *type,
	       const struct fourd_ops *ops)
{
	fourd->link.dev = dev;
	fourd->link.type = type;
	fourd->ops = ops;

	fourd->reset = devm_gpiod_get_optional(dev, "reset", GPIOD_OUT_LOW);
	if (!IS_ERR_OR_NULL(fourd->reset) && gpiod_is_shared(fourd->reset))
		fourd->reset = ERR_PTR(-EBUSY);
	if (IS_ERR(fourd->reset))
		return dev_err_probe(dev, PTR_ERR(fourd->reset), "cannot claim reset-gpios\n");
	if (fourd->reset)
		fourd->set_reset = fourd_set_gpio_reset;

	/* Power may have come only just now. */
	fourd_note_start(fourd);

	for (unsigned int i = 0; i < ARRAY_SIZE(fourd_disable_properties); i++)
		if (device_property_read_bool(dev, fourd_disable_properties[i].property))
			fourd->unused_kinds |= fourd_disable_properties[i].kinds;
	fourd->no_overlaps = device_property_read_bool(dev, "no-overlapping-copy");

	return smartpanel_read_choice(dev, "rectangle-corner", fourd_corner_names,
				      &fourd->fixed_corner);
}
EXPORT_SYMBOL_GPL(fourd_init);

/* Reset is open-drain, so the host can see whether something else holds it low. */
int fourd_diagnose(struct fourd *fourd, int error)
{
	return error && gpiod_get_value_cansleep(fourd->reset) > 0 ? -FAULT_IN_RESET : error;
}
EXPORT_SYMBOL_GPL(fourd_diagnose);

static int fourd_try_timed(struct fourd *fourd, enum smartpanel_kind kind, u32 limit_ns)
{
	struct smartpanel_link *link = &fourd->link;
	const struct smartpanel_price *image = &link->costs.of[SMARTPANEL_IMAGE];
	struct smartpanel_price price;
	int ret;

	ret = smartpanel_measure(link, kind, limit_ns, &price);
	if (ret)
		return ret;

	/* Sibling modules are reported to copy more slowly than pixels can be resent. */
	if (price.pixel_ns >= smartpanel_pixel_price(image))
		return 0;

	return smartpanel_selftest(link, kind, &price);
}

/* An indexed pixel is one byte, and its blocks and strips hold as many bytes as an image's. */
static struct smartpanel_price fourd_indexed_price(const struct fourd *fourd)
{
	struct smartpanel_price price = fourd->link.costs.of[SMARTPANEL_IMAGE];

	price.pixel_ns /= 2;
	price.part_size *= 2;
	price.max_pixels *= 2;

	return price;
}

/* Call this when the price of images has changed. */
void fourd_price_indexed(struct fourd *fourd)
{
	struct smartpanel_price *price = &fourd->link.costs.of[SMARTPANEL_INDEXED];

	if (price->max_pixels)
		*price = fourd_indexed_price(fourd);
}
EXPORT_SYMBOL_GPL(fourd_price_indexed);

static int fourd_try_indexed(struct fourd *fourd)
{
	const struct smartpanel_price price = fourd_indexed_price(fourd);

	return smartpanel_selftest(&fourd->link, SMARTPANEL_INDEXED, &price);
}

/*
 * A kind that fails twice stays unused. Even a NAK may have left operands to be
 * taken for commands, so the link is connected anew after each failure.
 */
static int fourd_try(struct fourd *fourd, enum smartpanel_kind kind, u32 limit_ns)
{
	struct smartpanel_link *link = &fourd->link;
	int ret = 0;

	if (fourd->unused_kinds & BIT(kind))
		return 0;

	for (int tries = 2; !ret && tries; tries--) {
		ret = kind == SMARTPANEL_INDEXED ? fourd_try_indexed(fourd) :
						   fourd_try_timed(fourd, kind, limit_ns);
		if (!ret || ret == -FAULT_STOPPING)
			break;

		ret = link->type->connect(link, false);
		if (!ret)
			ret = fourd_restore(link);
	}

	return ret;
}

static int fourd_try_fill(struct fourd *fourd, u32 limit_ns)
{
	int ret;

	fourd->corner_outside = fourd->fixed_corner == FOURD_CORNER_OUTSIDE;
	ret = fourd_try(fourd, SMARTPANEL_FILL, limit_ns);
	if (ret || fourd->fixed_corner || fourd->link.costs.of[SMARTPANEL_FILL].max_pixels)
		return ret;

	fourd->corner_outside = true;

	return fourd_try(fourd, SMARTPANEL_FILL, limit_ns);
}

/**
 * fourd_accelerate() - time and test all that the panel can draw besides images
 * @fourd: the panel, during &smartpanel_type.train, with the price of its images set
 * @limit_ns: the longest that one fill or copy should keep it busy
 *
 * Return: 0, or the link's error.
 */
int fourd_accelerate(struct fourd *fourd, u32 limit_ns)
{
	struct smartpanel_link *link = &fourd->link;
	int ret;

	if (!smartpanel_may_accelerate(link))
		return 0;

	ret = fourd_restore(link);
	if (!ret)
		ret = fourd_try(fourd, SMARTPANEL_PIXEL, limit_ns);
	if (!ret)
		ret = fourd_try_fill(fourd, limit_ns);

	for (unsigned int size = 0; !ret && size < SMARTPANEL_BITMAP_SIZES; size++)
		if (link->type->bitmap_slots[size])
			ret = fourd_try(fourd, SMARTPANEL_BITMAP_8 + size, limit_ns);

	if (!ret)
		ret = fourd_try(fourd, SMARTPANEL_COPY, limit_ns);
	if (!ret)
		ret = fourd_try(fourd, SMARTPANEL_INDEXED, limit_ns);
	if (fourd->no_overlaps)
		link->costs.overlaps = 0;

	return ret;
}
EXPORT_SYMBOL_GPL(fourd_accelerate);

/* What training found of the points that both datasheets leave open, for the log. */
void fourd_describe(const struct fourd *fourd, char *text, size_t size)
{
	const struct smartpanel_costs *costs = &fourd->link.costs;
	const char *corner = fourd->corner_outside ? "outside" : "inside";

	snprintf(text, size, "corner %s, overlaps %x, bitmaps %s, palette %s",
		 costs->of[SMARTPANEL_FILL].max_pixels ? corner : "unknown", costs->overlaps,
		 costs->of[SMARTPANEL_BITMAP_8].max_pixels ? "used" : "unused",
		 costs->of[SMARTPANEL_INDEXED].max_pixels ? "used" : "unused");
}
EXPORT_SYMBOL_GPL(fourd_describe);

/* The first lines of link/findings. Returns their length. */
int fourd_findings(const struct fourd *fourd, char *buf)
{
	return sysfs_emit(buf, "firmware %#x\noverlaps %u\n", fourd->version.firmware,
			  fourd->link.costs.overlaps);
}
EXPORT_SYMBOL_GPL(fourd_findings);
