# SPDX-License-Identifier: GPL-2.0-only
# Run "make help" for the targets. The kernel's build system reads Kbuild instead.

KDIR ?= /lib/modules/$(shell uname -r)/build
BUILD ?= build
DTC ?= dtc
PKG_CONFIG ?= $(CROSS_COMPILE)pkg-config
CFLAGS ?= -O2 -g
PREFIX ?= /usr/local
FUZZ_SECONDS ?= 60
TERMINFO_DIR ?= /etc/terminfo
# udev and systemd look below no other prefix.
system_dir = $(if $(filter /usr /usr/local,$(PREFIX)),$(PREFIX)/lib,/etc)
UDEV_DIR ?= $(system_dir)/udev/rules.d
SYSTEMD_DIR ?= $(system_dir)/systemd/system

ifeq ($(origin CC),default)
TARGET_CC := $(CROSS_COMPILE)gcc
else
TARGET_CC := $(CC)
endif

overlays := $(patsubst dts/%-overlay.dts,$(BUILD)/overlays/%.dtbo,$(wildcard dts/*-overlay.dts))
kbuild = $(MAKE) -C $(KDIR) M=$(abspath $(BUILD)/modules)
# dtc takes dormant fragments and the disabled spidev node for mistakes.
dtc_flags := -Wno-unit_address_vs_reg -Wno-unique_unit_address

udev_rules := $(wildcard tools/udev/*.rules)
units := $(wildcard tools/systemd/*)
share = $(DESTDIR)$(PREFIX)/share
module_dir := updates/smartpanel
firmware_overlays = DESTDIR="$(DESTDIR)" scripts/packaging/firmware-overlays $1 \
		    "$(share)/smartpanel/overlays" $(OVERLAY_DIR)

.PHONY: install install-modules install-tools uninstall uninstall-modules uninstall-tools
.PHONY: deb test-packages test-debian13
.PHONY: all modules overlays panelctl play demo bench test test-all test-clients test-usb stress fuzz manual check clean help

all: modules overlays panelctl

# Before Linux 6.13 Kbuild writes beside the sources, so it gets a tree of links.
modules:
	@test -e $(KDIR)/Makefile || { \
		echo "No kernel headers in $(KDIR): install them, or set KDIR." >&2; exit 1; }
	@mkdir -p $(BUILD)/modules/tools/testing
	@find $(BUILD)/modules -xtype l -delete
	@cp -rsf "$(CURDIR)/Kbuild" "$(CURDIR)/drivers" $(BUILD)/modules/
	@cp -rsf "$(CURDIR)/tools/sim" $(BUILD)/modules/tools/
	@cp -rsf "$(CURDIR)/tools/testing/minimal" $(BUILD)/modules/tools/testing/
	+$(kbuild) modules

overlays: $(overlays)

$(BUILD)/overlays/%.dtbo: dts/%-overlay.dts $(wildcard dts/*.dtsi)
	@mkdir -p $(@D)
	$(DTC) -@ $(dtc_flags) -I dts -O dtb -o $@ $<

panelctl: $(BUILD)/panelctl $(BUILD)/panelctl-label

include tools/panelctl/Makefile

# Not dependent on "all", so that "sudo make install" leaves no files of root's in build/.
install: install-modules install-tools

# A distribution's headers lack its signing key, so the modules stay unsigned.
install-modules:
	@test -e $(BUILD)/modules/modules.order || { echo 'Run "make" first.' >&2; exit 1; }
	+$(kbuild) INSTALL_MOD_PATH=$(abspath $(DESTDIR)) INSTALL_MOD_DIR=$(module_dir) \
		CONFIG_MODULE_SIG_ALL= DEPMOD=true modules_install
	$(if $(DESTDIR),,/sbin/depmod $$(/sbin/modinfo -F vermagic \
		$(BUILD)/modules/drivers/*/*.ko | sed -n '1s/ .*//p'))

install-tools:
	@ls $(overlays) $(BUILD)/panelctl $(BUILD)/panelctl-label >/dev/null 2>&1 || { \
		echo 'Run "make" first, or "make overlays panelctl".' >&2; exit 1; }
	$(call firmware_overlays,remove)
	install -D -m 644 -t "$(share)/smartpanel/overlays" $(overlays)
	install -D -t "$(DESTDIR)$(PREFIX)/bin" $(BUILD)/panelctl
	install -D -t "$(DESTDIR)$(PREFIX)/libexec/smartpanel" $(BUILD)/panelctl-label
	install -D -m 644 -t "$(share)/man/man1" tools/panelctl/panelctl.1
	install -D -m 644 tools/panelctl/panelctl.bash "$(share)/bash-completion/completions/panelctl"
	install -D -m 644 -t "$(DESTDIR)$(UDEV_DIR)" $(udev_rules)
	install -D -m 644 -t "$(DESTDIR)$(SYSTEMD_DIR)" $(units)
	install -d "$(DESTDIR)$(TERMINFO_DIR)"
	tic -o "$(DESTDIR)$(TERMINFO_DIR)" tools/terminfo/smartpanel-lcd.ti
	$(call firmware_overlays,add)

uninstall: uninstall-modules uninstall-tools

# From every kernel: the one that they were built for may no longer be running.
uninstall-modules:
	for folder in "$(DESTDIR)"/lib/modules/*/$(module_dir); do \
		test -d "$$folder" || continue; \
		rm -r "$$folder" && rmdir --ignore-fail-on-non-empty "$${folder%/*}" || exit; \
		$(if $(DESTDIR),,/sbin/depmod "$$(basename "$${folder%/$(module_dir)}")" || exit;) \
	done

uninstall-tools:
	$(call firmware_overlays,remove)
	rm -rf "$(share)/smartpanel" "$(DESTDIR)$(PREFIX)/libexec/smartpanel"
	rm -f "$(DESTDIR)$(PREFIX)/bin/panelctl" "$(share)/man/man1/panelctl.1" \
		"$(share)/bash-completion/completions/panelctl" \
		"$(DESTDIR)$(TERMINFO_DIR)/s/smartpanel-lcd" \
		$(patsubst tools/systemd/%,"$(DESTDIR)$(SYSTEMD_DIR)/%",$(units)) \
		$(patsubst tools/udev/%,"$(DESTDIR)$(UDEV_DIR)/%",$(udev_rules))

deb:
	@scripts/packaging/build $(BUILD)/deb

test-packages:
	@tools/testing/packages/run

test-debian13:
	@tools/testing/packages/run --debian13

play:
	@tools/sim/play

demo:
	@tools/sim/demo/run

bench:
	@tools/bench/run

test:
	@tools/testing/run '$(T)'

test-all:
	@tools/testing/run '$(or $(T),*)'

test-clients:
	@tools/testing/run --clients '$(T)'

test-usb:
	@tools/testing/usb/run

stress:
	@tools/testing/stress/run

fuzz:
	@scripts/deps fuzz
	@for target in lcd_parser replies fonts pictures script command label overlay; do \
		$(MAKE) -s -f tools/testing/Makefile build/fuzz/$$target && (cd build/fuzz && \
		./$$target -max_total_time=$(FUZZ_SECONDS) -max_len=4000 $$target.corpus \
		$$(find "$(CURDIR)/tools/testing/fuzz" -name $$target.dict -printf -dict=%p)) || exit; \
	done

manual:
	@scripts/deps manual
	sphinx-build -q -n -W Documentation $(BUILD)/manual

check:
	@scripts/check

clean:
	rm -rf $(BUILD)

help:
	@echo 'make [KDIR=DIR]  build the modules, overlays and panelctl into $(BUILD)/'
	@echo 'make install     install them; takes KDIR, DESTDIR, PREFIX and OVERLAY_DIR'
	@echo 'make uninstall   remove them; both also come as TARGET-modules and TARGET-tools'
	@echo 'make deb         write Debian packages into $(BUILD)/deb/'
	@echo 'make play        use four virtual displays live; takes PORT, SHARE and PACKAGES'
	@echo 'make demo        drive them, and write a picture and a recording'
	@echo 'make bench       measure the drivers; takes PANELS, PROFILES, SCENES, PARTS, SEED and FRAMES'
	@echo 'make test        test every feature, or with T=SUITE[/CASE] some; takes KERNEL'
	@echo 'make test-all    the same, and the long matrices of boots and faults'
	@echo 'make test-packages  install, boot and purge the packages in a clean Debian root'
	@echo 'make test-debian13  run the demo, make deb and DKMS in a clean Debian 13 root'
	@echo 'make test-clients  run the recipes with Debian programs, and udev and systemd; takes T'
	@echo 'make test-usb    drive the uLCD through a USB serial adapter, on a virtual PC'
	@echo 'make fuzz        fuzz the parsers, for FUZZ_SECONDS each'
	@echo 'make stress      faults on the host; faults, unbinds and suspends in a kernel; takes SEED, BOOTS and PERCENT'
	@echo 'make manual      build the manual into $(BUILD)/manual/'
	@echo 'make check       run the compiler warnings, sparse, the linters and dt-schema'
	@echo 'make clean       remove $(BUILD)/'
