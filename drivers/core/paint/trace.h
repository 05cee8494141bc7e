/* SPDX-License-Identifier: GPL-2.0-only */
#undef TRACE_SYSTEM
#define TRACE_SYSTEM smartpanel

#if !defined(SMARTPANEL_TRACE_H) || defined(TRACE_HEADER_MULTI_READ)
#define SMARTPANEL_TRACE_H

#include <linux/device.h>
#include <linux/tracepoint.h>

#include "paint.h"

#define SMARTPANEL_TRACE_NAME	24

TRACE_EVENT(smartpanel_plan,
	    TP_PROTO(const struct device *dev, u64 frame, unsigned int ops, u64 price_ns,
		     u64 plan_ns),
	    TP_ARGS(dev, frame, ops, price_ns, plan_ns),
	    TP_STRUCT__entry(__array(char, dev, SMARTPANEL_TRACE_NAME)
			     __field(u64, frame)
			     __field(u64, price_ns)
			     __field(u64, plan_ns)
			     __field(unsigned int, ops)),
	    TP_fast_assign(strscpy(__entry->dev, dev_name(dev), SMARTPANEL_TRACE_NAME);
			   __entry->frame = frame;
			   __entry->price_ns = price_ns;
			   __entry->plan_ns = plan_ns;
			   __entry->ops = ops;),
	    TP_printk("dev=%s frame=%llu ops=%u price_ns=%llu plan_ns=%llu", __entry->dev,
		      __entry->frame, __entry->ops, __entry->price_ns, __entry->plan_ns));

TRACE_EVENT(smartpanel_op,
	    TP_PROTO(const struct device *dev, const struct smartpanel_op *op, u64 took_ns,
		     int result),
	    TP_ARGS(dev, op, took_ns, result),
	    TP_STRUCT__entry(__array(char, dev, SMARTPANEL_TRACE_NAME)
			     __array(char, kind, SMARTPANEL_KIND_NAME)
			     __field(u32, price_ns)
			     __field(u64, took_ns)
			     __field(u16, x)
			     __field(u16, y)
			     __field(u16, width)
			     __field(u16, height)
			     __field(int, result)),
	    TP_fast_assign(strscpy(__entry->dev, dev_name(dev), SMARTPANEL_TRACE_NAME);
			   memcpy(__entry->kind, smartpanel_kind_names[op->kind],
				  SMARTPANEL_KIND_NAME);
			   __entry->price_ns = op->price_ns;
			   __entry->took_ns = took_ns;
			   __entry->x = op->rect.x;
			   __entry->y = op->rect.y;
			   __entry->width = op->rect.width;
			   __entry->height = op->rect.height;
			   __entry->result = result;),
	    TP_printk("dev=%s kind=%s x=%u y=%u width=%u height=%u price_ns=%u took_ns=%llu result=%d",
		      __entry->dev, __entry->kind, __entry->x, __entry->y, __entry->width,
		      __entry->height, __entry->price_ns, __entry->took_ns, __entry->result));

#endif

#undef TRACE_INCLUDE_PATH
#define TRACE_INCLUDE_PATH .
#undef TRACE_INCLUDE_FILE
#define TRACE_INCLUDE_FILE trace
#include <trace/define_trace.h>
