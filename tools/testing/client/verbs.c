// SPDX-License-Identifier: GPL-2.0-only
/* The verbs that the tests have. */
#include "client.h"

const struct verb *const verb_tables[] = {
	general_verbs, console_verbs, fb_verbs, kms_verbs, motion_verbs, picture_verbs,
	spi_verbs, stress_verbs, uevent_verbs, native_verbs, babble_verbs, disk_verbs,
	no_mode_verbs, slow_write_verbs, starve_verbs, keyboard_verbs, NULL
};
