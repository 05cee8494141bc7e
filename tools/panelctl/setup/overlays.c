// SPDX-License-Identifier: GPL-2.0-only
/* The pins of the Pi's common overlays and settings. */
#include "setup.h"

#define NO_GPIO		HEADER_GPIOS
#define UART_GPIOS	GPIOS(14, 15)
#define CE0		0x1
#define CE1		0x2

struct movable_pin {
	const char *parameter;
	unsigned int gpio;
};

/* The pins that the Pi's own overlays use. */
static const struct known_overlay {
	const char *names;		/* a pattern */
	struct movable_pin pins[7];
	uint32_t gpios;			/* its other pins, unless pins_2_3 or the like is given */
	unsigned int selects;		/* on SPI0, unless cs, spi1-0 or the like is given */
	unsigned int absent;		/* the models for which this entry does not hold */
	unsigned int sharers;		/* of @gpios */
} known_overlays[] = {
	{ "@(w1-gpio?(-pi5)|dht11)", { { "gpiopin", 4 } } },
	{ "w1-gpio-pullup?(-pi5)", { { "gpiopin", 4 }, { "extpullup", 5 } } },
	{ "@(gpio-ir?(-tx)|pwm-ir-tx)", { { "gpio_pin", 18 } } },
	{ "gpio-fan", { { "gpiopin", 12 } } },
	{ "gpio-key", { { "gpio", 3 } } },
	{ "gpio-led", { { "gpio", 19 } } },
	{ "gpio-poweroff", { { "gpiopin", 26 } } },
	{ "gpio-shutdown", { { "gpio_pin", 3 } } },
	{ "pps-gpio", { { "gpiopin", 18 } } },
	{ "pwm", { { "pin", 18 } } },
	{ "pwm-2chan", { { "pin", 18 }, { "pin2", 19 } } },
	{ "pwm-gpio", { { "gpio", 4 } } },
	{ "rotary-encoder", { { "pin_a", 4 }, { "pin_b", 17 } } },
	{ "i2c?(-rtc)-gpio", { { "i2c_gpio_sda", 23 }, { "i2c_gpio_scl", 24 } } },
	{ "hd44780-lcd", { { "pin_d4", 6 }, { "pin_d5", 13 }, { "pin_d6", 19 }, { "pin_d7", 26 },
			   { "pin_en", 21 }, { "pin_rs", 20 }, { "pin_bl", NO_GPIO } } },
	{ "i2c0?(-pi5)", .gpios = GPIOS(0, 1), .sharers = I2C_USERS(0) },
	{ "i2c1?(-pi5)", .gpios = GPIOS(2, 3), .sharers = I2C_USERS(1) },
	{ "i2c2?(-pi5)", .gpios = GPIOS(4, 5), .absent = BEFORE_PI5, .sharers = I2C_USERS(2) },
	{ "i2c3?(-pi5)", .gpios = GPIOS(6, 7), .absent = BEFORE_PI5, .sharers = I2C_USERS(3) },
	{ "i2c3", .gpios = GPIOS(4, 5), .absent = ALL_PIS & ~PI4, .sharers = I2C_USERS(3) },
	{ "i2c4", .gpios = GPIOS(8, 9), .absent = ALL_PIS & ~PI4, .sharers = I2C_USERS(4) },
	{ "i2c5", .gpios = GPIOS(12, 13), .absent = ALL_PIS & ~PI4, .sharers = I2C_USERS(5) },
	{ "i2c6", .gpios = GPIOS(22, 23), .absent = ALL_PIS & ~PI4, .sharers = I2C_USERS(6) },
	{ "audremap", .gpios = GPIOS(12, 13) },
	{ "sdio", .gpios = GPIOS(22, 27) },
	{ "@(hifiberry|iqaudio|justboom|allo|audioinjector)-*", .gpios = I2S_GPIOS },
	{ "@(i2s-dac|rpi-@(codeczero|dacplus|dacpro|digiampplus))", .gpios = I2S_GPIOS },
	{ "googlevoicehat-soundcard", .gpios = I2S_GPIOS | GPIO(16) },
	{ "max98357a", { { "sdmode-pin", 4 } }, I2S_GPIOS },
	{ "?(pi3-)@(disable|miniuart)-bt", .gpios = UART_GPIOS, .absent = PI5,
	  .sharers = UART_USERS(0) },
	{ "ads7846", { { "penirq", NO_GPIO } }, .selects = CE1 },
	{ "@(enc28j60|w5500)", { { "int_pin", 25 } }, .selects = CE0 },
	{ "mcp251@(5|5-can0|xfd)", { { "interrupt", 25 } }, .selects = CE0 },
	{ "mcp2515-can1", { { "interrupt", 25 } }, .selects = CE1 },
	{ "pitft@(28|35)-resistive", .gpios = GPIOS(24, 25), .selects = CE0 | CE1 },
	{ "pitft@(22|28-capacitive)", .gpios = GPIO(25), .selects = CE0 },
	{ "@(tft35a|waveshare35[abc])", .gpios = GPIO(17) | GPIOS(24, 25), .selects = CE0 | CE1 },
	{ "mipi-dbi-spi", { { "reset-gpio", NO_GPIO }, { "dc-gpio", NO_GPIO },
			    { "backlight-gpio", NO_GPIO } }, .selects = CE0 },
	{ "@(mcp3008|mcp3202|anyspi)" },
	{ "piscreen", .gpios = GPIO(17) | GPIO(22) | GPIOS(24, 25), .selects = CE0 | CE1 },
};

static void claim_for_known(struct claims *claims, const struct directive *overlay,
			    const struct known_overlay *known)
{
	unsigned int model = claims->pi->model, selects = known->selects, one, other;
	const struct directive *parameter = overlay;
	uint32_t gpios = known->gpios;

	while ((parameter = directive_next_parameter(parameter, model))) {
		if (sscanf(parameter->name, "pins_%2u_%2u", &one, &other) == 2) {
			gpios = one < NO_GPIO && other < NO_GPIO ? GPIO(one) | GPIO(other) : 0;
		} else if (sscanf(parameter->name, "spi%1u-%1u", &one, &other) == 2) {
			if (!value_is_on(parameter->value))
				continue;
			claim_spi_device(claims, overlay, one, other);
			selects = 0;
		} else if (selects && directive_is(parameter, DIRECTIVE_PARAMETER, "cs")) {
			selects = value_number(parameter->value, 0) ? CE1 : CE0;
		}
	}

	for (unsigned int cs = 0; cs < MAX_SELECTS; cs++)
		if (selects & CE0 << cs)
			claim_spi_device(claims, overlay, 0, cs);

	claim_gpios(claims, overlay, gpios, known->sharers);
	for (size_t i = 0; i < ARRAY_SIZE(known->pins) && known->pins[i].parameter; i++) {
		const struct movable_pin *pin = &known->pins[i];
		const char *value = directive_parameter(overlay, pin->parameter, model);

		claim_gpio(claims, overlay, value_number(value, pin->gpio), 0);
	}
}

static void claim_for_uart(struct claims *claims, const struct directive *overlay,
			   unsigned int number)
{
	const struct pi_bus *bus = pi_find_bus(claims->pi, PANEL_ON_UART, number);
	bool handshake = value_is_on(directive_parameter(overlay, "ctsrts", claims->pi->model));

	if (bus)
		claim_gpios(claims, overlay, GPIOS(bus->data, bus->data + (handshake ? 3 : 1)),
			    UART_USERS(number));
}

/* The table comes first, as it also knows what differs between models. */
void claim_for_overlay(struct claims *claims, const struct directive *overlay)
{
	bool known = panel_find(overlay->name);

	if (directive_is(overlay, DIRECTIVE_OVERLAY, "spi[0-6]-[0-3]cs?(-pi5)")) {
		claim_spi_bus(claims, overlay, overlay->name[sizeof("spi") - 1] - '0');
		return;
	}
	if (directive_is(overlay, DIRECTIVE_OVERLAY, "uart[0-5]?(-pi5)")) {
		claim_for_uart(claims, overlay, overlay->name[sizeof("uart") - 1] - '0');
		return;
	}

	for (size_t i = 0; i < ARRAY_SIZE(known_overlays); i++) {
		if (!directive_is(overlay, DIRECTIVE_OVERLAY, known_overlays[i].names))
			continue;

		known = true;
		if (!(known_overlays[i].absent & claims->pi->model))
			claim_for_known(claims, overlay, &known_overlays[i]);
	}

	if (!known)
		claim_for_dtbo(claims, overlay);
}

/* Claim pins for the base tree's parameters and the firmware's options, by their last values. */
void claim_for_settings(struct claims *claims)
{
	static const struct {
		enum directive_kind kind;
		const char *names;
		unsigned int models;
		uint32_t gpios;
		unsigned int sharers;
	} switches[] = {
		{ DIRECTIVE_PARAMETER, "i2c?(_arm|1)", ALL_PIS, GPIOS(2, 3), I2C_USERS(1) },
		{ DIRECTIVE_PARAMETER, "i2c@(_vc|0)", ALL_PIS, GPIOS(0, 1), I2C_USERS(0) },
		{ DIRECTIVE_PARAMETER, "i2s", ALL_PIS, I2S_GPIOS },
		{ DIRECTIVE_PARAMETER, "uart0", PI5, UART_GPIOS, UART_USERS(0) },
		{ DIRECTIVE_PARAMETER, "uart0_console", PI5, UART_GPIOS },
		{ DIRECTIVE_OPTION, "uart_2ndstage", BEFORE_PI5, UART_GPIOS },
		{ DIRECTIVE_OPTION, "enable_uart", ALL_PIS, UART_GPIOS,
		  UART_USERS(0) | UART_USERS(1) },
	};
	static const char *const leds[] = { "act_led_gpio", "pwr_led_gpio" };
	const struct config *config = claims->config;
	unsigned int model = claims->pi->model;
	const struct directive *last;

	for (size_t i = 0; i < ARRAY_SIZE(switches); i++) {
		last = config_last(config, switches[i].kind, switches[i].names,
				   model & switches[i].models);
		if (last && value_is_on(last->value))
			claim_gpios(claims, last, switches[i].gpios, switches[i].sharers);
	}

	for (size_t i = 0; i < ARRAY_SIZE(leds); i++) {
		last = config_last(config, DIRECTIVE_PARAMETER, leds[i], model);
		if (last)
			claim_gpio(claims, last, value_number(last->value, NO_GPIO), 0);
	}

	last = config_last(config, DIRECTIVE_PARAMETER, "spi", model);
	if (last && value_is_on(last->value))
		claim_spi_bus(claims, last, 0);
}
