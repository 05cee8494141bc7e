// SPDX-License-Identifier: GPL-2.0-only
/* The virtual board's module: put the displays in place, then start the controllers. */
#define pr_fmt(fmt) KBUILD_MODNAME ": " fmt

#include <linux/module.h>
#include <linux/panic_notifier.h>
#include <linux/pci.h>
#include <linux/platform_device.h>
#include <linux/slab.h>
#include <linux/spi/spi.h>
#include <linux/string.h>

#include "soc/mmio.h"
#include "soc/soc.h"

DEFINE_SPINLOCK(sim_lock);

static char *sim_models = "";
module_param_named(models, sim_models, charp, 0444);
MODULE_PARM_DESC(models, "Settings of the models: NAME,KEY=VALUE...[;NAME,KEY=VALUE...]...");

static u8 sim_backpack_address;

static struct platform_driver *const sim_drivers[] = {
	&sim_irq_driver,
	&sim_dma_driver,
	&sim_gpio_driver,
	&sim_spi_driver,
	&sim_uart_driver,
	&sim_adapter_driver,
};

static int sim_board_configure(const char *key, const char *value)
{
	if (!strcmp(key, "backpack"))
		return sim_backpack_parse_address(value, &sim_backpack_address);
	if (!strcmp(key, "gpio"))
		return sim_gpio_configure(value);
	if (!strcmp(key, "spi"))
		return sim_spi_configure(value);

	return strcmp(key, "uart") || strcmp(value, "8250") ? -EINVAL : 0;
}

/* @settings is NAME,KEY=VALUE... */
static int sim_configure_one(char *settings, bool board)
{
	const char *name = strsep(&settings, ",");
	struct sim_panel *panel = sim_panel_find(name);

	if (board == !!strcmp(name, "board"))
		return 0;

	if (!panel && !board) {
		pr_err("there is no model '%s' on the board\n", name);
		return -EINVAL;
	}

	while (settings) {
		char *rest = strsep(&settings, ",");
		const char *key = strsep(&rest, "=");
		const char *value = rest ?: "";
		int ret;

		if (panel)
			ret = sim_panel_configure(panel, key, value);
		else
			ret = sim_board_configure(key, value);
		if (ret) {
			pr_err("model %s: unknown key or value in '%s=%s'\n", name, key, value);
			return ret;
		}
	}

	return 0;
}

/* Apply the settings of the @board, which may add a display, or else those of the displays. */
static int sim_configure(bool board)
{
	char *copy = kstrdup(sim_models, GFP_KERNEL);
	char *rest = copy;
	int ret = 0;

	if (!copy)
		return -ENOMEM;

	while (rest && *rest && !ret)
		ret = sim_configure_one(strsep(&rest, ";"), board);

	kfree(copy);
	return ret;
}

/* A panic stops the other CPUs wherever they are, and its message has yet to reach an LCD. */
static int sim_break_lock(struct notifier_block *notifier, unsigned long action, void *reason)
{
	spin_lock_init(&sim_lock);
	return NOTIFY_DONE;
}

static struct notifier_block sim_lock_panic_notifier = {
	.notifier_call = sim_break_lock,
	.priority = INT_MAX,
};

/* The host hears the guest through virtio ports, which Linux 7.3 finds closed after a suspend. */
static void sim_keep_host_link_awake(void)
{
	struct pci_dev *device = NULL;

	while ((device = pci_get_device(PCI_VENDOR_ID_REDHAT_QUMRANET, PCI_ANY_ID, device)))
		dev_pm_syscore_device(&device->dev, true);
}

static int __init sim_init(void)
{
	int ret;

	sim_keep_host_link_awake();

	ret = sim_configure(true);
	if (ret)
		return ret;

	ret = sim_panels_create(sim_backpack_address);
	if (ret)
		goto destroy_panels;

	ret = sim_configure(false);
	if (ret)
		goto destroy_panels;

	sim_panels_power_on();

	ret = platform_register_drivers(sim_drivers, ARRAY_SIZE(sim_drivers));
	if (ret)
		goto destroy_panels;

	ret = platform_driver_register(*sim_spi_type->driver);
	if (ret)
		goto unregister_drivers;

	ret = platform_driver_register(sim_stock_i2c);
	if (ret)
		goto unregister_controller;

	ret = spi_register_driver(&sim_neighbour_driver);
	if (ret)
		goto unregister_i2c;

	sim_debugfs_create();
	atomic_notifier_chain_register(&panic_notifier_list, &sim_lock_panic_notifier);
	atomic_notifier_chain_register(&panic_notifier_list, &sim_lcd_panic_notifier);
	return 0;

unregister_i2c:
	platform_driver_unregister(sim_stock_i2c);
unregister_controller:
	platform_driver_unregister(*sim_spi_type->driver);
unregister_drivers:
	platform_unregister_drivers(sim_drivers, ARRAY_SIZE(sim_drivers));
destroy_panels:
	sim_panels_destroy();
	return ret;
}
module_init(sim_init);

static void __exit sim_exit(void)
{
	atomic_notifier_chain_unregister(&panic_notifier_list, &sim_lcd_panic_notifier);
	atomic_notifier_chain_unregister(&panic_notifier_list, &sim_lock_panic_notifier);
	sim_debugfs_remove();
	spi_unregister_driver(&sim_neighbour_driver);
	platform_driver_unregister(sim_stock_i2c);
	platform_driver_unregister(*sim_spi_type->driver);
	platform_unregister_drivers(sim_drivers, ARRAY_SIZE(sim_drivers));
	sim_panels_destroy();
}
module_exit(sim_exit);

MODULE_DESCRIPTION("Virtual board for the smartpanel drivers");
MODULE_LICENSE("GPL");
