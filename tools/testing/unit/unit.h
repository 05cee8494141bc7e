/* SPDX-License-Identifier: GPL-2.0-only */
/* What every host test includes. */
#ifndef UNIT_H
#define UNIT_H

#include <linux/kernel.h>
#include <setjmp.h>

#include <cmocka.h>

/* A number below @limit. The sequence depends on @seed alone, on every host. */
static inline u32 unit_random(u64 *seed, u32 limit)
{
	*seed = *seed * 6364136223846793005ULL + 1442695040888963407ULL;

	return (*seed >> 33) % limit;
}

/* Run the cases, or those that match the pattern in argv[1]. */
#define unit_run(cases, argv) ({			\
	cmocka_set_test_filter((argv)[1]);		\
	cmocka_run_group_tests(cases, NULL, NULL);	\
})

#endif
