/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef FUZZ_LCD_PARSER_H
#define FUZZ_LCD_PARSER_H

#include <linux/types.h>

#define LCD_FUZZ_HEADER	3

int LLVMFuzzerTestOneInput(const u8 *data, size_t size);

#endif
