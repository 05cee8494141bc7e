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

/* One pass over the glass. */
struct smartpanel_pass {
	u64 frame;			/* the commit that every row will have reached at its end */
	bool planned;			/* there is a plan to go on with */
	enum smartpanel_change change;	/* why the last plan was left */
	u64 plan_ns;			/* how long the link was idle while that was made */
	bool may_plan;			/* a part is wanted during the operation in flight */
	bool drafted;			/* some pixels have gone in 256 colours, for now */
	bool ended;
	u64 last_draft;			/* the frame of the pass before, if that drafted */
	bool followed;			/* a large change has been followed */
	u64 undisturbed_until;		/* no change may interrupt the plan before then */
};

/* What the panel shows, and how that is being changed. */
struct smartpanel_paint {
	struct smartpanel_link *link;
	struct smartpanel_scene *scene;

	u16 *taken;			/* the wanted picture, as the current plan saw it */
	u64 taken_frame;		/* the last commit at that time */
	struct smartpanel_costs costs;	/* the link's at that time, less what is switched off */
	struct smartpanel_levels *levels;	/* for drafts and the 256-colour setting */
	struct smartpanel_plan *plan;	/* from @shown to @taken */
	struct smartpanel_pass pass;
	unsigned long *owed;		/* a bit for each row that the pass has yet to finish */
	unsigned long *pending;		/* room for another such bitmap */
	u64 replan_at;			/* when a large change may next interrupt a plan */

	u16 *shown;			/* the pixels that the panel has acknowledged */
	struct smartpanel_controls applied;	/* the controls that it has been sent */
	bool lost;			/* the glass may show anything, so it may be cleared */
	bool suspect;			/* a byte may have been lost, though nothing failed */
	u16 stale_rows;			/* how many rows must be sent again before all else */
	u16 row;			/* the next to be sent again, in a repaint or a sweep */
	u64 heard_at;			/* when the panel last answered */
	u64 checked_at;			/* when it was last checked */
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

/* draft.c */
bool smartpanel_is_draft(struct smartpanel_paint *paint);
u64 smartpanel_pass_due(struct smartpanel_paint *paint);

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
static inline u64 smartpanel_left_ns(const struct smartpanel_paint *paint)
{
	return paint->plan->queued_ns + paint->plan->unplanned_ns;
}

void smartpanel_make_plan(struct smartpanel_paint *paint);
int smartpanel_draw_step(struct smartpanel_paint *paint);
bool smartpanel_is_for_draft(struct smartpanel_paint *paint, const struct smartpanel_op *op);
int smartpanel_draft(struct smartpanel_paint *paint, struct smartpanel_op op);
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
