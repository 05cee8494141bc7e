// SPDX-License-Identifier: GPL-2.0-only
/*
 * Notice a panel that has restarted. Drawing on it would hide the signs of that,
 * so a check comes first whenever the last one is too long ago.
 */
#include <linux/export.h>
#include <linux/ktime.h>

#include "paint.h"

/**
 * smartpanel_check_glass() - see that the panel has not lost its picture
 * @link: the link
 *
 * Return: 0, also if native commands have drawn and the picture is unknown, or the link's error.
 */
int smartpanel_check_glass(struct smartpanel_link *link)
{
	return link->scene->held || !link->type->check ? 0 : link->type->check(link);
}
EXPORT_SYMBOL_GPL(smartpanel_check_glass);

int smartpanel_check(struct smartpanel_paint *paint)
{
	struct smartpanel_link *link = paint->link;
	u64 boot_ns = (u64)link->type->boot_ms * NSEC_PER_MSEC;
	int ret;

	ret = paint->scene->held ? link->type->native->ping(link) : smartpanel_check_glass(link);
	paint->checked_at = ktime_get_ns();

	/* Without read-back, a restart shows only while the panel is deaf, and that may be over. */
	if (boot_ns && !link->verified && paint->checked_at - paint->heard_at > boot_ns)
		paint->suspect = true;
	paint->heard_at = paint->checked_at;

	return ret;
}

/* While a panel that has restarted would still be deaf, any command is as good as a check. */
u64 smartpanel_trusted_until(const struct smartpanel_paint *paint)
{
	unsigned int boot_ms = paint->link->type->boot_ms;

	if (boot_ms)
		return paint->heard_at + (u64)boot_ms * NSEC_PER_MSEC / 2;

	return paint->checked_at + SMARTPANEL_CHECK_NS;
}

/* Call this before sending anything. */
int smartpanel_check_if_due(struct smartpanel_paint *paint)
{
	if (paint->link->write_only || ktime_get_ns() < smartpanel_trusted_until(paint))
		return 0;

	return smartpanel_check(paint);
}

int smartpanel_power_up(struct smartpanel_paint *paint)
{
	struct smartpanel_link *link = paint->link;
	int ret;

	ret = smartpanel_check_if_due(paint);
	if (ret || !link->type->power_up)
		return ret;

	return link->type->power_up(link);
}
