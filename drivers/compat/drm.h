/* SPDX-License-Identifier: GPL-2.0-only */
/* DRM and backlights, as the newest kernel has them, and the way into fbdev.c. */
#ifndef SMARTPANEL_COMPAT_DRM_H
#define SMARTPANEL_COMPAT_DRM_H

#include <linux/backlight.h>
#include <linux/fb.h>
#include <linux/sched/mm.h>

#include <drm/clients/drm_client_setup.h>
#include <drm/drm_atomic.h>
#include <drm/drm_client.h>
#include <drm/drm_drv.h>
#include <drm/drm_fbdev_shmem.h>
#include <drm/drm_format_helper.h>
#include <drm/drm_probe_helper.h>

/* The helper's member "info" was once called "fbdev". */
#ifndef COMPAT_HAS_FB_HELPER_INFO
#define fbdev info
#include <drm/drm_fb_helper.h>
#undef fbdev
#else
#include <drm/drm_fb_helper.h>
#endif

#ifndef COMPAT_HAS_ATOMIC_COMMIT
#define drm_atomic_commit drm_atomic_state
#endif

/* The conversion could once swap bytes, and before that it allocated its own buffer. */
#ifndef DRM_FORMAT_CONV_STATE_INIT
struct drm_format_conv_state {
	size_t size;
};

#define DRM_FORMAT_CONV_STATE_INIT_PREALLOCATED(memory, size) { size }

/* The caller holds the scene's lock, so reclaim must not wait for a panel's disk. */
static inline void compat_to_rgb565(struct iosys_map *dst, const unsigned int *pitch,
				    const struct iosys_map *src, const struct drm_framebuffer *fb,
				    const struct drm_rect *clip,
				    struct drm_format_conv_state *state)
{
	unsigned int flags = memalloc_noio_save();

	drm_fb_xrgb8888_to_rgb565(dst, pitch, src, fb, clip, false);
	memalloc_noio_restore(flags);
}

#define drm_fb_xrgb8888_to_rgb565 compat_to_rgb565
#elif !defined(COMPAT_HAS_RGB565_BE)
#define drm_fb_xrgb8888_to_rgb565(...) drm_fb_xrgb8888_to_rgb565(__VA_ARGS__, false)
#endif

/* This callback had another name and type. kernel.h says how such a macro works. */
#ifndef COMPAT_HAS_CONTROLS_DEVICE
#define controls_device check_fb
#define smartpanel_backlight_controls_device(...)					\
	compat_controls_device(__VA_ARGS__);						\
	static int (smartpanel_backlight_controls_device)(struct backlight_device *bd,	\
							  struct fb_info *info)		\
	{										\
		return compat_controls_device(bd, info->device);			\
	}										\
	static bool compat_controls_device(__VA_ARGS__)
#endif

/* DRM once set this in each file's mode, and before that the flags had another name. */
#ifndef FOP_UNSIGNED_OFFSET
#define FOP_UNSIGNED_OFFSET 0
#endif
#ifndef FOP_MMAP_SYNC
#define fop_flags mmap_supported_flags
#endif

/* DRM_IOCTL_VERSION once warned of a driver without a date. */
#ifdef COMPAT_HAS_DRIVER_DATE
#define COMPAT_DRIVER_DATE .date = "0",
#else
#define COMPAT_DRIVER_DATE
#endif

int compat_fbdev_probe(struct drm_fb_helper *helper, struct drm_fb_helper_surface_size *sizes);
void compat_fbdev_setup(struct drm_device *drm, unsigned int bpp);
int compat_fill_modes(struct drm_connector *connector, u32 width, u32 height);

#ifdef DRM_FBDEV_SHMEM_DRIVER_OPS
#define COMPAT_HAS_FBDEV_PROBE
#undef DRM_FBDEV_SHMEM_DRIVER_OPS
#define DRM_FBDEV_SHMEM_DRIVER_OPS COMPAT_DRIVER_DATE \
	.fbdev_probe = IS_ENABLED(CONFIG_DRM_FBDEV_EMULATION) ? compat_fbdev_probe : NULL
#else
#define DRM_FBDEV_SHMEM_DRIVER_OPS .date = "0"
#ifdef CONFIG_DRM_FBDEV_EMULATION
#define drm_client_setup_with_color_mode compat_fbdev_setup
#define drm_helper_probe_single_connector_modes compat_fill_modes
#else
#define drm_client_setup_with_color_mode(drm, bpp) do { } while (0)
#endif
#endif

#endif
