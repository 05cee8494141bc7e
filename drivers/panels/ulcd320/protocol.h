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

/**
 * struct ulcd320_port - the host's end of the link
 * @serial: the UART
 * @counters: where its traffic is counted
 * @baud: its present rate
 * @heard_at: when the panel last answered
 * @sound_at: when any byte last came
 * @boot_ms: how long this panel is taken to need for a restart
 * @terminate_at: before then, a silent panel gets nothing but the autobaud character
 * @overruns: the UART's count of them, as of the last reply
 * @counts_overruns: the UART has such a count
 * @failing: the last command failed
 * @guessing: @baud is a guess at the panel's rate, and not one for it to lock
 * @line_low: the last that came was a break
 * @program_runs: a card program was started, and has not been stopped
 * @write_unanswered: the panel may be waiting for the rest of a write to the card
 * @filler: counts the bytes that are sent to get the panel in step
 * @earlier: a reply that is to be compared with its repeat
 * @strip: an image command, filler or a sector
 */
struct ulcd320_port {
	struct smartpanel_serial *serial;
	struct smartpanel_counters *counters;
	u32 baud;
	u64 heard_at;
	u64 sound_at;
	unsigned int boot_ms;
	u64 terminate_at;
	u32 overruns;
	bool counts_overruns;
	bool failing;
	bool guessing;
	bool line_low;
	bool program_runs;
	bool write_unanswered;
	unsigned int filler;
	u8 earlier[ULCD320_SECTOR_BYTES];
	u8 strip[ULCD320_IMAGE_HEADER + ULCD320_STRIP_BYTES];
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
