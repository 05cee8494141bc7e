// SPDX-License-Identifier: GPL-2.0-only
/* Have the panel carry out one operation of the plan. */
#include <linux/ktime.h>

#include "paint.h"
#include "trace.h"

const char smartpanel_kind_names[SMARTPANEL_KINDS][SMARTPANEL_KIND_NAME] = {
	[SMARTPANEL_IMAGE] = "image",
	[SMARTPANEL_SHORT_IMAGE] = "short-image",
	[SMARTPANEL_PIXEL] = "pixel",
	[SMARTPANEL_FILL] = "fill",
	[SMARTPANEL_INDEXED] = "indexed",
	[SMARTPANEL_RUNS] = "runs",
	[SMARTPANEL_NIBBLES] = "nibbles",
	[SMARTPANEL_COPY] = "copy",
	[SMARTPANEL_BITMAP_8] = "bitmap8",
	[SMARTPANEL_BITMAP_16] = "bitmap16",
	[SMARTPANEL_BITMAP_32] = "bitmap32",
};

static int smartpanel_draw_bitmap(struct smartpanel_paint *paint, const struct smartpanel_op *op)
{
	struct smartpanel_link *link = paint->link;
	struct smartpanel_bitmap bitmap;
	int ret;

	if (!smartpanel_plan_bitmap(paint->plan, op, &bitmap)) {
		ret = link->type->store_bitmap(link, &bitmap);
		if (ret)
			return ret;
	}

	return link->type->draw_bitmap(link, &bitmap, op->colour);
}

static int smartpanel_send_op(struct smartpanel_paint *paint, const struct smartpanel_op *op)
{
	struct smartpanel_link *link = paint->link;
	struct smartpanel_image image;

	switch (op->kind) {
	case SMARTPANEL_FILL:
		return link->type->fill(link, &op->rect, op->colour);
	case SMARTPANEL_COPY:
		return link->type->copy(link, &op->rect, op->from);
	case SMARTPANEL_BITMAP_8 ... SMARTPANEL_BITMAP_32:
		return smartpanel_draw_bitmap(paint, op);
	default:
		image = smartpanel_plan_image(paint->plan, op);
		return link->type->draw(link, op->kind, &image);
	}
}

/* Pixels count as shown once they are acknowledged. */
static int smartpanel_try_op(struct smartpanel_paint *paint, const struct smartpanel_op *op)
{
	u64 began;
	int ret;

	if (smartpanel_stopping(paint->link))
		return -FAULT_STOPPING;

	ret = smartpanel_check_if_due(paint);
	if (ret)
		return ret;

	began = ktime_get_ns();
	ret = smartpanel_send_op(paint, op);
	paint->heard_at = ktime_get_ns();
	trace_smartpanel_op(paint->link->dev, op, paint->heard_at - began, ret);
	if (!ret)
		smartpanel_plan_done(paint->plan, op);

	return ret;
}

/* Send @rect of the taken picture as plain images, whatever is shown there. */
static int smartpanel_resend(struct smartpanel_paint *paint, struct smartpanel_rect rect)
{
	unsigned int rows = paint->costs.of[SMARTPANEL_IMAGE].max_pixels / rect.width;
	int ret = 0;

	for (; !ret && !rect_is_empty(rect); rect = rect_from_row(rect, rect.y + rows)) {
		const struct smartpanel_op op = {
			rect_above(rect, rect.y + rows), SMARTPANEL_IMAGE
		};

		ret = smartpanel_try_op(paint, &op);
	}

	return ret;
}

/*
 * An operation that the panel declines goes as an image instead. Its area then has
 * its final pixels early, which does no later operation of the plan any harm.
 */
int smartpanel_draw(struct smartpanel_paint *paint, const struct smartpanel_op *op)
{
	int ret = smartpanel_try_op(paint, op);

	/* A fill that is one row shorter has other bytes, which the panel may accept. */
	if (ret == -FAULT_DECLINED && op->kind == SMARTPANEL_FILL && op->rect.height > 1) {
		unsigned int last_row = op->rect.y + op->rect.height - 1;
		struct smartpanel_op shorter = *op;

		shorter.rect.height--;
		ret = smartpanel_try_op(paint, &shorter);
		if (!ret)
			return smartpanel_resend(paint, rect_from_row(op->rect, last_row));
	}

	return ret == -FAULT_DECLINED ? smartpanel_resend(paint, op->rect) : ret;
}

/*
 * Send up to @limit rows again, in one image, and return how many. Each call goes on
 * where the last has ended, so every row gets its turn even if errors keep coming.
 */
int smartpanel_resend_rows(struct smartpanel_paint *paint, unsigned int limit)
{
	unsigned int width = paint->scene->width, height = paint->scene->height;
	unsigned int rows = min3(limit, height - paint->row,
				 paint->costs.of[SMARTPANEL_IMAGE].max_pixels / width);
	int ret;

	ret = smartpanel_resend(paint, rect_between(0, paint->row, width, paint->row + rows));
	if (ret)
		return ret;

	paint->row = (paint->row + rows) % height;

	return rows;
}

/* Returns 1 if the panel's driver had put something off, or else 0 or the link's error. */
int smartpanel_flush_step(struct smartpanel_paint *paint)
{
	struct smartpanel_link *link = paint->link;

	return link->type->flush ? link->type->flush(link) : 0;
}
