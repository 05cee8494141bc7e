# SPDX-License-Identifier: GPL-2.0-only
# The benchmark's programs. Run from the top folder.

FLAGS := -std=gnu11 -D_GNU_SOURCE -O2 -Wall -Wextra -Werror -Wno-unused-parameter \
	 -Wno-missing-field-initializers

bench := tools/bench
bin := build/bench/bin
client := tools/testing/client

.PHONY: all
all: $(bin)/scenes $(bin)/bench

$(bin)/scenes: $(wildcard $(bench)/scenes/*.[ch])
	@mkdir -p $(@D)
	gcc $(FLAGS) -o $@ $(filter %.c,$^) $$(pkgconf --cflags --libs freetype2) -lm

# -O3 vectorises the drawing, which leaves more of the guest's one core to the driver.
$(bin)/bench: $(wildcard $(bench)/guest/*.[ch] $(bench)/*.[ch] tools/panelctl/*/*.h) \
	      $(addprefix $(client)/,client.h console.c kms.c kms.h main.c motion.c picture.c spi.c) \
	      $(addprefix tools/panelctl/sysfs/,display.c sync.c)
	@mkdir -p $(@D)
	aarch64-linux-gnu-gcc $(FLAGS) -O3 -Wno-sign-compare -I$(bench) -I$(client) -Itools/panelctl \
		-static -s -o $@ $(filter %.c,$^)
