// SPDX-License-Identifier: GPL-2.0-only
/* The driver's TFT128D protocol against the model, over a wire that can go wrong. */
#include <linux/delay.h>
#include <linux/ktime.h>

#include "panels/tft128d/tft128d.h"
#include "../../sim/models/model.h"
#include "unit.h"

enum mishap { NONE, DROP, OVERRUN, FLIP, STALL, OVERLOAD, RESTART, UNPLUG, MISS_PULSE };

static struct sim_model *model;
static u64 now;
#define TURN_NS	(4200 * SIM_US)

static bool selected, stopping, crowded, async;
static u64 turn_began, longest_turn;
static unsigned int bytes, commands, locks, pulse_calls;

/* What goes wrong, at which byte or call of smartpanel_wire_pulse(), or for how many commands. */
static enum mishap mishap;
static unsigned int mishap_at;

static u8 tx[SMARTPANEL_WIRE_SIZE], rx[SMARTPANEL_WIRE_SIZE];
static struct tft128d tft = {
	.link.verified = true,
	.port.wire = { .link = &tft.link, .tx = tx, .rx = rx },
	.port.timing = { .command_hz = 10000000, .stream.hz = 2424000, .linger = true },
	.streams = true,
};

static u16 pixels[TFT128D_SIZE * TFT128D_SIZE], shown[TFT128D_SIZE * TFT128D_SIZE];

u64 ktime_get_ns(void)
{
	return now;
}

void fsleep(unsigned long us)
{
	now += us * SIM_US;
}

static void set_select(bool level)
{
	if (selected != level)
		sim_tft128d.spi_select(model, now += 250, level);
	selected = level;
	now += 250;
}

static u8 exchange(u8 mosi, u32 hz)
{
	struct sim_spi_byte byte = { .hz = hz, .mode = 3, .mosi = mosi };
	const struct sim_spi_byte early = { now - 1, now, hz, 3, mosi };
	bool strikes = bytes++ == mishap_at;

	byte.start_ns = now;
	now += DIV_ROUND_UP(8000000000ULL, hz);
	byte.end_ns = now;

	if (mishap == UNPLUG)
		return 0xff;
	if (strikes && mishap == DROP)
		return 0x08;
	/* Too early for the firmware, though the hardware still echoes it. */
	if (strikes && mishap == OVERRUN)
		return sim_tft128d.spi_exchange(model, &early);
	if (strikes && mishap == FLIP)
		byte.mosi ^= 0x80;
	if (strikes && mishap == RESTART) {
		sim_tft128d.power_on(model, byte.start_ns - SIM_US);
		sim_tft128d.spi_select(model, byte.start_ns - SIM_US, true);
	}
	if (strikes && mishap == STALL)
		now += 400 * SIM_MS;

	return sim_tft128d.spi_exchange(model, &byte);
}

void smartpanel_bus_scan(struct smartpanel_bus *bus)
{
	bus->turn_ns = crowded ? TURN_NS : U32_MAX;
	bus->async = async;
}

void smartpanel_wire_begin(struct smartpanel_wire *wire, enum smartpanel_select select)
{
	smartpanel_bus_scan(&wire->bus);
	wire->select = select == SMARTPANEL_SELECT_FREE && async ? SMARTPANEL_SELECT_UNLOCKED :
								   select;
	wire->bus.locked = wire->select != SMARTPANEL_SELECT_UNLOCKED;
	locks += wire->bus.locked;
	commands++;
	turn_began = now;
}

int smartpanel_wire_transfer(struct smartpanel_wire *wire, unsigned int from, unsigned int length,
			     const struct smartpanel_pacing *pacing)
{
	if (!wire->bus.locked) {
		smartpanel_wire_idle(wire, pacing->gap_ns);
		set_select(true);
		fsleep(pacing->setup_us);
	}

	set_select(true);
	for (unsigned int i = from; i < from + length; i++) {
		smartpanel_wire_idle(wire, pacing->gap_ns);
		rx[i] = exchange(tx[i], pacing->hz);
		wire->idle_since_ns = now;
	}
	if (!wire->bus.locked) {
		fsleep(pacing->hold_us);
		set_select(false);
		wire->idle_since_ns = now;
	}
	if (mishap == OVERLOAD && commands <= mishap_at)
		now += 60 * SIM_MS;

	return 0;
}

void smartpanel_wire_idle(struct smartpanel_wire *wire, u32 ns)
{
	now = max(now, wire->idle_since_ns + ns);
}

u32 smartpanel_wire_byte_ns(const struct smartpanel_wire *wire,
			    const struct smartpanel_pacing *pacing)
{
	return 8000000000ULL / pacing->hz + pacing->gap_ns;
}

void smartpanel_wire_gap(struct smartpanel_wire *wire, u32 ns)
{
	smartpanel_wire_idle(wire, ns);
}

bool smartpanel_wire_turn_ends(const struct smartpanel_wire *wire, u32 within_ns)
{
	return crowded && wire->bus.locked && now + within_ns - turn_began > TURN_NS;
}

int smartpanel_wire_pause(struct smartpanel_wire *wire, u32 ns, u32 then_ns)
{
	smartpanel_wire_idle(wire, ns);

	return 0;
}

int smartpanel_wire_yield(struct smartpanel_wire *wire, u32 ns)
{
	smartpanel_wire_end(wire, 0);
	smartpanel_wire_idle(wire, ns);
	turn_began = now;

	return 0;
}

int smartpanel_wire_pulse(struct smartpanel_wire *wire, const struct smartpanel_pulses *pulses)
{
	if (pulse_calls++ == mishap_at && mishap == MISS_PULSE)
		return 0;

	set_select(true);
	fsleep(pulses->before_us);
	for (unsigned int i = 0; i < pulses->count; i++) {
		set_select(false);
		fsleep(pulses->high_us);
		set_select(true);
		fsleep(pulses->after_us);
	}
	set_select(wire->bus.locked);

	return 0;
}

int smartpanel_wire_end(struct smartpanel_wire *wire, int result)
{
	set_select(false);
	longest_turn = max(longest_turn, now - turn_began);
	tft.link.counters.errors += result && result != -FAULT_HOST_LATE;

	return result;
}

int smartpanel_wire_back_off(struct smartpanel_wire *wire, struct smartpanel_wait *wait)
{
	if (now - wait->since_ns > wait->timeout_ms * SIM_MS)
		return -FAULT_NO_REPLY;
	fsleep(100);

	return 0;
}

static bool repaint_is_due;

void smartpanel_schedule_repaint(struct smartpanel_link *link)
{
	repaint_is_due = true;
}

bool smartpanel_stopping(const struct smartpanel_link *link)
{
	return stopping;
}

struct smartpanel_image smartpanel_shown(const struct smartpanel_link *link,
					 const struct smartpanel_rect *rect)
{
	return (struct smartpanel_image){
		*rect, shown + rect->y * TFT128D_SIZE + rect->x, TFT128D_SIZE
	};
}

static void plug_in(enum mishap kind, unsigned int at)
{
	free(model);
	model = calloc(1, sim_tft128d.size);
	model->type = &sim_tft128d;
	sim_tft128d.init(model);
	assert_int_equal(sim_tft128d.configure(model, "stored", "images"), 0);
	sim_tft128d.power_on(model, now);
	now += SIM_MS;

	mishap = kind;
	mishap_at = at;
	bytes = 0;
	commands = 0;
	pulse_calls = 0;
	stopping = false;
	crowded = false;
	async = false;
	locks = 0;
	tft.port.timing.select = SMARTPANEL_SELECT_FREE;
	longest_turn = 0;
	tft.port.timing.entry_us = 20;
	tft.port.lingering = false;
	tft.colours.known = 0;
	tft.streams = true;
}

static void assert_state(const char *line)
{
	char state[512];

	sim_tft128d.state(model, now, state, sizeof(state));
	assert_non_null(strstr(state, line));
}

static void assert_shows(const struct smartpanel_rect *rect)
{
	static u16 glass[TFT128D_SIZE][TFT128D_SIZE];

	sim_tft128d.glass(model, now, (u8 *)glass);
	for (int y = 0; y < rect->height; y++)
		assert_memory_equal(&glass[rect->y + y][rect->x], pixels + y * rect->width,
				    2 * rect->width);
	assert_state("mode command\n");
	assert_int_equal(model->counters.flash_writes, 0);
}

static struct smartpanel_image ramp(u16 width, u16 height)
{
	for (int i = 0; i < ARRAY_SIZE(pixels); i++)
		pixels[i] = 0x4000 + i;

	return (struct smartpanel_image){ { 0, 3, width, height }, pixels, width };
}

static void stream_and_check(u16 width, u16 height)
{
	const struct smartpanel_image image = ramp(width, height);

	assert_int_equal(tft128d_stream_image(&tft, &image, false), 0);
	assert_shows(&image.rect);
}

/* As the supervisor does. A failure must be reported, unless the picture is right. */
static void draw_or_recover(const struct smartpanel_image *image)
{
	if (tft128d_draw(&tft.link, SMARTPANEL_IMAGE, image) ?: tft128d_idle(&tft.link)) {
		assert_int_equal(tft128d_resync(&tft.port), 0);
		assert_int_equal(tft128d_draw(&tft.link, SMARTPANEL_IMAGE, image), 0);
		assert_int_equal(tft128d_idle(&tft.link), 0);
	}
	assert_shows(&image->rect);
}

static int dim(void)
{
	static const u8 data[] = { 99, 0 };

	return tft128d_command(&tft.port,
			       &(struct tft128d_packet){ TFT128D_SET_BACKLIGHT, data, 2 });
}

static void a_busy_byte_is_sent_again(void **state)
{
	static const u8 black;
	const struct tft128d_packet clear = { TFT128D_CLEAR, &black, 1 };

	plug_in(NONE, 0);
	assert_int_equal(tft128d_command(&tft.port, &clear), 0);
	assert_int_equal(commands, 1);
	assert_true(bytes > 100);
	assert_int_equal(model->counters.violations, 0);
}

static void a_lost_byte_anywhere_in_a_packet_is_noticed(void **state)
{
	/* The last byte's loss shows as a missing CMDOK. */
	for (unsigned int at = 0; at < 9; at++) {
		plug_in(DROP, at);
		assert_int_not_equal(dim(), 0);
		assert_int_equal(tft128d_resync(&tft.port), 0);
		assert_int_equal(dim(), 0);
		assert_state("backlight 99\n");
	}
}

static void a_nack_is_reported(void **state)
{
	plug_in(FLIP, 1);
	assert_int_equal(dim(), -FAULT_NAK);
	assert_int_equal(tft128d_resync(&tft.port), 0);
	assert_int_equal(dim(), 0);
	assert_state("backlight 99\n");
}

static void a_command_that_is_always_refused_fails(void **state)
{
	static const u8 no_such_colour = 16;
	const struct tft128d_packet clear = { TFT128D_CLEAR, &no_such_colour, 1 };

	plug_in(NONE, 0);
	assert_int_equal(tft128d_command(&tft.port, &clear), -FAULT_NAK);
	assert_int_equal(dim(), 0);
}

/* Had the packet gone on after its time-out, its data would have started a font download. */
static void a_stalled_packet_is_abandoned(void **state)
{
	static const u8 data[] = { 0, 0, 2, 1, 0x30, 0xcf, 0x02, 0x00 };
	const struct tft128d_packet image = { TFT128D_DRAW_RGB565, data, sizeof(data) };

	plug_in(STALL, 7);
	assert_int_equal(tft128d_command(&tft.port, &image), 0);
	pixels[0] = 0x30cf;
	pixels[1] = 0x0200;
	assert_shows(&(struct smartpanel_rect){ 0, 0, 2, 1 });
	assert_int_equal(model->counters.violations, 0);
}

static void an_overloaded_host_is_outlasted_unless_it_unbinds(void **state)
{
	plug_in(OVERLOAD, 40);
	assert_int_equal(dim(), 0);
	assert_state("backlight 99\n");

	plug_in(OVERLOAD, 40);
	stopping = true;
	assert_int_equal(dim(), -FAULT_HOST_LATE);
}

static void an_overload_that_never_ends_is_given_up_on(void **state)
{
	u64 since = now;

	plug_in(OVERLOAD, 10000);
	assert_int_equal(dim(), -FAULT_HOST_LATE);
	assert_in_range(now - since, 30000 * SIM_MS, 60000 * SIM_MS);
}

static void a_stream_breaks_no_rule(void **state)
{
	plug_in(NONE, 0);
	stream_and_check(TFT128D_SIZE, 100);
	stream_and_check(1, 1);
	assert_int_equal(commands, 2);
	assert_int_equal(model->counters.violations, 0);
}

static void a_lost_byte_anywhere_in_a_stream_is_noticed(void **state)
{
	const struct smartpanel_image image = ramp(3, 2);

	/* Two packets, the probe, and all but the last of 12 bytes: that one has no echo. */
	for (unsigned int at = 0; at < 11 + 9 + 2 + 11; at++) {
		plug_in(DROP, at);
		draw_or_recover(&image);
	}
}

static void a_byte_that_is_lost_but_echoed_is_noticed(void **state)
{
	const struct smartpanel_image image = ramp(TFT128D_SIZE, 8);

	/* Alone on the bus, the image is one stream; in a crowd, it goes in bands. */
	for (unsigned int i = 0; i < 200; i++) {
		plug_in(OVERRUN, 11 + 9 + 2 + 1 + i / 2 * 7);
		crowded = i % 2;
		assert_int_equal(tft128d_stream_image(&tft, &image, false), -FAULT_MISMATCH);
	}
}

static void a_small_stream_asks_for_a_repaint_instead(void **state)
{
	plug_in(NONE, 0);
	repaint_is_due = false;
	stream_and_check(TFT128D_SIZE, 4);
	assert_false(repaint_is_due);
	stream_and_check(20, 20);
	assert_true(repaint_is_due);
}

static void every_hazard_is_found_wherever_it_lies(void **state)
{
	for (unsigned int pair = 0; pair <= U16_MAX; pair++) {
		bool hazard = pair == 0x01fe || pair == 0x30cf || pair == 0x31ce || pair == 0x32cd;

		for (unsigned int at = 0; at < 19; at++) {
			u8 data[20] = {};

			put_unaligned_be16(pair, data + at);
			assert_int_equal(tft128d_skip_to_hazard(data, 0, sizeof(data)),
					 hazard ? at + 2 : sizeof(data));
		}
	}
}

/* Each of the commands that write the flash, with operands that it would accept. */
static struct smartpanel_image spell(unsigned int which, unsigned int offset)
{
	static const u8 spellings[][12] = {
		{ 0x01, 0xfe, 0x00, 0x02, 0x00, 0x01, 0x55, 0xaa, 0x00 },
		{ 0x30, 0xcf, 0x00, 0x0f, 0x01, 0x20, 0x00, 0x00, 0x08, 0x01, 0x08 },
		{ 0x31, 0xce, 0x02, 0x00 },
		{ 0x32, 0xcd, 0x00, 0x05, 0x01, 0x01, 0x05, 0x00 },
	};

	for (unsigned int i = 0; i < ARRAY_SIZE(pixels); i++)
		pixels[i] = spellings[which][(2 * i + offset) % 12] << 8 |
			    spellings[which][(2 * i + 1 + offset) % 12];

	return (struct smartpanel_image){ { 0, 0, TFT128D_SIZE, 1 }, pixels, TFT128D_SIZE };
}

static void pixels_that_spell_a_flash_write_survive_any_restart(void **state)
{
	for (unsigned int i = 0; i < 4 * 2 * 3; i++) {
		const struct smartpanel_image image = spell(i % 4, i / 4 % 2);

		for (unsigned int at = 0; at < 80; at++) {
			plug_in(RESTART, at);
			tft.streams = i / 8;
			async = i / 8 == 2;
			if (tft128d_draw(&tft.link, SMARTPANEL_IMAGE, &image))
				assert_int_equal(tft128d_resync(&tft.port), 0);
			assert_int_equal(model->counters.flash_writes, 0);

			mishap = NONE;
			draw_or_recover(&image);
		}
	}
}

static void a_missed_exit_is_repeated(void **state)
{
	plug_in(MISS_PULSE, 1);
	stream_and_check(20, 20);
	assert_true(commands > 1);
}

static void no_pixel_goes_to_a_panel_that_restarted_on_entry(void **state)
{
	const struct smartpanel_image image = ramp(20, 20);

	plug_in(RESTART, 11 + 9);
	draw_or_recover(&image);
	assert_int_equal(model->counters.violations, 0);
}

static void a_stream_takes_turns_on_a_crowded_bus(void **state)
{
	for (int slow = 0; slow < 2; slow++) {
		plug_in(NONE, 0);
		crowded = true;
		if (slow) {
			assert_int_equal(sim_tft128d.configure(model, "profile", "slow"), 0);
			tft.port.timing.entry_us = 10000;
		}

		stream_and_check(100, 120);
		assert_in_range(longest_turn, SIM_MS, 4500 * SIM_US);
		assert_int_equal(model->counters.violations, 0);
	}
}

static void an_asynchronous_neighbour_never_finds_the_bus_locked(void **state)
{
	const struct smartpanel_image image = ramp(TFT128D_SIZE, 20);

	plug_in(NONE, 0);
	crowded = true;
	async = true;
	pixels[5 * TFT128D_SIZE + 7] = 0x30cf;

	assert_int_equal(tft128d_stream_image(&tft, &image, true), 0);
	assert_shows(&image.rect);
	assert_int_equal(locks, 0);
	assert_int_equal(model->counters.violations, 0);
}

static void a_nack_is_followed_by_a_resync(void **state)
{
	static const u8 no_such_colour = 16;
	const struct tft128d_packet clear = { TFT128D_CLEAR, &no_such_colour, 1 };

	plug_in(NONE, 0);
	assert_int_equal(sim_tft128d.configure(model, "resync", "needed"), 0);
	assert_int_equal(tft128d_command(&tft.port, &clear), -FAULT_NAK);
	assert_int_equal(dim(), 0);
	assert_state("backlight 99\n");
}

static void busy_is_not_taken_for_a_checksum(void **state)
{
	static const u8 palette;
	u8 reply[2];
	const struct tft128d_packet sum = { TFT128D_GET_CHECKSUM, &palette, 1, reply, 2 };

	plug_in(NONE, 0);
	assert_int_equal(sim_tft128d.configure(model, "checksum", "busy"), 0);
	assert_int_equal(tft128d_command(&tft.port, &sum), 0);
	assert_int_equal(reply[1] << 8 | reply[0], 0x5761);
	assert_int_equal(dim(), 0);
	assert_int_equal(model->counters.violations, 0);
}

static void frames_follow_each_other_in_high_speed_mode(void **state)
{
	static const char *const readings[] = { "harmless", "spoils-exit" };
	const struct smartpanel_image image = { { 4, 5, 20, 10 }, pixels, 20 };

	for (int i = 0; i < ARRAY_SIZE(readings); i++) {
		plug_in(NONE, 0);
		assert_int_equal(sim_tft128d.configure(model, "long-deselect", readings[i]), 0);

		for (int frame = 0; frame < 3; frame++) {
			memset(pixels, 0x41 + frame, sizeof(pixels));
			bytes = 0;
			assert_int_equal(tft128d_stream_image(&tft, &image, true), 0);
			assert_int_equal(bytes, (frame ? 0 : 11 + 9) + 2 + 400);
			now += SIM_MS;
		}

		assert_int_equal(tft128d_stop_lingering(&tft.port), 0);
		assert_shows(&image.rect);
		assert_int_equal(model->counters.violations, 0);
	}
}

static void no_pixel_goes_to_a_panel_that_restarted_between_frames(void **state)
{
	const struct smartpanel_image image = { { 0, 3, 20, 20 }, pixels, 20 };

	plug_in(RESTART, 11 + 9 + 2 + 800);
	assert_int_equal(tft128d_stream_image(&tft, &image, true), 0);
	draw_or_recover(&image);
	assert_int_equal(model->counters.violations, 0);
}

static void a_window_that_a_missed_exit_spoilt_is_sent_again(void **state)
{
	const struct smartpanel_image image = { { 4, 5, 20, 10 }, pixels, 20 };

	/* The frame sync, the reselect, and then the exit. */
	plug_in(MISS_PULSE, 2);
	memset(pixels, 0x41, sizeof(pixels));
	assert_int_equal(tft128d_draw(&tft.link, SMARTPANEL_IMAGE, &image), 0);
	memcpy(shown, pixels, sizeof(shown));
	assert_int_equal(tft128d_idle(&tft.link), 0);
	assert_true(bytes > 2 * 400);
	assert_shows(&image.rect);
}

static void a_restart_in_a_fill_does_not_change_its_colour(void **state)
{
	const struct smartpanel_rect dot = { 0, 0, 1, 1 }, rect = { 4, 5, 6, 3 };

	plug_in(NONE, 0);
	assert_int_equal(tft128d_draw_fill(&tft.link, &dot, 0x1947), 0);

	mishap = RESTART;
	mishap_at = bytes + 2;
	assert_int_not_equal(tft128d_draw_fill(&tft.link, &rect, 0x1947), 0);
	assert_int_equal(tft128d_resync(&tft.port) ?: tft128d_restore(&tft.link), 0);
	assert_int_equal(tft128d_draw_fill(&tft.link, &rect, 0x1947), 0);
	memset16(pixels, 0x1947, smartpanel_rect_area(&rect));
	assert_shows(&rect);
}

static void an_absent_panel_times_out(void **state)
{
	u64 since = now;

	plug_in(UNPLUG, 0);
	assert_int_equal(dim(), -FAULT_NO_REPLY);
	assert_in_range(now - since, 0, 1000 * SIM_MS);
}

int main(int argc, char **argv)
{
	const struct CMUnitTest cases[] = {
		cmocka_unit_test(a_busy_byte_is_sent_again),
		cmocka_unit_test(a_lost_byte_anywhere_in_a_packet_is_noticed),
		cmocka_unit_test(a_nack_is_reported),
		cmocka_unit_test(a_command_that_is_always_refused_fails),
		cmocka_unit_test(a_stalled_packet_is_abandoned),
		cmocka_unit_test(an_overloaded_host_is_outlasted_unless_it_unbinds),
		cmocka_unit_test(an_overload_that_never_ends_is_given_up_on),
		cmocka_unit_test(a_stream_breaks_no_rule),
		cmocka_unit_test(a_lost_byte_anywhere_in_a_stream_is_noticed),
		cmocka_unit_test(a_byte_that_is_lost_but_echoed_is_noticed),
		cmocka_unit_test(a_small_stream_asks_for_a_repaint_instead),
		cmocka_unit_test(every_hazard_is_found_wherever_it_lies),
		cmocka_unit_test(pixels_that_spell_a_flash_write_survive_any_restart),
		cmocka_unit_test(a_missed_exit_is_repeated),
		cmocka_unit_test(no_pixel_goes_to_a_panel_that_restarted_on_entry),
		cmocka_unit_test(a_stream_takes_turns_on_a_crowded_bus),
		cmocka_unit_test(an_asynchronous_neighbour_never_finds_the_bus_locked),
		cmocka_unit_test(a_nack_is_followed_by_a_resync),
		cmocka_unit_test(busy_is_not_taken_for_a_checksum),
		cmocka_unit_test(frames_follow_each_other_in_high_speed_mode),
		cmocka_unit_test(no_pixel_goes_to_a_panel_that_restarted_between_frames),
		cmocka_unit_test(a_window_that_a_missed_exit_spoilt_is_sent_again),
		cmocka_unit_test(a_restart_in_a_fill_does_not_change_its_colour),
		cmocka_unit_test(an_absent_panel_times_out),
	};

	return unit_run(cases, argv);
}
