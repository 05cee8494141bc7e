# SPDX-License-Identifier: GPL-2.0-only
# Builds dtapply for the host. Run from the top folder.

OUT ?= build
HOSTCC ?= gcc
HOSTCFLAGS ?= -O2 -g

$(OUT)/dtapply: $(wildcard tools/sim/dt/*.[ch])
	@mkdir -p $(@D)
	$(HOSTCC) -D_GNU_SOURCE -Wall -Wextra $(HOSTCFLAGS) -o $@ $(filter %.c,$^) -lfdt
