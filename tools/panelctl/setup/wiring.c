// SPDX-License-Identifier: GPL-2.0-only
/* Documentation/wiring.rst has the same rows and cautions, and a test holds the two together. */
#include "text.h"
#include "wiring.h"

#define ROW		"  %-14s %-20s %s\n"

/* The rows that have no GPIO. A row is left out if its parameter gives it one. */
static const struct supply {
	enum panel_kind kind;
	const char *contact;
	const char *source;
	const char *pin;
	const char *parameter;
} supplies[] = {
	{ MOTG128, "4 3.3V", "3.3 V", "17" },
	{ MOTG128, "6 GND", "Ground", "25" },
	{ TFT128D, "1 Vcc, 2 LED", "3.3 V", "17" },
	{ TFT128D, "3 and 6 GND", "Ground", "25" },
	{ ULCD320, "VCC", "5 V", "4" },
	{ ULCD320, "GND", "Ground", "6" },
	{ CHARACTER_LCD, "2 VDD", "5 V", "2" },
	{ CHARACTER_LCD, "1 VSS", "Ground", "39" },
	{ CHARACTER_LCD, "5 R/W", "Ground", "39", "pin_rw" },
};

/* A caution that names a parameter applies only with it. */
static const struct caution {
	unsigned int panels;
	const char *parameter;
	const char *text;
} cautions[] = {
	{
		MOTG128, NULL,
		"Supply 3.0 to 3.6 V. Leave pin 1 open.\n",
	}, {
		MOTG128, NULL,
		"Use a passive microSD breakout on the SPI pins. The Pi's own card slot and\n"
		"USB card readers do not speak SPI.\n",
	}, {
		TFT128D, NULL,
		"Supply 3.0 to 3.3 V; more than 3.6 V destroys it. Connect both grounds.\n",
	}, {
		TFT128D, NULL,
		"Leave contacts 4, 5 and 11 to 14 open.\n",
	}, {
		ULCD320, NULL,
		"Supply 3.6 to 6 V, so 5 V, and only to VCC: RX and TX are 3.3 V signals. Go\n"
		"by the panel's labels.\n",
	}, {
		ULCD320, NULL,
		"Fit 10 kOhm from the Pi's TXD to 3.3 V. A panel that finds that line low 100\n"
		"ms after power-on locks to a wrong baud rate.\n",
	}, {
		ULCD320, NULL,
		"Remove the auto-demo jumper on the back.\n",
	}, {
		ULCD320, NULL,
		"Shut the system down before switching off. Losing power without a power-down\n"
		"command damages the panel over time.\n",
	}, {
		FOURD_PANELS, NULL,
		"A picture that stands still for long burns in, says the datasheet. Blank the\n"
		"panel or change the picture from time to time.\n",
	}, {
		CHARACTER_LCD, NULL,
		"This is a 5 V part whose inputs need 3.5 V for a high, so pass the signals\n"
		"through a level shifter: a 74HCT245 with VCC on 5 V. Its A side faces the\n"
		"Pi, and its B side the display. Tie DIR to 5 V, and /OE and the unused A\n"
		"inputs to ground. With the sides swapped or DIR low, it puts 5 V on the Pi's\n"
		"pins. More than eight signals need a second chip.\n",
	}, {
		CHARACTER_LCD, NULL,
		"Tie R/W to ground unless pin_rw drives it: a read makes the display drive\n"
		"its data lines with 5 V. Leave DB0 to DB3 open on a 4-bit bus.\n",
	}, {
		CHARACTER_LCD, NULL,
		"The Pi's pins float while no driver holds them. Fit 10 kOhm to ground on the\n"
		"GPIOs of CE and, if they are wired, of R/W and the backlight's switch.\n",
	}, {
		CHARACTER_LCD, NULL,
		"V0 takes the wiper of a contrast potentiometer between 5 V and ground. V0\n"
		"may have to be negative, down to -13.5 V, and the module makes no such\n"
		"voltage. If there is no text with the wiper at ground, move that end to a\n"
		"negative supply, and keep that away from the Pi.\n",
	}, {
		CHARACTER_LCD, NULL,
		"Pin 15 is the backlight's anode, and pin 16 its cathode. It needs a series\n"
		"resistor. Never feed it from a GPIO: pin_bl drives a transistor between pin\n"
		"16 and ground.\n",
	}, {
		CHARACTER_LCD, NULL,
		"The limit of 600 mA at 4.2 V holds for the yellow-green backlight only; give\n"
		"that its own 5 V supply, on the same ground, and at least 2.7 Ohm of 1 W.\n"
		"The datasheet has no figures for white or red, which may take far less:\n"
		"begin with 150 Ohm.\n",
	}, {
		CHARACTER_LCD, "read_back",
		"A read puts 5 V on the data lines: the shifter must work both ways. Pass\n"
		"those through a 74LVC4245A instead, which faces the other way: its A side\n"
		"and VCCA (5 V) are the display's, and its B side and VCCB (3.3 V) the Pi's.\n"
		"Join DIR to the GPIO of R/W, and tie /OE to ground. Give each unused A and B\n"
		"pin 10 kOhm to ground. RS, R/W and CE stay on the 74HCT245.\n",
	},
};

static void print_wire(FILE *out, const struct wire *wire)
{
	char gpio[32], pin[16] = "none";

	if (wire->role)
		snprintf(gpio, sizeof(gpio), "GPIO %u (%s)", wire->gpio, wire->role);
	else
		snprintf(gpio, sizeof(gpio), "GPIO %u", wire->gpio);
	if (pi_header_pin(wire->gpio))
		snprintf(pin, sizeof(pin), "%u", pi_header_pin(wire->gpio));

	fprintf(out, ROW, wire->contact, gpio, pin);
}

static void print_caution(FILE *out, const char *text)
{
	for (const char *line = text, *next; *line; line = next) {
		next = text_next_line(line);
		fprintf(out, "%s %.*s", line == text ? "-" : " ", (int)(next - line), line);
	}
}

void wiring_print(FILE *out, const struct wires *wires, const struct entry *entry)
{
	enum panel_kind kind = entry->panel->kind;

	fprintf(out, ROW, entry->panel->title, "Pi", "Header pin");
	for (const struct supply *each = supplies; each < supplies + ARRAY_SIZE(supplies); each++)
		if (each->kind == kind && !(each->parameter && entry_value(entry, each->parameter)))
			fprintf(out, ROW, each->contact, each->source, each->pin);
	for (size_t i = 0; i < wires->count; i++)
		print_wire(out, &wires->wire[i]);

	fputc('\n', out);
	for (const struct caution *each = cautions; each < cautions + ARRAY_SIZE(cautions); each++)
		if (each->panels & kind &&
		    (!each->parameter || entry_value(entry, each->parameter)))
			print_caution(out, each->text);
	if (entry_bus(entry) == BUS_BY_PATH)
		fputs("- The pins of a bus that is named by its path are not known here.\n", out);
}
