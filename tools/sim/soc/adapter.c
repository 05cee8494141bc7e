// SPDX-License-Identifier: GPL-2.0-only
/*
 * A stand-in for a USB serial adapter: a 16550A with a plain tty, which feeds a uLCD.
 * Unbinding its driver pulls it out, and binding plugs it in.
 *
 * --tty stands in for a USB adapter with one more port of the 8250 driver, which counts among
 * its four. The port is a plain tty with no serdev child, and /dev/ttyPANEL is a link to its
 * "ttyS" node. The uLCD behind it is ulcd320, or the last of that kind if overlays add others.
 * TX is high from power-on, so it needs no "pullup". Its --model also takes the adapter's keys:
 *
 * - reset=none|dtr|rts: The modem line that is wired to RESET; none by default. An asserted line
 *   is low, and holds the panel in reset. Opening a tty asserts both lines.
 * - latency_ms=N: Hold replies back as an FTDI bridge does: until N ms after the first byte, or
 *   until there are 62. The receive FIFO then takes 256 bytes. From 0, the default, to 255.
 * - low_latency=yes|no: Whether the port's ASYNC_LOW_LATENCY flag cuts that time to 1 ms, as
 *   with ftdi_sio. By default it does.
 *
 * To pull the adapter and plug it in again:
 *
 *   cd /sys/bus/platform/drivers/smartpanel-sim-adapter
 *   echo fe980000.adapter > unbind
 *   echo fe980000.adapter > bind
 *
 * Pulling it cuts the panel's power, as "unplug" does, and then hangs the tty up. Unlike a
 * "ttyUSB", the node stays and can be opened, but reading and writing fail with EIO. Plugging it
 * in starts the panel afresh, behind the same node. The faults "unplug" and "plug" act on the
 * panel alone. USB's frames and its delay in sending are not modelled.
 */
#include <linux/kstrtox.h>
#include <linux/platform_device.h>
#include <linux/serial_reg.h>
#include <linux/string.h>

#include "soc.h"

/* The 8250 driver keeps a port that is gone as an unknown one, with a pointer to this. */
static struct sim_16550 sim_adapter;

static u8 sim_adapter_reset_line;
static u8 sim_adapter_latency_ms;
static bool sim_adapter_low_latency = true;
static bool sim_adapter_took_panel;	/* a panel lost its power when the adapter was pulled */

/* Returns -ENOENT for a key that is not the adapter's. */
int sim_adapter_configure(const char *key, const char *value)
{
	static const char *const names[] = { "none", "dtr", "rts", NULL };
	static const u8 lines[] = { 0, UART_MCR_DTR, UART_MCR_RTS };
	int line;

	if (!strcmp(key, "latency_ms"))
		return kstrtou8(value, 10, &sim_adapter_latency_ms);
	if (!strcmp(key, "low_latency"))
		return kstrtobool(value, &sim_adapter_low_latency);
	if (strcmp(key, "reset"))
		return -ENOENT;

	line = sim_choose(value, names);
	if (line < 0)
		return line;

	sim_adapter_reset_line = lines[line];
	return 0;
}

/* The panel loses its power before the tty is hung up. */
static void sim_adapter_pull(void *data)
{
	struct sim_panel *panel = data;

	spin_lock_irq(&sim_lock);
	sim_panel_catch_up(panel);
	sim_adapter_took_panel = panel->wires.plugged;
	sim_wires_unplug(panel);
	sim_panel_set_reset(panel, false);
	spin_unlock_irq(&sim_lock);
}

static int sim_adapter_probe(struct platform_device *pdev)
{
	u64 latency_ns = sim_adapter_latency_ms * SIM_MS;
	struct sim_panel *panel;
	u64 now;
	int ret;

	sim_adapter = (struct sim_16550){
		.reset_line = sim_adapter_reset_line,
		.latency_ns = latency_ns,
		.low_latency_ns = sim_adapter_low_latency ? min(latency_ns, SIM_MS) : latency_ns,
	};
	ret = devm_sim_16550_register(pdev, &sim_adapter);
	if (ret)
		return ret;

	spin_lock_irq(&sim_lock);
	panel = sim_adapter.uart.panel;
	now = sim_panel_catch_up(panel);
	if (sim_adapter_took_panel)
		sim_wires_plug(panel, now);
	/* A bridge holds TX high as soon as it has power. */
	sim_uart_open(&sim_adapter.uart, now);
	sim_uart_update(&sim_adapter.uart, now);
	spin_unlock_irq(&sim_lock);

	return devm_add_action_or_reset(&pdev->dev, sim_adapter_pull, panel);
}

static const struct of_device_id sim_adapter_of_match[] = {
	{ .compatible = SIM_ADAPTER_COMPATIBLE },
	{ }
};

struct platform_driver sim_adapter_driver = {
	.probe = sim_adapter_probe,
	.driver = {
		.name = "smartpanel-sim-adapter",
		.of_match_table = sim_adapter_of_match,
	},
};
