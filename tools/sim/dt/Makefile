# SPDX-License-Identifier: GPL-2.0-only
# Builds dtapply for the host. Run from the top folder.

OUT ?= build
HOSTCC ?= gcc
HOSTCFLAGS ?= -O2 -g

$(OUT)/dtapply: tools/sim/dt/main.c \
		$(wildcard $(addprefix tools/panelctl/,overlay/* util/input.c util/status.c util/util.h))
	@mkdir -p $(@D)
	$(HOSTCC) -D_GNU_SOURCE -Wall -Wextra -Itools/panelctl $(HOSTCFLAGS) -o $@ $(filter %.c,$^) -lfdt
