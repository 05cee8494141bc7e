// SPDX-License-Identifier: GPL-2.0-only
/* The language of the "fault" file: NAME [OPERAND]... [after N] */
#include <linux/kstrtox.h>
#include <linux/string.h>

#include "sim.h"

#define SIM_FAULT_MAX_WORDS	5

static const char *const sim_fault_names[] = {
	[SIM_FAULT_DROP] = "drop",
	[SIM_FAULT_FLIP] = "flip",
	[SIM_FAULT_NAK] = "nak",
	[SIM_FAULT_STALL] = "stall",
	[SIM_FAULT_CUT] = "cut",
	[SIM_FAULT_UNPLUG] = "unplug",
	[SIM_FAULT_PLUG] = "plug",
	[SIM_FAULT_POWER_CYCLE] = "power-cycle",
	[SIM_FAULT_NOISE] = "noise",
	[SIM_FAULT_WIRING] = "wiring",
	[SIM_FAULT_GLITCH] = "glitch",
	[SIM_FAULT_WRITE] = "write",
	[SIM_FAULT_OVERRUN] = "overrun",
	[SIM_FAULT_EJECT] = "eject",
	[SIM_FAULT_INSERT] = "insert",
	[SIM_FAULT_CANCEL] = "cancel",
	NULL
};

/* An LCD has no replies and no clock, only it has an enable pin, and only a UART overruns. */
static bool sim_fault_applies(const struct sim_panel *panel, enum sim_fault_kind kind)
{
	switch (kind) {
	case SIM_FAULT_NAK:
	case SIM_FAULT_NOISE:
		return !panel->model->type->lcd_pins;
	case SIM_FAULT_GLITCH:
	case SIM_FAULT_WRITE:
		return panel->model->type->lcd_pins;
	case SIM_FAULT_OVERRUN:
		return panel->model->type->uart_receive;
	case SIM_FAULT_EJECT:
	case SIM_FAULT_INSERT:
		return panel->model->type->card;
	default:
		return true;
	}
}

static bool sim_fault_take_operands(const struct sim_panel *panel, char **words, int count,
				    struct sim_fault *fault)
{
	int wiring;
	u8 rs, byte;

	switch (fault->kind) {
	case SIM_FAULT_FLIP:
		fault->value = SIM_FAULT_ANY_BIT;
		return !count || (count == 1 && !kstrtou32(words[0], 10, &fault->value) &&
				  fault->value < BITS_PER_BYTE);
	case SIM_FAULT_STALL:
	case SIM_FAULT_CUT:
	case SIM_FAULT_NOISE:
		return count == 1 && !kstrtou32(words[0], 10, &fault->value);
	case SIM_FAULT_WIRING:
		wiring = count == 1 ? sim_wires_find_wiring(panel, words[0]) : -EINVAL;
		fault->value = wiring;
		return wiring >= 0;
	case SIM_FAULT_WRITE:
		if (count != 2 || kstrtou8(words[0], 2, &rs) || kstrtou8(words[1], 16, &byte))
			return false;
		fault->value = rs << BITS_PER_BYTE | byte;
		return rs <= 1;
	default:
		return !count;
	}
}

/* Takes @text apart. Returns -EINVAL for a fault that is malformed, or means nothing to @panel. */
int sim_fault_parse(const struct sim_panel *panel, char *text, struct sim_fault *fault)
{
	char *words[SIM_FAULT_MAX_WORDS];
	int count = 0, kind;
	u32 after = 0;

	while (text) {
		char *word = strsep(&text, " \t\n");

		if (!*word)
			continue;
		if (count == SIM_FAULT_MAX_WORDS)
			return -EINVAL;
		words[count++] = word;
	}

	kind = count ? sim_choose(words[0], sim_fault_names) : -EINVAL;
	if (kind == SIM_FAULT_NAK && panel->expander.lcd)
		kind = SIM_FAULT_NO_ACK;
	if (kind < 0 || !sim_fault_applies(panel, kind))
		return -EINVAL;

	if (count >= 3 && !strcmp(words[count - 2], "after")) {
		if (kind == SIM_FAULT_CANCEL || kstrtou32(words[count - 1], 10, &after))
			return -EINVAL;
		count -= 2;
	}

	*fault = (struct sim_fault){ .kind = kind, .bits_left = (u64)after * BITS_PER_BYTE };

	return sim_fault_take_operands(panel, words + 1, count - 1, fault) ? 0 : -EINVAL;
}
