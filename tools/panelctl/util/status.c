// SPDX-License-Identifier: GPL-2.0-only
/* Keep the message of the last error. */
#include "util.h"

static char message[1024];

/* Store a message and return @status. An argument may be the previous message. */
int status_set(int status, const char *format, ...)
{
	char text[sizeof(message)];
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(text, sizeof(text), format, arguments);
	va_end(arguments);
	memcpy(message, text, strlen(text) + 1);

	return status;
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

	return status_set(status, "%s: %s", place, message);
}

const char *status_message(void)
{
	return message;
}
