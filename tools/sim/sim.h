/* SPDX-License-Identifier: GPL-2.0-only */
/* The virtual board: bus controllers, and the wires from them to the models. */
#ifndef SIM_H
#define SIM_H

#include <linux/list.h>
#include <linux/notifier.h>
#include <linux/spinlock.h>
#include <linux/types.h>

#include "fault.h"
#include "models/model.h"
#include "models/pcf8574.h"

struct device_node;
struct sim_i2c;
struct sim_uart;
struct spi_driver;

/*
 * Guards the models, the logs and the state of every wire. One lock will do,
 * as no holder runs for long. A holder reads the clock only once it has the
 * lock, so that times rise across CPUs, and never prints: an LCD may be the
 * console.
 */
extern spinlock_t sim_lock;

/* log.c: what has happened on a display's wires */

enum sim_event_kind {
	SIM_EVENT_CS,		/* the level */
	SIM_EVENT_SPI,		/* MOSI, MISO */
	SIM_EVENT_TX,		/* the byte */
	SIM_EVENT_RX,		/* the byte */
	SIM_EVENT_STROBE,	/* DB7 to DB0, SIM_STROBE_* */
	SIM_EVENT_I2C_START,	/* the address and R/W, whether acknowledged */
	SIM_EVENT_I2C_WRITE,	/* the byte, whether acknowledged */
	SIM_EVENT_I2C_READ,	/* the byte */
};

#define SIM_STROBE_RS	BIT(0)
#define SIM_STROBE_RW	BIT(1)

struct sim_event {
	u64 ns;
	u8 kind;
	u8 data[2];
} __packed;

struct sim_stats {
	u64 host_bits;	/* not bytes, as an LCD takes them by halves */
	u64 first_ns;
	u64 last_ns;
	u64 model_ns;	/* CPU time that a real board would not have spent */
};

struct sim_log {
	struct sim_stats stats;
	struct sim_event *events;
	size_t room;
	size_t count;
	u64 lost;
};

int sim_log_init(struct sim_log *log, unsigned int displays);
void sim_log_free(struct sim_log *log);
void sim_log_event(struct sim_log *log, u64 ns, enum sim_event_kind kind, u8 first, u8 second);
void sim_log_traffic(struct sim_log *log, u64 start_ns, u64 end_ns, unsigned int host_bits);

/* soc/gpio.c */

/* A pin's wire to the GPIO chip. Both masks are 0 if there is none. */
struct sim_pin {
	u64 line;
	u64 inverted;	/* equals @line if the device tree says active low */
};

/* A bit for each line of the chip. */
struct sim_lines {
	u64 driven;
	u64 high;
};

int sim_gpio_find_pin(struct device_node *node, const char *property, int index,
		      struct sim_pin *pin);

/* wires.c */

enum sim_wiring {
	SIM_WIRING_OK,
	SIM_WIRING_IN_LOW,
	SIM_WIRING_IN_HIGH,
	SIM_WIRING_LOOP,
	SIM_WIRING_RESET_HELD,
	SIM_WIRING_FLOATS_LOW,
};

struct sim_levels {
	bool selected;
	bool reset;
	bool tx_high;
};

/* The log sees the host's end of the cable, and the model the display's. */
struct sim_wires {
	bool plugged;
	bool cut;
	u64 cut_until;
	enum sim_wiring wiring;
	struct sim_levels host;
	struct sim_levels display;
};

int sim_wires_find_wiring(const struct sim_panel *panel, const char *name);
void sim_wires_update(struct sim_panel *panel, u64 now);
void sim_wires_unplug(struct sim_panel *panel);
void sim_wires_plug(struct sim_panel *panel, u64 now);
void sim_wires_cut(struct sim_panel *panel, u64 now, u64 until);
void sim_wires_mend(struct sim_panel *panel);
void sim_wires_rewire(struct sim_panel *panel, u64 now, enum sim_wiring wiring);

/* Whether a signal that begins at @ns gets through. */
static inline bool sim_wires_carry(const struct sim_wires *wires, u64 ns)
{
	return wires->plugged && ns >= wires->cut_until;
}

/* panel.c: a model and its place on the board */

struct sim_lcd {
	struct sim_pin data[8];
	struct sim_pin enable;
	struct sim_pin rs;
	struct sim_pin rw;
	struct sim_pin backlight;
	unsigned int width;		/* data lines */
	struct sim_lcd_pins levels;	/* at the host's end */
	u64 enabled_ns;			/* when E last rose */
};

struct sim_panel {
	struct list_head link;
	char name[24];
	struct device_node *node;
	struct sim_model *model;
	struct sim_log log;
	struct sim_wires wires;
	struct sim_faults faults;
	u64 latest_ns;		/* no later event may name an earlier time */

	struct sim_pin reset;
	struct sim_pin select;	/* if its chip select is not the bus's */

	/* One of these, by the model's bus. */
	struct sim_uart *uart;
	struct sim_lcd lcd;

	/* An LCD has a backpack if @expander.lcd is set. */
	struct sim_pcf8574 expander;
	struct sim_i2c *i2c;
};

/* Fixed once the controllers are registered. */
extern struct list_head sim_panels;

int sim_panels_create(u8 backpack_address);
void sim_panels_power_on(void);
void sim_panels_report(void);
void sim_panels_destroy(void);
struct sim_panel *sim_panel_find(const char *name);
int sim_panel_configure(struct sim_panel *panel, const char *key, const char *value);
u64 sim_panel_catch_up(struct sim_panel *panel);
void sim_panel_set_reset(struct sim_panel *panel, bool asserted);
void sim_panel_lines_changed(struct sim_panel *panel, const struct sim_lines *lines);
void sim_panel_glass(struct sim_panel *panel, u64 now, u8 *out);
int sim_panel_state(struct sim_panel *panel, u64 now, char *out, size_t size);

/* A cut needs no timer: it ends with the first event after its time. */
static inline void sim_panel_advance(struct sim_panel *panel, u64 now)
{
	if (unlikely(panel->wires.cut) && now >= panel->wires.cut_until)
		sim_wires_mend(panel);
}

/* lcd.c */

void sim_lcd_set_size(struct sim_panel *panel);
void sim_lcd_wire(struct sim_panel *panel);
void sim_lcd_update(struct sim_panel *panel, u64 now);
void sim_lcd_set_levels(struct sim_panel *panel, u64 now, struct sim_lcd_pins levels);
void sim_lcd_lines_changed(struct sim_panel *panel, const struct sim_lines *lines);
extern struct notifier_block sim_lcd_panic_notifier;
void sim_lcd_glitch(struct sim_panel *panel, u64 now);
void sim_lcd_stray_write(struct sim_panel *panel, u64 now, bool rs, u8 byte);
u64 sim_lcd_read_lines(struct sim_panel *panel);

/* backpack.c */

/* A byte on an I2C bus, up to the end of its acknowledge. */
struct sim_i2c_byte {
	u64 start_ns;
	u64 end_ns;
	u32 hz;
	u8 value;
};

int sim_backpack_parse_address(const char *text, u8 *address);
void sim_backpack_wire(struct sim_panel *panel, u8 address);
bool sim_backpack_start(struct sim_panel *panel, const struct sim_i2c_byte *byte);
bool sim_backpack_write(struct sim_panel *panel, const struct sim_i2c_byte *byte);
void sim_backpack_read(struct sim_panel *panel, struct sim_i2c_byte *byte);

/* soc/i2c_bcm2835.c */

void sim_i2c_update(struct sim_i2c *bus, u64 now);

/* soc/uart.c */

void sim_uart_update(struct sim_uart *uart, u64 now);
void sim_uart_sense_break(struct sim_uart *uart, u64 now);

/* soc/adapter.c */

#define SIM_ADAPTER_COMPATIBLE	"smartpanel,sim-adapter"

int sim_adapter_configure(const char *key, const char *value);

/* neighbour.c */

extern struct spi_driver sim_neighbour_driver;

/* debugfs.c */

void sim_debugfs_create(void);
void sim_debugfs_remove(void);

/* wait.c */

void sim_spin(unsigned int ns);
void sim_sleep_until(u64 ns);

#endif
