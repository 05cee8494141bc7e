/* SPDX-License-Identifier: GPL-2.0-only */
/* The types of the callbacks of GPIO chips and UARTs differ between kernels. */
#ifndef SIM_COMPAT_H
#define SIM_COMPAT_H

#include <linux/gpio/driver.h>

#define COMPAT_GPIO_SET_RESULT	typeof(((struct gpio_chip *)NULL)->set(NULL, 0, 0))

/* Kbuild looks this up in the kernel's header. */
#ifdef COMPAT_HAS_UART_U32
#define COMPAT_UART_OFFSET	unsigned int
#define COMPAT_UART_VALUE	u32
#else
#define COMPAT_UART_OFFSET	int
#define COMPAT_UART_VALUE	int
#endif

#endif
