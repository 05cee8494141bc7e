/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ULCD320_PROTOCOL_H
#define ULCD320_PROTOCOL_H

#include "commands.h"
#include "panels/fourd/fourd.h"
#include "transport/serial/serial.h"

/* The most pixel data in one image. */
#define ULCD320_STRIP_BYTES	(12 * 2 * ULCD320_WIDTH)
#define ULCD320_IMAGE_HEADER	8

#define ULCD320_END_STRING	0x00

/* Section 2.3 */
#define ULCD320_DOLLAR		'$'

/* Section 2.4 */
#define ULCD320_CARD		'@'

/* Section 3: the least and the most time for which the panel is said to be deaf after a restart. */
#define ULCD320_MIN_BOOT_MS	1500
#define ULCD320_MAX_BOOT_MS	2000

/* The host's end of the link. */
struct ulcd320_port {
	struct smartpanel_serial *serial;
	struct smartpanel_link *link;
	u32 baud;		/* the UART's present rate */
	u64 heard_at;		/* when the panel last answered */
	u64 sound_at;		/* when any byte last came */
	unsigned int boot_ms;	/* how long this panel is taken to need for a restart */
	u64 terminate_at;	/* until then a silent panel gets only the autobaud character */
	u32 overruns;		/* the UART's count of them, as of the last reply */
	bool counts_overruns;	/* the UART has such a count */
	bool failing;		/* the last command failed */
	bool guessing;		/* @baud is a guess, and not a rate for the panel to lock */
	bool line_low;		/* the last that came was a break */
	bool program_runs;	/* a card program was started, and has not been stopped */
	bool write_unanswered;	/* the panel may be waiting for the rest of a card write */
	unsigned int filler;	/* counts the bytes that are sent to get the panel in step */
	u8 earlier[ULCD320_SECTOR_BYTES];	/* a reply to compare with its repeat */
	u8 strip[ULCD320_IMAGE_HEADER + ULCD320_STRIP_BYTES];	/* an image, filler or a sector */
};

static inline unsigned int ulcd320_wire_ms(const struct ulcd320_port *port, unsigned int bytes)
{
	return smartpanel_serial_ms(port->baud, bytes);
}

int ulcd320_resync(struct ulcd320_port *port, unsigned int filler_ms);
int ulcd320_command(struct ulcd320_port *port, const u8 *command, unsigned int length,
		    unsigned int busy_ms);
int ulcd320_ask(struct ulcd320_port *port, const u8 *command, unsigned int length, u8 *reply,
		unsigned int reply_length);
int ulcd320_command_once(struct ulcd320_port *port, const u8 *command, unsigned int *length,
			 unsigned int pause_at, unsigned int busy_ms);
int ulcd320_expect_idle(struct ulcd320_port *port);
bool ulcd320_has_babbled(struct ulcd320_port *port);
int ulcd320_stop_program(struct ulcd320_port *port);
int ulcd320_get_version(struct ulcd320_port *port, struct fourd_version *version);

#endif
