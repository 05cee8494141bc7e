// SPDX-License-Identifier: GPL-2.0-only
/* Get a panel into a state that frames can be drawn on. */
#include <linux/bitmap.h>
#include <linux/export.h>
#include <linux/string.h>

#include "paint.h"

static size_t smartpanel_rows_size(const struct smartpanel_type *type)
{
	return BITS_TO_U64(type->height) * sizeof(u64);
}

static size_t smartpanel_frame_size(const struct smartpanel_type *type)
{
	return ALIGN(type->width * type->height * sizeof(u16), sizeof(u64));
}

size_t smartpanel_paint_size(const struct smartpanel_type *type)
{
	return 2 * smartpanel_rows_size(type) + 2 * smartpanel_frame_size(type) +
	       sizeof(struct smartpanel_levels) +
	       smartpanel_plan_size(type->width, type->height, type->bitmap_slots,
				    type->plans_ahead);
}

void smartpanel_paint_init(struct smartpanel_paint *paint, struct smartpanel_link *link,
			   void *memory)
{
	const struct smartpanel_type *type = link->type;

	link->paint = paint;
	paint->link = link;
	paint->scene = link->scene;

	paint->owed = memory;
	paint->pending = (void *)paint->owed + smartpanel_rows_size(type);
	paint->taken = (void *)paint->pending + smartpanel_rows_size(type);
	paint->shown = (void *)paint->taken + smartpanel_frame_size(type);
	paint->levels = (void *)paint->shown + smartpanel_frame_size(type);

	paint->plan = smartpanel_plan_init(paint->levels + 1, type->width, type->height,
					   type->bitmap_slots, type->plans_ahead);
	paint->plan->shown = paint->shown;
	paint->plan->wanted = paint->taken;
	paint->plan->costs = &paint->costs;
}

static int smartpanel_restore(struct smartpanel_link *link)
{
	return link->type->restore ? link->type->restore(link) : 0;
}

/**
 * smartpanel_restore_state() - set all of the panel's state but the picture again
 * @link: the link, during a callback
 *
 * Return: 0 or the link's error.
 */
int smartpanel_restore_state(struct smartpanel_link *link)
{
	int ret;

	smartpanel_plan_forget_bitmaps(link->paint->plan);

	ret = smartpanel_restore(link);
	if (ret || !link->type->control)
		return ret;

	return link->type->control(link, &link->paint->applied);
}
EXPORT_SYMBOL_GPL(smartpanel_restore_state);

/* Undo what a flipped bit may have done to the panel's state, without any sign on the glass. */
int smartpanel_paint_refresh_state(struct smartpanel_paint *paint)
{
	int ret;

	ret = smartpanel_power_up(paint);
	if (ret)
		return ret;

	return smartpanel_restore_state(paint->link);
}

/* Stop trusting the glass. If its picture is lost anyway, clear it, as that is quickest. */
int smartpanel_invalidate(struct smartpanel_paint *paint)
{
	struct smartpanel_link *link = paint->link;
	int ret;

	paint->stale_rows = link->type->height;
	link->redrawn = 0;
	if (!paint->lost || !link->type->clear)
		return 0;

	ret = smartpanel_restore(link);
	if (ret)
		return ret;

	ret = link->type->clear(link);
	if (ret)
		return ret;

	memset(paint->shown, 0, smartpanel_frame_size(link->type));
	paint->stale_rows = 0;
	paint->lost = false;

	return 0;
}

/* The panel must be in step, but may be in any state. */
int smartpanel_paint_take_over(struct smartpanel_paint *paint)
{
	struct smartpanel_link *link = paint->link;
	int ret;

	paint->suspect = false;
	if (link->costs.palette)
		smartpanel_levels_init(paint->levels, link->costs.palette);

	ret = link->type->power_up ? link->type->power_up(link) : 0;
	if (ret)
		return ret;

	ret = smartpanel_end_hold(paint);
	if (ret)
		return ret;

	ret = smartpanel_invalidate(paint);
	if (ret)
		return ret;

	scoped_guard(mutex, &paint->scene->lock)
		paint->applied = paint->scene->controls;

	return smartpanel_restore_state(link);
}

/**
 * smartpanel_schedule_repaint() - report that a byte may have been lost, though no command failed
 * @link: the link, during a callback
 *
 * The whole picture is sent again at the next pause in the drawing.
 */
void smartpanel_schedule_repaint(struct smartpanel_link *link)
{
	link->paint->suspect = true;
}
EXPORT_SYMBOL_GPL(smartpanel_schedule_repaint);

/**
 * smartpanel_shown() - what the glass showed after the last operation
 * @link: the link, during a callback
 * @rect: the area
 *
 * Return: an image that holds until the callback returns.
 */
struct smartpanel_image smartpanel_shown(const struct smartpanel_link *link,
					 const struct smartpanel_rect *rect)
{
	unsigned int width = link->type->width;

	return (struct smartpanel_image){
		*rect, link->paint->shown + rect->y * width + rect->x, width
	};
}
EXPORT_SYMBOL_GPL(smartpanel_shown);

/**
 * smartpanel_shown_pixels() - the driver's copy of the glass, to write to
 * @link: the link, during a callback
 *
 * During a hold it means nothing, so a native command may use it as room for an image.
 *
 * Return: its pixels, row by row.
 */
u16 *smartpanel_shown_pixels(const struct smartpanel_link *link)
{
	return link->paint->shown;
}
EXPORT_SYMBOL_GPL(smartpanel_shown_pixels);

/**
 * smartpanel_price() - what an operation costs in the frame that is being drawn
 * @link: the link, during a callback
 * @kind: the operation
 *
 * Return: its price, whose &smartpanel_price.max_pixels is 0 if it is not to be used.
 */
const struct smartpanel_price *smartpanel_price(const struct smartpanel_link *link,
						enum smartpanel_kind kind)
{
	return &link->paint->costs.of[kind];
}
EXPORT_SYMBOL_GPL(smartpanel_price);
