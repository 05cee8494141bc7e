/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A host for one colour panel's driver: a kernel of one thread in virtual time, a bus, and
 * the cable to a model. It knows nothing of what is tested.
 */
#ifndef FAULTS_HOST_H
#define FAULTS_HOST_H

#include <setjmp.h>

#include "core/link/link.h"
#include "sim.h"

#define SECONDS(n)	((n) * 1000 * SIM_MS)
#define NEVER		U64_MAX

/* snapshot.c: all state that a trial can change */

enum snapshot { SNAPSHOT_COLD, SNAPSHOT_WARM, SNAPSHOTS };

void *must_alloc(size_t size);
void *snapshot_alloc(size_t size, size_t kept);
void snapshot_add(void *state, size_t size);
void snapshot_take(enum snapshot which);
void snapshot_restore(enum snapshot which);
void snapshot_forget(void);

/* clock.c */

struct clock {
	u64 now;
	u64 limit;		/* passing it is a hang, and jumps to clock_hang */
	bool in_worker;
	struct kthread_work *queued[2];
	struct kthread_work *timed;
	u64 timed_at;
};

extern struct clock clock_state;
extern jmp_buf clock_hang;

void clock_advance(u64 ns);
bool worker_step(u64 until);
void worker_run(u64 ns);

/* cable.c: the model, and the faults on the way to it */

enum fault_kind {
	DROP, FLIP, NAK, STALL, CUT, POWER_CYCLE, UNPLUG,
	/* These count the panel's bytes, and not the host's. */
	OVERRUN, REPLY_DROP, REPLY_FLIP,
	FAULT_KINDS
};

#define MAX_FAULTS	2

struct fault {
	enum fault_kind kind;
	u32 after;
	u64 value;		/* a bit, or a length in ns */
};

static inline bool is_in_reply(const struct fault *fault)
{
	return fault->kind >= OVERRUN;
}

struct wire_byte {
	u64 end_ns;
	u32 command;		/* rises with each */
	u16 value;		/* on SPI, with MISO above it */
};

struct recording {
	struct wire_byte *bytes;
	u32 count;
	u32 room;
};

struct cable {
	struct sim_panel panel;
	struct fault faults[MAX_FAULTS];
	unsigned int waiting;	/* a bit for each fault that is not yet due */
	unsigned int fired;	/* of those that the board's fault.c does not count */
	u32 count[2];		/* the host's bytes and the panel's */
	u64 plug_at;
	struct recording *recordings;	/* for both directions, or NULL */
	void (*on_fault)(const struct fault *fault);
};

extern struct cable cable;
extern bool tracing;

void trace(u64 ns, const char *format, ...);
void cable_init(struct sim_model *model);
void cable_arm(const struct fault *faults, unsigned int count);
void cable_advance(u64 ns);
void cable_sent(u64 end_ns, u16 value);
int cable_reply(u64 end_ns, u8 value);

/* Unless this holds, a byte needs none of the three calls above. */
static inline bool cable_is_watched(void)
{
	return unlikely(cable.waiting || cable.panel.faults.pending || cable.panel.wires.cut ||
			!cable.panel.wires.plugged || cable.recordings || tracing);
}

static inline unsigned int cable_fired(void)
{
	return cable.fired + cable.panel.faults.fired;
}

/* uart.c */

void uart_catch_up(void);

/* device.c */

struct host {
	struct smartpanel_link *link;
	struct smartpanel_supervisor *supervisor;
	struct ulcd320_card *card;
	u32 kinds;		/* a bit for each kind of operation that was drawn */
	u64 first_op_at;
	void (*on_error)(const char *line);
};

extern struct host host;

const char *host_option(const char *name);
bool host_card_in_doubt(void);
int host_probe(const char *options, struct sim_model *model);

#endif
