// SPDX-License-Identifier: GPL-2.0-only
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "status.h"

static char message[1024];

/* An argument may be the former message. */
static __printf(1, 0) void keep(const char *format, va_list arguments)
{
	char text[sizeof(message)];

	vsnprintf(text, sizeof(text), format, arguments);
	memcpy(message, text, strlen(text) + 1);
}

/* For bad usage or bad input. */
int refuse(const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	keep(format, arguments);
	va_end(arguments);

	return EXIT_USAGE;
}

/* For a display, or a system, that fails. */
int failure(const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	keep(format, arguments);
	va_end(arguments);

	return EXIT_FAILURE;
}

/* Unless @status is 0, put a place and a colon before the message. Returns @status. */
int blame(int status, const char *format, ...)
{
	char place[sizeof(message)];
	va_list arguments;

	if (!status)
		return 0;

	va_start(arguments, format);
	vsnprintf(place, sizeof(place), format, arguments);
	va_end(arguments);
	failure("%s: %s", place, message);

	return status;
}

int out_of_memory(void)
{
	return failure("out of memory");
}

const char *status_message(void)
{
	return message;
}
