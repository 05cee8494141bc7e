// SPDX-License-Identifier: GPL-2.0-only
/* The commands of the fault sweep. */
#include <err.h>
#include <fnmatch.h>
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
	"  ,KEY=READING and ,PROPERTY[=VALUE]";

/* No step takes nearly so many seconds of the host's, but for a loop in which no time passes. */
#define WATCHDOG_S	1200

/* Of a run's faults, these shares are single ones. Pairs make up the rest. */
#define BASE_SHARE	0.75
#define READINGS_SHARE	0.2

/* So few faults do not pay for bringing a board up and rehearsing its exchanges. */
#define BOARD_FAULTS	150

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

static void open_board(const char *name)
{
	if (!board_open(name))
		errx(1, "%s: the panel does not come up", name);
}

static u64 number(const char *text, u64 least)
{
	char *end;
	u64 value = strtoull(text, &end, 10);

	if (!isdigit(*text) || *end || value < least)
		errx(2, "'%s' is not a whole number from %llu", text, least);

	return value;
}

/* Sweep each @step'th exchange that matches. Returns how many single faults they have. */
static u64 sweep_board(const char *pattern, struct share share, u32 first, u32 step, u64 round)
{
	struct exchange exchange;
	bool found = false;
	u64 total = 0;
	char name[64];

	for (unsigned int i = first; exchange_get(i, &exchange, name); i += step) {
		u64 count;

		if (fnmatch(pattern, exchange.name, FNM_EXTMATCH))
			continue;

		found = true;
		alarm(WATCHDOG_S);
		count = sweep_exchange(&exchange, share, round);
		total += count;
		if (share.lists)
			printf("%-24s %6llu\n", exchange.name, count);
	}
	trial = (struct trial){};
	if (!found && step == 1)
		errx(2, "no exchange matches '%s'", pattern);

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

static const char *base_exchanges(unsigned int index)
{
	return index < 2 ? "*" : "@(card|disk)-*";
}

/* The slices share the exchanges of the base boards, and take the other boards in turn. */
static void run(enum panel panel, u64 count, u32 slice, u32 slices)
{
	u64 state = random_for(panel_names[panel]) + slice, space = 0;
	unsigned int bases = 0, boards = 0, visits, exchanges = 0;
	char name[sizeof(board.name)];
	struct share share = {};
	bool is_base;

	while (board_name(panel, boards, name, &is_base)) {
		bases += is_base;
		boards++;
	}

	for (unsigned int i = 0; i < bases; i++) {
		board_name(panel, i, name, &is_base);
		open_board(name);
		exchanges = count_exchanges();
		space += sweep_board(base_exchanges(i), share, (slice + i) % slices, slices, 0);
	}

	share.part = min(BASE_SHARE * count / max(space, 1ULL), 1.0);
	for (unsigned int i = 0; i < bases; i++) {
		board_name(panel, i, name, &is_base);
		open_board(name);
		sweep_board(base_exchanges(i), share, (slice + i) % slices, slices, 0);
	}
	printf("base boards: %llu of %llu single faults\n", report_faults(), space);

	visits = DIV_ROUND_UP(boards - bases - min(slice, boards - bases), slices);
	share = (struct share){ 1, max(READINGS_SHARE * count / max(visits, 1U), 1.0 * BOARD_FAULTS) };
	for (unsigned int i = bases + slice; i < boards; i += slices) {
		struct share each = { 1, DIV_ROUND_UP(share.most, exchanges) };

		if (random_below(&state, visits * share.most) >= READINGS_SHARE * count)
			continue;

		board_name(panel, i, name, &is_base);
		if (board_open(name))
			sweep_board("*", each, 0, 1, 0);
		else
			printf("left out, as it does not come up: %s\n", name);
	}

	/* Every other visit is to a base board. */
	share = (struct share){ .pairs = clamp(count / 5000, 1ULL, 8ULL) };
	for (u64 round = 0; !round || report_faults() < count; round++) {
		board_name(panel, random_below(&state, round % 2 ? boards : bases), name, &is_base);
		if (board_open(name))
			sweep_board("*", share, 0, 1, state);
	}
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
	if (trial.outcome == BROKEN)
		report_trial();

	tracing = traces;
	trial_run(faults, count);
	report_trial();
	if (trial.fired < count)
		printf("%u of %u faults have fired\n", trial.fired, count);
}

static void draw_screen(const struct exchange *exchange)
{
	const struct smartpanel_scene *scene = host.link->scene;

	paint_data((struct smartpanel_rect){ 0, 0, scene->width, scene->height }, exchange->data,
		   exchange->value);
	commit();
	await_frame();
	trial.drawing_ns = clock_state.now - trial.began_at;

	/* Only now is the fault due. */
	host.first_op_at = NEVER;
	if (exchange->script)
		cable_arm(&(struct fault){ sim_choose(exchange->script, fault_names) }, 1);
}

/* A lost byte is followed by plain images of all rows, and a restart by a fresh drawing. */
static void time_picture(const struct data *data, bool many)
{
	static const char *const faults[] = { NULL, "nak", "power-cycle" };
	struct exchange exchange = { data->name, 0, draw_screen, .value = many, .data = data };
	double raw = raw_frame_ns();

	printf("%-8s %-7s", data->name, many ? "many" : "few");
	for (unsigned int i = 0; i < ARRAY_SIZE(faults); i++) {
		exchange.script = faults[i];
		trial = (struct trial){ &exchange, .repaint_ns = SECONDS(900) };
		trial_run(NULL, 0);

		if (trial.outcome == BROKEN)
			errx(1, "%s", trial.complaint);
		if (i)
			printf(" %11.2f %9.1f",
			       (trial.right_at - min(trial.right_at, host.first_op_at)) / raw,
			       trial.recovery_ns / 1e9);
		else
			printf(" %6.2f", trial.drawing_ns / raw);
	}
	putchar('\n');
	trial = (struct trial){};
}

static void time_pictures(const char *pattern)
{
	printf("A raw frame takes %.3f s. Repaints are in raw frames, and recoveries in seconds.\n",
	       raw_frame_ns() / 1e9);
	printf("data     colours  first   after-nak  recovery after-power  recovery\n");

	for (const struct data *data = all_data; data->name; data++) {
		if (fnmatch(pattern, data->name, 0) || (data->hex && !(data->panels & BIT(board.panel))))
			continue;
		if (data->hex)
			time_picture(data, false);
		time_picture(data, true);
	}
}

/* The sanitizers end in abort(), so that this runs. */
#define SANITIZER_OPTIONS(name)	const char *name(void) { return "abort_on_error=1"; }

SANITIZER_OPTIONS(__asan_default_options)
SANITIZER_OPTIONS(__ubsan_default_options)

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
			seed = number(optarg, 0);
		if (option == 'p')
			share.part = min(number(optarg, 1) / 100.0, 1.0);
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
		u32 slice = argc == 5 ? number(argv[3], 1) : 1;
		int panel = sim_choose(argv[1], panel_names);

		if (panel < 0)
			errx(2, "%s: unknown panel", argv[1]);
		run(panel, number(argv[2], 1), slice - 1, argc == 5 ? number(argv[4], slice) : 1);
	} else if (!strcmp(command, "each") && argc <= 3) {
		open_board(argv[1]);
		sweep_board(argv[2] ?: "*", share, 0, 1, 0);
	} else if (!strcmp(command, "pairs") && argc == 4) {
		open_board(argv[1]);
		sweep_board(argv[2], (struct share){ .pairs = number(argv[3], 1) }, 0, 1, 0);
	} else if (!strcmp(command, "replay") && argc >= 3 && argc <= 3 + MAX_FAULTS) {
		open_board(argv[1]);
		replay(argv[2], argv + 3, argc - 3, traces);
	} else if (!strcmp(command, "time") && argc <= 3) {
		open_board(argv[1]);
		time_pictures(argv[2] ?: "*");
		return 0;
	} else if (!strcmp(command, "list") && argc == 2) {
		open_board(argv[1]);
		printf("%-24s %6llu\n", "all", sweep_board("*", (struct share){ .lists = true }, 0, 1, 0));
	} else {
		errx(2, "%s", usage);
	}

	return report_summary();
}
