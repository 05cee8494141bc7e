/* SPDX-License-Identifier: GPL-2.0-only */
/* The faults that a test can inflict on a display. */
#ifndef SIM_FAULT_H
#define SIM_FAULT_H

#include <linux/types.h>

#define SIM_MAX_FAULTS		16
#define SIM_FAULT_ANY_BIT	8

struct sim_panel;

enum sim_fault_kind {
	SIM_FAULT_DROP,
	SIM_FAULT_FLIP,		/* the bit, or SIM_FAULT_ANY_BIT */
	SIM_FAULT_NAK,
	SIM_FAULT_STALL,	/* ms */
	SIM_FAULT_CUT,		/* ms */
	SIM_FAULT_UNPLUG,
	SIM_FAULT_PLUG,
	SIM_FAULT_POWER_CYCLE,
	SIM_FAULT_NOISE,	/* Hz */
	SIM_FAULT_WIRING,	/* enum sim_wiring */
	SIM_FAULT_GLITCH,
	SIM_FAULT_WRITE,	/* RS, above the byte */
	SIM_FAULT_OVERRUN,
	SIM_FAULT_EJECT,
	SIM_FAULT_INSERT,
	SIM_FAULT_CANCEL,
	SIM_FAULT_NO_ACK,	/* what "nak" means to a backpack */
};

struct sim_fault {
	enum sim_fault_kind kind;
	u32 value;
	u64 bits_left;		/* until it is due: from the host, or for an overrun to it */
};

struct sim_faults {
	unsigned int pending;
	u32 noise_hz;
	unsigned int noise_left;	/* bytes until the next is lost */
	u32 noise_seed;
	unsigned int flips;
	bool refusing;			/* the model has been told to refuse a command */
	u64 fired;
	u64 over_ns;
	struct sim_fault armed[SIM_MAX_FAULTS];
};

/* fault_parse.c */
int sim_fault_parse(const struct sim_panel *panel, char *text, struct sim_fault *fault);

/* fault.c */
int sim_fault_arm(struct sim_panel *panel, const struct sim_fault *fault);
bool sim_fault_hit(struct sim_panel *panel, u64 now, u32 hz, u8 *byte);
bool sim_fault_overruns(struct sim_panel *panel, u64 now);
bool sim_fault_withholds_ack(struct sim_panel *panel, u64 now);
bool sim_fault_overrun_within(const struct sim_faults *faults, unsigned int bytes);
void sim_fault_count(struct sim_panel *panel, u64 now, unsigned int bits);

/* Unless this holds, a bus may skip sim_fault_hit() and sim_fault_count(). */
static inline bool sim_fault_lurks(const struct sim_faults *faults)
{
	return unlikely(faults->pending || faults->noise_hz);
}

#endif
