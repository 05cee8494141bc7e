/* SPDX-License-Identifier: GPL-2.0-only */
/* A test whose code sleeps defines fsleep(), and so keeps the clock. */
#ifndef SHIM_DELAY_H
#define SHIM_DELAY_H

void fsleep(unsigned long us);

static inline void usleep_range(unsigned long min_us, unsigned long max_us)
{
	fsleep(min_us);
}

static inline void msleep(unsigned int ms)
{
	fsleep(ms * 1000UL);
}

#endif
