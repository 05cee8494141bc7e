// SPDX-License-Identifier: GPL-2.0-only
/*
 * Notice a TFT128D that has restarted. It does so in no time, and may have been
 * drawn on since, so the glass proves nothing. A colour that is kept in its RAM
 * does. That can be seen only by drawing with it, for under a millisecond.
 */
#include "tft128d.h"

static const struct smartpanel_rect tft128d_corner = { 0, 0, 1, 1 };

int tft128d_set_marker(struct tft128d *tft)
{
	return tft128d_set_colour(tft, TFT128D_MARKER, TFT128D_BLACK);
}

int tft128d_read_marker(struct tft128d *tft, u16 *reading)
{
	static const u8 dot[] = { 0, 0, 0, 0, TFT128D_MARKER, 1 };
	int ret;

	ret = tft128d_send(tft, TFT128D_DRAW_RECTANGLE, dot, sizeof(dot));
	if (ret)
		return ret;

	return tft128d_read(&tft->link, &tft128d_corner, reading);
}

/* Even if pixels do not read back right, black and white may read differently. */
int tft128d_learn_marker(struct tft128d *tft)
{
	u16 kept;
	int ret;

	ret = tft128d_set_colour(tft, TFT128D_MARKER, TFT128D_WHITE);
	if (!ret)
		ret = tft128d_read_marker(tft, &tft->lost_marker);
	if (!ret)
		ret = tft128d_set_marker(tft);
	if (!ret)
		ret = tft128d_read_marker(tft, &kept);
	tft->has_marker = !ret && kept != tft->lost_marker;

	return ret;
}

int tft128d_check(struct smartpanel_link *link)
{
	const struct smartpanel_image corner = smartpanel_shown(link, &tft128d_corner);
	static const struct smartpanel_rect top_row = { 0, 0, TFT128D_SIZE, 1 };
	struct tft128d *tft = to_tft128d(link);
	u16 reading;
	int ret;

	/* A panel that restarts leaves high-speed mode, so any stream then misses its echo. */
	if (tft->port.timing.stuck)
		return tft->dark ? tft128d_stream_black(tft, top_row, true) :
				   tft128d_stream_image(tft, &corner, true);

	/* The first command after a restart would turn the light on, unless it is this one. */
	if (tft->dark)
		return tft128d_set_backlight(tft, 0);

	if (!tft->has_marker)
		return smartpanel_restore_state(link);

	ret = tft128d_read_marker(tft, &reading);
	if (ret)
		return ret;
	if (link->verified ? reading != TFT128D_BLACK : reading == tft->lost_marker)
		return -FAULT_RESTARTED;

	if (link->verified && *corner.pixels == TFT128D_BLACK)
		return 0;

	return tft128d_draw(link, SMARTPANEL_SHORT_IMAGE, &corner);
}

/*
 * The same while native commands have the glass. A restart leaves that white, so a corner of
 * another colour is proof enough, unless a command may have drawn it since.
 */
int tft128d_check_held(struct tft128d *tft)
{
	u16 pixel, reading;
	const struct smartpanel_image corner = { tft128d_corner, &pixel };
	int ret;

	ret = tft128d_read(&tft->link, &tft128d_corner, &pixel);
	if (ret || !tft->hold.marked || (pixel != TFT128D_WHITE && !tft->hold.drawn))
		return ret;

	ret = tft128d_read_marker(tft, &reading);
	if (ret)
		return ret;
	if (reading != TFT128D_BLACK)
		return -FAULT_RESTARTED;

	tft->hold.drawn = false;

	return pixel == TFT128D_BLACK ? 0 : tft128d_draw_packet(tft, SMARTPANEL_IMAGE, &corner);
}
