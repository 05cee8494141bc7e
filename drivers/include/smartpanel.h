/* SPDX-License-Identifier: GPL-2.0-only */
/* The interface between the core and the driver of a colour panel. */
#ifndef SMARTPANEL_H
#define SMARTPANEL_H

#include <linux/atomic.h>
#include <linux/types.h>

#include "smartpanel_draw.h"

struct attribute_group;
struct device;
struct smartpanel;
struct smartpanel_link;

/**
 * struct smartpanel_controls - all that users set besides the picture
 * @on: show the picture; if false, be as dark as the panel can
 * @brightness: 0 to &smartpanel_type.max_brightness
 * @contrast: 0 to &smartpanel_type.max_contrast
 */
struct smartpanel_controls {
	bool on;
	u8 brightness;
	u8 contrast;
};

/**
 * struct smartpanel_type - one kind of panel
 * @name: as in its overlay
 * @wiring: what to check when the link fails
 * @connector_type: a DRM_MODE_CONNECTOR_* value
 * @width: in pixels, unrotated
 * @height: in pixels, unrotated
 * @width_mm: of the active area
 * @height_mm: of the active area
 * @max_brightness: 0 if the backlight cannot be controlled
 * @max_contrast: 0 if the contrast cannot be set
 * @start: identify the panel, choose the link's settings and leave the glass black
 * @stop: make the panel dark and ready to lose power
 * @control: apply the controls
 * @draw: put an image on the glass, and return once it is acknowledged
 * @read: read an area back from the glass, in reading order
 *
 * The callbacks may sleep, and never run two at a time. Besides the errors of
 * their bus they return -ETIMEDOUT for silence, -EREMOTEIO for a refusal,
 * -EPROTO for a reply that makes no sense, -ENODEV for another product, and
 * -EAGAIN for a host too busy to keep the panel's timing.
 */
struct smartpanel_type {
	const char *name;
	const char *wiring;
	int connector_type;
	u16 width;
	u16 height;
	u16 width_mm;
	u16 height_mm;
	u8 max_brightness;
	u8 max_contrast;

	int (*start)(struct smartpanel_link *link);
	int (*stop)(struct smartpanel_link *link);
	int (*control)(struct smartpanel_link *link, const struct smartpanel_controls *controls);
	int (*draw)(struct smartpanel_link *link, const struct smartpanel_image *image);
	int (*read)(struct smartpanel_link *link, const struct smartpanel_rect *rect, u16 *pixels);
};

/**
 * struct smartpanel_counters - traffic since probe
 * @bytes: sent to the panel, polls included
 * @commands: begun, repeats included
 * @errors: commands that failed
 */
struct smartpanel_counters {
	atomic64_t bytes;
	atomic64_t commands;
	atomic64_t errors;
};

/**
 * struct smartpanel_link - a panel as its driver sees it
 * @dev: the device on the bus
 * @type: its kind
 * @panel: private to the core
 * @costs: set by &smartpanel_type.start, and by &smartpanel_type.control if they change
 * @speed: the clock or baud rate, set by &smartpanel_type.start
 * @verified: whether smartpanel_verify() passed at the settings that were chosen
 * @contrast_refused: this firmware has no contrast after all
 * @counters: kept by the driver
 *
 * Drivers embed this in their device-managed data. Open files can keep the DRM
 * device alive long after unbind, but the core does not touch the link then.
 */
struct smartpanel_link {
	struct device *dev;
	const struct smartpanel_type *type;
	struct smartpanel *panel;

	struct smartpanel_costs costs;
	u32 speed;
	bool verified;
	bool contrast_refused;
	struct smartpanel_counters counters;
};

/* For &device_driver.dev_groups. */
extern const struct attribute_group *smartpanel_groups[];

int devm_smartpanel_register(struct smartpanel_link *link);
int smartpanel_verify(struct smartpanel_link *link);
bool smartpanel_stopping(const struct smartpanel_link *link);

#endif
