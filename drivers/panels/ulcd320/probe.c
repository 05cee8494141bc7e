// SPDX-License-Identifier: GPL-2.0-only
/* Bind a uLCD-320 to its UART. */
#include <linux/device.h>
#include <linux/ktime.h>
#include <linux/property.h>

#include "card/card.h"
#include "ulcd320.h"

static int ulcd320_read_properties(struct ulcd320 *ulcd, struct device *dev)
{
	static const char *const unlocks[] = {
		[ULCD320_UNLOCK_RESET] = "reset",
		[ULCD320_UNLOCK_POWER] = "power",
		NULL
	};
	int ret;

	ulcd->card_read_only = device_property_read_bool(dev, "card-read-only");

	ret = smartpanel_read_number(dev, "current-speed", ULCD320_MIN_BAUD, ULCD320_MAX_BAUD,
				     &ulcd->fixed_baud);
	if (ret)
		return ret;

	return smartpanel_read_choice(dev, "baud-unlock", unlocks, &ulcd->unlock);
}

static void ulcd320_set_modem_reset(struct fourd *fourd, bool asserted)
{
	smartpanel_serial_set_reset(to_ulcd320(&fourd->link)->port.serial, asserted);
}

static int ulcd320_open_port(struct ulcd320 *ulcd,
			     struct smartpanel_serial *(*open)(struct smartpanel_link *link))
{
	struct smartpanel_link *link = &ulcd->fourd.link;
	struct ulcd320_port *port = &ulcd->port;

	port->link = link;

	/* Power may have come only just now, and the panel may be a slow one. */
	port->boot_ms = ULCD320_MAX_BOOT_MS;
	port->terminate_at = ktime_get_ns() + (u64)FOURD_MAX_START_MS * NSEC_PER_MSEC;

	port->serial = open(link);
	if (IS_ERR(port->serial))
		return dev_err_probe(link->dev, PTR_ERR(port->serial), "cannot open the UART\n");

	if (smartpanel_serial_has_reset(port->serial))
		ulcd->fourd.set_reset = ulcd320_set_modem_reset;

	port->counts_overruns = smartpanel_serial_get_overruns(port->serial, &port->overruns);
	if (!port->counts_overruns)
		dev_info(link->dev,
			 "the UART gives no count of overruns; replies that hold a zero are read twice\n");

	return 0;
}

static void ulcd320_release_guard(void *guard)
{
	ulcd320_give_up(guard);
}

/* Call this before the worker starts, so that the guard has the last word after it has ended. */
static int devm_ulcd320_guard_init(struct ulcd320 *ulcd, struct device *dev)
{
	struct ulcd320_guard *guard = ulcd->guard;

	guard->link = &ulcd->fourd.link;
	guard->port = &ulcd->port;
	guard->has_reset = ulcd->fourd.set_reset;
	guard->verify = device_property_read_bool(dev, "card-verify") ||
			!device_property_read_bool(dev, "card-no-verify");
	mutex_init(&guard->harmed_lock);

	return devm_add_action_or_reset(dev, ulcd320_release_guard, guard);
}

int ulcd320_probe(struct device *dev,
		  struct smartpanel_serial *(*open)(struct smartpanel_link *link))
{
	struct ulcd320 *ulcd;
	int ret;

	/* Allocated apart, each would be rounded up to a power of two. */
	ulcd = devm_kzalloc(dev, sizeof(*ulcd) + sizeof(*ulcd->guard), GFP_KERNEL);
	if (!ulcd)
		return -ENOMEM;
	ulcd->guard = (struct ulcd320_guard *)(ulcd + 1);

	ret = ulcd320_read_properties(ulcd, dev);
	if (ret)
		return ret;

	ret = fourd_init(&ulcd->fourd, dev, &ulcd320_type, &ulcd320_ops);
	if (ret)
		return ret;

	ret = ulcd320_open_port(ulcd, open);
	if (ret)
		return ret;

	ret = devm_ulcd320_guard_init(ulcd, dev);
	if (ret)
		return ret;

	ret = devm_smartpanel_register(&ulcd->fourd.link);
	if (ret)
		return ret;

	return devm_ulcd320_disk_register(&ulcd->fourd.link, ulcd->card_read_only);
}
