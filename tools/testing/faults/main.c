// SPDX-License-Identifier: GPL-2.0-only
/* The commands of the fault sweep. */
#include <err.h>
#include <signal.h>
#include <unistd.h>

#include "faults.h"

static const char usage[] =
	"Usage: sweep [OPTION]... COMMAND\n"
	"  run PANEL COUNT [SLICE SLICES]   so many faults, over all boards and exchanges\n"
	"  each BOARD [EXCHANGES]           every single fault; EXCHANGES takes wildcards\n"
	"  pairs BOARD EXCHANGES COUNT      so many pairs of faults for each\n"
	"  replay BOARD EXCHANGE [FAULT]... one trial\n"
	"  time BOARD [DATA]                the link time of hostile pictures\n"
	"  list BOARD                       its exchanges, and how many faults each has\n"
	"Options: -s SEED, -p PERCENT (of each's faults), -t (trace a replay),\n"
	"  -a (print all failures), -x (end at the first)\n"
	"BOARD is motg128, tft128d or ulcd320, with any of ,no_reset ,no_count ,shared\n"
	"  ,message-us=TIME ,KEY=READING and ,PROPERTY[=VALUE]";

u64 seed = 1;

/* splitmix64 */
u32 random_below(u64 *state, u32 limit)
{
	u64 bits = *state += 0x9e3779b97f4a7c15;

	bits = (bits ^ bits >> 30) * 0xbf58476d1ce4e5b9;
	bits = (bits ^ bits >> 27) * 0x94d049bb133111eb;

	return ((bits ^ bits >> 31) >> 32) * limit >> 32;
}

/* A generator's state that depends on nothing but the seed and @name. */
u64 random_for(const char *name)
{
	u64 state = seed;

	while (*name)
		state = (state ^ *name++) * 0x100000001b3;

	return state;
}

static u64 whole(const char *text, u64 least)
{
	char *end;
	u64 value = strtoull(text, &end, 10);

	if (!isdigit(*text) || *end || value < least)
		errx(2, "'%s' is not an integer from %llu", text, least);

	return value;
}

static void find_exchange(const char *wanted, struct exchange *exchange, char *name)
{
	for (unsigned int i = 0; exchange_get(i, exchange, name); i++)
		if (!strcmp(exchange->name, wanted))
			return;

	errx(2, "%s has no exchange '%s'", board.name, wanted);
}

static void replay(const char *wanted, char **texts, unsigned int count, bool traces)
{
	static struct exchange exchange;
	struct fault faults[MAX_FAULTS];
	static char name[64];

	for (unsigned int i = 0; i < count; i++)
		if (!fault_parse(texts[i], &faults[i]))
			errx(2, "cannot read the fault '%s'", texts[i]);

	find_exchange(wanted, &exchange, name);
	trial_rehearse(&exchange, NULL);
	if (trial.outcome == BROKEN && count)
		report_trial();

	tracing = traces;
	trial_run(faults, count);
	report_trial();
	if (trial.fired < count)
		printf("%u of %u faults have fired\n", trial.fired, count);
}

/* The sanitizers end in abort(), so that this runs. */
const char *__asan_default_options(void)
{
	return "abort_on_error=1";
}

const char *__ubsan_default_options(void)
{
	return __asan_default_options();
}

static void crashed(int signal)
{
	printf("FAIL %s: ", signal == SIGALRM ? "it spins" : "it crashes");
	report_replay();
	_exit(1);
}

int main(int argc, char **argv)
{
	struct share share = { 1 };
	bool traces = false;
	const char *command;
	int option;

	while ((option = getopt(argc, argv, "s:p:tax")) != -1) {
		if (option == '?')
			errx(2, "%s", usage);
		if (option == 's')
			seed = whole(optarg, 0);
		if (option == 'p')
			share.part = min(atof(optarg) / 100, 1.0);
		if (!(share.part > 0))
			errx(2, "-p takes a number above 0");
		traces |= option == 't';
		report_all |= option == 'a';
		report_first |= option == 'x';
	}
	argv += optind;
	argc -= optind;
	command = argc >= 2 ? argv[0] : "";

	signal(SIGABRT, crashed);
	signal(SIGALRM, crashed);
#ifndef __SANITIZE_ADDRESS__
	signal(SIGSEGV, crashed);
#endif
	alarm(WATCHDOG_S);

	if (!strcmp(command, "run") && (argc == 3 || argc == 5)) {
		u32 slice = argc == 5 ? whole(argv[3], 1) : 1;
		u32 slices = argc == 5 ? whole(argv[4], slice) : 1;
		int panel = sim_choose(argv[1], panel_names);

		if (panel < 0)
			errx(2, "%s: unknown panel", argv[1]);
		run_panel(panel, whole(argv[2], 1), slice - 1, slices);
	} else if (!strcmp(command, "each") && argc <= 3) {
		board_must_open(argv[1]);
		sweep_board(argv[2] ?: "*", share);
	} else if (!strcmp(command, "pairs") && argc == 4) {
		board_must_open(argv[1]);
		sweep_board(argv[2], (struct share){ .pairs = whole(argv[3], 1) });
	} else if (!strcmp(command, "replay") && argc >= 3 && argc <= 3 + MAX_FAULTS) {
		board_must_open(argv[1]);
		replay(argv[2], argv + 3, argc - 3, traces);
	} else if (!strcmp(command, "time") && argc <= 3) {
		board_must_open(argv[1]);
		time_pictures(argv[2] ?: "*");
		return 0;
	} else if (!strcmp(command, "list") && argc == 2) {
		board_must_open(argv[1]);
		share = (struct share){ .lists = true };
		printf("%-24s %6llu\n", "all", sweep_board("*", share));
	} else {
		errx(2, "%s", usage);
	}

	return report_summary();
}
