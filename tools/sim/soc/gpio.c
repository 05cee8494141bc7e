// SPDX-License-Identifier: GPL-2.0-only
/*
 * The GPIO chip: the SoC's own, or one that sleeps like an I2C expander.
 *
 * - There are 58 lines. A line keeps its direction and level when freed.
 * - With gpio=sleeping each access sleeps for 100 us, as on an I2C expander.
 * - Reset is active low and pulled up, whatever its flags in the device tree.
 * - An LCD pin flagged active low has an inverter, and one that is not driven is inactive.
 *   Without rw-gpios, R/W is grounded. Without backlight-gpios, the light is on. With four data
 *   lines, DB0 to DB3 are open.
 */
#include <linux/gpio/driver.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/string.h>
#include <linux/timekeeping.h>

#include <dt-bindings/gpio/gpio.h>

#include "compat.h"
#include "soc.h"

#define SIM_GPIO_COMPATIBLE	"smartpanel,sim-gpio"
#define SIM_GPIO_LINES		58	/* as on a Pi 4 */
#define SIM_GPIO_EXPANDER_NS	(100 * SIM_US)

/* The board has one chip. A line keeps its state when it is freed. */
static struct sim_lines sim_gpio_lines;
static bool sim_gpio_sleeps;

int sim_gpio_configure(const char *value)
{
	static const char *const kinds[] = { "direct", "sleeping", NULL };
	int kind = sim_choose(value, kinds);

	if (kind < 0)
		return -EINVAL;

	sim_gpio_sleeps = kind;
	return 0;
}

/* Returns -ENOENT without the @property, and -EINVAL if it names no line of the chip. */
int sim_gpio_find_pin(struct device_node *node, const char *property, int index,
		      struct sim_pin *pin)
{
	struct of_phandle_args gpio;
	bool ours;

	if (!of_find_property(node, property, NULL))
		return -ENOENT;
	if (of_parse_phandle_with_args(node, property, "#gpio-cells", index, &gpio))
		return -EINVAL;

	ours = of_device_is_compatible(gpio.np, SIM_GPIO_COMPATIBLE);
	of_node_put(gpio.np);
	if (!ours || gpio.args_count != 2 || gpio.args[0] >= SIM_GPIO_LINES)
		return -EINVAL;

	pin->line = BIT_ULL(gpio.args[0]);
	pin->inverted = gpio.args[1] & GPIO_ACTIVE_LOW ? pin->line : 0;
	return 0;
}

static void sim_gpio_access(void)
{
	if (!sim_gpio_sleeps)
		return;

	might_sleep();
	sim_sleep_until(ktime_get_ns() + SIM_GPIO_EXPANDER_NS);
}

/* Give the lines in @mask the levels in @high, and turn some lines around. */
static void sim_gpio_write(u64 mask, u64 high, u64 outputs, u64 inputs)
{
	struct sim_lines *lines = &sim_gpio_lines;
	struct sim_panel *panel;
	struct sim_lines old;
	unsigned long flags;

	sim_gpio_access();

	spin_lock_irqsave(&sim_lock, flags);
	old = *lines;
	lines->high = (old.high & ~mask) | (high & mask);
	lines->driven = (old.driven | outputs) & ~inputs;
	if (lines->high != old.high || lines->driven != old.driven) {
		list_for_each_entry(panel, &sim_panels, link)
			sim_panel_lines_changed(panel, lines);
		sim_spi_lines_changed(lines);
	}
	spin_unlock_irqrestore(&sim_lock, flags);
}

static u64 sim_gpio_read(void)
{
	const struct sim_lines *lines = &sim_gpio_lines;
	struct sim_panel *panel;
	unsigned long flags;
	u64 high = 0;

	sim_gpio_access();

	spin_lock_irqsave(&sim_lock, flags);
	list_for_each_entry(panel, &sim_panels, link) {
		if (panel->wires.wiring != SIM_WIRING_RESET_HELD)
			high |= panel->reset.line;
		if (panel->lcd.width)
			high |= sim_lcd_read_lines(panel);
	}
	high = (high & ~lines->driven) | (lines->high & lines->driven);
	spin_unlock_irqrestore(&sim_lock, flags);

	return high;
}

static int sim_gpio_get_direction(struct gpio_chip *chip, unsigned int offset)
{
	if (READ_ONCE(sim_gpio_lines.driven) & BIT_ULL(offset))
		return GPIO_LINE_DIRECTION_OUT;

	return GPIO_LINE_DIRECTION_IN;
}

static int sim_gpio_direction_input(struct gpio_chip *chip, unsigned int offset)
{
	sim_gpio_write(0, 0, 0, BIT_ULL(offset));
	return 0;
}

static int sim_gpio_direction_output(struct gpio_chip *chip, unsigned int offset, int value)
{
	sim_gpio_write(BIT_ULL(offset), value ? U64_MAX : 0, BIT_ULL(offset), 0);
	return 0;
}

static int sim_gpio_get(struct gpio_chip *chip, unsigned int offset)
{
	return !!(sim_gpio_read() & BIT_ULL(offset));
}

static int sim_gpio_get_multiple(struct gpio_chip *chip, unsigned long *mask, unsigned long *bits)
{
	*bits = (*bits & ~*mask) | (sim_gpio_read() & *mask);
	return 0;
}

static COMPAT_GPIO_SET_RESULT sim_gpio_set(struct gpio_chip *chip, unsigned int offset, int value)
{
	sim_gpio_write(BIT_ULL(offset), value ? U64_MAX : 0, 0, 0);

	return (COMPAT_GPIO_SET_RESULT)0;
}

static COMPAT_GPIO_SET_RESULT sim_gpio_set_multiple(struct gpio_chip *chip, unsigned long *mask,
						    unsigned long *bits)
{
	sim_gpio_write(*mask, *bits, 0, 0);

	return (COMPAT_GPIO_SET_RESULT)0;
}

static int sim_gpio_probe(struct platform_device *pdev)
{
	struct gpio_chip *chip = devm_kzalloc(&pdev->dev, sizeof(*chip), GFP_KERNEL);

	BUILD_BUG_ON(SIM_GPIO_LINES > BITS_PER_LONG);

	if (!chip)
		return -ENOMEM;

	chip->label = KBUILD_MODNAME;
	chip->parent = &pdev->dev;
	chip->owner = THIS_MODULE;
	chip->base = -1;
	chip->ngpio = SIM_GPIO_LINES;
	chip->can_sleep = sim_gpio_sleeps;
	chip->get_direction = sim_gpio_get_direction;
	chip->direction_input = sim_gpio_direction_input;
	chip->direction_output = sim_gpio_direction_output;
	chip->get = sim_gpio_get;
	chip->get_multiple = sim_gpio_get_multiple;
	chip->set = sim_gpio_set;
	chip->set_multiple = sim_gpio_set_multiple;

	return devm_gpiochip_add_data(&pdev->dev, chip, NULL);
}

static const struct of_device_id sim_gpio_of_match[] = {
	{ .compatible = SIM_GPIO_COMPATIBLE },
	{ }
};

/* The kernel shuts a GPIO chip down after its users, and after all reboot notifiers. */
static void sim_gpio_shutdown(struct platform_device *pdev)
{
	sim_panels_report();
}

struct platform_driver sim_gpio_driver = {
	.probe = sim_gpio_probe,
	.shutdown = sim_gpio_shutdown,
	.driver = {
		.name = "smartpanel-sim-gpio",
		.of_match_table = sim_gpio_of_match,
		.suppress_bind_attrs = true,
	},
};
