// SPDX-License-Identifier: GPL-2.0-only
/* The TFT128D's side of the native channel. */
#include "tft128d.h"

/* Command 11h. Frames use these entries for colours of their own. */
static const u16 tft128d_default_colours[] = {
	0x0000, 0xd800, 0x0760, 0xff80, 0x001b, 0xd81b, 0x0dfb, 0xf79e,
	0xd69a, 0xf800, 0x07e0, 0xffe0, 0x001f, 0xf81f, 0x07ff, 0xffff,
};

static bool tft128d_enters_high_speed(const struct smartpanel_call *call)
{
	return call->bytes[0] == TFT128D_SET_MODE && call->values[0] == TFT128D_MODE_HIGH_SPEED;
}

/* If the host misses a refusal, the panel takes the rest of the packet for other packets. */
static bool tft128d_needs_miso(const struct smartpanel_call *call)
{
	switch (call->bytes[0]) {
	case TFT128D_SET_MODE:
	case TFT128D_SET_WINDOW:
	case TFT128D_DRAW_RLE8:
	case TFT128D_RECALL_IMAGE:
		return true;
	default:
		return call->reply_length || call->traits & SMARTPANEL_STORES;
	}
}

static int tft128d_validate(struct smartpanel_link *link, const struct smartpanel_call *call)
{
	const struct tft128d *tft = to_tft128d(link);

	if (tft->port.timing.stuck || (link->write_only && tft128d_needs_miso(call)))
		return -EOPNOTSUPP;

	/* Programs may use high-speed mode only where frames do. */
	if (tft128d_enters_high_speed(call) &&
	    (!tft->port.timing.stream.hz || (tft->has_images && !tft->fixed.pacing)))
		return -EOPNOTSUPP;

	return 0;
}

static int tft128d_open_window(struct tft128d *tft)
{
	static const u8 corners[] = { 0, 0, TFT128D_SIZE - 1, TFT128D_SIZE - 1 };
	int ret = tft128d_send(tft, TFT128D_SET_WINDOW, corners, sizeof(corners));

	if (!ret) {
		tft->port.window = TFT128D_SCREEN;
		tft->window_moved = false;
	}

	return ret;
}

/* Whether a restart can be told by the marker. */
static bool tft128d_can_mark(const struct tft128d *tft)
{
	return tft->has_marker && tft->link.verified;
}

static int tft128d_begin_hold(struct smartpanel_link *link)
{
	static const u8 origin[] = { 0, 0 };
	struct tft128d *tft = to_tft128d(link);
	int ret = 0;

	tft->hold = (struct tft128d_hold){
		.active = true, .marked = tft128d_can_mark(tft), .colour = TFT128D_WHITE,
	};

	/* The marker has the last entry. */
	for (unsigned int i = 0; !ret && i < ARRAY_SIZE(tft128d_default_colours) - tft->hold.marked;
	     i++)
		ret = tft128d_set_colour(tft, i, tft128d_default_colours[i]);

	if (!ret && !tft->port.timing.windowless)
		ret = tft128d_open_window(tft);
	if (ret)
		return ret;

	return tft128d_send(tft, TFT128D_SET_CURSOR, origin, sizeof(origin));
}

/* Note what a command may have changed that frames depend on, even if it failed half way. */
static void tft128d_note_effects(struct tft128d *tft, const struct smartpanel_call *call,
				 bool refused)
{
	const u32 *corners = call->values;

	switch (call->bytes[0]) {
	case TFT128D_SET_WINDOW:
		if (refused)
			break;
		tft->port.window = (struct smartpanel_rect){
			corners[0], corners[1], corners[2] - corners[0] + 1,
			corners[3] - corners[1] + 1
		};
		tft->window_moved = true;
		break;
	case TFT128D_STORE_IMAGE:
		tft->has_images = true;
		fallthrough;
	case TFT128D_STORE_PALETTE:
		tft->link.trained = false;
		break;
	case TFT128D_SET_MODE:
		/* With its images gone, it may use high-speed mode again. */
		if (tft->has_images)
			tft->link.trained = false;
		break;
	}
}

static void tft128d_note_state(struct tft128d_hold *hold, const struct smartpanel_call *call)
{
	const u32 *values = call->values;

	if (call->traits & SMARTPANEL_DRAWS) {
		hold->drawn = true;
		hold->flashing = call->bytes[0] == TFT128D_SET_FLASHING;
	}

	switch (call->bytes[0]) {
	case TFT128D_SET_MODE:
		hold->bottom_up = values[1] & TFT128D_BOTTOM_UP;
		if (values[0] == TFT128D_MODE_COMMAND)
			hold->colour = TFT128D_WHITE;
		break;
	case TFT128D_SET_ORIENTATION:
		hold->bottom_up = values[0] & TFT128D_BOTTOM_UP;
		hold->flashing = false;
		break;
	case TFT128D_SET_COLOUR:
		if (values[0] == TFT128D_MARKER)
			hold->colour = values[1];
		break;
	case TFT128D_SET_BACKLIGHT:
		hold->may_sleep = values[1];
		break;
	}
}

static bool tft128d_pair_has_marker(u8 colours)
{
	return colours >> 4 == TFT128D_MARKER || (colours & 0xf) == TFT128D_MARKER;
}

/* Whether a command may use or change the marker's entry. */
static bool tft128d_uses_marker(const struct smartpanel_call *call)
{
	const u32 *values = call->values;

	switch (call->bytes[0]) {
	case TFT128D_SET_COLOUR:
	case TFT128D_CLEAR:
		return values[0] == TFT128D_MARKER;
	case TFT128D_DRAW_CIRCLE:
		return values[3] == TFT128D_MARKER;
	case TFT128D_DRAW_RECTANGLE:
		return values[4] == TFT128D_MARKER;
	case TFT128D_DRAW_TEXT:
		return tft128d_pair_has_marker(values[0]);
	case TFT128D_SET_FLASHING:
		return tft128d_pair_has_marker(values[4]) || tft128d_pair_has_marker(values[7]);
	case TFT128D_SET_MODE:
	case TFT128D_REPLACE_COLOUR:
	case TFT128D_DRAW_NIBBLES:
	case TFT128D_RECALL_IMAGE:
		return true;
	default:
		return false;
	}
}

/* Give the marker's entry the user's colour. That would hide a restart, so check first. */
static int tft128d_lend_marker(struct tft128d *tft)
{
	int ret = tft->hold.flashing ? 0 : tft128d_check_held(tft);

	if (ret)
		return ret;

	tft->hold.marked = false;

	return tft128d_set_colour(tft, TFT128D_MARKER, tft->hold.colour);
}

static int tft128d_send_native(struct tft128d *tft, const struct smartpanel_call *call, u8 *reply)
{
	const struct tft128d_packet packet = {
		call->bytes[0], call->bytes + 1, call->length - 1, reply, call->reply_length,
		tft->link.write_only ? call->command->busy_ms * NSEC_PER_MSEC : 0,
		tft128d_is_divisible(call),
	};
	int ret;

	if (tft128d_enters_high_speed(call))
		return tft128d_stream_bytes(&tft->port, call->values[1], call->data,
					    call->data_length);

	ret = tft128d_idle(&tft->link);
	if (!ret)
		ret = tft128d_command(&tft->port, &packet);
	if (ret == -FAULT_DECLINED)
		return packet.divisible ? tft128d_divide(tft, call) : ret;

	tft128d_note_effects(tft, call, ret == -FAULT_NAK);
	if (ret || call->bytes[0] != TFT128D_STORE_IMAGE)
		return ret;

	/* A flipped bit can have stored it under another id. */
	ret = tft128d_may_have_image(tft, call->values[2]);

	return ret ? min(ret, 0) : -FAULT_MISMATCH;
}

static int tft128d_run_native(struct smartpanel_link *link, const struct smartpanel_call *call,
			      u8 *reply)
{
	struct tft128d *tft = to_tft128d(link);
	struct tft128d_hold *hold = &tft->hold;
	int ret;

	ret = hold->active && hold->marked && tft128d_uses_marker(call) ?
	      tft128d_lend_marker(tft) : 0;
	if (!ret)
		ret = tft128d_send_native(tft, call, reply);
	if (ret || !hold->active)
		return ret;

	tft128d_note_state(hold, call);
	if (hold->marked || hold->flashing || !tft128d_can_mark(tft))
		return 0;

	hold->marked = true;

	return tft128d_set_marker(tft);
}

/* A panel that has restarted keeps its light off until it gets a valid command. */
static int tft128d_ping(struct smartpanel_link *link)
{
	struct tft128d *tft = to_tft128d(link);
	const struct tft128d_hold *hold = &tft->hold;
	u16 pixel;

	if (link->write_only)
		return 0;
	if (!hold->active || hold->may_sleep || (tft->dark && (hold->flashing || !hold->marked)))
		return tft128d_poll(&tft->port);
	if (hold->flashing)
		return tft128d_read(link, &(struct smartpanel_rect){ 0, 0, 1, 1 }, &pixel);

	return tft128d_check_held(tft);
}

static int tft128d_end_hold(struct smartpanel_link *link)
{
	struct tft128d *tft = to_tft128d(link);
	int ret;

	tft->hold.active = false;
	if (tft->port.timing.stuck)
		return 0;

	ret = tft128d_set_marker(tft);
	if (ret || !tft->window_moved)
		return ret;

	return tft128d_open_window(tft);
}

const struct smartpanel_native tft128d_native = {
	.validate = tft128d_validate,
	.begin_hold = tft128d_begin_hold,
	.run = tft128d_run_native,
	.ping = tft128d_ping,
	.end_hold = tft128d_end_hold,
};
