// SPDX-License-Identifier: GPL-2.0-only
/* Armed faults: count the host's bytes, and fire each fault when its turn comes. */
#include <linux/minmax.h>
#include <linux/string.h>

#include "sim.h"

#define SIM_NOISE_MIN_BYTES	200

/* Uneven, so that a host that retries does not lose the same byte for ever. */
static void sim_fault_draw_noise(struct sim_faults *faults)
{
	faults->noise_seed = faults->noise_seed * 1664525 + 1013904223;
	faults->noise_left = SIM_NOISE_MIN_BYTES + (faults->noise_seed >> 24);
}

/* Take @fault off the list, as one whose effect ends at @over_ns. */
static void sim_fault_retire(struct sim_faults *faults, struct sim_fault *fault, u64 over_ns)
{
	faults->fired++;
	faults->over_ns = max(faults->over_ns, over_ns);
	faults->pending--;
	memmove(fault, fault + 1, (faults->armed + faults->pending - fault) * sizeof(*fault));
}

/* Whether the model has refused a command. If not, it is asked to. */
static bool sim_fault_refused(struct sim_panel *panel)
{
	bool done = panel->faults.refusing && !panel->model->refuse;

	panel->faults.refusing = !done;
	panel->model->refuse = !done;

	return done;
}

/* Returns when the effect of @fault ends, or 0 if it waits for a byte or a command. */
static u64 sim_fault_fire(struct sim_panel *panel, const struct sim_fault *fault, u64 now)
{
	u64 until = now + fault->value * SIM_MS;

	switch (fault->kind) {
	case SIM_FAULT_NAK:
		return sim_fault_refused(panel) ? now : 0;
	case SIM_FAULT_STALL:
		sim_stall(panel->model, now, until);
		return until;
	case SIM_FAULT_CUT:
		sim_wires_cut(panel, now, until);
		return until;
	case SIM_FAULT_UNPLUG:
		sim_wires_unplug(panel);
		return now;
	case SIM_FAULT_POWER_CYCLE:
		sim_wires_unplug(panel);
		fallthrough;
	case SIM_FAULT_PLUG:
		sim_wires_plug(panel, now);
		return now;
	case SIM_FAULT_NOISE:
		panel->faults.noise_hz = fault->value;
		sim_fault_draw_noise(&panel->faults);
		return now;
	case SIM_FAULT_WIRING:
		sim_wires_rewire(panel, now, fault->value);
		return now;
	case SIM_FAULT_GLITCH:
		sim_lcd_glitch(panel, now);
		return now;
	case SIM_FAULT_WRITE:
		sim_lcd_stray_write(panel, now, fault->value >> BITS_PER_BYTE,
				    fault->value & U8_MAX);
		return now;
	case SIM_FAULT_EJECT:
	case SIM_FAULT_INSERT:
		panel->model->type->card(panel->model, now, fault->kind == SIM_FAULT_INSERT);
		return now;
	default:
		return 0;
	}
}

/* The host has sent @bits more, the last of them at @now. */
void sim_fault_count(struct sim_panel *panel, u64 now, unsigned int bits)
{
	struct sim_faults *faults = &panel->faults;
	struct sim_fault *fault = faults->armed;

	while (fault < faults->armed + faults->pending) {
		u64 over_ns;

		if (fault->kind != SIM_FAULT_OVERRUN && fault->kind != SIM_FAULT_NO_ACK)
			fault->bits_left -= min_t(u64, fault->bits_left, bits);
		over_ns = fault->bits_left ? 0 : sim_fault_fire(panel, fault, now);
		if (over_ns)
			sim_fault_retire(faults, fault, over_ns);
		else
			fault++;
	}
}

/* @byte is on its way at @hz. At most one fault hits it. Returns true if the display misses it. */
bool sim_fault_hit(struct sim_panel *panel, u64 now, u32 hz, u8 *byte)
{
	struct sim_faults *faults = &panel->faults;

	for (unsigned int i = 0; i < faults->pending; i++) {
		struct sim_fault *fault = &faults->armed[i];
		bool drop = fault->kind == SIM_FAULT_DROP;

		if (fault->bits_left || (!drop && fault->kind != SIM_FAULT_FLIP))
			continue;

		/* Steps of three visit all eight bits. */
		if (!drop && fault->value == SIM_FAULT_ANY_BIT)
			fault->value = 3 * faults->flips++ % BITS_PER_BYTE;
		if (!drop)
			*byte ^= BIT(fault->value);

		sim_fault_retire(faults, fault, now);
		return drop;
	}

	if (!faults->noise_hz || hz <= faults->noise_hz || --faults->noise_left)
		return false;

	sim_fault_draw_noise(faults);
	return true;
}

/* Count a byte for a @kind that has bytes of its own to count. Returns true if one fires. */
static bool sim_fault_takes_byte(struct sim_panel *panel, u64 now, enum sim_fault_kind kind)
{
	struct sim_faults *faults = &panel->faults;
	struct sim_fault *due = NULL;

	for (unsigned int i = 0; i < faults->pending; i++) {
		struct sim_fault *fault = &faults->armed[i];

		if (fault->kind != kind)
			continue;
		if (fault->bits_left)
			fault->bits_left -= BITS_PER_BYTE;
		else
			due = due ?: fault;
	}

	if (due)
		sim_fault_retire(faults, due, now);

	return due;
}

/* The display has sent a byte. Returns true if the host's UART loses it. */
bool sim_fault_overruns(struct sim_panel *panel, u64 now)
{
	return sim_fault_takes_byte(panel, now, SIM_FAULT_OVERRUN);
}

/* A byte has reached a backpack. Returns true if it goes unacknowledged. */
bool sim_fault_withholds_ack(struct sim_panel *panel, u64 now)
{
	return sim_fault_takes_byte(panel, now, SIM_FAULT_NO_ACK);
}

/* Whether one of the display's next @bytes will be lost. */
bool sim_fault_overrun_within(const struct sim_faults *faults, unsigned int bytes)
{
	for (unsigned int i = 0; i < faults->pending; i++)
		if (faults->armed[i].kind == SIM_FAULT_OVERRUN &&
		    faults->armed[i].bits_left < bytes * BITS_PER_BYTE)
			return true;

	return false;
}

/* Returns -ENOSPC if too many are pending. */
int sim_fault_arm(struct sim_panel *panel, const struct sim_fault *fault)
{
	struct sim_faults *faults = &panel->faults;
	int ret = 0;
	u64 now;

	spin_lock_irq(&sim_lock);
	now = sim_panel_catch_up(panel);

	if (fault->kind == SIM_FAULT_CANCEL) {
		faults->pending = 0;
		faults->refusing = false;
		panel->model->refuse = false;
	} else if (faults->pending == SIM_MAX_FAULTS) {
		ret = -ENOSPC;
	} else {
		faults->armed[faults->pending++] = *fault;
		if (!fault->bits_left)
			panel->latest_ns = now;
		sim_fault_count(panel, now, 0);
	}

	/* The model may have changed its mind about what it will send. */
	if (panel->uart)
		sim_uart_update(panel->uart, now);
	spin_unlock_irq(&sim_lock);

	return ret;
}
