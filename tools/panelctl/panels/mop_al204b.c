// SPDX-License-Identifier: GPL-2.0-only
/* Matrix Orbital MOP-AL204B: 20x4 characters, on GPIOs or I2C. Its node takes escape codes. */
#include "panels.h"

#define LIGHT_ON	"\033[L+"
#define LIGHT_OFF	"\033[L-"
#define DISPLAY_ON	"\033[LD"
#define DISPLAY_OFF	"\033[Ld"

static int write_text(struct target *target, void *text)
{
	ssize_t length = strlen(text);
	int fd, status = target_open_node(target, &fd);

	if (status)
		return status;

	if (write(fd, text, length) != length)
		status = failure("%s: cannot write: %m", target->display.name);
	close(fd);
	if (!status)
		display_sync(&target->display);

	return status;
}

static void add_text(struct batch *batch, const char *text)
{
	batch_action(batch, write_text, text, strlen(text) + 1);
}

static void lcd_clear(struct batch *batch, const uint32_t *colour)
{
	if (colour)
		batch_unsupported(batch, "colours");
	add_text(batch, "\f");
}

static void lcd_power(struct batch *batch, bool on)
{
	add_text(batch, on ? DISPLAY_ON LIGHT_ON : DISPLAY_OFF LIGHT_OFF);
}

static void lcd_backlight(struct batch *batch, uint32_t level)
{
	add_text(batch, level ? LIGHT_ON : LIGHT_OFF);
}

static const struct panel_ops lcd_ops = {
	.clear = lcd_clear,
	.power = lcd_power,
	.backlight = lcd_backlight,
};

#define LCD_PARAMETERS \
	PARAMETER_LIST({ "display_height", PARAMETER_NUMBER, 1, 4 }, \
		       { "display_width", PARAMETER_NUMBER, 1, 40 }, \
		       { "rom", PARAMETER_WORD, .words = "A00|A02|0B" }, \
		       { "no_utf8" }, \
		       { "repair_ms", PARAMETER_PERIOD, 100, 3600000 }, \
		       { "read_back" })

static const struct parameter parameters[] = {
	{ "pin_d0", PARAMETER_NUMBER, 0, LAST_GPIO },
	{ "pin_d1", PARAMETER_NUMBER, 0, LAST_GPIO },
	{ "pin_d2", PARAMETER_NUMBER, 0, LAST_GPIO },
	{ "pin_d3", PARAMETER_NUMBER, 0, LAST_GPIO },
	{ "pin_d4", PARAMETER_NUMBER, 0, LAST_GPIO },
	{ "pin_d5", PARAMETER_NUMBER, 0, LAST_GPIO },
	{ "pin_d6", PARAMETER_NUMBER, 0, LAST_GPIO },
	{ "pin_d7", PARAMETER_NUMBER, 0, LAST_GPIO },
	{ "pin_en", PARAMETER_NUMBER, 0, LAST_GPIO },
	{ "pin_rs", PARAMETER_NUMBER, 0, LAST_GPIO },
	{ "pin_rw", PARAMETER_NUMBER, 0, LAST_GPIO },
	{ "pin_bl", PARAMETER_NUMBER, 0, LAST_GPIO },
	LCD_PARAMETERS,
	{ }
};

static const struct pin pins[] = {
	{ "2 VDD", PIN_SUPPLY, "5 V", 2 },
	{ "1 VSS", PIN_SUPPLY, "Ground", 39 },
	{ "5 R/W", PIN_SUPPLY, "Ground", 39, .unless = "pin_rw" },
	{ "4 RS", PIN_GPIO, "pin_rs", 20 },
	{ "5 R/W", PIN_GPIO, "pin_rw", UNWIRED },
	{ "6 CE", PIN_GPIO, "pin_en", 21 },
	{ "7 DB0", PIN_GPIO, "pin_d0", 22, .wide_bus = true },
	{ "8 DB1", PIN_GPIO, "pin_d1", 23, .wide_bus = true },
	{ "9 DB2", PIN_GPIO, "pin_d2", 24, .wide_bus = true },
	{ "10 DB3", PIN_GPIO, "pin_d3", 27, .wide_bus = true },
	{ "11 DB4", PIN_GPIO, "pin_d4", 6 },
	{ "12 DB5", PIN_GPIO, "pin_d5", 13 },
	{ "13 DB6", PIN_GPIO, "pin_d6", 19 },
	{ "14 DB7", PIN_GPIO, "pin_d7", 26 },
	{ "LED switch", PIN_GPIO, "pin_bl", UNWIRED },
	{ }
};

static const struct caution cautions[] = {
	{ "This is a 5 V part whose inputs need 3.5 V for a high, so pass the signals\n"
	  "through a level shifter: a 74HCT245 with VCC on 5 V. Its A side faces the\n"
	  "Pi, and its B side the display. Tie DIR to 5 V, and /OE and the unused A\n"
	  "inputs to ground. With the sides swapped or DIR low, it puts 5 V on the Pi's\n"
	  "pins. More than eight signals need a second chip.\n" },
	{ "Tie R/W to ground unless pin_rw drives it: a read makes the display drive\n"
	  "its data lines with 5 V. Leave DB0 to DB3 open on a 4-bit bus.\n" },
	{ "The Pi's pins float while no driver holds them. Fit 10 kOhm to ground on the\n"
	  "GPIOs of CE and, if they are wired, of R/W and the backlight's switch.\n" },
	{ "V0 takes the wiper of a contrast potentiometer between 5 V and ground. V0\n"
	  "may have to be negative, down to -13.5 V, and the module makes no such\n"
	  "voltage. If there is no text with the wiper at ground, move that end to a\n"
	  "negative supply, and keep that away from the Pi.\n" },
	{ "Pin 15 is the backlight's anode, and pin 16 its cathode. It needs a series\n"
	  "resistor. Never feed it from a GPIO: pin_bl drives a transistor between pin\n"
	  "16 and ground.\n" },
	{ "The limit of 600 mA at 4.2 V holds for the yellow-green backlight only; give\n"
	  "that its own 5 V supply, on the same ground, and at least 2.7 Ohm of 1 W.\n"
	  "The datasheet has no figures for white or red, which may take far less:\n"
	  "begin with 150 Ohm.\n" },
	{ "A read puts 5 V on the data lines: the shifter must work both ways. Pass\n"
	  "those through a 74LVC4245A instead, which faces the other way: its A side\n"
	  "and VCCA (5 V) are the display's, and its B side and VCCB (3.3 V) the Pi's.\n"
	  "Join DIR to the GPIO of R/W, and tie /OE to ground. Give each unused A and B\n"
	  "pin 10 kOhm to ground. RS, R/W and CE stay on the 74HCT245.\n", "read_back" },
	{ }
};

const struct panel mop_al204b_panel = {
	.name = "mop-al204b",
	.title = "MOP-AL204B",
	.compatible = "matrixorbital,mop-al204b",
	.bus = PANEL_ON_GPIO,
	.features = FEATURE_BACKLIGHT,
	.ops = &lcd_ops,
	.parameters = parameters,
	.pins = pins,
	.cautions = cautions,
	.assumptions = { mop_al204b_assumptions },
};

static const struct parameter i2c_parameters[] = {
	{ "bus", PARAMETER_BUS, 0, 6 },
	{ "addr", PARAMETER_ADDRESS, 0x20, 0x3f },
	{ "pin_rs", PARAMETER_NUMBER, 0, 7 },
	{ "pin_rw", PARAMETER_NUMBER, 0, 7 },
	{ "pin_en", PARAMETER_NUMBER, 0, 7 },
	{ "pin_bl", PARAMETER_NUMBER, 0, 7 },
	{ "pin_d4", PARAMETER_NUMBER, 0, 7 },
	{ "pin_d5", PARAMETER_NUMBER, 0, 7 },
	{ "pin_d6", PARAMETER_NUMBER, 0, 7 },
	{ "pin_d7", PARAMETER_NUMBER, 0, 7 },
	{ "bl_active_low" },
	{ "mjkdz" },
	LCD_PARAMETERS,
	{ }
};

static const struct pin i2c_pins[] = {
	{ "VCC", PIN_SUPPLY, "5 V", 4 },
	{ "GND", PIN_SUPPLY, "Ground", 6 },
	{ "SDA", PIN_SDA },
	{ "SCL", PIN_SCL },
	{ }
};

static const struct caution i2c_cautions[] = {
	{ "A backpack pulls SDA and SCL up to 5 V, and the Pi's pins take only 3.3 V.\n"
	  "Pass both through a level shifter that is made for I2C, with its low side on\n"
	  "3.3 V and its high side on 5 V.\n" },
	{ "Keep the bus at 100 kHz, which is the PCF8574's limit.\n" },
	{ "A backpack feeds the backlight from 5 V, usually with no resistor. This\n"
	  "display has none either, so fit one in place of the backpack's LED jumper:\n"
	  "begin with 150 Ohm.\n" },
	{ "The potentiometer on the backpack sets the contrast. It cannot make V0\n"
	  "negative, which this display may need.\n" },
	{ }
};

const struct panel mop_al204b_i2c_panel = {
	.name = "mop-al204b-i2c",
	.alias = &mop_al204b_panel,
	.title = "I2C backpack",
	.compatible = "matrixorbital,mop-al204b-i2c",
	.bus = PANEL_ON_I2C,
	.features = FEATURE_BACKLIGHT,
	.ops = &lcd_ops,
	.parameters = i2c_parameters,
	.pins = i2c_pins,
	.cautions = i2c_cautions,
	.assumptions = { mop_al204b_assumptions },
};
