# SPDX-License-Identifier: GPL-2.0-only
# The sources of the host tests and fuzzers of the colour drivers.

tft128d_protocol := $(addprefix drivers/panels/tft128d/,draw.c guard.c protocol.c stream.c)
reply_parsers := tools/testing/fuzz/replies.c $(tft128d_protocol) \
		 $(addprefix drivers/panels/,motg/protocol.c tft128d/check.c ulcd320/protocol.c)

build/unit/plan_test: $(call objects,drivers/core/plan/*.c $(unit)/plan_*.c)
build/unit/replies_test: $(call objects,$(reply_parsers))
build/unit/tft128d_protocol_test: $(call objects,$(tft128d_protocol))
build/fuzz/replies: $(reply_parsers) $(wildcard drivers/include/*.h drivers/*/*/*.h)
build/unit/link_phase_test: $(call objects,drivers/core/link/phase.c)
