# SPDX-License-Identifier: GPL-2.0-only
# The sources of the host tests and fuzzers of panelctl.

media := tools/panelctl/media/*.c
samples := $(addprefix tools/testing/samples/,fonts.c pictures.c)

$(call programs,media_%): $(call objects,$(media) $(samples))
build/unit/media_font_test: $(call objects,tools/testing/fuzz/fonts.c)
build/unit/media_picture_test: $(call objects,tools/testing/fuzz/pictures.c)
build/unit/media_% build/fuzz/fonts build/fuzz/pictures build/samples: \
	private LIBRARIES = $(shell pkg-config --libs libpng libjpeg zlib freetype2)

# panelctl without the commands that read pictures and fonts. offline.c stands in for two files.
panelctl_parsers := tools/testing/fuzz/offline.c $(command_tables) \
	$(addprefix tools/panelctl/,batch.c channel.c colour.c \
	command.c display.c ink.c lcd.c parse.c program.c progress.c report.c request.c script.c \
	setting.c status.c sync.c target.c unicode.c words.c media/bdf.c media/font.c media/psf.c \
	$(addsuffix _commands.c,area bitmap control display query script shape text tft ulcd))
build/unit/script_test: $(call objects,tools/testing/fuzz/script.c $(panelctl_parsers))
build/unit/command_test: $(call objects,tools/testing/fuzz/command.c $(panelctl_parsers))
build/fuzz/script: tools/testing/fuzz/script.c $(panelctl_parsers) $(wildcard tools/panelctl/*.h)
build/fuzz/command: tools/testing/fuzz/command.c $(panelctl_parsers) $(wildcard tools/panelctl/*.h)
build/unit/script_test build/unit/command_test build/fuzz/script build/fuzz/command: \
	private LIBRARIES = $(shell pkg-config --libs zlib freetype2)

build/unit/setup_edit_test: $(call objects,$(command_tables) \
	$(addprefix tools/panelctl/,display.c input.c parse.c progress.c report.c status.c target.c \
	$(addprefix setup/,block.c claims.c cmdline.c config.c entry.c neighbours.c parameters.c \
	pi.c prerequisites.c text.c wires.c)))

build/fuzz/fonts: tools/testing/fuzz/fonts.c $(wildcard tools/panelctl/media/*) build/samples
build/fuzz/pictures: tools/testing/fuzz/pictures.c $(wildcard tools/panelctl/media/*) build/samples

# What the guest's programs borrow from panelctl.
build/guest/client: $(addprefix tools/panelctl/,display.c display.h sync.c)
