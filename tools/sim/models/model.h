/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What a display model offers to the virtual board and to the host tests.
 *
 * A model is a passive state machine: it never sleeps, locks, allocates or
 * reads a clock. Each call carries its time in ns, and the caller serialises
 * calls. Wire events come in time order. A controller may hand over a whole
 * transfer ahead of time, so glass() and state() can name an earlier time than
 * the last event; they then report the state after that event.
 *
 * What the faults of Documentation/virtual-board.rst do to each model:
 *
 * A fault is no violation, but what the host sends in ignorance of it often is. An SPI model
 * gets a transfer's bytes ahead of time, so only "after" reliably puts a fault inside a
 * transfer.
 *
 * While wires are open, MISO and the LCD's data pins read high, RX is silent, and the display
 * sees no select, no reset, a low TX and inactive LCD pins.
 *
 * - MOTG-128, MOTG-96. A dropped byte: SDO is idle, as by "sdo", and a reply does not advance.
 *   "nak": NAK, and two zeros for Read Pixel. An image ends at its header or, unless header=ack,
 *   after its first block, which is not drawn. "stall": SDO is idle, and a reply waits.
 * - uLCD. A dropped byte: Nothing shows. "nak": NAK, also in place of data. An image's pixels
 *   are swallowed first. Autobaud is never refused. "stall": A reply and a card program wait.
 * - TFT128D. A dropped byte: The status is a plain 08h, a reply byte comes twice, and high-speed
 *   mode echoes as ever. "nak": NACK, at the place that "nack" chooses. High-speed mode has no
 *   commands. "stall": MISO echoes in either mode, and sync and exit signals go unseen.
 * - LCD. A dropped byte: Both nibbles of a write are lost, so the bus stays in step. "stall":
 *   The busy flag is set, and other strobes are ignored.
 *
 * The key "wiring" makes these mistakes. Except in reset, the panel still hears the host.
 *
 * - "ok": The default.
 * - in-low: MISO reads 00. RX gives one 00, the break, at each open and when the fault is set.
 * - in-high: MISO reads FF. RX is silent.
 * - floats-low: MISO reads 00 whenever the panel does not drive it, as when it is unplugged or
 *   cut. SPI only.
 * - "loop": The host reads what it sends, and no replies.
 * - reset-held: The reset pin is low, with or without reset-gpios. The line reads low unless the
 *   host drives it high. Not the TFT128D.
 */
#ifndef SIM_MODEL_H
#define SIM_MODEL_H

#include <linux/kernel.h>
#include <linux/types.h>

#define SIM_US		1000ULL
#define SIM_MS		(1000 * SIM_US)

#define SIM_CGRAM_SIZE	64

/* The colour that an earlier host has left on the glass. */
#define SIM_OLD_PICTURE	0x8410

/* One byte on the SPI bus, sent while the model is selected. */
struct sim_spi_byte {
	u64 start_ns;	/* start of the first clock period */
	u64 end_ns;	/* end of the eighth */
	u32 hz;		/* SCK as the controller really makes it */
	u8 mode;	/* 0 to 3 */
	u8 mosi;
	bool missed;	/* a fault: the port shifts it, but the firmware does not notice */
	bool floats_low; /* MISO reads 00 and not FF, unless the model drives it */
};

/* One 8N1 character on the UART, in either direction. */
struct sim_uart_byte {
	u64 start_ns;	/* start of the start bit */
	u64 end_ns;	/* end of the stop bit */
	u32 baud;
	u8 value;
};

/* Levels at a character LCD's connector. */
struct sim_lcd_pins {
	bool rs;
	bool rw;
	bool enable;
	bool backlight;
	u8 data;	/* DB7 to DB0 */
	u8 data_driven;	/* which of them the host drives; the rest are open */

	/* Faults, for the byte that a fall of E completes. */
	bool missed;
	u8 flipped;
};

/* The board counts bytes and times; these are what only the model can tell. */
struct sim_counters {
	u64 commands;
	u64 violations;
	u64 card_writes;
	u64 flash_writes;
};

/* The first member of each model's state. */
struct sim_model {
	const struct sim_model_type *type;
	struct sim_counters counters;
	/* The first rule broken since the counters were cleared. */
	char violation[128];

	/* Faults. The model clears @refuse as it refuses a command, and a restart ends a stall. */
	bool refuse;
	u64 stalled_until;
};

/**
 * struct sim_model_type - one kind of display
 * @name: the display's name, as in its overlay
 * @size: size of the model's state, which the caller allocates zeroed
 * @glass_size: bytes that @glass writes
 * @init: choose the default readings and the quick profile
 * @configure: apply one --model key; -EINVAL for an unknown key or value
 * @power_on: apply power; the card, the flash and the readings survive
 * @find: go from a fresh start to the state that the key "found" names
 * @reset: the reset pin changed (NULL without such a pin)
 * @stall: put off what the model would do by itself before @until (optional)
 * @card: the memory card was put in (true) or pulled out (NULL without a slot)
 * @glass: copy out little-endian RGB565 pixels, or character codes
 * @state: print "key value" lines, like scnprintf()
 * @spi_select: chip select changed
 * @spi_exchange: clock one byte in, and return the byte on MISO
 * @uart_line: the host's TX went to idle high (true), or low or floating
 * @uart_receive: take one byte from the host
 * @uart_peek: the next byte that the model will send, if it knows of one
 * @uart_pop: that byte has been sent
 * @lcd_pins: at least one pin changed
 * @lcd_preset: the pins have had these levels since power came, so they make no edge
 * @lcd_read: the levels that the model leaves on DB7 to DB0
 * @lcd_ends_byte: whether the next strobe completes a byte
 * @lcd_stray: a stray pulse on E, which lands however busy the controller is
 * @cgram: copy out the %SIM_CGRAM_SIZE bytes of glyph memory
 *
 * Call @init, then @configure for each key, then @power_on and @find. A model
 * supplies the callbacks of its own bus only.
 */
struct sim_model_type {
	const char *name;
	size_t size;
	size_t glass_size;

	void (*init)(struct sim_model *model);
	int (*configure)(struct sim_model *model, const char *key, const char *value);
	void (*power_on)(struct sim_model *model, u64 now);
	void (*find)(struct sim_model *model, u64 now);
	void (*reset)(struct sim_model *model, u64 now, bool asserted);
	void (*stall)(struct sim_model *model, u64 now, u64 until);
	void (*card)(struct sim_model *model, u64 now, bool inserted);
	void (*glass)(struct sim_model *model, u64 now, u8 *out);
	int (*state)(struct sim_model *model, u64 now, char *out, size_t size);

	void (*spi_select)(struct sim_model *model, u64 now, bool selected);
	u8 (*spi_exchange)(struct sim_model *model, const struct sim_spi_byte *byte);

	void (*uart_line)(struct sim_model *model, u64 now, bool high);
	void (*uart_receive)(struct sim_model *model, const struct sim_uart_byte *byte);
	bool (*uart_peek)(struct sim_model *model, struct sim_uart_byte *byte);
	void (*uart_pop)(struct sim_model *model);

	void (*lcd_pins)(struct sim_model *model, u64 now, const struct sim_lcd_pins *pins);
	void (*lcd_preset)(struct sim_model *model, const struct sim_lcd_pins *pins);
	u8 (*lcd_read)(struct sim_model *model, u64 now);
	bool (*lcd_ends_byte)(struct sim_model *model);
	void (*lcd_stray)(struct sim_model *model, u64 now, const struct sim_lcd_pins *pins);
	void (*cgram)(struct sim_model *model, u8 *out);
};

/* A --model key. The index of the chosen reading is kept in the model's u8 at @offset. */
struct sim_key {
	const char *name;
	size_t offset;
	const char *readings[8];
};

extern const struct sim_model_type sim_motg128;
extern const struct sim_model_type sim_motg96;
extern const struct sim_model_type sim_tft128d;
extern const struct sim_model_type sim_ulcd320;
extern const struct sim_model_type sim_mop_al204b;

__printf(2, 3) void sim_violation(struct sim_model *model, const char *format, ...);
void sim_stall(struct sim_model *model, u64 now, u64 until);
bool sim_take_refusal(struct sim_model *model);
int sim_choose(const char *value, const char *const choices[]);
int sim_set_reading(struct sim_model *model, const struct sim_key *keys, const char *name,
		    const char *value);
u8 sim_uart_sample(const struct sim_uart_byte *byte, u32 baud);

#endif
