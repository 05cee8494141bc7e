# SPDX-License-Identifier: GPL-2.0-only
# The sources of the host tests and fuzzers of the panels' models.

models := tools/sim/models

$(call programs,model_motg% model_ulcd320% model_gfx4d%): \
	$(call objects,$(addprefix $(models)/,model.c font.c gfx4d*.c motg128*.c ulcd320*.c)) \
	$(call objects,$(addprefix $(unit)/model_,gfx4d*.c motg128*.c ulcd320*.c))
$(call programs,model_tft128d%): $(call objects,$(unit)/model_tft128d*.c)
$(call programs,model_tft128d% tft128d_protocol%): \
	$(call objects,$(addprefix $(models)/,model.c font.c tft128d*.c))
$(call programs,model_mop_al204b%): \
	$(call objects,$(models)/model.c $(models)/mop_al204b*.c $(unit)/model_mop_al204b*.c)
$(call programs,model_pcf8574%): \
	$(call objects,$(addprefix $(models)/,model.c mop_al204b*.c pcf8574.c))
