// SPDX-License-Identifier: GPL-2.0-only
/* Put a model wherever the device tree says that there is a display. */
#define pr_fmt(fmt) KBUILD_MODNAME ": " fmt

#include <linux/kstrtox.h>
#include <linux/list_sort.h>
#include <linux/of.h>
#include <linux/slab.h>
#include <linux/timekeeping.h>

#include "sim.h"

#define SIM_BACKPACK_COMPATIBLE	"matrixorbital,mop-al204b-i2c"

LIST_HEAD(sim_panels);

static const struct of_device_id sim_panel_kinds[] = {
	{ .compatible = "4dsystems,motg-128", .data = &sim_motg128 },
	{ .compatible = "4dsystems,motg-96", .data = &sim_motg96 },
	{ .compatible = "screenkeys,tft128d", .data = &sim_tft128d },
	{ .compatible = "4dsystems,ulcd-320-pmd2", .data = &sim_ulcd320 },
	{ .compatible = SIM_ADAPTER_COMPATIBLE, .data = &sim_ulcd320 },
	{ .compatible = "matrixorbital,mop-al204b", .data = &sim_mop_al204b },
	{ .compatible = SIM_BACKPACK_COMPATIBLE, .data = &sim_mop_al204b },
	{ }
};

static bool sim_panel_find_select(const struct device_node *panel, struct sim_pin *pin)
{
	struct device_node *node;
	u32 phandle;

	for_each_compatible_node(node, NULL, "gpio-panel-select")
		if (!of_property_read_u32(node, "panel", &phandle) && phandle == panel->phandle)
			sim_gpio_find_pin(node, "cs-gpios", 0, pin);

	return pin->line;
}

/* Bad wiring is no error here: it is for the drivers to complain about. */
static int sim_panel_create(struct device_node *node, const struct sim_model_type *type,
			    u8 backpack_address)
{
	struct sim_panel *panel = kzalloc(sizeof(*panel), GFP_KERNEL);

	if (!panel)
		return -ENOMEM;

	list_add_tail(&panel->link, &sim_panels);
	panel->node = of_node_get(node);
	panel->wires.plugged = true;

	panel->model = kvzalloc(type->size, GFP_KERNEL);
	if (!panel->model)
		return -ENOMEM;

	panel->model->type = type;
	type->init(panel->model);

	sim_panel_find_select(node, &panel->select);
	if (type->reset && sim_gpio_find_pin(node, "reset-gpios", 0, &panel->reset) == -EINVAL)
		pr_notice("%pOF: leaving reset unwired\n", node);
	if (!type->lcd_pins)
		return 0;

	sim_lcd_set_size(panel);
	if (backpack_address || of_device_is_compatible(node, SIM_BACKPACK_COMPATIBLE))
		sim_backpack_wire(panel, backpack_address);
	else
		sim_lcd_wire(panel);

	return 0;
}

static bool sim_panel_has_adapter(const struct sim_panel *panel)
{
	return of_device_is_compatible(panel->node, SIM_ADAPTER_COMPATIBLE);
}

/*
 * Each overlay's phandles lie above those of the overlays applied before it. The LCDs keep the
 * tree's order instead, as they are probed in that, and so get /dev/lcd, /dev/lcd1 and so on.
 * The adapter's panel comes after those of the overlays.
 */
static u32 sim_panel_rank(const struct list_head *link)
{
	const struct sim_panel *panel = list_entry(link, struct sim_panel, link);

	if (panel->model->type->lcd_pins || sim_panel_has_adapter(panel))
		return U32_MAX;

	return panel->node->phandle;
}

static int sim_panel_compare(void *unused, const struct list_head *a, const struct list_head *b)
{
	return sim_panel_rank(a) > sim_panel_rank(b);
}

static void sim_panel_name(struct sim_panel *panel)
{
	const char *kind = panel->model->type->name;
	char name[sizeof(panel->name)];

	strscpy(name, kind, sizeof(name));
	for (int i = 1; sim_panel_find(name); i++)
		snprintf(name, sizeof(name), "%s.%d", kind, i);
	strscpy(panel->name, name, sizeof(panel->name));
}

static int sim_panel_create_backpack(u8 address)
{
	struct device_node *bus = of_find_node_by_path("i2c1");
	int ret = bus ? sim_panel_create(bus, &sim_mop_al204b, address) : -ENODEV;

	of_node_put(bus);
	return ret;
}

/*
 * A @backpack_address other than 0 adds an LCD that the device tree does not describe.
 * Call sim_panels_destroy() even if this fails.
 */
int sim_panels_create(u8 backpack_address)
{
	const struct of_device_id *kind;
	struct device_node *node;
	struct sim_panel *panel;
	int ret;

	for_each_matching_node_and_match(node, sim_panel_kinds, &kind) {
		struct sim_pin select = {};
		bool present = of_device_is_available(node) || sim_panel_find_select(node, &select);

		ret = present ? sim_panel_create(node, kind->data, 0) : 0;
		if (ret) {
			of_node_put(node);
			return ret;
		}
	}

	ret = backpack_address ? sim_panel_create_backpack(backpack_address) : 0;
	if (ret)
		return ret;

	list_sort(NULL, &sim_panels, sim_panel_compare);
	list_for_each_entry(panel, &sim_panels, link) {
		sim_panel_name(panel);
		if (sim_log_init(&panel->log, list_count_nodes(&sim_panels)))
			return -ENOMEM;
	}

	return 0;
}

void sim_panels_destroy(void)
{
	struct sim_panel *panel, *next;

	list_for_each_entry_safe(panel, next, &sim_panels, link) {
		list_del(&panel->link);
		sim_log_free(&panel->log);
		kvfree(panel->model);
		of_node_put(panel->node);
		kfree(panel);
	}
}

struct sim_panel *sim_panel_find(const char *name)
{
	struct sim_panel *panel;

	list_for_each_entry(panel, &sim_panels, link)
		if (*name && !strcmp(panel->name, name))
			return panel;

	return NULL;
}

int sim_panel_configure(struct sim_panel *panel, const char *key, const char *value)
{
	int ret = sim_panel_has_adapter(panel) ? sim_adapter_configure(key, value) : -ENOENT;

	if (ret != -ENOENT)
		return ret;

	if (!strcmp(key, "connected"))
		return kstrtobool(value, &panel->wires.plugged);

	if (!strcmp(key, "addr") && panel->expander.lcd)
		return sim_backpack_parse_address(value, &panel->expander.address);

	if (!strcmp(key, "wiring")) {
		int wiring = sim_wires_find_wiring(panel, value);

		if (wiring < 0)
			return wiring;
		panel->wires.wiring = wiring;
		return 0;
	}

	return panel->model->type->configure(panel->model, key, value);
}

/* No controller runs yet, so this needs no lock. */
void sim_panels_power_on(void)
{
	struct sim_panel *panel;

	list_for_each_entry(panel, &sim_panels, link) {
		const struct sim_model_type *type = panel->model->type;
		u64 now = ktime_get_ns();

		type->power_on(panel->model, now);
		if (panel->expander.lcd)
			sim_pcf8574_power_on(&panel->expander);
		type->find(panel->model, now);
		sim_wires_update(panel, now);
	}
}

/* Without power there is no picture: black, or an LCD's spaces. */
void sim_panel_glass(struct sim_panel *panel, u64 now, u8 *out)
{
	const struct sim_model_type *type = panel->model->type;

	if (panel->wires.plugged)
		type->glass(panel->model, now, out);
	else
		memset(out, type->lcd_pins ? ' ' : 0, type->glass_size);
}

int sim_panel_state(struct sim_panel *panel, u64 now, char *out, size_t size)
{
	if (!panel->wires.plugged)
		return scnprintf(out, size, "power 0\ndisplay 0\nbacklight 0\n");

	return panel->model->type->state(panel->model, now, out, size);
}

/* Log the state in which each display loses power, as debugfs cannot be read by then. */
void sim_panels_report(void)
{
	struct sim_panel *panel;
	char state[256];

	list_for_each_entry(panel, &sim_panels, link) {
		struct sim_model *model = panel->model;

		spin_lock_irq(&sim_lock);
		sim_panel_state(panel, sim_panel_catch_up(panel), state, sizeof(state));
		spin_unlock_irq(&sim_lock);

		strreplace(state, '\n', ' ');
		pr_info("%s at shutdown: %sviolations %llu\n", panel->name, state,
			model->counters.violations);
	}
}

/*
 * The UART and the I2C controller hand bytes over late, and the SPI controller early.
 * Give the model what it is owed, and return a time that keeps its events in order.
 */
u64 sim_panel_catch_up(struct sim_panel *panel)
{
	u64 now = ktime_get_ns();

	lockdep_assert_held(&sim_lock);

	if (panel->uart)
		sim_uart_update(panel->uart, now);
	if (panel->i2c)
		sim_i2c_update(panel->i2c, now);

	now = max(now, panel->latest_ns);
	sim_panel_advance(panel, now);

	return now;
}

void sim_panel_set_reset(struct sim_panel *panel, bool asserted)
{
	u64 now;

	if (asserted == panel->wires.host.reset)
		return;

	now = sim_panel_catch_up(panel);
	panel->wires.host.reset = asserted;
	sim_wires_update(panel, now);

	/* The model may have changed its mind about what it will send. */
	if (panel->uart)
		sim_uart_update(panel->uart, now);
}

void sim_panel_lines_changed(struct sim_panel *panel, const struct sim_lines *lines)
{
	/* Reset is active low and pulled up, whatever the device tree's flags claim. */
	if (panel->reset.line)
		sim_panel_set_reset(panel, panel->reset.line & lines->driven & ~lines->high);
	if (panel->lcd.width)
		sim_lcd_lines_changed(panel, lines);
}
