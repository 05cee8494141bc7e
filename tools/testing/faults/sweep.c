// SPDX-License-Identifier: GPL-2.0-only
/* Choose the faults for an exchange, from the bytes of its rehearsal. */
#include "faults.h"

/* Of a longer command, these bytes get faults: its head, its tail, and some between. */
#define HEAD		12
#define TAIL		8
#define BETWEEN		4

/* So do the bytes on both sides of its first pauses, as where a block of pixels ends. */
#define PAUSES		3

/* Of polls and other bytes that repeat, only so many at each end count towards those. */
#define REPEATS		3

/* Of the commands with one opcode, the first and the last get faults, and some bytes of others. */
#define OTHERS		16

/* So many gaps at most begin at one byte, and fewer than so many faults of any kind. */
#define GAPS		(HEAD + TAIL + BETWEEN + 2 * PAUSES + 1)
#define AT_A_POINT	(2 * GAPS + 20)

static struct recording recordings[2];

static struct {
	u32 *at;
	u32 count;
} points[2];

static struct {
	struct fault *list;
	u32 count;
} faults;

/* An opcode has a second byte after "@" or "$". A TFT128D's may follow zeros. */
static u16 opcode_of(u32 command)
{
	const struct wire_byte *byte = recordings[0].bytes, *end = byte + recordings[0].count;

	while (byte < end && (byte->command < command ||
			      (byte->command == command && !(u8)byte->value)))
		byte++;
	if (byte == end || byte->command != command)
		return 0;

	if (board.panel == ULCD && (byte->value == '@' || byte->value == '$') && byte + 1 < end)
		return 0x100 | byte[1].value;

	return (u8)byte->value;
}

static bool is_repeat(const struct wire_byte *bytes, u32 at, u32 first, u32 end)
{
	if (at < first + HEAD || at + REPEATS >= end)
		return false;

	for (u32 i = at - REPEATS; i <= at + REPEATS; i++)
		if (bytes[i].value != bytes[at].value)
			return false;

	return true;
}

static void mark_command(const struct wire_byte *bytes, u32 first, u32 end, bool *marks, u64 *state)
{
	unsigned int tail = 0, pauses = 0;

	for (u32 at = first; at < min(end, first + HEAD); at++)
		marks[at] = true;

	for (u32 at = end; at > first && tail < TAIL; at--) {
		if (!is_repeat(bytes, at - 1, first, end)) {
			marks[at - 1] = true;
			tail++;
		}
	}

	for (u32 at = first + HEAD; at < end && pauses < PAUSES; at++) {
		if (bytes[at].end_ns - bytes[at - 1].end_ns >
		    2 * (bytes[at - 1].end_ns - bytes[at - 2].end_ns)) {
			marks[at - 1] = true;
			marks[at] = true;
			pauses++;
		}
	}

	for (unsigned int i = 0; i < BETWEEN; i++)
		marks[first + random_below(state, end - first)] = true;
}

static void choose_points(bool reply, u64 *state)
{
	const struct wire_byte *bytes = recordings[reply].bytes;
	u32 count = recordings[reply].count, end;
	bool *marks = must_alloc(count + 1);
	struct { u32 first, end; } last[0x200] = {};

	for (u32 first = 0; first < count; first = end) {
		u16 opcode = opcode_of(bytes[first].command);

		for (end = first; end < count && bytes[end].command == bytes[first].command;)
			end++;
		if (!last[opcode].end)
			mark_command(bytes, first, end, marks, state);
		last[opcode].first = first;
		last[opcode].end = end;
	}
	for (u32 opcode = 0; opcode < ARRAY_SIZE(last); opcode++)
		if (last[opcode].end)
			mark_command(bytes, last[opcode].first, last[opcode].end, marks, state);
	for (unsigned int i = 0; count && i < OTHERS; i++)
		marks[random_below(state, count)] = true;

	free(points[reply].at);
	points[reply].at = must_alloc((count + 1) * sizeof(u32));
	points[reply].count = 0;
	for (u32 at = 0; at < count; at++)
		if (marks[at])
			points[reply].at[points[reply].count++] = at;

	free(marks);
}

static void add(enum fault_kind kind, u32 after, u64 value)
{
	faults.list[faults.count++] = (struct fault){ kind, after, value };
}

/* From 1 ms to 8 s, with each power of two as likely as another. */
static u64 long_length(u64 *state)
{
	u32 ms = BIT(random_below(state, 13));

	return (ms + random_below(state, ms)) * SIM_MS;
}

/* Gaps that end with each later point of the command and the first of the next, and long ones. */
static void add_gaps(enum fault_kind kind, u32 point, u64 began_at, u64 *state)
{
	const struct wire_byte *bytes = recordings[0].bytes;
	u32 after = points[0].at[point];
	u64 from = after ? bytes[after - 1].end_ns : began_at;

	for (u32 i = point; i < points[0].count && i < point + GAPS; i++) {
		const struct wire_byte *last = &bytes[points[0].at[i]];

		add(kind, after, last->end_ns - from);
		if (last->command != bytes[after].command)
			break;
	}

	add(kind, after, SIM_MS);
	add(kind, after, long_length(state));
}

static void list_faults(u64 began_at, u64 *state)
{
	free(faults.list);
	faults.list = must_alloc((points[0].count + points[1].count + 1) * AT_A_POINT *
				 sizeof(*faults.list));
	faults.count = 0;

	for (u32 i = 0; i < points[0].count; i++) {
		u32 after = points[0].at[i];

		add(DROP, after, 0);
		for (unsigned int bit = 0; bit < BITS_PER_BYTE; bit++)
			add(FLIP, after, bit);
		add(NAK, after, 0);
		add_gaps(STALL, i, began_at, state);
		add_gaps(CUT, i, began_at, state);
		add(POWER_CYCLE, after, 0);
		add(UNPLUG, after, long_length(state));
	}

	for (u32 i = 0; i < points[1].count; i++) {
		u32 after = points[1].at[i];

		if (board.panel == ULCD)
			add(OVERRUN, after, 0);
		add(REPLY_DROP, after, 0);
		for (unsigned int bit = 0; bit < BITS_PER_BYTE; bit++)
			add(REPLY_FLIP, after, bit);
	}
}

/* The second fault meets the same exchange, or the recovery from the first. */
static void run_pair(u64 *state)
{
	struct fault pair[2];
	u32 range = BIT(1 + random_below(state, 13));

	for (unsigned int i = 0; i < 2; i++)
		pair[i] = faults.list[random_below(state, faults.count)];
	if (is_in_reply(&pair[0]) == is_in_reply(&pair[1]))
		pair[1].after = pair[0].after + 1 + random_below(state, range);
	else
		pair[1].after += random_below(state, range) / 16;

	trial_run(pair, 2);
	report_trial();
}

/* Returns how many single faults there are for @exchange. */
u64 sweep_exchange(const struct exchange *exchange, struct share share)
{
	u64 state = random_for(exchange->name) ^ random_for(board.name);
	u32 left;

	recordings[0].count = 0;
	recordings[1].count = 0;
	trial_rehearse(exchange, recordings);
	if (trial.outcome == BROKEN) {
		report_trial();
		return 0;
	}

	choose_points(false, &state);
	choose_points(true, &state);
	list_faults(trial.began_at, &state);
	state += share.round;

	for (unsigned int i = 0; faults.count && i < share.pairs; i++)
		run_pair(&state);

	left = faults.count * share.part + random_below(&state, 1000) / 1000.0;
	left = min_not_zero(left, left ? share.most : 0);

	/* Each is as likely to be taken as another, and they stay in order. */
	for (u32 i = 0; left && i < faults.count; i++) {
		if (random_below(&state, faults.count - i) < left) {
			left--;
			trial_run(&faults.list[i], 1);
			report_trial();
		}
	}

	return faults.count;
}
