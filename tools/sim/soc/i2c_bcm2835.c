// SPDX-License-Identifier: GPL-2.0-only
/*
 * An I2C bus, and the registers of its controller on a Pi Zero to 4, for i2c-bcm2835.
 *
 * As on a serial line, each byte has its exact place on the wire, but changes
 * hands only when somebody looks.
 *
 * The kernel's i2c-bcm2835, built like the SPI drivers, drives each bus at its clock-frequency:
 * 100 kHz unless an overlay changes it. A byte takes 9 clocks, and a start or a stop condition
 * one. The FIFO holds 16 bytes, and the clock waits for a late host. As on a Pi Zero to 4, only
 * the last message of a transfer may be a read, and a missing acknowledge is EREMOTEIO. i2c-dev
 * is loaded, for busybox's i2cdetect and i2ctransfer. There is no model of a Pi 5's controller.
 *
 * The only device is an LCD on a PCF8574 backpack, whose folder is mop-al204b:
 *
 * - --overlay mop-al204b-i2c: Wires one as its node says. With malformed expander-pins it gets
 *   the usual ones.
 *
 * - --model mop-al204b,addr=ADDRESS: Puts the chip at another address than its node's: 0x20 to
 *   0x27, or 0x38 to 0x3f.
 *
 * - --model board,backpack=ADDRESS: Enables i2c1 and puts one on it that has no node, for
 *   new_device. It has the usual pins: RS, R/W, E, the backlight and DB4 to DB7, from P0 up. Its
 *   file "node" names the bus. The default overlays then leave mop-al204b out.
 *
 * "bytes" and "after" count the LCD's bytes, as on GPIO, and "drop", "flip", "stall", "glitch"
 * and "write" act on the LCD. first_ns and last_ns are those of the bus. These faults act on the
 * expander:
 *
 * - "nak": One byte is not acknowledged and does not reach the pins. Here "after" counts the
 *   bytes that the host sends to the chip, with its address, so it can hit any part of a strobe.
 * - "cut", "unplug": Nothing is acknowledged, and each attempt counts as a byte for "after".
 *   Through a cut the pins keep their levels.
 * - power-cycle: The pins go high, and the rest of a message under way is not acknowledged.
 *   "plug" does the same.
 *
 * If a fault is written in the middle of a transfer, the host may learn of the missing
 * acknowledge up to 12 bytes late.
 */
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/timekeeping.h>

#include "mmio.h"
#include "soc.h"

#define BSC_C			0x00
#define BSC_S			0x04
#define BSC_DLEN		0x08
#define BSC_A			0x0c
#define BSC_FIFO		0x10
#define BSC_DIV			0x14
#define BSC_WINDOW		0x20

#define BSC_C_READ		BIT(0)
#define BSC_C_CLEAR		GENMASK(5, 4)
#define BSC_C_START		BIT(7)
#define BSC_C_ON_DONE		BIT(8)
#define BSC_C_ON_TX_LOW		BIT(9)
#define BSC_C_ON_RX_HIGH	BIT(10)
#define BSC_C_ENABLE		BIT(15)

#define BSC_S_ACTIVE		BIT(0)
#define BSC_S_DONE		BIT(1)
#define BSC_S_TX_LOW		BIT(2)
#define BSC_S_RX_HIGH		BIT(3)
#define BSC_S_TX_ROOM		BIT(4)
#define BSC_S_RX_DATA		BIT(5)
#define BSC_S_NO_ACK		BIT(8)

#define BSC_FIFO_SIZE		16U
#define BSC_TX_LOW		(BSC_FIFO_SIZE / 4)
#define BSC_RX_HIGH		(BSC_FIFO_SIZE * 3 / 4)
#define BSC_MAX_DIVIDER		32768
#define BSC_CLOCK_HZ		500000000	/* as in board.dts */

#define SIM_I2C_BUSES		4
#define SIM_I2C_BYTE_CLOCKS	9

enum sim_i2c_phase {
	SIM_I2C_IDLE,
	SIM_I2C_ADDRESS,	/* with the start condition, which takes a clock */
	SIM_I2C_DATA,
	SIM_I2C_WAIT,		/* SCL stays low until the host has served the FIFO */
	SIM_I2C_STOP,		/* a clock too */
};

/**
 * struct sim_i2c - a bus and its controller
 * @registers: what the driver has written. It takes their address for that of its window
 * @irq: the controller's interrupt
 * @flags: the bits of the status that stay set until the driver clears them
 * @fifo: serves both directions
 * @in: counts the bytes that have entered @fifo
 * @out: and those that have left it
 * @phase: what is on the wire
 * @byte: the times of that, and its value if it is a byte
 * @target: the display that has acknowledged everything since the start condition, or NULL
 * @reading: the direction of the message
 * @left: its bytes that have not begun
 * @queued: the registers describe a further message, which follows a repeated start
 */
struct sim_i2c {
	u32 registers[BSC_WINDOW / sizeof(u32)] __aligned(BSC_WINDOW);
	struct sim_irq irq;
	u32 flags;
	u8 fifo[BSC_FIFO_SIZE];
	unsigned int in;
	unsigned int out;
	enum sim_i2c_phase phase;
	struct sim_i2c_byte byte;
	struct sim_panel *target;
	bool reading;
	unsigned int left;
	bool queued;
};

static struct sim_i2c sim_i2c_buses[SIM_I2C_BUSES];

static u32 bsc_register(const struct sim_i2c *bus, unsigned int offset)
{
	return bus->registers[offset / sizeof(u32)];
}

static void sim_i2c_enter(struct sim_i2c *bus, enum sim_i2c_phase phase, u64 now,
			  unsigned int clocks)
{
	u32 divider = (bsc_register(bus, BSC_DIV) & GENMASK(15, 1)) ?: BSC_MAX_DIVIDER;

	bus->phase = phase;
	bus->byte = (struct sim_i2c_byte){
		.start_ns = now,
		.end_ns = clocks ? now + NSEC_PER_SEC * clocks * divider / BSC_CLOCK_HZ : SIM_NEVER,
		.hz = DIV_ROUND_UP(BSC_CLOCK_HZ, divider),
	};
}

static void sim_i2c_start(struct sim_i2c *bus, u64 now)
{
	bus->queued = false;
	bus->target = NULL;
	bus->reading = bsc_register(bus, BSC_C) & BSC_C_READ;
	bus->left = bsc_register(bus, BSC_DLEN) & U16_MAX;
	sim_i2c_enter(bus, SIM_I2C_ADDRESS, now, 1 + SIM_I2C_BYTE_CLOCKS);
	bus->byte.value = bsc_register(bus, BSC_A) << 1 | bus->reading;
}

/* Begin whatever follows an acknowledge, or the lack of one. */
static void sim_i2c_go_on(struct sim_i2c *bus, u64 now)
{
	if (!bus->target || (!bus->left && !bus->queued)) {
		sim_i2c_enter(bus, SIM_I2C_STOP, now, 1);
	} else if (!bus->left) {
		sim_i2c_start(bus, now);
	} else if (bus->in - bus->out == (bus->reading ? BSC_FIFO_SIZE : 0)) {
		sim_i2c_enter(bus, SIM_I2C_WAIT, now, 0);
	} else {
		bus->left--;
		sim_i2c_enter(bus, SIM_I2C_DATA, now, SIM_I2C_BYTE_CLOCKS);
		if (bus->reading)
			sim_backpack_read(bus->target, &bus->byte);
		else
			bus->byte.value = bus->fifo[bus->out++ % BSC_FIFO_SIZE];
	}
}

static struct sim_panel *sim_i2c_find_target(const struct sim_i2c *bus)
{
	struct sim_panel *panel;

	list_for_each_entry(panel, &sim_panels, link)
		if (panel->i2c == bus && sim_backpack_start(panel, &bus->byte))
			return panel;

	return NULL;
}

static void sim_i2c_finish_phase(struct sim_i2c *bus)
{
	u64 now = bus->byte.end_ns;

	if (bus->phase == SIM_I2C_STOP) {
		bus->flags |= BSC_S_DONE | (bus->target ? 0 : BSC_S_NO_ACK);
		sim_i2c_enter(bus, SIM_I2C_IDLE, now, 0);
		return;
	}

	if (bus->phase == SIM_I2C_ADDRESS)
		bus->target = sim_i2c_find_target(bus);
	else if (bus->reading)
		bus->fifo[bus->in++ % BSC_FIFO_SIZE] = bus->byte.value;
	else if (!sim_backpack_write(bus->target, &bus->byte))
		bus->target = NULL;

	sim_i2c_go_on(bus, now);
}

static u32 bsc_status(const struct sim_i2c *bus)
{
	unsigned int level = bus->in - bus->out;
	u32 status = bus->flags;

	if (level < BSC_FIFO_SIZE)
		status |= BSC_S_TX_ROOM;
	if (level)
		status |= BSC_S_RX_DATA;
	if (bus->phase != SIM_I2C_IDLE)
		status |= BSC_S_ACTIVE;
	if (bus->phase == SIM_I2C_IDLE || bus->phase == SIM_I2C_STOP)
		return status;

	if (bus->reading && level >= BSC_RX_HIGH)
		status |= BSC_S_RX_HIGH;
	if (!bus->reading && level < min(BSC_TX_LOW, bus->left))
		status |= BSC_S_TX_LOW;

	return status;
}

static bool bsc_interrupts(const struct sim_i2c *bus)
{
	u32 control = bsc_register(bus, BSC_C);
	u32 status = bsc_status(bus);

	return status & BSC_S_NO_ACK || (control & BSC_C_ON_DONE && status & BSC_S_DONE) ||
	       (control & BSC_C_ON_TX_LOW && status & BSC_S_TX_LOW) ||
	       (control & BSC_C_ON_RX_HIGH && status & BSC_S_RX_HIGH);
}

static void sim_i2c_schedule(struct sim_i2c *bus)
{
	unsigned int level = bus->in - bus->out;
	u64 ns = bus->byte.end_ns;

	/* Each look costs the guest an interrupt, so skip the bytes that can cause none. */
	if (bus->phase == SIM_I2C_DATA && !bus->reading && level > BSC_TX_LOW &&
	    !sim_fault_lurks(&bus->target->faults))
		ns += (level - BSC_TX_LOW) * (ns - bus->byte.start_ns);

	sim_irq_schedule(&bus->irq, bsc_interrupts(bus) ? 0 : ns);
}

/* Replay the bus up to @now. */
void sim_i2c_update(struct sim_i2c *bus, u64 now)
{
	lockdep_assert_held(&sim_lock);

	if (bus->byte.end_ns > now)
		return;

	while (bus->byte.end_ns <= now)
		sim_i2c_finish_phase(bus);
	sim_i2c_schedule(bus);

	if (bus->target)
		bus->target->log.stats.model_ns += ktime_get_ns() - now;
}

static bool sim_i2c_poll(struct sim_irq *irq, u64 now)
{
	struct sim_i2c *bus = container_of(irq, struct sim_i2c, irq);

	sim_i2c_update(bus, now);
	sim_i2c_schedule(bus);

	return bsc_interrupts(bus);
}

static u32 bsc_read(struct sim_i2c *bus, unsigned int offset)
{
	switch (offset) {
	case BSC_S:
		return bsc_status(bus);
	case BSC_FIFO:
		return bus->in == bus->out ? 0 : bus->fifo[bus->out++ % BSC_FIFO_SIZE];
	default:
		return bsc_register(bus, offset);
	}
}

static void bsc_write(struct sim_i2c *bus, u64 now, unsigned int offset, u32 value)
{
	bus->registers[offset / sizeof(u32)] = value;

	switch (offset) {
	case BSC_C:
		if (value & BSC_C_CLEAR)
			bus->out = bus->in;
		if (!(value & BSC_C_ENABLE))
			sim_i2c_enter(bus, SIM_I2C_IDLE, now, 0);
		else if (value & BSC_C_START && bus->phase == SIM_I2C_IDLE)
			sim_i2c_start(bus, now);
		else if (value & BSC_C_START)
			bus->queued = true;
		break;
	case BSC_S:
		bus->flags &= ~value;
		break;
	case BSC_FIFO:
		if (bus->in - bus->out < BSC_FIFO_SIZE)
			bus->fifo[bus->in++ % BSC_FIFO_SIZE] = value;
		break;
	}
}

/* Write @value to a register, or read it if @value is NULL. */
static u32 sim_i2c_access(const void __iomem *address, const u32 *value)
{
	unsigned int offset = (unsigned long)address % BSC_WINDOW;
	struct sim_i2c *bus = (struct sim_i2c *)((unsigned long)address - offset);
	unsigned long flags;
	u32 result = 0;
	u64 now;

	spin_lock_irqsave(&sim_lock, flags);
	now = ktime_get_ns();
	sim_i2c_update(bus, now);
	if (value)
		bsc_write(bus, now, offset, *value);
	else
		result = bsc_read(bus, offset);
	if (bus->phase == SIM_I2C_WAIT)
		sim_i2c_go_on(bus, now);
	sim_i2c_schedule(bus);
	spin_unlock_irqrestore(&sim_lock, flags);

	return result;
}

u32 sim_i2c_mmio_read(const void __iomem *address)
{
	return sim_i2c_access(address, NULL);
}

void sim_i2c_mmio_write(u32 value, void __iomem *address)
{
	sim_i2c_access(address, &value);
}

void __iomem *sim_i2c_mmio_map(struct platform_device *pdev, unsigned int index,
			       struct resource **resource)
{
	struct device_node *node = pdev->dev.of_node;
	int ret = of_alias_get_id(node, "i2c");
	struct sim_panel *panel;
	struct sim_i2c *bus;

	if (ret < 0 || ret >= SIM_I2C_BUSES)
		return IOMEM_ERR_PTR(-ENODEV);

	bus = &sim_i2c_buses[ret];
	spin_lock_irq(&sim_lock);
	*bus = (struct sim_i2c){ .irq.poll = sim_i2c_poll, .byte.end_ns = SIM_NEVER };
	list_for_each_entry(panel, &sim_panels, link)
		if (panel->expander.lcd && (panel->node == node || panel->node->parent == node))
			panel->i2c = bus;
	spin_unlock_irq(&sim_lock);

	ret = devm_sim_irq_connect(&pdev->dev, &bus->irq);
	if (ret < 0)
		return IOMEM_ERR_PTR(ret);

	if (resource)
		*resource = platform_get_resource(pdev, IORESOURCE_MEM, index);

	return (void __force __iomem *)bus->registers;
}
