# SPDX-License-Identifier: GPL-2.0-only
# What the board's tests of the promises need. The guest gets each file in build/samples.

promises := tools/testing/promises
old_programs := build/promises/old_program64 build/promises/old_program32

all: build/samples/promises.tar

build/samples/promises.tar: $(wildcard $(promises)/*) $(old_programs) | build/samples
	tar -cf $@ -C $(dir $(promises)) promises -C $(CURDIR)/build $(old_programs:build/%=%)

build/promises/old_program64: GUEST_CC := aarch64-linux-gnu-gcc
build/promises/old_program32: GUEST_CC := arm-linux-gnueabihf-gcc
$(old_programs): $(promises)/old_program.c
	@mkdir -p $(@D)
	$(GUEST_CC) -D_GNU_SOURCE -O2 $(WARNINGS) -static -s -o $@ $<
