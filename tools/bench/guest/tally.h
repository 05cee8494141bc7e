/* SPDX-License-Identifier: GPL-2.0-only */
/* Sums over a series of updates, each of which is waited for. */
#ifndef TALLY_H
#define TALLY_H

#include "bench.h"

struct tally {
	int updates;
	struct traffic traffic;
	double box_ns, spans_ns, bound_ns;
	uint64_t cpu_ns, others_before_ns;
	uint64_t plan_ns, worst_plan_ns;
};

void tally_begin(struct tally *tally);
void tally_add(struct tally *tally, const uint16_t *before, const uint16_t *after,
	       uint64_t called, uint64_t call_ns);
void tally_record(const struct tally *tally, const char *topic);

#endif
