// SPDX-License-Identifier: GPL-2.0-only
/* Spread a number of faults over a panel's boards and exchanges. */
#include <err.h>
#include <fnmatch.h>
#include <unistd.h>

#include "faults.h"

/* The shares of a run's faults. Pairs also make up what the others leave. */
#define BASE_SHARE	0.75
#define READINGS_SHARE	0.2
#define PAIRS_SHARE	0.05

/* Fewer faults would not pay for bringing a board up and rehearsing its exchanges. */
#define BOARD_FAULTS	150

/* Returns how many single faults the exchanges that match have. */
u64 sweep_board(const char *pattern, struct share share)
{
	unsigned int matches = 0;
	struct exchange exchange;
	u64 total = 0;
	char name[64];

	for (unsigned int i = 0; exchange_get(i, &exchange, name); i++) {
		u64 count;

		if (fnmatch(pattern, exchange.name, FNM_EXTMATCH) ||
		    matches++ % max(share.slices, 1U) != share.slice)
			continue;

		alarm(WATCHDOG_S);
		count = sweep_exchange(&exchange, share);
		total += count;
		if (share.lists)
			printf("%-24s %6llu\n", exchange.name, count);
	}
	trial = (struct trial){};
	if (!matches)
		errx(2, "no exchange matches '%s'", pattern);

	return total;
}

static u64 sweep_bases(enum panel panel, struct share share)
{
	char name[sizeof(board.name)];
	u64 total = 0;

	for (unsigned int i = 0; i < board_bases(panel); i++) {
		board_name(panel, i, name);
		board_must_open(name);
		total += sweep_board(i < READING_BASES ? "*" : "@(card|disk)-*", share);
		share.slice = (share.slice + 1) % share.slices;
	}

	return total;
}

static unsigned int count_exchanges(void)
{
	struct exchange exchange;
	unsigned int count = 0;
	char name[64];

	while (exchange_get(count, &exchange, name))
		count++;

	return count;
}

/* The slices share the exchanges of the base boards, and take the other boards in turn. */
void run_panel(enum panel panel, u64 count, u32 slice, u32 slices)
{
	unsigned int bases = board_bases(panel), boards = bases, visits, each;
	u64 state = random_for(panel_names[panel]) + slice, total;
	struct share share = { .slice = slice, .slices = slices };
	char name[sizeof(board.name)];

	while (board_name(panel, boards, name))
		boards++;

	/* A run that would take most of their faults takes them all. */
	total = sweep_bases(panel, share);
	share.part = 2 * BASE_SHARE * count > total ? 1 : BASE_SHARE * count / total;
	sweep_bases(panel, share);
	printf("base boards: %llu of %llu single faults\n", report_faults(), total);

	visits = DIV_ROUND_UP(boards - bases, slices);
	each = max_t(u32, READINGS_SHARE * count / visits, BOARD_FAULTS);
	for (unsigned int i = bases + slice; i < boards; i += slices) {
		if (random_below(&state, visits * each) >= READINGS_SHARE * count)
			continue;

		board_name(panel, i, name);
		if (!board_open(name)) {
			printf("left out, as it does not come up: %s\n", name);
			continue;
		}

		share = (struct share){ 1, DIV_ROUND_UP(each, count_exchanges()) };
		sweep_board("*", share);
	}

	/* Every other visit is to a base board. */
	count = max_t(u64, count, report_faults() + PAIRS_SHARE * count);
	for (unsigned int visit = 0; report_faults() < count; visit++) {
		board_name(panel, random_below(&state, visit % 2 ? boards : bases), name);
		share = (struct share){ .pairs = clamp(count / 5000, 1ULL, 4ULL), .round = state };
		if (board_open(name))
			sweep_board("*", share);
		if (!visit && !report_faults())
			errx(1, "no fault fires");
	}
}
