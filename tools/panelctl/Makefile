# SPDX-License-Identifier: GPL-2.0-only
# The top Makefile includes this.

panelctl_libraries := libpng libjpeg zlib freetype2
panelctl_sources := $(wildcard tools/panelctl/*/*.[ch]) \
		    drivers/core/native/command.c drivers/panels/fourd/rules.h \
		    $(wildcard drivers/panels/*/commands.[ch]) \
		    drivers/include/smartpanel_command.h $(wildcard drivers/include/uapi/*.h)

$(BUILD)/panelctl: $(panelctl_sources)
	@$(PKG_CONFIG) --exists $(panelctl_libraries) || { echo "panelctl needs these Debian packages:" \
		"pkgconf libpng-dev libjpeg-dev zlib1g-dev libfreetype-dev" >&2; exit 1; }
	@mkdir -p $(@D)
	$(TARGET_CC) -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -Wall -Wextra -Wno-unused-parameter \
		-Wno-missing-field-initializers -Idrivers -Idrivers/include -Itools/panelctl $(CPPFLAGS) \
		$(CFLAGS) $(LDFLAGS) -o $@ $(filter %.c,$^) \
		$$($(PKG_CONFIG) --cflags --libs $(panelctl_libraries))
