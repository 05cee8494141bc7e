/* SPDX-License-Identifier: GPL-2.0-only WITH Linux-syscall-note */
/*
 * The native channel: a colour panel's own commands. See Documentation/interfaces.rst.
 * Each structure has one layout for 32-bit and 64-bit callers.
 */
#ifndef _UAPI_SMARTPANEL_NATIVE_H
#define _UAPI_SMARTPANEL_NATIVE_H

#include <linux/ioctl.h>
#include <linux/types.h>

/* Room for a full screen of the largest panel with its header, and for a sector. */
#define SMARTPANEL_MAX_COMMAND	(8 + 2 * 240 * 320)
#define SMARTPANEL_MAX_REPLY	512

/* The glass or the panel's state is as native commands left it. */
#define SMARTPANEL_INFO_HELD	0x1U

/* /dev/fbN is flipped from left to right before it is turned. */
#define SMARTPANEL_INFO_MIRRORED	0x2U

/**
 * struct smartpanel_native_info - the panel behind a channel
 * @name: its kind, as in its overlay; ends in a zero
 * @width: of the glass, in the coordinates of its commands
 * @height: the same
 * @rotation: the degrees that /dev/fbN is turned clockwise on the glass
 * @flags: SMARTPANEL_INFO_*
 */
struct smartpanel_native_info {
	char name[16];
	__u32 width;
	__u32 height;
	__u32 rotation;
	__u32 flags;
};

/**
 * struct smartpanel_native_command - one command of the datasheet
 * @bytes: points to the opcode and its data, without framing
 * @reply: points to room for the reply
 * @length: of @bytes
 * @reply_length: the room at @reply; on success, the length of the reply
 * @reserved: must be 0
 */
struct smartpanel_native_command {
	__aligned_u64 bytes;
	__aligned_u64 reply;
	__u32 length;
	__u32 reply_length;
	__aligned_u64 reserved;
};

/**
 * struct smartpanel_native_picture - the last picture that a client drew
 * @pixels: points to room for RGB565 in the CPU's byte order, as it lies on the glass
 * @length: that room in bytes: twice the width times the height
 * @reserved: must be 0
 */
struct smartpanel_native_picture {
	__aligned_u64 pixels;
	__u32 length;
	__u32 reserved;
};

/*
 * On /dev/fbN. Returns a descriptor like one of /dev/smartpanelN, which is closed on exec.
 * A driver that was built without its compat folder lacks this.
 */
#define SMARTPANEL_IOC_OPEN	_IO('F', 0xe0)

/* On /dev/smartpanelN, or on that descriptor. */
#define SMARTPANEL_IOC_INFO	_IOR('F', 0xe1, struct smartpanel_native_info)
#define SMARTPANEL_IOC_COMMAND	_IOWR('F', 0xe2, struct smartpanel_native_command)
#define SMARTPANEL_IOC_PICTURE	_IOW('F', 0xe3, struct smartpanel_native_picture)

#endif
