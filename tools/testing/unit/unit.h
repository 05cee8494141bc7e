/* SPDX-License-Identifier: GPL-2.0-only */
/* What every host test includes. */
#ifndef UNIT_H
#define UNIT_H

#include <linux/kernel.h>
#include <setjmp.h>

#include <cmocka.h>

/* Run the cases, or those that match the pattern in argv[1]. */
#define unit_run(cases, argv) ({			\
	cmocka_set_test_filter((argv)[1]);		\
	cmocka_run_group_tests(cases, NULL, NULL);	\
})

#endif
