// SPDX-License-Identifier: GPL-2.0-only
/* A UART that, left to itself, only just keeps the uLCD's rules. */
#include "model_gfx4d_bench.h"

void ulcd_line(bool high)
{
	bench.model->type->uart_line(bench.model, bench.now, high);
}

void ulcd_send(const char *hex)
{
	u8 bytes[BENCH_MAX_BYTES];
	size_t length = bench_bytes(hex, bytes);

	for (size_t i = 0; i < length; i++) {
		struct sim_uart_byte byte = {
			.start_ns = bench.now,
			.end_ns = bench.now + 10 * 1000 * SIM_MS / bench.baud,
			.baud = bench.baud,
			.value = bytes[i],
		};

		bench.model->type->uart_receive(bench.model, &byte);
		bench.now = byte.end_ns;
	}

	bench.sent_at = bench.now;
}

/* Wait for all that the panel has to send. A byte at another rate reads as "ee". */
const char *ulcd_receive(void)
{
	const struct sim_model_type *type = bench.model->type;
	struct sim_uart_byte byte;
	u8 bytes[BENCH_MAX_BYTES];
	size_t length = 0;

	for (; type->uart_peek(bench.model, &byte); type->uart_pop(bench.model)) {
		if (!length)
			bench.delay = byte.start_ns - bench.sent_at;
		bytes[length++] = abs((int)(byte.baud - bench.baud)) < byte.baud / 20 ?
				  byte.value : 0xee;
		bench.now = max(bench.now, byte.end_ns);
	}

	return bench_hex(bytes, length);
}

static const char *ulcd_ask(const char *hex)
{
	ulcd_send(hex);

	return ulcd_receive();
}

/* The host's TX is still low. */
void ulcd_power(const char *keys)
{
	bench_power(&sim_ulcd320, 240, keys);
	bench.ask = ulcd_ask;
	bench.baud = 500000;
}

void ulcd_start(const char *keys)
{
	ulcd_power(keys);
	ulcd_line(true);
	bench.now = 2000 * SIM_MS;
	ulcd_receive();
	assert_done("55");
}
