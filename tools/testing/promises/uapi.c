// SPDX-License-Identifier: GPL-2.0-only
/* The numbers and layouts that programs have been built with. Compiling this file is the test. */
#include <assert.h>
#include <stddef.h>

#include <smartpanel_native.h>

#define MEMBER(type, member, offset, size)					\
	static_assert(offsetof(struct smartpanel_native_##type, member) == (offset) &&	\
		      sizeof(((struct smartpanel_native_##type *)0)->member) == (size), #member)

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
MEMBER(info, name, 0, 16);
MEMBER(info, width, 16, 4);
MEMBER(info, height, 20, 4);
MEMBER(info, rotation, 24, 4);
MEMBER(info, flags, 28, 4);

VALUE(sizeof(struct smartpanel_native_command), 32);
VALUE(_Alignof(struct smartpanel_native_command), 8);
MEMBER(command, bytes, 0, 8);
MEMBER(command, reply, 8, 8);
MEMBER(command, length, 16, 4);
MEMBER(command, reply_length, 20, 4);
MEMBER(command, reserved, 24, 8);

VALUE(sizeof(struct smartpanel_native_picture), 16);
VALUE(_Alignof(struct smartpanel_native_picture), 8);
MEMBER(picture, pixels, 0, 8);
MEMBER(picture, length, 8, 4);
MEMBER(picture, reserved, 12, 4);
