/* SPDX-License-Identifier: GPL-2.0-only */
/* This folder binds the uLCD-320 to a serdev device, or to a tty. It may use any other. */
#ifndef SMARTPANEL_LDISC_H
#define SMARTPANEL_LDISC_H

int smartpanel_ldisc_register(void);
void smartpanel_ldisc_unregister(void);

#endif
