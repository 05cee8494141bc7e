// SPDX-License-Identifier: GPL-2.0-only
/* The serial transport, on a UART like the PL011. Bytes change hands when somebody looks. */
#include "host.h"
#include "transport/serial/serial.h"

#define UART_FIFO	32
#define UART_QUEUE	4096

/* From a byte's arrival until its reader runs. */
#define UART_WAKE_NS	(50 * SIM_US)

struct smartpanel_serial {
	struct smartpanel_link *link;
	u32 baud;
	u64 frame_ns;
	u64 start_ns;		/* of the first byte in @tx */
	unsigned int tx_in, tx_out, rx_in, rx_out;
	bool overran;
	bool counts;
	u32 overruns;
	u8 tx[UART_QUEUE];
	u8 rx[SMARTPANEL_SERIAL_INPUT];
};

static void uart_keep(struct smartpanel_serial *uart, u8 value)
{
	if (uart->rx_in - uart->rx_out < sizeof(uart->rx))
		uart->rx[uart->rx_in++ % sizeof(uart->rx)] = value;
}

/* An overrun shows only with the next byte, after which the serial core puts a zero. */
static void uart_receive(struct smartpanel_serial *uart, const struct sim_uart_byte *byte)
{
	int value = byte->baud == uart->baud ? byte->value : sim_uart_sample(byte, uart->baud);

	cable.panel.model->type->uart_pop(cable.panel.model);
	if (!sim_wires_carry(&cable.panel.wires, byte->start_ns))
		return;

	if (cable_is_watched()) {
		trace(byte->end_ns, "%6u      rx %02x\n", cable.count[1], value);
		value = cable_reply(byte->end_ns, value);
	}
	if (value < 0) {
		uart->overran |= value == -OVERRUN;
		return;
	}

	uart_keep(uart, value);
	if (uart->overran)
		uart_keep(uart, 0);
	uart->overruns += uart->overran;
	uart->overran = false;
}

static void uart_send(struct smartpanel_serial *uart)
{
	struct sim_panel *panel = &cable.panel;
	struct sim_uart_byte byte = {
		uart->start_ns, uart->start_ns + uart->frame_ns, uart->baud,
		uart->tx[uart->tx_out++ % UART_QUEUE]
	};
	u8 sent = byte.value;

	uart->start_ns = byte.end_ns;
	if (!cable_is_watched()) {
		panel->model->type->uart_receive(panel->model, &byte);
		return;
	}

	trace(byte.end_ns, "%6u tx %02x\n", cable.count[0], sent);
	cable_advance(byte.start_ns);
	if (!sim_fault_hit(panel, byte.end_ns, byte.baud, &byte.value) &&
	    sim_wires_carry(&panel->wires, byte.start_ns))
		panel->model->type->uart_receive(panel->model, &byte);
	cable_sent(byte.end_ns, sent);
}

/* Replay both directions up to @until, or until @wanted bytes are in. Returns the time reached. */
static u64 uart_run(struct smartpanel_serial *uart, u64 until, unsigned int wanted)
{
	struct sim_model *model = cable.panel.model;
	u64 reached = clock_state.now;

	while (uart->rx_in - uart->rx_out < wanted) {
		u64 sent_ns = uart->tx_in == uart->tx_out ? NEVER : uart->start_ns + uart->frame_ns;
		struct sim_uart_byte reply;

		if (cable.panel.wires.plugged && model->type->uart_peek(model, &reply) &&
		    reply.end_ns <= min(until, sent_ns)) {
			uart_receive(uart, &reply);
			reached = max(reached, reply.end_ns + UART_WAKE_NS);
		} else if (cable.plug_at <= min(until, sent_ns)) {
			cable_advance(cable.plug_at);
		} else if (sent_ns <= until) {
			uart_send(uart);
		} else {
			return until;
		}
	}

	return reached;
}

/* Bring the model up to the present, whatever its bus. */
void uart_catch_up(void)
{
	if (cable.panel.model->type->uart_receive && host.link)
		uart_run(host.link->transport, clock_state.now, UINT_MAX);
	cable_advance(clock_state.now);
}

/* The board's reset is on a GPIO. */
bool smartpanel_serial_has_reset(const struct smartpanel_serial *uart)
{
	return false;
}

void smartpanel_serial_set_reset(struct smartpanel_serial *uart, bool asserted)
{
	abort();
}

struct smartpanel_serial *devm_smartpanel_serdev_open(struct smartpanel_link *link)
{
	struct smartpanel_serial *uart = devm_kzalloc(link->dev, sizeof(*uart), GFP_KERNEL);

	link->transport = uart;
	uart->link = link;
	uart->counts = !host_option("no_count");
	smartpanel_serial_set_baud(uart, 9600);

	cable.panel.wires.host.tx_high = true;
	sim_wires_update(&cable.panel, clock_state.now);

	return uart;
}

u32 smartpanel_serial_set_baud(struct smartpanel_serial *uart, u32 baud)
{
	uart_catch_up();
	uart->baud = baud;
	uart->frame_ns = SMARTPANEL_SERIAL_BITS * NSEC_PER_SEC / baud;

	return baud;
}

int smartpanel_serial_write(struct smartpanel_serial *uart, const u8 *bytes, unsigned int length)
{
	uart->link->counters.bytes += length;

	for (;;) {
		unsigned int count;

		uart_catch_up();
		if (uart->tx_in == uart->tx_out)
			uart->start_ns = clock_state.now;

		while ((count = min3(length, UART_QUEUE - (uart->tx_in - uart->tx_out),
				     UART_QUEUE - uart->tx_in % UART_QUEUE))) {
			memcpy(uart->tx + uart->tx_in % UART_QUEUE, bytes, count);
			uart->tx_in += count;
			bytes += count;
			length -= count;
		}
		if (!length)
			return 0;

		/* A tty wakes its writer when little is left to send. */
		clock_advance((UART_QUEUE - 256) * uart->frame_ns);
	}
}

unsigned int smartpanel_serial_read(struct smartpanel_serial *uart, u8 *bytes, unsigned int length,
				    unsigned int timeout_ms)
{
	u64 now = clock_state.now;
	unsigned int count = 0;

	/* The real time-out is a jiffy longer too. */
	if (timeout_ms)
		clock_advance(uart_run(uart, now + timeout_ms * SIM_MS + NSEC_PER_SEC / HZ,
				       length) - now);
	uart_catch_up();

	while (count < length && uart->rx_in != uart->rx_out)
		bytes[count++] = uart->rx[uart->rx_out++ % sizeof(uart->rx)];

	return count;
}

void smartpanel_serial_abort(struct smartpanel_serial *uart)
{
	uart_catch_up();
	uart->tx_in = uart->tx_out + min(uart->tx_in - uart->tx_out, UART_FIFO + 1U);
}

bool smartpanel_serial_get_overruns(struct smartpanel_serial *uart, u32 *overruns)
{
	uart_catch_up();
	*overruns = uart->overruns;

	return uart->counts;
}
