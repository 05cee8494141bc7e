/* SPDX-License-Identifier: GPL-2.0-only */
/* The virtual board: bus controllers, and the wires from them to the models. */
#ifndef SIM_H
#define SIM_H

#include <linux/list.h>
#include <linux/notifier.h>
#include <linux/spinlock.h>
#include <linux/types.h>

#include "models/model.h"

struct device_node;
struct platform_driver;
struct sim_uart;

/*
 * Guards the models, the logs and the state of every wire. One lock will do:
 * the guest has one core, and no holder runs for long.
 */
extern spinlock_t sim_lock;

/* log.c: what has happened on a display's wires */

enum sim_event_kind {
	SIM_EVENT_CS,		/* the level */
	SIM_EVENT_SPI,		/* MOSI, MISO */
	SIM_EVENT_TX,		/* the byte */
	SIM_EVENT_RX,		/* the byte */
	SIM_EVENT_STROBE,	/* DB7 to DB0, SIM_STROBE_* */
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
	size_t count;
	u64 lost;
};

int sim_log_init(struct sim_log *log);
void sim_log_free(struct sim_log *log);
void sim_log_event(struct sim_log *log, u64 ns, enum sim_event_kind kind, u8 first, u8 second);
void sim_log_traffic(struct sim_log *log, u64 start_ns, u64 end_ns, unsigned int host_bits);

/* gpio.c */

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

extern struct platform_driver sim_gpio_driver;

int sim_gpio_configure(const char *key, const char *value);
int sim_gpio_find_pin(struct device_node *node, const char *property, int index,
		      struct sim_pin *pin);

/* panel.c: a model and its place on the board */

struct sim_lcd {
	struct sim_pin data[8];
	struct sim_pin enable;
	struct sim_pin rs;
	struct sim_pin rw;
	struct sim_pin backlight;
	unsigned int width;		/* data lines */
	struct sim_lcd_pins levels;
	u64 enabled_ns;			/* when E last rose */
};

struct sim_panel {
	struct list_head link;
	char name[24];
	struct device_node *node;
	struct sim_model *model;
	struct sim_log log;
	bool connected;		/* if not, the log sees the wires but the model does not */
	u64 handed_over_ns;	/* end of the last SPI byte given to the model */

	struct sim_pin reset;
	bool in_reset;

	/* One of these, by the model's bus. */
	struct sim_uart *uart;
	struct sim_lcd lcd;
};

/* Fixed once the controllers are registered. */
extern struct list_head sim_panels;

int sim_panels_create(void);
void sim_panels_power_on(void);
void sim_panels_report(void);
void sim_panels_destroy(void);
struct sim_panel *sim_panel_find(const char *name);
int sim_panel_configure(struct sim_panel *panel, const char *key, const char *value);
u64 sim_panel_catch_up(struct sim_panel *panel);
void sim_panel_lines_changed(struct sim_panel *panel, const struct sim_lines *lines);

/* lcd.c */

void sim_lcd_wire(struct sim_panel *panel);
void sim_lcd_power_on(struct sim_panel *panel, u64 now);
void sim_lcd_lines_changed(struct sim_panel *panel, const struct sim_lines *lines);
extern struct notifier_block sim_lcd_panic_notifier;
int sim_lcd_fault(struct sim_panel *panel, const char *fault);
u64 sim_lcd_read_lines(struct sim_panel *panel);

/* spi.c */

extern struct platform_driver sim_spi_driver;

/* uart.c */

extern struct platform_driver sim_uart_driver;

void sim_uart_update(struct sim_uart *uart, u64 now);

/* debugfs.c */

void sim_debugfs_create(void);
void sim_debugfs_remove(void);

/* wait.c */

void sim_spin_until(u64 ns);
void sim_sleep_until(u64 ns);

#endif
