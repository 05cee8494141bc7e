// SPDX-License-Identifier: GPL-2.0-only
/*
 * A serial line, and the shift registers and FIFOs of its UART.
 *
 * Each byte has its exact place on the wire, but changes hands only when
 * somebody looks: sim_uart_catch_up() replays both directions up to the present.
 */
#include <linux/device.h>
#include <linux/of.h>
#include <linux/timekeeping.h>

#include "soc.h"

#define SIM_UART_FRAME_BITS	10	/* 8N1 */
#define SIM_UART_PACKET		62	/* an FTDI bridge holds back no more than this */

u64 sim_uart_frame_ns(const struct sim_uart *uart)
{
	return DIV_ROUND_CLOSEST_ULL(SIM_UART_FRAME_BITS * NSEC_PER_SEC, uart->baud);
}

static void sim_uart_start_byte(struct sim_uart *uart, u64 start_ns)
{
	uart->sending = (struct sim_uart_byte){
		.start_ns = start_ns,
		.end_ns = start_ns + sim_uart_frame_ns(uart),
		.baud = uart->baud,
		.value = uart->tx[uart->tx_out % ARRAY_SIZE(uart->tx)],
	};
}

/* A bridge's bytes come as a packet, so the host does not wait for silence after them. */
static void sim_uart_release(struct sim_uart *uart, u64 now)
{
	if (!uart->held || (now < uart->release_ns && uart->held < SIM_UART_PACKET))
		return;

	uart->rx_in += uart->held;
	uart->held = 0;
	uart->received_ns = uart->latency_ns ? 0 : now;
}

static void sim_uart_take(struct sim_uart *uart, u8 value, u64 now)
{
	unsigned int room = uart->latency_ns ? SIM_UART_BUFFER : SIM_UART_FIFO;

	sim_uart_release(uart, now);
	if (uart->rx_in + uart->held - uart->rx_out >= room) {
		uart->overrun = true;
		return;
	}

	if (!uart->held)
		uart->release_ns = now + uart->latency_ns;
	uart->rx[(uart->rx_in + uart->held++) % SIM_UART_BUFFER] = value;
	sim_uart_release(uart, now);
}

static void sim_uart_receive(struct sim_uart *uart, const struct sim_uart_byte *byte)
{
	struct sim_panel *panel = uart->panel;

	sim_log_event(&panel->log, byte->start_ns, SIM_EVENT_RX, byte->value, 0);
	sim_log_traffic(&panel->log, byte->start_ns, byte->end_ns, 0);

	if (sim_fault_lurks(&panel->faults) && sim_fault_overruns(panel, byte->end_ns))
		uart->overrun = true;
	else
		sim_uart_take(uart, sim_uart_sample(byte, uart->baud), byte->end_ns);
}

/* An RX that stays low is a break, which a UART reports as a single zero. */
void sim_uart_sense_break(struct sim_uart *uart, u64 now)
{
	if (uart->panel->wires.wiring != SIM_WIRING_IN_LOW)
		return;

	uart->broken = true;
	sim_uart_take(uart, 0x00, now);
}

static void sim_uart_deliver(struct sim_uart *uart, struct sim_uart_byte byte)
{
	struct sim_panel *panel = uart->panel;
	bool faulty = sim_fault_lurks(&panel->faults);
	bool missed;

	sim_log_event(&panel->log, byte.start_ns, SIM_EVENT_TX, byte.value, 0);
	sim_log_traffic(&panel->log, byte.start_ns, byte.end_ns, BITS_PER_BYTE);
	if (panel->wires.wiring == SIM_WIRING_LOOP)
		sim_uart_receive(uart, &byte);

	sim_panel_advance(panel, byte.start_ns);
	missed = faulty && sim_fault_hit(panel, byte.end_ns, byte.baud, &byte.value);
	if (!missed && sim_wires_carry(&panel->wires, byte.start_ns))
		panel->model->type->uart_receive(panel->model, &byte);
	if (faulty)
		sim_fault_count(panel, byte.end_ns, BITS_PER_BYTE);
}

static void sim_uart_finish_byte(struct sim_uart *uart)
{
	if (uart->panel)
		sim_uart_deliver(uart, uart->sending);

	if (++uart->tx_out != uart->tx_in)
		sim_uart_start_byte(uart, uart->sending.end_ns);
}

static bool sim_uart_peek_reply(const struct sim_uart *uart, struct sim_uart_byte *reply)
{
	struct sim_panel *panel = uart->panel;

	return panel && panel->wires.plugged && panel->model->type->uart_peek(panel->model, reply);
}

static void sim_uart_finish_reply(struct sim_uart *uart, const struct sim_uart_byte *reply)
{
	struct sim_panel *panel = uart->panel;

	panel->model->type->uart_pop(panel->model);
	if (panel->wires.wiring == SIM_WIRING_OK && sim_wires_carry(&panel->wires, reply->start_ns))
		sim_uart_receive(uart, reply);
}

/* Returns whether any byte has changed hands. */
bool sim_uart_catch_up(struct sim_uart *uart, u64 now)
{
	bool any;

	lockdep_assert_held(&sim_lock);

	for (any = false;; any = true) {
		u64 sent_ns = uart->tx_in == uart->tx_out ? SIM_NEVER : uart->sending.end_ns;
		struct sim_uart_byte reply;

		if (sim_uart_peek_reply(uart, &reply) && reply.end_ns <= min(now, sent_ns))
			sim_uart_finish_reply(uart, &reply);
		else if (sent_ns <= now)
			sim_uart_finish_byte(uart);
		else
			break;
	}
	sim_uart_release(uart, now);

	return any;
}

/* For the rest of the board, before and after it changes what the model will send. */
void sim_uart_update(struct sim_uart *uart, u64 now)
{
	sim_uart_catch_up(uart, now);
	uart->changed(uart);
}

/* Write to the transmit FIFO. A byte that is already on the wire leaves time to spare. */
void sim_uart_send(struct sim_uart *uart, u8 value)
{
	unsigned int queued = uart->tx_in - uart->tx_out;

	if (WARN_ON_ONCE(queued > SIM_UART_FIFO))
		return;

	uart->tx[uart->tx_in++ % ARRAY_SIZE(uart->tx)] = value;
	if (!queued)
		sim_uart_start_byte(uart, ktime_get_ns());
}

/* When the transmit FIFO is empty: as its last byte begins. */
u64 sim_uart_drained_ns(const struct sim_uart *uart)
{
	unsigned int queued = uart->tx_in - uart->tx_out;

	return queued < 2 ? 0 : uart->sending.end_ns + (queued - 2) * sim_uart_frame_ns(uart);
}

/* The earliest time at which the receive FIFO can grow. Any byte that is sent may be answered. */
u64 sim_uart_incoming_ns(const struct sim_uart *uart)
{
	struct sim_uart_byte reply;
	u64 ns = SIM_NEVER;

	/* Until the transmit FIFO has drained, the receive FIFO has room for all that can come. */
	if (uart->tx_in != uart->tx_out)
		ns = sim_uart_drained_ns(uart) ?: uart->sending.end_ns;
	if (uart->held)
		ns = min(ns, uart->release_ns);

	return sim_uart_peek_reply(uart, &reply) ? min(ns, reply.end_ns) : ns;
}

/* TX is low until the port is first opened, and high between bytes ever after. */
void sim_uart_open(struct sim_uart *uart, u64 now)
{
	struct sim_panel *panel = uart->panel;

	if (!panel)
		return;

	sim_panel_advance(panel, now);
	panel->wires.host.tx_high = true;
	sim_wires_update(panel, now);
	sim_uart_sense_break(uart, now);
}

static void sim_uart_unwire(void *data)
{
	struct sim_uart *uart = data;

	spin_lock_irq(&sim_lock);
	if (uart->panel)
		uart->panel->uart = NULL;
	uart->panel = NULL;
	spin_unlock_irq(&sim_lock);
}

/* A UART serves its first child only. An adapter has none, and shares its node with its panel. */
int devm_sim_uart_wire(struct device *dev, struct sim_uart *uart)
{
	struct device_node *child = of_get_next_available_child(dev->of_node, NULL);
	struct sim_panel *panel;

	spin_lock_irq(&sim_lock);
	list_for_each_entry(panel, &sim_panels, link) {
		if (panel->node == (child ?: dev->of_node) && panel->model->type->uart_receive) {
			uart->panel = panel;
			panel->uart = uart;
		}
	}
	spin_unlock_irq(&sim_lock);

	of_node_put(child);

	return devm_add_action_or_reset(dev, sim_uart_unwire, uart);
}
