// SPDX-License-Identifier: GPL-2.0-only
/* The driver's device, and stand-ins for the core's device.c and the card's disk.c. */
#include "core/native/native.h"
#include "core/paint/trace.h"
#include "core/train/train.h"
#include "host.h"
#include "panels/motg/motg.h"
#include "panels/tft128d/tft128d.h"
#include "panels/ulcd320/card/card.h"
#include "panels/ulcd320/ulcd320.h"

struct host host;

/* NAME or NAME=VALUE, each with a zero after it, and then one more zero. */
static char options[1024];

/* The value of one of the board's options, "" if it has none, or NULL. */
const char *host_option(const char *name)
{
	size_t length = strlen(name);

	for (const char *option = options; *option; option += strlen(option) + 1)
		if (!strncmp(option, name, length) && (!option[length] || option[length] == '='))
			return option + length + !!option[length];

	return NULL;
}

bool device_property_present(struct device *dev, const char *name)
{
	return host_option(name);
}

int device_property_read_string(struct device *dev, const char *name, const char **value)
{
	*value = host_option(name);

	return *value ? 0 : -EINVAL;
}

int device_property_read_u32(struct device *dev, const char *name, u32 *value)
{
	const char *text = host_option(name);
	char *end;

	if (!text || !*text)
		return -EINVAL;

	*value = strtoul(text, &end, 0);

	return *end ? -EINVAL : 0;
}

void *devm_kzalloc(struct device *dev, size_t size, int flags)
{
	return snapshot_alloc(size, size);
}

void device_log(const struct device *dev, bool error, const char *format, ...)
{
	char line[256];
	va_list args;

	va_start(args, format);
	vsnprintf(line, sizeof(line), format, args);
	va_end(args);

	trace(clock_state.now, "log: %s", line);
	if (error && host.on_error)
		host.on_error(line);
}

struct gpio_desc *devm_gpiod_get_optional(struct device *dev, const char *name, int flags)
{
	return host_option("no_reset") ? NULL : (void *)&cable;
}

void gpiod_set_value_cansleep(struct gpio_desc *gpio, int value)
{
	if (!gpio)
		return;

	uart_catch_up();
	trace(clock_state.now, "reset %d\n", value);
	cable.panel.wires.host.reset = value;
	sim_wires_update(&cable.panel, clock_state.now);
}

int gpiod_get_value_cansleep(struct gpio_desc *gpio)
{
	return cable.panel.wires.host.reset;
}

void trace_smartpanel_plan(const struct device *dev, u64 frame, unsigned int ops, u64 price_ns,
			   u64 plan_ns)
{
}

void trace_smartpanel_op(const struct device *dev, const struct smartpanel_op *op, u64 took_ns,
			 int result)
{
	host.kinds |= BIT(op->kind);
	host.first_op_at = min(host.first_op_at, clock_state.now - took_ns);
	trace(clock_state.now, "op: %s %ux%u+%u+%u: %d\n", smartpanel_kind_names[op->kind],
	      op->rect.width, op->rect.height, op->rect.x, op->rect.y, result);
}

int devm_smartpanel_register(struct smartpanel_link *link)
{
	size_t scene_size = smartpanel_scene_size(link->type);
	struct device *dev = link->dev;
	int ret;

	host.link = link;
	host.supervisor = devm_kzalloc(dev, sizeof(*host.supervisor), GFP_KERNEL);
	link->train = devm_kzalloc(dev, sizeof(*link->train), GFP_KERNEL);

	ret = smartpanel_scene_init(devm_kzalloc(dev, sizeof(*link->scene), GFP_KERNEL), link,
				    devm_kzalloc(dev, scene_size, GFP_KERNEL));
	if (ret)
		return ret;

	smartpanel_paint_init(devm_kzalloc(dev, sizeof(*link->paint), GFP_KERNEL), link,
			      devm_kzalloc(dev, smartpanel_paint_size(link->type), GFP_KERNEL));
	smartpanel_queue_init(devm_kzalloc(dev, sizeof(*link->queue), GFP_KERNEL), link);

	return devm_smartpanel_worker_start(host.supervisor, link);
}

int devm_ulcd320_disk_register(struct smartpanel_link *link, bool read_only)
{
	host.card = devm_kzalloc(link->dev, sizeof(*host.card), GFP_KERNEL);
	host.card->link = link;

	return smartpanel_read_number(link->dev, "card-sectors", 1, ULCD320_MAX_SECTORS,
				      &host.card->fixed_sectors);
}

/* Whether the uLCD's driver is still searching the card for a broken write. */
bool host_card_in_doubt(void)
{
	return !ulcd320_is_settled(to_ulcd320(host.link)->guard);
}

/* Power @model, and bind its driver. @list has commas between its options. */
int host_probe(const char *list, struct sim_model *model)
{
	const struct smartpanel_spi_variant *variant = &tft128d_variant;
	struct spi_device *spi;

	assert(strlen(list) + 2 <= sizeof(options));
	memset(options, 0, sizeof(options));
	for (size_t i = 0; list[i]; i++)
		options[i] = list[i] == ',' ? '\0' : list[i];

	snapshot_add(&host, sizeof(host));
	snapshot_add(&clock_state, sizeof(clock_state));
	clock_state.now = SECONDS(1);
	clock_state.limit = NEVER;
	cable_init(model);

	if (model->type == &sim_ulcd320)
		return ulcd320_probe(devm_kzalloc(NULL, sizeof(struct device), GFP_KERNEL),
				     devm_smartpanel_serdev_open);

	spi = devm_kzalloc(NULL, sizeof(*spi), GFP_KERNEL);
	spi->max_speed_hz = 10000000;
	if (model->type == &sim_motg128) {
		variant = &motg128_variant;
		spi->max_speed_hz = 12000000;
	}

	return variant->probe(spi, variant->type);
}
