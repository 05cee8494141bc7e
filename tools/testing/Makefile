# SPDX-License-Identifier: GPL-2.0-only
# The programs that the tests need. Run from the top folder.

WARNINGS := -Wall -Wextra -Werror -Wno-unused-parameter -Wno-sign-compare \
	    -Wno-missing-field-initializers
INCLUDES := -Itools/testing/shim -Idrivers -Idrivers/include -Itools/panelctl \
	    -I/usr/include/freetype2
UNIT_CFLAGS := -std=gnu11 -D_GNU_SOURCE -g -O1 $(WARNINGS) -fsanitize=address,undefined \
	       -fno-sanitize-recover=all -MMD -MP $(INCLUDES)

unit := tools/testing/unit
client := tools/testing/client
command_tables := drivers/core/native/command.c $(wildcard drivers/panels/*/commands.c)
tests := $(patsubst $(unit)/%.c,build/unit/%,$(wildcard $(unit)/*_test.c))

# The test programs that match some patterns, and the objects that match some globs.
programs = $(filter $(addprefix build/unit/,$1),$(tests))
objects = $(patsubst %.c,build/unit/obj/%.o,$(filter-out %_test.c,$(wildcard $1)))

# The runner asks only for those that it is about to run.
PROGRAMS ?= %

.PHONY: all
all: $(call programs,$(PROGRAMS:=_test)) build/guest/client build/guest/client32 build/samples

include $(wildcard $(unit)/*.mk)

build/unit/baseline_test: $(call objects,tools/bench/baseline.c)

build/samples: $(wildcard tools/testing/samples/*)
	@mkdir -p $@
	$(CC) -D_GNU_SOURCE $(WARNINGS) $(INCLUDES) -o $@.writer $(filter %.c,$^) $(LIBRARIES)
	$@.writer $@ && touch $@

$(tests): build/unit/%: build/unit/obj/$(unit)/%.o
	$(CC) $(UNIT_CFLAGS) -o $@ $^ -lcmocka $(LIBRARIES)

build/unit/obj/%.o: %.c
	@mkdir -p $(@D)
	$(CC) $(UNIT_CFLAGS) -c -o $@ $<


build/fuzz/%:
	@mkdir -p $@.corpus
	$(if $(filter build/samples,$^),cp build/samples/* $@.corpus/)
	$(if $(filter %/overlay,$@),$(MAKE) -s BUILD=$@.seeds overlays && cp $@.seeds/*/* $@.corpus/)
	clang -std=gnu11 -D_GNU_SOURCE -g -O1 -fsanitize=fuzzer,address,undefined \
		-fno-sanitize-recover=all $(INCLUDES) -DPICTURE_MAX_MEGAPIXELS=1 \
		-o $@ $(filter %.c,$^) $(LIBRARIES)

build/guest/client: GUEST_CC := aarch64-linux-gnu-gcc
build/guest/client: $(filter-out %32.c,$(wildcard $(client)/*.[ch] tools/testing/stress/*.[ch])) \
		    $(command_tables) $(wildcard drivers/panels/*/commands.h)
build/guest/client32: GUEST_CC := arm-linux-gnueabihf-gcc
build/guest/client32: $(addprefix $(client)/,client.h main.c native.c verbs32.c)

build/guest/gauge: GUEST_CC := aarch64-linux-gnu-gcc
build/guest/gauge: examples/gauge.c

build/guest/client build/guest/client32 build/guest/gauge:
	@mkdir -p $(@D)
	$(GUEST_CC) -D_GNU_SOURCE -O2 $(WARNINGS) -I$(client) -Itools/panelctl -Idrivers \
		-Idrivers/include -Idrivers/include/uapi -static -s -o $@ $(filter %.c,$^)

-include $(shell find build/unit -name '*.d' 2>/dev/null)
