// SPDX-License-Identifier: GPL-2.0-only
/* What a stall of the uLCD's firmware puts off, and a card that is pulled. */
#include <linux/minmax.h>

#include "ulcd320.h"

/* The UART finishes the byte that it has begun. The rest of a reply comes late. */
void ulcd320_stall(struct sim_model *model, u64 now, u64 until)
{
	struct ulcd320 *ulcd = to_ulcd320(to_gfx4d(model));
	struct ulcd320_queue *queue = &ulcd->queue;
	u64 free_ns = until;

	ulcd320_advance(ulcd, now);
	ulcd->program.next_at = max(ulcd->program.next_at, until);

	for (unsigned int i = 0; i < queue->count; i++) {
		struct sim_uart_byte *byte = &queue->bytes[(queue->first + i) % ULCD320_QUEUE_SIZE];

		if (byte->start_ns < now || byte->start_ns >= free_ns)
			continue;

		byte->end_ns += free_ns - byte->start_ns;
		byte->start_ns = free_ns;
		free_ns = byte->end_ns;
		queue->end_ns = max(queue->end_ns, free_ns);
	}

	if (ulcd->busy_until > now)
		ulcd->busy_until = max(ulcd->busy_until, queue->end_ns);
}

/* Section 2.4.1: a card that is put in after the start works only once it is initialised. */
void ulcd320_move_card(struct sim_model *model, u64 now, bool inserted)
{
	struct ulcd320 *ulcd = to_ulcd320(to_gfx4d(model));

	ulcd320_advance(ulcd, now);
	ulcd->card_out = !inserted;
	if (!inserted)
		ulcd->card_ready = false;
}
