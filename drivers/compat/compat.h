/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The one place that knows how kernels differ. Stable and vendor trees carry
 * backports, so it asks for features and never for a version. Where C cannot ask,
 * Kbuild reads these lines, and defines each macro whose header holds its word.
 *
 * probe COMPAT_HAS_CONTROLS_DEVICE	linux/backlight.h	controls_device
 * probe COMPAT_HAS_DISK_LIMITS		linux/blk-mq.h		queue_limits
 * probe COMPAT_HAS_CONSOLE_QUERY	linux/console.h		console_is_registered
 * probe COMPAT_HAS_DEFIO_STATE		linux/fb.h		fbdefio_state
 * probe COMPAT_HAS_PAGEREFS		linux/fb.h		npagerefs
 * probe COMPAT_HAS_SHARED_GPIO		linux/gpio/consumer.h	gpiod_is_shared
 * probe COMPAT_HAS_HEX_H		linux/hex.h		define
 * probe COMPAT_HAS_HRTIMER_SETUP	linux/hrtimer.h		hrtimer_setup
 * probe COMPAT_HAS_UART_U32		linux/serial_core.h	u32.*serial_in
 * probe COMPAT_HAS_TTY_SIZES		linux/tty_driver.h	ssize_t
 * probe COMPAT_HAS_UNALIGNED_H		linux/unaligned.h	define
 * probe COMPAT_HAS_DEFAULT_WQ		linux/workqueue.h	system_dfl_wq
 * probe COMPAT_HAS_CLIENTS_SETUP	drm/clients/drm_client_setup.h	define
 * probe COMPAT_HAS_CLIENT_SETUP	drm/drm_client_setup.h	define
 * probe COMPAT_HAS_DRIVER_DATE		drm/drm_drv.h		[*]date
 * probe COMPAT_HAS_FB_HELPER_INFO	drm/drm_fb_helper.h	drm_fb_helper_unregister_info
 * probe COMPAT_HAS_DAMAGE_AREA		drm/drm_fb_helper.h	drm_fb_helper_damage_area
 * probe COMPAT_HAS_OWN_DEFIO		drm/drm_fb_helper.h	fbdefio
 * probe COMPAT_HAS_FBDEV_GENERIC	drm/drm_fbdev_generic.h	define
 * probe COMPAT_HAS_FBDEV_SHMEM		drm/drm_fbdev_shmem.h	define
 */
#ifndef SMARTPANEL_COMPAT_H
#define SMARTPANEL_COMPAT_H

#include <linux/console.h>
#include <linux/gpio/consumer.h>
#include <linux/gpio/driver.h>
#include <linux/hrtimer.h>
#include <linux/kernel.h>
#include <linux/kthread.h>
#include <linux/mutex.h>
#include <linux/serdev.h>
#include <linux/tty_driver.h>

#ifdef COMPAT_HAS_HEX_H
#include <linux/hex.h>
#endif

#ifdef COMPAT_HAS_UNALIGNED_H
#include <linux/unaligned.h>
#else
#include <asm/unaligned.h>
#endif

/* Before this existed, a worker ran as soon as it was created. */
#ifndef kthread_run_worker
#define kthread_run_worker kthread_create_worker
#endif

#ifndef COMPAT_HAS_HRTIMER_SETUP
static inline void hrtimer_setup(struct hrtimer *timer,
				 enum hrtimer_restart (*function)(struct hrtimer *),
				 clockid_t clock, enum hrtimer_mode mode)
{
	hrtimer_init(timer, clock, mode);
	timer->function = function;
}
#endif

#ifndef COMPAT_HAS_DEFAULT_WQ
#define system_dfl_wq system_unbound_wq
#endif

#ifndef COMPAT_HAS_CONSOLE_QUERY
static inline bool console_is_registered(const struct console *console)
{
	return console->flags & CON_ENABLED;
}
#endif

/* Newer kernels let all who name a pin share it, where older ones refused the second. */
static inline int compat_check_pin(const struct gpio_desc *pin)
{
#ifdef COMPAT_HAS_SHARED_GPIO
	if (!IS_ERR_OR_NULL(pin) && gpiod_is_shared(pin))
		return -EBUSY;
#endif

	return PTR_ERR_OR_ZERO(pin);
}

/* The types of callbacks, taken from their slots. */
#define COMPAT_GPIO_SET_RESULT	typeof(((struct gpio_chip *)NULL)->set(NULL, 0, 0))
#define COMPAT_SERDEV_RECEIVED \
	typeof(((struct serdev_device_ops *)NULL)->receive_buf(NULL, NULL, 0))

#ifdef COMPAT_HAS_UART_U32
#define COMPAT_UART_OFFSET	unsigned int
#define COMPAT_UART_VALUE	u32
#else
#define COMPAT_UART_OFFSET	int
#define COMPAT_UART_VALUE	int
#endif

#ifdef COMPAT_HAS_TTY_SIZES
#define COMPAT_TTY_WRITTEN	ssize_t
#define COMPAT_TTY_COUNT	size_t
#else
#define COMPAT_TTY_WRITTEN	int
#define COMPAT_TTY_COUNT	int
#endif

#ifdef CONFIG_BLOCK
#include <linux/blk-mq.h>

#ifdef BLK_OPEN_READ
#define COMPAT_OPENED_DISK		struct gendisk
#define COMPAT_OPEN_MODE		blk_mode_t
#define compat_opened_gendisk(opened)	(opened)
#else
#define COMPAT_OPENED_DISK		struct block_device
#define COMPAT_OPEN_MODE		fmode_t
#define compat_opened_gendisk(opened)	((opened)->bd_disk)
#endif

static inline struct gendisk *compat_alloc_disk(struct blk_mq_tag_set *tags,
						unsigned int max_sectors, void *data)
{
#ifdef COMPAT_HAS_DISK_LIMITS
	struct queue_limits limits = { .max_hw_sectors = max_sectors };

	return blk_mq_alloc_disk(tags, &limits, data);
#else
	struct gendisk *disk = blk_mq_alloc_disk(tags, data);

	if (!IS_ERR(disk))
		blk_queue_max_hw_sectors(disk->queue, max_sectors);

	return disk;
#endif
}
#endif

/* The callback that tells whose blanking a backlight follows. */
#ifdef COMPAT_HAS_CONTROLS_DEVICE
#define COMPAT_BACKLIGHT_ANSWER		bool
#define COMPAT_BACKLIGHT_DISPLAY	struct device
#define compat_controls_device		controls_device
#else
#define COMPAT_BACKLIGHT_ANSWER		int
#define COMPAT_BACKLIGHT_DISPLAY	struct fb_info
#define compat_controls_device		check_fb
#endif

#define COMPAT_ATOMIC_COMMIT		typeof(*((struct drm_plane_state *)NULL)->state)

/* DRM_IOCTL_VERSION once warned without one. */
#ifdef COMPAT_HAS_DRIVER_DATE
#define COMPAT_DRIVER_DATE		.date = "0",
#else
#define COMPAT_DRIVER_DATE
#endif

#ifdef COMPAT_HAS_FBDEV_SHMEM
#include <drm/drm_fbdev_shmem.h>
#endif

#ifdef DRM_FBDEV_SHMEM_DRIVER_OPS
#define COMPAT_FBDEV_DRIVER_OPS		DRM_FBDEV_SHMEM_DRIVER_OPS,
#else
#define COMPAT_FBDEV_DRIVER_OPS
#endif

#ifdef CONFIG_DRM_FBDEV_EMULATION
#include <linux/fb.h>

#include <drm/drm_device.h>
#include <drm/drm_fb_helper.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_gem_shmem_helper.h>

#ifdef COMPAT_HAS_CLIENTS_SETUP
#include <drm/clients/drm_client_setup.h>
#elif defined(COMPAT_HAS_CLIENT_SETUP)
#include <drm/drm_client_setup.h>
#elif defined(COMPAT_HAS_FBDEV_GENERIC)
#include <drm/drm_fbdev_generic.h>
#endif

/* Some trees have drm_client_setup() without its half for shmem. */
#ifdef DRM_FBDEV_SHMEM_DRIVER_OPS
#define compat_fbdev_start		drm_client_setup_with_color_mode
#elif defined(COMPAT_HAS_FBDEV_SHMEM)
#define compat_fbdev_start		drm_fbdev_shmem_setup
#else
#define compat_fbdev_start		drm_fbdev_generic_setup
#endif

static inline struct fb_info *compat_fbdev_info(const struct drm_fb_helper *helper)
{
#ifdef COMPAT_HAS_FB_HELPER_INFO
	return helper->info;
#else
	return helper->fbdev;
#endif
}

#ifndef COMPAT_HAS_DAMAGE_AREA
static inline void drm_fb_helper_damage_area(struct fb_info *info, u32 x, u32 y, u32 width,
					     u32 height)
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

/* The emulation's own operations, and a copy with some of them replaced. */
struct compat_fbdev {
	const struct fb_ops *stock;
	struct fb_ops mended;
#ifndef COMPAT_HAS_OWN_DEFIO
	struct fb_deferred_io defio;
#endif
};

static inline const struct fb_ops *compat_fbdev_stock(const struct fb_info *info)
{
	return container_of(info->fbops, struct compat_fbdev, mended)->stock;
}

/*
 * Older emulations take a write that lies within one row and ends at the row's
 * end for empty, so "dd bs=<stride>" shows nothing. Report that row as well.
 */
static inline ssize_t compat_fbdev_write(struct fb_info *info, const char __user *buf,
					 size_t count, loff_t *ppos)
{
	u32 stride = info->fix.line_length;
	u32 start = *ppos;
	ssize_t written;

	written = compat_fbdev_stock(info)->fb_write(info, buf, count, ppos);
	if (written > 0 && start % stride + written == stride)
		drm_fb_helper_damage_area(info, 0, start / stride, info->var.xres, 1);

	return written;
}

static inline void compat_fbdev_destroy(struct fb_info *info)
{
#if defined(COMPAT_HAS_FBDEV_SHMEM) && defined(COMPAT_HAS_PAGEREFS)
	/*
	 * Deferred I/O takes over the mapping field of each page that a client maps,
	 * and clears it afterwards. shmem then spins for ever when it frees the buffer,
	 * looking for pages that name it as their owner. Hand them back first.
	 */
	struct drm_fb_helper *helper = info->par;
	struct drm_gem_object *buffer = drm_gem_fb_get_obj(helper->fb, 0);
	struct page **pages = to_drm_gem_shmem_obj(buffer)->pages;

	flush_delayed_work(&info->deferred_work);
	for (size_t i = 0; i < buffer->size >> PAGE_SHIFT; i++)
		page_folio(pages[i])->mapping = buffer->filp->f_mapping;

	/* Leave deferred I/O no pages to clear again. */
	info->npagerefs = 0;
#endif

	compat_fbdev_stock(info)->fb_destroy(info);
}

/* All framebuffers once shared one list of dirty pages, and took each other's damage. */
static inline void compat_fbdev_unshare(struct fb_info *info, struct compat_fbdev *fbdev)
{
#ifndef COMPAT_HAS_OWN_DEFIO
	fbdev->defio.delay = info->fbdefio->delay;
	fbdev->defio.deferred_io = info->fbdefio->deferred_io;
	INIT_LIST_HEAD(&fbdev->defio.pagereflist);
#ifndef COMPAT_HAS_DEFIO_STATE
	mutex_init(&fbdev->defio.lock);
#endif

	/* For one who has opened the node already, it is too late. */
	lock_fb_info(info);
	if (refcount_read(&info->count) == 1)
		info->fbdefio = &fbdev->defio;
	unlock_fb_info(info);
#endif
}

/* NULL if emulation is switched off or failed, which costs the user only /dev/fbN. */
static inline struct drm_fb_helper *compat_fbdev_helper(const struct drm_device *drm)
{
	return drm->fb_helper && drm->fb_helper->fb ? drm->fb_helper : NULL;
}

/* Start fbdev emulation, with @ioctl for any word size. @fbdev must live as long as @drm. */
static inline void compat_fbdev_setup(struct drm_device *drm, struct compat_fbdev *fbdev,
				      unsigned int bpp,
				      int (*ioctl)(struct fb_info *, unsigned int, unsigned long))
{
	struct fb_info *info;

	compat_fbdev_start(drm, bpp);
	if (!compat_fbdev_helper(drm))
		return;

	info = compat_fbdev_info(drm->fb_helper);
	compat_fbdev_unshare(info, fbdev);

	fbdev->stock = info->fbops;
	fbdev->mended = *info->fbops;
	fbdev->mended.fb_write = compat_fbdev_write;
	fbdev->mended.fb_destroy = compat_fbdev_destroy;
	fbdev->mended.fb_ioctl = ioctl;
	fbdev->mended.fb_compat_ioctl = ioctl;
	/* The node is already public: a writer must not see a half-made copy. */
	smp_store_release(&info->fbops, &fbdev->mended);
}
#else
struct compat_fbdev {};
#endif

#endif
