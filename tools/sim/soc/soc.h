/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The hardware that the kernel's own controller drivers find on the virtual board.
 *
 * The base tree, tools/sim/dt/board.dts, has a Pi 4's labels and aliases for "gpio", i2c0, i2c1,
 * i2c3, spi0, spi1, uart0 and uart2 to uart5. A bus is disabled until an overlay enables it.
 * spidev0 and spidev1 hold the first two selects of spi0 unless disabled, and the kernel's
 * spidev binds to them. Pin groups are accepted and ignored. A display with malformed wiring
 * still gets its folder, but not those wires.
 */
#ifndef SIM_SOC_H
#define SIM_SOC_H

#include <linux/interrupt.h>
#include <linux/mod_devicetable.h>

#include "../sim.h"

struct device;
struct platform_device;
struct platform_driver;

#define SIM_NEVER	U64_MAX

/* gpio.c */

extern struct platform_driver sim_gpio_driver;

int sim_gpio_configure(const char *value);

/* irq.c */

/**
 * struct sim_irq - a level-triggered interrupt line
 * @due_ns: the line stays low at least until then. The device sets it with sim_irq_schedule()
 * @poll: bring the device up to @now, schedule the next look, and return the line's level
 * @number: the line's number in the device tree
 * @link: in the list of all lines
 */
struct sim_irq {
	u64 due_ns;
	bool (*poll)(struct sim_irq *irq, u64 now);
	u32 number;
	struct list_head link;
};

extern struct platform_driver sim_irq_driver;

int devm_sim_irq_connect(struct device *dev, struct sim_irq *irq);
void sim_irq_schedule(struct sim_irq *irq, u64 ns);

/* spi.c */

#define SIM_SPI_BUSES	2
#define SIM_SPI_SELECTS	8
/* After those come the panels that are selected by a pin of the GPIO chip. */
#define SIM_SPI_PANELS	16
#define SIM_SPI_FIFO	64U
#define SIM_SPI_RING	256U	/* holds both FIFOs */
#define SIM_SPI_WINDOW	256	/* bytes of registers */

/* A byte between the transmit FIFO and the host's reading of its answer. */
struct sim_spi_slot {
	u64 start_ns;
	u64 end_ns;
	u8 miso;
};

/**
 * struct sim_spi - a bus, and the shift register and FIFOs of its controller
 * @registers: what the driver has written. It takes their address for that of its window
 * @irq: the controller's interrupt
 * @panels: by chip select
 * @selected: a bit for each low select; more than one if a message left its select low
 * @slipped: those under which the clock has changed its idle level, and so made an edge
 * @mode: the SPI mode
 * @divider: of the controller's clock
 * @byte_clocks: from the start of one byte to that of the next
 * @rx_dma: a DMA transfer waits for both its channels
 * @free_ns: when the next byte can start
 * @in: counts the bytes that have entered @ring
 * @out: and those that have left it
 * @ring: bytes reach the models as they are written, and their answers wait here until due
 */
struct sim_spi {
	u32 registers[SIM_SPI_WINDOW / sizeof(u32)] __aligned(SIM_SPI_WINDOW);
	struct sim_irq irq;
	struct sim_panel *panels[SIM_SPI_PANELS];
	unsigned long selected;
	unsigned long slipped;
	u8 mode;
	u32 divider;
	unsigned int byte_clocks;
	bool rx_dma;
	u64 free_ns;
	unsigned int in;
	unsigned int out;
	struct sim_spi_slot ring[SIM_SPI_RING];
};

/**
 * struct sim_spi_type - a kind of SPI controller
 * @name: its value of the board's key "spi"
 * @driver: the kernel's driver for it
 * @clock_hz: the clock that it divides
 * @read_ns: for how long a read of a register holds the CPU up
 * @read: a register
 * @write: a register
 * @interrupt_ns: when its interrupt line goes high, as things stand; 0 if it is high
 */
struct sim_spi_type {
	const char *name;
	struct platform_driver *const *driver;
	u32 clock_hz;
	u32 read_ns;
	u32 (*read)(struct sim_spi *bus, unsigned int offset);
	void (*write)(struct sim_spi *bus, unsigned int offset, u32 value);
	u64 (*interrupt_ns)(const struct sim_spi *bus);
};

extern const struct sim_spi_type sim_spi_bcm2835;
extern const struct sim_spi_type sim_spi_dw;
extern const struct sim_spi_type *sim_spi_type;
extern struct sim_spi sim_spi_buses[SIM_SPI_BUSES];

void sim_spi_lines_changed(const struct sim_lines *lines);
void sim_spi_select(struct sim_spi *bus, unsigned int select, bool high);
void sim_spi_set_mode(struct sim_spi *bus, u8 mode);
void sim_spi_push(struct sim_spi *bus, u8 mosi);
u8 sim_spi_pop(struct sim_spi *bus);
unsigned int sim_spi_unsent(const struct sim_spi *bus, u64 now);
unsigned int sim_spi_received(const struct sim_spi *bus, u64 now);
u64 sim_spi_unsent_ns(const struct sim_spi *bus, unsigned int most);
u64 sim_spi_received_ns(const struct sim_spi *bus, unsigned int least);
u64 sim_spi_burst(struct sim_spi *bus, const u8 *tx, u8 *rx, unsigned int length);

/* spi_host.c */

extern struct platform_driver sim_spi_driver;

int sim_spi_configure(const char *value);

/* dma.c */

extern struct platform_driver sim_dma_driver;

/* uart.c */

#define SIM_UART_FIFO	16U
#define SIM_UART_BUFFER	256U	/* takes the place of the receive FIFO in a USB bridge */

/**
 * struct sim_uart - a serial line, and the shift registers and FIFOs of its UART
 * @panel: the display on it, or NULL
 * @baud: the present rate
 * @tx: the byte on the wire, and the FIFO behind it. The indices run freely
 * @tx_in: counts the bytes that have entered @tx
 * @tx_out: and those that have left it
 * @sending: the head of @tx, if there is one
 * @rx: the receive FIFO
 * @rx_in: counts the bytes that have entered @rx
 * @rx_out: and those that have left it
 * @received_ns: when the last one entered
 * @latency_ns: for how long a USB bridge holds bytes back; 0 for a plain UART
 * @held: the bytes that it holds, which lie in @rx beyond @rx_in
 * @release_ns: when it lets them go
 * @overrun: a byte has been lost since the status was last read
 * @broken: a break has come since then
 * @changed: something other than the passing of time may have moved the next interrupt
 */
struct sim_uart {
	struct sim_panel *panel;
	u32 baud;
	u8 tx[2 * SIM_UART_FIFO];
	unsigned int tx_in;
	unsigned int tx_out;
	struct sim_uart_byte sending;
	u8 rx[SIM_UART_BUFFER];
	unsigned int rx_in;
	unsigned int rx_out;
	u64 received_ns;
	u64 latency_ns;
	unsigned int held;
	u64 release_ns;
	bool overrun;
	bool broken;
	void (*changed)(struct sim_uart *uart);
};

int devm_sim_uart_wire(struct device *dev, struct sim_uart *uart);
u64 sim_uart_frame_ns(const struct sim_uart *uart);
bool sim_uart_catch_up(struct sim_uart *uart, u64 now);
void sim_uart_open(struct sim_uart *uart, u64 now);
void sim_uart_send(struct sim_uart *uart, u8 value);
u64 sim_uart_drained_ns(const struct sim_uart *uart);
u64 sim_uart_incoming_ns(const struct sim_uart *uart);

/* uart_16550.c */

struct sim_16550 {
	struct sim_uart uart;
	struct sim_irq irq;
	int line;
	u8 trigger;
	u8 ier;
	u8 lcr;
	u8 mcr;
	bool tx_announced;	/* the driver has been told that the transmit FIFO is empty */

	/* Only an adapter has these. */
	u8 reset_line;		/* the bit of @mcr whose pin is wired to the panel's reset */
	u64 latency_ns;
	u64 low_latency_ns;	/* while the port has the flag of that name */
};

extern struct platform_driver sim_uart_driver;

int devm_sim_16550_register(struct platform_device *pdev, struct sim_16550 *chip);

/* adapter.c */

extern struct platform_driver sim_adapter_driver;

#endif
