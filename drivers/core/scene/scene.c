// SPDX-License-Identifier: GPL-2.0-only
#include <linux/device.h>
#include <linux/export.h>
#include <linux/kthread.h>
#include <linux/ktime.h>
#include <linux/property.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "scene.h"

const char *const smartpanel_state_names[] = {
	[SMARTPANEL_STARTING] = "starting",
	[SMARTPANEL_UP] = "up",
	[SMARTPANEL_UNVERIFIED] = "unverified",
	[SMARTPANEL_WRITE_ONLY] = "write-only",
	[SMARTPANEL_RECOVERING] = "recovering",
	[SMARTPANEL_OFFLINE] = "offline",
	[SMARTPANEL_SUSPENDED] = "suspended",
};

const char *const smartpanel_colours_names[SMARTPANEL_COLOURS_COUNT] = {
	[SMARTPANEL_COLOURS_ALL] = "65536",
	[SMARTPANEL_COLOURS_256] = "256",
	[SMARTPANEL_COLOURS_AUTO] = "auto",
};

static int smartpanel_read_colours(struct smartpanel_scene *scene)
{
	bool coarse = device_property_read_bool(scene->dev, "use-256-colors");
	const char *name = coarse ? "256" : "65536";
	int index;

	if (device_property_present(scene->dev, "colors") &&
	    device_property_read_string(scene->dev, "colors", &name))
		name = "";

	index = match_string(smartpanel_colours_names, SMARTPANEL_COLOURS_COUNT, name);
	if (index < 0)
		return dev_err_probe(scene->dev, -EINVAL, "colors must be 65536, 256 or auto\n");
	if (coarse && index != SMARTPANEL_COLOURS_256)
		return dev_err_probe(scene->dev, -EINVAL, "colors contradicts use-256-colors\n");
	scene->colours = index;

	return 0;
}

static int smartpanel_read_rotation(struct smartpanel_scene *scene)
{
	struct device *dev = scene->dev;
	u32 degrees;

	if (!device_property_present(dev, "rotation"))
		return 0;

	if (device_property_count_u32(dev, "rotation") != 1 ||
	    device_property_read_u32(dev, "rotation", &degrees))
		return dev_err_probe(dev, -EINVAL, "rotation must be one number\n");
	if (degrees % 90 || degrees > 270)
		return dev_err_probe(dev, -EINVAL, "rotation must be 0, 90, 180 or 270, not %u\n",
				     degrees);

	scene->rotation = degrees;

	return 0;
}

static int smartpanel_read_sweep_period(struct smartpanel_scene *scene)
{
	const char *const property = "sweep-period-ms";
	struct device *dev = scene->dev;

	scene->sweep_ms = SMARTPANEL_DEFAULT_SWEEP_MS;
	if (device_property_present(dev, property) &&
	    (device_property_read_u32(dev, property, &scene->sweep_ms) ||
	     !smartpanel_sweep_period_is_valid(scene->sweep_ms)))
		return dev_err_probe(dev, -EINVAL, "%s must be 0, or from %u to %u\n", property,
				     SMARTPANEL_MIN_SWEEP_MS, SMARTPANEL_MAX_SWEEP_MS);

	return 0;
}

size_t smartpanel_scene_size(const struct smartpanel_type *type)
{
	return SMARTPANEL_REASON_SIZE +
	       (max(type->width, type->height) + type->width * type->height) * sizeof(u16);
}

/* The caller initialises the lock. */
int smartpanel_scene_init(struct smartpanel_scene *scene, struct smartpanel_link *link,
			  void *memory)
{
	const struct smartpanel_type *type = link->type;
	int ret;

	link->scene = scene;
	link->plain = device_property_read_bool(link->dev, "plain-images");

	scene->dev = link->dev;
	scene->width = type->width;
	scene->height = type->height;
	scene->reason = memory;
	scene->line = memory + SMARTPANEL_REASON_SIZE;
	scene->wanted = scene->line + max(type->width, type->height);
	scene->controls.brightness = type->max_brightness;
	scene->controls.contrast = type->max_contrast;
	scene->plain = link->plain;
	scene->mirrored = device_property_read_bool(link->dev, "flip-horizontal");

	ret = type->coarse ? smartpanel_read_colours(scene) : 0;
	if (ret)
		return ret;

	ret = smartpanel_read_rotation(scene);
	if (ret)
		return ret;

	return smartpanel_read_sweep_period(scene);
}

/* Have the worker look at what there is to do. */
void smartpanel_scene_kick(struct smartpanel_scene *scene)
{
	lockdep_assert_held(&scene->lock);

	if (scene->power == SMARTPANEL_RUN)
		kthread_queue_work(scene->worker, scene->work);
}

/* Tell the worker that the wanted picture or the controls have changed. */
void smartpanel_scene_commit(struct smartpanel_scene *scene)
{
	u64 now = ktime_get_ns();

	if (now - scene->committed_at > SMARTPANEL_PIECE_NS)
		scene->interval_ns = now - scene->committed_at;

	smartpanel_scene_forget_crc(scene);
	scene->committed++;
	scene->committed_at = now;
	smartpanel_scene_kick(scene);
}

bool smartpanel_scene_has_newer(struct smartpanel_scene *scene, u64 frame)
{
	guard(mutex)(&scene->lock);

	return scene->committed != frame;
}

/* Wake those who poll a file in link/. */
void smartpanel_scene_notify(struct smartpanel_scene *scene, const char *name)
{
	sysfs_notify(&scene->dev->kobj, "link", name);
}

/* Note that all commits up to @frame have reached the glass. */
void smartpanel_scene_complete(struct smartpanel_scene *scene, u64 frame)
{
	scoped_guard(mutex, &scene->lock)
		scene->completed = frame;
	smartpanel_scene_notify(scene, "completed");
}

/**
 * smartpanel_stopping() - whether unbind, sleep or shutdown is waiting for the link
 * @link: the link
 *
 * A long callback asks this between commands.
 *
 * Return: true if the caller should give up with %FAULT_STOPPING.
 */
bool smartpanel_stopping(const struct smartpanel_link *link)
{
	guard(mutex)(&link->scene->lock);

	return link->scene->power != SMARTPANEL_RUN;
}
EXPORT_SYMBOL_GPL(smartpanel_stopping);
