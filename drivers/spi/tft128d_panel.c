// SPDX-License-Identifier: GPL-2.0-only
/* The ScreenKey TFT128D: a 128x128 panel with a slow command mode and a fast pixel mode. */
#include <linux/spi/spi.h>

#include <drm/drm_mode.h>

#include "driver.h"
#include "tft128d_panel.h"

#define TFT128D_PRODUCT_TYPE	0x01

/* Command 15h */
#define TFT128D_FULL_LIGHT	255
#define TFT128D_DIMMEST_LIGHT	40
#define TFT128D_NEVER_SLEEP	0

/* Section 8.3's high and low times allow the first, though the text says the second. */
#define TFT128D_SAFE_HZ		6250000
#define TFT128D_HEADLINE_HZ	10000000

/*
 * High-speed mode asks for idle gaps, which would cost a whole core. A gapless
 * clock with the same byte period (3.55 us, or 3.3 on average) runs by DMA.
 */
#define TFT128D_SAFE_STREAM_HZ	2253000
#define TFT128D_STREAM_HZ	2424000

/* The pause after entry is not documented. */
static const u32 tft128d_entries_us[] = { 100000, 10000, 1000, 20 };

static int tft128d_set_backlight(struct tft128d *tft, u8 level)
{
	const u8 data[] = { level, TFT128D_NEVER_SLEEP };

	return tft128d_send(tft, TFT128D_SET_BACKLIGHT, data, sizeof(data));
}

static int tft128d_identify(struct tft128d *tft, u8 *firmware)
{
	u8 reply[2];
	const struct tft128d_packet packet = {
		.opcode = TFT128D_GET_VERSION, .reply = reply, .reply_length = sizeof(reply),
	};
	int ret;

	ret = tft128d_resync(&tft->port) ?: tft128d_command(&tft->port, &packet);
	if (ret)
		return ret;

	*firmware = reply[1];

	return reply[0] == TFT128D_PRODUCT_TYPE ? 0 : -ENODEV;
}

/* Not by the reset that section 9.10 advises, which erases the user's stored images. */
static int tft128d_clear(struct tft128d *tft)
{
	static const u8 orientation = TFT128D_PORTRAIT;

	return tft128d_set_backlight(tft, 0) ?:
	       tft128d_send(tft, TFT128D_SET_ORIENTATION, &orientation, 1) ?:
	       tft128d_blacken(tft);
}

static int tft128d_stream_black(struct tft128d *tft, struct smartpanel_rect rect, bool linger)
{
	static const u16 black[TFT128D_SIZE];

	return tft128d_stream(&tft->port, &(struct smartpanel_image){ rect, black }, linger);
}

/* Adopt @timing if pixels read back right with it, and the link made no error. */
static bool tft128d_try_timing(struct tft128d *tft, const struct tft128d_timing *timing)
{
	static const struct smartpanel_rect screen = { 0, 0, TFT128D_SIZE, TFT128D_SIZE };
	const atomic64_t *errors = &tft->link.counters.errors;
	struct tft128d_timing proved = tft->port.timing;
	s64 errors_before = atomic64_read(errors);
	int ret = 0;

	tft->port.timing = *timing;
	tft->streams = timing->stream_hz;

	/* There is no reset pin: should exits not work, be stuck with the whole screen in reach. */
	if (timing->stream_hz && !proved.stream_hz)
		ret = tft128d_stream_black(tft, screen, false);
	/* Have the patch find the panel lingering. */
	if (timing->linger)
		ret = tft128d_stream_black(tft, SMARTPANEL_PATCH, true);
	if (!ret && !smartpanel_verify(&tft->link) && atomic64_read(errors) == errors_before)
		return true;

	tft->port.timing = proved;

	return false;
}

/* After a try that failed, take its change back from @timing, and get in step again. */
static int tft128d_dare(struct tft128d *tft, struct tft128d_timing *timing)
{
	if (tft128d_try_timing(tft, timing))
		return 0;

	*timing = tft->port.timing;

	return tft128d_resync(&tft->port);
}

/* Each figure is a question apart, so one that fails must not end the search for the others. */
static int tft128d_train_stream(struct tft128d *tft)
{
	struct tft128d_timing timing = tft->port.timing;
	int ret;

	timing.stream_hz = TFT128D_SAFE_STREAM_HZ;
	timing.entry_us = tft128d_entries_us[0];
	ret = tft128d_dare(tft, &timing);
	if (ret || !timing.stream_hz)
		return ret;

	timing.stream_hz = TFT128D_STREAM_HZ;
	ret = tft128d_dare(tft, &timing);

	for (unsigned int i = 1; i < ARRAY_SIZE(tft128d_entries_us); i++) {
		if (ret || timing.entry_us != tft128d_entries_us[i - 1])
			break;
		timing.entry_us = tft128d_entries_us[i];
		ret = tft128d_dare(tft, &timing);
	}

	/* That takes a deselect of more than the 5 us that section 10.3 allows. */
	timing.linger = true;

	return ret ?: tft128d_dare(tft, &timing);
}

static int tft128d_train(struct tft128d *tft)
{
	struct tft128d_timing timing = tft->port.timing;
	int ret;

	tft->link.verified = tft128d_try_timing(tft, &timing);
	if (!tft->link.verified)
		return 0;

	ret = tft128d_train_stream(tft);
	if (ret)
		return ret;

	timing = tft->port.timing;
	timing.command_hz = TFT128D_HEADLINE_HZ;

	return tft128d_dare(tft, &timing);
}

static int tft128d_start(struct smartpanel_link *link)
{
	struct tft128d *tft = to_tft128d(link);
	struct tft128d_port *port = &tft->port;
	u8 firmware;
	int ret;

	/* Clear first too, as high-speed mode lights up whatever is on the glass. */
	port->timing = (struct tft128d_timing){ .command_hz = TFT128D_SAFE_HZ };
	ret = tft128d_identify(tft, &firmware) ?: tft128d_clear(tft) ?: tft128d_train(tft) ?:
	      tft128d_find_costs(tft) ?: tft128d_clear(tft);
	if (ret)
		return ret;

	link->speed = smartpanel_wire_limit(&port->wire, port->timing.command_hz);
	if (port->timing.stream_hz)
		dev_info(link->dev, "TFT128D, firmware %02x, at %u Hz; pixels at %u Hz after %u us\n",
			 firmware, link->speed,
			 smartpanel_wire_limit(&port->wire, port->timing.stream_hz),
			 port->timing.entry_us);
	else
		dev_info(link->dev, "TFT128D, firmware %02x, at %u Hz; no high-speed mode\n",
			 firmware, link->speed);

	return 0;
}

static int tft128d_stop(struct smartpanel_link *link)
{
	return tft128d_set_backlight(to_tft128d(link), 0);
}

static int tft128d_control(struct smartpanel_link *link, const struct smartpanel_controls *controls)
{
	struct tft128d *tft = to_tft128d(link);
	u8 level = 0;

	if (controls->on && controls->brightness)
		level = max_t(u8, controls->brightness, TFT128D_DIMMEST_LIGHT);

	/* High-speed mode forces the light full on (section 5.2), so a dimmed one would flash. */
	tft128d_allow_streams(tft, level == TFT128D_FULL_LIGHT);

	return tft128d_set_backlight(tft, level);
}

static const struct smartpanel_type tft128d_type = {
	.name = "tft128d",
	.wiring = "Vcc, GND, SS, SCK, MOSI and MISO",
	.connector_type = DRM_MODE_CONNECTOR_SPI,
	.width = TFT128D_SIZE,
	.height = TFT128D_SIZE,
	.width_mm = 20,
	.height_mm = 20,
	.max_brightness = TFT128D_FULL_LIGHT,
	.start = tft128d_start,
	.stop = tft128d_stop,
	.control = tft128d_control,
	.draw = tft128d_draw,
	.fill = tft128d_draw_fill,
	.rest = tft128d_rest,
	.read = tft128d_read,
};

static int tft128d_probe(struct spi_device *spi)
{
	struct tft128d *tft;
	int ret;

	tft = devm_kzalloc(&spi->dev, sizeof(*tft), GFP_KERNEL);
	if (!tft)
		return -ENOMEM;

	ret = smartpanel_wire_init(&tft->port.wire, spi, &tft->link, SPI_MODE_3);
	if (ret)
		return ret;

	tft->link.dev = &spi->dev;
	tft->link.type = &tft128d_type;

	return devm_smartpanel_register(&tft->link);
}

const struct smartpanel_spi_variant tft128d_variant = {
	.probe = tft128d_probe,
};
