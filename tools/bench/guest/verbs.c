// SPDX-License-Identifier: GPL-2.0-only
/* The verbs that the benchmark has. */
#include "bench.h"

const struct verb *const verb_tables[] = {
	console_verbs, kms_verbs, spi_verbs, subject_verbs, scene_verbs, stream_verbs,
	flicker_verbs, latency_verbs, log_verbs, lcd_verbs, memory_verbs, cpu_verbs,
	card_verbs, motion_verbs, picture_verbs, NULL
};
