/* SPDX-License-Identifier: GPL-2.0-only */
/* The host's tests have one thread. */
#include <linux/types.h>

#define atomic64_t		s64
#define atomic64_add(n, counter)	(*(counter) += (n))
#define atomic64_inc(counter)	(++*(counter))
#define atomic64_set(counter, n)	(*(counter) = (n))
#define atomic64_read(counter)	(*(counter))
