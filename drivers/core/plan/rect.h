/* SPDX-License-Identifier: GPL-2.0-only */
/* Rectangles. One without pixels is all zeros. */
#ifndef SMARTPANEL_RECT_H
#define SMARTPANEL_RECT_H

#include <linux/minmax.h>

#include "smartpanel_draw.h"

static inline int rect_right(struct smartpanel_rect rect)
{
	return rect.x + rect.width;
}

static inline int rect_bottom(struct smartpanel_rect rect)
{
	return rect.y + rect.height;
}

static inline bool rect_is_empty(struct smartpanel_rect rect)
{
	return !rect.height;
}

/* @right and @bottom lie just outside. */
static inline struct smartpanel_rect rect_between(int left, int top, int right, int bottom)
{
	if (right <= left || bottom <= top)
		return (struct smartpanel_rect){};

	return (struct smartpanel_rect){ left, top, right - left, bottom - top };
}

/* The part of @rect between these edges, which may lie off the screen. */
static inline struct smartpanel_rect rect_clip(struct smartpanel_rect rect, int left, int top,
					       int right, int bottom)
{
	return rect_between(max_t(int, rect.x, left), max_t(int, rect.y, top),
			    min(rect_right(rect), right), min(rect_bottom(rect), bottom));
}

/* The part of @rect that lies within @margin pixels of @other. */
static inline struct smartpanel_rect rect_near(struct smartpanel_rect rect,
					       struct smartpanel_rect other, int margin)
{
	return rect_clip(rect, other.x - margin, other.y - margin, rect_right(other) + margin,
			 rect_bottom(other) + margin);
}

static inline bool rect_contains(struct smartpanel_rect rect, struct smartpanel_point point)
{
	return point.x >= rect.x && point.x < rect_right(rect) &&
	       point.y >= rect.y && point.y < rect_bottom(rect);
}

static inline bool rects_overlap(struct smartpanel_rect a, struct smartpanel_rect b)
{
	return a.x < rect_right(b) && b.x < rect_right(a) &&
	       a.y < rect_bottom(b) && b.y < rect_bottom(a);
}

/* Neither may be empty. */
static inline struct smartpanel_rect rect_union(struct smartpanel_rect a, struct smartpanel_rect b)
{
	u16 left = min(a.x, b.x), top = min(a.y, b.y);

	return (struct smartpanel_rect){
		left, top, max(rect_right(a), rect_right(b)) - left,
		max(rect_bottom(a), rect_bottom(b)) - top
	};
}

static inline struct smartpanel_rect rect_above(struct smartpanel_rect rect, int y)
{
	return rect_clip(rect, 0, 0, rect_right(rect), y);
}

static inline struct smartpanel_rect rect_from_row(struct smartpanel_rect rect, int y)
{
	return rect_clip(rect, 0, y, rect_right(rect), rect_bottom(rect));
}

static inline struct smartpanel_rect rect_left_of(struct smartpanel_rect rect, int x)
{
	return rect_clip(rect, 0, 0, x, rect_bottom(rect));
}

static inline struct smartpanel_rect rect_from_column(struct smartpanel_rect rect, int x)
{
	return rect_clip(rect, x, 0, rect_right(rect), rect_bottom(rect));
}

#endif
