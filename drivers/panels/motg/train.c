// SPDX-License-Identifier: GPL-2.0-only
/* Find a MOTG at the safest settings, then step up for as long as pixels read back right. */
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/spi/spi.h>
#include <linux/sysfs.h>

#include "motg.h"

/* The hold time in section 2.2 allows only the first; section 2 states the last. */
static const u32 motg_clocks[] = { 5000000, 8000000, 12000000 };

/* The datasheet does not say whether bytes need a gap. */
static const u32 motg_gaps_ns[] = { 10000, 1000, 0 };

/* So many zeros finish any block. Fewer are sent while there seems to be no panel. */
#define MOTG_FILLER		(MOTG_BLOCK_BYTES + 1)
#define MOTG_ABSENT_FILLER	32

#define MOTG_WARM_UP_READS	24

/* A try that fails can set off any command, and a copy may take two seconds. */
#define MOTG_RECONNECT_TRIES	20
#define MOTG_RECONNECT_MS	100

static bool motg_is_silence(int error)
{
	return error == -FAULT_NO_REPLY || error == -FAULT_LINE_LOW;
}

static bool motg_allows(u8 fixed, bool answer)
{
	return fixed != (answer ? SMARTPANEL_NO : SMARTPANEL_YES);
}

static int motg_identify(struct motg *motg)
{
	return motg_resync(&motg->port, motg->absent ? MOTG_ABSENT_FILLER : MOTG_FILLER,
			    &motg->fourd.version);
}

/* Chip select may have to stay low through a command, or to rise after each byte. */
static int motg_search_select(struct motg *motg)
{
	struct smartpanel_pacing *pacing = &motg->port.framing.pacing;
	int held = -FAULT_NO_REPLY, toggled;

	pacing->toggle = false;
	if (motg_allows(motg->fixed.toggle, false))
		held = motg_identify(motg);
	if (!held || !motg_allows(motg->fixed.toggle, true))
		return held;

	pacing->toggle = true;
	toggled = motg_identify(motg);

	return motg_is_silence(toggled) && !motg_is_silence(held) ? held : toggled;
}

/* The datasheet lacks its figure of the SPI mode. In a wrong mode a panel answers with nonsense. */
static int motg_search(struct motg *motg)
{
	struct smartpanel_wire *wire = &motg->port.wire;
	bool fixed = motg->fixed.mode != MOTG_AUTO;
	int first = 0;

	motg->port.trained = false;
	motg->port.trained_ns = 0;
	motg->port.command_ns = 0;
	motg->port.block_ns = 0;
	motg->port.framing = (struct motg_framing){
		.pacing.hz = smartpanel_wire_choose(wire, motg_clocks[0]),
		.pacing.gap_ns = motg->fixed.gap_ns == MOTG_AUTO ? motg_gaps_ns[0] :
								      motg->fixed.gap_ns,
		.refuses_polls = true,
	};

	for (u32 mode = SPI_MODE_0; mode <= SPI_MODE_3; mode++) {
		int ret;

		motg->mode = fixed ? motg->fixed.mode : mode;
		ret = smartpanel_bus_set_mode(&wire->bus, motg->mode);
		if (!ret)
			ret = motg_search_select(motg);
		if (!ret)
			return 0;
		if (!first)
			first = ret;
		if (fixed || motg_is_silence(first) || first == -FAULT_LOOPBACK)
			break;
	}

	return first;
}

int motg_connect(struct smartpanel_link *link, bool hard)
{
	struct motg *motg = to_motg(to_fourd(link));
	int ret;

	fourd_await_start(&motg->fourd, hard);
	do {
		ret = hard && !link->trained ? motg_search(motg) : motg_identify(motg);
		motg->absent = motg_is_silence(ret);
	} while (fourd_may_be_starting(&motg->fourd, ret));

	if (!ret && !link->trained)
		motg->port.framing.echo = motg->fixed.echo ? motg->fixed.echo == SMARTPANEL_YES :
							     motg->port.heard_echo;

	/* An earlier unbind or reboot leaves it shut down. */
	if (!ret)
		ret = fourd_power_up(link);

	return fourd_diagnose(&motg->fourd, ret);
}

static int motg_reconnect(struct motg *motg)
{
	struct smartpanel_link *link = &motg->fourd.link;
	int tries = MOTG_RECONNECT_TRIES, ret;

	while ((ret = motg_connect(link, false)) && --tries && !smartpanel_stopping(link))
		msleep(MOTG_RECONNECT_MS);

	return ret;
}

/* Adopt @framing if pixels read back right with it in one of two tries. Returns 1 if so. */
static int motg_try(struct motg *motg, const struct motg_framing *framing)
{
	const struct motg_framing known_good = motg->port.framing;
	int ret = 0;

	for (int tries = 2; !ret && tries; tries--) {
		motg->port.framing = *framing;
		ret = smartpanel_verify(&motg->fourd.link);
		if (!ret)
			return 1;

		motg->port.framing = known_good;
		if (ret != -FAULT_STOPPING)
			ret = motg_reconnect(motg);
	}

	return ret;
}

/* The test needs to know how long a reply takes. A few reads measure that, even if they fail. */
static int motg_learn_header(struct motg *motg)
{
	static const struct smartpanel_rect dots = { 0, 0, MOTG_WARM_UP_READS, 1 };
	u16 pixels[MOTG_WARM_UP_READS];
	int ret;

	motg->port.framing.header_ack = motg->fixed.header_ack == SMARTPANEL_YES;
	if (motg->fixed.header_ack)
		return 0;

	if (fourd_read(&motg->fourd.link, &dots, pixels)) {
		ret = motg_reconnect(motg);
		if (ret)
			return ret;
	}

	return motg_find_header_ack(&motg->port);
}

/* A panel that refuses polls owes a NAK for the last reply. Ask twice, lest a fault hide it. */
static int motg_learn_polls(struct motg *motg)
{
	bool refuses = false;

	for (int tries = 2; !refuses && tries; tries--) {
		int ret = motg_identify(motg);

		if (ret)
			return ret;
		refuses = motg->port.heard_nak;
	}
	motg->port.framing.refuses_polls = refuses;

	return 0;
}

static int motg_narrow_gap(struct motg *motg)
{
	struct motg_framing framing = motg->port.framing;
	int ret = motg->fixed.gap_ns == MOTG_AUTO;

	for (unsigned int i = 1; ret > 0 && i < ARRAY_SIZE(motg_gaps_ns); i++) {
		framing.pacing.gap_ns = motg_gaps_ns[i];
		ret = motg_try(motg, &framing);
	}

	return min(ret, 0);
}

static int motg_raise_clock(struct motg *motg)
{
	struct motg_framing framing = motg->port.framing;
	int ret = 1;

	for (unsigned int i = 1; ret > 0 && i < ARRAY_SIZE(motg_clocks); i++) {
		framing.pacing.hz = smartpanel_wire_limit(&motg->port.wire, motg_clocks[i]);
		if (framing.pacing.hz > motg->port.framing.pacing.hz)
			ret = motg_try(motg, &framing);
	}

	return min(ret, 0);
}

/* See whether an image survives chip select rising between its blocks, and before polls. */
static int motg_try_yielding(struct motg *motg)
{
	struct motg_framing framing = motg->port.framing;
	int ret = motg->fixed.yield == SMARTPANEL_YES;

	framing.select = SMARTPANEL_SELECT_TRIAL;
	if (!motg->fixed.yield && motg->fourd.link.verified)
		ret = motg_try(motg, &framing);

	motg->port.framing.select = ret > 0 ? SMARTPANEL_SELECT_FREE : SMARTPANEL_SELECT_HELD;

	return min(ret, 0);
}

static int motg_try_contrast(struct motg *motg)
{
	int ret = -FAULT_NAK;

	for (int tries = 2; ret == -FAULT_NAK && tries; tries--)
		ret = fourd_set(&motg->fourd, FOURD_CONTROL_CONTRAST, MOTG_MAX_CONTRAST);
	WRITE_ONCE(motg->fourd.link.contrast_refused, ret == -FAULT_NAK);

	return ret == -FAULT_NAK ? 0 : ret;
}

static int motg_choose_framing(struct motg *motg)
{
	struct motg_framing safest;
	int ret;

	ret = motg_learn_polls(motg);
	if (ret)
		return ret;

	ret = motg_learn_header(motg);
	if (ret)
		return ret;

	safest = motg->port.framing;
	ret = motg_try(motg, &safest);
	if (ret > 0) {
		motg->fourd.link.verified = true;
		ret = motg_narrow_gap(motg);
		if (!ret)
			ret = motg_raise_clock(motg);
	}
	if (ret)
		return ret;

	return motg_try_yielding(motg);
}

/* Set all that follows from the clock. */
static void motg_price_clock(struct motg *motg)
{
	const struct motg_framing *framing = &motg->port.framing;
	struct smartpanel_link *link = &motg->fourd.link;
	struct smartpanel_price *image = &link->costs.of[SMARTPANEL_IMAGE];

	link->speed = framing->pacing.hz;
	image->pixel_ns = 2 * smartpanel_wire_byte_ns(&motg->port.wire, &framing->pacing);
	image->max_pixels = link->type->width * link->type->height;
	if (framing->select == SMARTPANEL_SELECT_HELD)
		image->max_pixels = max_t(u32, link->type->width,
					  SMARTPANEL_WIRE_OP_NS / smartpanel_pixel_price(image));
	fourd_price_indexed(&motg->fourd);
}

static int motg_find_costs(struct motg *motg)
{
	struct smartpanel_price *image = &motg->fourd.link.costs.of[SMARTPANEL_IMAGE];
	int ret;

	ret = smartpanel_measure(&motg->fourd.link, SMARTPANEL_IMAGE, 0, image);
	if (ret)
		return ret;

	/* That was two waits: the header's and a block's. */
	image->op_ns /= 2;
	image->part_ns = image->op_ns;
	image->part_size = MOTG_BLOCK_BYTES / 2;
	motg_price_clock(motg);

	return fourd_accelerate(&motg->fourd, SMARTPANEL_WIRE_OP_NS);
}

int motg_train(struct smartpanel_link *link)
{
	struct motg *motg = to_motg(to_fourd(link));
	const struct motg_framing *framing = &motg->port.framing;
	char drawing[FOURD_DESCRIPTION_SIZE];
	int ret;

	ret = motg_choose_framing(motg);
	if (!ret)
		ret = motg_try_contrast(motg);
	if (!ret)
		ret = motg_find_costs(motg);
	if (ret)
		return ret;

	motg->trained_hz = link->speed;
	motg->port.trained_ns = motg->port.command_ns;
	motg->port.trained = true;
	fourd_describe(&motg->fourd, drawing, sizeof(drawing));
	dev_info_ratelimited(link->dev,
			     "%s, firmware %02x, at %u Hz; mode %u, gap %u ns, select %s, SDO %s, header %s, blocks %s%s; %s\n",
			     motg->model->title, motg->fourd.version.firmware, link->speed,
			     motg->mode,
			     framing->pacing.gap_ns, framing->pacing.toggle ? "per-byte" : "held",
			     framing->echo ? "echo" : "level",
			     framing->header_ack ? "acknowledged" : "unacknowledged",
			     framing->select == SMARTPANEL_SELECT_HELD ? "held" : "free",
			     framing->refuses_polls ? ", polls refused" : "", drawing);

	return 0;
}

int motg_findings(struct smartpanel_link *link, char *buf)
{
	const struct motg *motg = to_motg(to_fourd(link));
	const struct motg_framing *framing = &motg->port.framing;
	int length = fourd_findings(&motg->fourd, buf);

	return length +
	       sysfs_emit_at(buf, length,
			     "speed %u\nmode %u\ngap_ns %u\nselect_per_byte %d\nblocks_free %d\nsdo_echoes %d\nheader_acknowledged %d\ncontrast %d\npolls_refused %d\n",
			     motg->trained_hz, motg->mode, framing->pacing.gap_ns,
			     framing->pacing.toggle, framing->select != SMARTPANEL_SELECT_HELD,
			     framing->echo, framing->header_ack, !link->contrast_refused,
			     framing->refuses_polls);
}

int motg_slow_down(struct smartpanel_link *link, unsigned int steps)
{
	struct motg *motg = to_motg(to_fourd(link));
	u32 hz = smartpanel_wire_slower(&motg->port.wire, motg->trained_hz, steps);

	if (!hz)
		return -ERANGE;

	motg->port.framing.pacing.hz = hz;
	motg_price_clock(motg);

	return 0;
}
