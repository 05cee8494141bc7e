// SPDX-License-Identifier: GPL-2.0-only
/* Have the panel carry out one operation of the plan. */
#include <linux/ktime.h>

#include "core/core.h"
#include "core/trace.h"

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

static int smartpanel_draw_bitmap(struct smartpanel *panel, const struct smartpanel_op *op)
{
	struct smartpanel_link *link = panel->link;
	struct smartpanel_bitmap bitmap;
	int ret = 0;

	if (!smartpanel_plan_bitmap(panel->plan, op, &bitmap))
		ret = link->type->store_bitmap(link, &bitmap);

	return ret ?: link->type->draw_bitmap(link, &bitmap, op->colour);
}

static int smartpanel_send_op(struct smartpanel *panel, const struct smartpanel_op *op)
{
	struct smartpanel_link *link = panel->link;
	struct smartpanel_image image;

	switch (op->kind) {
	case SMARTPANEL_FILL:
		return link->type->fill(link, &op->rect, op->colour);
	case SMARTPANEL_COPY:
		return link->type->copy(link, &op->rect, op->from);
	case SMARTPANEL_BITMAP_8 ... SMARTPANEL_BITMAP_32:
		return smartpanel_draw_bitmap(panel, op);
	default:
		image = smartpanel_plan_image(panel->plan, op);
		return link->type->draw(link, op->kind, &image);
	}
}

/* Pixels count as shown once they are acknowledged. */
static int smartpanel_try_op(struct smartpanel *panel, const struct smartpanel_op *op)
{
	u64 began;
	int ret;

	ret = smartpanel_stopping(panel->link) ? -ESHUTDOWN : smartpanel_rouse(panel);
	if (ret)
		return ret;

	began = ktime_get_ns();
	ret = smartpanel_send_op(panel, op);
	panel->upkeep.heard_at = ktime_get_ns();
	trace_smartpanel_op(panel->link->dev, op, panel->upkeep.heard_at - began, ret);
	if (!ret)
		smartpanel_plan_done(panel->plan, op);

	return ret;
}

/* Send @rect of the taken picture as plain images, whatever is shown there. */
int smartpanel_resend(struct smartpanel *panel, struct smartpanel_rect rect)
{
	unsigned int rows = panel->costs.of[SMARTPANEL_IMAGE].max_pixels / rect.width;
	int ret = 0;

	for (; !ret && !rect_is_empty(rect); rect = rect_from_row(rect, rect.y + rows)) {
		const struct smartpanel_op op = {
			rect_above(rect, rect.y + rows), SMARTPANEL_IMAGE
		};

		ret = smartpanel_try_op(panel, &op);
	}

	return ret;
}

/* No later operation of a plan minds if an area gets its final pixels early. */
int smartpanel_draw(struct smartpanel *panel, const struct smartpanel_op *op)
{
	int ret = smartpanel_try_op(panel, op);

	/* With another corner the command has other bytes, which may do. */
	if (ret == -EDOM && op->kind == SMARTPANEL_FILL && op->rect.height > 1) {
		unsigned int last_row = op->rect.y + op->rect.height - 1;
		struct smartpanel_op shorter = *op;

		shorter.rect.height--;
		ret = smartpanel_try_op(panel, &shorter);
		if (!ret)
			return smartpanel_resend(panel, rect_from_row(op->rect, last_row));
	}

	return ret == -EDOM ? smartpanel_resend(panel, op->rect) : ret;
}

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
	const struct smartpanel *panel = link->panel;

	return (struct smartpanel_image){
		*rect, panel->shown + rect->y * panel->width + rect->x, panel->width
	};
}
EXPORT_SYMBOL_GPL(smartpanel_shown);
