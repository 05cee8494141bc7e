// SPDX-License-Identifier: GPL-2.0-only
/*
 * Find the panel, and agree on a baud rate. It takes the rate of the first byte
 * after power-up, and may take another after a reset (sections 2.5 and 3.6).
 */
#include "ulcd320.h"

/* Section 2.2.24. The code for 240 pixels is missing from the manual. */
#define ULCD320_DEVICE_TYPE	0x01
#define ULCD320_CODE_240	0x24
#define ULCD320_CODE_320	0x32

#define ULCD320_SAFE_BAUD	115200

/* How long to finish a command that the panel may be in: at first, and without a reset. */
#define ULCD320_FILLER_MS	60
#define ULCD320_LAST_FILLER_MS	500

/* A panel at an unknown rate is scanned for in this many attempts, out of each period. */
#define ULCD320_SCANS		2
#define ULCD320_SCAN_PERIOD	128

/* The rates to step down through. */
static const u32 ulcd320_steps[] = { ULCD320_MAX_BAUD, 230400, ULCD320_SAFE_BAUD, 57600 };

/* Those that the panel may have kept from before the host's reboot. */
static const u32 ulcd320_usual_bauds[] = {
	ULCD320_SAFE_BAUD, ULCD320_MAX_BAUD, 230400, 460800, 256000, 128000, 57600, 38400, 19200,
	9600, 4800, ULCD320_MIN_BAUD,
};

static int ulcd320_identify(struct ulcd320 *ulcd, u32 baud, unsigned int filler_ms)
{
	struct fourd_version *version = &ulcd->fourd.version;
	struct ulcd320_port *port = &ulcd->port;
	int ret;

	/* The panel measures the rate, so it need not be exactly the one asked for. */
	baud = smartpanel_serial_set_baud(port->serial, baud);
	if (!baud)
		return -EINVAL;
	port->baud = baud;

	ret = ulcd320_resync(port, filler_ms);
	if (ret)
		return ret;

	ret = ulcd320_get_version(port, version);
	if (ret)
		return ret;

	if (version->device_type != ULCD320_DEVICE_TYPE ||
	    min(version->width, version->height) != ULCD320_CODE_240 ||
	    max(version->width, version->height) != ULCD320_CODE_320)
		return -FAULT_WRONG_ID;

	return 0;
}

/*
 * A panel that restarts meanwhile would keep any rate that it heard. So stop at a
 * silence, and seldom repeat a scan that found nothing: the cure is a power cycle.
 */
static int ulcd320_scan(struct ulcd320 *ulcd)
{
	if (ulcd->mismatches++ % ULCD320_SCAN_PERIOD >= ULCD320_SCANS)
		return -FAULT_WRONG_RATE;

	for (unsigned int i = 0; i < ARRAY_SIZE(ulcd320_usual_bauds); i++) {
		int ret;

		ulcd->port.guessing = true;
		ret = ulcd320_identify(ulcd, ulcd320_usual_bauds[i], ULCD320_FILLER_MS);
		ulcd->port.guessing = false;

		if (!ret) {
			ulcd->baud = ulcd320_usual_bauds[i];
			ulcd->mismatches = 0;
			return 0;
		}
		if (smartpanel_stopping(&ulcd->fourd.link)) {
			/* A scan that a suspend cuts short does not count. */
			ulcd->mismatches--;
			break;
		}
		if (ret == -FAULT_NO_REPLY || ret == -FAULT_LINE_LOW)
			break;
	}

	return -FAULT_WRONG_RATE;
}

/*
 * A string or a card program keeps the panel silent at any rate but its own, so try the
 * others once. Wait out the slowest start-up first, or the panel would lock one of them.
 */
static int ulcd320_scan_silence(struct ulcd320 *ulcd)
{
	if (ulcd->fourd.start.pending)
		return -FAULT_NO_REPLY;

	ulcd->scanned_silence = true;

	for (const u32 *baud = ulcd320_steps; *baud >= ULCD320_SAFE_BAUD; baud++) {
		if (smartpanel_stopping(&ulcd->fourd.link))
			break;

		ulcd->port.terminate_at = 0;
		if (!ulcd320_identify(ulcd, *baud, ULCD320_FILLER_MS)) {
			ulcd->baud = *baud;
			return 0;
		}
	}

	return -FAULT_NO_REPLY;
}

static bool ulcd320_can_unlock(const struct ulcd320 *ulcd)
{
	return ulcd->fourd.set_reset && !ulcd->fixed_baud && !ulcd->kept_rate &&
	       ulcd->unlock != ULCD320_UNLOCK_POWER;
}

/* The UART is open by now, so TX idles high as the panel wakes. */
static int ulcd320_reset_to(struct ulcd320 *ulcd, u32 baud)
{
	struct fourd *fourd = &ulcd->fourd;
	int ret;

	fourd_await_start(fourd, true);
	ulcd->baud = baud;

	do
		ret = ulcd320_identify(ulcd, baud, fourd->set_reset ? 0 : ULCD320_LAST_FILLER_MS);
	while (fourd_may_be_starting(fourd, ret));

	ulcd->port.boot_ms = fourd->start.slow_ms ?: ULCD320_MAX_BOOT_MS;

	return ret;
}

/*
 * A rate that is too fast for it leaves the panel locked to nonsense. Unless a
 * reset is known to cure that, a safe rate comes first, to be kept if it does not.
 */
static int ulcd320_first_contact(struct ulcd320 *ulcd)
{
	ulcd->kept_rate = false;
	if (ulcd320_can_unlock(ulcd) && ulcd->unlock == ULCD320_UNLOCK_RESET &&
	    !ulcd320_reset_to(ulcd, ULCD320_MAX_BAUD))
		return 0;

	return ulcd320_reset_to(ulcd, ulcd->fixed_baud ?: ULCD320_SAFE_BAUD);
}

/* Get in step at &ulcd320.baud; or else at the panel's own rate, which then takes its place. */
int ulcd320_find(struct ulcd320 *ulcd, bool hard)
{
	int ret;

	if (hard && !ulcd->fourd.link.trained)
		ret = ulcd320_first_contact(ulcd);
	else if (hard || ulcd->new_baud)
		ret = ulcd320_reset_to(ulcd, ulcd->baud);
	else
		return ulcd320_identify(ulcd, ulcd->baud, ULCD320_FILLER_MS);

	ulcd->new_baud = false;
	if (!ret)
		ulcd->mismatches = 0;

	if (ret == -FAULT_WRONG_RATE)
		ret = ulcd320_scan(ulcd);
	else if (ret == -FAULT_NO_REPLY && !ulcd->fourd.set_reset && !ulcd->port.heard_at &&
		 !ulcd->scanned_silence)
		ret = ulcd320_scan_silence(ulcd);
	else
		return ret;

	ulcd->kept_rate |= !ret;

	return ret;
}

/* Whether pixels read back right, in one of two tries. Leaves the link in step, or fails. */
static int ulcd320_verify(struct ulcd320 *ulcd)
{
	struct smartpanel_link *link = &ulcd->fourd.link;
	int ret = ulcd320_wake(link);

	for (int tries = 2; !ret && !link->verified && tries; tries--) {
		ret = smartpanel_verify(link);
		link->verified = !ret;
		if (ret && ret != -FAULT_STOPPING)
			ret = link->type->connect(link, false);
	}

	return ret;
}

/* Settle on the fastest rate at which pixels read back right, or else on the safe one. */
int ulcd320_choose_rate(struct ulcd320 *ulcd)
{
	struct smartpanel_link *link = &ulcd->fourd.link;
	u32 locked = ulcd->baud;
	int ret = 0;

	for (const u32 *baud = ulcd320_steps; *baud >= ULCD320_SAFE_BAUD; baud++) {
		if (!ulcd320_can_unlock(ulcd))
			return ulcd320_verify(ulcd);
		if (smartpanel_stopping(link))
			return -FAULT_STOPPING;

		ret = *baud == ulcd->baud ? 0 : ulcd320_reset_to(ulcd, *baud);
		if (ret && *baud != locked && !ulcd320_identify(ulcd, locked, ULCD320_FILLER_MS)) {
			ulcd->baud = locked;
			ulcd->kept_rate = true;
			return ulcd320_verify(ulcd);
		}

		if (!ret)
			ret = ulcd320_verify(ulcd);
		if (!ret && link->verified)
			break;
	}

	return ret;
}

/* Returns the rate that lies @steps below the trained one, or 0 if it cannot be had. */
u32 ulcd320_slower_rate(const struct ulcd320 *ulcd, unsigned int steps)
{
	if (!ulcd320_can_unlock(ulcd))
		return 0;

	for (unsigned int i = 0; i + steps < ARRAY_SIZE(ulcd320_steps); i++)
		if (ulcd320_steps[i] == ulcd->trained_baud)
			return ulcd320_steps[i + steps];

	return 0;
}
