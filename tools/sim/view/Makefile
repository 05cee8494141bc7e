# SPDX-License-Identifier: GPL-2.0-only
# The two halves of the view. Run from the top folder.

FLAGS := -std=gnu11 -D_GNU_SOURCE -O2 -Wall -Wextra -Werror -Wno-unused-parameter \
	 -Wno-missing-field-initializers

view := tools/sim/view
out := build/view

.PHONY: all
all: $(out)/view $(out)/sim-watch

$(out)/view: $(filter-out %/watch.c,$(wildcard $(view)/*.[ch])) $(wildcard tools/sim/models/font.*)
	@mkdir -p $(@D)
	gcc $(FLAGS) -Wno-sign-compare -Itools/testing/shim -o $@.new $(filter %.c,$^) \
		-lvncserver -lgif -lpng
	@mv $@.new $@

$(out)/sim-watch: $(view)/watch.c $(view)/message.h $(wildcard tools/panelctl/sysfs/*.h) \
		  tools/panelctl/sysfs/display.c
	@mkdir -p $(@D)
	aarch64-linux-gnu-gcc $(FLAGS) -Itools/panelctl -static -s -o $@ $(filter %.c,$^)
