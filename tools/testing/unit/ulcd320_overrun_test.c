// SPDX-License-Identifier: GPL-2.0-only
/* The uLCD's protocol on UARTs that the virtual board lacks: a PL011, and one without a count. */
#include "panels/ulcd320/protocol.c"
#include "unit.h"

#define SECTOR	ULCD320_SECTOR_BYTES

/* In reply number @reply, @length bytes from @at on are lost. */
struct loss {
	unsigned int reply;
	unsigned int at;
	unsigned int length;
};

static struct smartpanel_link panel_link;
static struct ulcd320_port port;
static const struct loss *losses;
static u8 sector[SECTOR], input[4 * SECTOR];
static unsigned int received, replies, reads;
/* The tty hands over only so many bytes before the next write. */
static unsigned int stalled_after = UINT_MAX;
static bool flag_is_due;
static u32 overruns;
static u64 now;

u64 ktime_get_ns(void)
{
	return now += 100;
}

static bool is_lost(unsigned int at)
{
	for (const struct loss *loss = losses; loss->length; loss++)
		if (loss->reply == replies && at - loss->at < loss->length)
			return true;

	return false;
}

/* The PL011 flags the first byte after the loss, and the serial core puts a zero behind that. */
static void send_reply(const u8 *bytes, unsigned int length)
{
	for (unsigned int at = 0; at < length; at++) {
		if (is_lost(at)) {
			flag_is_due = true;
			continue;
		}

		input[received++] = bytes[at];
		if (flag_is_due) {
			input[received++] = 0;
			overruns++;
		}
		flag_is_due = false;
	}
	replies++;
}

void smartpanel_plan_ahead(struct smartpanel_link *link)
{
}

bool smartpanel_stopping(const struct smartpanel_link *link)
{
	return false;
}

int smartpanel_serial_write(struct smartpanel_serial *serial, const u8 *bytes, unsigned int length)
{
	now += 2 * NSEC_PER_MSEC;
	reads += bytes[0] == ULCD320_CARD;
	if (replies)
		stalled_after = UINT_MAX;
	if (bytes[0] == ULCD320_CARD)
		send_reply(sector, SECTOR);
	else
		send_reply((u8[]){ FOURD_ACK }, 1);

	return 0;
}

unsigned int smartpanel_serial_read(struct smartpanel_serial *serial, u8 *bytes,
				    unsigned int length, unsigned int timeout_ms)
{
	unsigned int count = min(min(length, received), stalled_after);

	stalled_after -= count;
	if (count < length)
		now += timeout_ms * NSEC_PER_MSEC;
	memcpy(bytes, input, count);
	received -= count;
	memmove(input, input + count, received);

	return count;
}

void smartpanel_serial_abort(struct smartpanel_serial *serial)
{
}

bool smartpanel_serial_get_overruns(struct smartpanel_serial *serial, u32 *count)
{
	*count = overruns;

	return port.counts_overruns;
}

static void fill_sector(bool with_zeros)
{
	for (unsigned int i = 0; i < SECTOR; i++)
		sector[i] = with_zeros && (i % 7 == 0 || i == SECTOR - 1) ? 0 : 1 + i % 251;
}

/* Whatever is lost, a read that succeeds must give the sector. */
static int read_sector(bool counted, const struct loss *list)
{
	static const u8 command[ULCD320_SECTOR_HEADER] = { ULCD320_CARD, 'R' };
	u8 data[SECTOR];
	int ret;

	panel_link = (struct smartpanel_link){};
	port = (struct ulcd320_port){
		.link = &panel_link, .baud = 500000, .heard_at = now, .overruns = overruns,
		.counts_overruns = counted,
	};
	losses = list;
	received = 0;
	replies = 0;
	reads = 0;

	ret = ulcd320_ask(&port, command, sizeof(command), data, SECTOR);
	if (!ret)
		assert_memory_equal(data, sector, SECTOR);
	flag_is_due = false;

	return ret;
}

static void with_a_count_any_loss_costs_one_repeat(void **state)
{
	fill_sector(true);
	for (unsigned int at = 0; at < SECTOR; at++) {
		for (unsigned int length = 1; length < 20; length += 3) {
			const struct loss loss[] = { { 0, at, length }, {} };

			assert_int_equal(read_sector(true, loss), 0);
			assert_int_equal(reads, 2);
		}
	}
}

/* A loss at the very end leaves no zero, and fails as any short reply does. */
static void without_a_count_no_loss_is_taken_for_data(void **state)
{
	for (unsigned int round = 0; round < 2 * SECTOR; round++) {
		unsigned int at = round / 2;

		fill_sector(round % 2);
		for (unsigned int length = 1; length < 20; length += 3) {
			int ret = read_sector(false, (struct loss[]){
				{ 0, at, length }, { 1, (at + 100) % 400, 1 }, {}
			});

			assert_true(!ret || at + length >= SECTOR);
		}
	}
}

static void without_a_count_only_zeros_cost_a_second_reading(void **state)
{
	for (unsigned int zeros = 0; zeros < 2; zeros++) {
		fill_sector(zeros);
		assert_int_equal(read_sector(false, (struct loss[]){ {} }), 0);
		assert_int_equal(reads, 1 + zeros);
	}
}

static void the_zero_for_an_earlier_loss_shifts_nothing(void **state)
{
	fill_sector(true);
	for (unsigned int counted = 0; counted < 2; counted++) {
		flag_is_due = true;
		assert_int_equal(read_sector(counted, (struct loss[]){ {} }), 0);
	}
}

static void a_late_tail_is_not_taken_for_the_repeat(void **state)
{
	fill_sector(false);
	for (unsigned int at = 20; at < SECTOR; at++) {
		stalled_after = at;
		read_sector(true, (struct loss[]){ { 0, 10, 5 }, {} });
		assert_true(atomic64_read(&panel_link.counters.errors) > 0);
	}
}

static void a_host_that_always_overruns_is_given_up_on(void **state)
{
	static struct loss always[1000];
	u64 began = now;

	for (unsigned int i = 0; i + 1 < ARRAY_SIZE(always); i++)
		always[i] = (struct loss){ i, 100, 1 };

	fill_sector(false);
	assert_int_equal(read_sector(true, always), -FAULT_OVERRUN);
	assert_true(now - began < 3 * NSEC_PER_SEC);
}

int main(int argc, char **argv)
{
	const struct CMUnitTest cases[] = {
		cmocka_unit_test(with_a_count_any_loss_costs_one_repeat),
		cmocka_unit_test(without_a_count_no_loss_is_taken_for_data),
		cmocka_unit_test(without_a_count_only_zeros_cost_a_second_reading),
		cmocka_unit_test(the_zero_for_an_earlier_loss_shifts_nothing),
		cmocka_unit_test(a_late_tail_is_not_taken_for_the_repeat),
		cmocka_unit_test(a_host_that_always_overruns_is_given_up_on),
	};

	return unit_run(cases, argv);
}
