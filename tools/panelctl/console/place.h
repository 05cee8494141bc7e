/* SPDX-License-Identifier: GPL-2.0-only */
/* Carry out the overlays' parameter "console". */
#ifndef PANELCTL_PLACE_H
#define PANELCTL_PLACE_H

int console_place(void);

#endif
