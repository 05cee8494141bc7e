// SPDX-License-Identifier: GPL-2.0-only
/* Planning times, from the driver's tracepoint. measure.sh turns it on. */
#include "bench.h"

#define TRACE	"/sys/kernel/tracing/trace"
#define FIELD	" plan_ns="

/* The passes since the last call. */
struct plans plans_take(void)
{
	FILE *trace = fopen_or_die(TRACE);
	struct plans plans = {};
	char line[512];

	while (fgets(line, sizeof(line), trace)) {
		const char *field = strstr(line, FIELD);
		uint64_t ns;

		if (!field)
			continue;

		ns = strtoull(field + strlen(FIELD), NULL, 10);
		plans.total_ns += ns;
		plans.longest_ns = MAX(plans.longest_ns, ns);
	}
	fclose(trace);
	close(open_or_die(TRACE, O_WRONLY | O_TRUNC));

	return plans;
}
