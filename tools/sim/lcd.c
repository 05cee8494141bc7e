// SPDX-License-Identifier: GPL-2.0-only
/* The pins of a character LCD, and their wires to the GPIO chip. */
#define pr_fmt(fmt) KBUILD_MODNAME ": " fmt

#include <linux/of.h>
#include <linux/string.h>
#include <linux/timekeeping.h>

#include "sim.h"

static const struct sim_lines sim_lcd_undriven;

static int sim_lcd_find_pins(struct device_node *node, struct sim_lcd *lcd)
{
	int width = of_count_phandle_with_args(node, "data-gpios", "#gpio-cells");

	if (width != 4 && width != 8)
		return -EINVAL;

	for (int i = 0; i < width; i++)
		if (sim_gpio_find_pin(node, "data-gpios", i, &lcd->data[8 - width + i]))
			return -EINVAL;

	if (sim_gpio_find_pin(node, "enable-gpios", 0, &lcd->enable) ||
	    sim_gpio_find_pin(node, "rs-gpios", 0, &lcd->rs) ||
	    sim_gpio_find_pin(node, "rw-gpios", 0, &lcd->rw) == -EINVAL ||
	    sim_gpio_find_pin(node, "backlight-gpios", 0, &lcd->backlight) == -EINVAL)
		return -EINVAL;

	lcd->width = width;
	return 0;
}

static void sim_lcd_set_extent(struct sim_panel *panel, const char *property, const char *key)
{
	char value[sizeof("4294967295")];
	u32 size;

	if (of_property_read_u32(panel->node, property, &size))
		return;

	snprintf(value, sizeof(value), "%u", size);
	if (sim_panel_configure(panel, key, value))
		pr_notice("%pOF: no model has %u %s\n", panel->node, size, key);
}

void sim_lcd_set_size(struct sim_panel *panel)
{
	sim_lcd_set_extent(panel, "display-height-chars", "rows");
	sim_lcd_set_extent(panel, "display-width-chars", "columns");
}

/* An active-low line has an inverter on it. A line that nobody drives is inactive. */
static bool sim_lcd_level(const struct sim_pin *pin, const struct sim_lines *lines)
{
	return pin->line & lines->driven & (lines->high ^ pin->inverted);
}

static void sim_lcd_sample(const struct sim_lcd *lcd, const struct sim_lines *lines,
			   struct sim_lcd_pins *levels)
{
	*levels = (struct sim_lcd_pins){
		.rs = sim_lcd_level(&lcd->rs, lines),
		.rw = sim_lcd_level(&lcd->rw, lines),
		.enable = sim_lcd_level(&lcd->enable, lines),
		/* Without a switch, the backlight is tied to the supply. */
		.backlight = !lcd->backlight.line || sim_lcd_level(&lcd->backlight, lines),
	};

	for (int bit = 8 - lcd->width; bit < 8; bit++) {
		if (lcd->data[bit].line & lines->driven)
			levels->data_driven |= BIT(bit);
		if (sim_lcd_level(&lcd->data[bit], lines))
			levels->data |= BIT(bit);
	}
}

void sim_lcd_wire(struct sim_panel *panel)
{
	if (sim_lcd_find_pins(panel->node, &panel->lcd))
		pr_notice("%pOF: leaving the display unwired\n", panel->node);
	sim_lcd_sample(&panel->lcd, &sim_lcd_undriven, &panel->lcd.levels);
}

/* The levels at the display's end of the cable. A backpack is at that end too. */
static struct sim_lcd_pins sim_lcd_far_levels(const struct sim_panel *panel)
{
	struct sim_lcd_pins levels = panel->lcd.levels;

	if (panel->expander.lcd)
		return sim_pcf8574_levels(&panel->expander);

	if (panel->wires.cut)
		sim_lcd_sample(&panel->lcd, &sim_lcd_undriven, &levels);

	return levels;
}

void sim_lcd_update(struct sim_panel *panel, u64 now)
{
	struct sim_lcd_pins levels = sim_lcd_far_levels(panel);

	if (panel->expander.lcd)
		panel->lcd.levels = levels;
	panel->model->type->lcd_pins(panel->model, now, &levels);
}

static u8 sim_lcd_read(struct sim_panel *panel, u64 now)
{
	sim_panel_advance(panel, now);
	if (!sim_wires_carry(&panel->wires, now))
		return 0xff;

	return panel->model->type->lcd_read(panel->model, now);
}

/* E is about to fall: record what the bus held while it was high. */
static void sim_lcd_log_strobe(struct sim_panel *panel, u64 now)
{
	const struct sim_lcd *lcd = &panel->lcd;
	const struct sim_lcd_pins *levels = &lcd->levels;
	u8 data = levels->rw ? sim_lcd_read(panel, now) : levels->data;

	sim_log_event(&panel->log, now, SIM_EVENT_STROBE, data & GENMASK(7, 8 - lcd->width),
		      (levels->rs ? SIM_STROBE_RS : 0) | (levels->rw ? SIM_STROBE_RW : 0));
	sim_log_traffic(&panel->log, lcd->enabled_ns, now, levels->rw ? 0 : lcd->width);
}

void sim_lcd_set_levels(struct sim_panel *panel, u64 now, struct sim_lcd_pins levels)
{
	struct sim_lcd *lcd = &panel->lcd;
	bool faulty = false;

	sim_panel_advance(panel, now);
	if (levels.enable && !lcd->levels.enable)
		lcd->enabled_ns = now;
	if (!levels.enable && lcd->levels.enable) {
		sim_lcd_log_strobe(panel, now);
		faulty = !lcd->levels.rw && sim_fault_lurks(&panel->faults);
	}

	lcd->levels = levels;
	if (faulty && (!panel->wires.plugged || panel->model->type->lcd_ends_byte(panel->model)))
		levels.missed = sim_fault_hit(panel, now, 0, &levels.flipped);
	if (sim_wires_carry(&panel->wires, now))
		panel->model->type->lcd_pins(panel->model, now, &levels);
	if (faulty)
		sim_fault_count(panel, now, lcd->width);
}

void sim_lcd_lines_changed(struct sim_panel *panel, const struct sim_lines *lines)
{
	struct sim_lcd_pins levels;
	u64 now;

	if (panel->expander.lcd)
		return;

	sim_lcd_sample(&panel->lcd, lines, &levels);
	if (!memcmp(&levels, &panel->lcd.levels, sizeof(levels)))
		return;

	now = ktime_get_ns();
	sim_lcd_set_levels(panel, now, levels);
	panel->log.stats.model_ns += ktime_get_ns() - now;
}

/* The GPIO lines that the display leaves high. */
u64 sim_lcd_read_lines(struct sim_panel *panel)
{
	u64 high = 0;
	u8 data;

	if (panel->expander.lcd)
		return 0;

	data = sim_lcd_read(panel, ktime_get_ns());
	for (int bit = 0; bit < 8; bit++) {
		const struct sim_pin *pin = &panel->lcd.data[bit];

		high |= (data & BIT(bit) ? pin->line : 0) ^ pin->inverted;
	}

	return high;
}

/* A pulse on E that the host did not make. */
void sim_lcd_glitch(struct sim_panel *panel, u64 now)
{
	struct sim_lcd_pins levels = sim_lcd_far_levels(panel);

	if (panel->wires.plugged)
		panel->model->type->lcd_stray(panel->model, now, &levels);
}

/* A whole byte that the host did not write. */
void sim_lcd_stray_write(struct sim_panel *panel, u64 now, bool rs, u8 byte)
{
	struct sim_lcd_pins levels = {
		.rs = rs,
		.data = byte,
		.data_driven = panel->lcd.width == 4 ? 0xf0 : 0xff,
	};

	if (!panel->wires.plugged)
		return;

	panel->model->type->lcd_stray(panel->model, now, &levels);
	if (panel->lcd.width == 4) {
		levels.data = byte << 4;
		panel->model->type->lcd_stray(panel->model, now, &levels);
	}
}

/* Last of all notifiers, and without the lock: nothing else runs any more. */
static int sim_lcd_panic(struct notifier_block *notifier, unsigned long action, void *reason)
{
	struct sim_panel *panel;
	u8 glass[80];

	list_for_each_entry(panel, &sim_panels, link) {
		struct sim_model *model = panel->model;

		if (model->type->glass_size != sizeof(glass))
			continue;

		sim_panel_glass(panel, ktime_get_ns(), glass);
		pr_emerg("%s at the panic: \"%*pE\", violations %llu\n", panel->name,
			 (int)sizeof(glass), glass, model->counters.violations);
	}

	return NOTIFY_DONE;
}

struct notifier_block sim_lcd_panic_notifier = {
	.notifier_call = sim_lcd_panic,
	.priority = INT_MIN,
};
