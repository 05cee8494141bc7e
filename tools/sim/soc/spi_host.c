// SPDX-License-Identifier: GPL-2.0-only
/* What an SPI controller's driver is given: its registers, interrupt, clock and chip selects. */
#include <linux/clk-provider.h>
#include <linux/gpio/driver.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/string.h>
#include <linux/timekeeping.h>

#include "compat.h"
#include "mmio.h"
#include "soc.h"

const struct sim_spi_type *sim_spi_type = &sim_spi_bcm2835;

int sim_spi_configure(const char *value)
{
	static const struct sim_spi_type *const types[] = { &sim_spi_bcm2835, &sim_spi_dw };

	for (unsigned int i = 0; i < ARRAY_SIZE(types); i++) {
		if (!strcmp(value, types[i]->name)) {
			sim_spi_type = types[i];
			return 0;
		}
	}

	return -EINVAL;
}

static bool sim_spi_poll(struct sim_irq *irq, u64 now)
{
	sim_irq_schedule(irq, sim_spi_type->interrupt_ns(container_of(irq, struct sim_spi, irq)));

	return irq->due_ns <= now;
}

static void sim_spi_wire(struct sim_spi *bus, const struct device_node *node)
{
	u32 select, extra = SIM_SPI_SELECTS;
	struct sim_panel *panel;

	spin_lock_irq(&sim_lock);
	list_for_each_entry(panel, &sim_panels, link) {
		if (panel->node->parent != node || !panel->model->type->spi_exchange)
			continue;

		if (panel->select.line && extra < SIM_SPI_PANELS)
			bus->panels[extra++] = panel;
		else if (!panel->select.line &&
			 !of_property_read_u32(panel->node, "reg", &select) &&
			 select < SIM_SPI_SELECTS && !bus->panels[select])
			bus->panels[select] = panel;
	}
	spin_unlock_irq(&sim_lock);
}

void __iomem *sim_mmio_map(struct platform_device *pdev, unsigned int index,
			   struct resource **resource)
{
	int ret = of_alias_get_id(pdev->dev.of_node, "spi");
	struct sim_spi *bus;

	if (ret < 0 || ret >= SIM_SPI_BUSES)
		return IOMEM_ERR_PTR(-ENODEV);

	bus = &sim_spi_buses[ret];
	bus->irq.poll = sim_spi_poll;
	ret = devm_sim_irq_connect(&pdev->dev, &bus->irq);
	if (ret < 0)
		return IOMEM_ERR_PTR(ret);

	sim_spi_wire(bus, pdev->dev.of_node);
	if (resource)
		*resource = platform_get_resource(pdev, IORESOURCE_MEM, index);

	return (void __force __iomem *)bus->registers;
}

static struct sim_spi *sim_mmio_bus(const void __iomem *address, unsigned int *offset)
{
	*offset = (unsigned long)address % SIM_SPI_WINDOW;

	return (struct sim_spi *)((unsigned long)address - *offset);
}

u32 sim_mmio_read(const void __iomem *address)
{
	unsigned int offset;
	struct sim_spi *bus = sim_mmio_bus(address, &offset);
	unsigned long flags;
	u32 value;

	sim_spin(sim_spi_type->read_ns);

	spin_lock_irqsave(&sim_lock, flags);
	value = sim_spi_type->read(bus, offset);
	sim_irq_schedule(&bus->irq, sim_spi_type->interrupt_ns(bus));
	spin_unlock_irqrestore(&sim_lock, flags);

	return value;
}

void sim_mmio_write(u32 value, void __iomem *address)
{
	unsigned int offset;
	struct sim_spi *bus = sim_mmio_bus(address, &offset);
	unsigned long flags;

	spin_lock_irqsave(&sim_lock, flags);
	sim_spi_type->write(bus, offset, value);
	sim_irq_schedule(&bus->irq, sim_spi_type->interrupt_ns(bus));
	spin_unlock_irqrestore(&sim_lock, flags);
}

/* The chip selects have a GPIO chip to themselves, which never sleeps. */
static COMPAT_GPIO_SET_RESULT sim_spi_set_select(struct gpio_chip *chip, unsigned int offset,
						 int value)
{
	unsigned long flags;

	spin_lock_irqsave(&sim_lock, flags);
	sim_spi_select(&sim_spi_buses[offset / SIM_SPI_SELECTS], offset % SIM_SPI_SELECTS, value);
	spin_unlock_irqrestore(&sim_lock, flags);

	return (COMPAT_GPIO_SET_RESULT)0;
}

static int sim_spi_drive_select(struct gpio_chip *chip, unsigned int offset, int value)
{
	sim_spi_set_select(chip, offset, value);

	return 0;
}

static int sim_spi_get_direction(struct gpio_chip *chip, unsigned int offset)
{
	return GPIO_LINE_DIRECTION_OUT;
}

static int sim_spi_add_selects(struct device *dev)
{
	struct gpio_chip *chip = devm_kzalloc(dev, sizeof(*chip), GFP_KERNEL);

	if (!chip)
		return -ENOMEM;

	chip->label = "smartpanel_sim_selects";
	chip->parent = dev;
	chip->base = -1;
	chip->ngpio = SIM_SPI_BUSES * SIM_SPI_SELECTS;
	chip->get_direction = sim_spi_get_direction;
	chip->direction_output = sim_spi_drive_select;
	chip->set = sim_spi_set_select;

	return devm_gpiochip_add_data(dev, chip, NULL);
}

static int sim_spi_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct clk_hw *clock;

	clock = devm_clk_hw_register_fixed_rate(dev, "sim-spi", NULL, 0, sim_spi_type->clock_hz);
	if (IS_ERR(clock))
		return PTR_ERR(clock);

	return devm_of_clk_add_hw_provider(dev, of_clk_hw_simple_get, clock) ?:
	       sim_spi_add_selects(dev);
}

static const struct of_device_id sim_spi_of_match[] = {
	{ .compatible = "smartpanel,sim-spi" },
	{ }
};

struct platform_driver sim_spi_driver = {
	.probe = sim_spi_probe,
	.driver = {
		.name = "smartpanel-sim-spi",
		.of_match_table = sim_spi_of_match,
		.suppress_bind_attrs = true,
	},
};
