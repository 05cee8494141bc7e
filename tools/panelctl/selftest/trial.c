// SPDX-License-Identifier: GPL-2.0-only
/* Try commands on the panel, time them, and read their results back from the glass. */
#include "selftest.h"

void trial_begin(struct selftest *test)
{
	test->committed = test_number(test, "link/committed");
	test->target->error = 0;
	test->status = 0;
}

/* The reply is in &target.reply. */
void trial_send(struct selftest *test, unsigned int opcode, const struct fields *fields,
		const void *data, size_t length)
{
	struct batch batch = { test->target, test->status };
	long long start;

	batch_data(&batch, opcode, fields, data, length);
	start = monotonic_us();
	test->status = batch_run(&batch);
	test->took_us = monotonic_us() - start;
}

void trial_command(struct selftest *test, unsigned int opcode, const struct fields *fields)
{
	trial_send(test, opcode, fields, NULL, 0);
}

void trial_put_pixel(struct selftest *test, uint32_t x, uint32_t y, uint16_t colour)
{
	try_step(test, target_write_pixels(test->target, &(struct area){ x, y, 1, 1 }, &colour));
}

void trial_read(struct selftest *test, const struct area *area, uint16_t *pixels)
{
	try_step(test, target_read_pixels(test->target, area, pixels, false));
}

uint16_t trial_read_pixel(struct selftest *test, uint32_t x, uint32_t y)
{
	uint16_t colour = 0;

	trial_read(test, &(struct area){ x, y, 1, 1 }, &colour);

	return colour;
}

/* Whether the driver has failed a step of the trial with this errno. */
bool trial_failed_with(const struct selftest *test, int error)
{
	return test->status && test->target->error == error;
}

/* Reports the reason and returns true, if a step failed or a frame came in between. */
bool trial_is_void(const struct selftest *test)
{
	if (test->status)
		return finding(VERDICT_UNKNOWN, "the trial failed: %s", status_message());
	if (test_number(test, "link/committed") == test->committed)
		return false;

	finding(VERDICT_UNKNOWN, "another program drew during the trial, or the link failed");

	return finding_cure("free the display, and ask again");
}
