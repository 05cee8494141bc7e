/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SMARTPANEL_FAULT_H
#define SMARTPANEL_FAULT_H

/*
 * What can go wrong between a host and a panel.
 *
 * A function returns a fault negated, as it does an errno. The values lie above those of all
 * errnos, so a bus's own error passes through unchanged. No fault reaches user space.
 */
enum smartpanel_fault {
	FAULT_NO_REPLY = 4096,	/* the panel is silent, and its output stays high */
	FAULT_LINE_LOW,		/* it is silent, and its output stays low */
	FAULT_LOOPBACK,		/* the host hears its own bytes */
	FAULT_IN_RESET,		/* something else holds the reset line */
	FAULT_WRONG_RATE,	/* the panel answers at another rate */
	FAULT_WRONG_ID,		/* another product has answered */
	FAULT_FIRMWARE,		/* its firmware speaks another dialect */
	FAULT_RESTARTED,	/* it has restarted, and lost its picture and its state */
	FAULT_STUCK,		/* it will not leave a mode in which it takes no commands */
	FAULT_NAK,		/* it has refused a command */
	FAULT_GARBLED,		/* its reply is not one that the protocol has */
	FAULT_MISMATCH,		/* pixels read back wrong */
	FAULT_HOST_LATE,	/* the host was held up for longer than the protocol allows */
	FAULT_OVERRUN,		/* the host has lost a part of a reply */
	FAULT_UNANSWERED,	/* a native command got no reply, but the panel is still in step */
	FAULT_DECLINED,		/* nothing was sent, as it could pass for a card or flash write */
	FAULT_AGAIN,		/* a native command has to wait for &smartpanel_native.settle */
	FAULT_STOPPING,		/* the work gave way between two commands, as it was asked to */
};

#endif
