// SPDX-License-Identifier: GPL-2.0-only
/* The cable between host and display, which may be unplugged, loose or wired wrong. */
#include <linux/minmax.h>

#include "sim.h"

/* The enum sim_wiring called @name, or -EINVAL if @panel cannot be wired so. */
int sim_wires_find_wiring(const struct sim_panel *panel, const char *name)
{
	static const char *const names[] = {
		"ok", "in-low", "in-high", "loop", "reset-held", "floats-low", NULL
	};
	const struct sim_model_type *type = panel->model->type;
	int wiring = sim_choose(name, names);

	if (type->lcd_pins || (wiring == SIM_WIRING_RESET_HELD && !type->reset) ||
	    (wiring == SIM_WIRING_FLOATS_LOW && !type->spi_exchange))
		return -EINVAL;

	return wiring;
}

/* Tell the model of the levels that have changed at its end. An open wire is inactive. */
void sim_wires_update(struct sim_panel *panel, u64 now)
{
	const struct sim_model_type *type = panel->model->type;
	struct sim_wires *wires = &panel->wires;
	struct sim_levels old = wires->display;
	struct sim_levels new = { };

	panel->latest_ns = max(panel->latest_ns, now);
	if (!wires->plugged)
		return;

	if (!wires->cut)
		new = wires->host;
	new.reset |= wires->wiring == SIM_WIRING_RESET_HELD;
	wires->display = new;

	if (new.tx_high != old.tx_high)
		type->uart_line(panel->model, now, new.tx_high);
	if (new.reset != old.reset)
		type->reset(panel->model, now, new.reset);
	if (new.selected != old.selected)
		type->spi_select(panel->model, now, new.selected);
	if (type->lcd_pins)
		sim_lcd_update(panel, now);
}

void sim_wires_unplug(struct sim_panel *panel)
{
	panel->wires.plugged = false;
}

void sim_wires_plug(struct sim_panel *panel, u64 now)
{
	if (panel->wires.plugged)
		return;

	panel->wires.plugged = true;
	panel->model->type->power_on(panel->model, now);
	if (panel->expander.lcd)
		sim_pcf8574_power_on(&panel->expander);
	sim_wires_update(panel, now);
}

void sim_wires_cut(struct sim_panel *panel, u64 now, u64 until)
{
	panel->wires.cut = true;
	panel->wires.cut_until = max(panel->wires.cut_until, until);
	sim_wires_update(panel, now);
}

void sim_wires_mend(struct sim_panel *panel)
{
	panel->wires.cut = false;
	sim_wires_update(panel, max(panel->wires.cut_until, panel->latest_ns));
}

void sim_wires_rewire(struct sim_panel *panel, u64 now, enum sim_wiring wiring)
{
	if (wiring == panel->wires.wiring)
		return;

	panel->wires.wiring = wiring;
	sim_wires_update(panel, now);
	if (panel->uart)
		sim_uart_sense_break(panel->uart, now);
}
