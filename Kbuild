# SPDX-License-Identifier: GPL-2.0-only

# Outside a kernel tree nothing reads Kconfig, so follow its dependencies here.
ifneq ($(KBUILD_EXTMOD),)
needs_core := DRM_KMS_HELPER DRM_GEM_SHMEM_HELPER BACKLIGHT_CLASS_DEVICE CRC32

lacking = $(strip $(foreach option,$(addprefix CONFIG_,$1),$(if $($(option)),,$(option))))
if_enabled = $(if $(call lacking,$2), \
		  $(warning skipping smartpanel-$1: the kernel lacks $(call lacking,$2)),m)

CONFIG_SMARTPANEL_SPI := $(strip $(call if_enabled,spi,$(needs_core) SPI_MASTER))
CONFIG_SMARTPANEL_SERDEV := $(strip $(call if_enabled,serdev,$(needs_core) BLOCK SERIAL_DEV_BUS TTY))
CONFIG_SMARTPANEL_CHARLCD := $(strip $(call if_enabled,charlcd,GPIOLIB TTY))
CONFIG_SMARTPANEL := $(firstword $(CONFIG_SMARTPANEL_SPI) $(CONFIG_SMARTPANEL_SERDEV))
endif

export CONFIG_SMARTPANEL CONFIG_SMARTPANEL_SPI CONFIG_SMARTPANEL_SERDEV CONFIG_SMARTPANEL_CHARLCD

# In an older kernel tree, $(src) is relative to $(srctree).
smartpanel_top := $(dir $(firstword $(wildcard $(src)/drivers/core $(srctree)/$(src)/drivers/core)))
export smartpanel_top
subdir-ccflags-y += -I$(smartpanel_top) -I$(smartpanel_top)include

# A tree of the newest kernel leaves this folder out.
export smartpanel_compat := $(wildcard $(smartpanel_top)compat/Makefile)

obj-$(CONFIG_SMARTPANEL) += drivers/core/
obj-$(CONFIG_SMARTPANEL_SPI) += drivers/spi/
obj-$(CONFIG_SMARTPANEL_SERDEV) += drivers/serdev/
obj-$(CONFIG_SMARTPANEL_CHARLCD) += drivers/charlcd/
# Not through "obj-", which "make clean" follows: the DKMS package has no tools/.
obj-m += $(if $(SMARTPANEL_SIM),tools/sim/ tools/testing/minimal/)
