/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The interface between the core and the driver of a colour panel.
 *
 * What the optional members of struct smartpanel_type give a panel:
 *
 * - read: a link that is verified. Without it the link is "unverified".
 * - control, stop: blanking, light and power-down. Without them the picture stays lit.
 * - restore, check: a restart that is mended at once, and not only by the sweep.
 * - clear: a quick start from black, which otherwise goes as pixels.
 * - train, slow_down: a search for the fastest settings.
 * - fill, copy and the bitmaps: cheaper plans than images alone.
 * - commands, native: the native channel. Without them its commands get EOPNOTSUPP.
 * - findings, explain: details for "panelctl doctor", in place of general messages.
 *
 * "train" steps up for as long as smartpanel_verify() passes, and times each operation with
 * smartpanel_measure(). The planner uses whatever has a price, and smartpanel_selftest() sets
 * one only if the result reads back right.
 */
#ifndef SMARTPANEL_H
#define SMARTPANEL_H

#include <linux/atomic.h>
#include <linux/time64.h>
#include <linux/types.h>

#include "smartpanel_command.h"
#include "smartpanel_draw.h"
#include "smartpanel_fault.h"

/* The default &smartpanel_costs.step_ns. A wrong pixel that lasts no longer is hardly noticed. */
#define SMARTPANEL_STEP_NS	(96 * NSEC_PER_MSEC)

/* The default &smartpanel_costs.effort, which suits a link that sends a frame in 30 to 100 ms. */
#define SMARTPANEL_EFFORT	2200000

/* The area for tests. It is large enough for a controller to send it by DMA, as it will a frame. */
#define SMARTPANEL_PATCH	((struct smartpanel_rect){ 2, 1, 16, 4 })

struct attribute_group;
struct device;
struct smartpanel_link;

/* All that users set besides the picture. */
struct smartpanel_controls {
	bool on;	/* show the picture; if false, be as dark as the panel can */
	u8 brightness;	/* 0 to &smartpanel_type.max_brightness */
	u8 contrast;	/* 0 to &smartpanel_type.max_contrast */
};

/**
 * struct smartpanel_native - a panel's side of the native channel
 * @validate: optional; returns an errno for the caller if a valid command cannot be run.
 *	It sends nothing
 * @begin_hold: set the state that the first command of a hold is promised
 * @run: frame and send a command, and fill in its reply
 * @ping: make sure that the panel is there, in step and has not restarted, and change nothing
 * @settle: optional; take one step in mending what an earlier command may have harmed.
 *	Returns 1 if there was one to take
 * @end_hold: optional; undo what a hold may have done, as far as &smartpanel_type.power_up,
 *	&smartpanel_type.restore, &smartpanel_type.clear and &smartpanel_type.control do not
 *
 * A command that outdates the training clears &smartpanel_link.trained.
 */
struct smartpanel_native {
	int (*validate)(struct smartpanel_link *link, const struct smartpanel_call *call);
	int (*begin_hold)(struct smartpanel_link *link);
	int (*run)(struct smartpanel_link *link, const struct smartpanel_call *call, u8 *reply);
	int (*ping)(struct smartpanel_link *link);
	int (*settle)(struct smartpanel_link *link);
	int (*end_hold)(struct smartpanel_link *link);
};

/**
 * struct smartpanel_type - one kind of panel
 * @name: as in its overlay
 * @width: in pixels, unrotated
 * @height: in pixels, unrotated
 * @connect: from any state, get to a panel that is awake and waits for a command. Use the
 *	reset line only if @hard. Until the link is trained, look for settings that work
 * @draw: put an image on the glass, in an encoding that has a price
 * @width_mm: of the active area
 * @height_mm: of the active area
 * @connector_type: a DRM_MODE_CONNECTOR_* value
 * @wiring: the pins to check when the link fails
 * @input: the name of its data input
 * @output: the name of its data output
 * @boot_ms: how long it is deaf after a restart
 * @max_brightness: 0 if the backlight cannot be controlled
 * @max_contrast: 0 if the contrast cannot be set
 * @bitmap_slots: how many bitmaps of each size it can store
 * @coarse: it offers the settings that use its palette of 256 colours
 * @plans_ahead: its driver calls smartpanel_plan_ahead(), so frames are planned in parts
 * @commands: its own commands, for the native channel
 * @native: how to run them
 * @train: choose the link's settings and prices, and log them. This may leave marks on
 *	the glass. By default, images are timed at the settings that @connect has left
 * @findings: print the lines of link/findings, and return their length. Unlike the others,
 *	this may run at any time, and only reads what @train left
 * @explain: describe a fault that is particular to this panel; returns 0 for any other
 * @slow_down: from the next @connect on, run so many steps below the trained speed; or -ERANGE
 * @power_up: undo @stop, which a flipped bit can have made of another command
 * @restore: set all that drawing relies on. On a healthy panel nothing shows
 * @clear: make the glass black, which is quicker than drawing it so
 * @check: make sure that the panel is there and has not restarted
 * @stop: make the panel dark and ready to lose power
 * @control: apply the controls
 * @fill: paint an area in one colour
 * @copy: paint an area with the pixels from elsewhere
 * @store_bitmap: put a bitmap's bits in its slot
 * @draw_bitmap: paint the set bits of a slot
 * @flush: draw a part of whatever the driver has put off. Returns 1 if there was any
 * @idle: no more is to be drawn for now
 * @read: read an area back from the glass, in reading order
 *
 * Only the members up to @draw are mandatory. The callbacks that draw return once the
 * panel has acknowledged, and the core calls only those whose kinds have a price. Any
 * kind but %SMARTPANEL_IMAGE may be declined with %FAULT_DECLINED.
 *
 * The callbacks may sleep, and all but @findings run in the link's worker. One is called
 * within another only by the core's helpers below, such as smartpanel_restore_state().
 * They return 0, a negated &enum smartpanel_fault, or the errno of their bus. They leave
 * recovery to the core, which calls @connect after an error.
 */
struct smartpanel_type {
	const char *name;
	u16 width;
	u16 height;
	int (*connect)(struct smartpanel_link *link, bool hard);
	int (*draw)(struct smartpanel_link *link, enum smartpanel_kind kind,
		    const struct smartpanel_image *image);

	u16 width_mm;
	u16 height_mm;
	int connector_type;
	const char *wiring;
	const char *input;
	const char *output;
	u16 boot_ms;
	u8 max_brightness;
	u8 max_contrast;
	u8 bitmap_slots[SMARTPANEL_BITMAP_SIZES];
	bool coarse;
	bool plans_ahead;
	const struct smartpanel_command_set *commands;
	const struct smartpanel_native *native;

	int (*train)(struct smartpanel_link *link);
	int (*findings)(struct smartpanel_link *link, char *buf);
	int (*explain)(enum smartpanel_fault fault, const char *activity, char *text, size_t size);
	int (*slow_down)(struct smartpanel_link *link, unsigned int steps);
	int (*power_up)(struct smartpanel_link *link);
	int (*restore)(struct smartpanel_link *link);
	int (*clear)(struct smartpanel_link *link);
	int (*check)(struct smartpanel_link *link);
	int (*stop)(struct smartpanel_link *link);
	int (*control)(struct smartpanel_link *link, const struct smartpanel_controls *controls);
	int (*fill)(struct smartpanel_link *link, const struct smartpanel_rect *rect, u16 colour);
	int (*copy)(struct smartpanel_link *link, const struct smartpanel_rect *rect,
		    struct smartpanel_point from);
	int (*store_bitmap)(struct smartpanel_link *link, const struct smartpanel_bitmap *bitmap);
	int (*draw_bitmap)(struct smartpanel_link *link, const struct smartpanel_bitmap *bitmap,
			   u16 colour);
	int (*flush)(struct smartpanel_link *link);
	int (*idle)(struct smartpanel_link *link);
	int (*read)(struct smartpanel_link *link, const struct smartpanel_rect *rect, u16 *pixels);
};

/* The traffic since probe. */
struct smartpanel_counters {
	atomic64_t bytes;	/* sent to the panel, polls included */
	atomic64_t commands;	/* begun, repeats included */
	atomic64_t errors;	/* commands that failed */
};

/**
 * struct smartpanel_link - a panel as its driver sees it
 * @dev: the device on the bus
 * @type: its kind
 * @transport: private to the transport, for callbacks that are given only the device
 * @costs: set by &smartpanel_type.train, and by the other callbacks if they change
 * @speed: the clock or baud rate, set by the driver
 * @trained: &smartpanel_type.train has chosen the settings
 * @verified: whether smartpanel_verify() passed at those settings
 * @write_only: the device tree says that nothing can be heard from the panel
 * @plain: the device tree asks for images only
 * @contrast_refused: this firmware has no contrast after all
 * @gone: the transport has found its port unplugged or closed, so an unbind follows
 * @in_upkeep: a still picture is being checked or swept, which should wake the CPU seldom
 * @queued_ns: the time that the transport has spent waiting for a shared bus
 * @polled_ns: the time for which it has kept the CPU busy, by sending bytes one at a time
 * @redrawn: the extra commands that images have needed to spell no write, since
 *	the core last zeroed this
 * @counters: kept by the driver
 *
 * Drivers embed this in their device-managed data. Open files can keep the DRM
 * device alive long after unbind, but the core does not touch the link then.
 * After probe only the link's worker changes it, so no lock guards it.
 */
struct smartpanel_link {
	struct device *dev;
	const struct smartpanel_type *type;
	void *transport;

	struct smartpanel_costs costs;
	u32 speed;
	bool trained;
	bool verified;
	bool write_only;
	bool plain;
	bool contrast_refused;
	bool gone;
	bool in_upkeep;
	u64 queued_ns;
	u64 polled_ns;
	u32 redrawn;
	struct smartpanel_counters counters;

	/* private: the state of those folders of the core that a driver calls */
	struct smartpanel_scene *scene;
	struct smartpanel_paint *paint;
	struct smartpanel_train *train;
	struct smartpanel_queue *queue;
};

/* A property with two readings, as smartpanel_read_choice() gives it. */
enum smartpanel_answer {
	SMARTPANEL_AUTO,
	SMARTPANEL_YES,
	SMARTPANEL_NO,
};

/* Whether bring-up should try other operations than images. */
static inline bool smartpanel_may_accelerate(const struct smartpanel_link *link)
{
	return link->verified && !link->plain;
}

/* For &device_driver.dev_groups and &device_driver.pm. */
extern const struct attribute_group *smartpanel_groups[];
extern const struct dev_pm_ops smartpanel_pm_ops;

/* For probe. */
int smartpanel_read_choice(struct device *dev, const char *property, const char *const *names,
			   u8 *choice);
int smartpanel_read_number(struct device *dev, const char *property, u32 least, u32 most,
			   u32 *number);
int devm_smartpanel_register(struct smartpanel_link *link);

/* For &smartpanel_type.train. */
int smartpanel_verify(struct smartpanel_link *link);
int smartpanel_measure(struct smartpanel_link *link, enum smartpanel_kind kind, u32 limit_ns,
		       struct smartpanel_price *price);
int smartpanel_selftest(struct smartpanel_link *link, enum smartpanel_kind kind,
			const struct smartpanel_price *price);

/* For any callback. */
bool smartpanel_stopping(const struct smartpanel_link *link);
int smartpanel_restore_state(struct smartpanel_link *link);
void smartpanel_plan_ahead(struct smartpanel_link *link);
void smartpanel_schedule_repaint(struct smartpanel_link *link);
int smartpanel_check_glass(struct smartpanel_link *link);
struct smartpanel_image smartpanel_shown(const struct smartpanel_link *link,
					 const struct smartpanel_rect *rect);
u16 *smartpanel_shown_pixels(const struct smartpanel_link *link);
const struct smartpanel_price *smartpanel_price(const struct smartpanel_link *link,
						enum smartpanel_kind kind);

/* For &smartpanel_native.run. */
bool smartpanel_cancelled(const struct smartpanel_link *link);

/* For other threads than the worker. */
int smartpanel_command(struct smartpanel_link *link, const u8 *bytes, size_t length, u8 *reply);

#endif
