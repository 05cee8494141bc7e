// SPDX-License-Identifier: GPL-2.0-only
/*
 * The registers of a 16550A, for the kernel's 8250 driver, serial core and serdev.
 * That driver interrupts at eight bytes of sixteen. So it has the time of eight
 * more to respond in, as with a Pi's mini UART.
 *
 * - The format is 8N1. A reply at another rate than the host's is garbled.
 * - CTS is not wired. TX is low until the first open, and high between bytes ever after.
 * - The divider is fractional, so that each rate is exact. A real UART's may be a few percent
 *   off.
 * - There is no model of a Pi's PL011, which has deeper FIFOs and reports an overrun with the
 *   next byte. A host test covers that.
 */
#include <linux/platform_device.h>
#include <linux/serial_8250.h>
#include <linux/serial_reg.h>
#include <linux/sizes.h>
#include <linux/timekeeping.h>

#include "compat.h"
#include "soc.h"

/* This only bounds the rates that the driver accepts. */
#define SIM_16550_CLOCK_HZ	384000000
#define SIM_16550_RESET_BAUD	9600

/* Fewer bytes than the trigger level raise the interrupt after this many frames of silence. */
#define SIM_16550_TIMEOUT	4

#define SIM_16550_IIR_FIFOS	0xc0

/* When the receiver interrupts, unless more comes. */
static u64 sim_16550_rx_ns(const struct sim_16550 *chip)
{
	const struct sim_uart *uart = &chip->uart;
	unsigned int level = uart->rx_in - uart->rx_out;

	if (!(chip->ier & UART_IER_RDI) || !level)
		return SIM_NEVER;

	/* An overrun comes of a late host, and so leaves the bytes before it in the FIFO. */
	if (level < SIM_UART_FIFO && uart->panel && !uart->overrun &&
	    sim_fault_overrun_within(&uart->panel->faults, SIM_UART_FIFO - level))
		return uart->received_ns + SIM_16550_TIMEOUT * sim_uart_frame_ns(uart);

	if (level >= chip->trigger || uart->overrun || uart->broken)
		return 0;

	return uart->received_ns + SIM_16550_TIMEOUT * sim_uart_frame_ns(uart);
}

static u64 sim_16550_tx_ns(const struct sim_16550 *chip)
{
	if (!(chip->ier & UART_IER_THRI) || chip->tx_announced)
		return SIM_NEVER;

	return sim_uart_drained_ns(&chip->uart);
}

static u8 sim_16550_cause(const struct sim_16550 *chip, u64 now)
{
	if (sim_16550_rx_ns(chip) <= now)
		return UART_IIR_RDI;

	return sim_16550_tx_ns(chip) <= now ? UART_IIR_THRI : UART_IIR_NO_INT;
}

static void sim_16550_schedule(struct sim_uart *uart)
{
	struct sim_16550 *chip = container_of(uart, struct sim_16550, uart);

	sim_irq_schedule(&chip->irq, min3(sim_16550_rx_ns(chip), sim_16550_tx_ns(chip),
					  sim_uart_incoming_ns(uart)));
}

static u64 sim_16550_catch_up(struct sim_16550 *chip, u64 now)
{
	if (sim_uart_catch_up(&chip->uart, now) && chip->uart.panel)
		chip->uart.panel->log.stats.model_ns += ktime_get_ns() - now;

	return now;
}

static bool sim_16550_poll(struct sim_irq *irq, u64 now)
{
	struct sim_16550 *chip = container_of(irq, struct sim_16550, irq);

	sim_16550_catch_up(chip, now);
	sim_16550_schedule(&chip->uart);

	return sim_16550_cause(chip, now) != UART_IIR_NO_INT;
}

static u8 sim_16550_read_cause(struct sim_16550 *chip)
{
	u8 cause = sim_16550_cause(chip, sim_16550_catch_up(chip, ktime_get_ns()));

	chip->tx_announced |= cause == UART_IIR_THRI;

	return SIM_16550_IIR_FIFOS | cause;
}

static u8 sim_16550_read_status(struct sim_16550 *chip)
{
	struct sim_uart *uart = &chip->uart;
	u8 status = 0;

	sim_16550_catch_up(chip, ktime_get_ns());

	if (!sim_uart_drained_ns(uart))
		status |= UART_LSR_THRE;
	if (uart->tx_in == uart->tx_out)
		status |= UART_LSR_TEMT;

	/* The driver heeds these only beside a byte, and a real overrun leaves a full FIFO. */
	if (uart->rx_in != uart->rx_out) {
		status |= UART_LSR_DR | (uart->overrun ? UART_LSR_OE : 0) |
			  (uart->broken ? UART_LSR_BI : 0);
		uart->overrun = false;
		uart->broken = false;
	}

	return status;
}

/* No display has a CTS wire, so the modem status is zero. */
static u8 sim_16550_read(struct sim_16550 *chip, unsigned int offset)
{
	struct sim_uart *uart = &chip->uart;

	switch (offset) {
	case UART_RX:
		return uart->rx_in == uart->rx_out ? 0 : uart->rx[uart->rx_out++ % SIM_UART_BUFFER];
	case UART_IER:
		return chip->ier;
	case UART_IIR:
		return sim_16550_read_cause(chip);
	case UART_LCR:
		return chip->lcr;
	case UART_MCR:
		return chip->mcr;
	case UART_LSR:
		return sim_16550_read_status(chip);
	default:
		return 0;
	}
}

static void sim_16550_control_fifos(struct sim_16550 *chip, u8 value)
{
	static const u8 triggers[] = { 1, 4, 8, 14 };
	struct sim_uart *uart = &chip->uart;

	chip->trigger = triggers[UART_FCR_R_TRIG_BITS(value)];
	if (value & UART_FCR_CLEAR_RCVR) {
		uart->rx_out = uart->rx_in;
		uart->held = 0;
		uart->overrun = false;
		uart->broken = false;
	}
	if (value & UART_FCR_CLEAR_XMIT && uart->tx_in != uart->tx_out)
		uart->tx_in = uart->tx_out + 1;
}

static void sim_16550_write(struct sim_16550 *chip, unsigned int offset, u8 value)
{
	struct sim_uart *uart = &chip->uart;
	u64 now = 0;

	/* Reading the clock is slow to emulate, and a FIFO that is being filled can do without. */
	if (offset != UART_TX || !sim_uart_drained_ns(uart))
		now = sim_16550_catch_up(chip, ktime_get_ns());

	switch (offset) {
	case UART_TX:
		sim_uart_send(uart, value);
		chip->tx_announced = false;
		break;
	case UART_IER:
		if (value & ~chip->ier & UART_IER_RDI)
			sim_uart_open(uart, now);
		if (value & ~chip->ier & UART_IER_THRI)
			chip->tx_announced = false;
		chip->ier = value;
		break;
	case UART_FCR:
		sim_16550_control_fifos(chip, value);
		break;
	case UART_LCR:
		chip->lcr = value;
		break;
	case UART_MCR:
		chip->mcr = value;
		/* An asserted line is low at its pin. */
		if (chip->reset_line && uart->panel)
			sim_panel_set_reset(uart->panel, value & chip->reset_line);
		break;
	}
}

static u32 sim_16550_in(struct uart_port *port, COMPAT_UART_OFFSET offset)
{
	struct sim_16550 *chip = port->private_data;
	unsigned long flags;
	u8 value;

	spin_lock_irqsave(&sim_lock, flags);
	value = sim_16550_read(chip, offset);
	sim_16550_schedule(&chip->uart);
	spin_unlock_irqrestore(&sim_lock, flags);

	return value;
}

static void sim_16550_out(struct uart_port *port, COMPAT_UART_OFFSET offset,
			  COMPAT_UART_VALUE value)
{
	struct sim_16550 *chip = port->private_data;
	unsigned long flags;

	spin_lock_irqsave(&sim_lock, flags);
	sim_16550_write(chip, offset, value);
	if (chip->latency_ns)
		chip->uart.latency_ns = port->flags & UPF_LOW_LATENCY ? chip->low_latency_ns :
									chip->latency_ns;
	sim_16550_schedule(&chip->uart);
	spin_unlock_irqrestore(&sim_lock, flags);
}

/* The divider is a fractional one, as in a Pi's PL011, and so fine that each rate is exact. */
static void sim_16550_set_divisor(struct uart_port *port, unsigned int baud, unsigned int quot,
				  unsigned int quot_frac)
{
	struct sim_16550 *chip = port->private_data;
	unsigned long flags;

	spin_lock_irqsave(&sim_lock, flags);
	sim_16550_catch_up(chip, ktime_get_ns());
	chip->uart.baud = baud;
	sim_16550_schedule(&chip->uart);
	spin_unlock_irqrestore(&sim_lock, flags);
}

static void sim_16550_unregister(void *data)
{
	const struct sim_16550 *chip = data;

	serial8250_unregister_port(chip->line);
}

int devm_sim_16550_register(struct platform_device *pdev, struct sim_16550 *chip)
{
	struct device *dev = &pdev->dev;
	struct uart_8250_port up = {
		.port = {
			.dev = dev,
			.type = PORT_16550A,
			.flags = UPF_FIXED_PORT | UPF_FIXED_TYPE,
			.iotype = UPIO_MEM,
			.membase = (void __force __iomem *)chip,
			/* The 8250 driver claims this, and a Pi's own address may be RAM here. */
			.mapbase = pdev->resource[0].start % SZ_16M,
			.uartclk = SIM_16550_CLOCK_HZ,
			.serial_in = sim_16550_in,
			.serial_out = sim_16550_out,
			.set_divisor = sim_16550_set_divisor,
			.private_data = chip,
		},
	};
	int ret;

	chip->uart.baud = SIM_16550_RESET_BAUD;
	chip->uart.changed = sim_16550_schedule;
	chip->irq.poll = sim_16550_poll;
	ret = devm_sim_irq_connect(dev, &chip->irq);
	if (ret < 0)
		return ret;
	up.port.irq = ret;

	ret = devm_sim_uart_wire(dev, &chip->uart);
	if (ret)
		return ret;

	chip->line = serial8250_register_8250_port(&up);
	if (chip->line < 0)
		return dev_err_probe(dev, chip->line, "this kernel's 8250 driver has %d ports\n",
				     CONFIG_SERIAL_8250_RUNTIME_UARTS);

	return devm_add_action_or_reset(dev, sim_16550_unregister, chip);
}

static int sim_16550_probe(struct platform_device *pdev)
{
	struct sim_16550 *chip = devm_kzalloc(&pdev->dev, sizeof(*chip), GFP_KERNEL);

	return chip ? devm_sim_16550_register(pdev, chip) : -ENOMEM;
}

static const struct of_device_id sim_16550_of_match[] = {
	{ .compatible = "smartpanel,sim-uart" },
	{ }
};

struct platform_driver sim_uart_driver = {
	.probe = sim_16550_probe,
	.driver = {
		.name = "smartpanel-sim-uart",
		.of_match_table = sim_16550_of_match,
		.suppress_bind_attrs = true,
	},
};
