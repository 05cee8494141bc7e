/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Puts a display on any serial port, through the driver's line discipline. That lasts while
 * the port is open, so a process stays behind to hold it. This folder may use setup/ and what
 * that uses.
 */
#ifndef PANELCTL_ATTACH_H
#define PANELCTL_ATTACH_H

#include <linux/serial.h>
#include <termios.h>

#include "setup/setup.h"

/* A serial port, and what it was set to before. */
struct port {
	const char *path;		/* as the user gave it */
	char name[NAME_MAX + 1];	/* the kernel's, which is also the display's address */
	int fd;
	struct termios termios;
	struct serial_struct serial;
	bool hurried;			/* its latency has been lowered */
};

/* port.c */
int port_open(struct port *port, const char *path);
void port_close(struct port *port);

/* attach.c */
int attach_run(const struct entry *entry, bool foreground);
int detach_run(const char *name);

#endif
