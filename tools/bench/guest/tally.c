// SPDX-License-Identifier: GPL-2.0-only
/* Sums over a series of updates, each of which is waited for. */
#include "tally.h"

void tally_begin(struct tally *tally)
{
	plans_take();
	traffic_restart();
	*tally = (struct tally){ .others_before_ns = cpu_others_ns() };
}

/* Once the update is on the glass. @called is when it was made, at a CPU time of @call_ns. */
void tally_add(struct tally *tally, const uint16_t *before, const uint16_t *after,
	       uint64_t called, uint64_t call_ns)
{
	struct update update = { before, after, subject.width, subject.height };
	struct traffic traffic = traffic_read();
	struct plans plans;

	tally->cpu_ns += call_ns + cpu_others_ns() - tally->others_before_ns;
	tally->updates++;
	tally->traffic.first_ns += traffic.bytes ? traffic.first_ns - called : 0;
	tally->traffic.link_ns += traffic.link_ns;
	tally->traffic.bytes += traffic.bytes;
	tally->traffic.commands += traffic.commands;
	tally->traffic.model_ns += traffic.model_ns;
	tally->box_ns += baseline_box_ns(&subject.tariff, &update);
	tally->spans_ns += baseline_spans_ns(&subject.tariff, &update);
	tally->bound_ns += bound_ns(&subject.tariff, &update);

	/* All passes over one frame count as its planning time. */
	plans = plans_take();
	tally->plan_ns += plans.total_ns;
	tally->worst_plan_ns = MAX(tally->worst_plan_ns, plans.total_ns);

	traffic_restart();
	tally->others_before_ns = cpu_others_ns();
}

/* As means over the updates. */
void tally_record(const struct tally *tally, const char *topic)
{
	double updates = tally->updates;

	record(topic, "link_ns", tally->traffic.link_ns / updates);
	record(topic, "first_ns", tally->traffic.first_ns / updates);
	record(topic, "bound_ns", tally->bound_ns / updates);
	record(topic, "box_ns", tally->box_ns / updates);
	record(topic, "spans_ns", tally->spans_ns / updates);
	record(topic, "bytes", tally->traffic.bytes / updates);
	record(topic, "commands", tally->traffic.commands / updates);
	record(topic, "cpu_ns", cpu_without_model(tally->cpu_ns, &tally->traffic) / updates);
	record(topic, "plan_ns", tally->plan_ns / updates);
	record(topic, "worst_plan_ns", tally->worst_plan_ns);
}
