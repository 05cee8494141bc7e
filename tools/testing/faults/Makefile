# SPDX-License-Identifier: GPL-2.0-only
# The fault sweep: build/faults/sweep is quick, and build/faults-checked/sweep has sanitizers.
# Run from the top folder, as: make -f tools/testing/faults/Makefile [CHECKED=1]

here := tools/testing/faults
out := build/faults$(if $(CHECKED),-checked)
flags := -std=gnu11 -D_GNU_SOURCE -g -Wall -Wextra -Werror -Wno-unused-parameter \
	 -Wno-sign-compare -Wno-missing-field-initializers -Wno-format-truncation \
	 '-DEXPORT_SYMBOL_GPL(symbol)=' -fno-strict-aliasing -fno-strict-overflow \
	 $(if $(CHECKED),-O1 -fsanitize=address -fsanitize=undefined -fno-sanitize-recover=all, \
			 -O2 -ftree-vectorize -flto=auto)

drivers := $(filter-out %/disk.c %/sysfs.c %/channel.c %/trace.c, \
	   $(wildcard $(addprefix drivers/,core/property.c transport/spi/wire.c panels/*/*.c \
	   panels/*/*/*.c $(foreach folder,link native paint plan scene train,core/$(folder)/*.c))))
models := $(filter-out tools/sim/models/mop_%,$(wildcard tools/sim/models/*.c))
board := tools/sim/fault.c tools/sim/wires.c
objects = $(patsubst %.c,$(out)/obj/%.o,$1)

# host/kernel.h stands in for each header that the shim lacks, so those are empty files.
included := $(sort $(shell sed -En 's,^.include <((linux|drm|trace)/.*)>,\1,p' $(drivers) $(board) \
	    $(wildcard tools/sim/*.h drivers/*/*.h drivers/*/*/*.h drivers/*/*/*/*.h)))
shimmed := linux/errno.h $(patsubst tools/testing/shim/%,%,$(wildcard tools/testing/shim/*/*.h))
empty_headers := $(addprefix $(out)/include/,$(filter-out $(shimmed),$(included)))

$(out)/sweep: $(call objects,$(wildcard $(here)/*.c $(here)/host/*.c) $(drivers) $(board)) \
	      $(out)/models.o
	$(CC) $(flags) -o $@ $^

# A model and its driver have names in common, so the models keep most of theirs to themselves.
$(out)/models.o: $(call objects,$(models))
	$(CC) $(flags) -r -flinker-output=nolto-rel -nostdlib -fno-semantic-interposition -o $@.all $^
	objcopy -w $(addprefix -G ,'sim_*' ulcd320_load ulcd320_save gfx4d_read_back) $@.all $@

# See sim_set_reading() in board.c.
$(out)/obj/tools/sim/models/model.o: renames := -Dsim_set_reading=sim_choose_reading

$(out)/obj/%.o: %.c $(here)/Makefile | $(empty_headers)
	@mkdir -p $(@D)
	$(CC) $(flags) $(renames) -MMD -MP -include $(here)/host/kernel.h -Itools/testing/shim \
		-I$(out)/include -Idrivers -Idrivers/include -Itools/sim -c -o $@ $<

$(empty_headers):
	@mkdir -p $(@D) && touch $@

-include $(shell find $(out) -name '*.d' 2>/dev/null)
