// SPDX-License-Identifier: GPL-2.0-only
/* Is an I2C backpack that does not answer at another address, or not there at all? */
#include <linux/i2c-dev.h>

#include "doctor.h"

/* Three jumpers choose among 20h to 27h on a PCF8574, and 38h to 3Fh on a PCF8574A. */
static const unsigned int bases[] = { 0x20, 0x38 };
#define JUMPER_SETTINGS	8

/* A read changes nothing in an expander. An address that a driver holds is left alone. */
static bool answers(int bus, unsigned int address)
{
	char levels;

	return !ioctl(bus, I2C_SLAVE, (unsigned long)address) && read(bus, &levels, 1) == 1;
}

static void report_scan(int bus, unsigned int ours)
{
	char others[ARRAY_SIZE(bases) * JUMPER_SETTINGS * sizeof(", 0x20")] = "", *end = others;

	for (size_t i = 0; i < ARRAY_SIZE(bases); i++)
		for (unsigned int at = bases[i]; at < bases[i] + JUMPER_SETTINGS; at++)
			if (answers(bus, at))
				end += sprintf(end, "%s%#x", *others ? ", " : "", at);

	if (!*others) {
		finding(VERDICT_BROKEN,
			"offline: nothing answers at %#x, or where else a backpack can be", ours);
		finding_cure("check VCC, GND, SDA, SCL and the level shifter");
		return;
	}

	finding(VERDICT_BROKEN, "offline: nothing answers at %#x, but something does at %s", ours,
		others);
	finding_cure("if that is the backpack, enable mop-al204b-i2c with addr=%.4s,\n"
		     "and reboot", others);
}

/* Returns false, with nothing reported, if the link is offline for another reason. */
bool explain_silent_backpack(const struct instance *instance)
{
	unsigned int number, address;
	char text[256];
	int bus;

	if (!peek_line("*does not answer*", text, sizeof(text), "%s/link/reason",
		       instance->device) ||
	    sscanf(instance->address, "%u-%x", &number, &address) != 2)
		return false;

	snprintf(text, sizeof(text), "/dev/i2c-%u", number);
	bus = open(text, O_RDWR | O_CLOEXEC);
	if (bus < 0) {
		finding(VERDICT_BROKEN, "offline: nothing answers at %#x", address);
		finding_cure("to try the other addresses: sudo modprobe i2c-dev;\n"
			     "sudo panelctl doctor");
		return true;
	}

	report_scan(bus, address);
	close(bus);

	return true;
}
