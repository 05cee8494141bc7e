/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Painting makes the glass show the scene. It takes a copy of the scene, asks plan/ for
 * operations and has the panel run them. It returns the first error, and recovers from none.
 *
 * Only the link's worker calls this folder, so no lock guards its state. The supervisor
 * sets @lost, @suspect, @stale_rows, @heard_at and @checked_at too, and only reads the rest.
 */
#ifndef SMARTPANEL_PAINT_H
#define SMARTPANEL_PAINT_H

#include "core/plan/plan.h"
#include "core/scene/scene.h"

/* A panel is checked at least this often. That leaves time to repaint it within ten seconds. */
#define SMARTPANEL_CHECK_NS	(6ULL * NSEC_PER_SEC)

#define SMARTPANEL_KIND_NAME	12

/* What has happened to the scene since it was taken. */
enum smartpanel_change {
	SMARTPANEL_NO_CHANGE,
	SMARTPANEL_BLANKED,
	SMARTPANEL_NEW_CONTROLS,
	SMARTPANEL_SMALL_CHANGE,
	SMARTPANEL_LARGE_CHANGE,
};

/* For each value of a channel, the nearest in the palette, in its place in a pixel. */
struct smartpanel_levels {
	u16 red[32];
	u16 green[64];
	u16 blue[32];
};

/**
 * struct smartpanel_pass - one pass over the glass
 * @frame: the commit that every row will have reached at its end
 * @next: the operation of the plan to go on with, or 0 if a plan has to be made
 * @change: why the last plan was left
 * @left_ns: the price of the operations that are not yet drawn
 * @plan_ns: the time that it took to plan them
 * @followed: a large change has been followed
 * @undisturbed_until: no change may interrupt the plan before then
 */
struct smartpanel_pass {
	u64 frame;
	unsigned int next;
	enum smartpanel_change change;
	u64 left_ns;
	u64 plan_ns;
	bool followed;
	u64 undisturbed_until;
};

/**
 * struct smartpanel_paint - what the panel shows, and how that is being changed
 * @link: the link
 * @scene: its scene
 * @taken: the wanted picture, as the current plan saw it
 * @taken_frame: the last commit at that time
 * @costs: the link's at that time, less what is switched off
 * @levels: for the 256-colour setting
 * @plan: from @shown to @taken
 * @pass: the one in progress
 * @owed: a bit for each row that it has yet to finish
 * @pending: room for another such bitmap
 * @replan_at: when a large change may next interrupt a plan
 * @shown: the pixels that the panel has acknowledged
 * @applied: the controls that it has been sent
 * @lost: the glass may show anything, so clearing it does no harm
 * @suspect: a byte may have been lost, though no command has failed
 * @stale_rows: how many rows must be sent again before anything else is drawn
 * @row: the next one to be sent again, in a repaint or by the sweep
 * @heard_at: when the panel last answered
 * @checked_at: when it was last checked
 */
struct smartpanel_paint {
	struct smartpanel_link *link;
	struct smartpanel_scene *scene;

	u16 *taken;
	u64 taken_frame;
	struct smartpanel_costs costs;
	struct smartpanel_levels *levels;
	struct smartpanel_plan *plan;
	struct smartpanel_pass pass;
	unsigned long *owed;
	unsigned long *pending;
	u64 replan_at;

	u16 *shown;
	struct smartpanel_controls applied;
	bool lost;
	bool suspect;
	u16 stale_rows;
	u16 row;
	u64 heard_at;
	u64 checked_at;
};

extern const char smartpanel_kind_names[SMARTPANEL_KINDS][SMARTPANEL_KIND_NAME];

/* paint.c */
size_t smartpanel_paint_size(const struct smartpanel_type *type);
void smartpanel_paint_init(struct smartpanel_paint *paint, struct smartpanel_link *link,
			   void *memory);
int smartpanel_paint_take_over(struct smartpanel_paint *paint);
int smartpanel_paint_refresh_state(struct smartpanel_paint *paint);

/* pass.c */
void smartpanel_pass_begin(struct smartpanel_paint *paint);
int smartpanel_pass_step(struct smartpanel_paint *paint);
int smartpanel_pass_end(struct smartpanel_paint *paint);

/* draw.c */
int smartpanel_resend_rows(struct smartpanel_paint *paint, unsigned int limit);
int smartpanel_flush_step(struct smartpanel_paint *paint);

/* check.c */
int smartpanel_check(struct smartpanel_paint *paint);
u64 smartpanel_trusted_until(const struct smartpanel_paint *paint);
int smartpanel_check_if_due(struct smartpanel_paint *paint);

/* hold.c */
int smartpanel_begin_hold(struct smartpanel_paint *paint);
int smartpanel_keep_hold(struct smartpanel_paint *paint);
void smartpanel_lose_hold(struct smartpanel_paint *paint);

/* The rest is for this folder alone. */
int smartpanel_invalidate(struct smartpanel_paint *paint);
int smartpanel_end_hold(struct smartpanel_paint *paint);
int smartpanel_power_up(struct smartpanel_paint *paint);
int smartpanel_draw(struct smartpanel_paint *paint, const struct smartpanel_op *op);
int smartpanel_apply_controls(struct smartpanel_paint *paint);
int smartpanel_take_frame(struct smartpanel_paint *paint);
bool smartpanel_client_has_drawn(struct smartpanel_paint *paint, u64 *frame);
enum smartpanel_change smartpanel_peek_frame(struct smartpanel_paint *paint, u32 small_ns);
void smartpanel_levels_init(struct smartpanel_levels *levels,
			    const struct smartpanel_palette *palette);
void smartpanel_coarsen(const struct smartpanel_levels *levels, u16 *out, const u16 *in,
			unsigned int count);

#endif
