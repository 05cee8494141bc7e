# SPDX-License-Identifier: GPL-2.0-only
# The sources of the host tests and fuzzers of panelctl.

media := tools/panelctl/media/*.c tools/panelctl/util/*.c
samples := $(addprefix tools/testing/samples/,animations.c fonts.c pictures.c)

$(call programs,media_%): $(call objects,$(media) $(samples))
build/unit/media_font_test: $(call objects,tools/testing/fuzz/fonts.c)
build/unit/media_picture_test build/unit/media_animation_test: $(call objects,tools/testing/fuzz/pictures.c)
build/unit/media_% build/fuzz/fonts build/fuzz/pictures build/samples: \
	private LIBRARIES = $(shell pkg-config --libs libpng libjpeg libgif libwebpdemux libwebpmux zlib \
		freetype2)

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
build/unit/script_test build/unit/command_test build/unit/setup_edit_test build/unit/label_test \
build/fuzz/script build/fuzz/command build/fuzz/label build/fuzz/overlay: \
	private LIBRARIES = $(shell pkg-config --libs zlib freetype2) -lfdt

panelctl_setup := $(panelctl_panels) $(wildcard tools/panelctl/setup/*.c tools/panelctl/overlay/*.c)
build/unit/setup_edit_test: $(call objects,$(panelctl_setup))
build/fuzz/overlay: tools/testing/fuzz/overlay.c $(panelctl_setup) $(panelctl_headers)

panelctl_label := tools/testing/fuzz/label.c drivers/charlcd/text/ucd.c $(wildcard $(addprefix \
	tools/panelctl/,util/*.c label/cells.c label/input.c console/*_font.c media/bdf.c media/font.c \
	media/picture.c media/psf.c))
build/unit/label_test: $(call objects,$(panelctl_label) tools/testing/samples/fonts.c)
build/fuzz/label: $(panelctl_label) $(panelctl_headers) build/samples

build/fuzz/fonts: tools/testing/fuzz/fonts.c $(wildcard $(media)) $(panelctl_headers) build/samples
build/fuzz/pictures: tools/testing/fuzz/pictures.c $(wildcard $(media)) $(panelctl_headers) build/samples

# What the guest's programs borrow from panelctl.
build/guest/client: $(addprefix tools/panelctl/,sysfs/display.c sysfs/sync.c sysfs/sysfs.h util/util.h)
