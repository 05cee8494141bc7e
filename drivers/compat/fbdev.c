// SPDX-License-Identifier: GPL-2.0-only
/*
 * Give /dev/fbN the ioctl SMARTPANEL_IOC_OPEN, which released programs use, and its further
 * pages. Keep those who may only read it from changing it, and mend faults of the fbdev emulation.
 * All that needs operations of the driver's own. Those are put in place before the framebuffer is
 * registered, so no program can see it without them.
 */
#include <linux/anon_inodes.h>
#include <linux/cred.h>
#include <linux/fdtable.h>
#include <linux/file.h>
#include <linux/module.h>

#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_managed.h>

#ifdef COMPAT_HAS_FBDEV_GENERIC
#include <drm/drm_fbdev_generic.h>
#endif

#include "core/core.h"
#include "uapi/smartpanel_native.h"

/* What one framebuffer needs. It lives as long as the DRM device. */
struct compat_fbdev {
	const struct fb_ops *stock;	/* the emulation's own operations */
	struct fb_ops ops;		/* a copy, with some of them replaced */
#ifndef COMPAT_HAS_OWN_DEFIO
	struct fb_deferred_io defio;	/* the framebuffer's own list of dirty pages */
#endif
};

static const struct compat_fbdev *to_compat_fbdev(const struct fb_info *info)
{
	return container_of(info->fbops, struct compat_fbdev, ops);
}

static int compat_match_file(const void *info, struct file *file, unsigned int fd)
{
	return file->private_data == info ? fd + 1 : 0;
}

/*
 * fbdev does not pass the file to a driver, so look among the caller's. Returns 0 if one was
 * opened by a user who may write it, -EACCES if none was, and -EBADF if the caller has none.
 */
static int compat_check_access(struct fb_info *info)
{
	int next = 0, ret = -EBADF;

	while (ret && (next = iterate_fd(current->files, next, compat_match_file, info))) {
		struct file *file = fget(next - 1);

		if (!file)
			continue;

		if (file->private_data == info) {
			const struct cred *own = override_creds(file->f_cred);

			ret = smartpanel_may_write(file) ? 0 : -EACCES;
			revert_creds(own);
		}
		fput(file);
	}

	return ret;
}

/*
 * The console and sysfs call the operations too, and have no such file. But neither has a
 * program that closes it during the ioctl. An ioctl holds this lock, and the console does not.
 */
static bool compat_is_reader(struct fb_info *info)
{
	int ret = oops_in_progress ? 0 : compat_check_access(info);

	if (ret == -EBADF)
		return mutex_is_locked(&info->lock) && !capable(CAP_SYS_ADMIN);

	return ret;
}

#define COMPAT_WRITERS_ONLY(_operation, _parameters, ...)			\
static int compat_##_operation _parameters					\
{										\
	if (compat_is_reader(info))						\
		return -EACCES;							\
										\
	return to_compat_fbdev(info)->stock->_operation(__VA_ARGS__, info);	\
}

COMPAT_WRITERS_ONLY(fb_blank, (int mode, struct fb_info *info), mode)
COMPAT_WRITERS_ONLY(fb_check_var, (struct fb_var_screeninfo *var, struct fb_info *info), var)
COMPAT_WRITERS_ONLY(fb_pan_display, (struct fb_var_screeninfo *var, struct fb_info *info), var)
COMPAT_WRITERS_ONLY(fb_setcmap, (struct fb_cmap *map, struct fb_info *info), map)

/* Returns a descriptor like one of /dev/smartpanelN. Its release drops the reference. */
static int compat_open_channel(struct drm_device *drm, bool may_write)
{
	struct smartpanel *panel = container_of(drm, struct smartpanel, kms.drm);
	struct smartpanel_channel *channel = &panel->channel;
	int fd;

	drm_dev_get(drm);
	fd = anon_inode_getfd("smartpanel", channel->misc.fops, &channel->access[may_write],
			      O_RDWR | O_CLOEXEC);
	if (fd < 0)
		drm_dev_put(drm);

	return fd;
}

static int compat_fbdev_ioctl(struct fb_info *info, unsigned int request, unsigned long value)
{
	struct drm_fb_helper *helper = info->par;
	int index, ret;

	if (request == SMARTPANEL_IOC_OPEN)
		return compat_open_channel(helper->dev, !compat_check_access(info));

	/* A wait for a vblank must be over before unbind turns the CRTC off. */
	if (!drm_dev_enter(helper->dev, &index))
		return -ENODEV;
	ret = drm_fb_helper_ioctl(info, request, value);
	drm_dev_exit(index);

	return ret;
}

#ifndef COMPAT_HAS_DAMAGE_AREA
static void drm_fb_helper_damage_area(struct fb_info *info, u32 x, u32 y, u32 width, u32 height)
{
	struct drm_fb_helper *helper = info->par;
	struct drm_clip_rect *clip = &helper->damage_clip;

	spin_lock_irq(&helper->damage_lock);
	*clip = (struct drm_clip_rect){
		min_t(u32, clip->x1, x), min_t(u32, clip->y1, y),
		max_t(u32, clip->x2, x + width), max_t(u32, clip->y2, y + height),
	};
	spin_unlock_irq(&helper->damage_lock);

	schedule_work(&helper->damage_work);
}
#endif

/*
 * The emulation drops the damage below the first page. Older ones also take a write that lies
 * within one row and ends at the row's end for empty, so "dd bs=<stride>" shows nothing.
 */
static ssize_t compat_fbdev_write(struct fb_info *info, const char __user *buf, size_t count,
				  loff_t *ppos)
{
	u32 stride = info->fix.line_length;
	u32 start = *ppos;
	ssize_t written;

	written = to_compat_fbdev(info)->stock->fb_write(info, buf, count, ppos);
	if (written > 0 &&
	    (start % stride + written == stride || start + written > info->var.yres * stride))
		drm_fb_helper_damage_area(info, 0, start / stride, info->var.xres,
					  DIV_ROUND_UP(start % stride + written, stride));

	return written;
}

/* It drops that of a mapping too, and may then cut the first page's last row short. */
static void compat_deferred_io(struct fb_info *info, struct list_head *pages)
{
	const struct fb_var_screeninfo *var = &info->var;

	drm_fb_helper_deferred_io(info, pages);
	if (var->yres_virtual > var->yres && !list_empty(pages))
		drm_fb_helper_damage_area(info, 0, var->yres - 1, var->xres,
					  var->yres_virtual - var->yres + 1);
}

/*
 * Deferred I/O takes over the mapping field of each page that a client maps, and
 * clears it afterwards. shmem then spins for ever when it frees the buffer, looking
 * for pages that name it as their owner. So hand them back first.
 */
static void compat_fbdev_destroy(struct fb_info *info)
{
#if defined(COMPAT_HAS_FBDEV_SHMEM) && defined(COMPAT_HAS_PAGEREFS)
	struct drm_fb_helper *helper = info->par;
	struct drm_gem_object *buffer = drm_gem_fb_get_obj(helper->fb, 0);
	struct page **pages = to_drm_gem_shmem_obj(buffer)->pages;

	flush_delayed_work(&info->deferred_work);
	for (size_t i = 0; i < buffer->size >> PAGE_SHIFT; i++)
		page_folio(pages[i])->mapping = buffer->filp->f_mapping;

	/* Leave deferred I/O no pages to clear again. */
	info->npagerefs = 0;
#endif

	to_compat_fbdev(info)->stock->fb_destroy(info);
}

static void compat_put_module(struct drm_device *drm, void *file)
{
	fput(file);
}

/*
 * The last close of /dev/fbN drops its hold on this module before it destroys the framebuffer,
 * which runs code of this module. So the DRM device needs a hold of its own. That is an open
 * file: fput() defers its work, so the kernel drops the hold after this code has returned.
 */
static int compat_get_module(struct drm_device *drm)
{
	static const struct file_operations fops = { .owner = THIS_MODULE };
	struct file *file = anon_inode_getfile("smartpanel", &fops, NULL, 0);

	if (IS_ERR(file))
		return PTR_ERR(file);

	return drmm_add_action_or_reset(drm, compat_put_module, file);
}

/* All framebuffers once shared one list of dirty pages, and took each other's damage. */
static void compat_unshare_pages(struct fb_info *info, struct compat_fbdev *fbdev)
{
#ifndef COMPAT_HAS_OWN_DEFIO
	fbdev->defio.delay = info->fbdefio->delay;
	INIT_LIST_HEAD(&fbdev->defio.pagereflist);
#ifndef COMPAT_HAS_DEFIO_STATE
	mutex_init(&fbdev->defio.lock);
#endif
	info->fbdefio = &fbdev->defio;
#endif
}

#ifdef COMPAT_HAS_FBDEV_PROBE
#define compat_stock_probe drm_fbdev_shmem_driver_fbdev_probe
#else
/*
 * Older emulations have no &drm_driver.fbdev_probe, but a probe among the helper's functions.
 * They ask for the connector's modes just before they call it, which is the moment to step in.
 */
static DEFINE_MUTEX(compat_setup_lock);
static struct task_struct *compat_setup_task;
static struct drm_fb_helper_funcs compat_helper_funcs;
static typeof(compat_helper_funcs.fb_probe) compat_stock_probe;

int compat_fill_modes(struct drm_connector *connector, u32 width, u32 height)
{
	struct drm_fb_helper *helper = connector->dev->fb_helper;

	if (READ_ONCE(compat_setup_task) == current && helper) {
		if (!compat_stock_probe) {
			compat_stock_probe = helper->funcs->fb_probe;
			compat_helper_funcs = *helper->funcs;
			compat_helper_funcs.fb_probe = compat_fbdev_probe;
		}
		helper->funcs = &compat_helper_funcs;
	}

#undef drm_helper_probe_single_connector_modes
	return drm_helper_probe_single_connector_modes(connector, width, height);
}

void compat_fbdev_setup(struct drm_device *drm, unsigned int bpp)
{
	guard(mutex)(&compat_setup_lock);

	WRITE_ONCE(compat_setup_task, current);
#ifdef COMPAT_HAS_FBDEV_SHMEM
	drm_fbdev_shmem_setup(drm, bpp);
#else
	drm_fbdev_generic_setup(drm, bpp);
#endif
	WRITE_ONCE(compat_setup_task, NULL);
}
#endif

int compat_fbdev_probe(struct drm_fb_helper *helper, struct drm_fb_helper_surface_size *sizes)
{
	u32 pages = to_smartpanel_kms(helper->dev)->fbdev_pages;
	struct compat_fbdev *fbdev;
	int ret;

	fbdev = drmm_kzalloc(helper->dev, sizeof(*fbdev), GFP_KERNEL);
	if (!fbdev)
		return -ENOMEM;

	ret = compat_get_module(helper->dev);
	if (ret)
		return ret;

	sizes->surface_height = max(sizes->surface_height, pages * sizes->fb_height);
	ret = compat_stock_probe(helper, sizes);
	if (ret)
		return ret;

	compat_unshare_pages(helper->info, fbdev);
	helper->info->fbdefio->deferred_io = compat_deferred_io;

	fbdev->stock = helper->info->fbops;
	fbdev->ops = *fbdev->stock;
	fbdev->ops.fb_write = compat_fbdev_write;
	fbdev->ops.fb_blank = compat_fb_blank;
	fbdev->ops.fb_check_var = compat_fb_check_var;
	fbdev->ops.fb_pan_display = compat_fb_pan_display;
	fbdev->ops.fb_setcmap = compat_fb_setcmap;
	fbdev->ops.fb_destroy = compat_fbdev_destroy;
	fbdev->ops.fb_ioctl = compat_fbdev_ioctl;
	fbdev->ops.fb_compat_ioctl = compat_fbdev_ioctl;
	helper->info->fbops = &fbdev->ops;

	return 0;
}
