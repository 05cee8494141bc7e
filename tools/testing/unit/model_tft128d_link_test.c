// SPDX-License-Identifier: GPL-2.0-only
/* The TFT128D model's SPI port and its command-mode handshake. */
#include "../../sim/models/tft128d.h"
#include "model_tft128d_host.h"

static void assert_works(void)
{
	accepts(0x24, 0, 0, 0, 0, 9, 1);
	assert_int_equal(pixel(0, 0), RED);
	assert_clean();
}

static void assert_broken(const char *rule)
{
	for (int i = 0; i < 13; i++)
		assert_int_not_equal(exchange("\x24\xdb\0\6\0\0\0\0\x09\1\x55\xaa"[i]), CMDOK);
	assert_int_equal(pixel(0, 0), WHITE);
	assert_caught(rule);
}

static void unknown_keys_and_values_are_refused(void **state)
{
	plug_in();
	assert_int_equal(sim_tft128d.configure(host.model, "colour", "quick"), -EINVAL);
	assert_int_equal(sim_tft128d.configure(host.model, "profile", "old"), -EINVAL);
}

static void a_good_packet_ends_in_cmdok(void **state)
{
	static const u8 packet[] = { 0, 0, 0x12, 0xed, 0x00, 0x02, 0x1a, 0x25, 0x55, 0xaa };

	plug_in();
	for (int i = 0; i < sizeof(packet); i++)
		assert_int_equal(exchange(packet[i]), ONLINE);
	assert_int_equal(exchange(0), CMDOK);
	assert_int_equal(exchange(0), ONLINE);
	assert_int_equal(host.model->counters.commands, 1);
	assert_clean();
}

static void only_mode_3_works(void **state)
{
	for (int mode = 0; mode < 3; mode++) {
		plug_in();
		host.mode = mode;
		assert_broken("SPI mode");
	}
}

static void the_clock_has_a_limit(void **state)
{
	static const struct { const char *reading; u32 hz; } limits[] = {
		{ "10mhz", 10000000 }, { "6.25mhz", 6250000 },
	};

	for (int i = 0; i < ARRAY_SIZE(limits); i++) {
		plug_in_with("clock", limits[i].reading);
		host.hz = limits[i].hz;
		assert_works();

		plug_in_with("clock", limits[i].reading);
		host.hz = limits[i].hz + 1;
		assert_broken("clock of");
	}
}

static void bytes_need_an_idle_gap(void **state)
{
	for (int extra = 0; extra <= 1000; extra += 1000) {
		plug_in_with("gap", extra ? "15.5us" : "14.5us");
		host.gap_ns = 14500 + extra;
		assert_works();

		plug_in_with("gap", extra ? "15.5us" : "14.5us");
		host.gap_ns = 14499 + extra;
		assert_broken("too early");
	}
}

static u8 status_after_pulse(u64 high_ns, u64 setup_ns)
{
	plug_in();
	set_select(SIM_MS, false);
	set_select(high_ns, true);
	host.gap_ns = setup_ns;

	return exchange(0);
}

static void select_has_its_own_timing(void **state)
{
	assert_int_equal(status_after_pulse(220, 100), ONLINE);
	assert_clean();
	assert_int_not_equal(status_after_pulse(219, 100), ONLINE);
	assert_caught("select high");
	assert_int_not_equal(status_after_pulse(220, 99), ONLINE);
	assert_caught("of select");
}

static void a_packet_survives_deselects(void **state)
{
	plug_in();
	transmit(0x13, 0xec, 0x00);
	for (int i = 0; i < 2; i++) {
		set_select(SIM_US, false);
		set_select(SIM_US, true);
	}
	assert_int_equal(transmit(0x01, 0x09, 0x55, 0xaa, 0x00), CMDOK);
	assert_int_equal(count_pixels(RED), 128 * 128);
	assert_clean();
}

static void clearing_keeps_it_busy_for_69_ms(void **state)
{
	u64 start;

	plug_in_with("timeout", "50ms");
	start = host.now;
	accepts(0x13, 0);
	assert_in_range(host.now - start, 68800 * SIM_US, 69 * SIM_MS);
	assert_true(host.busy);
	assert_clean();
}

/* Section 9.10. Nothing that 12h does takes time, so the test supplies the delays. */
static void the_datasheets_resent_bytes_count_once(void **state)
{
	static const u8 sent[] = {
		0x12, 0xed, 0x00, 0x02, 0x1a, 0x49, 0x49, 0x49, 0x55, 0x55, 0x55, 0xaa,
	};

	plug_in();
	for (int i = 0; i < sizeof(sent); i++) {
		bool resent = i + 1 < sizeof(sent) && sent[i + 1] == sent[i];

		if (i == 5 || i == 8)
			to_tft128d(host.model)->busy_ns = host.now + 40 * SIM_US;
		assert_int_equal(exchange(sent[i]), resent ? BUSY : ONLINE);
	}
	assert_int_equal(exchange(0), CMDOK);
	assert_state("cursor", "26,73");
	assert_clean();
}

static void a_byte_not_resent_is_lost(void **state)
{
	plug_in();
	transmit(0x27, 0xd8, 0, 10, 0, 0, 101, 1, 100, 249);
	assert_int_equal(exchange(1), BUSY);
	transmit(252, 0, 1, 0x55, 0xaa, 0);
	assert_caught("not sent again");
	assert_int_equal(count_pixels(BLUE), 0);
	assert_int_equal(host.model->counters.commands, 0);
}

static void bad_data_is_refused_on_the_last_byte_or_at_once(void **state)
{
	plug_in();
	assert_int_equal(transmit(0x13, 0xec, 0, 1, 16, 0x55, 0xaa), ONLINE);
	assert_int_equal(exchange(0), NACK);
	assert_int_equal(exchange(0), ONLINE);
	assert_caught("out of range");

	plug_in_with("nack", "at-once");
	assert_int_equal(transmit(0x13, 0xec, 0, 1, 16), ONLINE);
	assert_int_equal(exchange(0x55), NACK);
	accepts(0x13, 15);
}

static void assert_misframed(u8 last_status, const char *rule)
{
	assert_int_equal(last_status, ONLINE);
	assert_int_equal(exchange(0), NACK);
	assert_int_equal(pixel(0, 0), WHITE);
	assert_caught(rule);
	accepts(0x13, 0);
}

static void bad_framing_is_refused_on_the_next_byte(void **state)
{
	plug_in();
	assert_misframed(transmit(0x13, 0xed), "XOR");
	plug_in();
	assert_misframed(transmit(0x40, 0xbf), "no such command");
	plug_in();
	assert_misframed(transmit(0x13, 0xec, 0, 0), "length");
	plug_in();
	assert_misframed(transmit(0x13, 0xec, 0, 2), "length");
	plug_in();
	assert_misframed(transmit(0x13, 0xec, 0, 1, 0, 0xaa), "55h");
	plug_in();
	assert_misframed(transmit(0x13, 0xec, 0, 1, 0, 0x55, 0x55), "AAh");
}

static void a_command_sent_over_the_zeros_is_swallowed(void **state)
{
	plug_in();
	transmit(0x09, 0xf6, 0, 0, 0x55, 0xaa);
	assert_int_equal(command(0x13, 0), NACK);
	assert_caught("00h");

	plug_in();
	assert_int_equal(send_packet(0x36, NULL, 0), CMDOK);
	command(0x13, 0);
	assert_caught("reply");
	assert_int_equal(pixel(0, 0), WHITE);
}

static u8 finish_after_stall(const char *reading, u64 stall_ns)
{
	plug_in_with("timeout", reading);
	transmit(0x13, 0xec, 0, 1, 0);
	host.now += stall_ns - host.gap_ns;

	return transmit(0x55, 0xaa, 0);
}

static void a_stalled_packet_times_out(void **state)
{
	assert_int_equal(finish_after_stall("250ms", 250 * SIM_MS - 1), CMDOK);
	assert_int_equal(finish_after_stall("50ms", 50 * SIM_MS - 1), CMDOK);
	assert_clean();
	assert_int_equal(finish_after_stall("250ms", 250 * SIM_MS), NACK);
	assert_int_equal(finish_after_stall("50ms", 50 * SIM_MS), NACK);
	assert_int_equal(pixel(0, 0), WHITE);
	assert_caught("55h");
}

static void a_short_packet_gets_no_verdict_and_may_be_abandoned(void **state)
{
	plug_in();
	assert_int_equal(transmit(0x21, 0xde, 0, 8, 9, 9, 4, 1, 0x55, 0xaa, 0), ONLINE);
	host.now += 300 * SIM_MS;
	assert_int_equal(exchange(0), ONLINE);
	assert_works();
}

int main(int argc, char **argv)
{
	const struct CMUnitTest cases[] = {
		cmocka_unit_test(unknown_keys_and_values_are_refused),
		cmocka_unit_test(a_good_packet_ends_in_cmdok),
		cmocka_unit_test(only_mode_3_works),
		cmocka_unit_test(the_clock_has_a_limit),
		cmocka_unit_test(bytes_need_an_idle_gap),
		cmocka_unit_test(select_has_its_own_timing),
		cmocka_unit_test(a_packet_survives_deselects),
		cmocka_unit_test(clearing_keeps_it_busy_for_69_ms),
		cmocka_unit_test(the_datasheets_resent_bytes_count_once),
		cmocka_unit_test(a_byte_not_resent_is_lost),
		cmocka_unit_test(bad_data_is_refused_on_the_last_byte_or_at_once),
		cmocka_unit_test(bad_framing_is_refused_on_the_next_byte),
		cmocka_unit_test(a_command_sent_over_the_zeros_is_swallowed),
		cmocka_unit_test(a_stalled_packet_times_out),
		cmocka_unit_test(a_short_packet_gets_no_verdict_and_may_be_abandoned),
	};

	return unit_run(cases, argv);
}
