# SPDX-License-Identifier: GPL-2.0-only
# Host tests: each NAME_test.c is a cmocka program. Run from the top folder.

OUT ?= build/unit
CFLAGS := -std=gnu11 -D_GNU_SOURCE -g -O1 -Wall -Wextra -Werror -Wno-unused-parameter \
	  -Wno-sign-compare -fsanitize=address,undefined -fno-sanitize-recover=all -MMD -MP \
	  -Itools/testing/shim

here := tools/testing/unit
tests := $(patsubst $(here)/%.c,$(OUT)/%,$(wildcard $(here)/*_test.c))
objects = $(patsubst %.c,$(OUT)/obj/%.o,$(wildcard $1))
helpers = $(filter-out %_test.o,$(call objects,$1))

all: $(tests)

$(filter $(OUT)/model_motg128% $(OUT)/model_ulcd320% $(OUT)/model_gfx4d%,$(tests)): \
	$(call objects,$(addprefix tools/sim/models/,model.c font*.c gfx4d*.c motg128*.c ulcd320*.c)) \
	$(call helpers,$(here)/model_gfx4d*.c $(here)/model_motg128*.c $(here)/model_ulcd320*.c)
$(filter $(OUT)/model_tft128d%,$(tests)): \
	$(call objects,$(addprefix tools/sim/models/,model.c font*.c tft128d*.c)) \
	$(call helpers,$(here)/model_tft128d*.c)
$(filter $(OUT)/model_mop_al204b%,$(tests)): \
	$(call objects,$(addprefix tools/sim/models/,model.c mop_al204b*.c)) \
	$(call helpers,$(here)/model_mop_al204b*.c)

$(tests): $(OUT)/%: $(OUT)/obj/$(here)/%.o
	@echo '  LD      $@'
	@$(CC) $(CFLAGS) -o $@ $^ -lcmocka

$(OUT)/obj/%.o: %.c
	@mkdir -p $(@D)
	@$(CC) $(CFLAGS) -c -o $@ $<

-include $(shell find $(OUT) -name '*.d' 2>/dev/null)
