// SPDX-License-Identifier: GPL-2.0-only
/* Run an exchange with its faults, wait until the driver is idle again, and judge what is left. */
#include "faults.h"

/* Documentation/links.rst promises this and one repaint. A pair of faults has no promise. */
#define PROMISE_NS	SECONDS(10)
#define PAIR_NS		SECONDS(120)

/* This holds an idle check, which meets a panel that was left in mid-command. */
#define QUIET_NS	SECONDS(3)
#define HANG_NS		SECONDS(1800)

struct trial trial;

/* The first complaint about data counts, or else the first about the glass. */
void complain(enum subject subject, const char *format, ...)
{
	enum outcome outcome = subject == DATA && trial.count > 1 ? BEYOND_RULE : BROKEN;
	va_list args;

	if (outcome <= trial.outcome && (subject != DATA || trial.about_data || trial.count > 1))
		return;

	trial.outcome = outcome;
	trial.about_data = subject == DATA;
	trial.format = format;
	va_start(args, format);
	vsnprintf(trial.complaint, sizeof(trial.complaint), format, args);
	va_end(args);
}

void note_result(int result)
{
	trace(clock_state.now, "call: %d\n", result);
	trial.error = trial.error ?: result;
	trial.drawn_at = clock_state.now;
}

static void note_fault(const struct fault *fault)
{
	if (fault->kind == STALL || fault->kind == CUT)
		trial.at_stream_start |= glass_begins_stream();
}

static bool has_fault(unsigned int kinds)
{
	for (unsigned int i = 0; i < trial.count; i++)
		if (kinds & BIT(trial.faults[i].kind))
			return true;

	return false;
}

/* These are the limits in Documentation/links.rst. */
static bool may_need_sweep(void)
{
	bool unseen_gap = board.panel != TFT && has_fault(BIT(STALL) | BIT(CUT)) &&
			  atomic64_read(&host.link->counters.errors) == trial.errors_before;

	return trial.count > 1 || has_fault(BIT(FLIP)) || trial.at_stream_start || unseen_gap ||
	       (!host.link->verified && has_fault(BIT(DROP) | BIT(STALL) | BIT(CUT)));
}

static bool may_strand(void)
{
	return trial.count > 1 || has_fault(BIT(POWER_CYCLE) | BIT(UNPLUG)) ||
	       trial.exchange->flags & FROM_COLD;
}

static u64 disturbed_at(void)
{
	return max(cable.panel.faults.over_ns, trial.drawn_at);
}

static u64 allowed_ns(void)
{
	if (trial.count > 1)
		return PAIR_NS;

	return PROMISE_NS + max(raw_frame_ns(), trial.repaint_ns);
}

/* Returns true once the glass has been right for a while, and false once it is overdue. */
static bool await_glass(u64 sweeps)
{
	struct smartpanel_scene *scene = host.link->scene;
	u64 busy_at = 0;

	for (;;) {
		u64 now = clock_state.now, until;

		if (!glass_is_right())
			trial.right_at = 0;
		else if (!trial.right_at)
			trial.right_at = now;

		/* A repaint that is only a precaution leaves the glass right. */
		if (!trial.right_at || scene->completed != scene->committed)
			busy_at = now;

		if (trial.right_at) {
			scene->sweep_ms = 0;
			until = max3(trial.right_at, busy_at, disturbed_at()) + QUIET_NS;
		} else if (scene->sweep_ms && scene->sweeps < sweeps && !glass_is_stranded()) {
			until = now + SECONDS(1);
			trial.drawn_at = now;
		} else {
			until = disturbed_at() + allowed_ns();
		}

		if (now >= until)
			return trial.right_at;
		worker_step(until);
	}
}

static void judge_glass(void)
{
	struct smartpanel_scene *scene = host.link->scene;
	enum outcome outcome = trial.error ? FAILED_CLEANLY : REPAIRED;
	bool right = await_glass(0), swept = !right && may_need_sweep();

	if (swept) {
		scene->sweep_ms = SMARTPANEL_MIN_SWEEP_MS;
		right = await_glass(scene->sweeps + 2);
	}

	if (!right && glass_is_stranded() && may_strand())
		outcome = STRANDED;
	else if (!right && swept)
		complain(GLASS, "the glass is wrong after two sweeps; the link is %s",
			 smartpanel_state_names[scene->state]);
	else if (!right)
		complain(GLASS, "the glass is wrong after %.1f s; the link is %s",
			 allowed_ns() / 1e9, smartpanel_state_names[scene->state]);
	else if (swept)
		outcome = SWEPT;
	else
		trial.recovery_ns = trial.right_at - min(trial.right_at, disturbed_at());

	/* The sweep may come late, but it also mends what is only slow. */
	if (trial.recovery_ns > allowed_ns() && !may_need_sweep())
		complain(GLASS, "the glass took %.1f s, and may take %.1f", trial.recovery_ns / 1e9,
			 allowed_ns() / 1e9);

	trial.outcome = max(trial.outcome, outcome);
}

static void play(void)
{
	trial.errors_before = atomic64_read(&host.link->counters.errors);
	trial.began_at = clock_state.now;
	trial.drawn_at = clock_state.now;
	cable.recordings = trial.recordings;
	cable.on_fault = note_fault;
	cable_arm(trial.faults, trial.count);
	trial.exchange->run(trial.exchange);
	uart_catch_up();
	cable.recordings = NULL;
	trial.ended_at = clock_state.now;

	/* Nothing repairs what a native command has drawn, so a client ends the hold. */
	if (host.link->scene->held) {
		worker_run(QUIET_NS);
		commit();
	}

	judge_glass();
	flash_check();
	card_check(trial.exchange->flags & USES_CARD);
	if (trial.named)
		trial.outcome = max(trial.outcome, NAMED);
}

/* The exchange is that of the last rehearsal. */
void trial_run(const struct fault *faults, unsigned int count)
{
	trial = (struct trial){
		.exchange = trial.exchange,
		.count = count,
		.repaint_ns = trial.repaint_ns,
		.recordings = count ? NULL : trial.recordings,
	};
	for (unsigned int i = 0; i < count; i++)
		trial.faults[i] = faults[i];

	card_restore();
	snapshot_restore(trial.exchange->flags & FROM_COLD ? SNAPSHOT_COLD : SNAPSHOT_WARM);
	clock_state.limit = clock_state.now + HANG_NS;

	if (!setjmp(clock_hang))
		play();
	else
		complain(GLASS, "it hangs");
	trial.fired = cable_fired();
}

/* How long the wanted picture takes on a black glass. */
static u64 time_afresh(void)
{
	struct smartpanel_scene *scene = host.link->scene;
	size_t size = board.model->type->glass_size;
	static u16 picture[U16_MAX * 2];

	assert(size <= sizeof(picture));
	memcpy(picture, scene->wanted, size);
	memset(scene->wanted, 0, size);
	commit();
	await_frame();
	memcpy(scene->wanted, picture, size);
	commit();

	return await_frame();
}

/* Run @exchange without faults, to learn its bytes and how long a repaint takes after it. */
void trial_rehearse(const struct exchange *exchange, struct recording *recordings)
{
	trial = (struct trial){ .exchange = exchange, .recordings = recordings };
	trial.repaint_ns = HANG_NS / 2;
	trial_run(NULL, 0);

	/* The driver may refuse what it cannot send safely, and a reading may refuse anything. */
	if (trial.error && trial.error != -EILSEQ && trial.error != -EOPNOTSUPP &&
	    !(trial.error == -EREMOTEIO && board.has_readings))
		complain(GLASS, "a call gives %d without any fault", trial.error);
	if (trial.outcome == BROKEN)
		return;

	if (setjmp(clock_hang))
		return complain(GLASS, "it hangs");
	trial.repaint_ns = max(raw_frame_ns(), time_afresh());

	/* The promise is for a link that has been up. */
	if (exchange->flags & FROM_COLD)
		trial.repaint_ns += trial.ended_at - trial.began_at;
}
