// SPDX-License-Identifier: GPL-2.0-only
/*
 * A libFuzzer target for the code that reads the colour panels' replies;
 * replies_test.c feeds it too. Two bytes choose a conversation and its settings.
 * The rest is what the panel says, and its last byte goes on for ever.
 */
#include <linux/delay.h>
#include <linux/ktime.h>

#include "panels/ulcd320/protocol.h"
#include "panels/motg/protocol.h"
#include "panels/tft128d/tft128d.h"
#include "fuzz.h"

/* Every wait of the longest conversation may run almost to its end. */
#define LIMIT_NS	(120ULL * NSEC_PER_SEC)

#define CONVERSATIONS	7	/* with each panel */

static const u8 *input;
static size_t left;
static u64 now;
static bool holds_bus, crowded;
static u16 shown[TFT128D_SIZE * TFT128D_SIZE];

static u8 hear(void)
{
	if (left == 1)
		return *input;
	left--;

	return *input++;
}

static void pass(u64 ns)
{
	now += ns;
	require(now < LIMIT_NS, "the conversation ends");
}

u64 ktime_get_ns(void)
{
	pass(100);

	return now;
}

void fsleep(unsigned long us)
{
	pass(us * NSEC_PER_USEC);
}

void smartpanel_bus_scan(struct smartpanel_bus *bus)
{
	bus->turn_ns = crowded ? 4 * NSEC_PER_MSEC : U32_MAX;
}

void smartpanel_wire_begin(struct smartpanel_wire *wire, enum smartpanel_select select)
{
	smartpanel_bus_scan(&wire->bus);
	wire->bus.locked = true;
	require(!holds_bus, "the bus is claimed once");
	holds_bus = true;
}

int smartpanel_wire_end(struct smartpanel_wire *wire, int result)
{
	require(holds_bus, "the bus is released once");
	holds_bus = false;

	return result;
}

/* A burst gets a true echo but for one byte, or no stream would get far. */
int smartpanel_wire_transfer(struct smartpanel_wire *wire, unsigned int from, unsigned int length,
			     const struct smartpanel_pacing *pacing)
{
	require(holds_bus && length, "a transfer has the bus, and bytes");
	memcpy(wire->rx + from + 1, wire->tx + from, length - 1);
	wire->rx[from] = hear();
	if (length > 1)
		wire->rx[from + length - 1] ^= hear() == 0x5a;

	pass(length * (pacing->gap_ns + NSEC_PER_USEC));
	wire->idle_since_ns = now;

	return 0;
}

void smartpanel_wire_idle(struct smartpanel_wire *wire, u32 ns)
{
	pass(max(now, wire->idle_since_ns + ns) - now);
}

int smartpanel_wire_yield(struct smartpanel_wire *wire, u32 ns)
{
	smartpanel_wire_idle(wire, ns);

	return 0;
}

int smartpanel_wire_pulse(struct smartpanel_wire *wire, const struct smartpanel_pulses *pulses)
{
	fsleep(30);

	return 0;
}

int smartpanel_wire_back_off(struct smartpanel_wire *wire, struct smartpanel_wait *wait)
{
	if (now - wait->since_ns > wait->timeout_ms * NSEC_PER_MSEC)
		return -FAULT_NO_REPLY;
	pass(10 * NSEC_PER_MSEC);

	return 0;
}

u32 smartpanel_wire_byte_ns(const struct smartpanel_wire *wire,
			    const struct smartpanel_pacing *pacing)
{
	return 3300;
}

void smartpanel_wire_gap(struct smartpanel_wire *wire, u32 ns)
{
	smartpanel_wire_idle(wire, ns);
}

int smartpanel_wire_pause(struct smartpanel_wire *wire, u32 ns, u32 then_ns)
{
	return smartpanel_wire_yield(wire, ns);
}

bool smartpanel_wire_turn_ends(const struct smartpanel_wire *wire, u32 within_ns)
{
	return crowded;
}

void smartpanel_schedule_repaint(struct smartpanel_link *link)
{
}

void smartpanel_plan_ahead(struct smartpanel_link *link)
{
}

bool smartpanel_stopping(const struct smartpanel_link *link)
{
	return false;
}

int smartpanel_serial_write(struct smartpanel_serial *serial, const u8 *bytes, unsigned int length)
{
	static u8 sent[sizeof_field(struct ulcd320_port, strip)];

	require(length <= sizeof(sent), "a write fits the strip");
	memcpy(sent, bytes, length);

	return 0;
}

/* A byte says how many follow, and how soon. */
unsigned int smartpanel_serial_read(struct smartpanel_serial *serial, u8 *bytes,
				    unsigned int length, unsigned int timeout_ms)
{
	u8 plan = hear();
	unsigned int count = plan % 32 == 31 ? length : min_t(unsigned int, plan % 32, length);

	for (unsigned int i = 0; i < count; i++)
		bytes[i] = hear();
	pass((u64)timeout_ms * NSEC_PER_MSEC / (count < length ? 1 : 1 << plan / 32));

	return count;
}

bool smartpanel_serial_get_overruns(struct smartpanel_serial *serial, u32 *overruns)
{
	const struct ulcd320_port *port = (void *)serial;

	*overruns = port->overruns + (hear() % 8 == 1);

	return port->counts_overruns;
}

void smartpanel_serial_abort(struct smartpanel_serial *serial)
{
}

struct smartpanel_image smartpanel_shown(const struct smartpanel_link *link,
					 const struct smartpanel_rect *rect)
{
	return (struct smartpanel_image){
		*rect, shown + rect->y * TFT128D_SIZE + rect->x, TFT128D_SIZE
	};
}

int smartpanel_restore_state(struct smartpanel_link *link)
{
	return tft128d_restore(link);
}

static int run_on_motg(struct motg_port *port, bool version)
{
	const struct smartpanel_command command = { .busy_ms = 1000 };
	const struct smartpanel_call call = {
		.command = &command, .bytes = (const u8[]){ version ? FOURD_VERSION : 0x52, 0, 0 },
		.length = 3 - version, .reply_length = version ? 5 : 3,
	};
	u8 *reply = malloc(call.reply_length);
	int ret = motg_run(port, &call, reply);

	free(reply);

	return ret;
}

static int talk_to_motg(struct smartpanel_wire wire, unsigned int what, u8 settings)
{
	const struct smartpanel_image image = smartpanel_shown(NULL, &SMARTPANEL_PATCH);
	const struct fourd_command command = { 3, { 0x52, 0x06, settings } };
	struct smartpanel_link link = {};
	struct motg_port port = {
		wire, { .device_type = 0x05, .width = 0x28, .height = 0x28 },
		{ {}, settings / 4 % 3, settings & 1, settings & 2, settings & 32 },
		.trained_ns = settings & 16 ? 100000 : 0,
	};
	struct fourd_version version;
	u16 pixel;

	port.wire.link = &link;

	switch (what % CONVERSATIONS) {
	case 0:
		return motg_resync(&port, MOTG_BLOCK_BYTES + 1, &version);
	case 1:
		return motg_find_header_ack(&port);
	case 2:
		return motg_command(&port, &command);
	case 3:
		return motg_read_pixel(&port, &command, &pixel);
	case 4:
		return motg_send_image(&port, &command, &image, 2);
	default:
		return run_on_motg(&port, what % 2);
	}
}

static int talk_to_tft128d(struct smartpanel_wire wire, unsigned int what, u8 settings)
{
	const struct smartpanel_rect rect = {
		0, 0, settings & 1 ? TFT128D_SIZE : 3, 1 + what / CONVERSATIONS % 8
	};
	const struct smartpanel_image image = smartpanel_shown(NULL, &rect);
	struct tft128d tft = {
		.link.verified = settings & 2,
		.port = {
			wire, {
				1, { 1 }, 20, .linger = settings & 4, .windowless = settings & 8,
				.stuck = (settings & 24) == 24,
			}
		},
		.streams = true,
		.has_marker = settings & 32,
	};
	u16 pixels[SMARTPANEL_PATCH.width * SMARTPANEL_PATCH.height];

	tft.port.wire.link = &tft.link;

	switch (what % CONVERSATIONS) {
	case 0:
		return tft128d_resync(&tft.port);
	case 1:
		return tft128d_read(&tft.link, &SMARTPANEL_PATCH, pixels);
	case 2:
		return tft128d_draw_fill(&tft.link, &rect, settings);
	case 3:
		return tft128d_learn_marker(&tft) ?: tft128d_check(&tft.link);
	case 4:
		return tft128d_poll(&tft.port);
	case 5:
		return tft128d_stream_bytes(&tft.port, 0, (const u8 *)shown, 4 * settings);
	default:
		return tft128d_draw(&tft.link, SMARTPANEL_IMAGE, &image) ?: tft128d_idle(&tft.link);
	}
}

static int talk_to_ulcd320(unsigned int what, u8 settings)
{
	const struct fourd_command command = { 4, { 0x52 } };
	struct smartpanel_link link = {};
	struct ulcd320_port port = {
		.serial = (void *)&port,
		.link = &link, .baud = 500000 >> settings % 8, .line_low = settings & 8,
		.program_runs = what / CONVERSATIONS % 2,
		.counts_overruns = what / CONVERSATIONS / 2 % 2,
	};
	u8 sector[ULCD320_SECTOR_BYTES] = {};
	struct fourd_version version;

	if (settings & 16)
		pass(NSEC_PER_SEC);

	switch (what % CONVERSATIONS) {
	case 0:
		return ulcd320_resync(&port, settings / 32 * 80);
	case 1:
		return ulcd320_get_version(&port, &version);
	case 2:
		return ulcd320_expect_idle(&port);
	case 3:
		return ulcd320_ask(&port, command.bytes, command.length, sector, sizeof(sector));
	case 4:
		return ulcd320_command_once(&port, sector, &(unsigned int){ sizeof(sector) },
					    settings / 32, 250);
	case 5:
		return ulcd320_stop_program(&port);
	default:
		return ulcd320_command(&port, port.strip, sizeof(port.strip), 0);
	}
}

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	struct smartpanel_wire wire = {};
	int ret;

	if (size < 3)
		return 0;

	wire.tx = calloc(1, SMARTPANEL_WIRE_SIZE);
	wire.rx = calloc(1, SMARTPANEL_WIRE_SIZE);
	input = data + 2;
	left = size - 2;
	now = 0;
	crowded = data[1] & 128;

	if (data[0] % 3 == 0)
		ret = talk_to_motg(wire, data[0] / 3, data[1]);
	else if (data[0] % 3 == 1)
		ret = talk_to_tft128d(wire, data[0] / 3, data[1]);
	else
		ret = talk_to_ulcd320(data[0] / 3, data[1]);

	require(ret <= 0 && !holds_bus, "it ends in success or an error, with the bus free");
	free(wire.tx);
	free(wire.rx);

	return 0;
}
