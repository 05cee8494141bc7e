// SPDX-License-Identifier: GPL-2.0-only
/* The TFT128D's probe, and its callbacks for the core. */
#include <linux/property.h>
#include <linux/spi/spi.h>

#include <drm/drm_mode.h>

#include "tft128d.h"

#define TFT128D_WIRING		"Vcc, GND, SS, SCK, MOSI and MISO"

/* Command 15h */
#define TFT128D_FULL_LIGHT	255
#define TFT128D_DIMMEST_LIGHT	40

/* Stuck in high-speed mode, the light stays full on, so the nearest to dark is a black picture. */
static int tft128d_set_light(struct tft128d *tft, u8 level)
{
	const struct smartpanel_image screen = smartpanel_shown(&tft->link, &TFT128D_SCREEN);
	bool was_dark = tft->dark;

	tft->dark = !level;
	tft->hold.may_sleep = false;
	if (!tft->port.timing.stuck)
		return tft128d_set_backlight(tft, level);

	if (tft->dark == was_dark)
		return 0;

	return tft->dark ? tft128d_clear(&tft->link) : tft128d_stream_image(tft, &screen, true);
}

static int tft128d_stop(struct smartpanel_link *link)
{
	return tft128d_set_light(to_tft128d(link), 0);
}

static int tft128d_control(struct smartpanel_link *link, const struct smartpanel_controls *controls)
{
	struct tft128d *tft = to_tft128d(link);
	u8 level = 0;

	if (controls->on && (controls->brightness || tft->port.timing.stuck))
		level = max_t(u8, controls->brightness, TFT128D_DIMMEST_LIGHT);

	/* High-speed mode forces the light full on (section 5.2), so a dimmed one would flash. */
	tft128d_allow_streams(tft, level == TFT128D_FULL_LIGHT);

	return tft128d_set_light(tft, level);
}

static int tft128d_explain(enum smartpanel_fault fault, const char *activity, char *text,
			   size_t size)
{
	if (fault != FAULT_STUCK)
		return 0;

	return scnprintf(text, size, "stuck in high-speed mode while %s; check %s", activity,
			 TFT128D_WIRING);
}

static const struct smartpanel_type tft128d_type = {
	.name = "tft128d",
	.wiring = TFT128D_WIRING,
	.input = "MOSI",
	.output = "MISO",
	.connector_type = DRM_MODE_CONNECTOR_SPI,
	.width = TFT128D_SIZE,
	.height = TFT128D_SIZE,
	.width_mm = 20,
	.height_mm = 20,
	.max_brightness = TFT128D_FULL_LIGHT,
	.commands = &tft128d_commands,
	.native = &tft128d_native,
	.connect = tft128d_connect,
	.train = tft128d_train,
	.findings = tft128d_findings,
	.explain = tft128d_explain,
	.slow_down = tft128d_slow_down,
	.restore = tft128d_restore,
	.clear = tft128d_clear,
	.check = tft128d_check,
	.stop = tft128d_stop,
	.control = tft128d_control,
	.draw = tft128d_draw,
	.fill = tft128d_draw_fill,
	.idle = tft128d_idle,
	.read = tft128d_read,
};

static int tft128d_read_choices(struct tft128d_choices *fixed, struct device *dev)
{
	static const char *const pacings[] = {
		[TFT128D_PACING_MEAN_PERIOD] = "3.3us",
		[TFT128D_PACING_LONG_PERIOD] = "3.55us",
		[TFT128D_PACING_GAPS] = "gaps",
		[TFT128D_PACING_NONE] = "none",
		NULL
	};
	static const char *const deselects[] = { NULL, "harmless", "harmful", NULL };
	int ret;

	fixed->windowless = device_property_read_bool(dev, "no-video-window");

	ret = smartpanel_read_choice(dev, "pixel-pacing", pacings, &fixed->pacing);
	if (ret)
		return ret;

	ret = smartpanel_read_choice(dev, "long-deselect", deselects, &fixed->linger);
	if (ret)
		return ret;

	return smartpanel_read_number(dev, "entry-pause-us", 1, 10 * TFT128D_MAX_ENTRY_US,
				      &fixed->entry_us);
}

static int tft128d_probe(struct spi_device *spi, const struct smartpanel_type *type)
{
	struct tft128d *tft;
	int ret;

	tft = devm_kzalloc(&spi->dev, sizeof(*tft), GFP_KERNEL);
	if (!tft)
		return -ENOMEM;

	tft->link.dev = &spi->dev;
	tft->link.type = type;
	tft->link.write_only = device_property_read_bool(&spi->dev, "write-only");

	ret = tft128d_read_choices(&tft->fixed, &spi->dev);
	if (ret)
		return ret;

	ret = smartpanel_wire_init(&tft->port.wire, spi, &tft->link, SPI_MODE_3);
	if (ret)
		return ret;

	return devm_smartpanel_register(&tft->link);
}

const struct smartpanel_spi_variant tft128d_variant = { &tft128d_type, tft128d_probe };
