# SPDX-License-Identifier: GPL-2.0-only
# The top Makefile includes this.

panelctl_libraries := libpng libjpeg libgif libwebpdemux libwebp zlib freetype2
panelctl_sources := $(wildcard tools/panelctl/*/*.[ch]) tools/label/interface.h \
		    drivers/core/native/command.c drivers/panels/fourd/rules.h \
		    $(wildcard drivers/panels/*/commands.[ch] drivers/charlcd/text/ucd*) \
		    drivers/include/smartpanel_command.h $(wildcard drivers/include/uapi/*.h)
label_libraries := pangocairo pangoft2 fontconfig libqrencode

tool_cc = $(TARGET_CC) -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -Wall -Wextra -Wno-unused-parameter \
	  -Wno-missing-field-initializers $(CPPFLAGS) $(CFLAGS)

# need_libraries NAMES
need_libraries = $(PKG_CONFIG) --exists $1 || { echo "panelctl needs these Debian packages:" \
		 "pkgconf libfdt-dev libfreetype-dev libgif-dev libjpeg-dev libpango1.0-dev" \
		 "libpng-dev libqrencode-dev libwebp-dev zlib1g-dev" >&2; exit 1; }

$(BUILD)/panelctl: $(panelctl_sources)
	@$(call need_libraries,$(panelctl_libraries))
	@mkdir -p $(@D)
	$(tool_cc) -Idrivers -Idrivers/include -Itools/panelctl $(LDFLAGS) -o $@ $(filter %.c,$^) \
		$$($(PKG_CONFIG) $(if $(filter -static,$(LDFLAGS)),--static) --cflags --libs \
		   $(panelctl_libraries)) -lfdt

# Pango has no static library.
$(BUILD)/panelctl-label: $(wildcard tools/label/*.[ch])
	@$(call need_libraries,$(label_libraries))
	@mkdir -p $(@D)
	$(tool_cc) $(filter-out -static,$(LDFLAGS)) -o $@ $(filter %.c,$^) \
		$$($(PKG_CONFIG) --cflags --libs $(label_libraries))
