// SPDX-License-Identifier: GPL-2.0-only
/* Have a panel train its link, or do that for it. */
#include <linux/compiler.h>

#include "train.h"

/* For a panel that has no settings to choose from, and draws nothing but images. */
static int smartpanel_train_by_default(struct smartpanel_link *link)
{
	int ret;

	if (link->type->read) {
		ret = smartpanel_verify(link);
		if (ret && ret != -FAULT_MISMATCH)
			return ret;
		link->verified = !ret;
	}

	return smartpanel_measure_area(link, SMARTPANEL_IMAGE, SMARTPANEL_STEP_NS / 2,
				       &link->costs.of[SMARTPANEL_IMAGE]);
}

/* The panel must be connected. This leaves marks on the glass. */
int smartpanel_train(struct smartpanel_link *link)
{
	int ret;

	link->verified = false;
	link->costs = (struct smartpanel_costs){
		.step_ns = SMARTPANEL_STEP_NS,
		.effort = SMARTPANEL_EFFORT,
	};

	ret = link->type->train ? link->type->train(link) : smartpanel_train_by_default(link);
	if (ret)
		return ret;

	WRITE_ONCE(link->trained, true);

	return 0;
}
