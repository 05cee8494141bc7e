// SPDX-License-Identifier: GPL-2.0-only
/*
 * The HD44780's 4-bit bus on the eight pins of a PCF8574. Each byte of an I2C write sets all
 * the pins, so the cycles are queued as their levels, and many go in one transfer.
 */
#include <linux/bitops.h>
#include <linux/delay.h>
#include <linux/i2c.h>
#include <linux/minmax.h>
#include <linux/property.h>

#include "charlcd/wiring/wiring.h"

/* A CP2112 bridge takes little more, and does not say so. At 100 kHz this lasts 5.5 ms. */
#define PCF8574_QUEUE		60

/* A byte and its acknowledge. */
#define PCF8574_BYTE_CLOCKS	9

/* For a pause up to this long, repeating the levels costs less than another transfer. */
#define PCF8574_SHORT_PAUSE_US	200

/* In the order of the property expander-pins. */
enum { PIN_RS, PIN_RW, PIN_E, PIN_LIGHT, PIN_DB4, PIN_COUNT = PIN_DB4 + 4 };

struct lcd_pcf8574 {
	struct lcd_wiring wiring;
	struct i2c_client *client;
	u8 pins[PIN_COUNT];	/* the bit of each signal */
	bool light_low;		/* the backlight is on while its pin is low */
	u8 light;		/* the wanted level of that pin, in its place */
	u32 byte_ns;		/* on the I2C bus */
	bool known;		/* the pins will have these levels once the queue has gone */
	u8 levels;
	unsigned int room;	/* the most bytes in one transfer */
	unsigned int count;
	u8 queue[PCF8574_QUEUE];
};

static struct lcd_pcf8574 *to_lcd_pcf8574(struct lcd_wiring *wiring)
{
	return container_of(wiring, struct lcd_pcf8574, wiring);
}

static u8 pcf8574_pin(const struct lcd_pcf8574 *pcf, unsigned int signal, bool high)
{
	return high ? BIT(pcf->pins[signal]) : 0;
}

static int pcf8574_flush(struct lcd_wiring *wiring)
{
	struct lcd_pcf8574 *pcf = to_lcd_pcf8574(wiring);
	int count = pcf->count, ret;

	if (!count)
		return 0;

	pcf->count = 0;
	ret = i2c_master_send(pcf->client, pcf->queue, count);
	if (ret == count)
		return 0;

	pcf->known = false;

	return ret < 0 ? ret : -EIO;
}

/* The backlight's pin always gets its wanted level. */
static int pcf8574_queue(struct lcd_pcf8574 *pcf, u8 levels)
{
	pcf->levels = (levels & ~pcf8574_pin(pcf, PIN_LIGHT, true)) | pcf->light;
	pcf->queue[pcf->count++] = pcf->levels;

	return pcf->count == pcf->room ? pcf8574_flush(&pcf->wiring) : 0;
}

/* Returns the levels at the pins, or an error. */
static int pcf8574_sample(struct lcd_pcf8574 *pcf)
{
	int ret = pcf8574_flush(&pcf->wiring);
	u8 levels;

	if (ret)
		return ret;

	ret = i2c_master_recv(pcf->client, &levels, 1);
	if (ret == 1)
		return levels;

	pcf->known = false;

	return ret < 0 ? ret : -EIO;
}

/* All pins are high after power-on, and any may be after an error. E must fall first, alone. */
static int pcf8574_learn_levels(struct lcd_pcf8574 *pcf)
{
	int levels;

	if (pcf->known)
		return 0;

	levels = pcf8574_sample(pcf);
	if (levels < 0)
		return levels;
	pcf->known = true;

	return pcf8574_queue(pcf, levels & ~pcf8574_pin(pcf, PIN_E, true));
}

/* The pins change together, so RS and R/W need a byte of their own before E rises. */
static int pcf8574_raise_enable(struct lcd_pcf8574 *pcf, bool rs, bool rw, u8 nibble)
{
	u8 control = pcf8574_pin(pcf, PIN_RS, true) | pcf8574_pin(pcf, PIN_RW, true);
	u8 levels = pcf8574_pin(pcf, PIN_RS, rs) | pcf8574_pin(pcf, PIN_RW, rw);
	int ret = pcf8574_learn_levels(pcf);

	for (unsigned int bit = 0; bit < 4; bit++)
		levels |= pcf8574_pin(pcf, PIN_DB4 + bit, nibble & BIT(bit));

	/* The data pins of a read must be released before the display drives them. */
	if (!ret && (pcf->levels ^ levels) & control)
		ret = pcf8574_queue(pcf, levels);

	return ret ? ret : pcf8574_queue(pcf, levels | pcf8574_pin(pcf, PIN_E, true));
}

static int pcf8574_lower_enable(struct lcd_pcf8574 *pcf)
{
	return pcf8574_queue(pcf, pcf->levels & ~pcf8574_pin(pcf, PIN_E, true));
}

static int pcf8574_write(struct lcd_wiring *wiring, bool rs, u8 byte)
{
	struct lcd_pcf8574 *pcf = to_lcd_pcf8574(wiring);
	int ret = pcf8574_raise_enable(pcf, rs, false, byte >> 4);

	return ret ? ret : pcf8574_lower_enable(pcf);
}

/* A pin that is written high is only pulled up, so the display can drive it. */
static int pcf8574_read(struct lcd_wiring *wiring, bool rs)
{
	struct lcd_pcf8574 *pcf = to_lcd_pcf8574(wiring);
	int byte = 0;

	for (int nibbles = 2; nibbles; nibbles--) {
		int ret = pcf8574_raise_enable(pcf, rs, true, 0xf);

		if (!ret)
			ret = pcf8574_sample(pcf);
		if (ret < 0)
			return ret;

		for (int bit = 3; bit >= 0; bit--)
			byte = byte << 1 | (ret >> pcf->pins[PIN_DB4 + bit] & 1);

		ret = pcf8574_lower_enable(pcf);
		if (ret)
			return ret;
	}

	return byte;
}

/* The next cycle ends two bytes from now, so at 100 kHz most instructions need no pause. */
static int pcf8574_pause(struct lcd_wiring *wiring, unsigned int us)
{
	struct lcd_pcf8574 *pcf = to_lcd_pcf8574(wiring);
	int ret = 0;

	if (us > PCF8574_SHORT_PAUSE_US) {
		ret = pcf8574_flush(wiring);
		if (!ret)
			usleep_range(us, us + us / 16);
		return ret;
	}

	for (u32 ns = 2 * pcf->byte_ns; !ret && ns < us * NSEC_PER_USEC; ns += pcf->byte_ns)
		ret = pcf8574_queue(pcf, pcf->levels);

	return ret;
}

/* A failure shows in the next cycle, which also carries the level again. */
static void pcf8574_set_backlight(struct lcd_wiring *wiring, bool on)
{
	struct lcd_pcf8574 *pcf = to_lcd_pcf8574(wiring);
	u8 light = pcf8574_pin(pcf, PIN_LIGHT, on != pcf->light_low);

	if (light == pcf->light && pcf->known)
		return;

	pcf->light = light;
	if (!pcf8574_learn_levels(pcf) && !pcf8574_queue(pcf, pcf->levels))
		pcf8574_flush(wiring);
}

static bool pcf8574_can_sleep(struct lcd_wiring *wiring)
{
	return true;
}

static const struct lcd_wiring_ops pcf8574_ops = {
	.write = pcf8574_write,
	.read = pcf8574_read,
	.pause = pcf8574_pause,
	.flush = pcf8574_flush,
	.set_backlight = pcf8574_set_backlight,
	.can_sleep = pcf8574_can_sleep,
	.failure_hint = "the backpack does not answer; check its address, VCC, GND, SDA and SCL",
};

/* Most backpacks have the signals in the order of the property. */
static int pcf8574_read_pins(struct lcd_pcf8574 *pcf, struct device *dev)
{
	const char *const property = "expander-pins";
	unsigned int used = 0;

	for (unsigned int i = 0; i < PIN_COUNT; i++)
		pcf->pins[i] = i;

	if (!device_property_present(dev, property))
		return 0;

	if (device_property_count_u8(dev, property) == PIN_COUNT &&
	    !device_property_read_u8_array(dev, property, pcf->pins, PIN_COUNT))
		for (unsigned int i = 0; i < PIN_COUNT; i++)
			used |= pcf->pins[i] < PIN_COUNT ? BIT(pcf->pins[i]) : 0;

	if (hweight8(used) != PIN_COUNT)
		return dev_err_probe(dev, -EINVAL, "%s must be the numbers 0 to 7, each once\n",
				     property);

	return 0;
}

/* The PCF8574 is rated for 100 kHz, but many work on a bus that others have made faster. */
static u32 pcf8574_byte_ns(struct i2c_adapter *adapter)
{
	u32 hz = 0;

	/* Behind a multiplexer, the rate is that of a bus further up. */
	for (struct device *dev = &adapter->dev; dev && !hz; dev = dev->parent)
		device_property_read_u32(dev, "clock-frequency", &hz);
	if (!hz || hz > I2C_MAX_HIGH_SPEED_MODE_FREQ)
		hz = I2C_MAX_STANDARD_MODE_FREQ;

	return PCF8574_BYTE_CLOCKS * (NSEC_PER_SEC / max(hz, 1000U));
}

struct lcd_wiring *devm_lcd_pcf8574_create(struct device *dev)
{
	struct i2c_client *client = to_i2c_client(dev);
	const struct i2c_adapter_quirks *quirks = client->adapter->quirks;
	struct lcd_pcf8574 *pcf;
	int ret;

	if (!i2c_check_functionality(client->adapter, I2C_FUNC_I2C))
		return ERR_PTR(dev_err_probe(dev, -EOPNOTSUPP, "this bus can do only SMBus\n"));

	pcf = devm_kzalloc(dev, sizeof(*pcf), GFP_KERNEL);
	if (!pcf)
		return ERR_PTR(-ENOMEM);

	ret = pcf8574_read_pins(pcf, dev);
	if (ret)
		return ERR_PTR(ret);

	pcf->client = client;
	pcf->light_low = device_property_read_bool(dev, "backlight-active-low");
	pcf->byte_ns = pcf8574_byte_ns(client->adapter);
	pcf->room = min_not_zero(quirks ? quirks->max_write_len : 0, PCF8574_QUEUE);

	pcf->wiring.ops = &pcf8574_ops;
	pcf->wiring.four_bit = true;
	pcf->wiring.byte_us = 4 * pcf->byte_ns / NSEC_PER_USEC;
	/* Some backpacks tie R/W to ground, and a read would then write. */
	pcf->wiring.readable = device_property_read_bool(dev, "read-back");

	return &pcf->wiring;
}
