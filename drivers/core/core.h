/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The top of the core puts its folders together. Each folder sees only its own part, and
 * those of the folders that its header includes. smartpanel.h is what the core offers.
 */
#ifndef SMARTPANEL_CORE_H
#define SMARTPANEL_CORE_H

#include "core/kms/kms.h"
#include "core/link/link.h"
#include "core/native/native.h"

/* This lives as long as the DRM device, which open files can keep past unbind. */
struct smartpanel {
	struct smartpanel_kms kms;
	struct smartpanel_scene scene;
	struct smartpanel_queue queue;
	struct smartpanel_channel channel;
	struct smartpanel_supervisor supervisor;
};

static inline struct smartpanel *dev_to_smartpanel(struct device *dev)
{
	const struct smartpanel_link *link = dev_get_drvdata(dev);

	return container_of(link->scene, struct smartpanel, scene);
}

#endif
