# SPDX-License-Identifier: GPL-2.0-only
# The sources of the host tests and fuzzers of the character LCD's driver.

lcd_language := tools/testing/fuzz/lcd_parser.c $(wildcard drivers/charlcd/text/*.c)

build/unit/lcd_charset_test: $(call objects,$(addprefix drivers/charlcd/text/,font.c rom.c ucd.c unicode.c))
build/unit/lcd_parser_test: $(call objects,$(lcd_language))
build/unit/lcd_phase_test: $(call objects,drivers/charlcd/link/phase.c)
build/fuzz/lcd_parser: $(lcd_language) $(wildcard drivers/charlcd/*/*.h)
