// SPDX-License-Identifier: GPL-2.0-only
/* An SPI master that, left to itself, only just keeps the MOTG-128's rules. */
#include "model_gfx4d_bench.h"

#define MOTG_SETUP_NS	100
#define MOTG_HOLD_NS	190
#define MOTG_TIMEOUT_NS	(2000 * SIM_MS)

void motg_select(bool selected)
{
	bench.model->type->spi_select(bench.model, bench.now, selected);
}

u8 motg_clock(u8 mosi)
{
	struct sim_spi_byte byte = {
		.start_ns = bench.now,
		.end_ns = bench.now + 8 * 1000 * SIM_MS / bench.hz,
		.hz = bench.hz,
		.mode = bench.mode,
		.mosi = mosi,
		.missed = bench.missed,
	};

	bench.now = byte.end_ns;

	return bench.model->type->spi_exchange(bench.model, &byte);
}

/* Send @hex under one chip select, or one for each byte, and return what came back. */
const char *motg_transfer(const char *hex)
{
	u8 bytes[BENCH_MAX_BYTES];
	size_t length = bench_bytes(hex, bytes);

	for (size_t i = 0; i < length; i++) {
		if (!i || bench.toggle_select) {
			motg_select(true);
			bench.now += MOTG_SETUP_NS;
		}
		bytes[i] = motg_clock(bytes[i]);
		bench.sent_at = bench.now;
		if (i == length - 1 || bench.toggle_select) {
			bench.now += MOTG_HOLD_NS;
			motg_select(false);
		}
		bench.now += bench.gap_ns;
	}

	return bench_hex(bytes, length);
}

static u8 motg_poll(void)
{
	return strtoul(motg_transfer("00"), NULL, 16);
}

/* Send @hex and poll for the reply, which is empty if none comes. */
static const char *motg_ask(const char *hex)
{
	size_t length = 1;
	u64 sent_at;
	u8 reply[5];

	motg_transfer(hex);
	sent_at = bench.sent_at;

	do {
		bench.delay = bench.now + MOTG_SETUP_NS - sent_at;
		if (bench.delay > MOTG_TIMEOUT_NS)
			return "";
		reply[0] = motg_poll();
	} while (reply[0] == 0x00 || reply[0] == 0xff);

	if (!strncmp(hex, "52", 2))
		length = 3;
	else if (reply[0] == 0x04 || reply[0] == 0x05)
		length = 5;

	for (size_t i = 1; i < length; i++)
		reply[i] = motg_poll();

	return bench_hex(reply, length);
}

static void motg_connect(void)
{
	bench.ask = motg_ask;
	bench.hz = 12000000;
}

void motg_power(const char *keys)
{
	bench_power(&sim_motg128, 128, keys);
	motg_connect();
}

void motg_start(const char *keys)
{
	motg_power(keys);
	bench.now = 1000 * SIM_MS;
}

void motg96_start(const char *keys)
{
	bench_power(&sim_motg96, 96, keys);
	motg_connect();
	bench.now = 1000 * SIM_MS;
}
