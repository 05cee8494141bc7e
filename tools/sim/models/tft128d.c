// SPDX-License-Identifier: GPL-2.0-only
/* The ScreenKey TFT128D as the board sees it: readings, power and inspection. */
#include <linux/string.h>

#include "tft128d.h"

/* Command 15h. */
#define BACKLIGHT_DIMMEST	40
#define BACKLIGHT_FULL		255
#define MINUTE_NS		(60000 * SIM_MS)

#define READING(member)		offsetof(struct tft128d, readings.member)

static const struct sim_key keys[] = {
	{ "profile",		READING(slow),		  { "quick", "slow" } },
	{ "clock",		READING(low_clock),	  { "10mhz", "6.25mhz" } },
	{ "gap",		READING(long_gap),	  { "14.5us", "15.5us" } },
	{ "timeout",		READING(short_timeout),	  { "250ms", "50ms" } },
	{ "nack",		READING(nack_at_once),	  { "trailer", "at-once" } },
	{ "pacing",		READING(pacing),	  { "3.3us", "3.55us", "gaps" } },
	{ "entry",		READING(long_entry),	  { "profile", "100ms" } },
	{ "long-deselect",	READING(fragile_exit),	  { "harmless", "spoils-exit" } },
	{ "high-nibble",	READING(background_high), { "foreground", "background" } },
	{ "flash-limits",	READING(tight_flash),	  { "stated", "tight" } },
	{ "readback",		READING(wrong_readback),  { "ok", "wrong" } },
	{ "firmware",		READING(old_firmware),	  { "current", "old" } },
	{ "exit",		READING(no_exit),	  { "works", "ignored" } },
	{ "stored",		READING(stored_images),	  { "none", "images" } },
	{ "key-reset",		READING(needs_reset),	  { "optional", "needed" } },
	{ "resync",		READING(needs_resync),	  { "optional", "needed" } },
	{ "checksum",		READING(slow_checksum),	  { "ready", "busy" } },
	{ "mode-bit",		READING(loses_mode_bit),  { "sound", "lost" } },
	{ "packet-select",	READING(packets_held),	  { "free", "held" } },
	{ "found",		READING(found),		  { "fresh", "mid-packet", "mid-reply",
							    "high-speed", "high-speed-window" } },
	{ }
};

static void tft128d_init(struct sim_model *model)
{
	tft128d_load_factory_flash(&to_tft128d(model)->flash);
}

static int tft128d_configure(struct sim_model *model, const char *key, const char *value)
{
	struct tft128d *tft = to_tft128d(model);
	int ret = sim_set_reading(model, keys, key, value);

	/* Here and not at power-on, so that erased images stay erased. */
	if (!ret && !strcmp(key, "stored")) {
		tft->flash.image_count = 0;
		if (tft->readings.stored_images)
			tft128d_stock_images(&tft->flash);
	}

	return ret;
}

static void tft128d_power_on(struct sim_model *model, u64 now)
{
	struct tft128d *tft = to_tft128d(model);

	memset(&tft->packet, 0, sizeof(tft->packet));
	memset(&tft->stream, 0, sizeof(tft->stream));
	tft128d_restore_defaults(tft);
	tft->awaits_reset = tft->readings.needs_reset;
	tft->awake = false;
	model->stalled_until = 0;

	/* The datasheet gives no start-up time. */
	tft->taken_ns = 0;
	tft->ready_ns = 0;
	tft->busy_ns = 0;
	tft->writing_ns = 0;
}

static void tft128d_glass(struct sim_model *model, u64 now, u8 *out)
{
	struct tft128d *tft = to_tft128d(model);

	tft128d_blink_advance(tft, now);

	for (int i = 0; i < TFT128D_PIXELS; i++) {
		*out++ = tft->glass[i] & 0xff;
		*out++ = tft->glass[i] >> 8;
	}
}

static unsigned int shining_level(const struct tft128d *tft, u64 now)
{
	const struct tft128d_settings *settings = &tft->settings;

	/* Section 5.2. */
	if (tft->stream.active)
		return BACKLIGHT_FULL;

	if (!tft->awake || settings->backlight < BACKLIGHT_DIMMEST)
		return 0;

	if (settings->backlight_minutes &&
	    now >= tft->woken_ns + settings->backlight_minutes * MINUTE_NS)
		return 0;

	return settings->backlight;
}

static int tft128d_state(struct sim_model *model, u64 now, char *out, size_t size)
{
	const struct tft128d *tft = to_tft128d(model);
	const struct tft128d_settings *settings = &tft->settings;
	const struct tft128d_rect *window = &settings->window;

	return scnprintf(out, size,
			 "power 1\n"
			 "backlight %u\n"
			 "backlight_timeout %u\n"
			 "mode %s\n"
			 "orientation %s\n"
			 "wipe %s\n"
			 "window %dx%d+%d+%d\n"
			 "cursor %d,%d\n"
			 "flashing %d\n"
			 "font %s\n"
			 "images %u\n"
			 "spoiled_exits %u\n",
			 shining_level(tft, now),
			 settings->backlight_minutes,
			 tft->stream.active ? "high-speed" : "command",
			 settings->orientation & TFT128D_PORTRAIT ? "portrait" : "landscape",
			 settings->orientation & TFT128D_BOTTOM_UP ? "up" : "down",
			 window->width, window->height, window->x, window->y,
			 settings->cursor.x, settings->cursor.y,
			 tft->blink.active,
			 tft->flash.factory_font ? "factory" : "downloaded",
			 tft->flash.image_count,
			 tft->stream.spoiled_exits);
}

const struct sim_model_type sim_tft128d = {
	.name = "tft128d",
	.size = sizeof(struct tft128d),
	.glass_size = 2 * TFT128D_PIXELS,
	.init = tft128d_init,
	.configure = tft128d_configure,
	.power_on = tft128d_power_on,
	.find = tft128d_find,
	.glass = tft128d_glass,
	.state = tft128d_state,
	.spi_select = tft128d_select,
	.spi_exchange = tft128d_exchange,
};
