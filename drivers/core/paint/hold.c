// SPDX-License-Identifier: GPL-2.0-only
/*
 * Once a native command has drawn or changed a setting, the panel is held: it gets
 * no pixels but native ones, and the driver relies on none of its state. The hold
 * lasts until a client draws or the link fails.
 */
#include "core/core.h"

int smartpanel_hold(struct smartpanel *panel)
{
	if (panel->held)
		return 0;

	WRITE_ONCE(panel->held, true);

	return panel->link->type->native->lend(panel->link);
}

/* The caller goes on to clear the glass and to set the rest of the state. */
int smartpanel_end_hold(struct smartpanel *panel)
{
	int ret;

	if (!panel->held)
		return 0;

	panel->health.lost = true;
	ret = panel->link->type->native->reclaim(panel->link);
	if (!ret)
		WRITE_ONCE(panel->held, false);

	return ret;
}

/* Follow the commits that draw nothing. Returns 1 if one has drawn, or else 0 or an error. */
int smartpanel_keep_hold(struct smartpanel *panel)
{
	u64 frame;
	int ret;

	if (smartpanel_client_has_drawn(panel, &frame))
		return 1;

	ret = smartpanel_apply_controls(panel);
	if (!ret)
		smartpanel_complete(panel, frame);

	return ret;
}
