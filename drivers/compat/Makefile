# SPDX-License-Identifier: GPL-2.0-only
# Each module's Kbuild ends by including this. The drivers are written for the newest kernel
# and include nothing from here; this file forces the headers on those objects that need them.

compat := $(dir $(smartpanel_compat))

# Stable and vendor trees carry backports, so ask for features and never for a version.
# compat_probe MACRO, HEADER, WORD: define COMPAT_HAS_MACRO if the kernel's header holds the word.
compat_probe = $(shell grep -qsw '$3' $(srctree)/include/$2 && echo -DCOMPAT_HAS_$1)

compat_features := \
	$(call compat_probe,CONTROLS_DEVICE,linux/backlight.h,controls_device) \
	$(call compat_probe,DISK_LIMITS,linux/blk-mq.h,queue_limits) \
	$(call compat_probe,BDEV_FILE,linux/blkdev.h,bdev_fput) \
	$(call compat_probe,BDEV_HANDLE,linux/blkdev.h,bdev_open_by_dev) \
	$(call compat_probe,CONSOLE_QUERY,linux/console.h,console_is_registered) \
	$(call compat_probe,DEFIO_STATE,linux/fb.h,fbdefio_state) \
	$(call compat_probe,PAGEREFS,linux/fb.h,npagerefs) \
	$(call compat_probe,SHARED_GPIO,linux/gpio/consumer.h,gpiod_is_shared) \
	$(call compat_probe,HRTIMER_SETUP,linux/hrtimer.h,hrtimer_setup) \
	$(call compat_probe,I2C_PROBE_ID,linux/i2c.h,probe..struct i2c_client .client. const) \
	$(call compat_probe,SELECT_MASK,linux/spi/spi.h,cs_index_mask) \
	$(call compat_probe,SERDEV_SIZES,linux/serdev.h,size_t ..receive_buf) \
	$(call compat_probe,TTY_SIZES,linux/tty_driver.h,ssize_t) \
	$(call compat_probe,ATOMIC_COMMIT,drm/drm_atomic.h,struct drm_atomic_commit) \
	$(call compat_probe,CLIENT_SETUP,drm/drm_client_setup.h,define) \
	$(call compat_probe,DRIVER_DATE,drm/drm_drv.h,[*]date) \
	$(call compat_probe,FB_HELPER_INFO,drm/drm_fb_helper.h,drm_fb_helper_unregister_info) \
	$(call compat_probe,DAMAGE_AREA,drm/drm_fb_helper.h,drm_fb_helper_damage_area) \
	$(call compat_probe,OWN_DEFIO,drm/drm_fb_helper.h,fbdefio) \
	$(call compat_probe,FBDEV_GENERIC,drm/drm_fbdev_generic.h,define) \
	$(call compat_probe,FBDEV_SHMEM,drm/drm_fbdev_shmem.h,define) \
	$(call compat_probe,RGB565_BE,drm/drm_format_helper.h,drm_fb_xrgb8888_to_rgb565be)

# The kernel's own headers come first, so those in include/ stand in only where it has none.
ccflags-y += -I$(compat)include -DSMARTPANEL_COMPAT $(compat_features)

smartpanel-$(CONFIG_DRM_FBDEV_EMULATION) += ../compat/fbdev.o
smartpanel-spi-y += ../compat/spi_polarity.o

compat_objects := $(smartpanel-y) $(smartpanel-spi-y) $(smartpanel-serdev-y) $(smartpanel-charlcd-y)

# compat_force HEADER, PATTERNS
compat_force = $(foreach object,$(filter $2,$(compat_objects)), \
		 $(eval CFLAGS_$(object) += -include $(compat)$1))

$(call compat_force,drm.h,device.o kms/% ../compat/fbdev.o)
$(call compat_force,block.h,%/disk.o)
$(call compat_force,kernel.h,kms/vblank.o link/worker.o %/fourd/train.o %/serdev.o \
			     ldisc.o select.o i2c_driver.o frontends/% wiring/%)
