/* SPDX-License-Identifier: GPL-2.0-only WITH Linux-syscall-note */
/* The line discipline for a uLCD-320 on any serial port. See Documentation/interfaces.rst. */
#ifndef _UAPI_SMARTPANEL_LDISC_H
#define _UAPI_SMARTPANEL_LDISC_H

#include <linux/ioctl.h>

/* For TIOCSETD. This is N_DEVELOPMENT, which the kernel leaves to drivers outside its tree. */
#define N_SMARTPANEL		29

/**
 * struct smartpanel_attach - what a device tree would say of the panel
 * @properties: NAME or NAME=VALUE, with commas between them and a zero at the end
 */
struct smartpanel_attach {
	char properties[512];
};

/* These need CAP_SYS_ADMIN, and return once the display's nodes have come or gone. */
#define SMARTPANEL_IOC_ATTACH	_IOW('F', 0xe4, struct smartpanel_attach)
#define SMARTPANEL_IOC_DETACH	_IO('F', 0xe5)

#endif
