# SPDX-License-Identifier: GPL-2.0-only
# The sources of the host tests and fuzzers of the character LCD's driver.

lcd_language := tools/testing/fuzz/lcd_parser.c $(addprefix drivers/charlcd/,ansi.c codes.c escape.c \
		font.c parser.c render.c rom.c screen.c unicode.c)

build/unit/lcd_charset_test: $(call objects,$(addprefix drivers/charlcd/,font.c rom.c unicode.c))
build/unit/lcd_parser_test: $(call objects,$(lcd_language))
build/fuzz/lcd_parser: $(lcd_language) $(wildcard drivers/charlcd/*.h)
