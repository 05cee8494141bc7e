// SPDX-License-Identifier: GPL-2.0-only
/* The TFT128D model's readings of what its datasheet says only in passing. */
#include "model_tft128d_host.h"

static void nothing_is_drawn_before_the_key_reset(void **state)
{
	plug_in_with("key-reset", "needed");
	assert_int_equal(send_packet(0x34, NULL, 0), CMDOK);
	read_two_bytes();
	accepts(0x15, 255, 0);
	assert_clean();

	accepts(0x13, 9);
	assert_caught("key reset");
	accepts(0x35, 0, 0, 0, 0);
	assert_int_equal(read_two_bytes(), WHITE);

	accepts(0x01, 0, 1);
	accepts(0x13, 9);
	assert_int_equal(pixel(0, 0), RED);

	sim_tft128d.power_on(host.model, host.now);
	accepts(0x13, 9);
	assert_int_equal(pixel(0, 0), WHITE);
}

static void entering_high_speed_mode_is_no_key_reset(void **state)
{
	plug_in_with("key-reset", "needed");
	accepts(0x01, 1, 1);
	exchange(0xf8);
	assert_int_equal(exchange(0x00), 0xf8);
	assert_int_equal(pixel(0, 0), WHITE);
	assert_caught("key reset");
}

static void an_earlier_host_has_given_the_key_reset(void **state)
{
	plug_in_with("key-reset", "needed");
	assert_int_equal(sim_tft128d.configure(host.model, "found", "mid-reply"), 0);
	sim_tft128d.find(host.model, 0);
	assert_int_equal(pixel(0, 0), SIM_OLD_PICTURE);
	assert_clean();
}

static void a_nack_may_stand_until_a_zero(void **state)
{
	plug_in_with("resync", "needed");
	host.model->refuse = true;
	rejects(0x13, 9);
	assert_int_equal(exchange(0), NACK);
	assert_int_equal(exchange(0), ONLINE);
	accepts(0x13, 9);
	assert_clean();

	host.model->refuse = true;
	rejects(0x13, 12);
	host.now += 300 * SIM_MS;
	rejects(0x13, 12);
	assert_caught("without a resync");
	assert_int_equal(pixel(0, 0), RED);
}

static void the_checksum_may_follow_busy(void **state)
{
	u64 start;
	u8 low;

	plug_in_with("checksum", "busy");
	accepts(0x37, 0);
	start = host.now;
	do {
		low = exchange(0);
	} while (low == BUSY);
	assert_in_range(host.now - start, 5 * SIM_MS, 5 * SIM_MS + 20 * SIM_US);
	assert_int_equal(exchange(0) << 8 | low, 0x5761);
	accepts(0x13, 9);
	assert_clean();
}

static void a_checksum_left_unread_swallows_the_next_command(void **state)
{
	plug_in_with("checksum", "busy");
	accepts(0x37, 0);
	assert_int_equal(read_two_bytes(), BUSY << 8 | BUSY);
	command(0x13, 9);
	assert_caught("not sent again");
	assert_int_equal(pixel(0, 0), WHITE);
}

static void one_lost_bit_erases_the_images(void **state)
{
	plug_in_with("stored", "images");
	accepts(0x01, 1, 1);
	assert_state("images", "2");
	assert_clean();

	plug_in_with("stored", "images");
	assert_int_equal(sim_tft128d.configure(host.model, "mode-bit", "lost"), 0);
	accepts(0x01, 1, 1);
	assert_caught("images stored");
	assert_state("mode", "command");
	assert_state("images", "0");
	assert_int_equal(host.model->counters.flash_writes, 1);

	accepts(0x01, 1, 1);
	assert_state("mode", "high-speed");
}

static void pulse_select(void)
{
	set_select(3 * SIM_US, false);
	set_select(3 * SIM_US, true);
}

static void select_is_free_by_default(void **state)
{
	plug_in();
	transmit(0x36, 0xc9);
	pulse_select();
	assert_int_equal(transmit(0, 0, 0x55, 0xaa, 0), CMDOK);
	pulse_select();
	assert_int_equal(read_two_bytes(), 0x0120);
	assert_clean();
}

static void held_select_may_rise_between_packets_and_frames(void **state)
{
	plug_in_with("packet-select", "held");
	exchange(0);
	pulse_select();
	assert_int_equal(send_packet(0x36, NULL, 0), CMDOK);
	assert_int_equal(read_two_bytes(), 0x0120);
	pulse_select();
	accepts(0x01, 1, 1);
	pulse_select();
	exchange(0xf8);
	exchange(0x00);
	pulse_select();
	assert_int_equal(pixel(0, 0), RED);
	assert_clean();
}

static void a_deselect_drops_the_packet(void **state)
{
	static const u8 clear[] = { 0x13, 0xec, 0, 1, 9, 0x55, 0xaa, 0 };

	for (size_t sent = 1; sent < sizeof(clear); sent++) {
		plug_in_with("packet-select", "held");
		send_bytes(clear, sent);
		pulse_select();
		assert_caught("inside the packet");
		assert_int_not_equal(send_bytes(clear + sent, sizeof(clear) - sent), CMDOK);
		assert_int_equal(host.model->counters.commands, 0);

		/* The command runs on its AAh, so after that only the CMDOK is lost. */
		assert_int_equal(pixel(0, 0), sent == sizeof(clear) - 1 ? RED : WHITE);
	}
}

static void a_dropped_packet_does_not_enter_high_speed_mode(void **state)
{
	plug_in_with("packet-select", "held");
	transmit(0x01, 0xfe, 0, 2, 1, 1, 0x55, 0xaa);
	pulse_select();
	assert_caught("inside the packet");
	accepts(0x13, 9);
	assert_state("mode", "command");
}

static void a_deselect_drops_the_reply(void **state)
{
	for (int read = 0; read < 2; read++) {
		plug_in_with("packet-select", "held");
		assert_int_equal(send_packet(0x36, NULL, 0), CMDOK);
		if (read)
			assert_int_equal(exchange(0), 0x01);
		pulse_select();
		assert_caught("inside the reply");
		assert_int_equal(read_two_bytes(), ONLINE << 8 | ONLINE);
	}
}

static void held_select_may_rise_after_the_time_out(void **state)
{
	plug_in_with("packet-select", "held");
	transmit(0x13, 0xec);
	host.now += 250 * SIM_MS;
	pulse_select();
	accepts(0x13, 9);
	assert_clean();
}

static void an_empty_select_leaves_an_earlier_hosts_reply(void **state)
{
	plug_in_with("packet-select", "held");
	assert_int_equal(sim_tft128d.configure(host.model, "found", "mid-reply"), 0);
	sim_tft128d.find(host.model, 0);
	pulse_select();
	assert_int_equal(exchange(0), SIM_OLD_PICTURE & 0xff);
	assert_clean();
	pulse_select();
	assert_caught("inside the reply");
}

int main(int argc, char **argv)
{
	const struct CMUnitTest cases[] = {
		cmocka_unit_test(nothing_is_drawn_before_the_key_reset),
		cmocka_unit_test(entering_high_speed_mode_is_no_key_reset),
		cmocka_unit_test(an_earlier_host_has_given_the_key_reset),
		cmocka_unit_test(a_nack_may_stand_until_a_zero),
		cmocka_unit_test(the_checksum_may_follow_busy),
		cmocka_unit_test(a_checksum_left_unread_swallows_the_next_command),
		cmocka_unit_test(one_lost_bit_erases_the_images),
		cmocka_unit_test(select_is_free_by_default),
		cmocka_unit_test(held_select_may_rise_between_packets_and_frames),
		cmocka_unit_test(a_deselect_drops_the_packet),
		cmocka_unit_test(a_dropped_packet_does_not_enter_high_speed_mode),
		cmocka_unit_test(a_deselect_drops_the_reply),
		cmocka_unit_test(held_select_may_rise_after_the_time_out),
		cmocka_unit_test(an_empty_select_leaves_an_earlier_hosts_reply),
	};

	return unit_run(cases, argv);
}
