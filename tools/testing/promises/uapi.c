// SPDX-License-Identifier: GPL-2.0-only
/* The numbers and layouts that programs have been built with. Compiling this file is the test. */
#include <assert.h>
#include <stddef.h>

#include <smartpanel_native.h>

#define OFFSET(type, member)		offsetof(struct smartpanel_native_##type, member)
#define SIZE(type, member)		sizeof((*(struct smartpanel_native_##type *)0).member)
#define VALUE(expression, value)	static_assert((expression) == (value), #expression)

VALUE(SMARTPANEL_IOC_OPEN, 0x000046e0);
VALUE(SMARTPANEL_IOC_INFO, 0x802046e1);
VALUE(SMARTPANEL_IOC_COMMAND, 0xc02046e2);
VALUE(SMARTPANEL_IOC_PICTURE, 0x401046e3);
VALUE(SMARTPANEL_INFO_HELD, 1);

/* A larger panel may raise these limits. */
static_assert(SMARTPANEL_MAX_COMMAND >= 153608, "the longest command");
static_assert(SMARTPANEL_MAX_REPLY >= 512, "the longest reply");

VALUE(sizeof(struct smartpanel_native_info), 32);
VALUE(OFFSET(info, name), 0);
VALUE(SIZE(info, name), 16);
VALUE(OFFSET(info, width), 16);
VALUE(SIZE(info, width), 4);
VALUE(OFFSET(info, height), 20);
VALUE(SIZE(info, height), 4);
VALUE(OFFSET(info, rotation), 24);
VALUE(SIZE(info, rotation), 4);
VALUE(OFFSET(info, flags), 28);
VALUE(SIZE(info, flags), 4);

VALUE(sizeof(struct smartpanel_native_command), 32);
VALUE(_Alignof(struct smartpanel_native_command), 8);
VALUE(OFFSET(command, bytes), 0);
VALUE(SIZE(command, bytes), 8);
VALUE(OFFSET(command, reply), 8);
VALUE(SIZE(command, reply), 8);
VALUE(OFFSET(command, length), 16);
VALUE(SIZE(command, length), 4);
VALUE(OFFSET(command, reply_length), 20);
VALUE(SIZE(command, reply_length), 4);
VALUE(OFFSET(command, reserved), 24);
VALUE(SIZE(command, reserved), 8);

VALUE(sizeof(struct smartpanel_native_picture), 16);
VALUE(_Alignof(struct smartpanel_native_picture), 8);
VALUE(OFFSET(picture, pixels), 0);
VALUE(SIZE(picture, pixels), 8);
VALUE(OFFSET(picture, length), 8);
VALUE(SIZE(picture, length), 4);
VALUE(OFFSET(picture, reserved), 12);
VALUE(SIZE(picture, reserved), 4);
