// SPDX-License-Identifier: GPL-2.0-only
/* Count the outcomes, and put faults into words and back. */
#include "faults.h"

bool report_all;
bool report_first;

const char *const fault_names[] = {
	"drop", "flip", "nak", "stall", "cut", "power-cycle", "unplug", "overrun", "reply-drop",
	"reply-flip", NULL
};

static const char *const outcome_names[] = {
	"repaired", "swept", "failed-cleanly", "named", "stranded", "beyond-rule", "broken"
};

static const struct {
	const char *name;
	u64 ns;
} units[] = { { "ms", SIM_MS }, { "us", SIM_US }, { "ns", 1 } };

/* The last row is for pairs. */
static struct row {
	u64 faults;
	u64 outcomes[OUTCOMES];
	u64 worst_ns;
} rows[FAULT_KINDS + 1];

static bool has_length(enum fault_kind kind)
{
	return kind == STALL || kind == CUT || kind == UNPLUG;
}

static bool has_bit(enum fault_kind kind)
{
	return kind == FLIP || kind == REPLY_FLIP;
}

/* NAME [BIT or LENGTH] after N */
bool fault_parse(const char *text, struct fault *fault)
{
	char name[16], unit[3];
	int kind, used = 0;

	*fault = (struct fault){};
	if (sscanf(text, "%15s%n", name, &used) != 1)
		return false;
	kind = sim_choose(name, fault_names);
	if (kind < 0)
		return false;
	fault->kind = kind;
	text += used;

	if (has_bit(kind))
		return sscanf(text, "%llu after %u", &fault->value, &fault->after) == 2 &&
		       fault->value < BITS_PER_BYTE;
	if (!has_length(kind))
		return sscanf(text, " after %u", &fault->after) == 1;
	if (sscanf(text, "%llu%2s after %u", &fault->value, unit, &fault->after) != 3)
		return false;

	for (unsigned int i = 0; i < ARRAY_SIZE(units); i++) {
		if (!strcmp(unit, units[i].name)) {
			fault->value *= units[i].ns;
			return true;
		}
	}

	return false;
}

static void print_fault(const struct fault *fault)
{
	unsigned int unit = 0;

	while (fault->value % units[unit].ns)
		unit++;

	printf(" '%s", fault_names[fault->kind]);
	if (has_bit(fault->kind))
		printf(" %llu", fault->value);
	if (has_length(fault->kind))
		printf(" %llu%s", fault->value / units[unit].ns, units[unit].name);
	printf(" after %u'", fault->after);
}

void report_replay(void)
{
	printf("%s -s %llu replay %s %s", program_invocation_name, seed, board.name,
	       trial.exchange ? trial.exchange->name : "bring-up");
	for (unsigned int i = 0; i < trial.count; i++)
		print_fault(&trial.faults[i]);
	putchar('\n');
	fflush(stdout);
}

/* One line stands for all that have the same complaint, exchange and kind of fault. */
static bool is_news(const struct row *row)
{
	static u64 seen[1024];
	static unsigned int count;
	u64 key = random_for(trial.count ? trial.exchange->name : board.name) ^
		  random_for(trial.format) ^ (trial.outcome == BROKEN ? row - rows : 0);

	for (unsigned int i = 0; i < count; i++)
		if (seen[i] == key)
			return false;
	if (count == ARRAY_SIZE(seen))
		return false;
	seen[count++] = key;

	return true;
}

void report_trial(void)
{
	struct row *row = &rows[trial.count == 1 ? trial.faults[0].kind : FAULT_KINDS];

	if (!trial.fired && trial.outcome != BROKEN)
		return;

	row->faults += trial.fired;
	row->outcomes[trial.outcome]++;
	row->worst_ns = max(row->worst_ns, trial.recovery_ns);

	if (trial.outcome < BEYOND_RULE || !(report_all || is_news(row)))
		return;

	printf("%s %s: ", trial.outcome == BROKEN ? "FAIL" : "note", trial.complaint);
	report_replay();
	if (report_first && trial.outcome == BROKEN)
		exit(1);
}

u64 report_faults(void)
{
	u64 count = 0;

	for (unsigned int i = 0; i < ARRAY_SIZE(rows); i++)
		count += rows[i].faults;

	return count;
}

/* Returns the program's status. */
int report_summary(void)
{
	u64 broken = 0;

	printf("%-11s %7s", "fault", "fired");
	for (unsigned int i = 0; i < OUTCOMES; i++)
		printf(" %s", outcome_names[i]);
	printf(" worst-s\n");

	for (const struct row *row = rows; row < rows + ARRAY_SIZE(rows); row++) {
		broken += row->outcomes[BROKEN];
		if (!row->faults)
			continue;

		printf("%-11s %7llu", fault_names[row - rows] ?: "pair", row->faults);
		for (unsigned int i = 0; i < OUTCOMES; i++)
			printf(" %*llu", (int)strlen(outcome_names[i]), row->outcomes[i]);
		printf(" %7.1f\n", row->worst_ns / 1e9);
	}
	printf("%llu faults, %llu trials broken\n", report_faults(), broken);

	return !!broken;
}
