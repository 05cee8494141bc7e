# SPDX-License-Identifier: GPL-2.0-only
# The benchmark's programs. Run from the top folder.

FLAGS := -std=gnu11 -D_GNU_SOURCE -O2 -Wall -Wextra -Werror -Wno-unused-parameter \
	 -Wno-missing-field-initializers

bench := tools/bench
bin := build/bench/bin

.PHONY: all
all: $(bin)/scenes

$(bin)/scenes: $(wildcard $(bench)/scenes/*.[ch])
	@mkdir -p $(@D)
	gcc $(FLAGS) -o $@ $(filter %.c,$^) $$(pkgconf --cflags --libs freetype2) -lm
