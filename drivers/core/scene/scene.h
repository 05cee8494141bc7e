/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The scene is what clients want the panel to show, and what the worker has made of it.
 * It is all that the two sides share, and it calls nothing else in the driver.
 */
#ifndef SMARTPANEL_SCENE_H
#define SMARTPANEL_SCENE_H

#include <linux/cleanup.h>
#include <linux/mutex.h>

#include "smartpanel.h"

struct kthread_work;
struct kthread_worker;

#define SMARTPANEL_REASON_SIZE		160

#define SMARTPANEL_DEFAULT_SWEEP_MS	60000
#define SMARTPANEL_MIN_SWEEP_MS		1000
#define SMARTPANEL_MAX_SWEEP_MS		3600000

/* Commits that follow each other within this time are pieces of one frame. */
#define SMARTPANEL_PIECE_NS		1000000U

enum smartpanel_colours {
	SMARTPANEL_COLOURS_ALL,
	SMARTPANEL_COLOURS_256,		/* keep to the panel's palette */
	SMARTPANEL_COLOURS_AUTO,	/* use it for drafts; see paint/draft.c */
	SMARTPANEL_COLOURS_COUNT
};

/* The state of the link, as users see it in link/state. */
enum smartpanel_state {
	SMARTPANEL_STARTING,
	SMARTPANEL_UP,
	SMARTPANEL_UNVERIFIED,
	SMARTPANEL_WRITE_ONLY,
	SMARTPANEL_RECOVERING,
	SMARTPANEL_OFFLINE,
	SMARTPANEL_SUSPENDED,
};

/* What the system asks of the link. Only a suspend is followed by a resume. */
enum smartpanel_power {
	SMARTPANEL_RUN,
	SMARTPANEL_SUSPEND,
	SMARTPANEL_STOP,
};

/*
 * The wanted picture, the controls and the counters. The lock is never held while the link
 * is in use. Only the worker changes the members from @completed on, so it reads them
 * without the lock.
 */
struct smartpanel_scene {
	struct device *dev;	/* the device on the bus */
	unsigned int width;	/* of the glass, unrotated */
	unsigned int height;
	unsigned int rotation;	/* of clients' pictures, clockwise in degrees */
	bool mirrored;		/* they are flipped from left to right before that */
	struct kthread_worker *worker;	/* the link's thread; gone at SMARTPANEL_STOP */
	struct kthread_work *work;	/* has it look at the scene */

	struct mutex lock;	/* guards the members below */
	u16 *wanted;		/* the picture, in RGB565 */
	u16 *line;		/* room for a row of it, for whoever holds the lock */
	struct smartpanel_controls controls;
	bool plain;		/* send images only */
	enum smartpanel_colours colours;
	u32 sweep_ms;		/* the period of the sweep, or 0 for none */
	enum smartpanel_power power;
	u64 committed;		/* counts changes to the picture and its settings */
	u64 committed_at;	/* the time of the last one */
	u64 interval_ns;	/* from the frame before it */
	bool in_pieces;		/* it came from fbdev, which knows no whole frames */
	u64 drawn;		/* the last one in which a client drew */
	unsigned int crc_readers;	/* while there are any, the worker keeps @crc */
	/* The CRC of the glass with bit 32 set, or 0 if outdated. Reading it takes no lock. */
	atomic64_t crc;

	u64 completed;		/* the last one that has reached the glass */
	bool held;		/* native commands have the glass; see paint/hold.c */
	u64 lost_at;		/* the last commit when a failure or suspend ended that, or 0 */
	enum smartpanel_state state;
	char *reason;		/* why the link is recovering or offline */
	u32 speed;		/* of the link, as of its last connection */
	u32 operations;		/* a bit for each kind of operation that has a price */
	u64 sweeps;		/* how many have been completed */
};

static inline bool smartpanel_sweep_period_is_valid(u32 ms)
{
	return !ms || (ms >= SMARTPANEL_MIN_SWEEP_MS && ms <= SMARTPANEL_MAX_SWEEP_MS);
}

static inline void smartpanel_scene_forget_crc(struct smartpanel_scene *scene)
{
	atomic64_set(&scene->crc, 0);
}

extern const char *const smartpanel_state_names[];
extern const char *const smartpanel_colours_names[SMARTPANEL_COLOURS_COUNT];

size_t smartpanel_scene_size(const struct smartpanel_type *type);
int smartpanel_scene_init(struct smartpanel_scene *scene, struct smartpanel_link *link,
			  void *memory);
void smartpanel_scene_kick(struct smartpanel_scene *scene);
void smartpanel_scene_commit(struct smartpanel_scene *scene);
bool smartpanel_scene_has_newer(struct smartpanel_scene *scene, u64 frame);
void smartpanel_scene_complete(struct smartpanel_scene *scene, u64 frame);
void smartpanel_scene_notify(struct smartpanel_scene *scene, const char *name);

#endif
