// SPDX-License-Identifier: GPL-2.0-only
/* Find two lines of config.txt that would use the same pin, and offer a way out. */
#include "setup.h"

/* The GPIOs to offer. The first are those that the fewest other uses want. */
static const uint8_t spare_gpios[] = { 5, 6, 16, 22, 23, 24, 25, 26, 27, 17, 12, 13, 4, 20, 21 };

static void describe_resource(char *text, size_t room, unsigned int resource)
{
	unsigned int select = resource - SELECT_RESOURCE(0, 0);

	if (resource < HEADER_GPIOS)
		snprintf(text, room, "GPIO %u", resource);
	else if (resource < UART_RESOURCE(0))
		snprintf(text, room, "chip select %u of SPI%u", select % MAX_SELECTS,
			 select / MAX_SELECTS);
	else
		snprintf(text, room, "UART%u", resource - UART_RESOURCE(0));
}

static void describe_owner(char *text, size_t room, const struct directive *owner)
{
	if (owner->place == IN_BLOCK)
		snprintf(text, room, "%s", owner->name);
	else
		snprintf(text, room, "%s (%s line %u)", owner->name, owner->file, owner->line);
}

/* Returns the first claim that clashes with @claim. The user's own lines are not our business. */
static const struct claim *find_rival(const struct claims *claims, const struct claim *claim)
{
	for (const struct claim *each = claims->list; each < claims->list + claims->count; each++)
		if (each != claim && each->resource == claim->resource &&
		    !(each->sharers & claim->sharers) &&
		    (each->owner->place == IN_BLOCK || claim->owner->place == IN_BLOCK))
			return each;

	return NULL;
}

/* Without an @owner, whether anybody claims the resource. */
static bool is_contested(const struct claims *claims, const struct directive *owner,
			 unsigned int resource)
{
	for (const struct claim *each = claims->list; each < claims->list + claims->count; each++)
		if (each->resource == resource &&
		    (!owner || (each->owner == owner && find_rival(claims, each))))
			return true;

	return false;
}

/* Write the parameters that move a display out of its clashes. Returns false if there are none. */
static bool find_way_out(const struct claims *claims, const struct directive *owner,
			 unsigned int resource, char *text, size_t room)
{
	size_t length = 0, spare = 0;
	struct entry entry;
	struct wires wires;
	bool helps = false;

	if (owner->place != IN_BLOCK || !panel_find(owner->name) ||
	    entry_read(&entry, owner, claims->pi->model) ||
	    wires_find(&wires, &entry, claims->config, claims->pi))
		return false;

	for (const struct wire *wire = wires.wire; wire < wires.wire + wires.count; wire++) {
		bool is_select = wire->role && text_begins(wire->role, "CE");
		unsigned int bus = entry_bus(&entry), cs = entry_cs(&entry);
		unsigned int wanted = is_select ? SELECT_RESOURCE(bus, cs) : wire->gpio;
		struct spi_port port;

		if ((!is_select && !wire->parameter) || !is_contested(claims, owner, wanted))
			continue;

		helps |= wanted == resource;
		spi_port_find(&port, claims->config, claims->pi, bus);
		if (is_select && port.selects > 1 &&
		    !is_contested(claims, NULL, SELECT_RESOURCE(bus, !cs))) {
			length += snprintf(text + length, room - length, " cs=%u", !cs);
			continue;
		}

		do {
			if (spare == ARRAY_SIZE(spare_gpios))
				return false;
		} while (is_contested(claims, NULL, spare_gpios[spare++]));
		length += snprintf(text + length, room - length, " %s=%u",
				   wire->parameter ?: "cs_pin", spare_gpios[spare - 1]);
	}

	return helps;
}

static int refuse_clash(const struct claims *claims, const struct claim *one,
			const struct claim *other)
{
	char resource[64], first[256], second[256], way[MAX_WIRES * 32];
	const struct directive *mover = other->owner;

	describe_resource(resource, sizeof(resource), one->resource);
	describe_owner(first, sizeof(first), one->owner);
	describe_owner(second, sizeof(second), other->owner);

	if (one->owner == other->owner)
		return refuse("%s would use %s twice", first, resource);

	if (!find_way_out(claims, mover, one->resource, way, sizeof(way))) {
		mover = one->owner;
		if (!find_way_out(claims, mover, one->resource, way, sizeof(way)))
			return refuse("%s and %s would both use %s", first, second, resource);
	}

	return refuse("%s and %s would both use %s; for free pins, enable %s with%s", first, second,
		      resource, mover->name, way);
}

/* Refuses the first clash in which the block has a part. */
int clash_refuse_first(const struct claims *claims)
{
	for (size_t i = 0; i < claims->count; i++) {
		const struct claim *each = &claims->list[i], *rival = find_rival(claims, each);

		if (rival && rival < each)
			return refuse_clash(claims, rival, each);
	}

	return 0;
}
