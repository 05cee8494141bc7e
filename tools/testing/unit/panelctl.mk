# SPDX-License-Identifier: GPL-2.0-only
# The sources of the host tests and fuzzers of panelctl.

media := tools/panelctl/media/*.c tools/panelctl/util/*.c
samples := $(addprefix tools/testing/samples/,fonts.c pictures.c)

$(call programs,media_%): $(call objects,$(media) $(samples))
build/unit/media_font_test: $(call objects,tools/testing/fuzz/fonts.c)
build/unit/media_picture_test: $(call objects,tools/testing/fuzz/pictures.c)
build/unit/media_% build/fuzz/fonts build/fuzz/pictures build/samples: \
	private LIBRARIES = $(shell pkg-config --libs libpng libjpeg zlib freetype2)

panelctl_headers := $(wildcard tools/panelctl/*/*.h)

# The panels' descriptors, and all that they call.
panelctl_panels := $(command_tables) $(wildcard $(addprefix tools/panelctl/,panels/*.c \
	selftest/*.c device/*.c sysfs/*.c util/*.c media/bdf.c media/font.c media/palette.c media/psf.c))

# panelctl without the commands that read pictures and fonts. offline.c stands in for two files.
panelctl_parsers := tools/testing/fuzz/offline.c $(filter-out %/input.c,$(panelctl_panels)) \
	$(addprefix tools/panelctl/commands/,command.c program.c request.c script.c words.c \
	$(addsuffix _commands.c,area bitmap control display query script shape text tft ulcd))
build/unit/script_test: $(call objects,tools/testing/fuzz/script.c $(panelctl_parsers))
build/unit/command_test: $(call objects,tools/testing/fuzz/command.c $(panelctl_parsers))
build/fuzz/script: tools/testing/fuzz/script.c $(panelctl_parsers) $(panelctl_headers)
build/fuzz/command: tools/testing/fuzz/command.c $(panelctl_parsers) $(panelctl_headers)
build/unit/script_test build/unit/command_test build/unit/setup_edit_test \
build/fuzz/script build/fuzz/command: \
	private LIBRARIES = $(shell pkg-config --libs zlib freetype2)

build/unit/setup_edit_test: $(call objects,$(panelctl_panels) tools/panelctl/setup/*.c)

build/fuzz/fonts: tools/testing/fuzz/fonts.c $(wildcard $(media)) $(panelctl_headers) build/samples
build/fuzz/pictures: tools/testing/fuzz/pictures.c $(wildcard $(media)) $(panelctl_headers) build/samples

# What the guest's programs borrow from panelctl.
build/guest/client: $(addprefix tools/panelctl/,sysfs/display.c sysfs/sync.c sysfs/sysfs.h util/util.h)
