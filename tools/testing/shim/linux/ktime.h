/* SPDX-License-Identifier: GPL-2.0-only */
/* A test whose code tells the time defines ktime_get_ns(). */
#ifndef SHIM_KTIME_H
#define SHIM_KTIME_H

#include <linux/kernel.h>

u64 ktime_get_ns(void);

#define ktime_get_boottime_ns ktime_get_ns

#endif
