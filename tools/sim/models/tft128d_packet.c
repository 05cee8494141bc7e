// SPDX-License-Identifier: GPL-2.0-only
/*
 * The TFT128D's command mode: packets and the status byte (sections 9.1 to 9.7).
 *
 * The status leaves while the host's byte arrives, so it can only tell of
 * earlier bytes: a NACK follows the byte at fault, and a command runs on the
 * trailer's AAh so that its 00h can carry BUSY and then CMDOK.
 */
#include <linux/bits.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "tft128d.h"

/* Section 9.2. */
#define STATUS_BUSY		BIT(0)
#define STATUS_NACK		BIT(1)
#define STATUS_CMDOK		BIT(2)
#define STATUS_ONLINE		BIT(3)
#define STATUS_WRITING_FLASH	0xff

#define SHORT_GAP_NS		14500		/* section 10.1 */
#define LONG_GAP_NS		15500		/* section 9.8 */
#define LONG_TIMEOUT_NS		(250 * SIM_MS)	/* section 9.5 */
#define SHORT_TIMEOUT_NS	(50 * SIM_MS)	/* section 9.7 */

/* Command 37h warns of BUSY in its reply, but gives no time. */
#define REPORT_CHECKSUM		0x37
#define SUMMING_NS		(5 * SIM_MS)

static void blame(struct tft128d *tft, const char *fault)
{
	sim_violation(&tft->model, "command %02Xh: %s", tft->packet.id, fault);
}

/* With its framing in doubt, a packet has no trailer to wait for. */
static void reject_framing(struct tft128d *tft, const char *fault)
{
	blame(tft, fault);
	tft->packet.phase = TFT128D_REJECTED;
}

static void reject_if(struct tft128d *tft, const char *fault)
{
	if (!fault)
		return;

	blame(tft, fault);
	tft->packet.doomed = true;
	if (tft->readings.nack_at_once)
		tft->packet.phase = TFT128D_REJECTED;
}

static void take_check(struct tft128d *tft, u8 byte)
{
	struct tft128d_packet *packet = &tft->packet;

	packet->command = tft128d_find_command(packet->id);

	if ((packet->id ^ byte) != 0xff)
		reject_framing(tft, "wrong XOR byte");
	else if (!packet->command)
		reject_framing(tft, "no such command");
	else if (packet->command->recent && tft->readings.old_firmware)
		packet->phase = TFT128D_REJECTED;	/* the host could only find out by trying */
	else
		packet->phase = TFT128D_LENGTH_HIGH;
}

/* Move on after the header and after each data byte. */
static void advance(struct tft128d *tft)
{
	struct tft128d_packet *packet = &tft->packet;
	const struct tft128d_command *command = packet->command;

	packet->phase = packet->received < packet->length ? TFT128D_DATA : TFT128D_TRAILER_55;
	if (packet->received != packet->fields)
		return;

	reject_if(tft, tft128d_check_fields(command, packet->data));
	if (!packet->doomed && command->begin)
		reject_if(tft, command->begin(tft, packet->data));
	if (!packet->doomed && command->stops_blink)
		tft->blink.active = false;
}

static void take_length(struct tft128d *tft)
{
	struct tft128d_packet *packet = &tft->packet;

	packet->fields = strlen((const char *)packet->command->fields);
	packet->received = 0;
	packet->reply_size = 0;
	packet->replied = 0;

	if (packet->length < packet->fields ||
	    packet->length > packet->fields + packet->command->max_payload) {
		reject_framing(tft, "wrong length");
		return;
	}

	packet->doomed = sim_take_refusal(&tft->model);
	if (packet->doomed && tft->readings.nack_at_once)
		packet->phase = TFT128D_REJECTED;
	else
		advance(tft);
}

static void take_data(struct tft128d *tft, u8 byte)
{
	struct tft128d_packet *packet = &tft->packet;
	unsigned int index = packet->received++;

	if (index < packet->fields || !packet->command->feed)
		packet->data[index] = byte;
	else if (!packet->doomed)
		reject_if(tft, packet->command->feed(tft, byte));

	if (packet->phase == TFT128D_DATA)
		advance(tft);
}

static void execute(struct tft128d *tft)
{
	struct tft128d_packet *packet = &tft->packet;

	if (!packet->doomed && packet->command->run)
		reject_if(tft, packet->command->run(tft, packet->data));

	packet->phase = packet->doomed ? TFT128D_REJECTED : TFT128D_TRAILER_00;
}

static void conclude(struct tft128d *tft, u64 now)
{
	tft->model.counters.commands++;
	tft->packet.phase = tft->packet.reply_size ? TFT128D_REPLY : TFT128D_IDLE;
	tft->awake = true;
	tft->woken_ns = now;

	if (tft->packet.id == REPORT_CHECKSUM && tft->readings.slow_checksum)
		tft->busy_ns = now + SUMMING_NS;

	if (tft->stream.requested)
		tft128d_stream_enter(tft, now);
}

/* Sections 9.2 and 9.3: the zeros of a resync may be what clears a NACK. */
static u8 take_unsynced(struct tft128d *tft, u8 byte)
{
	if (byte)
		sim_violation(&tft->model, "byte %02Xh after a NACK, without a resync", byte);
	else
		tft->packet.unsynced = false;

	return STATUS_ONLINE | STATUS_NACK;
}

/* Parse one byte, and return what the firmware had prepared to send meanwhile. */
static u8 take(struct tft128d *tft, u8 byte, u64 now)
{
	struct tft128d_packet *packet = &tft->packet;

	/* Work that this byte sets off starts now. */
	tft->busy_ns = now;

	if (packet->unsynced)
		return take_unsynced(tft, byte);

	switch (packet->phase) {
	case TFT128D_IDLE:
		packet->id = byte;
		if (byte)
			packet->phase = TFT128D_CHECK;
		break;
	case TFT128D_CHECK:
		take_check(tft, byte);
		break;
	case TFT128D_LENGTH_HIGH:
		packet->length = byte << 8;
		packet->phase = TFT128D_LENGTH_LOW;
		break;
	case TFT128D_LENGTH_LOW:
		packet->length |= byte;
		take_length(tft);
		break;
	case TFT128D_REJECTED:
		packet->phase = TFT128D_IDLE;
		packet->unsynced = tft->readings.needs_resync;
		return STATUS_ONLINE | STATUS_NACK;
	case TFT128D_DATA:
		take_data(tft, byte);
		break;
	case TFT128D_TRAILER_55:
		if (byte == 0x55)
			packet->phase = TFT128D_TRAILER_AA;
		else
			reject_framing(tft, "trailer lacks its 55h");
		break;
	case TFT128D_TRAILER_AA:
		if (byte == 0xaa)
			execute(tft);
		else
			reject_framing(tft, "trailer lacks its AAh");
		break;
	case TFT128D_TRAILER_00:
		if (byte)
			blame(tft, "trailer lacks its 00h");
		conclude(tft, now);
		return STATUS_ONLINE | STATUS_CMDOK;
	case TFT128D_REPLY:
		if (byte)
			blame(tft, "reply not clocked out with zeros");
		if (packet->replied + 1 == packet->reply_size)
			packet->phase = TFT128D_IDLE;
		return packet->reply[packet->replied++];
	}

	return STATUS_ONLINE;
}

static void abandon(struct tft128d *tft)
{
	tft->packet.phase = TFT128D_IDLE;
	tft->packet.owed = false;
	tft->stream.requested = false;
}

/* Section 9.7 offers the time-out as the way to abandon a packet, so it breaks no rule. */
static void expire(struct tft128d *tft, u64 now)
{
	u64 timeout = tft->readings.short_timeout ? SHORT_TIMEOUT_NS : LONG_TIMEOUT_NS;

	if (tft->packet.lingers || now < max(tft->taken_ns, tft->busy_ns) + timeout)
		return;

	abandon(tft);
}

/*
 * Section 8.2 says that select "may" stay low between bytes, but section 8.1
 * that a full packet "should" be sent before it rises. A host that has sent
 * nothing yet is not to blame for the packet that an earlier one left.
 */
void tft128d_packet_deselect(struct tft128d *tft, u64 now)
{
	struct tft128d_packet *packet = &tft->packet;

	if (!tft->readings.packets_held || packet->lingers)
		return;

	expire(tft, now);
	if (packet->phase == TFT128D_IDLE)
		return;

	blame(tft, packet->phase == TFT128D_REPLY ? "deselected inside the reply" :
						    "deselected inside the packet");
	abandon(tft);
}

/*
 * The firmware has not reloaded the shift register, which so sends back the
 * previous byte just as in high-speed mode. The byte is lost, except in a
 * header, which takes no work to parse. That lets pixels start commands.
 */
static u8 take_early(struct tft128d *tft, const struct sim_spi_byte *wire, u8 byte)
{
	sim_violation(&tft->model, "byte %02Xh too early for command mode", byte);

	if (!wire->missed && tft->packet.phase < TFT128D_DATA &&
	    wire->start_ns >= max(tft->ready_ns, tft->busy_ns))
		take(tft, byte, wire->end_ns);

	return tft->link.last_mosi;
}

/* Section 9.7: the status gives no sign of a missed byte. A reply just fails to move on. */
static u8 miss(struct tft128d_packet *packet)
{
	packet->owed = false;

	return packet->phase == TFT128D_REPLY ? packet->reply[packet->replied] : STATUS_ONLINE;
}

u8 tft128d_packet_exchange(struct tft128d *tft, const struct sim_spi_byte *wire, u8 byte)
{
	u64 gap = tft->readings.long_gap ? LONG_GAP_NS : SHORT_GAP_NS;
	struct tft128d_packet *packet = &tft->packet;
	u64 now = wire->start_ns;

	expire(tft, now);
	packet->lingers = false;
	tft128d_blink_advance(tft, now);

	if (now < tft->taken_ns + gap || now < tft->ready_ns)
		return take_early(tft, wire, byte);
	if (wire->missed && now >= tft->busy_ns)
		return miss(packet);
	tft->taken_ns = wire->end_ns;

	if (packet->owed && byte != packet->refused)
		sim_violation(&tft->model, "byte %02Xh not sent again after BUSY", packet->refused);
	packet->owed = false;

	if (now >= tft->busy_ns)
		return take(tft, byte, wire->end_ns);

	/* A preamble zero need not be repeated. */
	packet->owed = byte || packet->phase != TFT128D_IDLE;
	packet->refused = byte;

	return now < tft->writing_ns ? STATUS_WRITING_FLASH : STATUS_ONLINE | STATUS_BUSY;
}
