# SPDX-License-Identifier: GPL-2.0-only
# Run "make help" for the targets. The kernel's build system reads Kbuild instead.

KDIR ?= /lib/modules/$(shell uname -r)/build
BUILD ?= build
DTC ?= dtc
CFLAGS ?= -O2 -g

ifeq ($(origin CC),default)
TARGET_CC := $(CROSS_COMPILE)gcc
else
TARGET_CC := $(CC)
endif

overlays := $(patsubst dts/%-overlay.dts,$(BUILD)/overlays/%.dtbo,$(wildcard dts/*-overlay.dts))
kbuild = $(MAKE) -C $(KDIR) M=$(abspath $(BUILD)/modules)
# dtc takes dormant fragments and the disabled spidev node for mistakes.
dtc_flags := -Wno-unit_address_vs_reg -Wno-unique_unit_address

.PHONY: all modules overlays panelctl

all: modules overlays panelctl

# Before Linux 6.13 Kbuild writes beside the sources, so it gets a tree of links.
modules:
	@mkdir -p $(BUILD)/modules/tools
	@find $(BUILD)/modules -xtype l -delete
	@cp -rsf "$(CURDIR)/Kbuild" "$(CURDIR)/drivers" $(BUILD)/modules/
	@cp -rsf "$(CURDIR)/tools/sim" $(BUILD)/modules/tools/
	+$(kbuild) modules

overlays: $(overlays)

$(BUILD)/overlays/%.dtbo: dts/%-overlay.dts $(wildcard dts/*.dtsi)
	@mkdir -p $(@D)
	$(DTC) -@ $(dtc_flags) -I dts -O dtb -o $@ $<

panelctl: $(BUILD)/panelctl

$(BUILD)/panelctl: $(wildcard tools/panelctl/*.[ch])
	@mkdir -p $(@D)
	$(TARGET_CC) -D_GNU_SOURCE -Wall -Wextra $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) \
		-o $@ $(filter %.c,$^)
