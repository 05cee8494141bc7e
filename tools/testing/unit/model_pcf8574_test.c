// SPDX-License-Identifier: GPL-2.0-only
/* The PCF8574 model, in front of the MOP-AL204B's. */
#include "../../sim/models/mop_al204b.h"
#include "../../sim/models/pcf8574.h"
#include "unit.h"

#define ADDRESS	0x27
#define BYTE_NS	90000

/* In the order of the signals, which is that of the usual pins. */
#define RS	0x01
#define RW	0x02
#define E	0x04
#define LIGHT	0x08
#define DATA	0xf0

#define assert_clean()		assert_int_equal(lcd.model.counters.violations, 0)
#define assert_caught(words)	assert_non_null(strstr(lcd.model.violation, words))

static struct mop_al204b lcd;
static struct sim_pcf8574 chip;
static u64 now;

static void put(u8 signals)
{
	struct sim_lcd_pins levels;
	u8 byte = 0;

	for (int signal = 0; signal < SIM_PCF8574_SIGNALS; signal++)
		byte |= (signals >> signal & 1) << chip.pins[signal];

	now += BYTE_NS;
	assert_true(sim_pcf8574_write(&chip, byte));
	levels = sim_pcf8574_levels(&chip);
	sim_mop_al204b.lcd_pins(&lcd.model, now, &levels);
}

static u8 get(void)
{
	now += BYTE_NS;

	return sim_pcf8574_read(&chip, now);
}

static void strobe(u8 signals)
{
	put(signals);
	put(signals | E);
	put(signals);
}

static void send(u8 rs, u8 byte)
{
	strobe(rs | (byte & DATA));
	strobe(rs | byte << 4);
}

static void power_on(void)
{
	sim_mop_al204b.power_on(&lcd.model, now);
	sim_pcf8574_power_on(&chip);
	now += 50 * SIM_MS;
}

/* @pins is NULL for the usual ones. */
static void plug_in(const u8 *pins)
{
	lcd = (struct mop_al204b){ .model.type = &sim_mop_al204b };
	sim_mop_al204b.init(&lcd.model);
	sim_pcf8574_init(&chip, &lcd.model, ADDRESS);
	if (pins)
		memcpy(chip.pins, pins, sizeof(chip.pins));
	power_on();
	assert_true(sim_pcf8574_start(&chip, ADDRESS, 100000));
}

static void bring_up(const u8 *pins)
{
	plug_in(pins);
	strobe(0x20);
	send(0, 0x28);
	assert_clean();
}

static void its_pins_are_high_at_power_on(void **state)
{
	bring_up(NULL);
	power_on();
	assert_false(sim_pcf8574_write(&chip, 0x00));
	assert_true(sim_pcf8574_start(&chip, ADDRESS, 100000));
	assert_int_equal(get(), 0xff);
	assert_true(lcd.bus.pins.enable && lcd.bus.pins.backlight);

	put(0x00);
	assert_int_equal(get(), 0x00);
	assert_clean();
}

static void it_ignores_other_addresses(void **state)
{
	bring_up(NULL);
	put(0x50);
	assert_false(sim_pcf8574_start(&chip, ADDRESS - 1, 400000));
	assert_false(sim_pcf8574_write(&chip, 0xa0));
	assert_int_equal(get(), 0xff);
	assert_int_equal(chip.port, 0x50);
	assert_clean();
}

static void it_takes_100_khz_at_most(void **state)
{
	plug_in(NULL);
	assert_clean();
	assert_true(sim_pcf8574_start(&chip, ADDRESS, 100001));
	assert_caught("SCL at 100001 Hz");
}

static void rs_and_rw_may_not_change_as_e_rises(void **state)
{
	for (u8 signal = RS; signal <= RW; signal++) {
		bring_up(NULL);
		put(DATA | signal | E);
		assert_caught("RS or R/W set up");
	}
}

static void data_may_change_as_e_rises_but_not_as_it_falls(void **state)
{
	bring_up(NULL);
	put(0x40 | E);
	put(0x40);
	assert_clean();
	put(0x10 | E);
	put(0x20);
	assert_caught("data held");
}

static void the_lcd_pulls_high_pins_down(void **state)
{
	bring_up(NULL);
	send(0, 0x80 | 0x52);
	put(DATA | RW);
	assert_int_equal(get(), DATA | RW);
	put(DATA | RW | E);
	assert_int_equal(get(), 0x50 | RW | E);
	put(DATA | RW);
	put(DATA | RW | E);
	assert_int_equal(get(), 0x20 | RW | E);
	assert_clean();
}

static void a_low_pin_reads_low_and_fights_the_lcd(void **state)
{
	bring_up(NULL);
	send(0, 0x80 | 0x52);
	put(0xe0 | RW);
	put(0xe0 | RW | E);
	assert_int_equal(get(), 0x40 | RW | E);
	assert_caught("host drives the data pins");
}

static void another_pin_map_works(void **state)
{
	static const u8 mjkdz[] = { 6, 5, 4, 7, 0, 1, 2, 3 };

	bring_up(mjkdz);
	chip.backlight_active_low = true;
	send(RS, 'k');
	assert_int_equal(lcd.controller.ddram[0], 'k');
	assert_true(lcd.bus.pins.backlight);
	put(LIGHT);
	assert_int_equal(chip.port, 0x80);
	assert_false(lcd.bus.pins.backlight);

	send(0, 0x80);
	put(DATA | RS | RW);
	put(DATA | RS | RW | E);
	assert_int_equal(get(), 0x70 | 'k' >> 4);
	assert_clean();
}

int main(int argc, char **argv)
{
	const struct CMUnitTest cases[] = {
		cmocka_unit_test(its_pins_are_high_at_power_on),
		cmocka_unit_test(it_ignores_other_addresses),
		cmocka_unit_test(it_takes_100_khz_at_most),
		cmocka_unit_test(rs_and_rw_may_not_change_as_e_rises),
		cmocka_unit_test(data_may_change_as_e_rises_but_not_as_it_falls),
		cmocka_unit_test(the_lcd_pulls_high_pins_down),
		cmocka_unit_test(a_low_pin_reads_low_and_fights_the_lcd),
		cmocka_unit_test(another_pin_map_works),
	};

	return unit_run(cases, argv);
}
